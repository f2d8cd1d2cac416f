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
  @ List.concat_map (fun m -> finite m.ends) r.memberships
  @ List.concat_map (fun n -> Option.fold ~none:[] ~some:finite n.grant_of.lease_end) x.facts.entries

let lasts l x r p =
  let excludes y = y.active && y.terms.exclusive && own_answer r y = NotPermitted in
  let holds scope c = (not (binds_renewal c)) || satisfied x.terms scope x.facts r c in
  covers x.terms r p && every_constraint x.terms p holds && not (List.exists excludes l)

(* [x] has the leases that the permission relied on, and the clocks that it leaves running.
   A membership that has not begun prolongs nothing. *)
let permission_end l x r p own_lease =
  let memberships = List.filter (fun m -> in_force [ m ] r.now m.joined m.joiner) r.memberships in
  let r = { r with memberships } in
  let ahead = List.filter (fun time -> Z.leb r.now time) (moments l x r) in
  let in_order = List.sort_uniq (fun a b -> if a = b then 0 else if Z.ltb a b then -1 else 1) ahead in
  let first = List.find_opt (fun now -> not (lasts l x { r with now } p)) in_order in
  earlier (Option.fold ~none:Forever ~some:(fun time -> Finite time) first) (Option.value own_lease ~default:Forever)
