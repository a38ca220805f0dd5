(* The certificate, and the hints that hints.py makes from it. The theorems hold for any
   certificate and any hints, so a fault in this file can only make a true result fail. *)

(* Checker has a module Z of its own. *)
module Zarith = Z

open Checker
open Fields

let certificate variable stated proof =
  let x = named_vector variable in
  let duals = named_vector (field "constraints" (names Zarith.of_int) stated) in
  let from_envelopes key read = List.concat (items "envelopes" (field key (list read)) proof) in
  let vertex item = (field "weight" (list number) item, field "duals" duals item) in
  { farkas_vector = optional "farkas" duals proof;
    cell_points = List.filter_map Fun.id (from_envelopes "cells" (optional "x" x));
    ray_points = from_envelopes "rays" (field "x" x);
    weights_with_duals = from_envelopes "vertices" vertex }

let rec tree = function
  | Json.Null -> Origin
  | node ->
      let vertex, branches = pair index (list (pair index tree)) node in
      Pull (vertex, branches)

let cell item =
  { hinted_point = field "point" index item;
    hinted_vertices = field "vertices" (list index) item;
    hinted_sides = field "sides" (list index) item;
    hinted_tree = field "tree" tree item }

let envelope item =
  { hinted_equations = field "equations" (list (list number)) item;
    hinted_cells = field "cells" (list cell) item }

(* A list of hints, as a function of the index. *)
let indexed key read default hints =
  let values = Array.of_list (field key (list read) hints) in
  let length = Zarith.of_int (Array.length values) in
  fun i -> if Zarith.lt i length then values.(Zarith.to_int i) else default

let parametric_hint hints =
  Option.iter Scope.outside (optional "outside" text hints);
  Option.iter (reject "%s") (optional "fault" text hints);
  { envelope_at = indexed "envelopes" envelope { hinted_equations = []; hinted_cells = [] } hints;
    cells_of_solution = indexed "cells_of_listed" (list index) [] hints;
    solution_of_cell = indexed "listed_of_cell" index Zarith.zero hints;
    breakpoints_of_solution = indexed "breakpoints_of_listed" (list index) [] hints }

let decomposition_hint hints =
  let hint = parametric_hint hints in
  { the_envelope = hint.envelope_at Zarith.zero;
    cell_of_component =
      (fun i -> match hint.cells_of_solution i with j :: _ -> j | [] -> Zarith.zero);
    component_of_cell = hint.solution_of_cell }
