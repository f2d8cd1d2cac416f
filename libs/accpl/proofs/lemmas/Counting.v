(** Sums of facts, and what charging does to them. *)
From Coq Require Export Lia.
From Accpl Require Export Properties.

Lemma member_spec x names : member x names = true <-> In x names.
Proof.
  unfold member. rewrite existsb_exists. split.
  - intros (y & ? & ->%N.eqb_eq). assumption.
  - exists x. auto using N.eqb_refl.
Qed.

Lemma member_false x names : member x names = false <-> ~ In x names.
Proof. now rewrite <- member_spec, not_true_iff_false. Qed.

Lemma member_app x xs ys : member x (xs ++ ys) = member x xs || member x ys.
Proof. apply existsb_app. Qed.

Lemma sum_ext {A} (f g : A -> N) items : (forall x, In x items -> f x = g x) -> sum f items = sum g items.
Proof. induction items; simpl; intros H; [|rewrite H, IHitems]; auto. Qed.

Lemma sum_le {A} (f g : A -> N) items : (forall x, f x <= g x) -> sum f items <= sum g items.
Proof. intros H. induction items as [|x]; simpl; [|specialize (H x)]; lia. Qed.

Lemma sum_zero {A} (items : list A) : sum (fun _ => 0) items = 0.
Proof. now induction items. Qed.

Lemma sum_add {A} (f g : A -> N) items : sum (fun x => f x + g x) items = sum f items + sum g items.
Proof. induction items; simpl; lia. Qed.

Lemma sum_swap {A B} (f : A -> B -> N) xs ys :
  sum (fun x => sum (f x) ys) xs = sum (fun y => sum (fun x => f x y) xs) ys.
Proof. induction xs; simpl; [now rewrite sum_zero | now rewrite sum_add, IHxs]. Qed.

Lemma sum_filter {A} (f : A -> N) keep items : sum f (filter keep items) <= sum f items.
Proof. induction items as [|x]; simpl; [|destruct (keep x); simpl]; lia. Qed.

Lemma sum_once x n names :
  sum (fun y => if x =? y then n else 0) (nodup N.eq_dec names) = if member x names then n else 0.
Proof.
  induction names as [|y names IH]; simpl; [reflexivity|].
  destruct (in_dec N.eq_dec y names) as [H%member_spec|H%member_false]; simpl; rewrite IH;
    destruct (N.eqb_spec x y) as [->|]; simpl; rewrite ?H; lia.
Qed.

(** One pass over the facts gives the sum over (who x scope). *)
Lemma total_used e who scope : total e who scope = used e who scope.
Proof.
  unfold total, count, used.
  erewrite sum_ext by (intros; apply sum_swap). rewrite sum_swap.
  apply sum_ext. intros u _.
  rewrite (sum_ext _ (fun s => if user u =? s then if member (used_policy u) scope then times u else 0 else 0)).
  - rewrite sum_once. now destruct (member (user u) who).
  - intros s _. destruct (user u =? s); [apply sum_once | apply sum_zero].
Qed.

Lemma used_charge r id n e who scope :
  used (charge r id n e) who scope = (if member (subject r) who && member id scope then n else 0) + used e who scope.
Proof. reflexivity. Qed.

(** Two environments that no constraint can tell apart. *)
Definition Alike (e f : environment) : Prop :=
  (forall who scope, used e who scope = used f who scope) /\
  clocks e = clocks f /\ payments e = payments f /\ attributions e = attributions f.

Lemma satisfied_alike e f a scope r c : Alike e f -> satisfied a scope e r c = satisfied a scope f r c.
Proof.
  intros (Hu & Hc & Hp & Ha). unfold satisfied, verdict, judge, total_paid.
  destruct c as [[]|[]]; now rewrite ?Hu, ?Hc, ?Hp, ?Ha.
Qed.

Lemma charge_nothing r id e : Alike (charge r id 0 e) e.
Proof. repeat split. intros. rewrite used_charge. now destruct (_ && _). Qed.

Lemma after_alike n r p e : Alike (after n r p e) (charge r (policy_id p) n e).
Proof.
  unfold after. induction n as [|n (Hu & Hc & Hp & Ha)] using N.peano_ind.
  - repeat split. intros. rewrite used_charge. now destruct (_ && _).
  - rewrite N.iter_succ. repeat split; try assumption.
    + intros. rewrite !used_charge, Hu, used_charge. destruct (_ && _); lia.
    + cbn [clocks charge] in *. rewrite Hc. destruct (N.eqb_spec (N.succ n) 0); [lia|].
      destruct (existsb _ (clocks e)) eqn:Running, (n =? 0); simpl; now rewrite ?Running, ?N.eqb_refl, ?Z.leb_refl.
Qed.

(** Counts move one way and a clock starts once, so what holds at both ends holds between them. *)
Lemma satisfied_between a scope e r id c n last : n <= last ->
  satisfied a scope e r c = true -> satisfied a scope (charge r id last e) r c = true ->
  satisfied a scope (charge r id n e) r c = true.
Proof.
  intros Hn. destruct (N.eq_dec n 0) as [->|Hpositive].
  { now rewrite (satisfied_alike _ _ _ _ _ _ (charge_nothing r id e)). }
  assert (Hclocks : clocks (charge r id n e) = clocks (charge r id last e)).
  { simpl. destruct (N.eqb_spec n 0), (N.eqb_spec last 0); trivial; lia. }
  unfold satisfied, verdict, judge.
  destruct c as [[]|[]]; rewrite ?Hclocks, ?used_charge; auto; destruct (_ && _); auto;
    repeat match goal with |- context [?x <? ?y] => destruct (N.ltb_spec x y) end; simpl; auto; lia.
Qed.
