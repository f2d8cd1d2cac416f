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

Lemma in_wider_scope place p a id :
  id <> policy_id p \/ In id (set_scope a) -> member id (set_scope (add_policy place p a)) = member id (set_scope a).
Proof.
  intros H. apply eq_true_iff_eq. rewrite !member_spec. unfold set_scope in *. simpl.
  rewrite map_app, <- app_assoc. simpl. rewrite in_middle, app_assoc, <- map_app, firstn_skipn. tauto.
Qed.

(** A scope matters only through the ids that the facts mention. *)
Lemma satisfied_scope a scope scope' e r c :
  (forall u, In u (uses e) -> member (used_policy u) scope' = member (used_policy u) scope) ->
  (forall k, In k (clocks e) -> member (clock_policy k) scope' = member (clock_policy k) scope) ->
  satisfied a scope' e r c = satisfied a scope e r c.
Proof.
  intros Huses Hclocks.
  assert (H : forall kind, judge a scope' e r kind = judge a scope e r kind).
  { intros []; simpl; trivial; f_equal.
    1, 2: f_equal; apply sum_ext; intros; now rewrite Huses.
    induction (clocks e); simpl in *; [|rewrite Hclocks, IHl]; auto. }
  unfold satisfied. destruct c; simpl; now rewrite H.
Qed.

Lemma permits_add_policy place p a e r q :
  Unused p e -> In q (policies a) -> Permits a e r q -> Permits (add_policy place p a) e r q.
Proof.
  rewrite <- !permits_spec, !permits_unfold. intros [Huses Hclocks] Hq (? & ? & Hset & ?).
  do 2 (split; [assumption|]). split; [|assumption]. intros c Hc. rewrite <- (Hset c Hc).
  assert (In (policy_id q) (set_scope a)) by (apply in_or_app; auto using in_map).
  unfold throughout. f_equal; apply (satisfied_scope a); intros fact Hfact; apply in_wider_scope; auto; simpl in Hfact.
  - destruct Hfact as [<-|]; auto.
  - destruct (_ || _); [|destruct Hfact as [<-|]]; auto.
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
