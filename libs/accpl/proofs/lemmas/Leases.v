(** No sequence of commands keeps a lease open past its max. *)
From Coq Require Import ZifyBool.
From Accpl Require Export Histories.

Lemma before_earlier t b c : before t (earlier b c) = before t b && before t c.
Proof. unfold earlier. destruct b as [x|], c as [y|]; simpl; try destruct (Z.leb_spec x y); simpl; lia. Qed.

Lemma before_later t b c : before t (later b c) = before t b || before t c.
Proof. unfold later. destruct b as [x|], c as [y|]; simpl; try destruct (Z.leb_spec x y); simpl; lia. Qed.

Lemma lease_is_written a p term max : In p (policies a) -> lease_of a p = Some (term, max) ->
  exists s, Written a s (Is (Lease term max)).
Proof.
  unfold lease_of. intros Hp H. destruct (flat_map _ _) eqn:Hall; [easy|]. injection H as ->.
  pose proof (in_eq (term, max) l) as Hin. rewrite <- Hall in Hin. apply in_flat_map in Hin as ([s [[]|]] & ? & Hin); try easy.
  destruct Hin as [[= -> ->]|[]]. now exists s, p.
Qed.

Lemma policy_named_own a p : well_formed a -> In p (policies a) -> policy_named a (policy_id p) = Some p.
Proof.
  intros [_ Hids] Hp. unfold policy_named. destruct (find _ _) as [q|] eqn:H.
  - apply find_some in H as [Hq Hid%N.eqb_eq]. now rewrite (distinct_keys policy_id _ q p Hids Hq Hp Hid).
  - apply (find_none _ _ H) in Hp. now rewrite N.eqb_refl in Hp.
Qed.

(** Of any terms, so also after amendments. *)
Lemma renewal_extends_within_max a time n p term max t : let g := grant_of n in
  policy_named a (under g) = Some p -> lease_of a p = Some (term, max) -> lease_end g <> None ->
  is_open t (grant_of (ending_at (renewed_end a time g) n)) =
  is_open t g || before t (plus time term) && before t (plus (now (asked g)) max).
Proof.
  intros g Hp Hlease Hend. unfold is_open, renewed_end. rewrite Hp. simpl. rewrite Hlease.
  destruct (lease_end g); [|easy]. now rewrite before_later, before_earlier.
Qed.

Definition WithinMax (a : agreement) (t : Z) (g : grant) : Prop :=
  exists p term max, policy_named a (under g) = Some p /\ lease_of a p = Some (term, max) /\
    before t (plus (now (asked g)) max) = true.

Lemma leases_within_max time a e t : Reached KeepsTerms time a e -> TermsFit a ->
  forall n, In n (entries e) -> is_open t (grant_of n) = true -> WithinMax a t (grant_of n).
Proof.
  induction 1 as [| | |a e r p Hp _ Hbefore IH| |time a e picked Hopen _ IH| | | |]; try easy; intros Hfit;
    try specialize (IHReached Hfit); try exact IHReached.
  - intros n [<-|]; auto. unfold is_open. simpl. destruct (lease_of a p) as [[term max]|] eqn:Hlease; [simpl|easy].
    apply reached_well_formed in Hbefore; trivial. destruct (lease_is_written a p term max Hp Hlease) as (s & Hterm%Hfit).
    intros Ht. exists p, term, max. simpl. rewrite policy_named_own by assumption. repeat split; trivial.
    destruct term, max; simpl in *; lia.
  - intros ? (n & <- & ?)%in_map_iff. destruct (picked _); [easy | auto].
  - intros ? (n & <- & Hn)%in_map_iff. specialize (IH Hfit n Hn). destruct (picked _); trivial.
    intros H. change (WithinMax a t (grant_of n)). revert H. unfold WithinMax, is_open, renewed_end in *. simpl.
    destruct (lease_end _); trivial. destruct (policy_named _ _) as [p|]; simpl; trivial.
    destruct (lease_of a p) as [[term max]|] eqn:Hlease; trivial.
    rewrite before_later, before_earlier. intros [|[]%andb_true_iff]%orb_true_iff; eauto 6.
  - intros n []%filter_In. auto.
  - intros ? (n & <- & Hn)%in_map_iff. exact (IHReached n Hn).
Qed.

Lemma no_lease_outlasts_its_max commands x n t : let g := grant_of n in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> TermsFit (terms x) ->
  In n (entries (facts x)) -> is_open t g = true ->
  exists p term max, policy_named (terms x) (under g) = Some p /\ lease_of (terms x) p = Some (term, max) /\
    before t (plus (now (asked g)) max) = true.
Proof. intros g H Hx%(reached _ _ _ H) Hfit. now apply (leases_within_max _ _ _ _ Hx). Qed.
