(** * Two points with one image, for D = α·d

    The images of two points move apart along α as λ changes. So if they meet at some λ, one
    dominates the other before it and is dominated after it, unless they are twins. *)

From Exactpblp Require Import Rationals Convex Weights Sides.

Section Dominance.
Variable P : problem.
Notation k := (length (objectives P)).

(** D = α·d with α ≥ 0 and α ≠ 0, for the objectives as minimised. Constants are free. *)
Record one_slope (α : vector) (d : point -> R) : Prop := {
  slopes_differ : forall x x' i, (i < k)%nat -> slope P x i - slope P x' i = α i * (d x - d x');
  α_allowed : allowed P α;
  α_nonzero : ~ zero k α;
}.

Lemma twins_sym x x' : twins P x x' -> twins P x' x.
Proof. intros []. split; now apply same_sym. Qed.

Lemma twins_trans x x' x'' : twins P x x' -> twins P x' x'' -> twins P x x''.
Proof. intros [] []. split; eapply same_trans; eassumption. Qed.

Lemma twins_image x x' λ : twins P x x' -> same k (image P λ x) (image P λ x').
Proof. intros [bases slopes] i Hi. unfold image. now rewrite bases, slopes. Qed.

(** Of points whose images include the front, some subset serves. *)
Lemma serving_subset λ (points : list point) :
  (forall x, In x points -> feasible P x) ->
  (forall z, front P λ z -> exists x, In x points /\ same k (image P λ x) z) ->
  exists S, serves P S λ /\ forall x, S x -> In x points.
Proof.
  intros all_feasible complete.
  assert (exists S : point -> Prop,
    (forall x, S x -> In x points /\ on_front P x λ) /\
    (forall x, In x points -> on_front P x λ ->
      exists y, S y /\ same k (image P λ y) (image P λ x)) /\
    (forall x y, S x -> S y -> same k (image P λ x) (image P λ y) -> x = y))
    as (S & subset & represented & distinct).
  { clear. induction points as [|p points (S & subset & represented & distinct)].
    { now exists (fun _ => False). }
    destruct (classic (on_front P p λ /\ ~ exists y, S y /\ same k (image P λ y) (image P λ p)))
      as [[on new]|spare].
    - exists (fun x => p = x \/ S x). split; [|split].
      + intros x [<-|[]%subset]; simpl; auto.
      + intros x [<-|listed] on_x; [eauto using same_refl|].
        destruct (represented x listed on_x) as (y & ? & ?). eauto.
      + intros x y [<-|Sx] [<-|Sy] equal; auto; destruct new; eauto using same_sym.
    - exists S. split; [|split]; trivial.
      + intros x []%subset. simpl. auto.
      + intros x [<-|listed] on_x; [apply NNPP; tauto|auto]. }
  exists S. split; [split; [|split]; trivial|now intros x []%subset].
  - intros x []%subset. auto.
  - intros z on. destruct (complete z on) as (x & listed & equal).
    destruct (represented x listed) as (y & ? & ?); eauto using same_trans.
    apply (front_same P λ z); auto using same_sym.
Qed.

Variables (α : vector) (d : point -> R).
Hypothesis slopes : one_slope α d.

Lemma equal_d_twins x x' λ : same k (image P λ x) (image P λ x') -> d x = d x' -> twins P x x'.
Proof.
  intros equal level.
  assert (parallel : same k (slope P x) (slope P x')).
  { intros i Hi. pose proof (slopes_differ _ _ slopes x x' i Hi).
    rewrite level in *. lra. }
  split; [|assumption]. intros i Hi. specialize (equal i Hi). unfold image in equal.
  rewrite parallel in equal by assumption. lra.
Qed.

(** If x is on the front at μ, then a point that meets it at λ does not dominate it at μ. *)
Lemma not_dominated x x' λ μ :
  feasible P x -> feasible P x' -> same k (image P λ x') (image P λ x) -> on_front P x μ ->
  0 <= (μ - λ) * (d x' - d x).
Proof.
  intros Hx Hx' equal [_ extreme]. apply Rnot_lt_le.
  set (c := (μ - λ) * _). intros negative.
  assert (apart : forall i, (i < k)%nat -> image P μ x' i = image P μ x i + c * α i).
  { intros i Hi. specialize (equal i Hi).
    pose proof (slopes_differ _ _ slopes x' x i Hi) as differ.
    apply (Rmult_eq_compat_l (μ - λ)) in differ. unfold image, c in *. lra. }
  assert (collapse : same k (image P μ x') (mix 1 (image P μ x) (- c) α)).
  { apply extreme; [now apply in_upper_image| |].
    - apply (worse_in_upper_image P _ x (fun i => - c * α i)); trivial.
      + intros i Hi. pose proof (α_allowed _ _ slopes i Hi). nra.
      + intros i _. unfold mix. ring.
    - intros i Hi. rewrite apart by assumption. unfold mix. lra. }
  apply (α_nonzero _ _ slopes). intros i Hi. specialize (collapse i Hi).
  rewrite apart in collapse by assumption. unfold mix in collapse. nra.
Qed.

Theorem meeting_on_both_sides x x' λ :
  feasible P x -> feasible P x' -> same k (image P λ x') (image P λ x) ->
  (forall s, just s λ (on_front P x)) -> twins P x' x.
Proof.
  intros Hx Hx' equal around. apply (equal_d_twins _ _ λ equal).
  destruct (just_witness _ _ _ (around Before)) as (μ & before & ?).
  destruct (just_witness _ _ _ (around After)) as (ν & after & ?).
  apply (not_dominated x x' λ) in before, after; trivial. simpl in *.
  assert (μ < λ < ν) by lra. nra.
Qed.

Theorem meeting_elsewhere x x' λ μ :
  feasible P x -> feasible P x' -> same k (image P λ x) (image P λ x') ->
  μ <> λ -> on_front P x μ -> on_front P x' μ -> twins P x x'.
Proof.
  intros Hx Hx' equal apart first second. apply (equal_d_twins _ _ λ equal).
  apply (not_dominated x x' λ) in first; auto using same_sym.
  apply (not_dominated x' x λ) in second; auto. nra.
Qed.

End Dominance.
