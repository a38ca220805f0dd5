(** * The paper's equation (6), as corrected: a component is described by duals

    So the ends of an interval can be found by linear programs in the weights and the duals, which
    know only the problem and one image. *)

From Exactpblp Require Import Rationals Farkas Duality Weights Components.

Section DualProgram.
Variable T : problem.
Notation n := (length (objectives T)).
Notation m := (length (inequalities T)).

(** The slack of each bound on a variable or a constraint. It is 0 for an infinite bound. *)
Definition slacks (x : point) : vector := fun i => nth i (inequalities T) (fun _ => 0) x.

(** The weighted sum exceeds its value at x by a sum of slacks. Both sides are affine in x', so this
    is one linear equation in w and y for each variable, and one for the constants. *)
Definition has_duals (x : point) (w : vector) : Prop :=
  exists y, (forall i, 0 <= y i) /\
    forall x', dot n w (base T x') = dot n w (base T x) + dot m y (slacks x').

Lemma feasible_slacks x : feasible T x <-> forall i, (i < m)%nat -> 0 <= slacks x i.
Proof.
  rewrite <- inequalities_iff. unfold slacks. split.
  - intros [_ all] i Hi. now apply all, nth_In.
  - intros all. split; [easy|].
    intros g (i & Hi & <-)%(In_nth _ _ (fun _ => 0)). auto.
Qed.

Definition origin : point := fun _ => 0.

Lemma terms_linear a : is_linear (linear a).
Proof. intros x t y. induction a as [|[v c] a IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma linear_origin a : linear a origin = 0.
Proof. induction a as [|[v c] a IH]; simpl; [|rewrite IH; unfold origin]; ring. Qed.

Lemma slack_linear i : is_linear (fun x => slacks x i - slacks origin i).
Proof.
  unfold slacks. intros x t y.
  destruct (nth_in_or_default i (inequalities T) (fun _ => 0)) as [listed| ->]; [|ring].
  apply in_flat_map in listed as ([a J] & _ & [<-|[<-|[]]]);
    [destruct (lower J)|destruct (upper J)]; rewrite ?terms_linear, ?linear_origin; ring.
Qed.

Lemma weighted_sum_linear w : is_linear (fun x => dot n w (minus (base T x) (base T origin))).
Proof.
  intros x t y. rewrite <- dot_linear. apply dot_same_r. intros i _.
  unfold minus, base, value. rewrite terms_linear, linear_origin. ring.
Qed.

Theorem equation_6 x w : feasible T x -> best T n (base T) w x <-> has_duals x w.
Proof.
  intros Hx. split.
  - intros optimal.
    destruct (lp_duality m (fun i x => slacks x i - slacks origin i) (fun i => - slacks origin i)
                _ x slack_linear (weighted_sum_linear w)) as (y & signs & costs & value).
    + intros i Hi. rewrite feasible_slacks in Hx. specialize (Hx i Hi). lra.
    + intros x' rows. rewrite !dot_minus.
      apply Rplus_le_compat_r, optimal, feasible_slacks.
      intros i Hi%rows. lra.
    + exists y. split; [assumption|]. intros x'. specialize (costs x').
      rewrite (dot_combination m y _ 1 (slacks x') 1 (fun i => - slacks origin i)) in costs
        by (intros; ring).
      rewrite dot_minus in costs, value. lra.
  - intros (y & signs & identity) x' Hx'. rewrite (identity x').
    enough (0 <= dot m y (slacks x')) by lra.
    apply total_nonneg. intros i Hi. rewrite feasible_slacks in Hx'.
    auto using Rmult_le_pos.
Qed.

End DualProgram.
