(** What withholding context, or facts, can and cannot gain. *)
From Accpl Require Export Combining.

Lemma lookup_withhold keep key r : lookup key (withhold keep r) = if keep key then lookup key r else None.
Proof.
  unfold lookup. simpl. induction (context r) as [|[k v] entries IH]; simpl; [now destruct (keep key)|].
  destruct (keep k) eqn:Hk; simpl; destruct (N.eqb_spec k key) as [->|]; trivial; now rewrite Hk in *.
Qed.

Lemma verdict_withhold a scope e keep r c :
  verdict a scope e (withhold keep r) c = None \/ verdict a scope e (withhold keep r) c = verdict a scope e r c.
Proof. destruct c as [[]|[]]; simpl; auto; rewrite lookup_withhold; destruct (keep _); auto. Qed.

Lemma satisfied_withhold a scope e keep r c : Satisfied a scope e (withhold keep r) c -> Satisfied a scope e r c.
Proof. rewrite <- !satisfied_spec. unfold satisfied. now destruct (verdict_withhold a scope e keep r c) as [-> | ->]. Qed.

Lemma known_false_withhold a scope e keep r c : KnownFalse a scope e (withhold keep r) c -> KnownFalse a scope e r c.
Proof.
  rewrite <- !known_false_spec. unfold known_false. now destruct (verdict_withhold a scope e keep r c) as [-> | ->].
Qed.

Lemma permits_withhold a e keep r p : Permits a e (withhold keep r) p -> Permits a e r p.
Proof.
  intros (? & ? & H). do 2 (split; [assumption|]). intros n Hn. destruct (H n Hn) as [Hset Hown].
  split; intros; apply satisfied_withhold with keep; [apply Hset | apply Hown]; assumption.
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

Lemma throughout_forget a keep e r p scope c : is_limit c = false ->
  throughout a (forget keep e) r p scope c = true -> throughout a e r p scope c = true.
Proof.
  assert (Hless : forall who, used (forget keep e) who scope <= used e who scope) by (intros; apply sum_filter).
  unfold throughout, satisfied, verdict, judge.
  destruct c as [[]|[]]; auto; try easy; rewrite !used_charge;
    [specialize (Hless (pool a)) | specialize (Hless who)];
    repeat match goal with |- context [?x <? ?y] => destruct (N.ltb_spec x y) end; simpl; auto; lia.
Qed.

Lemma forgetting_uses_is_safe_without_limits a keep e r :
  Unlimited a -> evaluate a (forget keep e) r = Permitted -> evaluate a e r = Permitted.
Proof.
  rewrite !evaluate_permitted. intros Hfree (p & Hp & (? & ? & ? & ?)%permits_spec%permits_unfold).
  exists p. split; trivial. apply permits_spec, permits_unfold. do 2 (split; [assumption|]).
  split; intros; apply throughout_forget with keep; auto; apply (Hfree p); auto using in_or_app.
Qed.
