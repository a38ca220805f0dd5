(** * The paper's Propositions 22 and 24, Corollary 26 and Theorem 28, for bounded problems

    [T] is the triobjective problem of Triobjective.v. Components.v defines its extreme images and
    weights, and what it means for it to be bounded. The range of λ is [0, ∞). *)

From Exactpblp Require Import Rationals Weights Sides Dominance Lifting.
From Exactpblp Require Import Components DualProgram Triobjective Crossings.

Section Paper.
Variables (P : problem) (L : lifting).
Hypothesis L_lifts : lifts P L.
Notation k := (length (objectives P)).
Notation α := (real (factors L)).
Notation T := (lifted_problem P L).
Notation has_lambda := (has_lambda P L).
Notation in_interval := (in_interval P L).
Notation interval_end := (interval_end P L).

(** The paper's breakpoints: for some ε as small as one likes, no set serves at both λ ± ε. *)
Definition printed_breakpoint (λ : R) : Prop :=
  0 < λ /\ forall bound, 0 < bound ->
    exists ε, 0 < ε < bound /\ ~ exists S, serves P S (λ - ε) /\ serves P S (λ + ε).

(** So what is proved below of our breakpoints holds for those of the paper. *)
Theorem printed_is_breakpoint λ : printed_breakpoint λ -> breakpoint P from_zero λ.
Proof.
  intros [positive differ]. split; [split; simpl; [lra|easy]|].
  intros (S & (δ & Hδ & before) & _ & (δ' & Hδ' & after)).
  destruct (differ (Rmin δ δ')) as (ε & [? small%Rmin_Rgt_l] & none); [now apply Rmin_pos|].
  apply none. exists S. split; [apply before|apply after]; lra.
Qed.

Hypothesis is_bounded : bounded T.

(** The two problems have the same solution sets, and so the same minimal ones. *)
Theorem proposition_22 points : (forall p, In p points -> feasible P p) ->
  solution_set P from_zero points <->
  forall x, extreme T x ->
    exists p, In p points /\ same (length (objectives T)) (base T p) (base T x).
Proof.
  destruct (finitely_many_extreme_images T is_bounded) as [E E_extreme].
  intros all_feasible. setoid_rewrite (lifted_twins P L L_lifts). split.
  - intros suffice x is_extreme.
    destruct (extreme_crosses P L L_lifts E E_extreme x is_extreme) as (λ & ? & crossing).
    destruct (suffice λ) as (S & (_ & onto & _) & subset); [split; simpl; [lra|easy]|].
    destruct (onto _ (crossing_on_front P L L_lifts E E_extreme x λ is_extreme crossing))
      as (p & Sp & equal).
    exists p. split; [auto|].
    apply (crossing_unique P L L_lifts E E_extreme x p λ); auto.
  - intros represented λ [positive _]. simpl in positive.
    apply serving_subset; [assumption|].
    intros z (x & listed & equal & _)%(front_is_extreme P L L_lifts E E_extreme); [|lra].
    pose proof (each_extreme _ _ E_extreme x listed) as is_extreme.
    destruct (represented x is_extreme) as (p & ? & ?).
    eauto using same_trans, twins_image.
Qed.

(** The segment of a breakpoint has an extreme weight that lies on no other segment. *)
Theorem proposition_24 λ : breakpoint P from_zero λ ->
  exists x w, extreme T x /\ extreme_weight T x w /\ has_lambda w λ.
Proof.
  destruct (finitely_many_extreme_images T is_bounded) as [E E_extreme].
  intros (s & x & listed & member & stops)%(breakpoint_stops P L L_lifts E E_extreme).
  destruct (generators P L E E_extreme x) as [V spanning].
  destruct (breakpoint_at_a_corner P L L_lifts x V s λ) as (v & corner%spanning & level); trivial.
  exists x, v. auto using (each_extreme _ _ E_extreme).
Qed.

(** The breakpoints are finitely many. *)
Theorem corollary_26 : exists values, forall λ, breakpoint P from_zero λ -> In λ values.
Proof.
  destruct (finitely_many_extreme_images T is_bounded) as [E E_extreme].
  enough (ends : forall points : list point, exists values,
            forall s x λ, In x points -> in_interval x λ -> ~ passes P L s x λ -> In λ values).
  { destruct (ends E) as [values all]. exists values.
    intros λ (s & x & ? & ? & ?)%(breakpoint_stops P L L_lifts E E_extreme).
    eauto. }
  induction points as [|p points [values others]]; [now exists []|].
  destruct (generators P L E E_extreme p) as [V spanning].
  exists (map (fun v => v k / dot k α v) V ++ values).
  intros s x λ [<-|listed] member stops; apply in_or_app; [left|eauto].
  destruct (breakpoint_at_a_corner P L L_lifts p V s λ) as (v & corner & share & level); trivial.
  apply in_map_iff. exists v. split; [rewrite level; field; lra|assumption].
Qed.

(** Every breakpoint is an end of the interval of an extreme image. *)
Theorem theorem_28 λ : breakpoint P from_zero λ -> exists s x, extreme T x /\ interval_end s x λ.
Proof.
  destruct (finitely_many_extreme_images T is_bounded) as [E E_extreme].
  intros (s & x & listed & member & stops)%(breakpoint_stops P L L_lifts E E_extreme).
  exists s, x. auto using (each_extreme _ _ E_extreme), stopping_is_an_end.
Qed.

(** The two linear programs of Algorithm 1 for x: the least and the greatest w_d, over the weights
    that have duals, scaled to α·w = 1. *)
Definition end_feasible (x : point) (w : vector) : Prop :=
  allowed T w /\ has_duals T x w /\ dot k α w = 1.

Definition end_value (s : side) (x : point) (λ : R) : Prop :=
  (exists w, end_feasible x w /\ w k = λ) /\
  forall w, end_feasible x w -> direction s * (w k - λ) <= 0.

Lemma interval_by_duals x λ :
  feasible P x -> in_interval x λ <-> exists w, end_feasible x w /\ w k = λ.
Proof.
  intros Hx. unfold end_feasible. setoid_rewrite <- (equation_6 T x _ Hx). split.
  - intros (w & [signs optimal] & share & level).
    pose proof (Rinv_0_lt_compat _ share).
    exists (mix (/ dot k α w) w 0 w). split; [split; [|split]|].
    + apply allowed_mix; trivial; lra.
    + apply best_mix; trivial; lra.
    + rewrite dot_mix_r. field. lra.
    + unfold mix. rewrite level. field. lra.
  - intros (w & (signs & optimal & share) & level). exists w.
    split; [now split|]. split; rewrite share; lra.
Qed.

(** Every breakpoint is the optimal value of one of the programs that Algorithm 1 solves. *)
Corollary algorithm_1_finds_it λ :
  breakpoint P from_zero λ -> exists s x, extreme T x /\ end_value s x λ.
Proof.
  intros (s & x & is_extreme & member & farthest)%theorem_28.
  pose proof (proj1 is_extreme) as Hx.
  exists s, x. split; [assumption|]. split; [now apply interval_by_duals|].
  intros w is_feasible. apply farthest, interval_by_duals; eauto.
Qed.

End Paper.
