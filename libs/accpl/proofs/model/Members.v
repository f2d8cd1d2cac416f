(** Writing to memberships. A member has one term for each source, and one with none. *)
From Accpl Require Export Facts.

(** What a write with a source replaces, and what a version is remembered for. *)
Definition slot : Type := roll * name * option name.
Definition slots_eq (x y : slot) : {x = y} + {x <> y} := ltac:(by_parts).
Definition slot_of (m : membership) : slot := (joined m, joiner m, source m).

(** [versions] has the latest first. *)
Record roster := { all_terms : list membership; versions : list (slot * N) }.

Inductive write :=
| Join (m : membership) (version : option N) (if_later : bool)
| Leave (on : roll) (who : name) (from_source : name) (version : option N)
| LeaveAltogether (on : roll) (who : name).

Definition last_version (place : slot) (all : roster) : option N :=
  option_map snd (find (fun known => same slots_eq (fst known) place) (versions all)).

Definition terms_in (place : slot) (all : roster) : list membership :=
  filter (fun m => same slots_eq (slot_of m) place) (all_terms all).

Definition is_news (version last : option N) : bool :=
  match version, last with Some v, Some known => known <? v | _, _ => true end.

Definition put (place : slot) (version : option N) (new : list membership) (all : roster) : roster :=
  if is_news version (last_version place all) then {|
    all_terms := new ++ filter (fun m => negb (same slots_eq (slot_of m) place)) (all_terms all);
    versions := match version with Some v => (place, v) :: versions all | None => versions all end |}
  else all.

Definition apply_write (all : roster) (w : write) : roster :=
  match w with
  | Join m version if_later =>
      if if_later && existsb (fun old => no_later (ends m) (ends old)) (terms_in (slot_of m) all) then all
      else put (slot_of m) version [m] all
  | Leave on who from_source version => put (on, who, Some from_source) version [] all
  | LeaveAltogether on who =>
      Build_roster (filter (fun m => negb (same rolls_eq (joined m) on && (joiner m =? who))) (all_terms all)) (versions all)
  end.
