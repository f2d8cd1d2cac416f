(** Counts and buckets, and what charging does to them. *)
From Accpl Require Export Lists.

(** One pass over the facts gives the sum over (who x policy ids). *)
Lemma total_used e who these : total e who these = used e (listed who) these.
Proof.
  unfold total, count, used, listed.
  erewrite sum_ext by (intros; apply sum_swap). rewrite sum_swap.
  apply sum_ext. intros u _.
  rewrite (sum_ext _ (fun s => if user u =? s then if member (used_policy u) these then times u else 0 else 0)).
  - rewrite sum_once. now destruct (member (user u) who).
  - intros s _. destruct (user u =? s); [apply sum_once | apply sum_zero].
Qed.

Lemma total_pooled a e these : total e (pool a e) these = used e (pooled a) these.
Proof.
  rewrite total_used. apply sum_ext. intros u Hu%(in_map user)%member_spec.
  enough (listed (pool a e) (user u) = pooled a (user u)) as -> by reflexivity.
  unfold listed, pool, pooled. induction (offered_to a :: _) as [|to rest IH]; simpl; trivial.
  rewrite member_app, IH. destruct (groups to), (anyone to); now rewrite ?Hu.
Qed.

Lemma used_charge a p r n e who these :
  used (charge a p r n e) who these = (if who (subject r) && member (policy_id p) these then n else 0) + used e who these.
Proof. destruct n; [now destruct (_ && _) | reflexivity]. Qed.

Lemma used_filter keep e f who these :
  uses f = filter keep (uses e) -> carried f = carried e -> used f who these <= used e who these.
Proof. unfold used, all_uses. intros -> ->. rewrite !sum_app. apply N.add_le_mono_r, sum_filter. Qed.

Lemma in_values k v b : In v (values_in k b) <-> exists g, value_of k (asked g) = v /\ In g (map grant_of b).
Proof. unfold values_in. now rewrite nodup_In, <- (map_map grant_of (fun g => value_of k (asked g))), in_map_iff. Qed.

Lemma reading_le m b c :
  sum size b <= sum size c -> (forall k, incl (values_in k b) (values_in k c)) -> reading m b <= reading m c.
Proof.
  intros ? H. unfold reading. destruct (measures m) as [|k|]; trivial.
  pose proof (NoDup_incl_length (NoDup_nodup _ _) (H k)). unfold values_in in *. lia.
Qed.

(** The same grants, of the same sizes, however they are split into entries. *)
Definition Similar (b c : list entry) : Prop :=
  (forall test, sum size (filter (fun n => test (grant_of n)) b) = sum size (filter (fun n => test (grant_of n)) c)) /\
  forall g, In g (map grant_of b) <-> In g (map grant_of c).

Lemma has_room_similar limit s m r e f :
  Similar (entries e) (entries f) -> has_room limit m r (bucket e s m r) = has_room limit m r (bucket f s m r).
Proof.
  intros [Hsizes Hgrants]. set (test g := filed_with s m r g && current m (now r) g).
  assert (Hsum : sum size (bucket e s m r) = sum size (bucket f s m r)) by apply (Hsizes test).
  assert (Hvalues : forall k v, In v (values_in k (bucket e s m r)) <-> In v (values_in k (bucket f s m r))).
  { intros. rewrite !in_values. unfold bucket. rewrite <- !(filter_map_swap grant_of test).
    setoid_rewrite filter_In. now setoid_rewrite Hgrants. }
  unfold has_room. f_equal.
  - f_equal. apply N.le_antisymm; apply reading_le; try lia; intros k v; apply Hvalues.
  - destruct (measures m); trivial. apply eq_true_iff_eq. now rewrite !existsb_same.
Qed.

(** Two environments that no constraint can tell apart. *)
Definition Alike (e f : environment) : Prop :=
  (forall who these, used e who these = used f who these) /\
  clocks e = clocks f /\ payments e = payments f /\ attributions e = attributions f /\ Similar (entries e) (entries f).

Lemma satisfied_alike e f a s r c : Alike e f -> satisfied a s e r c = satisfied a s f r c.
Proof.
  intros (Hu & Hc & Hp & Ha & Hs).
  assert (H : forall kind, judge a s e r kind = judge a s f r kind).
  { intros []; cbn [judge]; unfold total_paid; rewrite ?Hu, ?Hc, ?Hp, ?Ha, ?(has_room_similar _ _ _ _ _ _ Hs); trivial.
    destruct (has_keys _ _); trivial. f_equal. apply eq_true_iff_eq. rewrite !existsb_exists. now setoid_rewrite (proj2 Hs). }
  unfold satisfied. destruct c; simpl; now rewrite H.
Qed.

Lemma after_alike a p r n e : Alike (after a p r n e) (charge a p r n e).
Proof.
  unfold after. induction n as [|n (Hu & Hc & Hp & Ha & Hsizes & Hgrants)] using N.peano_ind; [easy|].
  destruct n as [|n]; [easy|]. rewrite N.iter_succ. set (f := N.iter _ _ _) in *. clearbody f.
  split; [|split; [|split; [assumption|split; [assumption|split]]]].
  - intros. rewrite !used_charge, Hu, used_charge. destruct (_ && _); lia.
  - simpl in *. rewrite Hc. destruct (existsb _ (clocks e)) eqn:Running; simpl; now rewrite ?Running, ?N.eqb_refl, ?Z.leb_refl.
  - intros test. specialize (Hsizes test). cbn [charge N.eqb N.succ entries filter grant_of] in *.
    destruct (test (new_grant a p r)); unfold sum in *; cbn [fold_right size] in *; lia.
  - intros g. simpl in *. rewrite Hgrants. tauto.
Qed.

Lemma bucket_charge a p r n e s m asker : bucket (charge a p r (Npos n) e) s m asker =
  if filed_with s m asker (new_grant a p r) && current m (now asker) (new_grant a p r)
  then Build_entry (new_grant a p r) (Npos n) :: bucket e s m asker else bucket e s m asker.
Proof. reflexivity. Qed.

(** Counts and buckets move one way and a clock starts once, so what holds at both ends holds between them. *)
Lemma satisfied_between a s e r p c n last : n <= last ->
  satisfied a s e r c = true -> satisfied a s (charge a p r last e) r c = true ->
  satisfied a s (charge a p r n e) r c = true.
Proof.
  intros Hn. destruct n as [|n]; trivial. destruct last as [|last]; [lia|].
  unfold satisfied, verdict, judge.
  destruct c as [[]|[]]; rewrite ?used_charge, ?bucket_charge; auto; destruct (_ && _); auto;
    try (destruct (has_keys r _); trivial; unfold has_room, reading; destruct (measures m); auto; cbn [sum fold_right size]);
    unfold sum; repeat match goal with |- context [?x <? ?y] => destruct (N.ltb_spec x y) end; simpl; auto; lia.
Qed.
