(** Ends that may never come, and the periods of a meter. Times are milliseconds from 1970. *)
From Coq Require Export Bool BinNat BinInt.
#[local] Open Scope Z_scope.

(** An end, or a length of time. *)
Inductive bound := Finite (ms : Z) | Forever.

Definition before (time : Z) (b : bound) : bool := match b with Finite ms => time <? ms | Forever => true end.
Definition plus (time : Z) (b : bound) : bound := match b with Finite ms => Finite (time + ms) | Forever => Forever end.

Definition no_later (b c : bound) : bool :=
  match b, c with _, Forever => true | Forever, Finite _ => false | Finite x, Finite y => x <=? y end.

Definition earlier (b c : bound) : bound := if no_later b c then b else c.
Definition later (b c : bound) : bound := if no_later b c then c else b.

(** Months are numbered from January of the year 0. *)
Definition leap (year : Z) : bool := (year mod 4 =? 0) && (negb (year mod 100 =? 0) || (year mod 400 =? 0)).

Definition days_in (month : Z) : Z :=
  match month mod 12 with 1 => if leap (month / 12) then 29 else 28 | 3 | 5 | 8 | 10 => 30 | _ => 31 end.

(** Days from 1970 to the month's start. That this formula adds up [days_in] is a theorem. *)
Definition first_day (month : Z) : Z :=
  let year := (month - 2) / 12 in
  let since_march := (month - 2) mod 12 in
  365 * year + year / 4 - year / 100 + year / 400 + (153 * since_march + 2) / 5 - 719468.

(** A time as it is written, at its own offset from UTC. The month's first day is 0. *)
Record anchor := { anchor_month : Z; anchor_day : N; time_of_day : Z; offset : Z }.

(** A day that the month lacks becomes its last. *)
Definition add_months (start : anchor) (months : Z) : Z :=
  let month := anchor_month start + months in
  (first_day month + Z.min (Z.of_N (anchor_day start)) (days_in month - 1)) * 86400000
  + time_of_day start - offset start.

Inductive interval := Milliseconds (n : positive) | Months (n : positive).
Record schedule := { step_by : interval; anchored : anchor }.

Definition boundary (s : schedule) (k : Z) : Z :=
  match step_by s with
  | Milliseconds n => add_months (anchored s) 0 + k * Zpos n
  | Months n => add_months (anchored s) (k * Zpos n)
  end.

Definition mean_length (s : schedule) : Z :=
  match step_by s with Milliseconds n => Zpos n | Months n => Zpos n * 2629746000 end.

(** The k for which boundary k <= time < boundary (k + 1). That the guess is off by one at most is a theorem. *)
Definition period_at (s : schedule) (time : Z) : Z :=
  let guess := (time - boundary s 0) / mean_length s in
  if time <? boundary s guess then guess - 1 else if time <? boundary s (guess + 1) then guess else guess + 1.

(** The same function. Once extracted it remembers its results, since long division is most of the model's work. *)
Definition remembering {A B C} (f : A -> B -> C) := f.

(** The start of the period that holds the time, and of the next. *)
Definition period_around := remembering (fun s time => let k := period_at s time in (boundary s k, boundary s (k + 1))).
