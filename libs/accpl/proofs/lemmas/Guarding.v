(** When guards refuse, and that no history passes their meters. *)
From Accpl Require Export Buckets.

Lemma bears_on_spec r y : bears_on r y = true <-> BearsOn r y.
Proof.
  unfold bears_on, BearsOn, lapsed, covers. rewrite !andb_true_iff, negb_true_iff, <- not_true_iff_false, !existsb_exists. split.
  - intros [[? (p & ? & [?%matches_spec ?%covers_subject_spec]%andb_true_iff)] Hstands]. repeat split; eauto.
    intros c ? Hbounds Hfalse%known_false_spec. apply Hstands. exists c. now rewrite Hbounds.
  - intros (? & ?%covers_subject_spec & (p & ? & Hp%matches_spec) & Hstands). repeat split; trivial.
    + exists p. now rewrite Hp.
    + intros (c & ? & [? ?%known_false_spec]%andb_true_iff). now apply (Hstands c).
Qed.

Lemma refuses_spec lease r y : refuses lease r y = false <-> (BearsOn r y -> GuardPermits lease r y).
Proof.
  rewrite <- bears_on_spec. unfold refuses, guard_policy, GuardPermits. destruct (bears_on r y); [|easy].
  destruct (find _ _) as [p|] eqn:H; split; try easy.
  - apply find_some in H as [? ?%permits_spec]. eauto.
  - intros (p & Hp & Hpermits%permits_spec); trivial. now rewrite (find_none _ _ H p Hp) in Hpermits.
Qed.

Lemma decision_spec s r x p : decision s r = Some (x, p) <-> unguarded_decision s r = Some (x, p) /\
  forall y, In y (as_seen_by s r (guards s)) -> BearsOn (situate s r) y -> GuardPermits (lease_of (terms x) p) (situate s r) y.
Proof.
  split.
  - intros H. pose proof (guards_only_refuse _ _ _ H) as Hfirst. split; trivial. unfold decision in H. rewrite Hfirst in H.
    destruct (refusing_guard s r x p) eqn:Hnone; [easy|]. intros y Hy. apply refuses_spec, (find_none _ _ Hnone y Hy).
  - intros [Hfirst H]. unfold decision. rewrite Hfirst. destruct (refusing_guard s r x p) as [y|] eqn:Hy; trivial.
    apply find_some in Hy as [Hy Hrefuses]. now rewrite (proj2 (refuses_spec _ _ _) (H y Hy)) in Hrefuses.
Qed.

Lemma more_guards_grant_no_more s more r charged : incl (guards s) more ->
  decision (with_guards more s) r = Some charged -> decision s r = Some charged.
Proof.
  destruct charged as [x p]. rewrite !decision_spec. intros Hmore [? H]. split; trivial.
  intros y Hy. apply H. revert y Hy. now apply incl_map.
Qed.

Lemma more_guards_renew_no_more s more id x g : incl (guards s) more ->
  renews (with_guards more s) id x g = true -> renews s id x g = true.
Proof.
  unfold renews. change (situate (with_guards more s)) with (situate s). cbn [accounts guards with_guards].
  destruct (has_receipt id g), (renewal_reason _ _ _ _); trivial. cbn [andb].
  rewrite !negb_true_iff, <- !not_true_iff_false, !existsb_exists. intros ? H (y & ? & ?). eauto.
Qed.

Lemma fitted_well_formed lease a : well_formed a -> well_formed (fitted lease a).
Proof. intros [? ?]. split; simpl; [now destruct (policies a) | now rewrite map_map]. Qed.

Lemma fitted_written lease a s c : Written a s c -> (lease = None -> about_leases c = false) -> Written (fitted lease a) s c.
Proof.
  intros (p & ? & Hc) Hkept. exists (fit_policy lease p). split; [now apply in_map|].
  assert (Hfit : forall all, In c all -> In c (fit lease all)).
  { intros. destruct lease as [[]|]; [now right|]. apply filter_In. now rewrite Hkept. }
  apply in_or_app. apply in_app_or in Hc as [(? & [= <- ->] & ?)%in_map_iff|(? & [= <- ->] & ?)%in_map_iff];
    [left | right]; now apply (in_map (pair _)), Hfit.
Qed.

Lemma fitted_lease lease a p : In p (policies (fitted lease a)) -> lease_of (fitted lease a) p = lease.
Proof.
  destruct lease as [[]|]; trivial. intros (q & <- & Hq)%in_map_iff. unfold lease_of.
  destruct (flat_map _ _) as [|found rest] eqn:Hall; trivial.
  pose proof (in_eq found rest) as Hin. rewrite <- Hall in Hin. apply in_flat_map in Hin as ([s [[]|]] & Hc & Hin); try easy.
  now apply in_app_or in Hc as [(? & [= <- ->] & []%filter_In)%in_map_iff|(? & [= <- ->] & []%filter_In)%in_map_iff].
Qed.

Lemma fits_charge_guard lease r y s limit m : well_formed (terms y) -> Written (terms y) s (Is (Meter limit m)) ->
  Bounded limit s m (now r) (facts y) -> Bounded limit s m (now r) (facts (charge_guard lease r y)).
Proof.
  intros Hformed Hc IH. unfold charge_guard, charged_policy. destruct (bears_on r y); trivial.
  destruct (guard_policy lease r y) as [p|] eqn:Hp; trivial. apply find_some in Hp as [Hp Hpermits%permits_spec].
  assert ((lease = None -> about_leases (Is (Meter limit m)) = false) \/ lease = None /\ measures m = Seats) as [|[-> Hseats]]
    by (destruct lease, m as [[] ? ?]; auto; now left).
  - apply fits_charge; auto using fitted_well_formed, fitted_written.
  - intros asker ?. cbn [facts change_facts]. rewrite bucket_charge. unfold current, is_open. rewrite Hseats.
    cbn [lease_end new_grant]. rewrite fitted_lease, andb_false_r by assumption. auto.
Qed.

Lemma charge_guard_keeps lease r y : account_id (charge_guard lease r y) = account_id y /\ terms (charge_guard lease r y) = terms y.
Proof. unfold charge_guard. now destruct (charged_policy lease r y). Qed.

Section OneGuard.
  Variables (id : name) (s : scope) (limit : N) (m : meter).

  Definition Upheld (t : Z) (y : account) : Prop :=
    account_id y = id -> well_formed (terms y) /\ (Written (terms y) s (Is (Meter limit m)) -> Bounded limit s m t (facts y)).

  Lemma up_facts t t' change y : (forall e, Bounded limit s m t e -> Bounded limit s m t' (change e)) ->
    Upheld t y -> Upheld t' (change_facts change y).
  Proof. intros ? H [? ?]%H. split; simpl; auto. Qed.

  Lemma up_step now c : KeepsGuard id c ->
    Forall (Upheld (time now)) (guards now) -> Forall (Upheld (time (step now c))) (guards (step now c)).
  Proof.
    assert (Hmap : forall (P : account -> Prop) change l, (forall y, P y -> P (change y)) -> Forall P l -> Forall P (map change l))
      by (intros; now apply Forall_map, (Forall_impl _ H)).
    intros Hc. destruct c; cbn [step guards next_guards in_common time]; trivial.
    - apply Forall_impl. intros y. apply (up_facts _ _ (fun e => e)). intros e. apply fits_later. lia.
    - unfold issue. destruct (member _ _); trivial. intros. apply Forall_app. split; trivial. constructor; trivial.
      split; [now apply Hc | intros; apply fits_at_first].
    - apply Hmap. intros y. unfold amend_account. destruct (N.eqb_spec (account_id y) id0); trivial.
      destruct (_ && _); trivial. intros _ Hid. simpl in *. congruence.
    - apply Hmap. intros y. now destruct (_ =? _).
    - apply Hmap. intros y. destruct (_ =? _); trivial. apply up_facts, fits_evict.
    - destruct (decision now r) as [[x p]|]; trivial. intros H. apply Hmap.
      + intros y Hy. unfold Upheld. destruct (charge_guard_keeps (lease_of (terms x) p) (situate now r) y) as [-> ->].
        intros [? ?]%Hy. split; trivial. intros. apply (fits_charge_guard _ (situate now r)); auto.
      + revert H. apply Hmap. intros y. apply up_facts. intros e. now apply fits_move.
    - destruct (find _ _) as [[x g]|]; trivial. apply Hmap. intros y. apply up_facts. intros e. apply fits_move.
      now intros ? []%andb_true_iff.
    - apply Hmap. intros y. apply up_facts. intros e. now apply fits_move.
    - apply Hmap. intros y. apply up_facts, fits_refund.
  Qed.
End OneGuard.

Lemma no_guard_is_passed commands y s limit m r :
  Forall (KeepsGuard (account_id y)) commands -> In y (guards (run commands)) -> Written (terms y) s (Is (Meter limit m)) ->
  (measures m = Seats -> (time (run commands) <= now r)%Z) -> reading m (bucket (facts y) s m r) <= limit.
Proof.
  intros H Hy Hc. enough (Hall : Forall (Upheld (account_id y) s limit m (time (run commands))) (guards (run commands))).
  { rewrite Forall_forall in Hall. now apply (Hall y Hy). }
  assert (Hstart : Forall (Upheld (account_id y) s limit m (time start)) (guards start)) by constructor.
  clear Hy. unfold run. revert Hstart. generalize start. induction H; cbn [fold_left]; auto using up_step.
Qed.
