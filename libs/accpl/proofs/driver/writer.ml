(* Writes the model's values as JSON, in the shapes of test/model/case.ts. *)
open Model

let name = Reader.spelling
let quoted text = "\"" ^ text ^ "\""
let array items = "[" ^ String.concat "," items ^ "]"
let record fields = "{" ^ String.concat "," (List.map (fun (key, value) -> quoted key ^ ":" ^ value) fields) ^ "}"
let nullable write = function Some x -> write x | None -> "null"
let natural n = string_of_int (Reader.int_of_n n)
let bound = function Finite ms -> string_of_int (Reader.int_of_z ms) | Forever -> quoted "never"

let answer x =
  quoted (match x with Permitted -> "Permitted" | NotPermitted -> "NotPermitted" | Unregulated -> "Unregulated")

let reason x =
  quoted
    (match x with
    | IsPermitted -> "permitted"
    | IsExclusive -> "exclusive"
    | NoAgreement -> "no_agreement"
    | LimitReached -> "limit_reached"
    | PrerequisiteFailed -> "prerequisite_failed"
    | LeaseEnded -> "lease_ended")

let kind = function
  | Principal _ -> "principal"
  | Count _ -> "count"
  | CountBy _ -> "countByPrin"
  | From _ -> "from"
  | Until _ -> "until"
  | Within _ -> "within"
  | Paid _ -> "paid"
  | Attributed _ -> "attributed"
  | OneOf _ -> "oneOf"
  | AtMost _ -> "atMost"
  | AtLeast _ -> "atLeast"
  | Meter (_, m) -> ( match m.measures with Uses -> "quota" | Values _ -> "distinct" | Seats -> "atOnce")
  | Lease _ -> "lease"
  | Holding _ -> "holds"

(* For the report on how the cases divide: the verdict on each constraint of the policies that cover the request. *)
let verdicts a e r =
  let show (scope, c) =
    let written = match c with Is atom -> kind atom | Not atom -> "not " ^ kind atom in
    quoted (written ^ " " ^ nullable string_of_bool (verdict a scope e r c))
  in
  List.concat_map (fun p -> if covers a r p then List.map show (conditions a p) else []) a.policies

(* The largest quantity that the policy permits, found by asking. One beyond any count means no limit. *)
let remaining a e r p =
  let fits n = permits a e (with_quantity (Reader.positive_of n) r) p in
  let rec search fitting too_many =
    let middle = min ((2 * fitting) + 1) ((fitting + too_many) / 2) in
    if middle = fitting then fitting else if fits middle then search middle too_many else search fitting middle
  in
  let beyond_any_count = 1 lsl 53 in
  if fits beyond_any_count then "null" else string_of_int (search 0 beyond_any_count)
