(** The executable evaluator for one agreement. *)
From Accpl Require Export Syntax.

Definition member (x : name) (names : list name) : bool := existsb (N.eqb x) names.

Definition used (e : environment) (who scope : list name) : N :=
  sum (fun u => if member (user u) who && member (used_policy u) scope then times u else 0) (uses e).

Section Constraints.
  Variables (a : agreement) (scope : list name) (e : environment) (r : request).

  (** [None] where the context lacks the attribute, or holds the wrong type. *)
  Definition judge (c : atom) : option bool :=
    match c with
    | Principal who => Some (member (subject r) who)
    | Count limit => Some (used e (pool a) scope <? limit)
    | CountBy who limit => Some (used e who scope <? limit)
    | From time => Some (time <=? now r)%Z
    | Until time => Some (now r <? time)%Z
    | Within duration =>
        Some (forallb (fun c => implb (member (clock_policy c) scope) (now r <? started c + duration)%Z) (clocks e))
    | Paid price currency => Some (price <=? total_paid currency e)
    | Attributed to =>
        Some (existsb (fun x => (attributed_by x =? subject r) && (attributed_to x =? to)) (attributions e))
    | OneOf key values => match lookup key r with Some (Text text) => Some (member text values) | _ => None end
    | AtMost key bound => match lookup key r with Some (Number n) => Some (n <=? bound)%Z | _ => None end
    | AtLeast key bound => match lookup key r with Some (Number n) => Some (bound <=? n)%Z | _ => None end
    end.

  Definition verdict (c : constraint) : option bool :=
    match c with Is c => judge c | Not c => option_map negb (judge c) end.

  Definition satisfied (c : constraint) : bool := match verdict c with Some true => true | _ => false end.
  Definition known_false (c : constraint) : bool := match verdict c with Some false => true | _ => false end.
End Constraints.

Definition same_answer (x y : answer) : bool :=
  match x, y with
  | Permitted, Permitted | NotPermitted, NotPermitted | Unregulated, Unregulated => true
  | _, _ => false
  end.

Definition among (x : answer) (answers : list answer) : bool := existsb (same_answer x) answers.

Definition is_limit (c : constraint) : bool := match c with Is (Count _ | CountBy _ _) => true | _ => false end.

Section Results.
  Variables (a : agreement) (e : environment) (r : request).

  Definition matches (p : policy) : bool := (asset r =? about a) && (action r =? policy_action p).
  Definition covers (p : policy) : bool := matches p && member (subject r) (subjects a).

  (** Judges the first and the last use of a quantity only. That this is enough is a theorem. *)
  Definition throughout (p : policy) (scope : list name) (c : constraint) : bool :=
    satisfied a scope e r c && satisfied a scope (charge r (policy_id p) (N.pred (Npos (quantity r))) e) r c.

  Definition every_constraint (p : policy) (test : list name -> constraint -> bool) : bool :=
    forallb (test (set_scope a)) (set_prerequisite a) && forallb (test (own_scope p)) (policy_prerequisite p).

  Definition permits (p : policy) : bool := covers p && every_constraint p (throughout p).

  Definition exclusivity_stands : bool :=
    exclusive a &&
    forallb (fun c => implb (bounds_exclusivity c) (negb (known_false a (set_scope a) e r c))) (set_prerequisite a).

  Definition forbids (p : policy) : bool := matches p && negb (member (subject r) (subjects a)) && exclusivity_stands.

  Definition result (p : policy) : answer :=
    if permits p then Permitted else if forbids p then NotPermitted else Unregulated.

  Definition results : list answer := map result (policies a).

  Definition evaluate : answer :=
    if among Permitted results then Permitted else if among NotPermitted results then NotPermitted else Unregulated.

  (** The policy fails on used-up counts alone. *)
  Definition used_up (p : policy) : bool :=
    covers p && negb (permits p) && every_constraint p (fun scope c => is_limit c || throughout p scope c).
End Results.
