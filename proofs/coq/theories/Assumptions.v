(** * The theorems that the README cites, and the axioms that they rest on

    Compiling this file writes the axioms to build/assumptions.out, which .ci/coq compares with
    assumptions.txt. *)

From Exactpblp Require Import Decompose Solve.
From Exactpblp Require Import Farkas Duality Scalarisation.
From Exactpblp Require Import Components DualProgram Triobjective Paper.

Definition cited := (
  check_decomposition_sound, check_parametric_sound,
  @farkas, @lp_duality, lp_duality_standard_form, equation_6,
  theorem_12, theorem_17, case_1_lifts, case_2_lifts,
  finitely_many_extreme_images, finitely_many_extreme_weights,
  printed_is_breakpoint, proposition_22, proposition_24, corollary_26, theorem_28,
  algorithm_1_finds_it
).

Redirect "assumptions" Print Assumptions cited.
