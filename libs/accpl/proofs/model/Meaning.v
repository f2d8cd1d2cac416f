(** What one agreement means, as propositions. Nothing here is run: it is the standard for the evaluator. *)
From Accpl Require Export Syntax.

(** The fact count(subject, policy id). A missing one is 0. *)
Definition count (e : environment) (s id : name) : N :=
  sum (fun u => if (user u =? s) && (used_policy u =? id) then times u else 0) (uses e).

(** The sum of facts over (who x scope). A name listed twice counts once. *)
Definition total (e : environment) (who scope : list name) : N :=
  sum (fun s => sum (count e s) (nodup N.eq_dec scope)) (nodup N.eq_dec who).

Section Constraints.
  Variables (a : agreement) (scope : list name) (e : environment) (r : request).

  Definition Holds (c : atom) : Prop :=
    match c with
    | Principal who => In (subject r) who
    | Count limit => total e (pool a) scope < limit
    | CountBy who limit => total e who scope < limit
    | From time => (time <= now r)%Z
    | Until time => (now r < time)%Z
    (* Said of every running clock in scope, which is to say it of the earliest, if there is one. *)
    | Within duration => forall c, In c (clocks e) -> In (clock_policy c) scope -> (now r < started c + duration)%Z
    | Paid price currency => price <= total_paid currency e
    | Attributed to => In (Build_attribution (subject r) to) (attributions e)
    | OneOf key values => exists text, lookup key r = Some (Text text) /\ In text values
    | AtMost key bound => exists n, lookup key r = Some (Number n) /\ (n <= bound)%Z
    | AtLeast key bound => exists n, lookup key r = Some (Number n) /\ (bound <= n)%Z
    end.

  (** The context has the attribute that the constraint reads, with the right type. *)
  Definition Known (c : atom) : Prop :=
    match c with
    | OneOf key _ => exists text, lookup key r = Some (Text text)
    | AtMost key _ | AtLeast key _ => exists n, lookup key r = Some (Number n)
    | _ => True
    end.

  Definition Fails (c : atom) : Prop := Known c /\ ~ Holds c.

  Definition Satisfied (c : constraint) : Prop := match c with Is c => Holds c | Not c => Fails c end.
  Definition KnownFalse (c : constraint) : Prop := match c with Is c => Fails c | Not c => Holds c end.
End Constraints.

(** The facts after [n] single uses in a row, all charged to [p]. *)
Definition after (n : N) (r : request) (p : policy) (e : environment) : environment :=
  N.iter n (charge r (policy_id p) 1) e.

Section Results.
  Variables (a : agreement) (e : environment) (r : request).

  Definition Matches (p : policy) : Prop := asset r = about a /\ action r = policy_action p.

  Definition Permits (p : policy) : Prop :=
    Matches p /\ In (subject r) (subjects a) /\
    forall n, n < Npos (quantity r) ->
      (forall c, In c (set_prerequisite a) -> Satisfied a (set_scope a) (after n r p e) r c) /\
      (forall c, In c (policy_prerequisite p) -> Satisfied a (own_scope p) (after n r p e) r c).

  Definition ExclusivityStands : Prop :=
    exclusive a = true /\
    forall c, In c (set_prerequisite a) -> bounds_exclusivity c = true -> ~ KnownFalse a (set_scope a) e r c.

  Definition Forbids (p : policy) : Prop := Matches p /\ ~ In (subject r) (subjects a) /\ ExclusivityStands.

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
