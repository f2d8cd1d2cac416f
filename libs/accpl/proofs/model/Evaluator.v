(** The executable evaluator for one agreement. *)
From Accpl Require Export Facts.

Definition used (e : environment) (who : name -> bool) (policy_ids : list name) : N :=
  sum (fun u => if who (user u) && member (used_policy u) policy_ids then times u else 0) (all_uses e).

Definition listed (who : list name) (x : name) : bool := member x who.

Definition pooled (a : agreement) (x : name) : bool :=
  existsb (fun to => match groups to, anyone to with [], false => member x (subjects to) | _, _ => true end)
    (offered_to a :: former_audiences a).

Definition in_force (all : list membership) (time : Z) (on : roll) (who : name) : bool :=
  let begun m := match since m with Some from => (from <=? time)%Z | None => true end in
  existsb (fun m => (joiner m =? who) && same rolls_eq (joined m) on && begun m && before time (ends m)) all.

Definition includes (to : audience) (all : list membership) (time : Z) (who : name) : bool :=
  anyone to || member who (subjects to) || existsb (fun group => in_force all time (GroupRoll group) who) (groups to).

Definition covers_subject (a : agreement) (r : request) : bool :=
  includes (offered_to a) (memberships r) (now r) (subject r).

Definition covers_asset (a : agreement) (r : request) : bool :=
  match about a with
  | OneAsset id => asset r =? id
  | Collection id => in_force (memberships r) (now r) (CollectionRoll id) (asset r)
  | AnyAsset => true
  end.

Definition has_keys (r : request) (keys : list key) : bool := forallb (fun k => negb (same values_eq (value_of k r) None)) keys.

Definition has_room (limit : N) (m : meter) (r : request) (b : list entry) : bool :=
  (reading m b <? limit) ||
  match measures m with Values k => existsb (same values_eq (value_of k r)) (values_in k b) | _ => false end.

Definition lends (lender : name) (keys : list key) (r : request) (g : grant) : bool :=
  (under g =? lender) && (subject (asked g) =? subject r) && (asset (asked g) =? asset r) && is_open (now r) g &&
  forallb (fun k => same values_eq (value_of k (asked g)) (value_of k r)) keys.

Section Constraints.
  Variables (a : agreement) (s : scope) (e : environment) (r : request).

  (** [None] where the context lacks an attribute, or holds the wrong type. *)
  Definition judge (c : atom) : option bool :=
    match c with
    | Principal who => Some (member (subject r) who)
    | Count limit => Some (used e (pooled a) (ids a s) <? limit)
    | CountBy who limit => Some (used e (listed who) (ids a s) <? limit)
    | From time => Some (time <=? now r)%Z
    | Until time => Some (now r <? time)%Z
    | Within duration =>
        Some (forallb (fun c => implb (member (clock_policy c) (ids a s)) (now r <? started c + duration)%Z) (clocks e))
    | Paid price currency => Some (price <=? total_paid currency e)
    | Attributed to =>
        Some (existsb (fun x => (attributed_by x =? subject r) && (attributed_to x =? to)) (attributions e))
    | OneOf attribute values => match lookup attribute r with Some (Text x) => Some (member x values) | _ => None end
    | AtMost attribute most => match lookup attribute r with Some (Number n) => Some (n <=? most)%Z | _ => None end
    | AtLeast attribute least => match lookup attribute r with Some (Number n) => Some (least <=? n)%Z | _ => None end
    | Meter limit m => if has_keys r (keys_of m) then Some (has_room limit m r (bucket e s m r)) else None
    | Lease _ _ => Some true
    | Holding lender attributes =>
        let keys := map ContextKey attributes in
        if has_keys r keys then Some (existsb (lends lender keys r) (map grant_of (entries e))) else None
    | InRoll on => Some (in_force (memberships r) (now r) on (member_of on r))
    | InRollPer collection attribute =>
        match lookup attribute r with
        | Some (Text x) => Some (in_force (memberships r) (now r) (CollectionRoll (slash collection x)) (asset r))
        | _ => None
        end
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

Definition is_count (c : constraint) : bool := match c with Is (Count _ | CountBy _ _) => true | _ => false end.

Section Results.
  Variables (a : agreement) (e : environment) (r : request).

  Definition matches (p : policy) : bool := covers_asset a r && (action r =? policy_action p).
  Definition covers (p : policy) : bool := matches p && covers_subject a r.

  (** Judges the first and the last use of a quantity only. That this is enough is a theorem. *)
  Definition throughout (p : policy) (s : scope) (c : constraint) : bool :=
    satisfied a s e r c && satisfied a s (charge a p r (N.pred (Npos (quantity r))) e) r c.

  Definition every_constraint (p : policy) (test : scope -> constraint -> bool) : bool :=
    forallb (fun sc => test (fst sc) (snd sc)) (conditions a p).

  Definition permits (p : policy) : bool := covers p && every_constraint p (throughout p).

  Definition exclusivity_stands : bool :=
    exclusive a && forallb (fun c => implb (bounds_exclusivity c) (negb (known_false a OfSet e r c))) (set_prerequisite a).

  Definition forbids (p : policy) : bool := matches p && negb (covers_subject a r) && exclusivity_stands.

  Definition result (p : policy) : answer :=
    if permits p then Permitted else if forbids p then NotPermitted else Unregulated.

  Definition results : list answer := map result (policies a).

  Definition evaluate : answer :=
    if among Permitted results then Permitted else if among NotPermitted results then NotPermitted else Unregulated.

  Definition is_limit (c : constraint) : bool := match c with Is (Meter _ m) => has_keys r (keys_of m) | _ => is_count c end.

  (** The policy fails on used-up counts and full buckets alone. *)
  Definition used_up (p : policy) : bool :=
    covers p && negb (permits p) && every_constraint p (fun s c => is_limit c || throughout p s c).
End Results.
