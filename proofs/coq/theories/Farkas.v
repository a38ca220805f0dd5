(** * Farkas' lemma

    A linear inequality that follows from finitely many others is a combination of them, with
    multipliers ≥ 0. The proof is by induction on the number of inequalities, as in D. Bartl,
    "A short algebraic proof of the Farkas lemma" (2008). It holds in any dimension. *)

From Exactpblp Require Import Vectors.

Section Farkas.
(** The points are functions on [Coordinate], and the inequalities are named by items of [Row]. *)
Context {Coordinate Row : Type}.
Notation space := (Coordinate -> R).

Definition is_linear (a : space -> R) : Prop :=
  forall x t y, a (fun i => x i + t * y i) = a x + t * a y.

Fixpoint weighted (multipliers : list (R * Row)) (f : Row -> R) : R :=
  match multipliers with
  | [] => 0
  | (c, row) :: rest => c * f row + weighted rest f
  end.

Definition nonnegative_on (rows : list Row) (multipliers : list (R * Row)) : Prop :=
  forall c row, In (c, row) multipliers -> 0 <= c /\ In row rows.

Lemma weighted_combination multipliers f g h t :
  (forall row, f row = g row + t * h row) ->
  weighted multipliers f = weighted multipliers g + t * weighted multipliers h.
Proof.
  intros entries. induction multipliers as [|[c row] rest IH]; simpl; [ring|].
  rewrite IH, entries. ring.
Qed.

Lemma weighted_nonneg rows multipliers f :
  nonnegative_on rows multipliers -> (forall row, In row rows -> 0 <= f row) ->
  0 <= weighted multipliers f.
Proof.
  intros signs values. induction multipliers as [|[c row] rest IH]; simpl; [lra|].
  destruct (signs c row) as [Hc listed]; [now left|]. apply values in listed.
  enough (0 <= weighted rest f) by nra.
  apply IH. intros ? ? ?. apply signs. now right.
Qed.

Theorem farkas (rows : list Row) (a : Row -> space -> R) (b : space -> R) :
  (forall row, is_linear (a row)) -> is_linear b ->
  (forall x, (forall row, In row rows -> 0 <= a row x) -> 0 <= b x) ->
  exists multipliers,
    nonnegative_on rows multipliers /\ forall x, b x = weighted multipliers (fun row => a row x).
Proof.
  revert a b.
  induction rows as [|first rows IH]; intros a b linear_a linear_b implied.
  - (* Without inequalities, b is ≥ 0 at x and at −x. *)
    exists []. split; [easy|]. intros x. simpl.
    assert (0 <= b x) by now apply implied.
    assert (opposite : 0 <= b (fun i => x i + -2 * x i)) by now apply implied.
    rewrite linear_b in opposite. lra.
  - destruct (classic (exists p, (forall row, In row rows -> 0 <= a row p) /\ b p < 0))
      as [(p & others & violates)|redundant].
    + (* The first inequality is needed, and p violates it alone. Project along p onto its
         hyperplane, where the other inequalities imply b. *)
      assert (pivot : a first p < 0).
      { apply Rnot_le_lt. intros holds. apply (Rlt_not_le _ _ violates), implied.
        intros row [<-|listed]; auto. }
      set (step x := - a first x / a first p).
      assert (projected_linear : forall f, is_linear f -> is_linear (fun x => f x + step x * f p)).
      { intros f linear_f x t y. unfold step.
        rewrite linear_f, linear_a. field. lra. }
      destruct (IH (fun row x => a row x + step x * a row p) (fun x => b x + step x * b p))
        as (multipliers & signs & identity); auto.
      { intros x holds. rewrite <- linear_b. apply implied.
        intros row [<-|listed]; rewrite linear_a; [|auto]. right.
        unfold step. field. lra. }
      pose proof (weighted_nonneg rows multipliers _ signs others) as at_p.
      set (rest := weighted multipliers (fun row => a row p)) in *.
      exists (((b p - rest) / a first p, first) :: multipliers). split.
      * intros c row [[= <- <-]|listed]; [|apply signs in listed; simpl; tauto].
        split; [|now left]. apply Rinv_lt_0_compat in pivot. unfold Rdiv. nra.
      * intros x. specialize (identity x). simpl.
        rewrite (weighted_combination _ _ (fun row => a row x) (fun row => a row p) (step x))
          in identity by reflexivity.
        fold rest in identity. unfold step, Rdiv in *. lra.
    + destruct (IH a b) as (multipliers & signs & identity); auto.
      { intros x holds. apply Rnot_lt_le. intros violates. apply redundant. eauto. }
      exists multipliers. split; [|assumption].
      intros c row listed. apply signs in listed. simpl. tauto.
Qed.

End Farkas.

Lemma dot_linear n u : is_linear (dot n u).
Proof. intros x t y. rewrite (dot_combination n u _ 1 x t y); intros; lra. Qed.

(** The form for vectors: h lies in the cone of the generators, unless a weight separates it. *)
Corollary farkas_for_vectors n (generators : list vector) (h : vector) :
  (forall u, (forall g, In g generators -> 0 <= dot n u g) -> 0 <= dot n u h) ->
  exists multipliers, nonnegative_on generators multipliers /\
    same n h (fun i => weighted multipliers (fun g => g i)).
Proof.
  intros implied.
  assert (in_weight : forall g, is_linear (fun u => dot n u g)).
  { intros g u t v. rewrite !(dot_comm n _ g). apply dot_linear. }
  destruct (farkas generators (fun g u => dot n u g) _ in_weight (in_weight h) implied)
    as (multipliers & signs & identity).
  exists multipliers. split; [assumption|]. intros i Hi.
  assert (entry : forall g, dot n (axis i 1) g = g i).
  { intros g. rewrite dot_comm, dot_axis by assumption. ring. }
  rewrite <- entry, identity, (weighted_combination _ _ (fun g => g i) (fun g => 0) 0).
  - now rewrite Rmult_0_l, Rplus_0_r.
  - intros g. rewrite entry. ring.
Qed.
