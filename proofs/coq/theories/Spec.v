(** * What a correct result is

    This file is all that a referee has to read: it defines a problem, its answer in the words of
    docs/usage.md, and what it means for a result to be correct. It imports only Coq's standard
    library, and it mentions no certificate, weight or algorithm.

    The data are rational ([Q]). Points, images and λ are real ([R]). *)

From Coq Require Import List NArith QArith Rbase.
Import ListNotations.
Open Scope R_scope.
Coercion Q2R : Q >-> R.

(** ** Problems *)

(** A variable is named by a string of bits. *)
Definition variable := list bool.
Definition point := variable -> R.

Definition terms := list (variable * Q).
Record affine := { terms_of : terms; constant_of : Q }.

Fixpoint linear (a : terms) (x : point) : R :=
  match a with
  | [] => 0
  | (v, c) :: rest => c * x v + linear rest x
  end.

Definition value (f : affine) (x : point) : R := linear (terms_of f) x + constant_of f.

(** A closed interval. An infinite end is [None]. *)
Record interval := { lower : option Q; upper : option Q }.

Definition within (I : interval) (t : R) : Prop :=
  match lower I with Some a => a <= t | None => True end /\
  match upper I with Some b => t <= b | None => True end.

Definition inside (I : interval) (t : R) : Prop :=
  match lower I with Some a => a < t | None => True end /\
  match upper I with Some b => t < b | None => True end.

Inductive sense := Min | Max.
Record objective := { sense_of : sense; base_of : affine; slope_of : affine }.

Record problem := {
  bounds : list (variable * interval);
  constraints : list (terms * interval);
  objectives : list objective;
}.

(** ** Results, with the keys of their JSON *)

Inductive status := Optimal | Infeasible | Unbounded.

Record component := { component_image : list Q; component_x : terms }.

(** For D = α·d, a solution has one interval. *)
Record solution := {
  solution_base : list Q;
  solution_slope : list Q;
  solution_x : terms;
  solution_interval : interval;
  solution_idle : list Q;
}.

Inductive side := Before | After.

(** The word of [belongs] is the list of the sides that it names: none, one or both. *)
Record listed_breakpoint := {
  breakpoint_value : Q;
  belongs : list side;
  leaving : list N;
  entering : list N;
  ties : list (N * N);
}.

Record listed_front := { front_lambda : Q; front_images : list (list Q) }.

Record parametric_result := {
  result_range : interval;
  result_status : status;
  solutions : list solution;
  breakpoints : list listed_breakpoint;
  fronts : list listed_front;
}.

(** An x lists the values of variables. The other variables are 0. *)
Fixpoint point_of (x : terms) : point := fun v =>
  match x with
  | [] => 0
  | (name, c) :: rest => if list_eq_dec Bool.bool_dec name v then c else point_of rest v
  end.

(** ** Vectors *)

(** Only the first [n] entries of a vector count. *)
Definition vector := nat -> R.
Definition same (n : nat) (y z : vector) : Prop := forall i, (i < n)%nat -> y i = z i.
Definition denotes (n : nat) (l : list Q) (y : vector) : Prop := map Q2R l = map y (seq 0 n).

(** A vertex of a convex set is not midway between two different points of the set. *)
Definition vertex (n : nat) (U : vector -> Prop) (z : vector) : Prop :=
  U z /\ forall a b, U a -> U b -> same n z (fun i => (a i + b i) / 2) -> same n a b.

(** A property holds just before λ, or just after λ. *)
Definition just (s : side) (λ : R) (property : R -> Prop) : Prop :=
  exists ε, 0 < ε /\
    forall δ, 0 < δ < ε -> property (match s with Before => λ - δ | After => λ + δ end).

(** ** The answer to a problem *)

Section Answer.
Variable P : problem.
Let k := length (objectives P).

Definition feasible (x : point) : Prop :=
  (forall v I, In (v, I) (bounds P) -> within I (x v)) /\
  (forall a I, In (a, I) (constraints P) -> within I (linear a x)).

(** Coq wants a value for i ≥ k too. No definition below looks at it. *)
Definition objective_at (i : nat) : objective :=
  let zero := {| terms_of := []; constant_of := 0 |} in
  nth i (objectives P) {| sense_of := Min; base_of := zero; slope_of := zero |}.

Definition base (x : point) : vector := fun i => value (base_of (objective_at i)) x.
Definition slope (x : point) : vector := fun i => value (slope_of (objective_at i)) x.
Definition image (λ : R) (x : point) : vector := fun i => base x i + λ * slope x i.

(** The upper image under [f] has the vectors that some feasible point matches or beats in every
    objective. *)
Definition upper_image (f : point -> vector) (z : vector) : Prop :=
  exists x, feasible x /\ forall i, (i < k)%nat ->
    match sense_of (objective_at i) with Min => f x i <= z i | Max => f x i >= z i end.

Definition front (λ : R) : vector -> Prop := vertex k (upper_image (image λ)).
Definition on_front (x : point) (λ : R) : Prop := front λ (image λ x).

(** A set of feasible points serves at λ if its images there are the front, one to one. *)
Definition serves (S : point -> Prop) (λ : R) : Prop :=
  (forall x, S x -> feasible x /\ on_front x λ) /\
  (forall z, front λ z -> exists x, S x /\ same k (image λ x) z) /\
  (forall x x', S x -> S x' -> same k (image λ x) (image λ x') -> x = x').

(** Of a solution set, some subset serves at each λ of the range. *)
Definition solution_set (range : interval) (points : list point) : Prop :=
  forall λ, within range λ -> exists S, serves S λ /\ forall x, S x -> In x points.

(** A point is needed at λ if every set that serves has a point with its base and slope. *)
Definition twins (x x' : point) : Prop :=
  same k (base x) (base x') /\ same k (slope x) (slope x').

Definition needed (x : point) (λ : R) : Prop :=
  forall S, serves S λ -> exists x', S x' /\ twins x' x.

(** A breakpoint is a λ inside the range around which no single set serves. *)
Definition breakpoint (range : interval) (λ : R) : Prop :=
  inside range λ /\
  ~ exists S, just Before λ (serves S) /\ serves S λ /\ just After λ (serves S).

(** It belongs to a side if the set from that side still serves at it. *)
Definition belongs_to (s : side) (λ : R) : Prop := exists S, just s λ (serves S) /\ serves S λ.

Definition leaves (x : point) (λ : R) : Prop :=
  just Before λ (needed x) /\ ~ just After λ (needed x).

Definition enters (x : point) (λ : R) : Prop :=
  just After λ (needed x) /\ ~ just Before λ (needed x).

(** ** Correct results *)

(** [listed] is the list of the components, or of the solutions. *)
Definition status_correct {A : Type} (claimed : status) (listed : list A) : Prop :=
  match claimed with
  | Optimal => listed <> []
  | Unbounded => listed = [] /\ exists x, feasible x
  | Infeasible => listed = [] /\ forall x, ~ feasible x
  end.

(** The result of [decompose], for which the objectives are the bases. *)
Record decomposition_correct (claimed : status) (components : list component) : Prop := {
  decomposition_status : status_correct claimed components;

  components_attained : forall c, In c components ->
    feasible (point_of (component_x c)) /\
    denotes k (component_image c) (base (point_of (component_x c)));

  images_distinct : NoDup (map (fun c => map Q2R (component_image c)) components);

  images_are_the_vertices : forall z,
    vertex k (upper_image base) z <-> exists c, In c components /\ denotes k (component_image c) z;
}.

(** The result of [solve]. *)
Variable result : parametric_result.
Let range := result_range result.
Let x_of (s : solution) : point := point_of (solution_x s).

Definition idle (s : solution) (λ : R) : Prop := In λ (map Q2R (solution_idle s)).

(** The solution with the index [i] has a point with this property. *)
Definition solution_at (i : N) (property : point -> Prop) : Prop :=
  exists s, nth_error (solutions result) (N.to_nat i) = Some s /\ property (x_of s).

Record breakpoint_correct (b : listed_breakpoint) (λ := Q2R (breakpoint_value b)) : Prop := {
  belongs_correct : forall s, In s (belongs b) <-> belongs_to s λ;
  leaving_correct : forall i, In i (leaving b) <-> solution_at i (fun x => leaves x λ);
  entering_correct : forall j, In j (entering b) <-> solution_at j (fun x => enters x λ);

  ties_correct : forall i j, In (i, j) (ties b) <->
    In i (leaving b) /\ In j (entering b) /\
    solution_at i (fun x => solution_at j (fun x' =>
      on_front x λ /\ same k (image λ x) (image λ x')));
}.

Record parametric_correct : Prop := {
  parametric_status : status_correct (result_status result) (solutions result);

  solutions_attained : forall s, In s (solutions result) ->
    feasible (x_of s) /\
    denotes k (solution_base s) (base (x_of s)) /\
    denotes k (solution_slope s) (slope (x_of s));

  (** At every real λ of the range, the breakpoints and the ends included. *)
  front_correct : forall λ z, within range λ ->
    (front λ z <-> exists s, In s (solutions result) /\
       within (solution_interval s) λ /\ ~ idle s λ /\ same k (image λ (x_of s)) z);

  intervals_correct : forall s λ, In s (solutions result) ->
    (within (solution_interval s) λ -> within range λ) /\
    (inside (solution_interval s) λ -> needed (x_of s) λ) /\
    (idle s λ <-> within (solution_interval s) λ /\ ~ on_front (x_of s) λ);

  solutions_suffice : solution_set range (map x_of (solutions result));

  solutions_fewest : forall points,
    solution_set range points -> (length (solutions result) <= length points)%nat;

  breakpoints_are_the_listed : forall λ,
    breakpoint range λ <-> exists b, In b (breakpoints result) /\ Q2R (breakpoint_value b) = λ;

  breakpoints_distinct : NoDup (map (fun b => Q2R (breakpoint_value b)) (breakpoints result));

  each_breakpoint_correct : forall b, In b (breakpoints result) -> breakpoint_correct b;

  each_front_correct : forall f z, In f (fronts result) ->
    (front (front_lambda f) z <-> exists y, In y (front_images f) /\ denotes k y z);
}.

End Answer.
