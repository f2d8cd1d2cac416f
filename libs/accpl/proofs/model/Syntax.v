(** Agreements and requests. *)
From Coq Require Export List.
From Accpl Require Export Calendar.
Export ListNotations.
#[global] Open Scope N_scope.

(** The language only ever compares names, so a number stands for each one. *)
Definition name := N.

(** The name "parent/part". Such names are the odd numbers, and no two pairs share one. *)
Definition slash (parent part : name) : name := 2 * ((parent + part) * (parent + part) + parent) + 1.

Definition member (x : name) (names : list name) : bool := existsb (N.eqb x) names.

(** A [quota] measures uses, a [distinct] the values of a key, and an [atOnce] seats, which have no period. *)
Inductive key := SubjectKey | AssetKey | ContextKey (attribute : name).
Inductive measure := Uses | Values (counted : key) | Seats.
Record meter := { measures : measure; per : list key; every : option schedule }.

Inductive roll := GroupRoll (id : name) | CollectionRoll (id : name).

(** Amounts and context numbers are in a fixed unit. *)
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
| AtMost (attribute : name) (most : Z)
| AtLeast (attribute : name) (least : Z)
| Meter (limit : N) (m : meter)
| Lease (term max : bound)
| Holding (lender : name) (attributes : list name)
| InRoll (on : roll)
| InRollPer (collection attribute : name).

Inductive constraint := Is (c : atom) | Not (c : atom).

Definition atom_of (c : constraint) : atom := match c with Is kind | Not kind => kind end.

(** The kinds of constraint that give an exclusivity, or a guard, its term and territory. *)
Definition bounds_exclusivity (c : constraint) : bool :=
  match atom_of c with From _ | Until _ | OneOf _ _ | AtMost _ _ | AtLeast _ _ => true | _ => false end.

Record policy := { policy_id : name; policy_action : name; policy_prerequisite : list constraint }.

Record audience := { subjects : list name; groups : list name; anyone : bool }.
Inductive topic := OneAsset (id : name) | Collection (id : name) | AnyAsset.

(** The two [former_] lists are empty until the agreement is amended. *)
Record agreement := {
  offered_to : audience;
  about : topic;
  exclusive : bool;
  set_prerequisite : list constraint;
  policies : list policy;
  former_audiences : list audience;
  former_policies : list name }.

Definition well_formed (a : agreement) := policies a <> [] /\ NoDup (map policy_id (policies a)).

(** Where a constraint stands, and the policies whose facts it reads. *)
Inductive scope := OfSet | OfPolicy (id : name).

Definition ids (a : agreement) (s : scope) : list name :=
  match s with OfSet => map policy_id (policies a) ++ former_policies a | OfPolicy id => [id] end.

(** The constraints of a policy's two prerequisites, the set's first. *)
Definition conditions (a : agreement) (p : policy) : list (scope * constraint) :=
  map (pair OfSet) (set_prerequisite a) ++ map (pair (OfPolicy (policy_id p))) (policy_prerequisite p).

Definition meters_of (a : agreement) (p : policy) : list (scope * meter) :=
  flat_map (fun sc => match snd sc with Is (Meter _ m) => [(fst sc, m)] | _ => [] end) (conditions a p).

(** The policy's term and max. *)
Definition lease_of (a : agreement) (p : policy) : option (bound * bound) :=
  hd_error (flat_map (fun sc => match snd sc with Is (Lease term max) => [(term, max)] | _ => [] end) (conditions a p)).

(** One term of a membership. *)
Record membership := { joined : roll; joiner : name; source : option name; since : option Z; ends : bound }.

Inductive value := Text (text : name) | Number (number : Z) | Flag (flag : bool).

(** [named] is the agreement to charge, if the request names one. Later commands quote [receipt].
    The ledger fills in [now] and [memberships]. *)
Record request := {
  subject : name;
  action : name;
  asset : name;
  quantity : positive;
  context : list (name * value);
  named : option name;
  replaces : option name;
  receipt : name;
  now : Z;
  memberships : list membership }.

Definition lookup (attribute : name) (r : request) : option value :=
  option_map snd (find (fun entry => fst entry =? attribute) (context r)).

Inductive answer := Permitted | NotPermitted | Unregulated.
