(** * The two checkers, as OCaml

    Coq's own settings map its integers to Zarith's, and its strings, which are only messages,
    to OCaml's. The one line that is ours does the same for the least common multiple. *)

From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlZBigInt ExtrOcamlNativeString.
From Exactpblp Require Import Decompose Solve.

Extract Constant Z.lcm => "Z.lcm".
Extraction "checker.ml" check_decomposition has_lifting check_parametric.
