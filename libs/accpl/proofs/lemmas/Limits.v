(** No sequence of commands takes a pool past its limit. *)
From Accpl Require Export Combining.

Lemma distinct_keys {A} (key : A -> name) items x y :
  NoDup (map key items) -> In x items -> In y items -> key x = key y -> x = y.
Proof.
  induction items as [|z items IH]; simpl; [easy|]. inversion 1 as [|? ? Hfresh]; subst.
  intros [<-|] [<-|] Hkey; auto; destruct Hfresh; [rewrite Hkey | rewrite <- Hkey]; now apply in_map.
Qed.

Lemma within_limit_mono a scope e f c :
  (forall who, used f who scope <= used e who scope) -> WithinLimit a scope e c -> WithinLimit a scope f c.
Proof. intros H. destruct c as [[]|]; simpl; trivial; rewrite !total_used; apply N.le_trans, H. Qed.

Lemma within_limits_mono a e f :
  (forall who scope, used f who scope <= used e who scope) -> WithinLimits a e -> WithinLimits a f.
Proof. intros H [Hset Hown]. split; intros; apply within_limit_mono with e; auto. Qed.

Lemma within_limit_charge a scope e r p c :
  throughout a e r p scope c = true -> WithinLimit a scope (charge r (policy_id p) (Npos (quantity r)) e) c.
Proof.
  intros [_ Hlast%satisfied_spec]%andb_true_iff.
  destruct c as [[]|]; cbn [WithinLimit Satisfied Holds] in *; trivial;
    rewrite total_used, used_charge in *; destruct (_ && _); lia.
Qed.

(** Holds whatever went before, amendments too: the counts that a grant passes are not overdrawn by it. *)
Lemma grant_stays_within_its_counts l r x p : decide l r = Some (x, p) ->
  let e := charge r (policy_id p) (Npos (quantity r)) (facts x) in
  (forall c, In c (set_prerequisite (terms x)) -> WithinLimit (terms x) (set_scope (terms x)) e c) /\
  (forall c, In c (policy_prerequisite p) -> WithinLimit (terms x) (own_scope p) e c).
Proof.
  intros (? & ? & ? & ? & _ & _ & _ & (_ & _ & ? & ?)%permits_spec%permits_unfold & _)%charges_the_first.
  split; auto using within_limit_charge.
Qed.

Definition Sound (x : account) : Prop := well_formed (terms x) /\ WithinLimits (terms x) (facts x).
Definition Invariant (l : ledger) : Prop := NoDup (map account_id l) /\ forall x, In x l -> Sound x.

Lemma invariant_map change l :
  (forall x, account_id (change x) = account_id x) -> (forall x, In x l -> Sound x -> Sound (change x)) ->
  Invariant l -> Invariant (map change l).
Proof.
  intros Hid Hsound [Hids Hall]. split.
  - now rewrite map_map, (map_ext _ _ Hid).
  - intros ? (x & <- & ?)%in_map_iff. auto.
Qed.

Lemma invariant_update id change l :
  (forall x, account_id (change x) = account_id x) ->
  (forall x, In x l -> account_id x = id -> Sound x -> Sound (change x)) ->
  Invariant l -> Invariant (update id change l).
Proof. intros ? ?. apply invariant_map; intros x; destruct (N.eqb_spec (account_id x) id); auto. Qed.

Lemma invariant_issue l id a : well_formed a -> Invariant l -> Invariant (step l (Issue id a)).
Proof.
  intros Ha [Hids Hall]. simpl. destruct (member id _) eqn:Hfresh; [now split|]. split.
  - rewrite map_app. apply (NoDup_Add (Add_app id _ [])). rewrite app_nil_r. now apply member_false in Hfresh.
  - intros x [|[<-|[]]]%in_app_or; auto. split; trivial.
    assert (forall scope c, WithinLimit a scope no_facts c); [|now split].
    intros scope [[]|]; simpl; trivial; rewrite total_used; apply N.le_0_l.
Qed.

Lemma invariant_ask l r : Invariant l -> Invariant (step l (Ask r)).
Proof.
  intros Hl. simpl. destruct (decide l r) as [[x p]|] eqn:Hgrant; trivial.
  destruct (grant_stays_within_its_counts _ _ _ _ Hgrant) as [Hset Hown].
  assert (In x l /\ In p (policies (terms x))) as [Hx Hp].
  { apply charges_the_first in Hgrant as (? & ? & ? & ? & -> & -> & _). auto using in_elt. }
  apply invariant_update; trivial. intros y Hy Hid.
  rewrite (distinct_keys account_id l y x (proj1 Hl) Hy Hx Hid). intros [Hformed [_ Hbefore]].
  do 2 (split; trivial). intros q c Hq Hc. destruct (N.eq_dec (policy_id p) (policy_id q)) as [Hsame|Hother].
  - rewrite <- (distinct_keys policy_id _ p q (proj2 Hformed) Hp Hq Hsame) in *. now apply Hown.
  - apply within_limit_mono with (facts x); [|now apply Hbefore]. intros who. cbn [facts change_facts].
    rewrite used_charge. simpl member. apply N.eqb_neq in Hother as ->. now rewrite andb_false_r.
Qed.

Lemma sound_with_fewer_uses change x :
  (forall e who scope, used (change e) who scope <= used e who scope) -> Sound x -> Sound (change_facts change x).
Proof. intros H [? ?]. split; trivial. apply within_limits_mono with (facts x); [apply H | assumption]. Qed.

Lemma invariant_step l c : KeepsTerms c -> Invariant l -> Invariant (step l c).
Proof.
  destruct c; intros Hc; auto using invariant_issue, invariant_ask; try easy;
    (apply invariant_update || apply invariant_map); trivial; intros; apply sound_with_fewer_uses; trivial; intros;
    (apply sum_filter || apply N.le_refl).
Qed.

Lemma limits_are_never_passed commands x :
  Forall KeepsTerms commands -> In x (run commands) -> WithinLimits (terms x) (facts x).
Proof.
  intros H. enough (Hrun : Invariant (run commands)) by apply Hrun.
  assert (Hstart : Invariant []) by (split; [constructor | easy]).
  unfold run. revert Hstart. generalize (@nil account). induction H; simpl; auto using invariant_step.
Qed.

Lemma amending_never_refills old new e :
  (forall scope, total e (pool old) scope <= total e (pool (amend old new)) scope) /\
  (forall who, total e who (set_scope old) <= total e who (set_scope (amend old new))).
Proof.
  split; intros; rewrite !total_used; apply sum_le; intros u.
  - change (pool (amend old new)) with (subjects new ++ pool old). rewrite (member_app _ (subjects new)).
    destruct (member _ (pool old)), (member _ (subjects new)), (member _ scope); simpl; lia.
  - change (set_scope (amend old new)) with (map policy_id (policies new) ++ set_scope old).
    rewrite (member_app _ _ (set_scope old)).
    destruct (member _ who), (member _ (set_scope old)), (member _ (map _ _)); simpl; lia.
Qed.
