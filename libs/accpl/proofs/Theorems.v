(** Everything that is proved. To know what it says, read this file and model/; lemmas/ holds the working. *)
From Accpl Require Import Properties.
From Accpl Require Agreement Combining Safety Monotonicity Bookkeeping Limits Counterexamples.

(** * The evaluator computes the meaning *)

Theorem result_is_the_meaning : forall a e r p x, result a e r p = x <-> Result a e r p x.
Proof. exact Agreement.result_spec. Qed.

Theorem answer_is_the_meaning : forall a e r x, evaluate a e r = x <-> Answer a e r x.
Proof. exact Agreement.evaluate_spec. Qed.

(** * The paper's three theorems *)

Theorem one_of_three_answers : forall a e r,
  Answer a e r Permitted \/ Answer a e r NotPermitted \/ Answer a e r Unregulated.
Proof. exact Agreement.three_answers. Qed.

Theorem never_permitted_and_not_permitted : forall a e r,
  ~ (In Permitted (results a e r) /\ In NotPermitted (results a e r)).
Proof. exact Agreement.never_both. Qed.

Theorem otherwise_unregulated : forall a e r, well_formed a ->
  ~ In Permitted (results a e r) -> ~ In NotPermitted (results a e r) -> In Unregulated (results a e r).
Proof. exact Agreement.otherwise_unregulated. Qed.

(** * The paper's five conjectures *)

(** ** Deterministic and total. They are stated of the relation, since of a function they would say nothing. *)

Theorem is_deterministic : forall a e r x y, Answer a e r x -> Answer a e r y -> x = y.
Proof. exact Agreement.answer_deterministic. Qed.

Theorem is_total : forall a e r, exists x, Answer a e r x.
Proof. exact Agreement.answer_total. Qed.

(** ** Safe: true of context, false of count facts. *)

Theorem withholding_context_is_safe : forall l keep r, Granted l (withhold keep r) -> Granted l r.
Proof. exact Safety.withholding_context_is_safe. Qed.

Theorem forgetting_a_use_can_grant :
  exists a keep e r, evaluate a e r = Unregulated /\ evaluate a (forget keep e) r = Permitted.
Proof. exact Counterexamples.forgetting_a_use_can_grant. Qed.

Theorem forgetting_uses_is_safe_without_limits : forall a keep e r,
  Unlimited a -> evaluate a (forget keep e) r = Permitted -> evaluate a e r = Permitted.
Proof. exact Safety.forgetting_uses_is_safe_without_limits. Qed.

(** ** Independent composition: only which answers occur matters, not whose they are, how many, or in what order. *)

Theorem composition_is_independent : forall l r l' r', named r = None -> named r' = None ->
  (forall x, In x (map (own_answer r) l) <-> In x (map (own_answer r') l')) -> combined l r = combined l' r'.
Proof. exact Combining.composition_is_independent. Qed.

(** ** Monotonic: true of inclusive agreements, and of unused policies that do not themselves forbid. *)

Theorem adding_an_inclusive_agreement_keeps_grants : forall older x younger r,
  exclusive (terms x) = false -> Granted (older ++ younger) r -> Granted (older ++ x :: younger) r.
Proof. exact Monotonicity.adding_an_inclusive_agreement_keeps_grants. Qed.

Theorem an_exclusive_agreement_can_take_a_grant : exists l x r, Granted l r /\ ~ Granted (l ++ [x]) r.
Proof. exact Counterexamples.an_exclusive_agreement_can_take_a_grant. Qed.

Theorem adding_a_policy_keeps_permitted : forall place p a e r,
  Unused p e -> evaluate a e r = Permitted -> evaluate (add_policy place p a) e r = Permitted.
Proof. exact Monotonicity.adding_a_policy_keeps_permitted. Qed.

Theorem adding_a_policy_keeps_grants : forall older x younger place p r,
  Unused p (facts x) -> ~ Forbids (terms x) (facts x) r p ->
  Granted (older ++ x :: younger) r -> Granted (older ++ with_terms (add_policy place p (terms x)) x :: younger) r.
Proof. exact Monotonicity.adding_a_policy_keeps_grants. Qed.

Theorem a_used_policy_can_take_a_grant :
  exists a p e r, exclusive a = false /\ evaluate a e r = Permitted /\ evaluate (add_policy 1 p a) e r = Unregulated.
Proof. exact Counterexamples.a_used_policy_can_take_a_grant. Qed.

Theorem an_exclusive_policy_can_take_a_grant :
  exists y x p r, Unused p (facts x) /\ Granted [y; x] r /\ ~ Granted [y; with_terms (add_policy 1 p (terms x)) x] r.
Proof. exact Counterexamples.an_exclusive_policy_can_take_a_grant. Qed.

Theorem a_new_policy_can_take_a_later_grant :
  exists a p first second, exclusive a = false /\
    Granted (run [Issue 1 a; Ask first]) second /\ ~ Granted (run [Issue 1 (add_policy 1 p a); Ask first]) second.
Proof. exact Counterexamples.a_new_policy_can_take_a_later_grant. Qed.

(** * What the service promises *)

Theorem the_facts_are_the_unrefunded_grants : forall commands x,
  In x (run commands) -> uses (facts x) = charged_to (account_id x) (unrefunded_grants commands).
Proof. exact Bookkeeping.facts_are_the_unrefunded_grants. Qed.

Theorem limits_are_never_passed : forall commands x,
  Forall KeepsTerms commands -> In x (run commands) -> WithinLimits (terms x) (facts x).
Proof. exact Limits.limits_are_never_passed. Qed.

(** Of any ledger, so also after amendments. *)
Theorem a_grant_stays_within_its_counts : forall l r x p, decide l r = Some (x, p) ->
  let e := charge r (policy_id p) (Npos (quantity r)) (facts x) in
  (forall c, In c (set_prerequisite (terms x)) -> WithinLimit (terms x) (set_scope (terms x)) e c) /\
  (forall c, In c (policy_prerequisite p) -> WithinLimit (terms x) (own_scope p) e c).
Proof. exact Limits.grant_stays_within_its_counts. Qed.

Theorem amending_never_refills : forall old new e,
  (forall scope, total e (pool old) scope <= total e (pool (amend old new)) scope) /\
  (forall who, total e who (set_scope old) <= total e who (set_scope (amend old new))).
Proof. exact Limits.amending_never_refills. Qed.

(** Of any ledger, so after any sequence of commands. *)
Theorem outsiders_are_refused : forall l r x p,
  In x l -> active x = true -> In p (policies (terms x)) -> Matches (terms x) r p ->
  ~ In (subject r) (subjects (terms x)) -> ExclusivityStands (terms x) (facts x) r -> ~ Granted l r.
Proof. exact Combining.outsiders_are_refused. Qed.

Theorem a_quantity_is_single_uses_in_a_row : forall a e r p,
  result a e r p = Permitted <->
  forall n, n < Npos (quantity r) -> result a (after n r p e) (with_quantity 1 r) p = Permitted.
Proof. exact Agreement.quantity_is_single_uses. Qed.

Theorem a_quantity_is_not_split :
  exists a r, Granted (run [Issue 1 a]) r /\ Granted (run [Issue 1 a; Ask r]) r /\
    ~ Granted (run [Issue 1 a]) (with_quantity 2 r).
Proof. exact Counterexamples.a_quantity_is_not_split. Qed.

Theorem only_permitted_grants : forall l r, Granted l r <-> combined l r = Permitted.
Proof. exact Combining.granted_iff_permitted. Qed.

Theorem a_grant_charges_the_first_permitting_policy : forall l r x p, decide l r = Some (x, p) ->
  exists older younger earlier later,
    l = older ++ x :: younger /\ policies (terms x) = earlier ++ p :: later /\
    chargeable r x = true /\ Permits (terms x) (facts x) r p /\
    (forall y, In y older -> ~ Offers r y) /\ (forall q, In q earlier -> ~ Permits (terms x) (facts x) r q).
Proof. exact Combining.charges_the_first. Qed.
