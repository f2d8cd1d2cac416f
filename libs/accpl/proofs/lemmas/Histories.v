(** Every way in which a history can change one agreement, so that an invariant is proved by cases on these alone. *)
From Accpl Require Export Combining.

Inductive Reached (allowed : command -> Prop) : Z -> agreement -> environment -> Prop :=
| Issued t id a : allowed (Issue id a) -> Reached allowed t a no_facts
| Amended t id a b e : allowed (Amend id b) -> Reached allowed t a e -> Reached allowed t (amend a b) e
| Waited t t' a e : (t <= t')%Z -> Reached allowed t a e -> Reached allowed t' a e
| Charged a e r p : In p (policies a) -> Permits a e r p ->
    Reached allowed (now r) a e -> Reached allowed (now r) a (charge a p r (Npos (quantity r)) e)
| LeaseReleased t a e picked : Reached allowed t a e -> Reached allowed t a (release picked e)
| Renewed t a e picked : (forall g, picked g = true -> is_open t g = true) ->
    Reached allowed t a e -> Reached allowed t a (move_ends picked (renewed_end a t) e)
| Refunded t a e id : Reached allowed t a e -> Reached allowed t a (refund id e)
| Noted t a e all_payments all_attributions : Reached allowed t a e ->
    Reached allowed t a (Build_environment (uses e) (carried e) (clocks e) all_payments all_attributions (entries e))
| Carried t id a e c correcting : allowed (Carry id c correcting) ->
    Reached allowed t a e -> Reached allowed t a (carry_over t c e)
| Evicted t a e meters who k v : Reached allowed t a e -> Reached allowed t a (change_entries (evict meters who k v) e).

Definition AllReached allowed (t : Z) (l : ledger) : Prop :=
  NoDup (map account_id l) /\ forall x, In x l -> Reached allowed t (terms x) (facts x).

Lemma reached_map allowed t change l : (forall x, account_id (change x) = account_id x) ->
  (forall x, In x l -> Reached allowed t (terms x) (facts x) -> Reached allowed t (terms (change x)) (facts (change x))) ->
  AllReached allowed t l -> AllReached allowed t (map change l).
Proof.
  intros Hid Hchange [Hids Hall]. split.
  - now rewrite map_map, (map_ext _ _ Hid).
  - intros ? (x & <- & ?)%in_map_iff. auto.
Qed.

Lemma reached_ask allowed s r :
  AllReached allowed (time s) (accounts s) -> AllReached allowed (time s) (next_accounts s (Ask r)).
Proof.
  intros Hl. simpl. destruct (decision s r) as [[x p]|] eqn:Hgrant; trivial.
  assert (Hseen : AllReached allowed (time s) (as_seen_by s r (accounts s))) by (apply reached_map; trivial; now constructor).
  apply guards_only_refuse, charged_permits in Hgrant as (Hx & ? & ?).
  apply reached_map; trivial; intros y; destruct (N.eqb_spec (account_id y) (account_id x)) as [Hid|]; trivial.
  intros Hy. rewrite (distinct_keys account_id _ y x (proj1 Hseen) Hy Hx Hid). now apply (Charged _ _ _ (situate s r)).
Qed.

Lemma only_open_leases_renew s id x g : renews s id x g = true -> is_open (time s) g = true.
Proof. unfold renews, renewal_reason. cbn [now situate]. destruct (is_open _ g); trivial. now rewrite andb_false_r. Qed.

Lemma issue_cases s id a l : incl l (accounts s ++ guards s) ->
  issue s id a l = l \/ ~ In id (map account_id l) /\ issue s id a l = l ++ [Build_account id a true no_facts].
Proof.
  intros Hl%(incl_map account_id). unfold issue. destruct (member id _) eqn:Hfresh; auto. apply member_false in Hfresh. auto 6.
Qed.

Lemma issue_keeps_ids s id a l : incl l (accounts s ++ guards s) -> NoDup (map account_id l) -> NoDup (map account_id (issue s id a l)).
Proof.
  intros [->|[? ->]]%(issue_cases s id a) ?; trivial. rewrite map_app. apply (NoDup_Add (Add_app id _ [])). now rewrite app_nil_r.
Qed.

Lemma reached_step (allowed : command -> Prop) s c : allowed c ->
  AllReached allowed (time s) (accounts s) -> AllReached allowed (time (step s c)) (accounts (step s c)).
Proof.
  intros Hc. destruct c; try exact (reached_ask allowed s r); simpl; trivial;
    try solve [apply reached_map; intros y; unfold amend_account, evicting, if_covered, pay, reverse, attribute, with_payments;
      repeat match goal with |- context [if ?test then _ else _] => destruct test end; simpl;
      eauto using Amended, LeaseReleased, Renewed, Refunded, Noted, Carried, Evicted, only_open_leases_renew].
  - intros [? Hall]. split; trivial. intros x ?%Hall. apply Waited with (time s); [lia | assumption].
  - intros [Hids Hall]. split; [apply issue_keeps_ids; auto with datatypes|]. unfold issue. destruct (member _ _); trivial.
    intros x [|[<-|[]]]%in_app_or; auto. now apply Issued with id.
Qed.

Lemma all_reached allowed commands : Forall allowed commands -> AllReached allowed (time (run commands)) (accounts (run commands)).
Proof.
  intros H.
  assert (Hstart : AllReached allowed (time start) (accounts start)) by (split; [constructor | easy]).
  unfold run. revert Hstart. generalize start. induction H; cbn [fold_left]; auto using reached_step.
Qed.

Lemma reached allowed commands x :
  Forall allowed commands -> In x (accounts (run commands)) -> Reached allowed (time (run commands)) (terms x) (facts x).
Proof. intros H%all_reached. apply H. Qed.

Lemma reached_well_formed (allowed : command -> Prop) t a e :
  (forall c, allowed c -> KeepsTerms c) -> Reached allowed t a e -> well_formed a.
Proof. intros H. induction 1; trivial; now match goal with Hc : allowed _ |- _ => apply H in Hc end. Qed.

(** A grant answers to every constraint of the agreement, but those of the other policies. *)
Lemma written_cases a p s c : well_formed a -> In p (policies a) -> Written a s c ->
  In (s, c) (conditions a p) \/ exists id, s = OfPolicy id /\ policy_id p <> id.
Proof.
  intros [_ Hids] Hp (q & Hq & Hc). destruct (N.eq_dec (policy_id p) (policy_id q)) as [Hsame|].
  - rewrite (distinct_keys policy_id _ p q Hids Hp Hq Hsame). auto.
  - apply in_app_or in Hc as [|(? & [= <- <-] & _)%in_map_iff]; eauto using in_or_app.
Qed.
