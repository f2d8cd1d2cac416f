(** An agreement with none of the constructs of a plan means what it meant. *)
From Accpl Require Export Histories.
From Accpl Require Released.

(** [f] holds the counts, clocks, payments and attributions of [e], which has no carried use. *)
Definition Shadows (e f : environment) : Prop :=
  carried e = [] /\ uses e = uses f /\ clocks e = clocks f /\ payments e = payments f /\ attributions e = attributions f.

Lemma shadows_after a p r n e : carried e = [] -> Shadows (after a p r n e) (N.iter n (Released.one_use r (policy_id p)) e).
Proof.
  intros H. unfold after. induction n as [|n (? & Hu & Hc & ? & ?)] using N.peano_ind; [easy|].
  rewrite !N.iter_succ. repeat split; simpl; now rewrite ?Hu, ?Hc.
Qed.

Lemma plain_pool a e : Plain a -> pool a e = flat_map subjects (offered_to a :: former_audiences a).
Proof.
  intros [H _]. unfold pool. rewrite !flat_map_concat_map. f_equal. apply map_ext_in. now intros to [-> ->]%H.
Qed.

Lemma plain_constraint a s e f r c : Plain a -> Written a s c -> Shadows e f ->
  (Satisfied a s e r c <-> Released.Satisfied a r (ids a s) f c) /\
  (KnownFalse a s e r c <-> Released.KnownFalse a r (ids a s) f c).
Proof.
  intros Hplain Hkind%Hplain (Hnone & Hu & Hc & Hp & Ha).
  assert (Htotal : forall who these, total e who these = Released.total f who these).
  { intros. unfold total, count, all_uses. now rewrite Hnone, app_nil_r, Hu. }
  destruct c as [[]|[]]; try contradiction; cbn [Satisfied KnownFalse]; unfold Fails; cbn [Holds Known]; unfold total_paid;
    rewrite ?Htotal, ?plain_pool, ?Hc, ?Hp, ?Ha by assumption; split; reflexivity.
Qed.

Lemma plain_covering a r p : Plain a ->
  (CoversSubject a r <-> In (subject r) (subjects (offered_to a))) /\ (Matches a r p <-> Released.Matches a r p).
Proof.
  intros (Hto & (id & Habout) & _). unfold CoversSubject, Matches, CoversAsset, Released.Matches. rewrite Habout.
  destruct (Hto _ (in_eq _ _)) as [-> ->]. split; [split; [now intros [|[|(? & [] & _)]] | auto] | split; intros []; split; congruence].
Qed.

Lemma plain_meaning a e r p x : Plain a -> carried e = [] -> In p (policies a) ->
  (Result a e r p x <-> Released.Result a r e p x).
Proof.
  intros Hplain Hnone Hp. destruct (plain_covering a r p Hplain) as [Hsubject Hmatches].
  assert (Hwritten : forall s c, In (s, c) (conditions a p) -> Written a s c) by (now exists p).
  assert (Hpermits : Permits a e r p <-> Released.Permits a r e p).
  { unfold Permits, Released.Permits. rewrite Hsubject, Hmatches. do 2 apply and_iff_compat_l.
    split; intros H n s c Hn Hc; apply (plain_constraint a s _ _ r c Hplain (Hwritten s c Hc) (shadows_after a p r n e Hnone)); auto. }
  assert (Hforbids : Forbids a e r p <-> Released.Forbids a r e p).
  { unfold Forbids, ExclusivityStands, Released.Forbids. rewrite Hsubject, Hmatches. do 3 apply and_iff_compat_l.
    assert (Hset : forall c, In c (set_prerequisite a) -> Written a OfSet c) by (intros; apply Hwritten, in_or_app; auto using in_map).
    split; intros H c Hc Hbounds Hfalse; apply (H c Hc Hbounds), (plain_constraint a OfSet e e r c); auto; easy. }
  destruct x; simpl; rewrite <- ?Hpermits, <- ?Hforbids; (split; [now inversion 1 | now constructor]).
Qed.

Lemma plain_stays_plain t a e : Reached PlainCommand t a e -> Plain a /\ carried e = [].
Proof.
  induction 1 as [|? ? ? ? ? (Hnew & _ & ?) _ [(Hold & ? & _) ?]| | | | | | | |]; try easy.
  split; [split; [|split]|]; trivial. intros to [<-|]; [apply Hnew, in_eq | auto].
Qed.

Lemma plain_histories commands : let l := accounts (run commands) in Forall PlainCommand commands ->
  in_charging_order l = l /\ forall x, In x l -> Plain (terms x) /\ carried (facts x) = [].
Proof.
  intros l H. assert (Hall : forall x, In x l -> Plain (terms x) /\ carried (facts x) = []).
  { intros x ?%(reached _ _ _ H). eauto using plain_stays_plain. }
  split; trivial. clearbody l. unfold in_charging_order. induction l as [|x l IH]; simpl; trivial.
  assert (for_anyone x = false) as -> by apply (Hall x (in_eq _ _)), in_eq. simpl. f_equal. auto using in_cons.
Qed.
