(** What withholding context, or facts, can and cannot gain. *)
From Accpl Require Export Combining.

Lemma lookup_withhold keep key r : lookup key (withhold keep r) = if keep key then lookup key r else None.
Proof.
  unfold lookup. simpl. induction (context r) as [|[k v] entries IH]; simpl; [now destruct (keep key)|].
  destruct (keep k) eqn:Hk; simpl; destruct (N.eqb_spec k key) as [->|]; trivial; now rewrite Hk in *.
Qed.

Lemma keys_withhold keep r keys k :
  has_keys (withhold keep r) keys = true -> In k keys -> value_of k (withhold keep r) = value_of k r.
Proof.
  intros H%has_keys_spec Hk%H. destruct k as [| |key]; trivial. simpl in *. rewrite lookup_withhold in *. now destruct (keep key).
Qed.

Lemma still_has_keys keep r keys : has_keys (withhold keep r) keys = true -> has_keys r keys = true.
Proof. intros H. rewrite <- H. apply forallb_ext_in. intros. now rewrite (keys_withhold keep r keys). Qed.

Lemma per_keys m k : In k (per m) -> In k (keys_of m).
Proof. unfold keys_of. destruct (measures m); simpl; auto. Qed.

(** A meter that finds its keys has not missed what was withheld. *)
Lemma has_room_withhold limit a p s m keep r n e : has_keys (withhold keep r) (keys_of m) = true ->
  has_room limit m (withhold keep r) (bucket (charge a p (withhold keep r) n e) s m (withhold keep r)) =
  has_room limit m r (bucket (charge a p r n e) s m r).
Proof.
  intros H. pose proof (fun k => keys_withhold keep r _ k H) as Hkeys.
  assert (Hfiled : forall g, filed_with s m (withhold keep r) g = filed_with s m r g).
  { intros g. unfold filed_with. f_equal. apply forallb_ext_in. intros. rewrite Hkeys; auto using per_keys. }
  assert (Hbucket : bucket e s m (withhold keep r) = bucket e s m r) by (apply filter_ext; intros; now rewrite Hfiled).
  assert (Hnew : filed_with s m r (new_grant a p (withhold keep r)) = filed_with s m r (new_grant a p r)).
  { unfold filed_with. f_equal. apply forallb_ext_in. intros. cbn [asked new_grant]. rewrite Hkeys; auto using per_keys. }
  assert (Hcurrent : current m (now (withhold keep r)) (new_grant a p (withhold keep r)) = current m (now r) (new_grant a p r)).
  { unfold current. now destruct (measures m), (every m). }
  destruct n as [|n]; [cbn [charge N.eqb] | rewrite !bucket_charge, Hfiled, Hnew, Hcurrent; destruct (_ && _)];
    rewrite Hbucket; unfold has_room, reading, values_in, keys_of in *; destruct (measures m); trivial;
    cbn [map asked grant_of new_grant]; rewrite Hkeys; simpl; auto.
Qed.

Lemma judge_withhold a p s e keep r n c : let shown := withhold keep r in
  judge a s (charge a p shown n e) shown c = None \/
  judge a s (charge a p shown n e) shown c = judge a s (charge a p r n e) r c.
Proof.
  destruct c; cbn [judge]; try (rewrite lookup_withhold; destruct (keep _); auto); try (right; now destruct n).
  all: destruct (has_keys (withhold keep r) _) eqn:H; auto; right; rewrite (still_has_keys _ _ _ H).
  - now rewrite has_room_withhold.
  - assert (Hsame : forall one other, (forall k, In k (map ContextKey attributes) -> value_of k one = value_of k other) ->
      forallb (fun k => same values_eq (value_of k one) (value_of k (withhold keep r))) (map ContextKey attributes) =
      forallb (fun k => same values_eq (value_of k other) (value_of k r)) (map ContextKey attributes)).
    { intros one other Hvalues. apply forallb_ext_in. intros k Hk. now rewrite (keys_withhold _ _ _ k H), Hvalues. }
    f_equal. destruct n; cbn [charge N.eqb entries map existsb]; [|f_equal]; try apply existsb_ext; intros; unfold lends;
      f_equal; apply Hsame; trivial. intros k. now apply keys_withhold.
Qed.

Lemma satisfied_withhold a p s e keep r n c :
  satisfied a s (charge a p (withhold keep r) n e) (withhold keep r) c = true -> satisfied a s (charge a p r n e) r c = true.
Proof.
  unfold satisfied. destruct c as [c|c]; cbn [verdict]; now destruct (judge_withhold a p s e keep r n c) as [-> | ->].
Qed.

Lemma known_false_withhold a s e keep r c : KnownFalse a s e (withhold keep r) c -> KnownFalse a s e r c.
Proof.
  rewrite <- !known_false_spec. unfold known_false. pose proof (judge_withhold a (Build_policy 0 0 []) s e keep r 0) as H.
  cbn [charge N.eqb] in H. destruct c as [c|c]; cbn [verdict]; now destruct (H c) as [-> | ->].
Qed.

Lemma permits_withhold a e keep r p : Permits a e (withhold keep r) p -> Permits a e r p.
Proof.
  rewrite !permits_unfold. intros (? & ? & H). do 2 (split; [assumption|]). intros s c [First Last]%H%andb_true_iff.
  apply andb_true_iff. split; [exact (satisfied_withhold a p s e keep r 0 c First) | now apply satisfied_withhold with keep].
Qed.

Lemma forbids_withhold a e keep r p : Forbids a e r p -> Forbids a e (withhold keep r) p.
Proof.
  intros (? & ? & ? & H). do 3 (split; [assumption|]). intros c ? ? ?%known_false_withhold. now apply (H c).
Qed.

Lemma withholding_context_is_safe l keep r : Granted l (withhold keep r) -> Granted l r.
Proof.
  rewrite !granted_spec. intros [(x & ? & ? & p & ? & ?%permits_withhold) Hfree]. split.
  - exists x. unfold Offers. eauto.
  - intros y Hy (? & q & ? & ?). apply (Hfree y Hy). unfold Blocks. eauto using forbids_withhold.
Qed.

Lemma satisfied_forget a keep e r p n s c : is_count c = false ->
  satisfied a s (charge a p r n (forget keep e)) r c = true -> satisfied a s (charge a p r n e) r c = true.
Proof.
  assert (Hless : forall who, used (forget keep e) who (ids a s) <= used e who (ids a s)) by (intros; now apply used_filter with keep).
  unfold satisfied, verdict, judge.
  destruct c as [[]|[]]; try discriminate; try (destruct n; exact (fun _ H => H)); rewrite !used_charge;
    [specialize (Hless (pooled a)) | specialize (Hless (listed who))];
    repeat match goal with |- context [?x <? ?y] => destruct (N.ltb_spec x y) end; simpl; auto; lia.
Qed.

Lemma forgetting_uses_is_safe_without_limits a keep e r :
  Unlimited a -> evaluate a (forget keep e) r = Permitted -> evaluate a e r = Permitted.
Proof.
  rewrite !evaluate_permitted. intros Hfree (p & Hp & (? & ? & Hall)%permits_unfold).
  exists p. split; trivial. apply permits_unfold. do 2 (split; [assumption|]). intros s c Hc.
  assert (is_count c = false) by (apply (Hfree s); now exists p). apply Hall, andb_true_iff in Hc as [].
  apply andb_true_iff. split; [apply (satisfied_forget a keep e r p 0) | apply satisfied_forget with keep]; assumption.
Qed.
