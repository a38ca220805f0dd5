(** * LP duality, from Farkas' lemma: a linear program with an optimum has optimal duals *)

From Exactpblp Require Import Vectors Farkas.

(** Multipliers on numbered rows, as one vector. *)
Lemma multipliers_as_vector m multipliers : nonnegative_on (seq 0 m) multipliers ->
  exists y, (forall i, 0 <= y i) /\ forall f, weighted multipliers f = dot m y f.
Proof.
  induction multipliers as [|[c j] rest IH]; intros signs.
  - exists (fun _ => 0). split; [intros; lra|]. intros f.
    now rewrite dot_comm, dot_zero.
  - destruct IH as (y & positive & sums); [intros ? ? ?; apply signs; now right|].
    destruct (signs c j) as [Hc Hj%in_seq]; [now left|].
    exists (mix 1 (axis j c) 1 y). split.
    + intros i. specialize (positive i). unfold mix, axis.
      destruct (i =? j)%nat; lra.
    + intros f. simpl.
      rewrite dot_mix_l, (dot_comm m (axis j c)), dot_axis, sums by lia.
      ring.
Qed.

Section Duality.
(** Minimise c(x) subject to a_i(x) ≥ b_i for i < m. *)
Context {Coordinate : Type}.
Notation space := (Coordinate -> R).
Variables (m : nat) (a : nat -> space -> R) (b : vector) (c : space -> R) (optimum : space).
Hypothesis a_linear : forall i, is_linear (a i).
Hypothesis c_linear : is_linear c.

Definition satisfies (x : space) : Prop := forall i, (i < m)%nat -> b i <= a i x.
Hypothesis optimum_feasible : satisfies optimum.
Hypothesis optimum_least : forall x, satisfies x -> c optimum <= c x.

(** The step from the optimum along x − t·optimum, shortened by 1 + t, is feasible. *)
Lemma homogeneous_bound x t :
  0 <= t -> (forall i, (i < m)%nat -> 0 <= a i x - b i * t) -> 0 <= c x - c optimum * t.
Proof.
  intros Ht rows. set (s := / (1 + t)).
  assert (0 < s) by (apply Rinv_0_lt_compat; lra).
  assert (rest : s * t = 1 - s) by (unfold s; field; lra).
  enough (c optimum <= c (fun j => optimum j + s * (x j + - t * optimum j))) as better.
  { rewrite !c_linear in better. nra. }
  apply optimum_least. intros i Hi. specialize (rows i Hi).
  specialize (optimum_feasible i Hi).
  rewrite !a_linear.
  replace (a i optimum + s * (a i x + - t * a i optimum))
    with (b i + (1 - s * t) * (a i optimum - b i) + s * (a i x - b i * t)) by ring.
  rewrite rest. nra.
Qed.

Theorem lp_duality : exists y,
  (forall i, 0 <= y i) /\ (forall x, c x = dot m y (fun i => a i x)) /\ dot m y b = c optimum.
Proof.
  (* Farkas' lemma, with one more coordinate t, and the row t ≥ 0 as number m. *)
  set (point (p : option Coordinate -> R) j := p (Some j)).
  set (row i p := if (i <? m)%nat then a i (point p) - b i * p None else p None).
  assert (row_below : forall i p, (i < m)%nat -> row i p = a i (point p) - b i * p None).
  { intros i p Hi%Nat.ltb_lt. unfold row. now rewrite Hi. }
  assert (row_last : forall p, row m p = p None)
    by (intros; unfold row; now rewrite Nat.ltb_irrefl).
  destruct (farkas (seq 0 (S m)) row (fun p => c (point p) - c optimum * p None))
    as (multipliers & (y & positive & sums)%multipliers_as_vector & identity).
  - intros i p t p'. unfold row, point.
    destruct (i <? m)%nat; [rewrite a_linear|]; ring.
  - intros p t p'. unfold point. rewrite c_linear. ring.
  - intros p rows.
    apply homogeneous_bound; [rewrite <- row_last|intros i Hi; rewrite <- row_below];
      trivial; apply rows, in_seq; lia.
  - assert (expanded : forall x t,
      c x - c optimum * t = dot m y (fun i => a i x) - t * dot m y b + y m * t).
    { intros x t.
      specialize (identity (fun j => match j with Some j => x j | None => t end)).
      rewrite sums, dot_last, row_last in identity.
      rewrite (dot_combination m y _ 1 (fun i => a i x) (- t) b) in identity.
      - change (point _) with x in identity. lra.
      - intros i Hi. rewrite row_below by assumption.
        change (point _) with x. ring. }
    exists y. split; [assumption|].
    split; [intros x; specialize (expanded x 0); lra|].
    assert (weak : 0 <= dot m y (minus (fun i => a i optimum) b)).
    { apply total_nonneg. intros i Hi%optimum_feasible.
      specialize (positive i). unfold minus. nra. }
    rewrite dot_minus in weak. pose proof (expanded optimum 0).
    pose proof (expanded optimum 1).
    specialize (positive m). lra.
Qed.

End Duality.

Lemma dot_split m n y f :
  dot (m + n) y f = dot m y f + dot n (fun i => y (m + i)%nat) (fun i => f (m + i)%nat).
Proof.
  induction n as [|n IH]; [rewrite Nat.add_0_r; cbn; ring|].
  rewrite Nat.add_succ_r, !dot_last, IH. ring.
Qed.

(** The form of the paper: minimise c·x subject to Ax ≥ b and x ≥ 0, where A has the rows A i. *)
Corollary lp_duality_standard_form m n (A : nat -> vector) (b c optimum : vector) :
  let is_feasible x :=
    (forall i, (i < m)%nat -> b i <= dot n (A i) x) /\ (forall j, (j < n)%nat -> 0 <= x j) in
  is_feasible optimum -> (forall x, is_feasible x -> dot n c optimum <= dot n c x) ->
  exists v, (forall i, 0 <= v i) /\
    (forall j, (j < n)%nat -> dot m v (fun i => A i j) <= c j) /\ dot m v b = dot n c optimum.
Proof.
  intros is_feasible feasible least.
  set (row i x := if (i <? m)%nat then dot n (A i) x else x (i - m)%nat).
  set (side i := if (i <? m)%nat then b i else 0).
  assert (same_set : forall x, satisfies (m + n) row side x <-> is_feasible x).
  { intros x. unfold satisfies, row, side. split.
    - intros rows. split; intros i Hi.
      + specialize (rows i). destruct (Nat.ltb_spec i m); [apply rows|]; lia.
      + specialize (rows (m + i)%nat).
        replace (m + i - m)%nat with i in rows by lia.
        destruct (Nat.ltb_spec (m + i) m); [|apply rows]; lia.
    - intros [rows signs] i Hi.
      destruct (Nat.ltb_spec i m); [apply rows|apply signs]; lia. }
  destruct (lp_duality (m + n) row side (dot n c) optimum) as (y & positive & costs & value).
  - intros i x t x'. unfold row.
    destruct (i <? m)%nat; [apply dot_linear|reflexivity].
  - apply dot_linear.
  - now apply same_set.
  - intros x Hx%same_set. auto.
  - exists y. split; [assumption|]. split.
    + intros j Hj. specialize (costs (axis j 1)).
      rewrite dot_axis, dot_split in costs by assumption.
      rewrite (dot_same_r m y _ (fun i => A i j)) in costs.
      * enough (0 <= dot n (fun i => y (m + i)%nat) (fun i => row (m + i)%nat (axis j 1))) by lra.
        apply total_nonneg. intros i _.
        specialize (positive (m + i)%nat). unfold row.
        destruct (Nat.ltb_spec (m + i) m); [lia|]. unfold axis.
        destruct (_ =? j)%nat; lra.
      * intros i Hi%Nat.ltb_lt. unfold row.
        rewrite Hi, dot_axis by assumption. ring.
    + rewrite <- value, dot_split, (dot_zero n), Rplus_0_r.
      * apply dot_same_r. intros i Hi%Nat.ltb_lt. unfold side. now rewrite Hi.
      * intros i _. unfold side.
        destruct (Nat.ltb_spec (m + i) m); [lia|reflexivity].
Qed.
