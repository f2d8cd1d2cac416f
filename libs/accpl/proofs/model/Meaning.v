(** What one agreement means, as propositions. Nothing here is run: it is the standard for the evaluator. *)
From Accpl Require Export Facts.

(** The fact count(subject, policy id). A missing one is 0. *)
Definition count (e : environment) (s id : name) : N :=
  sum (fun u => if (user u =? s) && (used_policy u =? id) then times u else 0) (all_uses e).

(** The sum of facts over (who x policy ids). A name listed twice counts once. *)
Definition total (e : environment) (who policy_ids : list name) : N :=
  sum (fun s => sum (count e s) (nodup N.eq_dec policy_ids)) (nodup N.eq_dec who).

(** Whose uses [count[n]] adds up: the subjects, past and present, and under a group or [*] everyone. *)
Definition pool (a : agreement) (e : environment) : list name :=
  flat_map (fun to => match groups to, anyone to with [], false => subjects to | _, _ => map user (all_uses e) end)
    (offered_to a :: former_audiences a).

Definition InForce (r : request) (on : roll) (who : name) : Prop :=
  exists m, In m (memberships r) /\ joined m = on /\ joiner m = who /\
    (forall from, since m = Some from -> (from <= now r)%Z) /\ before (now r) (ends m) = true.

Definition CoversSubject (a : agreement) (r : request) : Prop :=
  anyone (offered_to a) = true \/ In (subject r) (subjects (offered_to a)) \/
  exists group, In group (groups (offered_to a)) /\ InForce r (GroupRoll group) (subject r).

Definition CoversAsset (a : agreement) (r : request) : Prop :=
  match about a with
  | OneAsset id => asset r = id
  | Collection id => InForce r (CollectionRoll id) (asset r)
  | AnyAsset => True
  end.

Section Constraints.
  Variables (a : agreement) (s : scope) (e : environment) (r : request).

  Definition HasKeys (keys : list key) : Prop := forall k, In k keys -> value_of k r <> None.

  Definition Holds (c : atom) : Prop :=
    match c with
    | Principal who => In (subject r) who
    | Count limit => total e (pool a e) (ids a s) < limit
    | CountBy who limit => total e who (ids a s) < limit
    | From time => (time <= now r)%Z
    | Until time => (now r < time)%Z
    (* Said of every running clock in scope, which is to say it of the earliest, if there is one. *)
    | Within duration => forall c, In c (clocks e) -> In (clock_policy c) (ids a s) -> (now r < started c + duration)%Z
    | Paid price currency => price <= total_paid currency e
    | Attributed to => In (Build_attribution (subject r) to) (attributions e)
    | OneOf attribute values => exists text, lookup attribute r = Some (Text text) /\ In text values
    | AtMost attribute most => exists n, lookup attribute r = Some (Number n) /\ (n <= most)%Z
    | AtLeast attribute least => exists n, lookup attribute r = Some (Number n) /\ (least <= n)%Z
    | Meter limit m =>
        HasKeys (keys_of m) /\
        (reading m (bucket e s m r) < limit \/
         exists k, measures m = Values k /\ In (value_of k r) (values_in k (bucket e s m r)))
    | Lease _ _ => True
    | Holding lender attributes =>
        HasKeys (map ContextKey attributes) /\
        exists g, In g (map grant_of (entries e)) /\
          under g = lender /\ subject (asked g) = subject r /\ asset (asked g) = asset r /\ is_open (now r) g = true /\
          forall k, In k (map ContextKey attributes) -> value_of k (asked g) = value_of k r
    | InRoll on => InForce r on (member_of on r)
    | InRollPer collection attribute =>
        exists text, lookup attribute r = Some (Text text) /\ InForce r (CollectionRoll (slash collection text)) (asset r)
    end.

  (** The context has the attributes that the constraint reads, with the right type. *)
  Definition Known (c : atom) : Prop :=
    match c with
    | OneOf attribute _ | InRollPer _ attribute => exists text, lookup attribute r = Some (Text text)
    | AtMost attribute _ | AtLeast attribute _ => exists n, lookup attribute r = Some (Number n)
    | Meter _ m => HasKeys (keys_of m)
    | Holding _ attributes => HasKeys (map ContextKey attributes)
    | _ => True
    end.

  Definition Fails (c : atom) : Prop := Known c /\ ~ Holds c.

  Definition Satisfied (c : constraint) : Prop := match c with Is c => Holds c | Not c => Fails c end.
  Definition KnownFalse (c : constraint) : Prop := match c with Is c => Fails c | Not c => Holds c end.
End Constraints.

(** The facts after [n] single uses in a row, all charged to [p]. *)
Definition after (a : agreement) (p : policy) (r : request) (n : N) (e : environment) : environment :=
  N.iter n (charge a p r 1) e.

Section Results.
  Variables (a : agreement) (e : environment) (r : request).

  Definition Matches (p : policy) : Prop := CoversAsset a r /\ action r = policy_action p.

  Definition Permits (p : policy) : Prop :=
    Matches p /\ CoversSubject a r /\
    forall n s c, n < Npos (quantity r) -> In (s, c) (conditions a p) -> Satisfied a s (after a p r n e) r c.

  Definition ExclusivityStands : Prop :=
    exclusive a = true /\
    forall c, In c (set_prerequisite a) -> bounds_exclusivity c = true -> ~ KnownFalse a OfSet e r c.

  Definition Forbids (p : policy) : Prop := Matches p /\ ~ CoversSubject a r /\ ExclusivityStands.

  Inductive Result (p : policy) : answer -> Prop :=
  | ResultPermitted : Permits p -> Result p Permitted
  | ResultNotPermitted : Forbids p -> Result p NotPermitted
  | ResultUnregulated : ~ Permits p -> ~ Forbids p -> Result p Unregulated.

  Definition SomeResult (x : answer) : Prop := exists p, In p (policies a) /\ Result p x.

  Inductive Answer : answer -> Prop :=
  | AnswerPermitted : SomeResult Permitted -> Answer Permitted
  | AnswerNotPermitted : ~ SomeResult Permitted -> SomeResult NotPermitted -> Answer NotPermitted
  | AnswerUnregulated : ~ SomeResult Permitted -> ~ SomeResult NotPermitted -> Answer Unregulated.
End Results.
