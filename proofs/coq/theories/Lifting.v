(** * The lifted objectives (c₁, c₂, d), and the weights of one λ among theirs

    For D = α·d, the weight u on the objectives at λ acts as the weight (u, λ·α·u) on the lifted
    objectives. This is the idea of the paper's Theorems 12 and 17. *)

From Exactpblp Require Import Rationals Sparse Weights Witnesses Dominance.

(** Slope i is α_i·d plus offset i. *)
Record lifting := { common_slope : affine; factors : list Q; offsets : list Q }.

Section Lifting.
Variable P : problem.
Notation k := (length (objectives P)).

(** ** Finding α and d *)

Definition slope_at (i : nat) : affine := slope_of (objective_at P i).
Definition first_term (a : terms) := find (fun term => negb (is_zero (snd term))) a.

Definition coefficient (a : terms) (v : variable) : Q :=
  match lookup v (trie_of a) with Some c => c | None => 0%Q end.

(** As in a certificate, d is the first slope that has terms, as minimised. *)
Definition propose_lifting : lifting :=
  let has_terms i := if first_term (terms_of (slope_at i)) then true else false in
  let leader := match find has_terms (seq 0 k) with Some i => i | None => O end in
  let d := {| terms_of :=
    map (fun '(v, c) => (v, sign P leader * c)%Q) (terms_of (slope_at leader));
              constant_of := sign P leader * constant_of (slope_at leader) |} in
  let α := tabulate k (fun i =>
    match first_term (terms_of d) with
    | Some (v, c) => coefficient (terms_of (slope_at i)) v / c
    | None => sign P i
    end)%Q in
  {| common_slope := d;
     factors := α;
     offsets := tabulate k (fun i => constant_of (slope_at i) - entry α i * constant_of d)%Q |}.

Variable L : lifting.
Notation α := (real (factors L)).
Notation d := (value (common_slope L)).

Definition fits_slope (i : nat) : bool :=
  let factor := entry (factors L) i in
  let rest := combination [(cleared (terms_of (slope_at i)), 1);
                           (cleared (terms_of (common_slope L)), - factor)]%Q in
  forallb (fun term => is_zero (snd term)) rest &&
  Qeq_bool (constant_of (slope_at i)) (factor * constant_of (common_slope L) + entry (offsets L) i).

Definition fits : bool :=
  all_below k fits_slope && is_allowed P (factors L) && negb (vanishes k (factors L)).

Record lifts : Prop := {
  slope_value : forall x i, (i < k)%nat -> slope P x i = α i * d x + real (offsets L) i;
  factors_allowed : allowed P α;
  factors_nonzero : ~ zero k α;
}.

Lemma fits_lifts : fits = true -> lifts.
Proof.
  unfold fits. rewrite !andb_true_iff, all_below_iff, negb_iff, vanishes_iff.
  intros [[each_slope signs%is_allowed_sound] nonzero]. split; trivial.
  intros x i [cancel constants]%each_slope%andb_true_iff.
  assert (empty : forall a, forallb (fun term => is_zero (snd term)) a = true -> linear a x = 0).
  { induction a as [|[v c] a IH]; simpl; [easy|].
    intros [->%is_zero_iff ->%IH]%andb_true_iff. ring. }
  apply empty in cancel. rewrite combination_value in cancel.
  cbn [sum_of] in cancel.
  rewrite !cleared_linear in cancel. autorewrite with real in cancel, constants.
  unfold slope, value, real, slope_at in *. lra.
Qed.

Hypothesis L_lifts : lifts.

Lemma lifts_one_slope : one_slope P α d.
Proof. split; [intros; rewrite !slope_value by assumption; ring|apply L_lifts..]. Qed.

(** ** Lifted weights *)

Definition lifted (i : nat) : affine :=
  if (i <? k)%nat then base_of (objective_at P i) else common_slope L.
Notation F := (values_at lifted).

Definition extend (u : vector) (last : R) : vector := fun i => if (i <? k)%nat then u i else last.
Definition lift (λ : R) (u : vector) : vector := extend u (λ * dot k α u).

(** The gap is 0 for the weights of λ, positive for those of greater values, and negative for
    those of smaller ones. *)
Definition gap (λ : R) (w : vector) : R := w k - λ * dot k α w.

Lemma extend_same u last : same k (extend u last) u.
Proof. intros i Hi%Nat.ltb_lt. unfold extend. now rewrite Hi. Qed.

Lemma extend_last u last : extend u last k = last.
Proof. unfold extend. now rewrite Nat.ltb_irrefl. Qed.

Lemma dot_extend u last y : dot (S k) (extend u last) y = dot k u y + last * y k.
Proof. now rewrite dot_last, extend_last, (dot_same_l _ _ _ _ (extend_same u last)). Qed.

Lemma lifted_base x : same k (F x) (base P x).
Proof. intros i Hi%Nat.ltb_lt. unfold values_at, lifted. now rewrite Hi. Qed.

Lemma lifted_last x : F x k = d x.
Proof. unfold values_at, lifted. now rewrite Nat.ltb_irrefl. Qed.

Lemma twins_lifted x y : twins P x y <-> same (S k) (F x) (F y).
Proof.
  split.
  - intros [bases slopes] i Hi. destruct (Nat.eq_dec i k) as [->|].
    + rewrite !lifted_last. apply NNPP. intros differ.
      apply (factors_nonzero L_lifts).
      intros j Hj. specialize (slopes j Hj).
      rewrite !slope_value in slopes by assumption. nra.
    + rewrite !lifted_base by lia. apply bases. lia.
  - intros equal. split; intros i Hi.
    + rewrite <- !lifted_base by assumption. auto.
    + now rewrite !slope_value, <- !lifted_last, equal by auto.
Qed.

Lemma gap_as_dot λ w : gap λ w = dot (S k) (extend (fun i => - λ * α i) 1) w.
Proof.
  rewrite dot_extend, dot_comm, (dot_multiple k w _ (- λ) α), dot_comm by reflexivity.
  unfold gap. ring.
Qed.

Lemma gap_lift e λ u : gap e (lift λ u) = (λ - e) * dot k α u.
Proof. unfold gap, lift. rewrite extend_last, (dot_same_r _ _ _ _ (extend_same _ _)). ring. Qed.

Lemma gap_mix λ s u t v : gap λ (mix s u t v) = s * gap λ u + t * gap λ v.
Proof. unfold gap. rewrite dot_mix_r. unfold mix. ring. Qed.

Lemma allowed_lift λ u : allowed P u -> allowed P (lift λ u).
Proof. intros signs i Hi. unfold lift. rewrite extend_same; auto. Qed.

Lemma α_dot u : allowed P u -> 0 <= dot k α u.
Proof. apply allowed_dot, L_lifts. Qed.

Lemma lifted_sum λ w x :
  gap λ w = 0 -> dot k w (image P λ x) = dot (S k) w (F x) + λ * dot k w (real (offsets L)).
Proof.
  intros on_segment.
  rewrite dot_last, lifted_last, (dot_same_r _ _ _ _ (lifted_base x)).
  rewrite (dot_combination k w _ 1 (base P x) λ (mix (d x) α 1 (real (offsets L)))).
  - rewrite dot_mix_r, (dot_comm k w α). apply Rminus_diag_uniq in on_segment.
    rewrite on_segment. ring.
  - intros i Hi. unfold image, mix. rewrite slope_value by assumption. ring.
Qed.

Lemma best_on_segment λ w x : gap λ w = 0 -> best P k (image P λ) w x <-> best P (S k) F w x.
Proof.
  intros on_segment.
  split; intros optimal x' Hx'%optimal; rewrite !lifted_sum in * by assumption; lra.
Qed.

Lemma best_lift λ u x : best P k (image P λ) u x <-> best P (S k) F (lift λ u) x.
Proof.
  rewrite <- (best_on_segment λ) by (rewrite gap_lift; ring). unfold best, lift.
  now setoid_rewrite (fun y => dot_same_l _ _ _ y (extend_same u (λ * dot k α u))).
Qed.

(** A ray of the lifted objectives, as it changes the image at λ. *)
Definition project (λ : R) (r : vector) : vector := mix 1 r (λ * r k) α.

Lemma dot_project λ u r : dot k u (project λ r) = dot (S k) (lift λ u) r.
Proof. unfold project, lift. rewrite dot_mix_r, dot_extend, (dot_comm k u α). ring. Qed.

Lemma project_ray λ r : is_ray P (S k) F r -> is_ray P k (image P λ) (project λ r).
Proof.
  intros ray x (x' & Hx' & moved)%ray. exists x'. split; [assumption|]. intros i Hi.
  unfold project, mix, image.
  rewrite !slope_value, <- !lifted_base, <- !lifted_last by assumption.
  rewrite !moved by lia. unfold mix. ring.
Qed.

End Lifting.
