(** A seat in a guard lasts just as long as the lease that took it. *)
From Accpl Require Export Guarding.

Definition Every (P : name -> grant -> Prop) (l : ledger) : Prop :=
  forall x n, In x l -> In n (entries (facts x)) -> P (account_id x) (grant_of n).

Lemma every_map (P Q : name -> grant -> Prop) change l : Every P l ->
  (forall x, In x l -> (forall n, In n (entries (facts x)) -> P (account_id x) (grant_of n)) ->
    forall n, In n (entries (facts (change x))) -> Q (account_id (change x)) (grant_of n)) ->
  Every Q (map change l).
Proof. intros Hl H ? n (x & <- & Hx)%in_map_iff. apply H; auto. Qed.

Lemma every_issue P s id a l : Every P l -> Every P (issue s id a l).
Proof. unfold issue. destruct (member _ _); trivial. intros H x n [|[<-|[]]]%in_app_or; [auto | easy]. Qed.

(** What is on record for each receipt: its request, its lease's end, and the agreement and policy charged. *)
Record register := { request_of : name -> request; end_of : name -> option bound; owner_of : name -> name * name }.

Definition Copy (given : list name) (known : register) (_ : name) (g : grant) : Prop :=
  let id := receipt (asked g) in In id given /\ request_of known id = asked g /\ end_of known id = lease_end g.

Definition Original given known (id : name) (g : grant) : Prop :=
  Copy given known id g /\ owner_of known (receipt (asked g)) = (id, under g).

Definition InStep given (deals guarding : ledger) : Prop :=
  exists known, Every (Original given known) deals /\ Every (Copy given known) guarding.

Lemma in_step_release given picked deals guarding : (forall g, picked (Build_grant (asked g) 0 [] (lease_end g)) = picked g) ->
  InStep given deals guarding -> InStep given (map (change_facts (release picked)) deals) (map (change_facts (release picked)) guarding).
Proof.
  intros Hpicked ([req ending owner] & Hdeals & Hguards).
  exists (Build_register req (fun id => if picked (Build_grant (req id) 0 [] (ending id)) then None else ending id) owner).
  split; (eapply every_map; [eassumption|]); intros x _ H ? (n & <- & Hn%H)%in_map_iff; specialize (Hpicked (grant_of n));
    unfold Original, Copy in *; simpl in Hn; decompose [and] Hn; destruct (picked (grant_of n)); simpl; repeat split; trivial;
    repeat match goal with E : _ (receipt _) = _ |- _ => rewrite E end; now rewrite Hpicked.
Qed.

Lemma in_step_ask given s r : ~ In (receipt r) given -> InStep given (accounts s) (guards s) ->
  InStep (receipt r :: given) (next_accounts s (Ask r)) (next_guards s (Ask r)).
Proof.
  intros Hfresh H. simpl. destruct (decision s r) as [[x p]|].
  2: { destruct H as (known & Hdeals & Hguards). exists known.
       split; intros y n Hy Hn; [specialize (Hdeals y n Hy Hn) | specialize (Hguards y n Hy Hn)]; unfold Original, Copy in *; simpl; tauto. }
  apply (in_step_release _ (replaced_by s r)) in H as (known & Hdeals & Hguards); trivial.
  set (note := fun A (new : A) old id => if id =? receipt r then new else old id).
  set (g := new_grant (terms x) p (situate s r)).
  set (wider := Build_register (note _ (asked g) (request_of known)) (note _ (lease_end g) (end_of known))
    (note _ (account_id x, under g) (owner_of known))).
  assert (Hold : forall id old, Copy given known id old ->
    Copy (receipt r :: given) wider id old /\ owner_of wider (receipt (asked old)) = owner_of known (receipt (asked old))).
  { intros id old (Hin & ?). unfold Copy, wider, note. simpl. destruct (N.eqb_spec (receipt (asked old)) (receipt r)); [congruence | auto]. }
  exists wider. split; (eapply every_map; [eassumption|]); intros y _ H n.
  - assert (In n (entries (facts y)) -> Original (receipt r :: given) wider (account_id y) (grant_of n))
      by (intros [[]%Hold ?]%H; split; congruence).
    destruct (N.eqb_spec (account_id y) (account_id x)) as [Hid|]; trivial. intros [<-|]; auto.
    unfold Original, Copy, wider, note. simpl. rewrite N.eqb_refl, Hid. auto.
  - assert (In n (entries (facts y)) -> Copy (receipt r :: given) wider (account_id y) (grant_of n)) by (now intros []%H%Hold).
    unfold charge_guard, charged_policy. destruct (if bears_on _ y then _ else _) as [q|] eqn:Hq; trivial. intros [<-|]; auto.
    destruct (bears_on _ y); [|easy]. apply find_some in Hq as [Hq _].
    unfold Copy, wider, note. cbn [grant_of new_grant lease_end]. rewrite (fitted_lease _ _ _ Hq). simpl. rewrite N.eqb_refl. auto.
Qed.

Lemma in_grants l x g : In (x, g) (grants_in l) <-> In x l /\ exists n, grant_of n = g /\ In n (entries (facts x)).
Proof.
  unfold grants_in. rewrite in_flat_map. split.
  - intros (? & ? & (n & [= -> <-] & ?)%in_map_iff). eauto.
  - intros (? & n & <- & ?). exists x. split; trivial. apply in_map_iff. eauto.
Qed.

Lemma in_step_renew given s id : NoDup (map account_id (accounts s)) -> InStep given (accounts s) (guards s) ->
  InStep given (next_accounts s (Renew id)) (next_guards s (Renew id)).
Proof.
  intros Hids (known & Hdeals & Hguards). simpl. destruct (find _ _) as [[x g]|] eqn:Hfound.
  2: { exists known. split; trivial. eapply every_map; [eassumption|]. intros y Hy H ? (n & <- & Hn)%in_map_iff.
       pose proof (find_none _ _ Hfound (y, grant_of n)) as Hnot. simpl in Hnot. rewrite Hnot; [now apply H | apply in_grants; eauto]. }
  apply find_some in Hfound as [(Hx & renewed & Hg & Hrenewed)%in_grants Hrenews]. simpl in Hrenews.
  destruct (Hdeals x renewed Hx Hrenewed) as [(_ & Hasked & Hend) Howner]. rewrite Hg in *. clear Hg Hrenewed.
  assert (receipt (asked g) = id) as Hid by now apply andb_true_iff in Hrenews as [?%N.eqb_eq _]. rewrite Hid in *.
  exists (Build_register (request_of known) (fun other => if other =? id then renewed_end (terms x) (time s) g else end_of known other)
    (owner_of known)).
  split; (eapply every_map; [eassumption|]); intros y Hy H ? (n & <- & Hn%H)%in_map_iff;
    destruct (N.eqb_spec (receipt (asked (grant_of n))) id) as [Hsame|Hother%N.eqb_neq];
    try (unfold renews, has_receipt, Original, Copy; rewrite Hother; simpl; now rewrite Hother).
  - pose proof Hn as [(_ & Hasked' & Hend') Howner']. rewrite Hsame in Hasked', Hend', Howner'.
    assert (y = x) as -> by (apply (distinct_keys account_id (accounts s)); congruence).
    assert (Halike : renews s id x (grant_of n) = renews s id x g /\
      renewed_end (terms x) (time s) (grant_of n) = renewed_end (terms x) (time s) g).
    { destruct (grant_of n) as [a u ? l], g as [a' u' ? l']. simpl in *.
      replace a' with a by congruence. replace u' with u by congruence. now replace l' with l by congruence. }
    destruct Halike as [-> ->]. rewrite Hrenews. unfold Original, Copy in *. simpl. rewrite Hsame, N.eqb_refl in *. tauto.
  - destruct Hn as (? & ? & Hend'). apply only_open_leases_renew in Hrenews. unfold has_receipt, is_open in *.
    rewrite <- Hend', Hsame, Hend, Hrenews, N.eqb_refl. unfold Copy. simpl. rewrite Hsame, N.eqb_refl in *. auto.
Qed.

Lemma in_step_other given s c : (forall r, c <> Ask r) -> NoDup (map account_id (accounts s)) ->
  InStep given (accounts s) (guards s) -> InStep given (next_accounts s c) (next_guards s c).
Proof.
  intros Hc Hids. destruct c; try (now apply in_step_renew); try (now apply in_step_release); try (now destruct (Hc r));
    intros (known & Hdeals & Hguards); exists known; split; simpl; auto using every_issue;
    (eapply every_map; [eassumption|]); intros y _ H n; unfold amend_account, if_covered;
    repeat match goal with |- context [if ?test then _ else _] => destruct test end; try exact (H n).
  1, 2: intros (old & <- & Hold)%in_map_iff; exact (H old Hold).
  all: intros []%filter_In; now apply H.
Qed.

Lemma history_in_step commands : NoDup (receipts commands) ->
  InStep (rev (receipts commands)) (accounts (run commands)) (guards (run commands)).
Proof.
  induction commands as [|c commands IH] using rev_ind.
  { now exists (Build_register (fun _ => Build_request 0 0 0 1 [] None None 0 0 []) (fun _ => None) (fun _ => (0, 0))). }
  pose proof (proj1 (all_reached (fun _ => True) commands (proj2 (Forall_forall _ _) (fun _ _ => I)))) as Hids.
  unfold run, receipts in *. rewrite fold_left_app, flat_map_app. cbn [fold_left step accounts guards flat_map].
  destruct c; rewrite ?app_nil_r; try (intros; apply in_step_other; [easy | auto..]).
  intros [Hbefore Hfresh]%NoDup_remove. rewrite app_nil_r in *. rewrite rev_unit. apply in_step_ask; [now rewrite <- in_rev | auto].
Qed.

Lemma seats_follow_leases commands x y n seat : NoDup (receipts commands) ->
  In x (accounts (run commands)) -> In n (entries (facts x)) -> In y (guards (run commands)) -> In seat (entries (facts y)) ->
  receipt (asked (grant_of seat)) = receipt (asked (grant_of n)) -> lease_end (grant_of seat) = lease_end (grant_of n).
Proof.
  intros (known & Hdeals & Hguards)%history_in_step Hx Hn Hy Hseat Hsame.
  destruct (Hdeals x n Hx Hn) as [(_ & _ & <-) _], (Hguards y seat Hy Hseat) as (_ & _ & <-). now rewrite Hsame.
Qed.
