(** The commands, and what a history of them leaves. *)
From Accpl Require Export Changes.

Record state := { accounts : ledger; rolls : list membership; time : Z }.

Inductive command :=
| Wait (until : Z)
| Issue (id : name) (a : agreement)
| Amend (id : name) (a : agreement)
| Revoke (id : name)
| Join (m : membership) (if_later : bool)
| Leave (on : roll) (who : name)
| Ask (r : request)
| Renew (grant_receipt : name)
| Release (grant_receipt : name)
| Refund (grant_receipt : name)
| Pay (id payer : name) (p : payment)
| Reverse (reversed_receipt : name)
| Attribute (id : name) (x : attribution)
| Carry (id : name) (c : carry) (correcting : bool).

Definition with_terms (a : agreement) (x : account) : account := Build_account (account_id x) a (active x) (facts x).

Definition change_facts (change : environment -> environment) (x : account) : account :=
  Build_account (account_id x) (terms x) (active x) (change (facts x)).

Definition update (id : name) (change : account -> account) (l : ledger) : ledger :=
  map (fun x => if account_id x =? id then change x else x) l.

Section Step.
  Variable s : state.

  (** The request at the ledger's time, with the ledger's memberships. *)
  Definition situate (r : request) : request :=
    Build_request (subject r) (action r) (asset r) (quantity r) (context r) (named r) (replaces r) (receipt r)
      (time s) (rolls s).

  Definition replaced_by (r : request) (g : grant) : bool :=
    same values_eq (replaces r) (Some (receipt (asked g))) && (subject (asked g) =? subject r) && is_open (time s) g.

  (** A request is judged as though the lease that it replaces were released. *)
  Definition as_seen_by (r : request) : ledger := map (change_facts (release (replaced_by r))) (accounts s).

  Definition decision (r : request) : option (account * policy) := decide (as_seen_by r) (situate r).

  Definition renews (grant_receipt : name) (x : account) (g : grant) : bool :=
    (receipt (asked g) =? grant_receipt) &&
    match renewal_reason (accounts s) x g (situate (asked g)) with IsPermitted => true | _ => false end.

  Definition if_covered (who : name) (change : environment -> environment) (x : account) : account :=
    if includes (offered_to (terms x)) (rolls s) (time s) who then change_facts change x else x.

  Definition next_accounts (c : command) : ledger :=
    let l := accounts s in
    match c with
    | Issue id a => if member id (map account_id l) then l else l ++ [Build_account id a true no_facts]
    | Amend id a =>
        update id (fun x => if active x && same topics_eq (about (terms x)) (about a) then with_terms (amend (terms x) a) x else x) l
    | Revoke id => update id (fun x => Build_account (account_id x) (terms x) false (facts x)) l
    | Ask r =>
        match decision r with
        | Some (x, p) =>
            update (account_id x) (change_facts (charge (terms x) p (situate r) (Npos (quantity r)))) (as_seen_by r)
        | None => l
        end
    | Renew lease => map (fun x => change_facts (move_ends (renews lease x) (renewed_end (terms x) (time s))) x) l
    | Release lease => map (change_facts (release (fun g => receipt (asked g) =? lease))) l
    | Refund grant_receipt => map (change_facts (refund grant_receipt)) l
    | Pay id payer p => update id (if_covered payer (pay p)) l
    | Reverse reversed_receipt => map (change_facts (reverse reversed_receipt)) l
    | Attribute id x => update id (if_covered (attributed_by x) (attribute x)) l
    | Carry id c correcting =>
        update id (fun x =>
          if active x && may_carry (terms x) (facts x) (time s) c correcting
          then if_covered (user (carried_use c)) (carry_over (time s) c) x else x) l
    | Wait _ | Join _ _ | Leave _ _ => l
    end.

  (** The clock never goes back. *)
  Definition step (c : command) : state := {|
    accounts := next_accounts c;
    rolls := match c with Join m if_later => join m if_later (rolls s) | Leave on who => leave on who (rolls s) | _ => rolls s end;
    time := match c with Wait until => Z.max (time s) until | _ => time s end |}.
End Step.

Definition start : state := Build_state [] [] 0.
Definition run (commands : list command) : state := fold_left step commands start.
