(** The conjectures that are false as first stated, each with a witness that Coq computes. *)
From Accpl Require Export Properties.

Module Example.
  Definition alice := 1. Definition bob := 2.
  Definition print := 1. Definition play := 2.
  Definition report := 1.

  Definition offer who is_exclusive prerequisite offered :=
    Build_agreement (Build_audience [who] [] false) (OneAsset report) is_exclusive prerequisite offered [] [].
  Definition printing := Build_policy 1 print [].
  Definition playing := Build_policy 2 play [].
  Definition printing_once id := Build_policy id print [Is (Count 1)].
  Definition alice_asks what := Build_request alice what report 1 [] None None 0 0 [].
  Definition used_once id := Build_environment [Build_use 0 alice id 1] [] [] [] [] [].
  Definition fresh id a := Build_account id a true no_facts.
  Definition printing_under constraints := offer alice false [] [Build_policy 1 print constraints].
  Definition seats := Build_meter Seats [] None.
  Definition lending copies ms := printing_under [Is (Meter copies seats); Is (Lease (Finite ms) (Finite ms))].
  Definition alice_prints := fresh 1 (offer alice false [] [printing]).
End Example.
Import Example.

Ltac by_computing := vm_compute; repeat split; intuition discriminate.

(** Alice has used her one print. Lose that fact, and she may print again. *)
Lemma forgetting_a_use_can_grant :
  exists a keep e r, evaluate a e r = Unregulated /\ evaluate a (forget keep e) r = Permitted.
Proof. now exists (offer alice false [] [printing_once 1]), (fun _ => false), (used_once 1), (alice_asks print). Qed.

(** Alice may print, until Bob gets an exclusive right to. *)
Lemma an_exclusive_agreement_can_take_a_grant : exists l x r, Granted l r /\ ~ Granted (l ++ [x]) r.
Proof. exists [alice_prints], (fresh 2 (offer bob true [] [printing])), (alice_asks print). by_computing. Qed.

(** Under a set-level count[1], a policy arrives whose id already has a use. *)
Lemma a_used_policy_can_take_a_grant :
  exists a p e r, exclusive a = false /\ evaluate a e r = Permitted /\ evaluate (add_policy 1 p a) e r = Unregulated.
Proof. now exists (offer alice false [Is (Count 1)] [printing]), playing, (used_once 2), (alice_asks print). Qed.

(** Bob's exclusive right to play grows to cover printing. *)
Lemma an_exclusive_policy_can_take_a_grant :
  exists y x p r, Unused p (facts x) /\ Granted [y; x] r /\ ~ Granted [y; with_terms (add_policy 1 p (terms x)) x] r.
Proof. exists alice_prints, (fresh 2 (offer bob true [] [playing])), printing, (alice_asks print). by_computing. Qed.

(** Under a set-level count[1], a play that the new policy grants uses up the print that came next. *)
Lemma a_new_policy_can_take_a_later_grant :
  exists a p first second, exclusive a = false /\
    Granted (accounts (run [Issue 1 a; Ask first])) second /\ ~ Granted (accounts (run [Issue 1 (add_policy 1 p a); Ask first])) second.
Proof.
  exists (offer alice false [Is (Count 1)] [printing]), playing, (alice_asks play), (alice_asks print). by_computing.
Qed.

(** Two policies with one print each grant two single prints, but not a quantity of two. *)
Lemma a_quantity_is_not_split :
  exists a r, Granted (accounts (run [Issue 1 a])) r /\ Granted (accounts (run [Issue 1 a; Ask r])) r /\
    ~ Granted (accounts (run [Issue 1 a])) (with_quantity 2 r).
Proof. exists (offer alice false [] [printing_once 1; printing_once 2]), (alice_asks print). by_computing. Qed.

(** Alice has used her one print. Give its policy another id, and she may print again. *)
Lemma renaming_a_policy_starts_a_new_count :
  exists a renamed r, map policy_prerequisite (policies renamed) = map policy_prerequisite (policies a) /\
    ~ Granted (accounts (run [Issue 1 a; Ask r])) r /\ Granted (accounts (run [Issue 1 a; Ask r; Amend 1 renamed])) r.
Proof.
  exists (offer alice false [] [printing_once 1]), (offer alice false [] [printing_once 2]), (alice_asks print). by_computing.
Qed.

(** Alice printed twice in the old system, and the agreement allows her one. *)
Lemma carried_uses_can_pass_a_count :
  exists commands x s c, Forall KeepsTerms commands /\ In x (accounts (run commands)) /\ Written (terms x) s c /\
    ~ WithinLimit (terms x) s (facts x) c.
Proof.
  exists [Issue 1 (offer alice false [] [printing_once 1]); Carry 1 (Build_carry (Build_use 0 alice 1 2) None) false].
  eexists _, (OfPolicy 1), (Is (Count 1)). split; [repeat constructor; easy|]. split; [now left|]. split; [|by_computing].
  exists (printing_once 1). split; now left.
Qed.

(** Alice has two loans of 10 ms. Then the terms change to one loan of 5 ms. *)
Definition tightened := [Issue 1 (lending 2 10); Ask (alice_asks print); Ask (alice_asks print); Amend 1 (lending 1 5)].

Lemma an_amendment_can_leave_a_bucket_over_its_limit :
  exists commands x s limit m r, In x (accounts (run commands)) /\ Written (terms x) s (Is (Meter limit m)) /\
    now r = time (run commands) /\ limit < reading m (bucket (facts x) s m r).
Proof.
  exists tightened. eexists _, (OfPolicy 1), 1, seats, (alice_asks print).
  split; [vm_compute; now left|]. split; [|now vm_compute].
  exists (Build_policy 1 print [Is (Meter 1 seats); Is (Lease (Finite 5) (Finite 5))]). split; now left.
Qed.

Lemma an_amendment_can_leave_a_lease_past_its_max :
  exists commands x n p term max t, let g := grant_of n in
    In x (accounts (run commands)) /\ In n (entries (facts x)) /\ policy_named (terms x) (under g) = Some p /\
    lease_of (terms x) p = Some (term, max) /\ is_open t g = true /\ before t (plus (now (asked g)) max) = false.
Proof.
  exists tightened. eexists _, _, _, _, _, 7%Z. cbv zeta.
  split; [vm_compute; now left|]. split; [now left|]. repeat split.
Qed.

Definition guard_of constraints :=
  Build_agreement (Build_audience [] [] true) AnyAsset false [] [Build_policy 1 print constraints] [] [].

(** Each of two agreements would lend Alice a copy, and a guard has one seat. *)
Lemma a_guard_binds_every_agreement : exists a guard r,
  let before_guard := [Issue 1 a; Issue 2 a] in let guarded := before_guard ++ [IssueGuard 3 guard] in
  decision (run (before_guard ++ [Ask r])) r <> None /\ decision (run guarded) r <> None /\ decision (run (guarded ++ [Ask r])) r = None.
Proof. exists (lending 1 10), (guard_of [Is (Meter 1 seats)]), (alice_asks print). by_computing. Qed.

(** A guard refuses Alice's one print today, so she still has it tomorrow. *)
Lemma a_guard_can_save_a_use_for_later : exists a guard r,
  decision (run [Issue 1 a; Ask r; Wait 10]) r = None /\ decision (run [Issue 1 a; IssueGuard 2 guard; Ask r; Wait 10]) r <> None.
Proof. exists (printing_under [Is (Count 1)]), (guard_of [Is (From 10)]), (alice_asks print). by_computing. Qed.

Definition no_seats := IssueGuard 9 (guard_of [Is (Meter 0 seats)]).
Definition for_all_comers := Build_agreement (Build_audience [] [] true) (OneAsset report) false [] [printing] [] [].

(** A guard has no seat free. With her territory, Alice falls under a lease. Without it, she falls under none. *)
Lemma withholding_context_can_escape_a_guards_seats : exists commands keep r,
  decision (run commands) r = None /\ decision (run commands) (withhold keep r) <> None.
Proof.
  exists [no_seats; Issue 1 for_all_comers; Issue 2 (printing_under [Is (OneOf 1 [1]); Is (Lease Forever Forever)])], (fun _ => false).
  exists (Build_request alice print report 1 [(1, Text 1)] None None 0 0 []). by_computing.
Qed.

(** A new agreement is charged ahead of the one for anyone, and its lease needs a seat. *)
Lemma a_new_lease_can_meet_a_full_guard : exists commands a r, exclusive a = false /\
  decision (run commands) r <> None /\ decision (run (commands ++ [Issue 2 a])) r = None.
Proof. exists [no_seats; Issue 1 for_all_comers], (lending 1 10), (alice_asks print). by_computing. Qed.

Definition subscribed until := Build_membership (GroupRoll 1) alice (Some 1) None (Finite until).
Definition cancelled := Leave (GroupRoll 1) alice 1.

Ltac by_order := intros [H _]; specialize (H (subscribed 10)); vm_compute in H; intuition discriminate.

Lemma order_matters_with_equal_versions : exists w w', stamp w <> None /\ stamp w' <> None /\ OrderMatters w w'.
Proof. exists (Join (subscribed 10) (Some 1) false), (cancelled (Some 1)). do 2 (split; [easy|]). by_order. Qed.

Lemma order_matters_without_a_version : exists m on who from_source, OrderMatters (Join m (Some 1) false) (Leave on who from_source None).
Proof. exists (subscribed 10), (GroupRoll 1), alice, 1. by_order. Qed.

Lemma order_matters_with_if_later : exists m m', OrderMatters (Join m (Some 1) false) (Join m' (Some 2) true).
Proof. exists (subscribed 10), (subscribed 5). by_order. Qed.

Lemma a_cancellation_stays : exists joining leaving, Versioned [leaving; joining] /\
  all_terms (written [joining] (rolls start)) <> [] /\ all_terms (written [leaving; joining] (rolls start)) = [].
Proof.
  exists (Join (subscribed 10) (Some 1) false), (cancelled (Some 2)).
  repeat split; [now intros ? [<-|[<-|[]]] | now intros ? ? [<-|[<-|[]]] [<-|[<-|[]]] | easy].
Qed.
