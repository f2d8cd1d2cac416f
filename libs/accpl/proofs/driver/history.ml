(* Plays commands on the model's ledger, and writes down what a caller would see. *)
open Model
open Writer

let account s id = List.find (fun x -> x.account_id = id) s.accounts
let grants s = List.concat_map (fun x -> List.map (fun n -> (x, n.grant_of)) x.facts.entries) s.accounts
let grant_with s receipt = List.find_opt (fun (_, g) -> g.asked.receipt = receipt) (grants s)
let lease_end s receipt = Option.bind (grant_with s receipt) (fun (_, g) -> g.lease_end)

let results r { account_id; terms; active; facts } =
  let of_policy p =
    record [ ("agreement", name account_id); ("policy", name p.policy_id); ("answer", answer (result terms facts r p)) ]
  in
  if active && covers_asset terms r && (terms.exclusive || covers_subject terms r) then List.map of_policy terms.policies
  else []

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
             [ ("agreement", name x.account_id); ("policy", match scope with OfSet -> "null" | OfPolicy id -> name id);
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
  Option.get (List.find_map of_account (List.filter (chargeable r) (in_charging_order l)))

let request before after asked =
  let l, r = (as_seen_by before asked, situate before asked) in
  let why = reason_for l r in
  let charged = Option.map (fun (x, p) -> (account after x.account_id, p)) (decide l r) in
  let charge (x, p) =
    let replaced = List.find_opt (fun (_, g) -> replaced_by before r g) (grants before) in
    let lease = lease_end after r.receipt in
    let relied_on = { x.facts with entries = List.filter (fun n -> n.grant_of.asked.receipt <> r.receipt) x.facts.entries } in
    record
      [ ("agreement", name x.account_id); ("policy", name p.policy_id); ("remaining", remaining x.terms x.facts r p);
        ("ends", bound (Ending.permission_end l { x with facts = relied_on } r p lease)); ("leaseEnds", nullable bound lease);
        ("replaced", nullable (fun (_, g) -> natural g.asked.receipt) replaced) ]
  in
  let shown =
    match charged with
    | Some (x, p) -> limits (fun _ _ -> true) x r p
    | None -> if why = LimitReached then blocking l r else []
  in
  record
    [ ("granted", string_of_bool (Option.is_some charged)); ("answer", answer (combined l r)); ("reason", reason why);
      ("charged", nullable charge charged); ("results", array (List.concat_map (results r) (in_charging_order l)));
      ("limits", array shown) ]

let renewal before after receipt =
  let refused why = record [ ("reason", reason why); ("ends", "null"); ("leaseEnds", "null") ] in
  match grant_with before receipt with
  | None -> refused LeaseEnded
  | Some (x, g) -> (
      let r, lease = (situate before g.asked, lease_end after receipt) in
      match renewal_reason before.accounts x g r with
      | IsPermitted ->
          let ends = Ending.permission_end before.accounts x r (Option.get (policy_named x.terms g.under)) lease in
          record [ ("reason", reason IsPermitted); ("ends", bound ends); ("leaseEnds", nullable bound lease) ]
      | why -> refused why)

let usage x =
  let of_pair (who, id) =
    match used x.facts (listed [ who ]) [ id ] with
    | N0 -> None
    | n -> Some (record [ ("agreement", name x.account_id); ("policy", name id); ("subject", name who); ("count", natural n) ])
  in
  List.filter_map of_pair (List.sort_uniq Stdlib.compare (List.map (fun u -> (u.user, u.used_policy)) (all_uses x.facts)))

let open_leases s =
  List.filter_map (fun (_, g) -> if is_open s.time g then Some (Reader.int_of_n g.asked.receipt) else None) (grants s)
  |> List.sort Stdlib.compare |> List.map string_of_int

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
      ("openLeases", array (open_leases last)); ("usage", array (List.concat_map usage last.accounts)) ]
