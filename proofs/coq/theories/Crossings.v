(** * Where the component of an extreme image crosses the segments of λ, in a bounded problem

    The list [E] has one point for each extreme image of the triobjective problem. *)

From Exactpblp Require Import Rationals Weights Program Sides Dominance Lifting Segments.
From Exactpblp Require Import Components Triobjective.

Section Crossings.
Variables (P : problem) (L : lifting).
Hypothesis L_lifts : lifts P L.
Notation k := (length (objectives P)).
Notation α := (real (factors L)).
Notation gap := (gap P L).
Notation T := (lifted_problem P L).
Notation has_lambda := (has_lambda P L).
Notation in_interval := (in_interval P L).
Notation interval_end := (interval_end P L).

Variable E : list point.
Hypothesis E_extreme : extreme_points T E.

Lemma extreme_spans x h :
  extreme T x -> (forall w, in_component T x w -> dot (S k) h w = 0) -> zero (S k) h.
Proof.
  rewrite <- (lifted_count P L).
  intros full%(extreme_full_dimensional T E E_extreme) orthogonal.
  apply full. intros w ? ?. rewrite dot_comm. now apply orthogonal.
Qed.

(** ** Every front consists of extreme images, each within its interval *)

Lemma front_is_extreme λ z : 0 <= λ -> front P λ z ->
  exists x, In x E /\ same k (image P λ x) z /\ in_interval x λ.
Proof.
  intros positive on. destruct (proj1 on) as (some & is_feasible & _).
  assert (answered : answered_by P (image P λ) E []).
  { split; [now intros p []%(each_extreme _ _ E_extreme)|easy|]. intros u signs _.
    destruct (best_extreme_point T E E_extreme (lift P L λ u) some)
      as (p & ? & [_ ?]%component_iff);
      [now apply lifted_allowed, (lift_signs P L L_lifts)|assumption|].
    exists p. now rewrite (best_lift P L). }
  destruct (vertex_is_listed P _ (image_affine P λ) _ _ z answered on) as (x & listed & equal).
  exists x. repeat split; trivial. apply NNPP. intros outside.
  apply (factors_nonzero _ _ L_lifts).
  apply (vertex_full_dimensional P _ (image_affine P λ) _ _ z answered on x equal).
  intros u signs optimal%(best_lift P L); trivial. rewrite dot_comm.
  destruct (α_dot P L L_lifts u signs) as [share|]; [|easy]. destruct outside.
  exists (lift P L λ u).
  split; [apply component_iff; auto using (lift_signs P L L_lifts)|].
  unfold Triobjective.has_lambda, lift.
  now rewrite extend_last, (dot_same_r _ _ _ _ (extend_same P _ _)).
Qed.

(** ** An extreme image is on the front wherever its component crosses the segment *)

(** The component of x has a weight on that side of the segment of λ. *)
Definition passes (s : side) (x : point) (λ : R) : Prop :=
  exists w, in_component T x w /\ 0 < direction s * gap λ w.
Definition crosses (x : point) (λ : R) : Prop := forall s, passes s x λ.

Lemma gap_persists s λ c w : 0 < c * gap λ w -> just s λ (fun μ => 0 < c * gap μ w).
Proof.
  unfold Lifting.gap. intros positive.
  eapply just_mono; [apply (just_positive s λ (c * w k) (- c * dot k α w)); lra|].
  intros μ. simpl. lra.
Qed.

Lemma crossing_persists s x λ : crosses x λ -> just s λ (crosses x).
Proof.
  intros crossing.
  destruct (crossing Before) as (u & ? & first%(gap_persists s)).
  destruct (crossing After) as (v & ? & second%(gap_persists s)).
  apply (just_mono _ _ _ _ (just_and _ _ _ _ first second)).
  intros μ [] []; [exists u|exists v]; auto.
Qed.

Lemma crossing_on_front x λ : extreme T x -> crosses x λ -> on_front P x λ.
Proof.
  intros is_extreme crossing. apply full_dimensional_vertex; [apply is_extreme|].
  destruct (crossing Before) as (u & ? & ?), (crossing After) as (v & ? & ?).
  apply (crossing_is_full P L L_lifts x (in_component T x) λ u v); trivial; try (simpl in *; lra).
  - now intros w [[] ?]%component_iff.
  - intros h. now apply extreme_spans.
Qed.

Lemma crossing_unique x y λ : extreme T x -> crosses x λ ->
  feasible P y -> same k (image P λ y) (image P λ x) -> twins P y x.
Proof.
  intros is_extreme crossing Hy equal.
  apply (meeting_on_both_sides P _ _ (lifts_one_slope P L L_lifts) x y λ); trivial;
    [apply is_extreme|].
  intros s. eauto using just_mono, crossing_persists, crossing_on_front.
Qed.

(** A component has full dimension, so it has a weight u of some λ, and a weight v of another. *)
Lemma extreme_crosses x : extreme T x -> exists λ, 0 <= λ /\ crosses x λ.
Proof.
  intros is_extreme.
  assert (exists u, in_component T x u /\ 0 < dot k α u) as (u & Cu & share).
  { apply NNPP. intros none. apply (factors_nonzero _ _ L_lifts). intros i Hi.
    rewrite <- (extend_same P α 0) by assumption. apply (extreme_spans x); auto.
    intros w Cw. rewrite dot_extend.
    destruct (component_share P L L_lifts x w Cw); [destruct none; eauto|lra]. }
  set (λ := u k / dot k α u).
  assert (level : u k = λ * dot k α u) by (unfold λ; field; lra).
  assert (exists s, passes s x λ) as (s & v & Cv & beyond).
  { apply NNPP. intros none. apply R1_neq_R0.
    rewrite <- (extend_last P (fun i => - λ * α i) 1).
    apply (extreme_spans x); auto. intros w Cw. rewrite <- gap_as_dot.
    destruct (Rtotal_order (gap λ w) 0) as [|[|]]; trivial; destruct none;
      [exists Before|exists After]; exists w; simpl; split; trivial; lra. }
  (* A little towards v, the weights u and v lie on opposite sides. *)
  destruct (just_witness _ _ _ (gap_persists s _ _ _ beyond)) as (μ & past_v & moved).
  assert (crossing : crosses x μ).
  { intros side. unfold passes, Lifting.gap in *.
    destruct s, side; [exists v|exists u|exists u|exists v]; simpl in *; split; trivial; nra. }
  exists μ. split; [|assumption]. destruct (crossing Before) as (w & Cw & negative).
  pose proof (component_share P L L_lifts x w Cw).
  apply component_iff in Cw as [[_ ?] _].
  unfold Lifting.gap in negative. simpl in negative. nra.
Qed.

(** ** The ends of an interval *)

(** The extreme weights of x, as in [finitely_many_extreme_weights]. *)
Definition generate (x : point) (V : list vector) : Prop :=
  (forall v, In v V -> extreme_weight T x v) /\
  forall h w, (forall v, In v V -> 0 <= dot (S k) h v) -> in_component T x w -> 0 <= dot (S k) h w.

Lemma generators x : exists V, generate x V.
Proof.
  unfold generate. rewrite <- (lifted_count P L).
  apply (finitely_many_extreme_weights T E E_extreme).
Qed.

(** If no extreme weight lies past a λ of the interval, then one of them has that λ. *)
Lemma touched_at_a_corner x V s λ : generate x V ->
  (forall v, In v V -> direction s * gap λ v <= 0) -> in_interval x λ ->
    exists v, In v V /\ has_lambda v λ.
Proof.
  intros [corners cone] one_side (w & Cw & share & level). apply NNPP. intros none.
  destruct (large_multiple (fun v => - dot k α v) (fun v => - direction s * gap λ v) V)
    as [m valid].
  { intros v listed. specialize (one_side v listed). split; [lra|]. intros tight.
    destruct (component_share P L L_lifts x v) as [positive|]; [now apply corners| |lra].
    destruct none. exists v. unfold Lifting.gap in tight.
    repeat split; trivial. destruct s; simpl in *; lra. }
  set (h := mix (-1) (extend P α 0) (- m * direction s) (extend P (fun i => - λ * α i) 1)).
  assert (as_dot : forall v, dot (S k) h v = - dot k α v + m * (- direction s * gap λ v)).
  { intros v. unfold h. rewrite dot_mix_l, <- gap_as_dot, dot_extend. ring. }
  apply (cone h) in Cw; [|intros v; rewrite as_dot; auto].
  rewrite as_dot in Cw. unfold Lifting.gap in Cw. rewrite level in Cw. lra.
Qed.

Lemma not_past s x λ w : ~ passes s x λ -> in_component T x w -> direction s * gap λ w <= 0.
Proof. intros stops Cw. apply Rnot_lt_le. intros past. apply stops. now exists w. Qed.

Lemma stopping_is_an_end s x λ : in_interval x λ -> ~ passes s x λ -> interval_end s x λ.
Proof.
  intros member stops. split; [assumption|].
  intros μ (w & Cw%(not_past s x λ) & share & level); trivial.
  unfold Lifting.gap in Cw. rewrite level in Cw. nra.
Qed.

(** An interval is closed. *)
Lemma stays_outside side s x λ :
  ~ in_interval x λ -> ~ passes s x λ -> just side λ (fun μ => ~ in_interval x μ).
Proof.
  intros outside stops. destruct (generators x) as [V spanning].
  assert (near : just side λ
    (fun μ => forall v, In v V -> direction s * gap μ v <= 0 /\ ~ has_lambda v μ)).
  { apply just_all. intros v [[Cv _] _]%spanning.
    pose proof (not_past s x λ v stops Cv) as one_side.
    destruct (component_share P L L_lifts x v Cv) as [share|apex].
    - assert (strict : 0 < - direction s * gap λ v).
      { destruct one_side as [|tight]; [lra|]. destruct outside. exists v.
        unfold Lifting.gap in tight. split; [assumption|].
        split; [assumption|]. destruct s; simpl in *; lra. }
      apply (just_mono _ _ _ _ (gap_persists side _ _ _ strict)).
      unfold Triobjective.has_lambda, Lifting.gap.
      intros μ positive. split; [lra|]. intros [_ level].
      rewrite level in positive. lra.
    - apply just_always.
      unfold Triobjective.has_lambda, Lifting.gap in *.
      rewrite <- apex in *. intros μ. lra. }
  apply (just_mono _ _ _ _ near). intros μ corners member.
  destruct (touched_at_a_corner x V s μ spanning)
    as (v & []%corners & ?); trivial; [apply corners|easy].
Qed.

(** ** Around any other λ, the extreme images that cross its segment serve *)

Definition unchanged (λ μ : R) : Prop :=
  forall x, In x E -> (crosses x λ -> crosses x μ) /\ (in_interval x μ -> crosses x λ).

Lemma crossing_points_serve λ μ :
  0 <= μ -> unchanged λ μ -> serves P (fun x => In x E /\ crosses x λ) μ.
Proof.
  intros positive steady.
  pose proof (each_extreme _ _ E_extreme) as is_extreme.
  split; [|split].
  - intros x [listed crossing%steady]; trivial.
    split; [now apply is_extreme|auto using crossing_on_front].
  - intros z (x & listed & equal & member%steady)%front_is_extreme; eauto.
  - intros x y [Hx _] [Hy crossing%steady] equal; trivial.
    apply (images_differ _ _ E_extreme), lifted_twins, (crossing_unique y x μ); auto.
    now apply is_extreme.
Qed.

(** At a breakpoint, some component touches the segment and does not cross it. *)
Lemma breakpoint_stops λ : breakpoint P from_zero λ ->
  exists s x, In x E /\ in_interval x λ /\ ~ passes s x λ.
Proof.
  intros [[positive _] changes]. simpl in positive. rewrite Q2R_0 in positive.
  apply NNPP. intros none. apply changes.
  assert (crossing : forall x, In x E -> in_interval x λ -> crosses x λ).
  { intros x listed member s. apply NNPP. intros stops. apply none. eauto. }
  assert (around : forall side, just side λ (serves P (fun x => In x E /\ crosses x λ))).
  { intros side. assert (near : just side λ (unchanged λ)).
    { apply just_all. intros x listed. destruct (classic (crosses x λ)) as [yes|no].
      - apply (just_mono _ _ _ _ (crossing_persists side x λ yes)). tauto.
      - destruct (not_all_ex_not _ _ no) as [s stops].
        eapply just_mono; [apply (stays_outside side s x λ); auto|]. simpl. tauto. }
    apply (just_mono _ _ _ _ (just_and _ _ _ _ (just_above side λ 0 (or_introl positive)) near)).
    intros μ []. apply crossing_points_serve; [lra|assumption]. }
  eexists. split; [apply around|]. split; [|apply around].
  apply crossing_points_serve; [lra|]. split; auto.
Qed.

Lemma breakpoint_at_a_corner x V s λ :
  generate x V -> in_interval x λ -> ~ passes s x λ -> exists v, In v V /\ has_lambda v λ.
Proof.
  intros spanning member stops. apply (touched_at_a_corner x V s); trivial.
  intros v [[Cv _] _]%spanning. now apply (not_past s x).
Qed.

End Crossings.
