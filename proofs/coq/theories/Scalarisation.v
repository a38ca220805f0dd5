(** * The paper's Theorems 12 and 17

    They hold for any feasible set, and for any functions c₁, c₂ and d on it. *)

From Coq Require Import Rbase Lra.
Open Scope R_scope.

Section Scalarisation.
Variables (Point : Type) (X : Point -> Prop) (c₁ c₂ d : Point -> R).

Definition minimises (f : Point -> R) (x : Point) : Prop := X x /\ forall y, X y -> f x <= f y.

Definition triobjective (v₁ v₂ v₃ : R) (x : Point) := v₁ * c₁ x + v₂ * c₂ x + v₃ * d x.
Definition case_1 (λ w₁ w₂ : R) (x : Point) := w₁ * (c₁ x + λ * d x) + w₂ * c₂ x.
Definition case_2 (λ w₁ w₂ : R) (x : Point) := w₁ * (c₁ x + λ * d x) + w₂ * (c₂ x + λ * d x).

Definition in_triangle (v₁ v₂ v₃ : R) := 0 <= v₁ /\ 0 <= v₂ /\ 0 <= v₃ /\ v₁ + v₂ + v₃ = 1.
Definition in_segment (w₁ w₂ : R) := 0 <= w₁ /\ 0 <= w₂ /\ w₁ + w₂ = 1.

Lemma same_minimisers factor f g x :
  0 < factor -> (forall y, g y = factor * f y) -> minimises f x -> minimises g x.
Proof.
  intros positive multiple [feasible least]. split; [assumption|].
  intros y Hy%least. rewrite !multiple. nra.
Qed.

Theorem theorem_12 x :
  (exists v₁ v₂ v₃, in_triangle v₁ v₂ v₃ /\ 0 < v₁ /\ minimises (triobjective v₁ v₂ v₃) x) <->
  (exists λ w₁ w₂, 0 <= λ /\ in_segment w₁ w₂ /\ 0 < w₁ /\ minimises (case_1 λ w₁ w₂) x).
Proof.
  unfold in_triangle, in_segment. split.
  - intros (v₁ & v₂ & v₃ & weights & positive & optimal).
    assert (0 < / v₁) by now apply Rinv_0_lt_compat.
    assert (scale : 0 < / (v₁ + v₂)) by (apply Rinv_0_lt_compat; lra).
    exists (v₃ * / v₁), (v₁ * / (v₁ + v₂)), (v₂ * / (v₁ + v₂)).
    split; [nra|]. split; [repeat split; try nra; field; lra|]. split; [nra|].
    apply (same_minimisers _ _ _ x scale) with (2 := optimal).
    intros y. unfold case_1, triobjective. field. lra.
  - intros (λ & w₁ & w₂ & parameter & weights & positive & optimal).
    assert (0 <= w₁ * λ) by nra.
    assert (scale : 0 < / (1 + w₁ * λ)) by (apply Rinv_0_lt_compat; lra).
    exists (w₁ * / (1 + w₁ * λ)), (w₂ * / (1 + w₁ * λ)), (w₁ * λ * / (1 + w₁ * λ)).
    split; [repeat split; try nra; replace w₂ with (1 - w₁) by lra; field; lra|].
    split; [nra|].
    apply (same_minimisers _ _ _ x scale) with (2 := optimal).
    intros y. unfold case_1, triobjective. ring.
Qed.

Theorem theorem_17 x :
  (exists v₁ v₂ v₃, in_triangle v₁ v₂ v₃ /\ v₃ <> 1 /\ minimises (triobjective v₁ v₂ v₃) x) <->
  (exists λ w₁ w₂, 0 <= λ /\ in_segment w₁ w₂ /\ minimises (case_2 λ w₁ w₂) x).
Proof.
  unfold in_triangle, in_segment. split.
  - intros (v₁ & v₂ & v₃ & weights & not_last & optimal).
    assert (scale : 0 < / (v₁ + v₂)) by (apply Rinv_0_lt_compat; lra).
    exists (v₃ * / (v₁ + v₂)), (v₁ * / (v₁ + v₂)), (v₂ * / (v₁ + v₂)).
    split; [nra|]. split; [repeat split; try nra; field; lra|].
    apply (same_minimisers _ _ _ x scale) with (2 := optimal).
    intros y. unfold case_2, triobjective. field. lra.
  - intros (λ & w₁ & w₂ & parameter & weights & optimal).
    assert (scale : 0 < / (1 + λ)) by (apply Rinv_0_lt_compat; lra).
    assert (sum : (1 + λ) * / (1 + λ) = 1) by (field; lra).
    exists (w₁ * / (1 + λ)), (w₂ * / (1 + λ)), (λ * / (1 + λ)).
    split; [repeat split; nra|]. split; [lra|].
    apply (same_minimisers _ _ _ x scale) with (2 := optimal).
    intros y. unfold case_2, triobjective. replace w₂ with (1 - w₁) by lra. ring.
Qed.

End Scalarisation.
