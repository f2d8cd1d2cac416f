(* Runs the extracted model: a case on each line in, its outcome as a line of JSON out. *)
open Model

let name = Reader.spelling
let quoted text = "\"" ^ text ^ "\""
let array items = "[" ^ String.concat "," items ^ "]"
let record fields = "{" ^ String.concat "," (List.map (fun (key, value) -> quoted key ^ ":" ^ value) fields) ^ "}"

let answer x =
  quoted (match x with Permitted -> "Permitted" | NotPermitted -> "NotPermitted" | Unregulated -> "Unregulated")

let reason = function
  | IsPermitted -> "permitted"
  | IsExclusive -> "exclusive"
  | NoAgreement -> "no_agreement"
  | LimitReached -> "limit_reached"
  | PrerequisiteFailed -> "prerequisite_failed"

(* The largest quantity that the policy permits, found by asking. One beyond any count means no limit. *)
let remaining a e r p =
  let fits n = permits a e (with_quantity (Reader.positive_of n) r) p in
  let rec search fitting too_many =
    let middle = min ((2 * fitting) + 1) ((fitting + too_many) / 2) in
    if middle = fitting then fitting else if fits middle then search middle too_many else search fitting middle
  in
  let beyond_any_count = 1 lsl 53 in
  if fits beyond_any_count then "null" else string_of_int (search 0 beyond_any_count)

(* For the report on how the cases divide: the verdict on each constraint, the set's first and then the policy's. *)
let verdicts a e r p =
  let show scope c = match verdict a scope e r c with Some holds -> string_of_bool holds | None -> "null" in
  if covers a r p then List.map (show (set_scope a)) a.set_prerequisite @ List.map (show (own_scope p)) p.policy_prerequisite
  else []

let evaluation () =
  let a = Reader.agreement () in
  let e = Reader.environment () in
  let r = Reader.request () in
  let of_policy p =
    record
      [ ("policy", name p.policy_id); ("answer", answer (result a e r p));
        ("usedUp", string_of_bool (used_up a e r p)); ("remaining", remaining a e r p) ]
  in
  let outcome = record [ ("answer", answer (evaluate a e r)); ("results", array (List.map of_policy a.policies)) ] in
  record [ ("outcome", outcome); ("verdicts", array (List.map (fun p -> array (verdicts a e r p)) a.policies)) ]

(* A decision lists the results of the active agreements on the asset that name the subject or are exclusive. *)
let listed_results r { account_id; terms; active; facts } =
  let of_policy p =
    record [ ("agreement", name account_id); ("policy", name p.policy_id); ("answer", answer (result terms facts r p)) ]
  in
  if active && terms.about = r.asset && (terms.exclusive || member r.subject terms.subjects) then
    List.map of_policy terms.policies
  else []

let decision before after r =
  let charged =
    match decide before r with
    | None -> "null"
    | Some ({ account_id = id; _ }, p) ->
        let x = List.find (fun x -> x.account_id = id) after in
        record [ ("agreement", name id); ("policy", name p.policy_id); ("remaining", remaining x.terms x.facts r p) ]
  in
  record
    [ ("granted", string_of_bool (charged <> "null")); ("answer", answer (combined before r));
      ("reason", quoted (reason (reason_for before r))); ("charged", charged);
      ("results", array (List.concat_map (listed_results r) before)) ]

let usage x =
  let of_pair (who, id) =
    let count = string_of_int (Reader.int_of_n (used x.facts [ who ] [ id ])) in
    record [ ("agreement", name x.account_id); ("policy", name id); ("subject", name who); ("count", count) ]
  in
  List.map of_pair (List.sort_uniq Stdlib.compare (List.map (fun u -> (u.user, u.used_policy)) x.facts.uses))

let sequence () =
  let advance (before, decisions) command =
    let after = step before command in
    (after, match command with Ask r -> decision before after r :: decisions | _ -> decisions)
  in
  let ledger, decisions = List.fold_left advance ([], []) (Reader.list Reader.command) in
  let outcome = record [ ("decisions", array (List.rev decisions)); ("usage", array (List.concat_map usage ledger)) ] in
  record [ ("outcome", outcome); ("verdicts", "[]") ]

let rec serve () =
  match input_line stdin with
  | exception End_of_file -> ()
  | line ->
      Reader.start line;
      print_string
        (match Reader.word () with "evaluation" -> evaluation () | "sequence" -> sequence () | tag -> Reader.unknown tag);
      print_char '\n';
      Reader.finish ();
      serve ()

let () = serve ()
