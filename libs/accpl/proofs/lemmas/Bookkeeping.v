(** The uses that a ledger holds are exactly the grants that it gave and did not refund. *)
From Accpl Require Export Combining.

Definition Balanced (l : ledger) (grants : list (name * use)) : Prop :=
  (forall x, In x l -> uses (facts x) = charged_to (account_id x) grants) /\
  (forall id, ~ In id (map account_id l) -> charged_to id grants = []).

Lemma balanced_map change l grants grants' :
  (forall x, account_id (change x) = account_id x) ->
  (forall x, uses (facts x) = charged_to (account_id x) grants ->
    uses (facts (change x)) = charged_to (account_id x) grants') ->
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

Lemma balanced_ask l r grants : Balanced l grants -> Balanced (step l (Ask r)) (observe l (Ask r) grants).
Proof.
  simpl. destruct (decide l r) as [[x p]|] eqn:Hgrant; trivial.
  assert (Hx : In x l) by (apply charges_the_first in Hgrant as (? & ? & _ & _ & -> & _); apply in_elt).
  apply balanced_map; unfold charged_to; simpl.
  - intros y. now destruct (_ =? _).
  - intros y Hy. rewrite (N.eqb_sym (account_id x)). destruct (account_id y =? account_id x); simpl; now rewrite Hy.
  - intros id Hid. destruct (N.eqb_spec (account_id x) id) as [<-|]; trivial. destruct Hid. now apply in_map.
Qed.

Lemma balanced_step l c grants : Balanced l grants -> Balanced (step l c) (observe l c grants).
Proof.
  destruct c; auto using balanced_ask; simpl;
    try solve [apply balanced_map; trivial; intros y; now destruct (_ =? _)].
  - destruct (member id _) eqn:Hfresh; trivial. apply member_false in Hfresh. intros [Hall Hnone]. split.
    + intros x [|[<-|[]]]%in_app_or; auto. symmetry. now apply Hnone.
    + rewrite map_app. intros other Hother. apply Hnone. contradict Hother. apply in_or_app. now left.
  - pose proof (fun id => charged_to_filter id (fun u => negb (use_receipt u =? grant_receipt)) grants) as Hfilter.
    apply balanced_map; trivial; [intros x H | intros id _ H]; rewrite Hfilter; simpl; now rewrite H.
Qed.

Lemma facts_are_the_unrefunded_grants commands x :
  In x (run commands) -> uses (facts x) = charged_to (account_id x) (unrefunded_grants commands).
Proof.
  enough (Hrun : Balanced (run commands) (unrefunded_grants commands)) by apply Hrun.
  assert (Hstart : Balanced [] []) by easy.
  unfold run, unrefunded_grants. revert Hstart. generalize (@nil account), (@nil (name * use)).
  induction commands; simpl; auto using balanced_step.
Qed.
