(** Many agreements: combining their answers, charging a grant, and judging a renewal. *)
From Accpl Require Export Evaluator.

Record account := { account_id : name; terms : agreement; active : bool; facts : environment }.

Definition with_terms (a : agreement) (x : account) : account := Build_account (account_id x) a (active x) (facts x).

Definition change_facts (change : environment -> environment) (x : account) : account :=
  Build_account (account_id x) (terms x) (active x) (change (facts x)).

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
  | x :: rest =>
      match (if chargeable r x then find (permits (terms x) (facts x) r) (policies (terms x)) else None) with
      | Some p => Some (x, p)
      | None => first_permitting rest r
      end
  end.

Definition for_anyone (x : account) : bool := anyone (offered_to (terms x)).

Definition in_charging_order (l : ledger) : ledger := filter (fun x => negb (for_anyone x)) l ++ filter for_anyone l.

(** What a grant charges, or [None] for a refusal. This is what the agreements say, before any guard. *)
Definition decide (l : ledger) (r : request) : option (account * policy) :=
  match combined l r with Permitted => first_permitting (in_charging_order l) r | _ => None end.

Definition Granted (l : ledger) (r : request) : Prop := decide l r <> None.

Inductive reason := IsPermitted | IsExclusive | NoAgreement | LimitReached | PrerequisiteFailed | LeaseEnded.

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

Definition policy_named (a : agreement) (id : name) : option policy := find (fun p => policy_id p =? id) (policies a).

(** A renewal charges nothing, so it leaves out whatever the grant itself may have used up. *)
Definition binds_renewal (c : constraint) : bool :=
  match c, atom_of c with
  | _, (Count _ | CountBy _ _ | Meter _ _) | Not _, Holding _ _ => false
  | _, _ => true
  end.

Definition still_holds (a : agreement) (e : environment) (r : request) (p : policy) : bool :=
  every_constraint a p (fun s c => implb (binds_renewal c) (satisfied a s e r c)).

(** [g] is a lease from [x], and [r] is its request again, at the present time. *)
Definition renewal_reason (l : ledger) (x : account) (g : grant) (r : request) : reason :=
  let a := terms x in
  if negb (is_open (now r) g) then LeaseEnded
  else if among NotPermitted (map (own_answer r) l) then IsExclusive
  else match policy_named a (under g) with
  | None => NoAgreement
  | Some p =>
      match active x && covers a r p, lease_of a p with
      | true, Some _ => if still_holds a (facts x) r p then IsPermitted else PrerequisiteFailed
      | _, _ => NoAgreement
      end
  end.

Definition renewed_end (a : agreement) (time : Z) (g : grant) : option bound :=
  match lease_end g, option_map (lease_of a) (policy_named a (under g)) with
  | Some ending, Some (Some (term, max)) => Some (later ending (earlier (plus time term) (plus (now (asked g)) max)))
  | unchanged, _ => unchanged
  end.
