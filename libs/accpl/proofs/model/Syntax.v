(** Agreements, requests and facts, and what a use does to the facts. *)
From Coq Require Export Bool List ZArith.
Export ListNotations.
#[global] Open Scope N_scope.

(** The language only ever compares names, so a number stands for each one. *)
Definition name := N.

(** Times and durations are milliseconds. Amounts and context numbers are in a fixed unit. *)
Inductive atom :=
| Principal (who : list name)
| Count (limit : N)
| CountBy (who : list name) (limit : N)
| From (time : Z)
| Until (time : Z)
| Within (duration : Z)
| Paid (price : N) (currency : name)
| Attributed (to : name)
| OneOf (attribute : name) (values : list name)
| AtMost (attribute : name) (bound : Z)
| AtLeast (attribute : name) (bound : Z).

Inductive constraint := Is (c : atom) | Not (c : atom).

Record policy := { policy_id : name; policy_action : name; policy_prerequisite : list constraint }.

(** The two [former_] lists are empty until the agreement is amended. *)
Record agreement := {
  subjects : list name;
  about : name;
  exclusive : bool;
  set_prerequisite : list constraint;
  policies : list policy;
  former_subjects : list name;
  former_policies : list name }.

Definition well_formed (a : agreement) := policies a <> [] /\ NoDup (map policy_id (policies a)).

(** Whose uses [count[n]] adds up, and the scope of each kind of prerequisite. *)
Definition pool (a : agreement) := subjects a ++ former_subjects a.
Definition set_scope (a : agreement) := map policy_id (policies a) ++ former_policies a.
Definition own_scope (p : policy) := [policy_id p].

Inductive value := Text (text : name) | Number (number : Z) | Flag (flag : bool).

(** [named] is the agreement to charge, if the request names one. A refund quotes [receipt]. *)
Record request := {
  subject : name;
  action : name;
  asset : name;
  quantity : positive;
  context : list (name * value);
  now : Z;
  named : option name;
  receipt : name }.

Definition lookup (key : name) (r : request) : option value :=
  option_map snd (find (fun entry => fst entry =? key) (context r)).

Inductive answer := Permitted | NotPermitted | Unregulated.

Record use := { use_receipt : name; user : name; used_policy : name; times : N }.
Record clock := { clock_policy : name; started : Z }.
Record payment := { payment_receipt : name; amount : N; paid_in : name }.
Record attribution := { attributed_by : name; attributed_to : name }.

Record environment := {
  uses : list use;
  clocks : list clock;
  payments : list payment;
  attributions : list attribution }.

Definition no_facts := Build_environment [] [] [] [].

Definition sum {A} (size : A -> N) (items : list A) : N := fold_right (fun x rest => size x + rest) 0 items.

Definition total_paid (currency : name) (e : environment) : N :=
  sum (fun p => if paid_in p =? currency then amount p else 0) (payments e).

(** The facts after [n] uses by the requester, charged to policy [id]. Its earliest use starts its clock. *)
Definition charge (r : request) (id : name) (n : N) (e : environment) : environment := {|
  uses := Build_use (receipt r) (subject r) id n :: uses e;
  clocks :=
    if (n =? 0) || existsb (fun c => (clock_policy c =? id) && (started c <=? now r)%Z) (clocks e) then clocks e
    else Build_clock id (now r) :: clocks e;
  payments := payments e;
  attributions := attributions e |}.

(** The kinds of constraint that give an exclusivity its term and territory. *)
Definition bounds_exclusivity (c : constraint) : bool :=
  let kind := match c with Is kind | Not kind => kind end in
  match kind with
  | From _ | Until _ | OneOf _ _ | AtMost _ _ | AtLeast _ _ => true
  | _ => false
  end.
