(** * A bounded multi-objective problem has finitely many extreme images and extreme weights *)

From Exactpblp Require Import Rationals Weights Program Polyhedra.

Section Components.
Variable T : problem.
Notation n := (length (objectives T)).

(** Every weighted sum is bounded. That is so if the feasible set is bounded. *)
Definition bounded : Prop :=
  forall w, allowed T w -> bounded_on (feasible T) (fun x => dot n w (base T x)).

(** The point has an extreme nondominated image. *)
Definition extreme (x : point) : Prop :=
  feasible T x /\ vertex n (upper_image T (base T)) (base T x).

(** The weight set component of x, as a cone. Its extreme weights are scaled to the sum 1. *)
Definition in_component (x : point) (w : vector) : Prop := allowed T w /\ best T n (base T) w x.
Definition size (w : vector) : R := dot n (fun i => sign T i) w.
Definition extreme_weight (x : point) : vector -> Prop :=
  vertex n (fun w => in_component x w /\ size w = 1).

Definition inequalities : list (point -> R) :=
  flat_map (fun '(a, J) =>
    [fun x => match lower J with Some b => linear a x - b | None => 0 end;
     fun x => match upper J with Some b => b - linear a x | None => 0 end]) (rows T).

Lemma inequalities_iff x : polyhedron (fun _ => True) inequalities x <-> feasible T x.
Proof.
  rewrite feasible_rows. unfold polyhedron, inequalities.
  rewrite <- (Forall_forall (fun g : point -> R => 0 <= g x)), Forall_flat_map, Forall_forall.
  split; [intros [_ all] a J row%all|intros all; split; [easy|]; intros [a J] row%all];
    rewrite !Forall_cons_iff, Forall_nil_iff in *; unfold within in *;
    destruct (lower J), (upper J); lra.
Qed.

Lemma feasible_represented : exists points, represented (feasible T) points.
Proof.
  destruct (polyhedron_represented inequalities (fun _ => True))
    as (points & members & answer); [easy| |].
  - intros g ([a J] & _ & [<-|[<-|[]]])%in_flat_map x t y; unfold along;
      [destruct (lower J)|destruct (upper J)]; rewrite ?linear_combination; ring.
  - exists points. split; [now intros p ?%members%inequalities_iff|].
    intros c x affine [m bound] Hx%inequalities_iff. apply answer; trivial.
    exists m. now intros y ?%inequalities_iff%bound.
Qed.

(** One point for each extreme image. *)
Record extreme_points (E : list point) : Prop := {
  each_extreme : forall x, In x E -> extreme x;
  images_differ : forall x y, In x E -> In y E -> same n (base T x) (base T y) -> x = y;
  never_beaten : forall w x, allowed T w -> feasible T x ->
    exists p, In p E /\ dot n w (base T p) <= dot n w (base T x);
}.

Theorem finitely_many_extreme_images : bounded -> exists E, extreme_points E.
Proof.
  intros is_bounded. destruct feasible_represented as (points & members & answer).
  destruct (prune n (base T) (allowed T) points) as (E & included & enough & needed).
  assert (unbeaten : forall w x, allowed T w -> feasible T x ->
                       exists p, In p E /\ dot n w (base T p) <= dot n w (base T x)).
  { intros w x signs Hx.
    destruct (answer (fun x => dot n w (base T x)) x) as (p & listed & better); auto.
    - intros y t z. apply dot_combination. intros i _. apply base_affine.
    - destruct (enough w p signs listed) as (r & ? & ?). exists r.
      split; [assumption|lra]. }
  assert (best_of_all : forall w x, allowed T w ->
    (forall p, In p E -> dot n w (base T x) <= dot n w (base T p)) -> best T n (base T) w x).
  { intros w x signs least y (p & listed%least & better)%(unbeaten w y signs).
    lra. }
  exists E. split; trivial.
  - (* A point that is strictly best stays best as the weight moves along each axis. *)
    intros x listed. split; [auto|]. apply full_dimensional_vertex; [auto|].
    destruct (needed x listed) as (w & signs & strict). intros h orthogonal i Hi.
    destruct (stays_best n (base T) w E x (axis i (sign T i)) strict) as (ε & positive & least).
    assert (moved : allowed T (mix 1 w ε (axis i (sign T i)))).
    { apply allowed_mix; trivial; [lra..|apply axis_allowed]. }
    apply best_of_all, orthogonal in least; trivial.
    rewrite dot_mix_l, (dot_comm n (axis _ _)), dot_axis, orthogonal in least;
      eauto using strictly_best_is_best.
    destruct (sign_cases T i) as [s|s]; rewrite s in least; nra.
  - intros x y (w & _ & strict)%needed listed equal. apply NNPP. intros differs.
    specialize (strict y listed). rewrite (dot_same_r _ _ _ _ equal) in strict.
    apply (Rlt_irrefl _ (strict (not_eq_sym differs))).
Qed.

Variable E : list point.
Hypothesis E_extreme : extreme_points E.

Lemma best_extreme_point w x : allowed T w -> feasible T x -> exists p, In p E /\ in_component p w.
Proof.
  intros signs Hx.
  destruct (least_item (fun p => dot n w (base T p)) E) as (p & listed & least).
  - destruct (never_beaten _ E_extreme w x signs Hx) as (p & listed & _).
    now intros ->.
  - exists p. repeat split; trivial.
    intros y (r & ?%least & ?)%(never_beaten _ E_extreme w y signs). lra.
Qed.

Lemma answered_by_extreme_points x : feasible T x -> answered_by T (base T) E [].
Proof.
  intros Hx. split; [now intros p []%(each_extreme _ E_extreme)|easy|].
  intros w signs _.
  destruct (best_extreme_point w x signs Hx) as (p & ? & _ & ?). eauto.
Qed.

Lemma extreme_full_dimensional x : extreme x -> full_dimensional T (base T) x.
Proof.
  intros [Hx is_vertex].
  apply (vertex_full_dimensional T _ (base_affine T) E [] _
    (answered_by_extreme_points x Hx) is_vertex).
  apply same_refl.
Qed.

Lemma bounded_by_size h : exists m, forall w, allowed T w -> m * size w <= dot n h w.
Proof.
  destruct (large_multiple (fun i => sign T i * h i) (fun _ => 1) (seq 0 n))
    as [m large]; [intros; lra|].
  exists (- m). intros w signs. unfold size.
  enough (0 <= dot n (mix 1 h m (fun i => sign T i)) w) by (rewrite dot_mix_l in *; lra).
  apply allowed_dot; [|assumption]. intros i Hi. unfold mix.
  assert (0 <= sign T i * h i + m * 1) by (apply large, in_seq; lia).
  destruct (sign_cases T i) as [s|s]; rewrite s in *; lra.
Qed.

Lemma component_represented x :
  exists points, represented (fun w => in_component x w /\ size w = 1) points.
Proof.
  set (normals :=
    map (fun i => axis i (sign T i)) (seq 0 n) ++ map (fun p => minus (base T p) (base T x)) E).
  assert (affine : forall g, affine_function (dot n g)).
  { intros g u t v. now apply dot_combination. }
  assert (same_set : forall w, polyhedron (fun w => size w = 1) (map (dot n) normals) w <->
                               in_component x w /\ size w = 1).
  { intros w. unfold polyhedron, normals.
    rewrite <- (Forall_forall (fun g : vector -> R => 0 <= g w)), Forall_map, Forall_app,
      !Forall_map.
    rewrite !Forall_forall. setoid_rewrite (fun g => dot_comm n g w).
    setoid_rewrite dot_minus. split.
    - intros (unit & axes & least). assert (signs : allowed T w).
      { intros i Hi. rewrite Rmult_comm, <- (dot_axis n) by assumption.
        apply axes, in_seq. lia. }
      repeat split; trivial.
      intros y (p & ?%least & ?)%(never_beaten _ E_extreme w y signs).
      lra.
    - intros [[signs optimal] unit]. repeat split; trivial.
      + intros i _. apply allowed_dot, axis_allowed. assumption.
      + intros p [?%optimal _]%(each_extreme _ E_extreme). lra. }
  destruct (polyhedron_represented (map (dot n) normals) (fun w => size w = 1))
    as (points & members & answer).
  - intros u t v first second. unfold size in *.
    rewrite affine, first, second. ring.
  - now intros ? (g & <- & _)%in_map_iff.
  - exists points. split; [now intros p ?%members%same_set|].
    intros c w affine_c [m bound] Hw%same_set. apply answer; trivial.
    exists m. now intros y ?%same_set%bound.
Qed.

(** A linear inequality that holds at the extreme weights holds on the whole component. *)
Theorem finitely_many_extreme_weights x : exists V,
  (forall v, In v V -> extreme_weight x v) /\
  forall h w, (forall v, In v V -> 0 <= dot n h v) -> in_component x w -> 0 <= dot n h w.
Proof.
  destruct (component_represented x) as (points & members & answer).
  destruct (prune n id (fun _ => True) points) as (V & included & enough & needed).
  assert (unbeaten : forall h w, in_component x w /\ size w = 1 ->
                       exists v, In v V /\ dot n h v <= dot n h w).
  { intros h w Hw. destruct (answer (dot n h) w) as (p & listed & better); trivial.
    - intros u t v. now apply dot_combination.
    - destruct (bounded_by_size h) as [m bound]. exists (m * 1).
      intros u [[signs _] <-]. auto.
    - destruct (enough h p I listed) as (v & ? & ?). exists v.
      unfold id in *. split; [assumption|lra]. }
  exists V. split.
  - intros v listed. split; [auto|]. intros a b Ha Hb midway.
    assert (tie : forall h, (forall u, In u V -> dot n h v <= dot n h u) -> dot n h a = dot n h b).
    { intros h least.
      destruct (unbeaten h a Ha) as (? & ?%least & ?), (unbeaten h b Hb) as (? & ?%least & ?).
      enough (dot n h v = / 2 * dot n h a + / 2 * dot n h b) by lra.
      apply dot_combination. intros i Hi. rewrite midway by assumption. lra. }
    destruct (needed v listed) as (h & _ & strict). intros i Hi.
    destruct (stays_best n id h V v (axis i 1) strict) as (ε & positive & least%tie).
    rewrite !dot_mix_l, !(dot_comm n (axis i 1)), !dot_axis, (tie h) in least; trivial; [nra|].
    intros u. now apply (strictly_best_is_best n id).
  - intros h w valid [signs optimal]. destruct (bounded_by_size h) as [m bound].
    assert (0 <= size w) as [positive|empty]; [|specialize (bound w signs)..].
    + apply allowed_dot; [|assumption]. intros i _. nra.
    + pose proof (Rinv_0_lt_compat _ positive).
      destruct (unbeaten h (mix (/ size w) w 0 w)) as (v & ?%valid & scaled).
      * repeat split; [apply allowed_mix|apply best_mix|]; trivial; try lra.
        unfold size in *. rewrite dot_mix_r. field. lra.
      * rewrite dot_mix_r in scaled. nra.
    + rewrite <- empty in bound. lra.
Qed.

End Components.
