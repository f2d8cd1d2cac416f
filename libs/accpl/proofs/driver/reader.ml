(* Reads a case, as test/model/encode.ts writes it: one line of fields between tabs, each list after its length.
   OCaml leaves the order of a record's fields open, so each is read in a [let] of its own. *)
open Model

let rec positive_of n = if n = 1 then XH else if n mod 2 = 0 then XO (positive_of (n / 2)) else XI (positive_of (n / 2))
let rec int_of_positive = function XH -> 1 | XO p -> 2 * int_of_positive p | XI p -> (2 * int_of_positive p) + 1
let int_of_z = function Z0 -> 0 | Zpos p -> int_of_positive p | Zneg p -> -int_of_positive p
let n_of n = if n = 0 then N0 else Npos (positive_of n)
let int_of_n = function N0 -> 0 | Npos p -> int_of_positive p

let fields = ref []
let start line = fields := String.split_on_char '\t' line
let finish () = if !fields <> [] then failwith "the line has fields left over"

let word () =
  match !fields with
  | [] -> failwith "the line ends too soon"
  | first :: rest -> fields := rest; first

let unknown tag = failwith ("unknown tag " ^ tag)
let int () = int_of_string (word ())
let natural () = let n = int () in if n < 0 then failwith "a count is negative" else n_of n
let integer () = let n = int () in if n = 0 then Z0 else if n > 0 then Zpos (positive_of n) else Zneg (positive_of (-n))
let positive () = match natural () with Npos p -> p | N0 -> failwith "a quantity or an interval is 0"
let boolean () = bool_of_string (word ())
let option item = if boolean () then Some (item ()) else None
let bound () = match option integer with Some ms -> Finite ms | None -> Forever
let list item = let rec items n = if n = 0 then [] else let x = item () in x :: items (n - 1) in items (int ())

(* A name arrives as a JSON string. It gets a number, and goes back out as it came. *)
let numbers = Hashtbl.create 64
let spellings = Hashtbl.create 64
let spelling name : string = Hashtbl.find spellings (int_of_n name)

let rec number_of text =
  if not (Hashtbl.mem numbers text) then begin
    let number =
      match String.rindex_opt text '/' with
      | Some at -> slash (number_of (String.sub text 0 at)) (number_of (String.sub text (at + 1) (String.length text - at - 1)))
      | None -> n_of (2 * Hashtbl.length numbers)
    in
    Hashtbl.add numbers text number;
    Hashtbl.add spellings (int_of_n number) text
  end;
  Hashtbl.find numbers text

let name () = let quoted = word () in number_of (String.sub quoted 1 (String.length quoted - 2))
let roll () = match word () with "group" -> GroupRoll (name ()) | "collection" -> CollectionRoll (name ()) | tag -> unknown tag
let key () = match word () with "subject" -> SubjectKey | "asset" -> AssetKey | _ -> ContextKey (name ())

let schedule () =
  let step_by = match word () with "months" -> Months (positive ()) | _ -> Milliseconds (positive ()) in
  let anchor_month = integer () in
  let anchor_day = natural () in
  let time_of_day = integer () in
  { step_by; anchored = { anchor_month; anchor_day; time_of_day; offset = integer () } }

let meter measures =
  let limit = natural () in
  let per = list key in
  Meter (limit, { measures; per; every = option schedule })

let atom = function
  | "principal" -> Principal (list name)
  | "count" -> Count (natural ())
  | "countByPrin" -> let who = list name in CountBy (who, natural ())
  | "from" -> From (integer ())
  | "until" -> Until (integer ())
  | "within" -> Within (integer ())
  | "paid" -> let price = natural () in Paid (price, name ())
  | "attributed" -> Attributed (name ())
  | "oneOf" -> let key = name () in OneOf (key, list name)
  | "atMost" -> let key = name () in AtMost (key, integer ())
  | "atLeast" -> let key = name () in AtLeast (key, integer ())
  | "quota" -> meter Uses
  | "distinct" -> meter (Values (key ()))
  | "atOnce" -> meter Seats
  | "lease" -> let term = bound () in Lease (term, bound ())
  | "holds" -> let lender = name () in Holding (lender, list name)
  | "in" -> InRoll (roll ())
  | "inPer" -> let collection = name () in InRollPer (collection, name ())
  | tag -> unknown tag

let prerequisite () = list (fun () -> match word () with "not" -> Not (atom (word ())) | tag -> Is (atom tag))

let policy () =
  let policy_id = name () in
  let policy_action = name () in
  { policy_id; policy_action; policy_prerequisite = prerequisite () }

let agreement () =
  let subjects = list name in
  let groups = list name in
  let offered_to = { subjects; groups; anyone = boolean () } in
  let about = match word () with "any" -> AnyAsset | "collection" -> Collection (name ()) | _ -> OneAsset (name ()) in
  let exclusive = boolean () in
  let set_prerequisite = prerequisite () in
  { offered_to; about; exclusive; set_prerequisite; policies = list policy; former_audiences = []; former_policies = [] }

let context_entry () =
  let key = name () in
  match word () with
  | "string" -> (key, Text (name ()))
  | "number" -> (key, Number (integer ()))
  | "boolean" -> (key, Flag (boolean ()))
  | tag -> unknown tag

let request () =
  let subject = name () in
  let action = name () in
  let asset = name () in
  let quantity = positive () in
  let context = list context_entry in
  let named = option name in
  let replaces = option natural in
  { subject; action; asset; quantity; context; named; replaces; receipt = natural (); now = Z0; memberships = [] }

let membership () =
  let joined = roll () in
  let joiner = name () in
  let source = option name in
  let since = option integer in
  { joined; joiner; source; since; ends = bound () }

let use () =
  let user = name () in
  let used_policy = name () in
  { use_receipt = N0; user; used_policy; times = natural () }

let clock () = let clock_policy = name () in { clock_policy; started = integer () }
let attribution () = let attributed_by = name () in { attributed_by; attributed_to = name () }

let payment () =
  let payment_receipt = natural () in
  let amount = natural () in
  { payment_receipt; amount; paid_in = name () }

let environment () =
  let uses = list use in
  let clocks = list clock in
  let payments = list payment in
  { uses; clocks; payments; attributions = list attribution; carried = []; entries = [] }

let carry () = let carried_use = use () in { carried_use; first_used = option integer }

let leave () =
  let on = roll () in
  let who = name () in
  let source = option name in
  let version = option natural in
  match source with Some source -> Leave (on, who, source, version) | None -> LeaveAltogether (on, who)

let command () =
  match word () with
  | "wait" -> Wait (integer ())
  | "issue" -> let id = name () in Issue (id, agreement ())
  | "amend" -> let id = name () in Amend (id, agreement ())
  | "revoke" -> Revoke (name ())
  | "issueGuard" -> let id = name () in IssueGuard (id, agreement ())
  | "amendGuard" -> let id = name () in AmendGuard (id, agreement ())
  | "join" -> let m = membership () in let version = option natural in Write (Join (m, version, boolean ()))
  | "leave" -> Write (leave ())
  | "evict" -> let id = name () in let who = name () in let k = key () in Evict (id, who, k, name ())
  | "ask" -> Ask (request ())
  | "renew" -> Renew (natural ())
  | "release" -> Release (natural ())
  | "refund" -> Refund (natural ())
  | "pay" -> let id = name () in let payer = name () in Pay (id, payer, payment ())
  | "reverse" -> Reverse (natural ())
  | "attribute" -> let id = name () in Attribute (id, attribution ())
  | "carry" -> let id = name () in let c = carry () in Carry (id, c, boolean ())
  | tag -> unknown tag
