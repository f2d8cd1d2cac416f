(** One agreement's facts, what a meter reads in them, and what a use does to them. *)
From Accpl Require Export Syntax.

Record use := { use_receipt : name; user : name; used_policy : name; times : N }.
Record clock := { clock_policy : name; started : Z }.
Record payment := { payment_receipt : name; amount : N; paid_in : name }.
Record attribution := { attributed_by : name; attributed_to : name }.
Record carry := { carried_use : use; first_used : option Z }.

(** [lease_end] is [None] where the grant never was a lease, or was released or replaced. *)
Record grant := { asked : request; under : name; entered_in : list (scope * meter); lease_end : option bound }.
Record entry := { grant_of : grant; size : N }.

Record environment := {
  uses : list use;
  carried : list carry;
  clocks : list clock;
  payments : list payment;
  attributions : list attribution;
  entries : list entry }.

Definition no_facts := Build_environment [] [] [] [] [] [].

Definition sum {A} (size : A -> N) (items : list A) : N := fold_right (fun x rest => size x + rest) 0 items.

Definition all_uses (e : environment) : list use := uses e ++ map carried_use (carried e).

Definition total_paid (currency : name) (e : environment) : N :=
  sum (fun p => if paid_in p =? currency then amount p else 0) (payments e).

Definition is_open (time : Z) (g : grant) : bool :=
  match lease_end g with Some ending => before time ending | None => false end.

(** Equality, as a test. *)
Definition same {A} (compare : forall x y : A, {x = y} + {x <> y}) (x y : A) : bool := if compare x y then true else false.
Ltac by_parts := repeat (apply N.eq_dec || apply Z.eq_dec || apply Pos.eq_dec || decide equality).
Definition keys_eq (x y : key) : {x = y} + {x <> y} := ltac:(by_parts).
Definition measures_eq (x y : measure) : {x = y} + {x <> y} := ltac:(by_parts).
Definition scopes_eq (x y : scope) : {x = y} + {x <> y} := ltac:(by_parts).
Definition schedules_eq (x y : option schedule) : {x = y} + {x <> y} := ltac:(by_parts).
Definition values_eq (x y : option name) : {x = y} + {x <> y} := ltac:(by_parts).
Definition times_eq (x y : option Z) : {x = y} + {x <> y} := ltac:(by_parts).
Definition topics_eq (x y : topic) : {x = y} + {x <> y} := ltac:(by_parts).
Definition rolls_eq (x y : roll) : {x = y} + {x <> y} := ltac:(by_parts).

(** A meter's limit, and the order of its keys, are no part of what it is. *)
Definition same_meter (s : scope) (m : meter) (other : scope * meter) : bool :=
  let among these those := forallb (fun k => existsb (same keys_eq k) those) these in
  same scopes_eq s (fst other) && same measures_eq (measures m) (measures (snd other)) &&
  among (per m) (per (snd other)) && among (per (snd other)) (per m) && same schedules_eq (every m) (every (snd other)).

(** [None] where the attribute is missing, or is not a string. *)
Definition value_of (k : key) (r : request) : option name :=
  match k with
  | SubjectKey => Some (subject r)
  | AssetKey => Some (asset r)
  | ContextKey attribute => match lookup attribute r with Some (Text text) => Some text | _ => None end
  end.

Definition member_of (on : roll) (r : request) : name := match on with GroupRoll _ => subject r | CollectionRoll _ => asset r end.

Definition keys_of (m : meter) : list key := match measures m with Values k => k :: per m | _ => per m end.

(** The grants that the meter counts at that time: the open leases, or those made in the period, or all. *)
Definition current (m : meter) (time : Z) : grant -> bool :=
  match measures m, every m with
  | Seats, _ => is_open time
  | _, None => fun _ => true
  | _, Some s =>
      let (start, next) := period_around s time in
      fun g => (start <=? now (asked g))%Z && (now (asked g) <? next)%Z
  end.

Definition filed_with (s : scope) (m : meter) (r : request) (g : grant) : bool :=
  existsb (same_meter s m) (entered_in g) && forallb (fun k => same values_eq (value_of k (asked g)) (value_of k r)) (per m).

Definition bucket (e : environment) (s : scope) (m : meter) (r : request) : list entry :=
  let counted := current m (now r) in
  filter (fun n => filed_with s m r (grant_of n) && counted (grant_of n)) (entries e).

Definition values_in (k : key) (b : list entry) : list (option name) :=
  nodup values_eq (map (fun n => value_of k (asked (grant_of n))) b).

(** The uses, values or seats in a bucket. *)
Definition reading (m : meter) (b : list entry) : N :=
  match measures m with Values k => N.of_nat (length (values_in k b)) | _ => sum size b end.

Definition new_grant (a : agreement) (p : policy) (r : request) : grant :=
  Build_grant r (policy_id p) (meters_of a p) (option_map (fun lease => plus (now r) (fst lease)) (lease_of a p)).

(** The facts after [n] uses by the requester, charged to [p]. Its earliest use starts its clock. *)
Definition charge (a : agreement) (p : policy) (r : request) (n : N) (e : environment) : environment :=
  let running := existsb (fun c => (clock_policy c =? policy_id p) && (started c <=? now r)%Z) (clocks e) in
  if n =? 0 then e else {|
    uses := Build_use (receipt r) (subject r) (policy_id p) n :: uses e;
    carried := carried e;
    clocks := if running then clocks e else Build_clock (policy_id p) (now r) :: clocks e;
    payments := payments e;
    attributions := attributions e;
    entries := Build_entry (new_grant a p r) n :: entries e |}.
