(** The commands, and what a history of them leaves. *)
From Accpl Require Export Changes Guards Members.

Record state := { accounts : ledger; guards : ledger; rolls : roster; time : Z }.

Inductive command :=
| Wait (until : Z)
| Issue (id : name) (a : agreement)
| Amend (id : name) (a : agreement)
| IssueGuard (id : name) (a : agreement)
| AmendGuard (id : name) (a : agreement)
| Revoke (id : name)
| Write (w : write)
| Evict (id who : name) (k : key) (v : name)
| Ask (r : request)
| Renew (grant_receipt : name)
| Release (grant_receipt : name)
| Refund (grant_receipt : name)
| Pay (id payer : name) (p : payment)
| Reverse (reversed_receipt : name)
| Attribute (id : name) (x : attribution)
| Carry (id : name) (c : carry) (correcting : bool).

Definition update (id : name) (change : account -> account) (l : ledger) : ledger :=
  map (fun x => if account_id x =? id then change x else x) l.

Definition amend_account (a : agreement) (x : account) : account :=
  if active x && same topics_eq (about (terms x)) (about a) then with_terms (amend (terms x) a) x else x.

Definition has_receipt (grant_receipt : name) (g : grant) : bool := receipt (asked g) =? grant_receipt.

Definition grants_in (l : ledger) : list (account * grant) :=
  flat_map (fun x => map (fun n => (x, grant_of n)) (entries (facts x))) l.

Section Step.
  Variable s : state.

  (** The request at the ledger's time, with the ledger's memberships. *)
  Definition situate (r : request) : request :=
    Build_request (subject r) (action r) (asset r) (quantity r) (context r) (named r) (replaces r) (receipt r)
      (time s) (all_terms (rolls s)).

  Definition replaced_by (r : request) (g : grant) : bool :=
    same values_eq (replaces r) (Some (receipt (asked g))) && (subject (asked g) =? subject r) && is_open (time s) g.

  (** A request is judged as though the lease that it replaces were released. *)
  Definition as_seen_by (r : request) : ledger -> ledger := map (change_facts (release (replaced_by r))).

  Definition unguarded_decision (r : request) : option (account * policy) := decide (as_seen_by r (accounts s)) (situate r).

  (** The oldest guard that refuses what [p] would grant. No other agreement is tried then. *)
  Definition refusing_guard (r : request) (x : account) (p : policy) : option account :=
    find (refuses (lease_of (terms x) p) (situate r)) (as_seen_by r (guards s)).

  Definition decision (r : request) : option (account * policy) :=
    match unguarded_decision r with
    | Some (x, p) => if refusing_guard r x p then None else Some (x, p)
    | None => None
    end.

  Definition renews (grant_receipt : name) (x : account) (g : grant) : bool :=
    let r := situate (asked g) in
    has_receipt grant_receipt g &&
    match renewal_reason (accounts s) x g r with IsPermitted => negb (existsb (refuses_renewal r) (guards s)) | _ => false end.

  Definition evicting (id who : name) (k : key) (v : name) : entry -> entry :=
    let meters x := if account_id x =? id then slots_for k (terms x) else [] in
    evict (flat_map meters (accounts s ++ guards s)) who k v.

  Definition issue (id : name) (a : agreement) (l : ledger) : ledger :=
    if member id (map account_id (accounts s ++ guards s)) then l else l ++ [Build_account id a true no_facts].

  Definition if_covered (who : name) (change : environment -> environment) (x : account) : account :=
    if includes (offered_to (terms x)) (all_terms (rolls s)) (time s) who then change_facts change x else x.

  (** The commands that treat agreements and guards alike. *)
  Definition in_common (c : command) (l : ledger) : ledger :=
    match c with
    | Revoke id => update id (fun x => Build_account (account_id x) (terms x) false (facts x)) l
    | Release lease => map (change_facts (release (has_receipt lease))) l
    | Refund grant_receipt => map (change_facts (refund grant_receipt)) l
    | Evict id who k v => update id (change_facts (change_entries (evicting id who k v))) l
    | _ => l
    end.

  Definition next_accounts (c : command) : ledger :=
    let l := accounts s in
    match c with
    | Issue id a => issue id a l
    | Amend id a => update id (amend_account a) l
    | Ask r =>
        match decision r with
        | Some (x, p) =>
            update (account_id x) (change_facts (charge (terms x) p (situate r) (Npos (quantity r)))) (as_seen_by r l)
        | None => l
        end
    | Renew lease => map (fun x => change_facts (move_ends (renews lease x) (renewed_end (terms x) (time s))) x) l
    | Pay id payer p => update id (if_covered payer (pay p)) l
    | Reverse reversed_receipt => map (change_facts (reverse reversed_receipt)) l
    | Attribute id x => update id (if_covered (attributed_by x) (attribute x)) l
    | Carry id c correcting =>
        update id (fun x =>
          if active x && may_carry (terms x) (facts x) (time s) c correcting
          then if_covered (user (carried_use c)) (carry_over (time s) c) x else x) l
    | _ => in_common c l
    end.

  Definition next_guards (c : command) : ledger :=
    let l := guards s in
    match c with
    | IssueGuard id a => issue id a l
    | AmendGuard id a => update id (amend_account a) l
    | Ask r =>
        match decision r with
        | Some (x, p) => map (charge_guard (lease_of (terms x) p) (situate r)) (as_seen_by r l)
        | None => l
        end
    | Renew lease =>
        match find (fun xg => renews lease (fst xg) (snd xg)) (grants_in (accounts s)) with
        | Some (x, g) =>
            let seated other := has_receipt lease other && is_open (time s) other in
            map (change_facts (move_ends seated (fun _ => renewed_end (terms x) (time s) g))) l
        | None => l
        end
    | _ => in_common c l
    end.

  (** The clock never goes back. *)
  Definition step (c : command) : state := {|
    accounts := next_accounts c;
    guards := next_guards c;
    rolls := match c with Write w => apply_write (rolls s) w | _ => rolls s end;
    time := match c with Wait until => Z.max (time s) until | _ => time s end |}.
End Step.

Definition start : state := Build_state [] [] (Build_roster [] []) 0.
Definition run (commands : list command) : state := fold_left step commands start.
