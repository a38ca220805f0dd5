(* The problem and the claims of a result, as the records of Spec.v. The theorems are about what
   this file reads, so it is part of the trusted base. It copies numbers, and computes none. *)

open Checker
open Fields

(* The name of a variable in Spec.v is the binary numeral of its position. *)
let rec bits position = if position = 0 then [] else (position land 1 = 1) :: bits (position lsr 1)

let bound infinite value = if value = Json.Text infinite then None else Some (number value)

let bounds_of item =
  { lower = field "lower" (bound "-inf") item; upper = field "upper" (bound "inf") item }

let interval value =
  let lower, upper = pair (bound "-inf") (bound "inf") value in
  { lower; upper }

let word choices value =
  try List.assoc (text value) choices
  with Not_found -> reject "it must be one of %s" (String.concat ", " (List.map fst choices))

(* [variable] gives the bits of a name. *)
let problem ~parametric variable stated =
  let terms = named_vector variable in
  let affine item =
    only [ "terms"; "constant" ] item;
    { terms_of = field "terms" terms item; constant_of = field "constant" number item }
  in
  let no_slope = { terms_of = []; constant_of = number (Json.Text "0") } in
  let objective item =
    only ([ "name"; "sense"; "base" ] @ if parametric then [ "slope" ] else []) item;
    { sense_of = field "sense" (word [ ("min", Min); ("max", Max) ]) item;
      base_of = field "base" affine item;
      slope_of = (if parametric then field "slope" affine item else no_slope) }
  in
  let variable_bounds item =
    only [ "name"; "lower"; "upper" ] item;
    (variable (field "name" text item), bounds_of item)
  in
  let row item =
    only [ "name"; "terms"; "lower"; "upper" ] item;
    (field "terms" terms item, bounds_of item)
  in
  let keys = [ "variables"; "constraints"; "objectives"; "relaxed" ] in
  only (if parametric then "range" :: keys else keys) stated;
  { bounds = field "variables" (list variable_bounds) stated;
    constraints = field "constraints" (list row) stated;
    objectives = field "objectives" (list objective) stated }

let status =
  field "status"
    (word [ ("optimal", Optimal); ("infeasible", Infeasible); ("unbounded", Unbounded) ])

let component variable item =
  only [ "image"; "x"; "weights" ] item;
  { component_image = field "image" (list number) item;
    component_x = field "x" (named_vector variable) item }

let solution variable item =
  only [ "base"; "slope"; "x"; "intervals"; "idle"; "weights" ] item;
  { solution_base = field "base" (list number) item;
    solution_slope = field "slope" (list number) item;
    solution_x = field "x" (named_vector variable) item;
    solution_interval =
      (match field "intervals" (list interval) item with
       | [ single ] -> single
       | _ -> reject "intervals: there must be exactly one, unless D is general");
    solution_idle = field "idle" (list number) item }

let breakpoint item =
  let sides =
    [ ("neither", []); ("before", [ Before ]); ("after", [ After ]); ("both", [ Before; After ]) ]
  in
  only [ "value"; "belongs"; "leaving"; "entering"; "ties"; "weights" ] item;
  { breakpoint_value = field "value" number item;
    belongs = field "belongs" (word sides) item;
    leaving = field "leaving" (list index) item;
    entering = field "entering" (list index) item;
    ties = field "ties" (list (pair index index)) item }

let front item =
  only [ "lambda"; "images" ] item;
  { front_lambda = field "lambda" number item;
    front_images = field "images" (list (list number)) item }

let parametric_result variable stated result =
  let default = Json.Array [ Text "0"; Text "inf" ] in
  if Option.value (optional "range" Fun.id result) ~default <> field "range" Fun.id stated then
    reject "range: it is not that of the problem";
  { result_range = field "range" interval stated;
    result_status = status result;
    solutions = items "solutions" (solution variable) result;
    breakpoints = items "breakpoints" breakpoint result;
    fronts = items "fronts" front result }
