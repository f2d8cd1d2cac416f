(** The terms in which the theorems are stated. *)
From Accpl Require Export Meaning Ledger.

Definition with_quantity (n : positive) (r : request) : request :=
  Build_request (subject r) (action r) (asset r) n (context r) (now r) (named r) (receipt r).

(** The same request, with only the context attributes that [keep] picks. *)
Definition withhold (keep : name -> bool) (r : request) : request :=
  let shown := filter (fun entry => keep (fst entry)) (context r) in
  Build_request (subject r) (action r) (asset r) (quantity r) shown (now r) (named r) (receipt r).

(** The same facts, with only the uses that [keep] picks. *)
Definition forget (keep : use -> bool) (e : environment) : environment :=
  Build_environment (filter keep (uses e)) (clocks e) (payments e) (attributions e).

(** No count appears in the agreement, unless negated. *)
Definition Unlimited (a : agreement) : Prop :=
  forall p c, In p (policies a) -> In c (set_prerequisite a ++ policy_prerequisite p) -> is_limit c = false.

(** The agreement with [p] written in at any place among its policies. *)
Definition add_policy (place : nat) (p : policy) (a : agreement) : agreement :=
  Build_agreement (subjects a) (about a) (exclusive a) (set_prerequisite a)
    (firstn place (policies a) ++ p :: skipn place (policies a)) (former_subjects a) (former_policies a).

Definition with_terms (a : agreement) (x : account) : account := Build_account (account_id x) a (active x) (facts x).

(** No fact mentions the policy's id. *)
Definition Unused (p : policy) (e : environment) : Prop :=
  (forall u, In u (uses e) -> used_policy u <> policy_id p) /\
  (forall c, In c (clocks e) -> clock_policy c <> policy_id p).

Definition WithinLimit (a : agreement) (scope : list name) (e : environment) (c : constraint) : Prop :=
  match c with
  | Is (Count limit) => total e (pool a) scope <= limit
  | Is (CountBy who limit) => total e who scope <= limit
  | _ => True
  end.

(** The uses on record pass no count of the agreement. *)
Definition WithinLimits (a : agreement) (e : environment) : Prop :=
  (forall c, In c (set_prerequisite a) -> WithinLimit a (set_scope a) e c) /\
  (forall p c, In p (policies a) -> In c (policy_prerequisite p) -> WithinLimit a (own_scope p) e c).

(** Any command but an amendment, which may lower a limit below what is already used. *)
Definition KeepsTerms (c : command) : Prop :=
  match c with Issue _ a => well_formed a | Amend _ _ => False | _ => True end.

(** The account may be charged for the request, and has a policy that permits it. *)
Definition Offers (r : request) (x : account) : Prop :=
  chargeable r x = true /\ exists p, In p (policies (terms x)) /\ Permits (terms x) (facts x) r p.

(** The grants not since refunded, as an onlooker would list them from the decisions: each with the agreement charged. *)
Definition observe (l : ledger) (c : command) (grants : list (name * use)) : list (name * use) :=
  match c with
  | Ask r =>
      match decide l r with
      | Some (x, p) => (account_id x, Build_use (receipt r) (subject r) (policy_id p) (Npos (quantity r))) :: grants
      | None => grants
      end
  | Refund grant_receipt => filter (fun grant => negb (use_receipt (snd grant) =? grant_receipt)) grants
  | _ => grants
  end.

Definition unrefunded_grants (commands : list command) : list (name * use) :=
  snd (fold_left (fun '(l, grants) c => (step l c, observe l c grants)) commands ([], [])).

Definition charged_to (id : name) (grants : list (name * use)) : list use :=
  map snd (filter (fun grant => fst grant =? id) grants).
