(** The evaluator agrees with the meaning, and what follows for one agreement. *)
From Accpl Require Export Counting.

Lemma has_keys_spec r keys : has_keys r keys = true <-> HasKeys r keys.
Proof.
  unfold has_keys, HasKeys. rewrite forallb_forall. setoid_rewrite negb_true_iff.
  setoid_rewrite <- not_true_iff_false. now setoid_rewrite same_spec.
Qed.

Lemma same_values_spec one other keys : forallb (fun k => same values_eq (value_of k one) (value_of k other)) keys = true <->
  forall k, In k keys -> value_of k one = value_of k other.
Proof. rewrite forallb_forall. now setoid_rewrite same_spec. Qed.

Lemma has_room_spec limit m r b : has_room limit m r b = true <->
  reading m b < limit \/ exists k, measures m = Values k /\ In (value_of k r) (values_in k b).
Proof.
  unfold has_room. rewrite orb_true_iff, N.ltb_lt. apply or_iff_compat_l.
  destruct (measures m); rewrite ?existsb_same; split; eauto; try easy; intros (? & [=] & ?); now subst.
Qed.

Lemma in_force_spec r on who : in_force (memberships r) (now r) on who = true <-> InForce r on who.
Proof.
  unfold in_force, InForce. rewrite existsb_exists.
  split; intros (m & ? & H); exists m; (split; [assumption|]); revert H;
    rewrite !andb_true_iff, same_spec, N.eqb_eq; destruct (since m); rewrite ?Z.leb_le; intuition (auto || congruence).
Qed.

Lemma judge_true a s e r c : judge a s e r c = Some true <-> Holds a s e r c.
Proof.
  assert (Hsome : forall b, Some b = Some true <-> b = true) by (split; congruence).
  destruct c; cbn [judge Holds]; rewrite ?Hsome, ?total_pooled, ?total_used, ?member_spec, ?N.ltb_lt, ?N.leb_le, ?Z.ltb_lt, ?Z.leb_le;
    try reflexivity.
  - rewrite forallb_forall. setoid_rewrite implb_true_iff. setoid_rewrite member_spec.
    now setoid_rewrite Z.ltb_lt.
  - rewrite existsb_exists. split.
    + intros ([] & ? & [<-%N.eqb_eq <-%N.eqb_eq]%andb_true_iff). assumption.
    + eexists. split; [eassumption|]. simpl. now rewrite !N.eqb_refl.
  - destruct (lookup _ r) as [[]|]; rewrite ?Hsome, ?member_spec; split; eauto; try easy;
      intros (? & [=] & ?); now subst.
  - destruct (lookup _ r) as [[]|]; rewrite ?Hsome, ?Z.leb_le; split; eauto; try easy;
      intros (? & [=] & ?); now subst.
  - destruct (lookup _ r) as [[]|]; rewrite ?Hsome, ?Z.leb_le; split; eauto; try easy;
      intros (? & [=] & ?); now subst.
  - rewrite <- has_keys_spec, <- has_room_spec. destruct (has_keys r _); intuition congruence.
  - easy.
  - rewrite <- has_keys_spec. destruct (has_keys r _); [|easy]. rewrite Hsome, existsb_exists. unfold lends.
    split; [intros (g & ? & H); split; trivial | intros (_ & g & ? & H)]; exists g; (split; [assumption|]); revert H;
      rewrite !andb_true_iff, !N.eqb_eq, same_values_spec; tauto.
  - apply in_force_spec.
  - destruct (lookup _ r) as [[]|]; rewrite ?Hsome, ?in_force_spec; split; eauto; try easy;
      intros (? & [=] & ?); now subst.
Qed.

Lemma judge_known a s e r c : judge a s e r c <> None <-> Known r c.
Proof.
  destruct c; simpl; try easy; try (rewrite <- has_keys_spec; now destruct (has_keys r _));
    destruct (lookup _ r) as [[]|]; split; eauto; try easy; now intros [].
Qed.

Lemma judge_false a s e r c : judge a s e r c = Some false <-> Fails a s e r c.
Proof.
  unfold Fails. rewrite <- judge_true, <- (judge_known a s e).
  destruct (judge a s e r c) as [[]|]; intuition congruence.
Qed.

Lemma satisfied_spec a s e r c : satisfied a s e r c = true <-> Satisfied a s e r c.
Proof.
  unfold satisfied. destruct c; simpl; rewrite <- ?judge_true, <- ?judge_false; now destruct (judge _ _ _ _ _) as [[]|].
Qed.

Lemma known_false_spec a s e r c : known_false a s e r c = true <-> KnownFalse a s e r c.
Proof.
  unfold known_false. destruct c; simpl; rewrite <- ?judge_true, <- ?judge_false; now destruct (judge _ _ _ _ _) as [[]|].
Qed.

Lemma throughout_spec a e r p s c :
  throughout a e r p s c = true <-> forall n, n < Npos (quantity r) -> Satisfied a s (after a p r n e) r c.
Proof.
  unfold throughout. rewrite andb_true_iff. setoid_rewrite <- satisfied_spec. split.
  - intros [First Last] n Hn. rewrite (satisfied_alike _ _ _ _ _ _ (after_alike a p r n e)).
    eapply satisfied_between; [|exact First|exact Last]. lia.
  - intros H. split; [apply (H 0); lia|].
    rewrite <- (satisfied_alike _ _ _ _ _ _ (after_alike a p r _ e)). apply H. lia.
Qed.

Lemma covers_subject_spec a r : covers_subject a r = true <-> CoversSubject a r.
Proof.
  unfold covers_subject, includes, CoversSubject. rewrite !orb_true_iff, member_spec, existsb_exists.
  setoid_rewrite in_force_spec. tauto.
Qed.

Lemma matches_spec a r p : matches a r p = true <-> Matches a r p.
Proof.
  unfold matches, covers_asset, Matches, CoversAsset. destruct (about a); rewrite andb_true_iff, ?in_force_spec, !N.eqb_eq; tauto.
Qed.

Lemma every_constraint_spec a p test :
  every_constraint a p test = true <-> forall s c, In (s, c) (conditions a p) -> test s c = true.
Proof. unfold every_constraint. rewrite forallb_forall. split; [intros H s c; apply (H (s, c)) | intros H []; apply H]. Qed.

Lemma permits_unfold a e r p : Permits a e r p <->
  Matches a r p /\ CoversSubject a r /\ forall s c, In (s, c) (conditions a p) -> throughout a e r p s c = true.
Proof. setoid_rewrite throughout_spec. unfold Permits. intuition. Qed.

Lemma permits_spec a e r p : permits a e r p = true <-> Permits a e r p.
Proof.
  unfold permits, covers. rewrite permits_unfold, !andb_true_iff, every_constraint_spec, matches_spec, covers_subject_spec.
  tauto.
Qed.

Lemma forbids_spec a e r p : forbids a e r p = true <-> Forbids a e r p.
Proof.
  unfold forbids, exclusivity_stands, Forbids, ExclusivityStands.
  rewrite !andb_true_iff, forallb_forall, matches_spec, negb_true_iff, <- not_true_iff_false, covers_subject_spec.
  setoid_rewrite implb_true_iff. setoid_rewrite negb_true_iff. setoid_rewrite <- not_true_iff_false.
  setoid_rewrite known_false_spec. tauto.
Qed.

Lemma permits_excludes_forbids a e r p q : Permits a e r p -> Forbids a e r q -> False.
Proof. intros (_ & ? & _) (_ & ? & _). contradiction. Qed.

Lemma result_spec a e r p x : result a e r p = x <-> Result a e r p x.
Proof.
  pose proof (permits_spec a e r p). pose proof (forbids_spec a e r p). pose proof (permits_excludes_forbids a e r p p).
  unfold result. destruct (permits a e r p), (forbids a e r p);
    (split; [intros <-; constructor | intros []]); intuition congruence.
Qed.

Lemma among_spec x answers : among x answers = true <-> In x answers.
Proof.
  unfold among. rewrite existsb_exists. split.
  - intros (y & ? & ?). now destruct x, y.
  - exists x. now destruct x.
Qed.

Lemma results_spec a e r x : In x (results a e r) <-> SomeResult a e r x.
Proof. unfold results, SomeResult. rewrite in_map_iff. setoid_rewrite result_spec. split; intros (? & ? & ?); eauto. Qed.

Lemma evaluate_spec a e r x : evaluate a e r = x <-> Answer a e r x.
Proof.
  pose proof (among_spec Permitted (results a e r)) as Hp. pose proof (among_spec NotPermitted (results a e r)) as Hn.
  rewrite results_spec in Hp, Hn. unfold evaluate. destruct (among Permitted _), (among NotPermitted _);
    (split; [intros <-; constructor | intros []]); intuition congruence.
Qed.

Lemma evaluate_permitted a e r : evaluate a e r = Permitted <-> exists p, In p (policies a) /\ Permits a e r p.
Proof.
  rewrite evaluate_spec. split.
  - inversion 1 as [(p & ? & Hp)| |]. inversion Hp. eauto.
  - intros (p & ? & ?). constructor. exists p. auto using Result.
Qed.

Lemma evaluate_not_permitted a e r : evaluate a e r = NotPermitted <-> exists p, In p (policies a) /\ Forbids a e r p.
Proof.
  rewrite evaluate_spec. split.
  - inversion 1 as [|_ (p & ? & Hp)|]. inversion Hp. eauto.
  - intros (p & ? & ?). constructor; [|exists p; auto using Result].
    intros (q & _ & Hq). inversion Hq. eauto using permits_excludes_forbids.
Qed.

Lemma answer_total a e r : exists x, Answer a e r x.
Proof. eexists. now apply evaluate_spec. Qed.

Lemma answer_deterministic a e r x y : Answer a e r x -> Answer a e r y -> x = y.
Proof. rewrite <- !evaluate_spec. congruence. Qed.

Lemma three_answers a e r : Answer a e r Permitted \/ Answer a e r NotPermitted \/ Answer a e r Unregulated.
Proof. destruct (answer_total a e r) as [[] ?]; auto. Qed.

Lemma never_both a e r : ~ (In Permitted (results a e r) /\ In NotPermitted (results a e r)).
Proof.
  rewrite !results_spec. intros [(p & _ & Hp) (q & _ & Hq)]. inversion Hp. inversion Hq.
  eauto using permits_excludes_forbids.
Qed.

Lemma otherwise_unregulated a e r : well_formed a ->
  ~ In Permitted (results a e r) -> ~ In NotPermitted (results a e r) -> In Unregulated (results a e r).
Proof.
  intros [Nonempty _]. unfold results. destruct (policies a) as [|p]; [easy|]. simpl. destruct (result a e r p); tauto.
Qed.

Lemma result_permitted a e r p : result a e r p = Permitted <-> Permits a e r p.
Proof. rewrite result_spec. split; [now inversion 1 | now constructor]. Qed.

Lemma quantity_is_single_uses a e r p :
  result a e r p = Permitted <->
  forall n, n < Npos (quantity r) -> result a (after a p r n e) (with_quantity 1 r) p = Permitted.
Proof.
  setoid_rewrite result_permitted. split.
  - intros (? & ? & H) n Hn. do 2 (split; [assumption|]). simpl. intros m s c Hm. replace m with 0 by lia. exact (H n s c Hn).
  - intros H. destruct (H 0) as (? & ? & _); [lia|]. do 2 (split; [assumption|]).
    intros n s c Hn Hc. destruct (H n Hn) as (_ & _ & Hsingle). exact (Hsingle 0 s c eq_refl Hc).
Qed.
