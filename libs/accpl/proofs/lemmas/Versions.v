(** Versioned writes leave the same terms in any order. *)
From Accpl Require Export Lists.

(** All that a roster holds in one slot. *)
Definition view (place : slot) (all : roster) := (last_version place all, terms_in place all).
Definition brought (w : write) : list membership := match w with Join m _ _ => [m] | _ => [] end.

Lemma view_put place other v new all : (forall m, In m new -> slot_of m = other) ->
  view place (put other (Some v) new all) =
  if same slots_eq other place && is_news (Some v) (last_version place all) then (Some v, new) else view place all.
Proof.
  intros Hnew. unfold put.
  assert (Hterms : forall old, filter (fun m => same slots_eq (slot_of m) place)
      (new ++ filter (fun m => negb (same slots_eq (slot_of m) other)) old) =
    if same slots_eq other place then new else filter (fun m => same slots_eq (slot_of m) place) old).
  { intros old. induction new as [|m new IH]; cbn [app filter].
    - induction old as [|m old IH]; cbn [filter]; [now destruct (same _ _ _)|]. unfold same in *.
      destruct (slots_eq (slot_of m) other); cbn [negb filter]; rewrite IH;
        destruct (slots_eq other place), (slots_eq (slot_of m) place); congruence.
    - rewrite IH, (Hnew m) by auto with datatypes. now destruct (same _ other place). }
  destruct (slots_eq other place) as [->|Hother];
    [rewrite same_refl in * | rewrite (same_false _ _ _ Hother) in *]; destruct (is_news _ _); trivial;
    unfold view, last_version, terms_in; cbn [versions all_terms find fst]; now rewrite Hterms, ?same_refl, ?same_false.
Qed.

Lemma view_write place other v w all : stamp w = Some (other, v) ->
  view place (apply_write all w) =
  if same slots_eq other place && is_news (Some v) (last_version place all) then (Some v, brought w) else view place all.
Proof.
  destruct w as [m [] []|? ? ? []|]; cbn [stamp]; try easy; [destruct (source m); [|easy]|]; intros [= <- <-];
    apply view_put; [now intros ? [<-|[]] | easy].
Qed.

(** A slot ends as the highest of its writes that were news left it, or else as it began. *)
Lemma highest_wins place writes all : (forall w, In w writes -> stamp w <> None) ->
  let news v := is_news (Some v) (last_version place all) in
  (view place (written writes all) = view place all /\ forall w v, In w writes -> stamp w = Some (place, v) -> news v = false) \/
  exists w v, In w writes /\ stamp w = Some (place, v) /\ news v = true /\ view place (written writes all) = (Some v, brought w) /\
    forall w' v', In w' writes -> stamp w' = Some (place, v') -> v' <= v.
Proof.
  cbv zeta. induction writes as [|w writes IH] using rev_ind; intros Hstamped; [now left|].
  assert (Hin : forall x, In x (writes ++ [w]) -> In x writes \/ w = x) by (intros x [|[|[]]]%in_app_or; auto).
  destruct (stamp w) as [[other v]|] eqn:Hw; [|now destruct (Hstamped w (in_elt _ _ _))].
  unfold written in *. rewrite fold_left_app. cbn [fold_left]. rewrite (view_write _ _ _ _ _ Hw).
  destruct IH as [[Hview Hnone]|(top & most & Htop & Hstamp & Hnews & Hview & Hmost)]; [auto with datatypes|..];
    pose proof (f_equal fst Hview) as Hlast; cbn [view fst] in Hlast; rewrite Hlast, Hview; destruct (_ && _) eqn:Hnew.
  - apply andb_true_iff in Hnew as [->%same_spec Hnew]. right. exists w, v. repeat split; auto using in_elt.
    intros w' v' [Hw'| <-]%Hin Hv'; [|replace v' with v by congruence; lia]. specialize (Hnone w' v' Hw' Hv').
    destruct (last_version place all); [|easy]. apply N.ltb_lt in Hnew. apply N.ltb_ge in Hnone. lia.
  - left. split; trivial. intros w' v' [Hw'| <-]%Hin Hv'; eauto. rewrite Hw in Hv'. injection Hv' as -> ->. now rewrite same_refl in Hnew.
  - apply andb_true_iff in Hnew as [->%same_spec Hnew%N.ltb_lt]. right. exists w, v. repeat split; auto using in_elt.
    + destruct (last_version place all); trivial. apply N.ltb_lt in Hnews. apply N.ltb_lt. lia.
    + intros w' v' [Hw'| <-]%Hin Hv'; [specialize (Hmost w' v' Hw' Hv') | replace v' with v by congruence]; lia.
  - right. exists top, most. repeat split; auto with datatypes. intros w' v' [Hw'| <-]%Hin Hv'; eauto.
    rewrite Hw in Hv'. injection Hv' as -> ->. rewrite same_refl in Hnew. now apply N.ltb_ge.
Qed.

Lemma any_order writes arrived all : Versioned writes -> (forall w, In w writes <-> In w arrived) ->
  SameTerms (written writes all) (written arrived all).
Proof.
  intros [Hstamped Hdistinct] Hsame.
  assert (Hview : forall place, view place (written writes all) = view place (written arrived all)).
  { intros place. destruct (highest_wins place writes all Hstamped) as [[-> Hnone]|(w & v & Hw & Hv & Hnews & -> & Hmost)],
      (highest_wins place arrived all) as [[-> Hnone']|(w' & v' & Hw'%Hsame & Hv' & Hnews' & -> & Hmost')];
      trivial; try (intros ? ?%Hsame; now auto).
    - now rewrite (Hnone w' v') in Hnews'.
    - apply Hsame in Hw. now rewrite (Hnone' w v) in Hnews.
    - assert (v = v') as <- by (apply N.le_antisymm; [apply (Hmost' w); trivial; now apply Hsame | eauto]).
      now rewrite (Hdistinct w w') by congruence. }
  split; [intros m | intros place; exact (f_equal fst (Hview place))].
  assert (Hown : forall held, In m (all_terms held) <-> In m (snd (view (slot_of m) held))).
  { intros. cbn [snd view]. unfold terms_in. rewrite filter_In, same_refl. tauto. }
  now rewrite !Hown, Hview.
Qed.

Lemma writes_in_a_history commands :
  rolls (run commands) = written (flat_map (fun c => match c with Write w => [w] | _ => [] end) commands) (rolls start).
Proof. unfold run. generalize start. induction commands as [|c commands IH]; trivial. intros s. cbn [fold_left]. rewrite IH. now destruct c. Qed.
