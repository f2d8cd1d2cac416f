(** Guards: agreements that grant nothing, and must also permit. *)
From Accpl Require Export Decision.

(** A guard lapses as an exclusivity does. *)
Definition lapsed (r : request) (y : account) : bool :=
  existsb (fun c => bounds_exclusivity c && known_false (terms y) OfSet (facts y) r c) (set_prerequisite (terms y)).

Definition bears_on (r : request) (y : account) : bool :=
  active y && existsb (covers (terms y) r) (policies (terms y)) && negb (lapsed r y).

(** The term and max of the lease that a grant opens, if it opens one. *)
Definition loan := option (bound * bound).

Definition about_leases (c : constraint) : bool :=
  match c with Is (Meter _ {| measures := Seats |} | Lease _ _) => true | _ => false end.

(** A guard meets a grant by taking the grant's lease as its own. Where there is none, its [atOnce] is skipped. *)
Definition fit (lease : loan) (constraints : list constraint) : list constraint :=
  match lease with
  | Some (term, max) => Is (Lease term max) :: constraints
  | None => filter (fun c => negb (about_leases c)) constraints
  end.

Definition fit_policy (lease : loan) (p : policy) : policy :=
  Build_policy (policy_id p) (policy_action p) (fit lease (policy_prerequisite p)).

Definition fitted (lease : loan) (a : agreement) : agreement :=
  Build_agreement (offered_to a) (about a) (exclusive a) (fit lease (set_prerequisite a))
    (map (fit_policy lease) (policies a)) (former_audiences a) (former_policies a).

Section Request.
  Variables (lease : loan) (r : request).

  Definition guard_policy (y : account) : option policy :=
    let a := fitted lease (terms y) in find (permits a (facts y) r) (policies a).

  Definition refuses (y : account) : bool := bears_on r y && match guard_policy y with Some _ => false | None => true end.

  Definition refusal_reason (y : account) : reason :=
    let a := fitted lease (terms y) in
    if existsb (used_up a (facts y) r) (policies a) then LimitReached else PrerequisiteFailed.

  Definition charged_policy (y : account) : option policy := if bears_on r y then guard_policy y else None.

  Definition charge_guard (y : account) : account :=
    match charged_policy y with
    | Some p => change_facts (charge (fitted lease (terms y)) p r (Npos (quantity r))) y
    | None => y
    end.
End Request.

(** A renewal leaves out the meters. *)
Definition renewing_policy (r : request) (y : account) : option policy :=
  find (fun p => covers (terms y) r p && still_holds (terms y) (facts y) r p) (policies (terms y)).

Definition refuses_renewal (r : request) (y : account) : bool :=
  bears_on r y && match renewing_policy r y with Some _ => false | None => true end.
