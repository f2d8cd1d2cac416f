(* When time alone ends a permission, found by asking the model at each moment at which its answer could change.
   The product works the same figure out from the constraints. *)
open Model

let finite = function Finite ms -> [ ms ] | Forever -> []
let constraints a = a.set_prerequisite @ List.concat_map (fun p -> p.policy_prerequisite) a.policies

let moments l x r =
  let written c = match atom_of c with From time | Until time -> [ time ] | _ -> [] in
  let timed c = match atom_of c with Within ms -> List.map (fun c -> Z.add c.started ms) x.facts.clocks | _ -> [] in
  List.concat_map (fun y -> List.concat_map written (constraints y.terms)) l
  @ List.concat_map timed (constraints x.terms)
  @ List.concat_map (fun m -> Option.to_list m.since @ finite m.ends) r.memberships
  @ List.concat_map (fun n -> Option.fold ~none:[] ~some:finite n.grant_of.lease_end) x.facts.entries

(* The terms that have begun, and those that overlap or touch them. *)
let present_runs r =
  let rec grow run waiting =
    let follows m old = no_later (Finite (Option.get m.since)) old.ends && old.joiner = m.joiner && old.joined = m.joined in
    match List.partition (fun m -> List.exists (follows m) run) waiting with
    | [], _ -> run
    | more, rest -> grow (more @ run) rest
  in
  let begun, waiting = List.partition (fun m -> Option.fold ~none:true ~some:(fun from -> Z.leb from r.now) m.since) r.memberships in
  grow begun waiting

let lasts l x p runs r =
  let excludes y = y.active && y.terms.exclusive && own_answer r y = NotPermitted in
  covers x.terms { r with memberships = runs } p && still_holds x.terms x.facts r p && not (List.exists excludes l)

(* Time in a guard's set only says when the guard applies. *)
let guard_lasts r (y, p) =
  let set_prerequisite = List.filter (fun c -> not (bounds_exclusivity c)) y.terms.set_prerequisite in
  still_holds { y.terms with set_prerequisite } y.facts r p

(* [x] has the leases that the permission relied on, and the clocks that it leaves running.
   A run of terms that has not begun prolongs no coverage. *)
let permission_end l x r p guarding own_lease =
  let latest = Option.value own_lease ~default:Forever in
  let ahead = List.filter (fun time -> Z.leb r.now time && before time latest) (moments (List.map fst guarding @ l) x r) in
  let in_order = List.sort_uniq (fun a b -> match Z.compare a b with Eq -> 0 | Lt -> -1 | Gt -> 1) ahead in
  let runs = present_runs r in
  let ends r = not (lasts l x p runs r && List.for_all (guard_lasts r) guarding) in
  match List.find_opt (fun now -> ends { r with now }) in_order with Some time -> Finite time | None -> latest
