(** No sequence of commands takes a pool past its limit. *)
From Accpl Require Export Histories.

Lemma within_limit_mono a s e f c :
  (forall who, used f who (ids a s) <= used e who (ids a s)) -> WithinLimit a s e c -> WithinLimit a s f c.
Proof. intros H. destruct c as [[]|]; cbn [WithinLimit]; trivial; rewrite ?total_pooled, ?total_used; apply N.le_trans, H. Qed.

Lemma within_limit_charge a s e r p c :
  Permits a e r p -> In (s, c) (conditions a p) -> WithinLimit a s (charge a p r (Npos (quantity r)) e) c.
Proof.
  intros (_ & _ & H)%permits_unfold [_ Hlast%satisfied_spec]%H%andb_true_iff.
  destruct c as [[]|]; cbn [WithinLimit Satisfied Holds] in *; trivial;
    rewrite ?total_pooled, ?total_used, used_charge in *; destruct (_ && _); lia.
Qed.

Lemma grant_stays_within_its_counts l r x p s c : decide l r = Some (x, p) -> In (s, c) (conditions (terms x) p) ->
  WithinLimit (terms x) s (charge (terms x) p r (Npos (quantity r)) (facts x)) c.
Proof. intros (_ & _ & ?)%charged_permits. now apply within_limit_charge. Qed.

Lemma limits_are_never_passed commands x s c : Forall KeepsTerms commands -> Forall CarriesNothing commands ->
  In x (accounts (run commands)) -> Written (terms x) s c -> WithinLimit (terms x) s (facts x) c.
Proof.
  intros Hterms Hcarries H%(reached _ _ _ (Forall_and Hterms Hcarries)).
  induction H as [| | |a e r p Hp Hpermits Hbefore IH| | | | | |]; try easy; intros Hc; try exact (IHReached Hc).
  - destruct c as [[]|]; cbn [WithinLimit]; trivial; rewrite total_used; apply N.le_0_l.
  - apply reached_well_formed in Hbefore; [|easy].
    destruct (written_cases a p s c Hbefore Hp Hc) as [|(id & -> & Hother%N.eqb_neq)]; [now apply within_limit_charge|].
    apply within_limit_mono with e; auto. intros who. rewrite used_charge. simpl member. now rewrite Hother, andb_false_r.
  - apply within_limit_mono with e; auto. intros who. now eapply used_filter.
Qed.

Lemma amending_keeps_counts old new e s who :
  total e (pool old e) (ids old s) <= total e (pool (amend old new) e) (ids (amend old new) s) /\
  total e who (ids old s) <= total e who (ids (amend old new) s).
Proof.
  assert (Hids : forall id, member id (ids old s) = true -> member id (ids (amend old new) s) = true).
  { intros id. rewrite !member_spec. destruct s; trivial. intros. apply in_or_app. now right. }
  assert (Hpool : forall x, pooled old x = true -> pooled (amend old new) x = true).
  { intros x H. apply orb_true_iff. now right. }
  rewrite !total_pooled, !total_used. split; apply sum_le; intros u; specialize (Hids (used_policy u)).
  - specialize (Hpool (user u)). destruct (pooled old _), (member _ (ids old s)); rewrite ?Hids, ?Hpool by trivial; cbn [andb]; lia.
  - destruct (listed _ _), (member _ (ids old s)); rewrite ?Hids by trivial; cbn [andb]; lia.
Qed.

Lemma carried_uses_are_counted a e all t c who these : let u := carried_use c in
  includes (offered_to a) all t (user u) = true -> existsb (same_holder c) (carried e) = false ->
  In (user u) (pool a (carry_over t c e)) /\
  total (carry_over t c e) who these = total e who these + if member (user u) who && member (used_policy u) these then times u else 0.
Proof.
  intros u Hcovered Hfirst. split.
  { assert (In (user u) (map user (all_uses (carry_over t c e)))) by (apply in_map, in_or_app; right; now left).
    apply in_or_app. left. unfold includes in Hcovered. destruct (groups _), (anyone _); trivial.
    apply member_spec. simpl in Hcovered. now rewrite orb_false_r in Hcovered. }
  assert (Hkept : filter (fun d => negb (same_holder c d)) (carried e) = carried e).
  { induction (carried e); simpl in *; trivial. apply orb_false_iff in Hfirst as [-> ?]. simpl. f_equal. auto. }
  rewrite !total_used. unfold used, all_uses, listed. simpl. rewrite Hkept, !sum_app. simpl. fold u. lia.
Qed.
