(** Many agreements: combining their answers, charging a grant, and the commands that change the facts. *)
From Accpl Require Export Evaluator.

Record account := { account_id : name; terms : agreement; active : bool; facts : environment }.

(** Oldest first. *)
Definition ledger := list account.

Definition own_answer (r : request) (x : account) : answer :=
  if active x then evaluate (terms x) (facts x) r else Unregulated.

Definition chargeable (r : request) (x : account) : bool :=
  active x && match named r with Some id => account_id x =? id | None => true end.

(** Where the request names an agreement, the others can forbid it but cannot permit it. *)
Definition contribution (r : request) (x : account) : answer :=
  match own_answer r x with
  | Permitted => if chargeable r x then Permitted else Unregulated
  | other => other
  end.

Definition combine_answers (answers : list answer) : answer :=
  if among NotPermitted answers then NotPermitted else if among Permitted answers then Permitted else Unregulated.

Definition combined (l : ledger) (r : request) : answer := combine_answers (map (contribution r) l).

Fixpoint first_permitting (l : ledger) (r : request) : option (account * policy) :=
  match l with
  | [] => None
  | x :: younger =>
      match (if chargeable r x then find (permits (terms x) (facts x) r) (policies (terms x)) else None) with
      | Some p => Some (x, p)
      | None => first_permitting younger r
      end
  end.

(** What a grant charges, or [None] for a refusal. *)
Definition decide (l : ledger) (r : request) : option (account * policy) :=
  match combined l r with Permitted => first_permitting l r | _ => None end.

Definition Granted (l : ledger) (r : request) : Prop := decide l r <> None.

Inductive reason := IsPermitted | IsExclusive | NoAgreement | LimitReached | PrerequisiteFailed.

Definition reason_for (l : ledger) (r : request) : reason :=
  let some_policy test := existsb (fun x => chargeable r x && existsb (test x) (policies (terms x))) l in
  match combined l r with
  | Permitted => IsPermitted
  | NotPermitted => IsExclusive
  | Unregulated =>
      if negb (some_policy (fun x => covers (terms x) r)) then NoAgreement
      else if some_policy (fun x => used_up (terms x) (facts x) r) then LimitReached
      else PrerequisiteFailed
  end.

Inductive command :=
| Issue (id : name) (a : agreement)
| Amend (id : name) (a : agreement)
| Revoke (id : name)
| Ask (r : request)
| Refund (grant_receipt : name)
| Pay (id : name) (p : payment)
| Reverse (reversed_receipt : name)
| Attribute (id : name) (x : attribution).

(** A clock is cleared only when its policy has no use left. *)
Definition refund (grant_receipt : name) (e : environment) : environment :=
  let kept := filter (fun u => negb (use_receipt u =? grant_receipt)) (uses e) in
  let running c := existsb (fun u => used_policy u =? clock_policy c) kept in
  Build_environment kept (filter running (clocks e)) (payments e) (attributions e).

Definition pay (p : payment) (e : environment) : environment :=
  Build_environment (uses e) (clocks e) (p :: payments e) (attributions e).

Definition reverse (reversed_receipt : name) (e : environment) : environment :=
  let kept := filter (fun p => negb (payment_receipt p =? reversed_receipt)) (payments e) in
  Build_environment (uses e) (clocks e) kept (attributions e).

Definition attribute (x : attribution) (e : environment) : environment :=
  Build_environment (uses e) (clocks e) (payments e) (x :: attributions e).

(** The new terms, remembering whose uses and which policies' uses the old terms counted. *)
Definition amend (old new : agreement) : agreement :=
  Build_agreement (subjects new) (about old) (exclusive new) (set_prerequisite new) (policies new)
    (pool old) (set_scope old).

Definition change_facts (change : environment -> environment) (x : account) : account :=
  Build_account (account_id x) (terms x) (active x) (change (facts x)).

Definition update (id : name) (change : account -> account) (l : ledger) : ledger :=
  map (fun x => if account_id x =? id then change x else x) l.

Definition step (l : ledger) (c : command) : ledger :=
  match c with
  | Issue id a => if member id (map account_id l) then l else l ++ [Build_account id a true no_facts]
  | Amend id a => update id (fun x => Build_account (account_id x) (amend (terms x) a) (active x) (facts x)) l
  | Revoke id => update id (fun x => Build_account (account_id x) (terms x) false (facts x)) l
  | Ask r =>
      match decide l r with
      | Some (x, p) => update (account_id x) (change_facts (charge r (policy_id p) (Npos (quantity r)))) l
      | None => l
      end
  | Refund grant_receipt => map (change_facts (refund grant_receipt)) l
  | Pay id p => update id (change_facts (pay p)) l
  | Reverse reversed_receipt => map (change_facts (reverse reversed_receipt)) l
  | Attribute id x => update id (change_facts (attribute x)) l
  end.

Definition run (commands : list command) : ledger := fold_left step commands [].
