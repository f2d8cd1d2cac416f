(** The uses and entries that a ledger holds are exactly the grants that it gave and did not refund. *)
From Accpl Require Export Combining.

Definition Tallies (e : environment) (given : list entry) : Prop :=
  uses e = map use_of given /\ map (ending_at None) (entries e) = given.

Definition Balanced (l : ledger) (grants : list (name * entry)) : Prop :=
  (forall x, In x l -> Tallies (facts x) (charged_to (account_id x) grants)) /\
  (forall id, ~ In id (map account_id l) -> charged_to id grants = []).

Lemma balanced_map change l grants grants' :
  (forall x, account_id (change x) = account_id x) ->
  (forall x, Tallies (facts x) (charged_to (account_id x) grants) ->
    Tallies (facts (change x)) (charged_to (account_id x) grants')) ->
  (forall id, ~ In id (map account_id l) -> charged_to id grants = [] -> charged_to id grants' = []) ->
  Balanced l grants -> Balanced (map change l) grants'.
Proof.
  intros Hid Hchange Hunknown [Hall Hnone]. split.
  - intros ? (x & <- & ?)%in_map_iff. rewrite Hid. auto.
  - rewrite map_map, (map_ext _ _ Hid). auto.
Qed.

Lemma charged_to_filter id keep grants :
  charged_to id (filter (fun grant => keep (snd grant)) grants) = filter keep (charged_to id grants).
Proof.
  unfold charged_to. induction grants as [|[charged u] grants IH]; simpl; trivial.
  destruct (keep u) eqn:Hkeep; simpl; destruct (charged =? id); simpl; now rewrite ?Hkeep, IH.
Qed.

Lemma tallies_move picked ending e given : Tallies e given -> Tallies (move_ends picked ending e) given.
Proof. intros [? <-]. split; trivial. simpl. rewrite map_map. apply map_ext. intros n. now destruct (picked _). Qed.

Lemma balanced_ask s r grants : Balanced (accounts s) grants -> Balanced (next_accounts s (Ask r)) (observe s (Ask r) grants).
Proof.
  simpl. destruct (decision s r) as [[x p]|] eqn:Hgrant; trivial. apply charged_permits in Hgrant as [Hx _]. intros Hbefore.
  assert (Hseen : Balanced (as_seen_by s r) grants) by (revert Hbefore; apply balanced_map; trivial; intros y; apply tallies_move).
  revert Hseen. apply balanced_map; unfold charged_to; simpl.
  - intros y. now destruct (_ =? _).
  - intros y [Huses Hentries]. rewrite (N.eqb_sym (account_id x)).
    destruct (account_id y =? account_id x); split; simpl; now rewrite ?Huses, ?Hentries.
  - intros id Hid. destruct (N.eqb_spec (account_id x) id) as [<-|]; trivial. destruct Hid. now apply in_map.
Qed.

Lemma balanced_step s c grants : Balanced (accounts s) grants -> Balanced (accounts (step s c)) (observe s c grants).
Proof.
  destruct c; try apply balanced_ask; simpl; trivial;
    try solve [apply balanced_map; trivial; intros y; unfold if_covered;
      repeat match goal with |- context [if ?test then _ else _] => destruct test end; trivial; apply tallies_move].
  - destruct (member id _) eqn:Hfresh; trivial. apply member_false in Hfresh. intros [Hall Hnone]. split.
    + intros x [|[<-|[]]]%in_app_or; auto. now rewrite Hnone.
    + rewrite map_app. intros other Hother. apply Hnone. contradict Hother. apply in_or_app. now left.
  - pose proof (fun id => charged_to_filter id (fun n => negb (receipt (asked (grant_of n)) =? grant_receipt)) grants) as Hfilter.
    apply balanced_map; trivial; [intros x [Huses Hentries] | intros id _ H]; rewrite Hfilter; [split | now rewrite H]; simpl.
    + now rewrite Huses, filter_map_swap.
    + now rewrite <- Hentries, filter_map_swap.
Qed.

Lemma facts_are_the_unrefunded_grants commands x :
  In x (accounts (run commands)) -> Tallies (facts x) (charged_to (account_id x) (unrefunded_grants commands)).
Proof.
  enough (Hrun : Balanced (accounts (run commands)) (unrefunded_grants commands)) by apply Hrun.
  assert (Hstart : Balanced (accounts start) []) by easy.
  unfold run, unrefunded_grants. revert Hstart. generalize start, (@nil (name * entry)).
  induction commands; cbn [fold_left]; auto using balanced_step.
Qed.
