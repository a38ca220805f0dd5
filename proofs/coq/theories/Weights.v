(** * Vertices of an upper image, told by weighted sums

    An image is a vertex if the weights at which it is optimal lie in no hyperplane. The converse
    holds once finitely many points and rays are known to answer every weighted sum, and then
    every vertex is the image of one of those points.

    All weighted sums are minimised, so the weight of a maximised objective is ≤ 0. *)

From Exactpblp Require Import Vectors Convex.

Definition between (x : point) (t : R) (x' : point) : point := fun v => (1 - t) * x v + t * x' v.

Lemma linear_combination a s x t x' :
  linear a (fun v => s * x v + t * x' v) = s * linear a x + t * linear a x'.
Proof. induction a as [|[v c] a IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma value_between f x t x' : value f (between x t x') = (1 - t) * value f x + t * value f x'.
Proof. unfold value, between. rewrite linear_combination. ring. Qed.

Lemma within_between I a b t :
  within I a -> within I b -> 0 <= t <= 1 -> within I ((1 - t) * a + t * b).
Proof. unfold within. destruct (lower I), (upper I); intros; split; trivial; nra. Qed.

Definition is_affine (f : point -> vector) : Prop :=
  forall x t x' i, f (between x t x') i = (1 - t) * f x i + t * f x' i.

Lemma base_affine P : is_affine (base P).
Proof. intros x t x' i. apply value_between. Qed.

Lemma image_affine P λ : is_affine (image P λ).
Proof. intros x t x' i. unfold image, base, slope. rewrite !value_between. ring. Qed.

Section Weights.
Variable P : problem.
Notation k := (length (objectives P)).

Lemma feasible_between x t x' :
  feasible P x -> feasible P x' -> 0 <= t <= 1 -> feasible P (between x t x').
Proof.
  intros [bounds_x rows_x] [bounds_x' rows_x'] Ht. unfold between.
  split; intros ? I listed.
  - apply within_between; eauto.
  - rewrite linear_combination. apply within_between; eauto.
Qed.

Definition sign (i : nat) : Q :=
  match sense_of (objective_at P i) with Min => 1 | Max => -1 end.

Lemma sign_cases i : Q2R (sign i) = 1 \/ Q2R (sign i) = -1.
Proof. unfold sign. destruct (sense_of _); [left|right]; lra. Qed.

(** The weights that favour better values. They are also the directions to worse images. *)
Definition allowed (u : vector) : Prop := forall i, (i < k)%nat -> 0 <= sign i * u i.

Lemma allowed_dot u v : allowed u -> allowed v -> 0 <= dot k u v.
Proof.
  intros Hu Hv. apply total_nonneg. intros i Hi. specialize (Hu i Hi).
  specialize (Hv i Hi).
  destruct (sign_cases i) as [s|s]; rewrite s in *; nra.
Qed.

Lemma allowed_mix s u t v : 0 <= s -> allowed u -> 0 <= t -> allowed v -> allowed (mix s u t v).
Proof. intros Hs Hu Ht Hv i Hi. specialize (Hu i Hi). specialize (Hv i Hi). unfold mix. nra. Qed.

Lemma axis_allowed j : allowed (axis j (sign j)).
Proof. intros i _. unfold axis. destruct (Nat.eqb_spec i j) as [->|]; nra. Qed.

(** The point x minimises the sum of the first [n] entries of [f], weighted by [w]. *)
Definition best (n : nat) (f : point -> vector) (w : vector) (x : point) : Prop :=
  forall x', feasible P x' -> dot n w (f x) <= dot n w (f x').

(** From any feasible point, [f] can be changed by [r]. *)
Definition is_ray (n : nat) (f : point -> vector) (r : vector) : Prop :=
  forall x, feasible P x -> exists x', feasible P x' /\ same n (f x') (mix 1 (f x) 1 r).

Lemma best_mix n f s u t v x :
  0 <= s -> best n f u x -> 0 <= t -> best n f v x -> best n f (mix s u t v) x.
Proof.
  intros Hs Hu Ht Hv x' Hx'. specialize (Hu x' Hx'). specialize (Hv x' Hx').
  rewrite !dot_mix_l. nra.
Qed.

Lemma best_same n f w x x' : same n (f x) (f x') -> best n f w x -> best n f w x'.
Proof. intros equal optimal y Hy. rewrite <- (dot_same_r _ _ _ _ equal). auto. Qed.

Lemma best_bounds_rays n f w x r :
  feasible P x -> best n f w x -> is_ray n f r -> 0 <= dot n w r.
Proof.
  intros Hx optimal ray. destruct (ray x Hx) as (x' & Hx' & moved).
  specialize (optimal x' Hx').
  rewrite (dot_same_r _ _ _ _ moved), dot_mix_r in optimal. lra.
Qed.

Variable f : point -> vector.
Hypothesis f_affine : is_affine f.
Notation U := (upper_image P f).

Lemma upper_image_iff z : U z <-> exists x, feasible P x /\ allowed (minus z (f x)).
Proof.
  unfold upper_image, allowed, sign, minus.
  split; intros (x & Hx & worse); exists x; (split; [assumption|]); intros i Hi;
    specialize (worse i Hi); destruct (sense_of _); lra.
Qed.

Lemma worse_in_upper_image x u z : feasible P x -> allowed u -> same k z (mix 1 (f x) 1 u) -> U z.
Proof.
  intros Hx Hu entries. apply upper_image_iff. exists x. split; [assumption|].
  intros i Hi. specialize (Hu i Hi). unfold minus.
  rewrite entries by assumption. unfold mix. lra.
Qed.

Lemma in_upper_image x : feasible P x -> U (f x).
Proof.
  intros Hx.
  apply (worse_in_upper_image x (fun _ => 0)); trivial; intros i _; unfold mix; lra.
Qed.

Lemma upper_image_convex : convex k U.
Proof.
  intros a b t z. rewrite !upper_image_iff.
  intros (x & Hx & Ha) (x' & Hx' & Hb) Ht entries.
  exists (between x t x'). split; [now apply feasible_between|].
  intros i Hi. specialize (Ha i Hi). specialize (Hb i Hi).
  unfold minus in *. rewrite f_affine, entries by assumption. unfold mix. nra.
Qed.

Lemma best_in_upper_image u x z : allowed u -> best k f u x -> U z -> dot k u (f x) <= dot k u z.
Proof.
  intros Hu optimal (x' & Hx' & worse)%upper_image_iff. specialize (optimal x' Hx').
  pose proof (allowed_dot _ _ Hu worse) as gap. rewrite dot_minus in gap. lra.
Qed.

(** The weights at which x is optimal lie in no hyperplane. *)
Definition full_dimensional (x : point) : Prop :=
  forall h, (forall u, allowed u -> best k f u x -> dot k u h = 0) -> zero k h.

Theorem full_dimensional_vertex x : feasible P x -> full_dimensional x -> vertex k U (f x).
Proof.
  intros Hx full. split; [now apply in_upper_image|]. intros a b Ha Hb midway.
  enough (equal : zero k (minus a b)) by (intros i Hi; now apply Rminus_diag_uniq, equal).
  (* Neither a nor b beats their midpoint, so each weight values them alike. *)
  apply full. intros u Hu optimal. rewrite dot_minus.
  pose proof (best_in_upper_image u x a Hu optimal Ha).
  pose proof (best_in_upper_image u x b Hu optimal Hb).
  enough (dot k u (f x) = / 2 * dot k u a + / 2 * dot k u b) by lra.
  apply dot_combination. intros i Hi. rewrite midway by assumption. lra.
Qed.

(** Each allowed weight has an optimum among the points, or else its sum falls along a ray. *)
Record answered_by (points : list point) (rays : list vector) : Prop := {
  points_feasible : forall x, In x points -> feasible P x;
  rays_are_rays : forall r, In r rays -> is_ray k f r;
  weights_answered : forall u, allowed u -> (forall r, In r rays -> 0 <= dot k u r) ->
    exists x, In x points /\ best k f u x;
}.

Section Answered.
Variables (points : list point) (rays : list vector) (z : vector).
Hypothesis answered : answered_by points rays.
Hypothesis z_vertex : vertex k U z.

(** From z towards each point, along each ray, and towards worse values of each objective. *)
Let directions : list vector :=
  map (fun x => minus (f x) z) points ++ rays ++ map (fun j => axis j (sign j)) (seq 0 k).

Lemma directions_inward g : In g directions -> inward U z g.
Proof.
  pose proof (proj1 z_vertex) as (x & Hx & worse)%upper_image_iff.
  unfold directions. rewrite !in_app_iff, !in_map_iff.
  intros [(p & <- & listed)|[ray|(j & <- & _)]]; exists 1; (split; [lra|]).
  - apply (convex_same k U upper_image_convex (f p)); [|intros i _; unfold mix, minus; ring].
    now apply in_upper_image, (points_feasible _ _ answered).
  - destruct (rays_are_rays _ _ answered g ray x Hx) as (x' & Hx' & moved).
    apply (worse_in_upper_image x' _ _ Hx' worse).
    intros i Hi. unfold mix. rewrite moved by assumption. unfold mix, minus. ring.
  - apply (worse_in_upper_image x (mix 1 (minus z (f x)) 1 (axis j (sign j))) _ Hx).
    + apply allowed_mix; auto using axis_allowed; lra.
    + intros i _. unfold mix, minus. ring.
Qed.

Lemma support_is_answered u : supports k directions u ->
  allowed u /\ exists x, In x points /\ best k f u x /\ dot k u (f x) = dot k u z.
Proof.
  unfold supports, directions. setoid_rewrite in_app_iff. setoid_rewrite in_app_iff.
  intros support. assert (Hu : allowed u).
  { intros j Hj. rewrite Rmult_comm, <- (dot_axis k) by assumption.
    apply support. right. right. apply in_map_iff. exists j.
    rewrite in_seq. split; [easy|lia]. }
  split; [assumption|].
  destruct (weights_answered _ _ answered u Hu) as (x & listed & optimal); [auto|].
  exists x. repeat split; trivial.
  apply Rle_antisym; [now apply best_in_upper_image, z_vertex|].
  enough (0 <= dot k u (minus (f x) z)) by (rewrite dot_minus in *; lra).
  apply support. left. apply in_map_iff. eauto.
Qed.

(** Some weight makes z strictly better than each point with another image. One point is optimal
    at that weight, and so it has the image z. *)
Theorem vertex_is_listed : exists x, In x points /\ same k (f x) z.
Proof.
  destruct (strict_support k U upper_image_convex z z_vertex directions directions_inward)
    as (u & support & strict).
  destruct (support_is_answered u support) as (_ & x & listed & _ & tie).
  exists x. split; [assumption|]. intros i Hi. apply Rminus_diag_uniq.
  apply (strict (minus (f x) z)); [|rewrite dot_minus; lra|assumption].
  apply in_app_iff. left. apply in_map_iff. eauto.
Qed.

Theorem vertex_full_dimensional x : same k (f x) z -> full_dimensional x.
Proof.
  intros equal h orthogonal.
  apply (supports_span k U upper_image_convex z z_vertex directions directions_inward).
  intros u (Hu & p & _ & optimal & tie)%support_is_answered.
  apply orthogonal; [assumption|].
  intros x' Hx'. rewrite (dot_same_r _ _ _ _ equal), <- tie. auto.
Qed.

End Answered.
End Weights.

Lemma front_same P λ y z : front P λ y -> same (length (objectives P)) y z -> front P λ z.
Proof. apply vertex_same, upper_image_convex, image_affine. Qed.
