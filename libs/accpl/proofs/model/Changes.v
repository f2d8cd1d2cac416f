(** What each command but a grant does to one agreement. *)
From Accpl Require Export Decision.

(** A clock is cleared only when its policy has no use left, carried ones included. *)
Definition stop_idle_clocks (e : environment) : environment :=
  let running c := 0 <? used e (fun _ => true) [clock_policy c] in
  Build_environment (uses e) (carried e) (filter running (clocks e)) (payments e) (attributions e) (entries e).

Definition refund (grant_receipt : name) (e : environment) : environment :=
  stop_idle_clocks {|
    uses := filter (fun u => negb (use_receipt u =? grant_receipt)) (uses e);
    entries := filter (fun n => negb (receipt (asked (grant_of n)) =? grant_receipt)) (entries e);
    carried := carried e; clocks := clocks e; payments := payments e; attributions := attributions e |}.

Definition with_payments (all : list payment) (e : environment) : environment :=
  Build_environment (uses e) (carried e) (clocks e) all (attributions e) (entries e).

Definition pay (p : payment) (e : environment) : environment := with_payments (p :: payments e) e.

Definition reverse (reversed_receipt : name) (e : environment) : environment :=
  with_payments (filter (fun p => negb (payment_receipt p =? reversed_receipt)) (payments e)) e.

Definition attribute (x : attribution) (e : environment) : environment :=
  Build_environment (uses e) (carried e) (clocks e) (payments e) (x :: attributions e) (entries e).

Definition ending_at (ending : option bound) (n : entry) : entry :=
  let g := grant_of n in Build_entry (Build_grant (asked g) (under g) (entered_in g) ending) (size n).

Definition change_entries (change : entry -> entry) (e : environment) : environment :=
  Build_environment (uses e) (carried e) (clocks e) (payments e) (attributions e) (map change (entries e)).

(** Gives a new end to the leases that [picked] picks. *)
Definition move_ends (picked : grant -> bool) (ending : grant -> option bound) : environment -> environment :=
  change_entries (fun n => if picked (grant_of n) then ending_at (ending (grant_of n)) n else n).

Definition release (picked : grant -> bool) : environment -> environment := move_ends picked (fun _ => None).

(** The [distinct] meters that count values of [k] for each subject. *)
Definition slots_for (k : key) (a : agreement) : list (scope * meter) :=
  let frees m := match per m with [SubjectKey] => same measures_eq (measures m) (Values k) | _ => false end in
  filter (fun sm => frees (snd sm)) (flat_map (meters_of a) (policies a)).

(** Takes the entry out of those meters, if it is the subject's and has the value. *)
Definition evict (meters : list (scope * meter)) (who : name) (k : key) (v : name) (n : entry) : entry :=
  let g := grant_of n in
  let evicted sm := (subject (asked g) =? who) && same values_eq (value_of k (asked g)) (Some v) &&
    existsb (same_meter (fst sm) (snd sm)) meters in
  Build_entry (Build_grant (asked g) (under g) (filter (fun sm => negb (evicted sm)) (entered_in g)) (lease_end g)) (size n).

(** The new terms, remembering whose uses and which policies' uses the old terms counted. *)
Definition amend (old new : agreement) : agreement :=
  Build_agreement (offered_to new) (about old) (exclusive new) (set_prerequisite new) (policies new)
    (offered_to old :: former_audiences old) (ids old OfSet).

Definition same_holder (c d : carry) : bool :=
  (user (carried_use c) =? user (carried_use d)) && (used_policy (carried_use c) =? used_policy (carried_use d)).

Definition same_entry (c d : carry) : bool :=
  (times (carried_use c) =? times (carried_use d)) && same times_eq (first_used c) (first_used d).

(** A second entry for one subject and policy is taken only as a correction, and only where it differs. *)
Definition may_carry (a : agreement) (e : environment) (time : Z) (c : carry) (correcting : bool) : bool :=
  let timed sc := match atom_of (snd sc) with Within _ => true | _ => false end in
  forallb (fun old => implb (same_holder c old) (correcting && negb (same_entry c old))) (carried e) &&
  match policy_named a (used_policy (carried_use c)), first_used c with
  | None, _ => false
  | Some p, None => (times (carried_use c) =? 0) || negb (existsb timed (conditions a p))
  | Some _, Some first => (first <=? time)%Z
  end.

(** Uses with no time of their own start the clock now, for a [within] that an amendment may bring. *)
Definition carry_over (time : Z) (c : carry) (e : environment) : environment :=
  stop_idle_clocks {|
    carried := c :: filter (fun d => negb (same_holder c d)) (carried e);
    clocks := Build_clock (used_policy (carried_use c)) (match first_used c with Some first => first | None => time end) :: clocks e;
    uses := uses e; payments := payments e; attributions := attributions e; entries := entries e |}.
