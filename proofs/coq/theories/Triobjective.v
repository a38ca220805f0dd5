(** * The paper's triobjective problem, and the interval of one of its images

    This is stated for any D = α·d, of which the paper's two cases are instances. *)

From Exactpblp Require Import Rationals Weights Program Sides Lifting Components.

Definition from_zero : interval := {| lower := Some 0%Q; upper := None |}.

Section Triobjective.
Variables (P : problem) (L : lifting).
Hypothesis L_lifts : lifts P L.
Notation k := (length (objectives P)).
Notation α := (real (factors L)).
Notation F := (values_at (lifted P L)).
Notation gap := (gap P L).

(** Its objectives are the bases, and then d. A problem without λ ignores the slopes. *)
Definition lifted_problem : problem :=
  let d := {| sense_of := Min; base_of := common_slope L; slope_of := common_slope L |} in
  {| bounds := bounds P; constraints := constraints P; objectives := objectives P ++ [d] |}.
Notation T := lifted_problem.

(** The weight lies on the segment of λ, and on no other. In case 1 that leaves out (0, 1, 0). *)
Definition has_lambda (w : vector) (λ : R) : Prop := 0 < dot k α w /\ w k = λ * dot k α w.

(** The interval of x has the λ of the weights in its component. Algorithm 1 finds its ends. *)
Definition in_interval (x : point) (λ : R) : Prop := exists w, in_component T x w /\ has_lambda w λ.

Definition interval_end (s : side) (x : point) (λ : R) : Prop :=
  in_interval x λ /\ forall μ, in_interval x μ -> direction s * (μ - λ) <= 0.

(** ** The lifted problem, in the terms of the checker *)

Lemma lifted_count : length (objectives T) = S k.
Proof. simpl. rewrite app_length. apply Nat.add_1_r. Qed.

Lemma lifted_objectives x : same (S k) (base T x) (F x).
Proof.
  intros i Hi. unfold base, values_at, lifted, objective_at. simpl.
  destruct (Nat.ltb_spec i k).
  - now rewrite app_nth1.
  - replace i with k by lia. now rewrite nth_middle.
Qed.

Lemma lifted_allowed w : allowed T w <-> allowed P w /\ 0 <= w k.
Proof.
  assert (first : forall i, (i < k)%nat -> sign T i = sign P i).
  { intros i Hi. unfold sign, objective_at. simpl. now rewrite app_nth1. }
  assert (last : Q2R (sign T k) = 1).
  { unfold sign, objective_at. simpl. rewrite nth_middle. apply Q2R_1. }
  unfold allowed. rewrite lifted_count. split.
  - intros signs. split; [intros i Hi; rewrite <- first; auto|].
    rewrite <- (Rmult_1_l (w k)), <- last. auto.
  - intros [signs ?] i Hi. destruct (Nat.eq_dec i k) as [->|]; [rewrite last; lra|].
    rewrite first by lia. apply signs. lia.
Qed.

Lemma component_iff x w :
  in_component T x w <-> (allowed P w /\ 0 <= w k) /\ best P (S k) F w x.
Proof.
  unfold in_component, best. rewrite lifted_allowed, lifted_count.
  now setoid_rewrite (fun y => dot_same_r _ w _ _ (lifted_objectives y)).
Qed.

Lemma lifted_twins x y : same (length (objectives T)) (base T x) (base T y) <-> twins P x y.
Proof.
  rewrite lifted_count, (twins_lifted P L L_lifts).
  split; intros equal i Hi; [rewrite <- !lifted_objectives|rewrite !lifted_objectives]; auto.
Qed.

Lemma component_share x w : in_component T x w -> 0 <= dot k α w.
Proof. intros [[signs _] _]%component_iff. now apply α_dot. Qed.

Lemma lift_signs λ u : 0 <= λ -> allowed P u -> allowed P (lift P L λ u) /\ 0 <= lift P L λ u k.
Proof.
  intros positive signs. split; [now apply allowed_lift|]. unfold lift.
  rewrite extend_last.
  pose proof (α_dot P L L_lifts u signs). nra.
Qed.

End Triobjective.

(** ** The paper's two cases are instances *)

Section Cases.
Variables (variables : list (variable * interval)) (rows : list (terms * interval)).
Variables c₁ c₂ d : affine.

Definition with_slopes (first second : affine) : problem :=
  {| bounds := variables; constraints := rows;
     objectives := [Build_objective Min c₁ first; Build_objective Min c₂ second] |}.

(** Go through the fields of [lifts], for each of the two objectives. *)
Ltac two_objectives :=
  split; [intros x [|[|i]] Hi|intros [|[|i]] Hi|intros none; specialize (none O)];
    unfold slope, value, real in *; cbn in *; try lia; lra || (enough (Q2R 1 = 0) by lra; auto).

Lemma case_1_lifts : lifts (with_slopes d (Build_affine [] 0)) (Build_lifting d [1; 0] [0; 0])%Q.
Proof. two_objectives. Qed.

Lemma case_2_lifts : lifts (with_slopes d d) (Build_lifting d [1; 1] [0; 0])%Q.
Proof. two_objectives. Qed.

End Cases.
