(* Runs the extracted model: a case on each line in, its outcome as a line of JSON out. A last line tallies the verdicts. *)
open Model
open Writer

let evaluation () =
  let a = Reader.agreement () in
  let e = Reader.environment () in
  let memberships = Reader.list Reader.membership in
  let now = Reader.integer () in
  let r = { (Reader.request ()) with now; memberships } in
  let of_policy p =
    record
      [ ("policy", name p.policy_id); ("answer", answer (result a e r p));
        ("usedUp", string_of_bool (used_up a e r p)); ("remaining", remaining r [ (a, e, p) ]) ]
  in
  note_verdicts a e r;
  record [ ("answer", answer (evaluate a e r)); ("results", array (List.map of_policy a.policies)) ]

let rec serve () =
  match input_line stdin with
  | exception End_of_file -> print_string (verdicts ())
  | line ->
      Reader.start line;
      let outcome =
        match Reader.word () with
        | "evaluation" -> evaluation ()
        | "sequence" -> History.play (Reader.list Reader.command)
        | tag -> Reader.unknown tag
      in
      Reader.finish ();
      print_string (outcome ^ "\n");
      serve ()

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 1000 };
  serve ()
