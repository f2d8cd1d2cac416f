(** The uses and entries that a ledger holds are exactly the grants that it gave and did not refund. *)
From Accpl Require Export Guarding.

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

Lemma charged_to_app id these those : charged_to id (these ++ those) = charged_to id these ++ charged_to id those.
Proof. unfold charged_to. now rewrite filter_app, map_app. Qed.

Lemma charged_to_change id other change grants :
  charged_to other (map (fun grant => if fst grant =? id then (id, change (snd grant)) else grant) grants) =
  if other =? id then map change (charged_to other grants) else charged_to other grants.
Proof.
  unfold charged_to. induction grants as [|[charged n] grants IH]; simpl; [now destruct (_ =? _)|].
  destruct (N.eqb_spec charged id) as [->|]; simpl; [destruct (N.eqb_spec id other) | destruct (N.eqb_spec charged other)];
    simpl; rewrite IH; destruct (N.eqb_spec other id); congruence.
Qed.

Lemma tallies_move picked ending e given : Tallies e given -> Tallies (move_ends picked ending e) given.
Proof. intros [? <-]. split; trivial. simpl. rewrite map_map. apply map_ext. intros n. now destruct (picked _). Qed.

Lemma balanced_ask s r grants : Balanced (accounts s) grants -> Balanced (next_accounts s (Ask r)) (observe s (Ask r) grants).
Proof.
  simpl. destruct (decision s r) as [[x p]|] eqn:Hgrant; trivial.
  apply guards_only_refuse, charged_permits in Hgrant as [Hx _]. intros Hbefore.
  assert (Hseen : Balanced (as_seen_by s r (accounts s)) grants)
    by (revert Hbefore; apply balanced_map; trivial; intros y; apply tallies_move).
  revert Hseen. apply balanced_map; unfold charged_to; simpl.
  - intros y. now destruct (_ =? _).
  - intros y [Huses Hentries]. rewrite (N.eqb_sym (account_id x)).
    destruct (account_id y =? account_id x); split; simpl; now rewrite ?Huses, ?Hentries.
  - intros id Hid. destruct (N.eqb_spec (account_id x) id) as [<-|]; trivial. destruct Hid. now apply in_map.
Qed.

Lemma balanced_common s c l grants : (forall r, c <> Ask r) -> Balanced l grants -> Balanced (in_common s c l) (observe s c grants).
Proof.
  intros Hc. destruct c; try (now destruct (Hc r)); simpl; trivial.
  - apply balanced_map; trivial; intros x; now destruct (_ =? _).
  - apply balanced_map; [intros x; now destruct (_ =? _) | intros x [Huses Hentries] | intros other _ H]; rewrite charged_to_change.
    + destruct (_ =? id); [|easy]. split; simpl; [now rewrite map_map | now rewrite <- Hentries, !map_map].
    + rewrite H. now destruct (_ =? _).
  - apply balanced_map; trivial. intros x. apply tallies_move.
  - pose proof (fun id => charged_to_filter id (fun n => negb (receipt (asked (grant_of n)) =? grant_receipt)) grants) as Hfilter.
    apply balanced_map; trivial; [intros x [Huses Hentries] | intros id _ H]; rewrite Hfilter; [split | now rewrite H]; simpl.
    + now rewrite Huses, filter_map_swap.
    + now rewrite <- Hentries, filter_map_swap.
Qed.

Lemma balanced_issue s id a l grants : incl l (accounts s ++ guards s) -> Balanced l grants -> Balanced (issue s id a l) grants.
Proof.
  intros Hl. destruct (issue_cases s id a l Hl) as [->|[Hfresh ->]]; trivial. intros [Hall Hnone]. split.
  - intros x [|[<-|[]]]%in_app_or; auto. now rewrite Hnone.
  - rewrite map_app. intros other Hother. apply Hnone. contradict Hother. apply in_or_app. now left.
Qed.

Ltac untouched := apply balanced_map; trivial; intros ?; unfold amend_account, if_covered;
  repeat match goal with |- context [if ?test then _ else _] => destruct test end; trivial; apply tallies_move.

Lemma balanced_step s c grants : Balanced (accounts s) grants -> Balanced (accounts (step s c)) (observe s c grants).
Proof.
  destruct c; cbn [step accounts]; try apply balanced_ask; cbn [next_accounts]; try (now apply balanced_common);
    try solve [untouched]. apply balanced_issue; auto with datatypes.
Qed.

Lemma facts_are_the_unrefunded_grants commands x :
  In x (accounts (run commands)) -> Tallies (facts x) (charged_to (account_id x) (unrefunded_grants commands)).
Proof.
  enough (Hrun : Balanced (accounts (run commands)) (unrefunded_grants commands)) by apply Hrun.
  assert (Hstart : Balanced (accounts start) []) by easy.
  unfold run, unrefunded_grants. revert Hstart. generalize start, (@nil (name * entry)).
  induction commands; cbn [fold_left]; auto using balanced_step.
Qed.

Lemma charged_to_each (new : account -> list (name * entry)) l id : NoDup (map account_id l) ->
  (forall y, charged_to id (new y) <> [] -> account_id y = id) ->
  (~ In id (map account_id l) -> charged_to id (flat_map new l) = []) /\
  forall y, In y l -> account_id y = id -> charged_to id (flat_map new l) = charged_to id (new y).
Proof.
  intros Hids Hown. induction l as [|x l IH]; [easy|]. inversion_clear Hids as [|? ? Hfresh Hrest]. destruct (IH Hrest) as [Hnone Hone].
  assert (Hother : account_id x <> id -> charged_to id (new x) = []).
  { intros H. specialize (Hown x). destruct (charged_to id (new x)); trivial. now destruct H; apply Hown. }
  simpl. rewrite charged_to_app. split.
  - intros H. rewrite Hother, Hnone; auto.
  - intros y [->|Hy] <-; [now rewrite Hnone, app_nil_r|]. rewrite Hother; [now apply Hone|]. intros H. rewrite H in Hfresh. auto using in_map.
Qed.

Lemma guards_balanced_ask s r grants : NoDup (map account_id (guards s)) ->
  Balanced (guards s) grants -> Balanced (next_guards s (Ask r)) (observe_guards s (Ask r) grants).
Proof.
  intros Hids Hbefore. cbn [next_guards observe_guards]. destruct (decision s r) as [[x p]|]; trivial.
  assert (Hseen : Balanced (as_seen_by s r (guards s)) grants) by (revert Hbefore; untouched).
  match goal with |- context [flat_map ?each ?l] => set (new := each); pose proof (fun id => charged_to_each new l id) as Heach end.
  assert (Hown : forall id y, charged_to id (new y) <> [] -> account_id y = id).
  { intros id y. unfold new, charged_to. destruct (charged_policy _ _ y); simpl; now destruct (N.eqb_spec (account_id y) id). }
  unfold as_seen_by in Heach at 1. rewrite map_map in Heach. specialize (fun id => Heach id Hids (Hown id)) as H.
  destruct Hseen as [Hall Hnone]. split.
  - intros ? (y & <- & Hy)%in_map_iff. rewrite (proj1 (charge_guard_keeps _ _ y)), charged_to_app, (proj2 (H _) y) by trivial.
    destruct (Hall y Hy) as [Huses Hentries]. unfold new, charge_guard. destruct (charged_policy _ _ y); [|easy].
    unfold charged_to at 1. simpl. rewrite N.eqb_refl. split; simpl; now rewrite ?Huses, ?Hentries.
  - rewrite map_map, (map_ext _ account_id) by (intros; apply charge_guard_keeps).
    intros id Hid. now rewrite charged_to_app, (proj1 (H id)), Hnone.
Qed.

Lemma guard_ids_step s c : NoDup (map account_id (guards s)) -> NoDup (map account_id (guards (step s c))).
Proof.
  assert (Hmap : forall change l, (forall y, account_id (change y) = account_id y) ->
    NoDup (map account_id l) -> NoDup (map account_id (map change l))) by (intros ? ? H; now rewrite map_map, (map_ext _ _ H)).
  intros H. destruct c; simpl; trivial; try destruct (decision s r) as [[]|]; try destruct (find _ _) as [[]|]; trivial;
    [apply issue_keeps_ids; auto with datatypes|..]; repeat apply Hmap; trivial; intros y; try apply charge_guard_keeps;
    unfold amend_account; now repeat match goal with |- context [if ?test then _ else _] => destruct test end.
Qed.

Lemma guards_balanced_step s c grants : NoDup (map account_id (guards s)) ->
  Balanced (guards s) grants -> Balanced (guards (step s c)) (observe_guards s c grants).
Proof.
  intros Hids. destruct c; cbn [step guards]; try (now apply guards_balanced_ask); cbn [next_guards observe_guards];
    try (now apply balanced_common); [apply balanced_issue; auto with datatypes | untouched |].
  destruct (find _ _) as [[]|]; trivial. untouched.
Qed.

Lemma guards_hold_their_grants commands y : In y (guards (run commands)) ->
  map (ending_at None) (entries (facts y)) = charged_to (account_id y) (guarded_grants commands).
Proof.
  enough (Hrun : Balanced (guards (run commands)) (guarded_grants commands)) by apply Hrun.
  assert (Hstart : Balanced (guards start) []) by easy. assert (Hids : NoDup (map account_id (guards start))) by constructor.
  unfold run, guarded_grants. revert Hstart Hids. generalize start, (@nil (name * entry)).
  induction commands; cbn [fold_left]; auto using guards_balanced_step, guard_ids_step.
Qed.
