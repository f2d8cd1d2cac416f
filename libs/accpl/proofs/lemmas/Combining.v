(** When a ledger grants, and what it charges. *)
From Accpl Require Export Agreement.

Definition Blocks (r : request) (x : account) : Prop :=
  active x = true /\ exists p, In p (policies (terms x)) /\ Forbids (terms x) (facts x) r p.

Lemma contribution_permitted r x : contribution r x = Permitted <-> Offers r x.
Proof.
  unfold Offers. rewrite <- evaluate_permitted. unfold contribution, own_answer, chargeable.
  destruct (active x), (evaluate _ _ r), (match named r with Some _ => _ | None => _ end); simpl; intuition congruence.
Qed.

Lemma contribution_not_permitted r x : contribution r x = NotPermitted <-> Blocks r x.
Proof.
  unfold Blocks. rewrite <- evaluate_not_permitted. unfold contribution, own_answer.
  destruct (active x), (evaluate _ _ r), (chargeable r x); intuition congruence.
Qed.

Lemma combined_permitted l r :
  combined l r = Permitted <-> (exists x, In x l /\ Offers r x) /\ forall x, In x l -> ~ Blocks r x.
Proof.
  transitivity (In Permitted (map (contribution r) l) /\ ~ In NotPermitted (map (contribution r) l)).
  - rewrite <- !among_spec. unfold combined, combine_answers.
    destruct (among NotPermitted _), (among Permitted _); intuition congruence.
  - rewrite !in_map_iff. setoid_rewrite <- contribution_permitted. setoid_rewrite <- contribution_not_permitted.
    split; intros [(x & ? & ?) Hfree]; (split; [eauto|]); [eauto 6 | intros (y & ? & ?); now apply (Hfree y)].
Qed.

Lemma find_first {A} (test : A -> bool) items x : find test items = Some x ->
  exists before rest, items = before ++ x :: rest /\ test x = true /\ forall y, In y before -> test y <> true.
Proof.
  induction items as [|y items IH]; simpl; [easy|]. destruct (test y) eqn:Hy.
  - intros [= <-]. now exists [], items.
  - intros (before & rest & -> & ? & ?)%IH. exists (y :: before), rest. repeat split; trivial.
    intros z [<-|]; [congruence | auto].
Qed.

Lemma passed_over r x :
  (if chargeable r x then find (permits (terms x) (facts x) r) (policies (terms x)) else None) = None -> ~ Offers r x.
Proof.
  intros H (Hc & p & Hp & Hpermits%permits_spec). rewrite Hc in H. now rewrite (find_none _ _ H p Hp) in Hpermits.
Qed.

Lemma first_permitting_none l r : first_permitting l r = None -> forall x, In x l -> ~ Offers r x.
Proof.
  induction l as [|y l IH]; simpl; [easy|]. destruct (if chargeable r y then _ else _) eqn:Hy; [easy|].
  intros ? x [<-|]; auto using passed_over.
Qed.

Lemma first_permitting_some l r x p : first_permitting l r = Some (x, p) ->
  exists older younger, l = older ++ x :: younger /\ (forall y, In y older -> ~ Offers r y) /\
    chargeable r x = true /\ find (permits (terms x) (facts x) r) (policies (terms x)) = Some p.
Proof.
  induction l as [|y l IH]; simpl; [easy|]. destruct (if chargeable r y then _ else _) eqn:Hy.
  - intros [= <- <-]. exists [], l. now destruct (chargeable r y).
  - intros (older & younger & -> & ? & ?)%IH. exists (y :: older), younger. do 2 (split; trivial).
    intros z [<-|]; auto using passed_over.
Qed.

Lemma in_order l x : In x (in_charging_order l) <-> In x l.
Proof. unfold in_charging_order. rewrite in_app_iff, !filter_In. destruct (for_anyone x); simpl; intuition. Qed.

Lemma granted_iff_permitted l r : Granted l r <-> combined l r = Permitted.
Proof.
  unfold Granted, decide. destruct (combined l r) eqn:H; try easy. split; trivial.
  apply combined_permitted in H as [(x & ?%in_order & ?) _]. intros _ Hnone. eapply first_permitting_none; eauto.
Qed.

Lemma granted_spec l r : Granted l r <-> (exists x, In x l /\ Offers r x) /\ forall x, In x l -> ~ Blocks r x.
Proof. now rewrite granted_iff_permitted, combined_permitted. Qed.

Lemma charges_the_first l r x p : decide l r = Some (x, p) ->
  exists older younger earlier later,
    in_charging_order l = older ++ x :: younger /\ policies (terms x) = earlier ++ p :: later /\
    chargeable r x = true /\ Permits (terms x) (facts x) r p /\
    (forall y, In y older -> ~ Offers r y) /\ (forall q, In q earlier -> ~ Permits (terms x) (facts x) r q).
Proof.
  unfold decide. destruct (combined l r); try easy.
  intros (older & younger & ? & ? & ? & (earlier & later & ? & ? & ?)%find_first)%first_permitting_some.
  exists older, younger, earlier, later. setoid_rewrite <- permits_spec. auto 6.
Qed.

Lemma charged_permits l r x p : decide l r = Some (x, p) ->
  In x l /\ In p (policies (terms x)) /\ Permits (terms x) (facts x) r p.
Proof.
  intros (? & ? & ? & ? & Hl & Hp & _ & ? & _)%charges_the_first. rewrite <- in_order, Hl, Hp. auto using in_elt.
Qed.

Lemma guards_only_refuse s r charged : decision s r = Some charged -> unguarded_decision s r = Some charged.
Proof. unfold decision. destruct (unguarded_decision s r) as [[x p]|]; trivial. now destruct (refusing_guard _ _ _ _). Qed.

Lemma anyone_is_charged_last l r x p y :
  decide l r = Some (x, p) -> for_anyone x = true -> In y l -> Offers r y -> for_anyone y = true.
Proof.
  intros (older & younger & _ & _ & Hl & _ & _ & _ & Holder & _)%charges_the_first Hx Hy Hoffers.
  destruct (for_anyone y) eqn:Hrank; trivial. destruct (Holder y); trivial.
  unfold in_charging_order in Hl. set (first := filter _ l) in Hl.
  assert (Hin : In y first) by (apply filter_In; now rewrite Hrank).
  assert (Hout : ~ In x first) by (intros [_ H]%filter_In; now rewrite Hx in H).
  clear Holder. clearbody first. revert older Hl. induction first as [|z first IH]; [easy|].
  intros [|w older] [= -> Hl]; simpl in *; intuition.
Qed.

Lemma outsiders_are_refused l r x p :
  In x l -> active x = true -> In p (policies (terms x)) -> Matches (terms x) r p ->
  ~ CoversSubject (terms x) r -> ExclusivityStands (terms x) (facts x) r -> ~ Granted l r.
Proof. intros Hx ? ? ? ? ? [_ H]%granted_spec. apply (H x Hx). split; trivial. now exists p. Qed.

Lemma composition_is_independent l r l' r' : named r = None -> named r' = None ->
  (forall x, In x (map (own_answer r) l) <-> In x (map (own_answer r') l')) -> combined l r = combined l' r'.
Proof.
  assert (Hown : forall r, named r = None -> forall x, contribution r x = own_answer r x).
  { intros s Hs x. unfold contribution, chargeable, own_answer. rewrite Hs. now destruct (active x), (evaluate (terms x) (facts x) s). }
  intros Hr Hr' H. unfold combined, combine_answers. rewrite (map_ext _ _ (Hown r Hr)), (map_ext _ _ (Hown r' Hr')).
  assert (Hsame : forall x, among x (map (own_answer r) l) = among x (map (own_answer r') l')).
  { intros x. apply eq_true_iff_eq. now rewrite !among_spec. }
  now rewrite !Hsame.
Qed.
