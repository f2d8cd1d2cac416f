(** The terms in which the theorems are stated. *)
From Accpl Require Export Meaning Ledger.

Definition with_quantity (n : positive) (r : request) : request :=
  Build_request (subject r) (action r) (asset r) n (context r) (named r) (replaces r) (receipt r) (now r) (memberships r).

(** The same request, with only the context attributes that [keep] picks. *)
Definition withhold (keep : name -> bool) (r : request) : request :=
  let shown := filter (fun entry => keep (fst entry)) (context r) in
  Build_request (subject r) (action r) (asset r) (quantity r) shown (named r) (replaces r) (receipt r) (now r) (memberships r).

(** The same facts, with only the uses that [keep] picks. *)
Definition forget (keep : use -> bool) (e : environment) : environment :=
  Build_environment (filter keep (uses e)) (carried e) (clocks e) (payments e) (attributions e) (entries e).

(** The constraint stands in the agreement, in that scope. *)
Definition Written (a : agreement) (s : scope) (c : constraint) : Prop :=
  exists p, In p (policies a) /\ In (s, c) (conditions a p).

(** No count appears in the agreement, unless negated. *)
Definition Unlimited (a : agreement) : Prop := forall s c, Written a s c -> is_count c = false.

(** The agreement with [p] written in at any place among its policies. *)
Definition add_policy (place : nat) (p : policy) (a : agreement) : agreement :=
  Build_agreement (offered_to a) (about a) (exclusive a) (set_prerequisite a)
    (firstn place (policies a) ++ p :: skipn place (policies a)) (former_audiences a) (former_policies a).

(** No count or clock mentions the policy's id. *)
Definition Unused (p : policy) (e : environment) : Prop :=
  (forall u, In u (all_uses e) -> used_policy u <> policy_id p) /\
  (forall c, In c (clocks e) -> clock_policy c <> policy_id p).

Definition WithinLimit (a : agreement) (s : scope) (e : environment) (c : constraint) : Prop :=
  match c with
  | Is (Count limit) => total e (pool a e) (ids a s) <= limit
  | Is (CountBy who limit) => total e who (ids a s) <= limit
  | _ => True
  end.

(** Any command but an amendment, which may lower a limit below what is already used. *)
Definition KeepsTerms (c : command) : Prop :=
  match c with Issue _ a => well_formed a | Amend _ _ => False | _ => True end.

(** Another system may have allowed more uses than the agreement does. *)
Definition CarriesNothing (c : command) : Prop := match c with Carry _ _ _ => False | _ => True end.

(** The parser refuses a lease whose term is longer than its max. *)
Definition TermsFit (a : agreement) : Prop := forall s term max, Written a s (Is (Lease term max)) -> no_later term max = true.

(** None of the constructs of a plan, in this version or an earlier one. *)
Definition Plain (a : agreement) : Prop :=
  (forall to, In to (offered_to a :: former_audiences a) -> groups to = [] /\ anyone to = false) /\
  (exists id, about a = OneAsset id) /\
  forall s c, Written a s c -> match atom_of c with Meter _ _ | Lease _ _ | Holding _ _ | InRoll _ | InRollPer _ _ => False | _ => True end.

Definition PlainCommand (c : command) : Prop :=
  match c with Issue _ a | Amend _ a => Plain a | _ => CarriesNothing c end.

(** The account may be charged for the request, and has a policy that permits it. *)
Definition Offers (r : request) (x : account) : Prop :=
  chargeable r x = true /\ exists p, In p (policies (terms x)) /\ Permits (terms x) (facts x) r p.

(** The grants not since refunded, as an onlooker would list them from the decisions: each with the agreement charged,
    and with the meters of the two prerequisites that permitted it, less any that it was evicted from. *)
Definition observe (s : state) (c : command) (grants : list (name * entry)) : list (name * entry) :=
  match c with
  | Ask r =>
      match decision s r with
      | Some (x, p) =>
          let g := Build_grant (situate s r) (policy_id p) (meters_of (terms x) p) None in
          (account_id x, Build_entry g (Npos (quantity r))) :: grants
      | None => grants
      end
  | Evict id who k v => map (fun grant => if fst grant =? id then (id, evicting s id who k v (snd grant)) else grant) grants
  | Refund grant_receipt => filter (fun grant => negb (receipt (asked (grant_of (snd grant))) =? grant_receipt)) grants
  | _ => grants
  end.

Definition unrefunded_grants (commands : list command) : list (name * entry) :=
  snd (fold_left (fun '(s, grants) c => (step s c, observe s c grants)) commands (start, [])).

(** The same for guards: each grant, once for each guard that bore on it. *)
Definition observe_guards (s : state) (c : command) (grants : list (name * entry)) : list (name * entry) :=
  match c with
  | Ask r =>
      match decision s r with
      | Some (x, p) =>
          let lease := lease_of (terms x) p in
          let entered y q := Build_grant (situate s r) (policy_id q) (meters_of (fitted lease (terms y)) q) None in
          flat_map (fun y => match charged_policy lease (situate s r) y with
            | Some q => [(account_id y, Build_entry (entered y q) (Npos (quantity r)))]
            | None => [] end) (as_seen_by s r (guards s)) ++ grants
      | None => grants
      end
  | _ => observe s c grants
  end.

Definition guarded_grants (commands : list command) : list (name * entry) :=
  snd (fold_left (fun '(s, grants) c => (step s c, observe_guards s c grants)) commands (start, [])).

Definition charged_to (id : name) (grants : list (name * entry)) : list entry :=
  map snd (filter (fun grant => fst grant =? id) grants).

Definition use_of (n : entry) : use :=
  let g := grant_of n in Build_use (receipt (asked g)) (subject (asked g)) (under g) (size n).

(** The guard is active, covers the subject and the asset, has a policy for the action, and has not lapsed. *)
Definition BearsOn (r : request) (y : account) : Prop :=
  active y = true /\ CoversSubject (terms y) r /\ (exists p, In p (policies (terms y)) /\ Matches (terms y) r p) /\
  forall c, In c (set_prerequisite (terms y)) -> bounds_exclusivity c = true -> ~ KnownFalse (terms y) OfSet (facts y) r c.

Definition GuardPermits (lease : loan) (r : request) (y : account) : Prop :=
  let a := fitted lease (terms y) in exists p, In p (policies a) /\ Permits a (facts y) r p.

Definition with_guards (all : ledger) (s : state) : state := Build_state (accounts s) all (rolls s) (time s).

(** No [atOnce]. The parser already keeps [lease] and [holds] out of a guard. *)
Definition Seatless (a : agreement) : Prop := forall s c, Written a s c ->
  match atom_of c with Meter _ {| measures := Seats |} | Lease _ _ | Holding _ _ => False | _ => True end.

(** Any command but an amendment of that one guard. Agreements, and other guards, may change as they like. *)
Definition KeepsGuard (id : name) (c : command) : Prop :=
  match c with IssueGuard other a => other = id -> well_formed a | AmendGuard other _ => other <> id | _ => True end.

(** The service gives each request a receipt of its own. *)
Definition receipts (commands : list command) : list name :=
  flat_map (fun c => match c with Ask r => [receipt r] | _ => [] end) commands.

(** The slot and version of a write that has a source and a version, and no [ifLater]. *)
Definition stamp (w : write) : option (slot * N) :=
  match w with
  | Join m (Some v) false => if source m then Some (slot_of m, v) else None
  | Leave on who from_source (Some v) => Some (on, who, Some from_source, v)
  | _ => None
  end.

(** Every write has a stamp, and no two different writes have the same one. *)
Definition Versioned (writes : list write) : Prop :=
  (forall w, In w writes -> stamp w <> None) /\ forall w w', In w writes -> In w' writes -> stamp w = stamp w' -> w = w'.

Definition written (writes : list write) (all : roster) : roster := fold_left apply_write writes all.

Definition SameTerms (one other : roster) : Prop :=
  (forall m, In m (all_terms one) <-> In m (all_terms other)) /\ forall place, last_version place one = last_version place other.

Definition OrderMatters (w w' : write) : Prop := ~ SameTerms (written [w; w'] (rolls start)) (written [w'; w] (rolls start)).
