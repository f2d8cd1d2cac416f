(** Everything that is proved. To know what it says, read this file and model/; lemmas/ holds the working. *)
From Accpl Require Import Properties.
From Accpl Require Released.
From Accpl Require Agreement Combining Safety Monotonicity Bookkeeping Limits Counterexamples.
From Accpl Require Periods Buckets Leases Compatibility Guarding GuardSafety Seats Versions.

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

(** * The paper's five conjectures. [Granted] is what the agreements say, before any guard. *)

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
    Granted (accounts (run [Issue 1 a; Ask first])) second /\
    ~ Granted (accounts (run [Issue 1 (add_policy 1 p a); Ask first])) second.
Proof. exact Counterexamples.a_new_policy_can_take_a_later_grant. Qed.

(** * What the service promises *)

(** The counts, and the entries of meters but for the ends of their leases. *)
Theorem the_facts_are_the_unrefunded_grants : forall commands x, In x (accounts (run commands)) ->
  let given := charged_to (account_id x) (unrefunded_grants commands) in
  uses (facts x) = map use_of given /\ map (ending_at None) (entries (facts x)) = given.
Proof. exact Bookkeeping.facts_are_the_unrefunded_grants. Qed.

Theorem limits_are_never_passed : forall commands x s c, Forall KeepsTerms commands -> Forall CarriesNothing commands ->
  In x (accounts (run commands)) -> Written (terms x) s c -> WithinLimit (terms x) s (facts x) c.
Proof. exact Limits.limits_are_never_passed. Qed.

Theorem carried_uses_can_pass_a_count :
  exists commands x s c, Forall KeepsTerms commands /\ In x (accounts (run commands)) /\ Written (terms x) s c /\
    ~ WithinLimit (terms x) s (facts x) c.
Proof. exact Counterexamples.carried_uses_can_pass_a_count. Qed.

(** Of any ledger, so also after amendments and carried uses. *)
Theorem a_grant_stays_within_its_counts : forall l r x p s c,
  decide l r = Some (x, p) -> In (s, c) (conditions (terms x) p) ->
  WithinLimit (terms x) s (charge (terms x) p r (Npos (quantity r)) (facts x)) c.
Proof. exact Limits.grant_stays_within_its_counts. Qed.

(** In one scope: the set's, or that of a policy that keeps its id. *)
Theorem amending_keeps_counts : forall old new e s who,
  total e (pool old e) (ids old s) <= total e (pool (amend old new) e) (ids (amend old new) s) /\
  total e who (ids old s) <= total e who (ids (amend old new) s).
Proof. exact Limits.amending_keeps_counts. Qed.

Theorem renaming_a_policy_starts_a_new_count :
  exists a renamed r, map policy_prerequisite (policies renamed) = map policy_prerequisite (policies a) /\
    ~ Granted (accounts (run [Issue 1 a; Ask r])) r /\ Granted (accounts (run [Issue 1 a; Ask r; Amend 1 renamed])) r.
Proof. exact Counterexamples.renaming_a_policy_starts_a_new_count. Qed.

Theorem carried_uses_are_counted : forall a e all t c who these, let u := carried_use c in
  includes (offered_to a) all t (user u) = true -> existsb (same_holder c) (carried e) = false ->
  In (user u) (pool a (carry_over t c e)) /\
  total (carry_over t c e) who these =
    total e who these + if member (user u) who && member (used_policy u) these then times u else 0.
Proof. exact Limits.carried_uses_are_counted. Qed.

(** Of any ledger, so after any sequence of commands. *)
Theorem outsiders_are_refused : forall l r x p,
  In x l -> active x = true -> In p (policies (terms x)) -> Matches (terms x) r p ->
  ~ CoversSubject (terms x) r -> ExclusivityStands (terms x) (facts x) r -> ~ Granted l r.
Proof. exact Combining.outsiders_are_refused. Qed.

Theorem a_quantity_is_single_uses_in_a_row : forall a e r p,
  result a e r p = Permitted <->
  forall n, n < Npos (quantity r) -> result a (after a p r n e) (with_quantity 1 r) p = Permitted.
Proof. exact Agreement.quantity_is_single_uses. Qed.

Theorem a_quantity_is_not_split :
  exists a r, Granted (accounts (run [Issue 1 a])) r /\ Granted (accounts (run [Issue 1 a; Ask r])) r /\
    ~ Granted (accounts (run [Issue 1 a])) (with_quantity 2 r).
Proof. exact Counterexamples.a_quantity_is_not_split. Qed.

Theorem only_permitted_grants : forall l r, Granted l r <-> combined l r = Permitted.
Proof. exact Combining.granted_iff_permitted. Qed.

Theorem a_grant_charges_the_first_permitting_policy : forall l r x p, decide l r = Some (x, p) ->
  exists older younger earlier later,
    in_charging_order l = older ++ x :: younger /\ policies (terms x) = earlier ++ p :: later /\
    chargeable r x = true /\ Permits (terms x) (facts x) r p /\
    (forall y, In y older -> ~ Offers r y) /\ (forall q, In q earlier -> ~ Permits (terms x) (facts x) r q).
Proof. exact Combining.charges_the_first. Qed.

Theorem anyone_is_charged_last : forall l r x p y,
  decide l r = Some (x, p) -> for_anyone x = true -> In y l -> Offers r y -> for_anyone y = true.
Proof. exact Combining.anyone_is_charged_last. Qed.

(** * Periods and buckets *)

Theorem the_months_add_up :
  (first_day (1970 * 12) = 0 /\ forall month, first_day (month + 1) = first_day month + days_in month)%Z.
Proof. exact Periods.months_add_up. Qed.

Theorem a_time_lies_in_one_period : forall s t k, period_at s t = k <-> (boundary s k <= t < boundary s (k + 1))%Z.
Proof. exact Periods.period_spec. Qed.

Theorem what_a_bucket_holds : forall e s m r n, In n (bucket e s m r) <-> let g := grant_of n in
  In n (entries e) /\ existsb (same_meter s m) (entered_in g) = true /\
  (forall k, In k (per m) -> value_of k (asked g) = value_of k r) /\
  match measures m, every m with
  | Seats, _ => is_open (now r) g = true
  | _, None => True
  | _, Some periods => period_at periods (now (asked g)) = period_at periods (now r)
  end.
Proof. exact Buckets.bucket_spec. Qed.

(** ** On fixed terms. [r] only names a bucket, by its keys and its time, so these speak of every bucket and period. *)

Theorem no_quota_is_passed : forall commands x s limit keys periods r, let m := Build_meter Uses keys periods in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  sum size (bucket (facts x) s m r) <= limit.
Proof. exact Buckets.no_quota_is_passed. Qed.

Theorem no_distinct_is_passed : forall commands x s limit k keys periods r, let m := Build_meter (Values k) keys periods in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  N.of_nat (length (values_in k (bucket (facts x) s m r))) <= limit.
Proof. exact Buckets.no_distinct_is_passed. Qed.

(** From the history's last command on. An earlier moment follows a shorter history, of which the same holds. *)
Theorem no_at_once_is_passed : forall commands x s limit keys r, let m := Build_meter Seats keys None in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  (time (run commands) <= now r)%Z -> sum size (bucket (facts x) s m r) <= limit.
Proof. exact Buckets.no_at_once_is_passed. Qed.

Theorem no_lease_outlasts_its_max : forall commands x n t, let g := grant_of n in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> TermsFit (terms x) ->
  In n (entries (facts x)) -> is_open t g = true ->
  exists p term max, policy_named (terms x) (under g) = Some p /\ lease_of (terms x) p = Some (term, max) /\
    before t (plus (now (asked g)) max) = true.
Proof. exact Leases.no_lease_outlasts_its_max. Qed.

(** ** After amendments too, which may set a limit below what a bucket holds, or a max below a lease's end. *)

Theorem an_amendment_can_leave_a_bucket_over_its_limit :
  exists commands x s limit m r, In x (accounts (run commands)) /\ Written (terms x) s (Is (Meter limit m)) /\
    now r = time (run commands) /\ limit < reading m (bucket (facts x) s m r).
Proof. exact Counterexamples.an_amendment_can_leave_a_bucket_over_its_limit. Qed.

Theorem an_amendment_can_leave_a_lease_past_its_max :
  exists commands x n p term max t, let g := grant_of n in
    In x (accounts (run commands)) /\ In n (entries (facts x)) /\ policy_named (terms x) (under g) = Some p /\
    lease_of (terms x) p = Some (term, max) /\ is_open t g = true /\ before t (plus (now (asked g)) max) = false.
Proof. exact Counterexamples.an_amendment_can_leave_a_lease_past_its_max. Qed.

Theorem a_grant_stays_within_its_buckets : forall l r x p s limit m,
  decide l r = Some (x, p) -> In (s, Is (Meter limit m)) (conditions (terms x) p) ->
  reading m (bucket (charge (terms x) p r (Npos (quantity r)) (facts x)) s m r) <=
  N.max limit (reading m (bucket (facts x) s m r)).
Proof. exact Buckets.charged_stays_within_its_buckets. Qed.

Theorem a_renewal_extends_within_the_max : forall a renewed_at n p term max t, let g := grant_of n in
  policy_named a (under g) = Some p -> lease_of a p = Some (term, max) -> lease_end g <> None ->
  is_open t (grant_of (ending_at (renewed_end a renewed_at g) n)) =
  is_open t g || before t (plus renewed_at term) && before t (plus (now (asked g)) max).
Proof. exact Leases.renewal_extends_within_max. Qed.

(** * Guards *)

(** A grant is what the agreements give, if every guard that bears on it permits. *)
Theorem what_a_grant_takes : forall s r x p, decision s r = Some (x, p) <-> unguarded_decision s r = Some (x, p) /\
  forall y, In y (as_seen_by s r (guards s)) -> BearsOn (situate s r) y -> GuardPermits (lease_of (terms x) p) (situate s r) y.
Proof. exact Guarding.decision_spec. Qed.

(** Whatever is granted with more guards is granted without them, by the same policy. *)
Theorem a_guard_never_grants : forall s more r charged, incl (guards s) more ->
  decision (with_guards more s) r = Some charged -> decision s r = Some charged.
Proof. exact Guarding.more_guards_grant_no_more. Qed.

Theorem a_guard_never_renews : forall s more lease x g, incl (guards s) more ->
  renews (with_guards more s) lease x g = true -> renews s lease x g = true.
Proof. exact Guarding.more_guards_renew_no_more. Qed.

(** A [quota] or [distinct] in every period, and an [atOnce] from the history's last command on. *)
Theorem no_guard_is_passed : forall commands y s limit m r,
  Forall (KeepsGuard (account_id y)) commands -> In y (guards (run commands)) -> Written (terms y) s (Is (Meter limit m)) ->
  (measures m = Seats -> (time (run commands) <= now r)%Z) -> reading m (bucket (facts y) s m r) <= limit.
Proof. exact Guarding.no_guard_is_passed. Qed.

(** The next two say that those buckets miss nothing. They hold after amendments too. *)
Theorem a_guard_holds_the_grants_that_it_bore_on : forall commands y, In y (guards (run commands)) ->
  map (ending_at None) (entries (facts y)) = charged_to (account_id y) (guarded_grants commands).
Proof. exact Bookkeeping.guards_hold_their_grants. Qed.

Theorem a_guards_seat_ends_with_its_lease : forall commands x y n seat, NoDup (receipts commands) ->
  In x (accounts (run commands)) -> In n (entries (facts x)) -> In y (guards (run commands)) -> In seat (entries (facts y)) ->
  receipt (asked (grant_of seat)) = receipt (asked (grant_of n)) -> lease_end (grant_of seat) = lease_end (grant_of n).
Proof. exact Seats.seats_follow_leases. Qed.

Theorem a_guard_binds_every_agreement : exists a guard r,
  let before_guard := [Issue 1 a; Issue 2 a] in let guarded := before_guard ++ [IssueGuard 3 guard] in
  decision (run (before_guard ++ [Ask r])) r <> None /\ decision (run guarded) r <> None /\ decision (run (guarded ++ [Ask r])) r = None.
Proof. exact Counterexamples.a_guard_binds_every_agreement. Qed.

Theorem a_guard_can_save_a_use_for_later : exists a guard r,
  decision (run [Issue 1 a; Ask r; Wait 10]) r = None /\ decision (run [Issue 1 a; IssueGuard 2 guard; Ask r; Wait 10]) r <> None.
Proof. exact Counterexamples.a_guard_can_save_a_use_for_later. Qed.

(** ** Safety and monotonicity stop at a guard's [atOnce], which counts only grants with a lease. *)

Theorem withholding_context_is_safe_under_guards : forall s keep r,
  (forall y, In y (guards s) -> Seatless (terms y)) -> decision s (withhold keep r) <> None -> decision s r <> None.
Proof. exact GuardSafety.withholding_is_safe. Qed.

Theorem withholding_context_can_escape_a_guards_seats : exists commands keep r,
  decision (run commands) r = None /\ decision (run commands) (withhold keep r) <> None.
Proof. exact Counterexamples.withholding_context_can_escape_a_guards_seats. Qed.

Theorem a_new_lease_can_meet_a_full_guard : exists commands a r, exclusive a = false /\
  decision (run commands) r <> None /\ decision (run (commands ++ [Issue 2 a])) r = None.
Proof. exact Counterexamples.a_new_lease_can_meet_a_full_guard. Qed.

(** * Versioned writes *)

(** From any memberships. Each write may also arrive any number of times. *)
Theorem versioned_writes_may_arrive_in_any_order : forall sent arrived all,
  Versioned sent -> (forall w, In w sent <-> In w arrived) -> SameTerms (written sent all) (written arrived all).
Proof. exact Versions.any_order. Qed.

Theorem only_writes_change_memberships : forall commands,
  rolls (run commands) = written (flat_map (fun c => match c with Write w => [w] | _ => [] end) commands) (rolls start).
Proof. exact Versions.writes_in_a_history. Qed.

Theorem a_cancellation_stays : exists joining leaving, Versioned [leaving; joining] /\
  all_terms (written [joining] (rolls start)) <> [] /\ all_terms (written [leaving; joining] (rolls start)) = [].
Proof. exact Counterexamples.a_cancellation_stays. Qed.

Theorem order_matters_with_equal_versions : exists w w', stamp w <> None /\ stamp w' <> None /\ OrderMatters w w'.
Proof. exact Counterexamples.order_matters_with_equal_versions. Qed.

Theorem order_matters_without_a_version :
  exists m on who from_source, OrderMatters (Join m (Some 1) false) (Leave on who from_source None).
Proof. exact Counterexamples.order_matters_without_a_version. Qed.

Theorem order_matters_with_if_later : exists m m', OrderMatters (Join m (Some 1) false) (Join m' (Some 2) true).
Proof. exact Counterexamples.order_matters_with_if_later. Qed.

(** * Plans change nothing that was there *)

(** Whatever memberships, entries and leases there are. *)
Theorem a_plain_agreement_means_what_it_meant : forall a e r p x, Plain a -> carried e = [] -> In p (policies a) ->
  (Result a e r p x <-> Released.Result a r e p x).
Proof. exact Compatibility.plain_meaning. Qed.

(** So that theorem applies throughout such a history, and the oldest agreement is still charged first. *)
Theorem a_plain_history_stays_plain : forall commands, let l := accounts (run commands) in Forall PlainCommand commands ->
  in_charging_order l = l /\ forall x, In x l -> Plain (terms x) /\ carried (facts x) = [].
Proof. exact Compatibility.plain_histories. Qed.
