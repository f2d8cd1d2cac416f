(** The calendar adds up, and every time lies in exactly one period. *)
From Coq Require Import ZArith Lia.
From Accpl Require Export Calendar.
#[local] Open Scope Z_scope.

Lemma month_cases month : exists year m, month = m + year * 12 /\
  (m = 0 \/ m = 1 \/ m = 2 \/ m = 3 \/ m = 4 \/ m = 5 \/ m = 6 \/ m = 7 \/ m = 8 \/ m = 9 \/ m = 10 \/ m = 11).
Proof. exists (month / 12), (month mod 12). Z.div_mod_to_equations. lia. Qed.

Lemma one_more year n : 0 < n -> year / n = (year - 1) / n + if year mod n =? 0 then 1 else 0.
Proof.
  intros Hn. pose proof (Z.div_mod year n). pose proof (Z.mod_pos_bound year n Hn).
  destruct (Z.eqb_spec (year mod n) 0).
  - rewrite <- (Z.div_unique (year - 1) n (year / n - 1) (n - 1)); lia.
  - rewrite <- (Z.div_unique (year - 1) n (year / n) (year mod n - 1)); lia.
Qed.

Lemma months_add_up : first_day (1970 * 12) = 0 /\ forall month, first_day (month + 1) = first_day month + days_in month.
Proof.
  split; [reflexivity|]. intros month. destruct (month_cases month) as (year & m & -> & Hm).
  unfold first_day, days_in.
  replace (m + year * 12 + 1 - 2) with (m - 1 + year * 12) by ring.
  replace (m + year * 12 - 2) with (m - 2 + year * 12) by ring.
  rewrite !Z.div_add, !Z.mod_add by easy.
  decompose [or] Hm; clear Hm; subst m;
    repeat match goal with |- context [?f (?x - ?y) 12] => let v := eval vm_compute in (f (x - y) 12) in change (f (x - y) 12) with v end;
    match goal with |- context [?x mod 12] => let v := eval vm_compute in (x mod 12) in change (x mod 12) with v end;
    repeat match goal with |- context [?x / 5] => let v := eval vm_compute in (x / 5) in change (x / 5) with v end;
    cbv iota; try lia.
  change (1 / 12) with 0. replace (-1 + year) with (year - 1) by ring. rewrite !Z.add_0_l. unfold leap.
  rewrite (one_more year 4), (one_more year 100), (one_more year 400) by easy.
  destruct (Z.eqb_spec (year mod 4) 0), (Z.eqb_spec (year mod 100) 0), (Z.eqb_spec (year mod 400) 0);
    cbn [andb orb negb]; try lia; exfalso; Z.div_mod_to_equations; lia.
Qed.

Lemma days_in_bounds month : 28 <= days_in month <= 31.
Proof. unfold days_in. destruct (leap _), (month mod 12) as [|p|]; try lia; do 4 (try destruct p as [p|p|]); lia. Qed.

(** 400 years are 4,800 months and 146,097 days, and a month never starts far from that average. *)
Lemma first_day_near month : -20000 <= 4800 * (first_day month + 719468) - 146097 * (month - 2) <= 20000.
Proof. unfold first_day. Z.div_mod_to_equations. lia. Qed.

Lemma boundary_near s k : - mean_length s < 2 * (boundary s k - boundary s 0 - k * mean_length s) < mean_length s.
Proof.
  unfold boundary, mean_length. destruct (step_by s) as [n|n]; [lia|]. unfold add_months.
  set (here := _ + k * _). set (origin := _ + 0 * _).
  pose proof (first_day_near here). pose proof (first_day_near origin).
  pose proof (days_in_bounds here). pose proof (days_in_bounds origin). lia.
Qed.

Lemma boundaries_rise s j k : j <= k -> boundary s j <= boundary s k.
Proof.
  intros. destruct (Z.eq_dec j k) as [->|]; [lia|]. pose proof (boundary_near s j). pose proof (boundary_near s k).
  assert ((j + 1) * mean_length s <= k * mean_length s) by (apply Z.mul_le_mono_nonneg_r; lia). lia.
Qed.

Lemma in_own_period s time : boundary s (period_at s time) <= time < boundary s (period_at s time + 1).
Proof.
  assert (Hlength : 0 < mean_length s) by (pose proof (boundary_near s 0); lia).
  pose proof (Z.div_mod (time - boundary s 0) (mean_length s)) as Hdiv.
  pose proof (Z.mod_pos_bound (time - boundary s 0) _ Hlength).
  unfold period_at. set (guess := _ / _) in *.
  pose proof (boundary_near s (guess - 1)). pose proof (boundary_near s (guess + 1 + 1)).
  destruct (Z.ltb_spec time (boundary s guess)); [rewrite Z.sub_add; lia|].
  destruct (Z.ltb_spec time (boundary s (guess + 1))); lia.
Qed.

Lemma period_spec s time k : period_at s time = k <-> boundary s k <= time < boundary s (k + 1).
Proof.
  pose proof (in_own_period s time). split; [now intros <-|].
  pose proof (boundaries_rise s (k + 1) (period_at s time)). pose proof (boundaries_rise s (period_at s time + 1) k). lia.
Qed.
