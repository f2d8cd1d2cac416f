(** What an agreement meant before there were plans. It reads no membership, meter, lease or carried use.
    It is the standard for stored agreements, so it never changes. *)
From Accpl Require Import Facts.

Definition count (e : environment) (s id : name) : N :=
  sum (fun u => if (user u =? s) && (used_policy u =? id) then times u else 0) (uses e).

Definition total (e : environment) (who scope : list name) : N :=
  sum (fun s => sum (count e s) (nodup N.eq_dec scope)) (nodup N.eq_dec who).

Definition one_use (r : request) (id : name) (e : environment) : environment :=
  let running := existsb (fun c => (clock_policy c =? id) && (started c <=? now r)%Z) (clocks e) in
  Build_environment (Build_use (receipt r) (subject r) id 1 :: uses e) []
    (if running then clocks e else Build_clock id (now r) :: clocks e) (payments e) (attributions e) [].

Section Meaning.
  Variables (a : agreement) (r : request).

  Definition Holds (scope : list name) (e : environment) (c : atom) : Prop :=
    match c with
    | Principal who => In (subject r) who
    | Count limit => total e (flat_map subjects (offered_to a :: former_audiences a)) scope < limit
    | CountBy who limit => total e who scope < limit
    | From time => (time <= now r)%Z
    | Until time => (now r < time)%Z
    | Within duration => forall c, In c (clocks e) -> In (clock_policy c) scope -> (now r < started c + duration)%Z
    | Paid price currency => price <= total_paid currency e
    | Attributed to => In (Build_attribution (subject r) to) (attributions e)
    | OneOf key values => exists text, lookup key r = Some (Text text) /\ In text values
    | AtMost key most => exists n, lookup key r = Some (Number n) /\ (n <= most)%Z
    | AtLeast key least => exists n, lookup key r = Some (Number n) /\ (least <= n)%Z
    | _ => False
    end.

  Definition Fails (scope : list name) (e : environment) (c : atom) : Prop :=
    match c with
    | OneOf key _ => exists text, lookup key r = Some (Text text)
    | AtMost key _ | AtLeast key _ => exists n, lookup key r = Some (Number n)
    | _ => True
    end /\ ~ Holds scope e c.

  Definition Satisfied scope e c : Prop := match c with Is c => Holds scope e c | Not c => Fails scope e c end.
  Definition KnownFalse scope e c : Prop := match c with Is c => Fails scope e c | Not c => Holds scope e c end.

  Definition Matches (p : policy) : Prop := about a = OneAsset (asset r) /\ action r = policy_action p.

  Definition Permits (e : environment) (p : policy) : Prop :=
    Matches p /\ In (subject r) (subjects (offered_to a)) /\
    forall n s c, n < Npos (quantity r) -> In (s, c) (conditions a p) ->
      Satisfied (ids a s) (N.iter n (one_use r (policy_id p)) e) c.

  Definition Forbids (e : environment) (p : policy) : Prop :=
    Matches p /\ ~ In (subject r) (subjects (offered_to a)) /\ exclusive a = true /\
    forall c, In c (set_prerequisite a) -> bounds_exclusivity c = true -> ~ KnownFalse (ids a OfSet) e c.

  Definition Result (e : environment) (p : policy) (x : answer) : Prop :=
    match x with
    | Permitted => Permits e p
    | NotPermitted => Forbids e p
    | Unregulated => ~ Permits e p /\ ~ Forbids e p
    end.
End Meaning.
