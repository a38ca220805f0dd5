(** * The checker for results of [solve], and its theorem

    It goes from the witnesses to the cells, from the cells to the intervals, and from the
    intervals to the breakpoints and the fronts. *)

From Exactpblp Require Import Rationals Weights Witnesses Envelope.
From Exactpblp Require Import Schedule Lifting Lines Cells Intervals Breakpoints.

(** The cells of two envelopes are numbered in one run. *)
Record parametric_hint := {
  envelope_at : N -> envelope_hint;
  cells_of_solution : N -> list N;
  solution_of_cell : N -> N;
  breakpoints_of_solution : N -> list N;
}.

Definition included (first second : list (list Q)) : bool :=
  forallb (fun y => existsb (equal_lists y) second) first.

Lemma included_sound n first second y z : included first second = true ->
  In y first -> denotes n y z -> exists y', In y' second /\ denotes n y' z.
Proof.
  unfold included, denotes. rewrite forallb_forall.
  intros all (y' & listed & ->%equal_lists_iff)%all%existsb_exists. eauto.
Qed.

Section Solve.
Variables (P : problem) (result : parametric_result).
Notation k := (length (objectives P)).
Notation range := (result_range result).
Notation listed := (solutions result).

Definition front_as_listed (f : listed_front) : bool :=
  let e := front_lambda f in
  let active := filter (fun s => holds (span s) e && negb (idle_at s e)) listed in
  let images := map (fun s => image_at P e (line_of s)) active in
  holds range e && ascending_by id (front_images f)
  && included images (front_images f) && included (front_images f) images.

(** If this fails, D is general. *)
Definition has_lifting : bool := fits P (propose_lifting P).

Definition check_parametric (proof : certificate) (hint : parametric_hint) : outcome unit :=
  let L := propose_lifting P in
  require "the slopes are not α·d with α ≥ 0" (fits P L) ;;
  require "range: it is empty" (negb (crossed range)) ;;
  W <- check_witnesses P (S k) (lifted P L) (map solution_x listed) proof ;;
  check_status W (result_status result) listed ;;
  every "solutions: a base or slope is not that of its x"
    (fun '(s, a) => equal_lines (line_of s) (line_from P L a)) (combine listed (points W)) ;;
  cells <- check_cells P L W range (envelope_at hint) ;;
  check_intervals P L range listed cells (cells_of_solution hint) (solution_of_cell hint) ;;
  check_breakpoints P result (breakpoints_of_solution hint) ;;
  every "fronts: one is not as proven" front_as_listed (fronts result).

Lemma front_as_listed_sound f z :
  schedule P range listed -> (forall s, In s listed -> traces P (line_of s) (x_of s)) ->
  front_as_listed f = true ->
  front P (front_lambda f) z <-> exists y, In y (front_images f) /\ denotes k y z.
Proof.
  intros scheduled traced. unfold front_as_listed.
  rewrite !andb_true_iff, holds_iff.
  set (e := front_lambda f). intros [[[ranged _] none_missing] none_spurious].
  rewrite (front_by_schedule P range listed scheduled) by assumption.
  pose proof (fun s Hs => denotes_same _ _ _ z (image_at_denotes P e _ _ (traced s Hs))) as image.
  split.
  - intros (s & Hs & closed & active & equal%image); [|assumption].
    apply (included_sound k _ _ _ z none_missing) with (2 := equal), in_map_iff.
    exists s.
    now rewrite filter_In, andb_true_iff, negb_iff, holds_iff, idle_at_iff.
  - intros (y & in_front & equal).
    destruct (included_sound k _ _ y z none_spurious in_front equal)
      as (? & (s & <- & [Hs test]%filter_In)%in_map_iff & at_s).
    rewrite andb_true_iff, negb_iff, holds_iff, idle_at_iff in test.
    exists s. rewrite <- image; tauto.
Qed.

Theorem check_parametric_sound proof hint :
  check_parametric proof hint = Proven tt -> parametric_correct P result.
Proof.
  unfold check_parametric. generalize (propose_lifting P). intros L H.
  step H as u L_lifts%require_proven%fits_lifts. step H as u0 _.
  step H as W [W_holds own]%check_witnesses_sound. step H as u1 status.
  step H as u2 lines.
  assert (attained : forall s, In s listed -> feasible P (x_of s) /\ traces P (line_of s) (x_of s)).
  { unfold x_of. intros s (a & paired & <- & attains_a)%own.
    split; [apply attains_a|].
    now apply (equal_lines_trace P _ _ _ (every_proven _ _ _ _ lines _ paired)), line_from_traces. }
  assert (traced : forall s, In s listed -> traces P (line_of s) (x_of s)) by apply attained.
  step H as cells covered. apply check_cells_sound in covered; trivial.
  step H as u3 scheduled. apply check_intervals_sound in scheduled; trivial.
  step H as u4 checked.
  apply check_breakpoints_sound in checked as (distinct & exact & each); trivial.
  split; trivial.
  - eapply check_status_sound; eassumption.
  - intros λ z. now apply front_by_schedule.
  - intros s λ Hs. split; [now apply scheduled|].
    split; [now apply (inside_needed P range listed)|].
    pose proof (idle_iff _ _ _ scheduled s λ Hs).
    pose proof (idle_at_ends _ _ _ scheduled s λ Hs).
    unfold x_of in *. destruct (classic (idle s λ)); tauto.
  - now apply schedule_suffices.
  - now apply schedule_fewest.
  - intros f z listed_f. apply front_as_listed_sound; trivial.
    now apply (every_proven _ _ _ _ H).
Qed.

End Solve.
