(* Writes the model's values as JSON, in the shapes of test/model/case.ts. *)
open Model

let quoted text = "\"" ^ text ^ "\""
let name number = quoted (Reader.spelling number)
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
  | Holding (_, []) -> "holds"
  | Holding _ -> "holds per"
  | InRoll _ -> "in"
  | InRollPer _ -> "in per"

(* For the report on how the cases divide: how often each verdict came, in the policies that cover a request. *)
let tally = Hashtbl.create 64

let note_verdicts a e r =
  let note (scope, c) =
    let key = ((match c with Is _ -> "" | Not _ -> "not "), kind (atom_of c), verdict a scope e r c) in
    Hashtbl.replace tally key (1 + Option.value (Hashtbl.find_opt tally key) ~default:0)
  in
  List.iter (fun p -> if covers a r p then List.iter note (conditions a p)) a.policies

let verdicts () =
  let field ((negation, kind, verdict), n) = (negation ^ kind ^ " " ^ nullable string_of_bool verdict, string_of_int n) in
  record (List.of_seq (Seq.map field (Hashtbl.to_seq tally)))

(* The largest quantity that each of the policies permits, found by asking. One beyond any count means no limit. *)
let remaining r policies =
  let fits n = List.for_all (fun (a, e, p) -> permits a e (with_quantity (Reader.positive_of n) r) p) policies in
  let rec search fitting too_many =
    let middle = min ((2 * fitting) + 1) ((fitting + too_many) / 2) in
    if middle = fitting then fitting else if fits middle then search middle too_many else search fitting middle
  in
  let beyond_any_count = 1 lsl 53 in
  if fits beyond_any_count then "null" else string_of_int (search 0 beyond_any_count)
