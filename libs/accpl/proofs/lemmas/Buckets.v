(** No sequence of commands takes a bucket past its limit. *)
From Accpl Require Export Histories Periods.

Lemma filed_with_spec s m r g : filed_with s m r g = true <->
  existsb (same_meter s m) (entered_in g) = true /\ forall k, In k (per m) -> value_of k (asked g) = value_of k r.
Proof. unfold filed_with. rewrite andb_true_iff, forallb_forall. now setoid_rewrite same_spec. Qed.

Lemma current_spec m t g : current m t g = true <->
  match measures m, every m with
  | Seats, _ => is_open t g = true
  | _, None => True
  | _, Some s => period_at s (now (asked g)) = period_at s t
  end.
Proof.
  unfold current, period_around, remembering. destruct (measures m), (every m); try easy; now rewrite andb_true_iff, Z.leb_le, Z.ltb_lt, period_spec.
Qed.

Lemma bucket_spec e s m r n : In n (bucket e s m r) <-> let g := grant_of n in
  In n (entries e) /\ existsb (same_meter s m) (entered_in g) = true /\
  (forall k, In k (per m) -> value_of k (asked g) = value_of k r) /\
  match measures m, every m with
  | Seats, _ => is_open (now r) g = true
  | _, None => True
  | _, Some periods => period_at periods (now (asked g)) = period_at periods (now r)
  end.
Proof. unfold bucket. rewrite filter_In, andb_true_iff, filed_with_spec, current_spec. simpl. tauto. Qed.

Lemma open_earlier t t' g : (t <= t')%Z -> is_open t' g = true -> is_open t g = true.
Proof. unfold is_open. destruct (lease_end g) as [[]|]; simpl; trivial. rewrite !Z.ltb_lt. lia. Qed.

Lemma reading_filter m (change : entry -> entry) (narrow wide : entry -> bool) all :
  (forall n, size (change n) = size n /\ asked (grant_of (change n)) = asked (grant_of n)) ->
  (forall n, narrow (change n) = true -> wide n = true) ->
  reading m (filter narrow (map change all)) <= reading m (filter wide all).
Proof.
  intros Hchange Hwide. rewrite filter_map_swap. apply reading_le.
  - induction all as [|n all IH]; simpl; [lia|]. specialize (Hwide n). destruct (Hchange n).
    destruct (narrow _); [rewrite Hwide | destruct (wide n)]; simpl; trivial; lia.
  - intros k v. unfold values_in. rewrite !nodup_In, map_map, !in_map_iff. intros (n & <- & []%filter_In).
    exists n. rewrite filter_In, (proj2 (Hchange n)). auto.
Qed.

Lemma reading_fewer m test keep all : reading m (filter test (filter keep all)) <= reading m (filter test all).
Proof.
  apply reading_le.
  - induction all as [|n all IH]; simpl; [lia|]. destruct (keep n); simpl; destruct (test n); simpl; lia.
  - intros k v. unfold values_in. rewrite !nodup_In. apply incl_map. intros n. rewrite !filter_In. tauto.
Qed.

(** Whatever bucket a new grant falls in holds no more than the bucket that its request was judged on. *)
Lemma judged_bucket_is_wider a p s m r asker g : (measures m = Seats -> (now r <= now asker)%Z) ->
  filed_with s m asker (new_grant a p r) && current m (now asker) (new_grant a p r) = true ->
  filed_with s m asker g && current m (now asker) g = true -> filed_with s m r g && current m (now r) g = true.
Proof.
  rewrite !andb_true_iff, !filed_with_spec, !current_spec. cbn [asked new_grant].
  intros Htime [[_ Hnew] Hperiod] [[? Hkeys] ?]. repeat split; trivial.
  - intros k Hk. now rewrite Hnew, Hkeys.
  - destruct (measures m), (every m); eauto using open_earlier; congruence.
Qed.

Lemma grant_stays_within_its_buckets a e r p s limit m : Permits a e r p -> In (s, Is (Meter limit m)) (conditions a p) ->
  reading m (bucket (charge a p r (Npos (quantity r)) e) s m r) <= N.max limit (reading m (bucket e s m r)).
Proof.
  intros (_ & _ & H)%permits_unfold [[_ First]%satisfied_spec [_ Last]%satisfied_spec]%H%andb_true_iff. clear H.
  assert (Hsizes : reading m = sum size -> (forall k, measures m <> Values k) ->
    reading m (bucket (charge a p r (Npos (quantity r)) e) s m r) <= N.max limit (reading m (bucket e s m r))).
  { intros Hreading Hkind. destruct Last as [Last|(k & []%Hkind & _)]. rewrite Hreading in *.
    destruct (N.pred _) eqn:Hpred; [cbn [charge N.eqb] in Last|]; rewrite !bucket_charge in *;
      destruct (_ && _); unfold sum in *; cbn [fold_right size] in *; lia. }
  unfold reading in *. destruct (measures m) as [|k|]; try now apply Hsizes. clear Hsizes Last.
  rewrite bucket_charge. destruct (_ && _); [|lia]. unfold values_in in *. cbn [map nodup grant_of asked new_grant].
  destruct (in_dec _ _ _) as [|Hnew]; [lia|]. destruct First as [|(? & [= <-] & ?%nodup_In)]; [cbn [length]; lia | easy].
Qed.

Lemma other_policy_not_entered a p r id m asker :
  policy_id p <> id -> filed_with (OfPolicy id) m asker (new_grant a p r) = false.
Proof.
  intros Hother. apply not_true_iff_false. intros [(sm & Hin & Hsame)%existsb_exists _]%filed_with_spec.
  unfold same_meter in Hsame. rewrite !andb_true_iff, same_spec in Hsame. destruct Hsame as [[[[Hscope _] _] _] _].
  apply in_flat_map in Hin as ([s c] & Hc & Hin). destruct c as [[]|]; try easy. destruct Hin as [<-|[]].
  apply in_app_or in Hc as [(? & Hc & _)%in_map_iff|(? & Hc & _)%in_map_iff]; simpl in *; congruence.
Qed.

(** Moving the ends of open leases fills no bucket beyond what it holds at that time. *)
Lemma moved_bucket picked ending t e s m r : (forall g, picked g = true -> ending g <> None -> is_open t g = true) ->
  (measures m = Seats -> (t <= now r)%Z) ->
  exists r', (measures m = Seats -> (t <= now r')%Z) /\
    reading m (bucket (move_ends picked ending e) s m r) <= reading m (bucket e s m r').
Proof.
  intros Hopen Htime.
  exists (situate (Build_state [] [] (rolls start) (match measures m with Seats => t | _ => now r end)) r).
  split; [simpl; intros ->; lia|].
  apply reading_filter; intros n; [now destruct (picked _)|].
  specialize (Hopen (grant_of n)). rewrite !andb_true_iff, !current_spec. cbn [now situate time].
  destruct (picked _); intros [Hfiled Hcurrent]; (split; [exact Hfiled|]); destruct (measures m); trivial;
    [|apply open_earlier with (now r); auto].
  apply Hopen; trivial. intros Hnone. now rewrite Hnone in Hcurrent.
Qed.

(** No bucket of the meter is over the limit: in any period, or for seats at any time from [t] on. *)
Definition Bounded (limit : N) (s : scope) (m : meter) (t : Z) (e : environment) : Prop :=
  forall r, (measures m = Seats -> (t <= now r)%Z) -> reading m (bucket e s m r) <= limit.

Section Bounded.
  Variables (limit : N) (s : scope) (m : meter).
  Notation Fits := (Bounded limit s m).

  Lemma fits_at_first t : Fits t no_facts.
  Proof. intros r _. unfold reading. destruct (measures m); apply N.le_0_l. Qed.

  Lemma fits_later t t' e : (t <= t')%Z -> Fits t e -> Fits t' e.
  Proof. intros ? H r Htime. apply H. intros ?%Htime. lia. Qed.

  Lemma fits_charge a e r p : well_formed a -> In p (policies a) -> Permits a e r p -> Written a s (Is (Meter limit m)) ->
    Fits (now r) e -> Fits (now r) (charge a p r (Npos (quantity r)) e).
  Proof.
    intros Ha Hp Hpermits Hc IH asker Htime.
    destruct (filed_with s m asker (new_grant a p r) && current m (now asker) (new_grant a p r)) eqn:Hnew;
      [|rewrite bucket_charge, Hnew; auto].
    destruct (written_cases a p _ _ Ha Hp Hc) as [Hjudged|(id & -> & ?)]; [|now rewrite other_policy_not_entered in Hnew].
    transitivity (reading m (bucket (charge a p r (Npos (quantity r)) e) s m r)).
    - unfold bucket at 1. rewrite <- (map_id (entries _)). apply reading_filter; auto.
      intros n. now apply judged_bucket_is_wider with a p.
    - rewrite (grant_stays_within_its_buckets a e r p s limit m) by assumption. apply N.max_lub; [|apply IH]; lia.
  Qed.

  Lemma fits_move t picked ending e : (forall g, picked g = true -> ending g <> None -> is_open t g = true) ->
    Fits t e -> Fits t (move_ends picked ending e).
  Proof. intros ? H asker ?. destruct (moved_bucket picked ending t e s m asker) as (r & ? & ->); auto. Qed.

  Lemma fits_refund t id e : Fits t e -> Fits t (refund id e).
  Proof. intros H r Htime. rewrite <- (H r Htime). apply reading_fewer. Qed.

  Lemma fits_evict t meters who k v e : Fits t e -> Fits t (change_entries (evict meters who k v) e).
  Proof.
    intros H r Htime. rewrite <- (H r Htime). apply reading_filter; [easy|]. intros n.
    rewrite !andb_true_iff, !filed_with_spec, !current_spec, !existsb_exists. intros [[(sm & []%filter_In & ?) ?] ?]. eauto.
  Qed.
End Bounded.

Lemma buckets_within_limits t a e s limit m : Reached KeepsTerms t a e -> Written a s (Is (Meter limit m)) -> Bounded limit s m t e.
Proof.
  induction 1 as [| | |a e r p Hp Hpermits Hbefore IH| | | | | |]; intros Hc; try contradiction; try specialize (IHReached Hc).
  - apply fits_at_first.
  - now apply fits_later with t.
  - apply reached_well_formed in Hbefore; trivial. apply fits_charge; auto.
  - now apply fits_move.
  - apply fits_move; auto.
  - now apply fits_refund.
  - exact IHReached.
  - exact IHReached.
  - now apply fits_evict.
Qed.

Lemma no_bucket_passes commands x s limit m r :
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  (measures m = Seats -> (time (run commands) <= now r)%Z) -> reading m (bucket (facts x) s m r) <= limit.
Proof. intros H Hx%(reached _ _ _ H) Hc. now apply (buckets_within_limits _ _ _ _ _ _ Hx). Qed.

Lemma no_quota_is_passed commands x s limit keys periods r : let m := Build_meter Uses keys periods in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  sum size (bucket (facts x) s m r) <= limit.
Proof. intros m ? ? ?. now apply (no_bucket_passes commands x s limit m r). Qed.

Lemma no_distinct_is_passed commands x s limit k keys periods r : let m := Build_meter (Values k) keys periods in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  N.of_nat (length (values_in k (bucket (facts x) s m r))) <= limit.
Proof. intros m ? ? ?. now apply (no_bucket_passes commands x s limit m r). Qed.

Lemma no_at_once_is_passed commands x s limit keys r : let m := Build_meter Seats keys None in
  Forall KeepsTerms commands -> In x (accounts (run commands)) -> Written (terms x) s (Is (Meter limit m)) ->
  (time (run commands) <= now r)%Z -> sum size (bucket (facts x) s m r) <= limit.
Proof. intros m ? ? ? ?. now apply (no_bucket_passes commands x s limit m r). Qed.

Lemma charged_stays_within_its_buckets l r x p s limit m :
  decide l r = Some (x, p) -> In (s, Is (Meter limit m)) (conditions (terms x) p) ->
  reading m (bucket (charge (terms x) p r (Npos (quantity r)) (facts x)) s m r) <= N.max limit (reading m (bucket (facts x) s m r)).
Proof. intros (_ & _ & ?)%charged_permits. now apply grant_stays_within_its_buckets. Qed.
