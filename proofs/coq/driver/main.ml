(* main RESULT < HINTS: run the extracted checker, and say what its theorem then proves. *)

open Printf
open Fields

let read_all channel =
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  Buffer.contents buffer

let hints () =
  try Json.parse (read_all stdin)
  with Json.Malformed _ -> Scope.unusable "hints.py did not finish, so nothing was checked"

let require_proven = function
  | Checker.Proven () -> ()
  | Failed (message, None) -> reject "%s" message
  | Failed (message, Some i) -> reject "%s (number %s, from 0)" message (Z.to_string i)

let count key result = List.length (items key Fun.id result)

(* Each of the two returns the statements that are proved, and the keys that they cover. *)
let decompose result stated variable proof =
  let problem = Claims.problem ~parametric:false variable stated in
  let status = Claims.status result in
  let components = items "components" (Claims.component variable) result in
  let certificate = Evidence.certificate variable stated proof in
  let hint = Evidence.decomposition_hint (hints ()) in
  require_proven (Checker.check_decomposition problem status components certificate hint);
  ( [ sprintf "components (%d): each x is feasible and has its image" (count "components" result);
      "the images are distinct, and are exactly the vertices of the upper image" ],
    [ "components" ] )

let solve result stated variable proof =
  let problem = Claims.problem ~parametric:true variable stated in
  if not (Checker.has_lifting problem) then Scope.outside "a general D";
  let claims = Claims.parametric_result variable stated result in
  let certificate = Evidence.certificate variable stated proof in
  let hint = Evidence.parametric_hint (hints ()) in
  require_proven (Checker.check_parametric problem claims certificate hint);
  let lower, upper = field "range" (pair text text) stated in
  ( [ sprintf "solutions (%d): each x is feasible and has its base and slope; no fewer suffice"
        (count "solutions" result);
      sprintf "intervals and idle values: they give the front at every real λ from %s to %s"
        lower upper;
      sprintf "breakpoints (%d): these and no others, with belongs, leaving, entering and ties"
        (count "breakpoints" result);
      sprintf "fronts (%d): each has exactly its images" (count "fronts" result) ],
    [ "range"; "solutions"; "breakpoints"; "fronts" ] )

let verify path =
  let channel = open_in_bin path in
  let content = really_input_string channel (in_channel_length channel) in
  Scope.require_plain content;
  let result = Json.parse content in
  Scope.require_known result;
  let proof = field "certificate" Fun.id result in
  let stated = field "problem" Fun.id proof in
  let variable = field "variables" (names Claims.bits) stated in
  let check = field "kind" (Claims.word [ ("decompose", decompose); ("solve", solve) ]) proof in
  if has "kind" result && field "kind" text result <> field "kind" text proof then
    reject "kind: it is not that of the certificate";
  let statements, covered = check result stated variable proof in
  let covered = [ "format"; "version"; "kind"; "status"; "certificate" ] @ covered in
  let is_left key = not (List.mem key covered) in
  let others = List.filter is_left (List.map fst (members result)) in
  print_endline "Proved by the verified checker, for the problem in the certificate:";
  List.iter (printf "  %s\n") (("status: " ^ field "status" text result) :: statements);
  printf "Left to check.py: %s.\n"
    (String.concat ", " ("weights" :: List.map String.escaped others))

let () =
  (* Most numbers die young, and a larger nursery spares a third of the time. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  let stop status prefix message = prerr_endline (prefix ^ ": " ^ message); exit status in
  try verify Sys.argv.(1) with
  | Rejected message -> stop 1 "not proven" message
  | Json.Repeated key -> stop 1 "not proven" (sprintf "the key %S occurs twice" key)
  | Json.Malformed message -> stop 2 "error" ("this is no result in plain JSON: " ^ message)
  | Scope.Unusable message | Sys_error message -> stop 2 "error" message
  | Stack_overflow | Out_of_memory -> stop 2 "error" "the result is too large for the memory"
