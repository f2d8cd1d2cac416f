(** When adding an agreement or a policy keeps a grant. *)
From Accpl Require Export Combining.

Lemma in_middle {A} (x y : A) before rest : In y (before ++ x :: rest) <-> y = x \/ In y (before ++ rest).
Proof. rewrite !in_app_iff. simpl. intuition. Qed.

Lemma adding_an_inclusive_agreement_keeps_grants older x younger r :
  exclusive (terms x) = false -> Granted (older ++ younger) r -> Granted (older ++ x :: younger) r.
Proof.
  rewrite !granted_spec. setoid_rewrite in_middle. intros Hinclusive [(y & ? & ?) Hfree]. split; [eauto|].
  intros z [->|]; [|auto]. intros (_ & p & _ & _ & _ & Hexclusive & _). congruence.
Qed.

Lemma in_add_policy place p a q : In q (policies (add_policy place p a)) <-> q = p \/ In q (policies a).
Proof. simpl. now rewrite in_middle, firstn_skipn. Qed.

Lemma in_wider_scope place p a s id :
  id <> policy_id p \/ In id (ids a OfSet) -> member id (ids (add_policy place p a) s) = member id (ids a s).
Proof.
  intros H. destruct s; trivial. apply eq_true_iff_eq. rewrite !member_spec. simpl in *.
  rewrite map_app, <- app_assoc. simpl. rewrite in_middle, app_assoc, <- map_app, firstn_skipn. tauto.
Qed.

(** A new policy matters only to the facts that mention its id. *)
Lemma satisfied_add_policy place p a s e r c :
  (forall u, In u (all_uses e) -> used_policy u <> policy_id p \/ In (used_policy u) (ids a OfSet)) ->
  (forall k, In k (clocks e) -> clock_policy k <> policy_id p \/ In (clock_policy k) (ids a OfSet)) ->
  satisfied (add_policy place p a) s e r c = satisfied a s e r c.
Proof.
  intros Huses Hclocks.
  assert (H : forall kind, judge (add_policy place p a) s e r kind = judge a s e r kind).
  { intros []; cbn [judge]; trivial; f_equal.
    1, 2: f_equal; apply sum_ext; intros; rewrite in_wider_scope; auto.
    apply forallb_ext_in. intros. rewrite in_wider_scope; auto. }
  unfold satisfied. destruct c; cbn [verdict]; now rewrite H.
Qed.

Lemma permits_add_policy place p a e r q :
  Unused p e -> In q (policies a) -> Permits a e r q -> Permits (add_policy place p a) e r q.
Proof.
  rewrite !permits_unfold. intros [Huses Hclocks] Hq (? & ? & Hall).
  do 2 (split; [assumption|]). intros s c Hc. rewrite <- (Hall s c Hc).
  assert (In (policy_id q) (ids a OfSet)) by (apply in_or_app; auto using in_map).
  unfold throughout. change (charge (add_policy place p a)) with (charge a).
  f_equal; apply satisfied_add_policy; auto; destruct (N.pred _); auto; intros fact Hfact; simpl in Hfact.
  - destruct Hfact as [<-|]; auto.
  - destruct (existsb _ _); [|destruct Hfact as [<-|]]; auto.
Qed.

Lemma adding_a_policy_keeps_permitted place p a e r :
  Unused p e -> evaluate a e r = Permitted -> evaluate (add_policy place p a) e r = Permitted.
Proof.
  rewrite !evaluate_permitted. intros ? (q & ? & ?). exists q. rewrite in_add_policy. auto using permits_add_policy.
Qed.

Lemma stands_add_policy place p a e r : ExclusivityStands (add_policy place p a) e r -> ExclusivityStands a e r.
Proof.
  intros [? H]. split; trivial. intros c Hc Hbounds. specialize (H c Hc Hbounds). now destruct c as [[]|[]].
Qed.

Lemma adding_a_policy_keeps_grants older x younger place p r :
  Unused p (facts x) -> ~ Forbids (terms x) (facts x) r p ->
  Granted (older ++ x :: younger) r -> Granted (older ++ with_terms (add_policy place p (terms x)) x :: younger) r.
Proof.
  rewrite !granted_spec. setoid_rewrite in_middle. intros Hunused Hallowed [(y & Hy & Hoffers) Hfree]. split.
  - destruct Hy as [->|]; [|eauto]. eexists. split; [now left|].
    destruct Hoffers as (? & q & ? & ?). split; trivial. exists q. cbn [terms facts with_terms].
    rewrite in_add_policy. auto using permits_add_policy.
  - intros z [->|]; [|auto]. intros (? & q & [->|]%in_add_policy & ? & ? & ?%stands_add_policy).
    + now apply Hallowed.
    + apply (Hfree x); auto. split; trivial. now exists q.
Qed.
