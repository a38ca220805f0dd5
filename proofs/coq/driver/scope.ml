(* The results that the theorems do not speak of. *)

open Json
open Fields

(* The file is no result, or is one outside the scope: exit status 2. *)
exception Unusable of string

let unusable format = Printf.ksprintf (fun message -> raise (Unusable message)) format
let outside what = unusable "outside the scope of the verified checker: %s" what

(* The value under some keys, or Null. *)
let rec at path item =
  match (path, item) with
  | [], _ -> item
  | key :: rest, Object pairs when has key item -> at rest (List.assoc key pairs)
  | _ -> Null

let some test = function Array items -> List.exists test items | _ -> false

let require_plain content =
  if String.starts_with ~prefix:{|{"format":"exactpblp-compact"|} content then
    outside "the compact form, which `exactpblp convert` turns into plain JSON"

let require_known result =
  let stated = at [ "certificate"; "problem" ] result in
  let proof = at [ "certificate" ] result in
  let kind_is kind = at [ "kind" ] (if has "kind" proof then proof else result) = Text kind in
  let in_solutions test = some test (at [ "solutions" ] result) in
  let features =
    [ ("a plan", kind_is "plan");
      ("a result of lp", kind_is "lp");
      ("a result of nondominated", kind_is "nondominated" || has "points" result);
      ("an oracle", has "oracle" result);
      ("an integer model",
       has "integers" result || some (has "integer") (at [ "variables" ] stated));
      ("an ordering cone", has "cone" stated);
      ("a gap", has "gap" result);
      ("limits on objectives", has "limits" result);
      ("λ in the constraints", in_solutions (has "x_slope"));
      ("ranges of variables",
       in_solutions (has "ranges") || some (has "ranges") (at [ "components" ] result)) ]
  in
  if at [ "format" ] result <> Text "exactpblp-result" then
    unusable "this is no result: it lacks \"format\": \"exactpblp-result\"";
  List.iter (fun (feature, present) -> if present then outside feature) features;
  (match at [ "version" ] result with
   | Number ("1" | "2") -> ()
   | Number other -> outside ("a result of version " ^ other)
   | _ -> unusable "the result has no version");
  if proof = Null then
    unusable "the result has no certificate: compute it again with --certificate";
  if in_solutions (fun s -> has "intervals" s && not (has "idle" s)) then
    outside "solutions that leave out their idle values"
