(** Only booleans, options, pairs and lists become OCaml's own. Numbers stay as Coq defines them, so none overflows. *)
From Coq Require Import Extraction ExtrOcamlBasic.
From Accpl Require Import Properties.

Extract Constant remembering => "fun f ->
  let known = Hashtbl.create 4096 in
  fun x y ->
    let key = (Hashtbl.hash_param 256 256 x + Hashtbl.hash_param 256 256 y, x, y) in
    try Hashtbl.find known key with Not_found -> let result = f x y in Hashtbl.add known key result; result".

Extraction "model.ml" evaluate verdict used_up reason_for start step refusal_reason with_quantity slash.
