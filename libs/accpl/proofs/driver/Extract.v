(** Only booleans, options, pairs and lists become OCaml's own. Numbers stay as Coq defines them, so none overflows. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Accpl Require Import Properties.

Extraction "model.ml" evaluate verdict used_up reason_for start step with_quantity.
