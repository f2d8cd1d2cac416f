(** Names, lists and sums. *)
From Coq Require Export ZArith Lia.
From Accpl Require Export Properties.

Lemma same_spec {A} compare (x y : A) : same compare x y = true <-> x = y.
Proof. unfold same. now destruct (compare x y). Qed.

Lemma same_refl {A} compare (x : A) : same compare x x = true.
Proof. now apply same_spec. Qed.

Lemma same_false {A} compare (x y : A) : x <> y -> same compare x y = false.
Proof. unfold same. now destruct (compare x y). Qed.

Lemma existsb_same {A} compare (x : A) items : existsb (same compare x) items = true <-> In x items.
Proof. rewrite existsb_exists. setoid_rewrite same_spec. split; [now intros (? & ? & ->) | eauto]. Qed.

Lemma forallb_ext_in {A} (f g : A -> bool) items : (forall x, In x items -> f x = g x) -> forallb f items = forallb g items.
Proof. induction items; simpl; intros H; [|rewrite H, IHitems]; auto. Qed.

Lemma existsb_ext {A} (f g : A -> bool) items : (forall x, f x = g x) -> existsb f items = existsb g items.
Proof. intros H. induction items; simpl; congruence. Qed.

Lemma distinct_keys {A} (key : A -> name) items x y :
  NoDup (map key items) -> In x items -> In y items -> key x = key y -> x = y.
Proof.
  induction items as [|z items IH]; simpl; [easy|]. inversion 1 as [|? ? Hfresh]; subst.
  intros [<-|] [<-|] Hkey; auto; destruct Hfresh; [rewrite Hkey | rewrite <- Hkey]; now apply in_map.
Qed.

Lemma filter_map_swap {A B} (f : A -> B) keep items : filter keep (map f items) = map f (filter (fun x => keep (f x)) items).
Proof. induction items as [|x]; simpl; [|destruct (keep (f x)); simpl]; congruence. Qed.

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

Lemma sum_app {A} (f : A -> N) xs ys : sum f (xs ++ ys) = sum f xs + sum f ys.
Proof. induction xs; simpl; lia. Qed.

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
