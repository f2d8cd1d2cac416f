(** Withholding context escapes no guard that has no seats. *)
From Accpl Require Export Guarding Safety.

Lemma seatless_conditions lease a p : Seatless a -> In p (policies a) ->
  let fitting := conditions (fitted lease a) (fit_policy lease p) in
  meters_of (fitted lease a) (fit_policy lease p) = meters_of a p /\ incl (conditions a p) fitting /\
  forall s c, In (s, c) fitting -> In (s, c) (conditions a p) \/ exists term max, c = Is (Lease term max).
Proof.
  intros Ha Hp.
  assert (Hsame : forall s all, incl (map (pair s) all) (conditions a p) -> fit None all = all).
  { intros s all. induction all as [|c all IH]; trivial. intros [Hc ?]%incl_cons_inv. simpl in *. rewrite IH by assumption.
    specialize (Ha s c (ex_intro _ p (conj Hp Hc))). now destruct c as [[| | | | | | | | | | |? [[]]| | | |]|]. }
  unfold meters_of, conditions in *. cbn [set_prerequisite policy_prerequisite policy_id fitted fit_policy]. destruct lease as [[]|].
  - rewrite !flat_map_app. split; [reflexivity|]. split; [intros ? []%in_app_or; apply in_or_app; simpl; auto|].
    intros s c [[[= _ <-]|]|[[= _ <-]|]]%in_app_or; eauto using in_or_app.
  - rewrite (Hsame OfSet), (Hsame (OfPolicy (policy_id p))); auto using incl_appl, incl_appr, incl_refl.
Qed.

Lemma seatless_satisfied lease a p e r n s c : Seatless a -> In p (policies a) -> In (s, c) (conditions a p) ->
  satisfied (fitted lease a) s (charge (fitted lease a) (fit_policy lease p) r n e) r c = satisfied a s (charge a p r n e) r c.
Proof.
  intros Ha Hp Hc. destruct (seatless_conditions lease a p Ha Hp) as [Hmeters _]. specialize (Ha s c (ex_intro _ p (conj Hp Hc))).
  assert (Hids : ids (fitted lease a) s = ids a s) by (destruct s; simpl; now rewrite ?map_map).
  enough (H : judge (fitted lease a) s (charge (fitted lease a) (fit_policy lease p) r n e) r (atom_of c) =
    judge a s (charge a p r n e) r (atom_of c)) by (unfold satisfied; destruct c; cbn [verdict atom_of] in *; now rewrite H).
  destruct (atom_of c); try contradiction; cbn [judge]; rewrite ?Hids; destruct n; trivial.
  rewrite !bucket_charge. unfold new_grant, filed_with, current, has_room, reading. cbn [entered_in asked]. rewrite Hmeters.
  destruct m as [[] ? [periods|]]; try contradiction; cbn [measures every Syntax.per]; try destruct (period_around _ _); cbn [asked];
    destruct (has_keys _ _); trivial; now destruct (existsb (same_meter _ _) _ && _ && _).
Qed.

Lemma seatless_permits lease r y : Seatless (terms y) ->
  GuardPermits lease r y <-> exists p, In p (policies (terms y)) /\ Permits (terms y) (facts y) r p.
Proof.
  intros Ha.
  assert (H : forall p, In p (policies (terms y)) ->
    Permits (fitted lease (terms y)) (facts y) r (fit_policy lease p) <-> Permits (terms y) (facts y) r p).
  { intros p Hp. rewrite !permits_unfold. do 2 apply and_iff_compat_l. destruct (seatless_conditions lease _ p Ha Hp) as (_ & Hall & Honly).
    assert (Hsame : forall s c, In (s, c) (conditions (terms y) p) ->
      throughout (fitted lease (terms y)) (facts y) r (fit_policy lease p) s c = throughout (terms y) (facts y) r p s c).
    { intros s c Hc. unfold throughout. f_equal; [apply (seatless_satisfied lease _ p _ _ 0) | apply seatless_satisfied]; assumption. }
    split; intros H s c Hc; [rewrite <- Hsame; auto|]. destruct (Honly s c Hc) as [|(? & ? & ->)]; [rewrite Hsame|]; auto. }
  split; [intros (? & (p & <- & Hp)%in_map_iff & ?%(H p Hp)); eauto|].
  intros (p & Hp & ?%(H p Hp)). exists (fit_policy lease p). split; trivial. now apply in_map.
Qed.

Lemma withholding_is_safe s keep r : (forall y, In y (guards s) -> Seatless (terms y)) ->
  decision s (withhold keep r) <> None -> decision s r <> None.
Proof.
  intros Hseatless. destruct (decision s (withhold keep r)) as [[x p]|] eqn:H; [intros _|easy].
  apply decision_spec in H as [Hfirst Hguards].
  assert (Hgranted : unguarded_decision s r <> None).
  { apply (withholding_context_is_safe _ keep). change (unguarded_decision s (withhold keep r) <> None). now rewrite Hfirst. }
  destruct (unguarded_decision s r) as [[x' p']|] eqn:Hfull; [|easy].
  rewrite (proj2 (decision_spec s r x' p')); [easy|]. split; trivial. intros y Hy (? & ? & ? & Hstands).
  assert (Ha : Seatless (terms y)) by (apply in_map_iff in Hy as (z & <- & Hz); exact (Hseatless z Hz)).
  apply seatless_permits; trivial. specialize (Hguards y Hy). rewrite seatless_permits in Hguards by assumption.
  destruct Hguards as (q & ? & Hq); [|exists q; split; trivial; now apply permits_withhold with keep].
  do 3 (split; [assumption|]). intros c ? ? Hfalse. now apply (Hstands c), known_false_withhold with keep.
Qed.
