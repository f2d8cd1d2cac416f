(* Plays commands on the model's ledger, and writes down what a caller would see. *)
open Model
open Writer

let account l id = List.find (fun x -> x.account_id = id) l
let grant_with s receipt = List.find_opt (fun (_, g) -> has_receipt receipt g) (grants_in s.accounts)
let lease_end s receipt = Option.bind (grant_with s receipt) (fun (_, g) -> g.lease_end)
let id_of x = name x.account_id
let listed_result r x p = record [ ("agreement", id_of x); ("policy", name p.policy_id); ("answer", answer (result x.terms x.facts r p)) ]

let results r x =
  if x.active && covers_asset x.terms r && (x.terms.exclusive || covers_subject x.terms r)
  then List.map (listed_result r x) x.terms.policies else []

let rec up_to test = function [] -> [] | x :: rest -> x :: (if test x then [] else up_to test rest)
let as_fitted lease y = with_terms (fitted lease y.terms) y

(* Judging ends at the first guard that refuses, and within a guard at the first policy that permits. *)
let judged_in_guards lease r guards =
  let judged y =
    List.filter (covers y.terms r) y.terms.policies |> up_to (permits y.terms y.facts r) |> List.map (listed_result r y)
  in
  List.filter (bears_on r) guards |> up_to (refuses lease r) |> List.concat_map (fun y -> judged (as_fitted lease y))

let resets m r entries =
  match (m.measures, m.every) with
  | Seats, _ -> List.fold_left earlier Forever (List.filter_map (fun n -> n.grant_of.lease_end) entries)
  | _, Some s -> Finite (snd (period_around s r.now))
  | _, None -> Forever

(* The policy's meters that [shown] picks. *)
let limits shown x r p =
  let of_condition = function
    | scope, (Is (Meter (limit, m)) as c) when shown scope c ->
        let entries = bucket x.facts scope m r in
        Some
          (record
             [ ("agreement", id_of x); ("policy", match scope with OfSet -> "null" | OfPolicy id -> name id);
               ("limit", natural limit); ("used", natural (reading m entries)); ("resets", bound (resets m r entries)) ])
    | _ -> None
  in
  List.filter_map of_condition (conditions x.terms p)

(* Those that stood in the way of the first policy that failed on limits alone. *)
let blocking l r =
  let of_account x =
    let blocks p scope c = not (throughout x.terms x.facts r p scope c) in
    List.find_opt (used_up x.terms x.facts r) x.terms.policies |> Option.map (fun p -> limits (blocks p) x r p)
  in
  Option.get (List.find_map of_account l)

let granted before after asked (x, p) =
  let r, lease = (situate before asked, lease_of x.terms p) in
  let charged y = Option.map (fun q -> (as_fitted lease (account after.guards y.account_id), q)) (charged_policy lease r y) in
  let guarding = List.filter_map charged (as_seen_by before asked before.guards) in
  let x = account after.accounts x.account_id in
  let all_charged = (x, p) :: guarding in
  let replaced = List.find_opt (fun (_, g) -> replaced_by before r g) (grants_in before.accounts) in
  let own_end = lease_end after r.receipt in
  let relied_on = { x.facts with entries = List.filter (fun n -> not (has_receipt r.receipt n.grant_of)) x.facts.entries } in
  ( record
      [ ("agreement", id_of x); ("policy", name p.policy_id);
        ("remaining", remaining r (List.map (fun (y, q) -> (y.terms, y.facts, q)) all_charged));
        ("ends", bound (Ending.permission_end before.accounts { x with facts = relied_on } r p guarding own_end));
        ("leaseEnds", nullable bound own_end); ("replaced", nullable (fun (_, g) -> natural g.asked.receipt) replaced) ],
    List.concat_map (fun (y, q) -> limits (fun _ _ -> true) y r q) all_charged )

let request before after asked =
  let l, r = (as_seen_by before asked before.accounts, situate before asked) in
  let written ?(judged = []) ?guard given why (charged, shown) =
    record
      [ ("granted", string_of_bool (why = IsPermitted)); ("answer", answer given); ("reason", reason why);
        ("guard", nullable id_of guard); ("charged", charged);
        ("results", array (List.concat_map (results r) (in_charging_order l))); ("guards", array judged); ("limits", array shown) ]
  in
  let refused why by = ("null", if why = LimitReached then blocking by r else []) in
  match unguarded_decision before asked with
  | None ->
      let why = reason_for l r in
      written (combined l r) why (refused why (List.filter (chargeable r) (in_charging_order l)))
  | Some (x, p) -> (
      let lease = lease_of x.terms p in
      let judged = judged_in_guards lease r (as_seen_by before asked before.guards) in
      match refusing_guard before asked x p with
      | None -> written ~judged Permitted IsPermitted (granted before after asked (x, p))
      | Some guard ->
          let why = refusal_reason lease r guard in
          written ~judged ~guard NotPermitted why (refused why [ as_fitted lease guard ]))

let renewal before after receipt =
  let written ?guard why ends lease =
    record [ ("reason", reason why); ("guard", nullable id_of guard); ("ends", nullable bound ends); ("leaseEnds", nullable bound lease) ]
  in
  match grant_with before receipt with
  | None -> written LeaseEnded None None
  | Some (x, g) -> (
      let r, lease = (situate before g.asked, lease_end after receipt) in
      match (renewal_reason before.accounts x g r, List.find_opt (refuses_renewal r) before.guards) with
      | IsPermitted, None ->
          let guarding = List.map (fun y -> (y, Option.get (renewing_policy r y))) (List.filter (bears_on r) before.guards) in
          let p = Option.get (policy_named x.terms g.under) in
          written IsPermitted (Some (Ending.permission_end before.accounts x r p guarding lease)) lease
      | IsPermitted, guard -> written ?guard PrerequisiteFailed None None
      | why, _ -> written why None None)

let usage x =
  let of_pair (who, id) =
    match used x.facts (listed [ who ]) [ id ] with
    | N0 -> None
    | n -> Some (record [ ("agreement", name x.account_id); ("policy", name id); ("subject", name who); ("count", natural n) ])
  in
  List.filter_map of_pair (List.sort_uniq Stdlib.compare (List.map (fun u -> (u.user, u.used_policy)) (all_uses x.facts)))

let open_leases s =
  List.filter_map (fun (_, g) -> if is_open s.time g then Some (Reader.int_of_n g.asked.receipt) else None) (grants_in s.accounts)
  |> List.sort Stdlib.compare |> List.map string_of_int

(* One line for each term, in the order of their text. *)
let member_terms s =
  let text show = Option.fold ~none:"-" ~some:show in
  let line m =
    let roll = match m.joined with GroupRoll id -> [ "group"; Reader.spelling id ] | CollectionRoll id -> [ "collection"; Reader.spelling id ] in
    let time ms = bound (Finite ms) in
    roll @ [ Reader.spelling m.joiner; text Reader.spelling m.source; text natural (last_version (slot_of m) s.rolls);
             text time m.since; text time (List.nth_opt (Ending.finite m.ends) 0) ]
    |> String.concat " "
  in
  List.map line s.rolls.all_terms |> List.sort Stdlib.compare |> List.map quoted

let play commands =
  let decisions, renewals = (ref [], ref []) in
  let advance before command =
    let after = step before command in
    (match command with
    | Ask r ->
        decisions := request before after r :: !decisions;
        List.iter (fun x -> note_verdicts x.terms x.facts (situate before r)) before.accounts
    | Renew receipt -> renewals := renewal before after receipt :: !renewals
    | _ -> ());
    after
  in
  let last = List.fold_left advance start commands in
  record
    [ ("decisions", array (List.rev !decisions)); ("renewals", array (List.rev !renewals));
      ("openLeases", array (open_leases last)); ("usage", array (List.concat_map usage last.accounts));
      ("terms", array (member_terms last)) ]
