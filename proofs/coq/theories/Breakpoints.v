(** * Checking the breakpoints against the intervals

    By Schedule.v, the breakpoints are the ends of intervals inside the range, and only the
    solutions whose intervals end at a breakpoint decide to which side it belongs. So each
    breakpoint is checked from its own lists of what leaves and enters, and each solution is
    looked up in the lists of its two ends. *)

From Exactpblp Require Import Rationals Sides Schedule Lines.

(** The solutions that are needed only on that side of the breakpoint. *)
Definition changing (s : side) (b : listed_breakpoint) : list N :=
  match s with Before => leaving b | After => entering b end.

Definition both_sides (test : side -> bool) : bool := test Before && test After.

Lemma both_sides_sound test s : both_sides test = true -> test s = true.
Proof. intros []%andb_true_iff. now destruct s. Qed.

Definition names_side (s : side) : list side -> bool :=
  existsb (fun t => match s, t with Before, Before | After, After => true | _, _ => false end).

Lemma names_side_iff s sides : names_side s sides = true <-> In s sides.
Proof.
  unfold names_side. rewrite existsb_exists.
  split; [intros (t & ? & ?)|exists s]; now destruct s; try destruct t.
Qed.

Definition same_pairs : list (N * N) -> list (N * N) -> bool :=
  all_match (fun p q => same_index (fst p) (fst q) && same_index (snd p) (snd q)).

Lemma same_pairs_sound first second : same_pairs first second = true -> first = second.
Proof.
  intros equal. rewrite <- (map_id first), <- (map_id second).
  revert equal. apply all_match_iff.
  intros [] []. now rewrite andb_true_iff, !same_index_iff, pair_equal_spec.
Qed.

Section Breakpoints.
Variables (P : problem) (result : parametric_result).
Notation range := (result_range result).
Notation listed := (solutions result).

(** ** The checks *)

Section Tests.
Variables (all_solutions : table_of solution) (lone : list Q).
Variable b : listed_breakpoint.
Notation e := (breakpoint_value b).

Definition only_on (s : side) : list (N * solution) := select all_solutions (changing s b).

(** Some interval ends at the breakpoint, and each listed solution has an interval that does. *)
Definition changes_there : bool :=
  holds_inside range e
  && (existsb (Qeq_bool e) lone || negb (is_empty (only_on Before ++ only_on After)))
  && both_sides (fun s =>
       ascending index_before (changing s b) &&
       forallb (fun i => test_item (get all_solutions i) (fun t => only_reaches_at s (span t) e))
         (changing s b)).

(** The three conditions of [belongs_by_ends]. *)
Definition side_serves (s : side) : bool :=
  let own := map snd (only_on s) in
  negb (existsb (Qeq_bool e) lone)
  && forallb (fun t => negb (idle_at t e)) own
  && forallb (fun t => idle_at t e || existsb (fun u => meet_at P e (line_of u) (line_of t)) own)
       (map snd (only_on (opposite s))).

Definition belongs_as_listed : bool :=
  both_sides (fun s => eqb (names_side s (belongs b)) (side_serves s)).

Definition ties_as_listed : bool :=
  let tied '((_, s), (_, t)) := negb (idle_at s e) && meet_at P e (line_of s) (line_of t) in
  same_pairs (ties b)
    (map (fun '((i, _), (j, _)) => (i, j))
      (filter tied (list_prod (only_on Before) (only_on After)))).

End Tests.

(** Each end inside the range is one of the candidates, which lists the solution if it must. *)
Definition ends_listed (i : N) (s : solution) (candidates : list listed_breakpoint) : bool :=
  forallb (fun e =>
    negb (holds_inside range e) ||
    existsb (fun b =>
      Qeq_bool (breakpoint_value b) e &&
      both_sides (fun side =>
        negb (only_reaches_at side (span s) e) || existsb (same_index i) (changing side b)))
      candidates)
    (finite_ends (span s)).

Definition check_breakpoints (breakpoints_of_solution : N -> list N) : outcome unit :=
  let all_solutions := table listed in
  let all_breakpoints := table (breakpoints result) in
  let lone := lone_values listed in
  require "breakpoints: they must ascend"
    (ascending (fun a b => less (breakpoint_value a) (breakpoint_value b)) (breakpoints result)) ;;
  every "breakpoints: its value, or what leaves or enters, is not as the intervals say"
    (changes_there all_solutions lone) (breakpoints result) ;;
  every "solutions: an end of an interval is missing from the breakpoints"
    (fun '(i, s) => ends_listed i s (pick all_breakpoints (breakpoints_of_solution i)))
    (numbered listed) ;;
  every "breakpoints: belongs is not as proven"
    (belongs_as_listed all_solutions lone) (breakpoints result) ;;
  every "breakpoints: the ties are not as proven" (ties_as_listed all_solutions)
    (breakpoints result).

(** ** Their soundness *)

Hypothesis scheduled : schedule P range listed.
Hypothesis traced : forall s, In s listed -> traces P (line_of s) (x_of s).
Notation all_solutions := (table listed).
Notation lone := (lone_values listed).

Lemma numbered_listed i s : In (i, s) (numbered listed) -> In s listed.
Proof. intros found. apply numbered_item. eauto. Qed.

Lemma solution_at_iff i property :
  solution_at result i property <-> exists s, In (i, s) (numbered listed) /\ property (x_of s).
Proof. unfold solution_at. now setoid_rewrite numbered_iff. Qed.

Lemma meet_listed e s t : In s listed -> In t listed ->
  meet_at P e (line_of s) (line_of t) = true <-> meet P s t e.
Proof. intros. apply meet_at_iff; auto. Qed.

(** One breakpoint, from whose lists no solution is missing. *)
Section One.
Variable b : listed_breakpoint.
Notation e := (Q2R (breakpoint_value b)).
Hypothesis changes : changes_there all_solutions lone b = true.
Hypothesis none_missing : forall side i s,
  In (i, s) (numbered listed) -> only_reaches side (span s) e -> In i (changing side b).

Lemma value_inside : inside range e.
Proof. unfold changes_there in changes. now autorewrite with real in changes. Qed.

Lemma changing_sound side i : In i (changing side b) ->
  exists s, get all_solutions i = Some s /\ only_reaches side (span s) e.
Proof.
  apply andb_true_iff in changes as [_ [_ all]%(both_sides_sound _ side)%andb_true_iff].
  rewrite forallb_forall in all. intros test%all.
  destruct (get _ i) as [s|]; [|easy].
  exists s. now rewrite <- only_reaches_at_iff.
Qed.

Lemma only_on_iff side i s : In (i, s) (only_on all_solutions b side) <->
  In (i, s) (numbered listed) /\ only_reaches side (span s) e.
Proof.
  unfold only_on. rewrite select_iff. split.
  - intros [(t & found & only)%changing_sound again].
    split; [now apply get_numbered|congruence].
  - intros [indexed only]. pose proof (none_missing side i s indexed only) as named.
    split; [assumption|].
    destruct (changing_sound side i named) as (t & found & _).
    rewrite found.
    apply get_numbered in found. rewrite numbered_iff in *. congruence.
Qed.

Lemma only_on_solutions side s : In s (map snd (only_on all_solutions b side)) <->
  In s listed /\ only_reaches side (span s) e.
Proof.
  rewrite in_map_iff, numbered_item. split.
  - intros ([i t] & <- & []%only_on_iff). eauto.
  - intros [[i indexed] only]. exists (i, s). now rewrite only_on_iff.
Qed.

Lemma changing_iff side i : In i (changing side b) <->
  exists s, In (i, s) (numbered listed) /\ only_reaches side (span s) e.
Proof.
  split; [intros (s & ?%get_numbered & ?)%changing_sound|intros (s & ? & ?)]; eauto.
Qed.

Lemma changing_correct side i : In i (changing side b) <->
  solution_at result i (fun x => just side e (needed P x) /\ ~ just (opposite side) e (needed P x)).
Proof.
  rewrite changing_iff, solution_at_iff.
  split; intros (s & indexed & only); exists s; (split; [assumption|]);
    apply numbered_listed in indexed; revert only;
    now rewrite !(just_needed P range listed scheduled e value_inside).
Qed.

Lemma listed_is_breakpoint : breakpoint P range e.
Proof.
  apply (breakpoint_by_ends P range listed scheduled e value_inside).
  destruct (andb_prop _ _ changes)
    as [[_ [is_lone|some%not_empty_iff]%orb_true_iff]%andb_true_iff _].
  - apply among_iff, lone_values_iff in is_lone as (s & Hs & closed & short & _).
    exists s. rewrite (inside_iff Before). tauto.
  - assert (exists side i s, In (i, s) (only_on all_solutions b side))
      as (side & i & s & [Hs%numbered_listed [reach short]]%only_on_iff).
    { destruct (_ ++ _) as [|[i s] rest] eqn:E; [easy|].
      pose proof (in_eq (i, s) rest) as first.
      rewrite <- E, in_app_iff in first. destruct first; eauto. }
    exists s. rewrite (inside_iff side). pose proof (proj1 reach). tauto.
Qed.

Lemma side_serves_iff side : side_serves all_solutions lone b side = true <-> belongs_to P side e.
Proof.
  rewrite (belongs_by_ends P range listed scheduled e value_inside).
  unfold side_serves.
  rewrite !andb_true_iff, negb_iff, among_iff, lone_values_iff, !forallb_forall, and_assoc.
  setoid_rewrite orb_true_iff. setoid_rewrite negb_iff. setoid_rewrite idle_at_iff.
  setoid_rewrite existsb_exists. setoid_rewrite only_on_solutions.
  split; intros (none_alone & active & matched); (split; [firstorder|split; [firstorder|]]).
  - intros t Ht only.
    destruct (matched t) as [|(s & [Hs ?] & tie%meet_listed)]; eauto 6.
  - intros t [Ht only].
    destruct (matched t) as [|(s & Hs & ? & tie%meet_listed)]; eauto 6.
Qed.

Lemma ties_sound i j : ties_as_listed all_solutions b = true -> In (i, j) (ties b) <->
  In i (leaving b) /\ In j (entering b) /\
  solution_at result i (fun x => solution_at result j (fun y =>
    on_front P x e /\ same (length (objectives P)) (image P e x) (image P e y))).
Proof.
  intros ->%same_pairs_sound.
  rewrite in_map_iff, (changing_iff Before), (changing_iff After).
  assert (tied : forall s t, In (i, s) (numbered listed) -> In (j, t) (numbered listed) ->
    only_reaches Before (span s) e ->
    negb (idle_at s (breakpoint_value b))
    && meet_at P (breakpoint_value b) (line_of s) (line_of t) = true
    <-> on_front P (x_of s) e /\ meet P s t e).
  { intros s t Hs%numbered_listed Ht%numbered_listed [[closed _] _].
    now rewrite andb_true_iff, negb_iff, idle_at_iff, meet_listed, (idle_iff _ _ _ scheduled). }
  split.
  - intros ([[i' s] [j' t]] & [= -> ->] & [pair test]%filter_In).
    apply in_prod_iff in pair as [[Hs leaves]%only_on_iff [Ht enters]%only_on_iff].
    apply tied in test; trivial.
    repeat split; eauto. apply solution_at_iff. exists s.
    rewrite solution_at_iff. eauto.
  - intros ((s & Hs & leaves) & (t & Ht & enters) & s' & at_i & t' & at_j & tie).
    rewrite (proj1 (numbered_iff _ _ _) Hs) in at_i.
    rewrite (proj1 (numbered_iff _ _ _) Ht) in at_j.
    injection at_i as <-. injection at_j as <-. exists ((i, s), (j, t)).
    now rewrite filter_In, in_prod_iff, !only_on_iff, tied.
Qed.

End One.

Lemma ends_listed_sound i s indices λ :
  ends_listed i s (pick (table (breakpoints result)) indices) = true ->
  inside range λ -> within (span s) λ -> ~ inside (span s) λ ->
  exists b, In b (breakpoints result) /\ Q2R (breakpoint_value b) = λ /\
    forall side, only_reaches side (span s) λ -> In i (changing side b).
Proof.
  unfold ends_listed. rewrite forallb_forall. intros all ranged closed at_end.
  destruct (at_an_end _ _ closed at_end) as (e & test%all & <-).
  autorewrite with real in test.
  destruct test as [|(b & Hb%pick_listed & [value%equal_iff sides]%andb_true_iff)%existsb_exists];
    [easy|].
  exists b. repeat split; trivial. intros side only%only_reaches_at_iff.
  apply (both_sides_sound _ side) in sides. cbv beta in sides.
  rewrite only in sides.
  now apply existsb_exists in sides as (j & named & ->%same_index_iff).
Qed.

Theorem check_breakpoints_sound hint u : check_breakpoints hint = Proven u ->
  NoDup (map (fun b => Q2R (breakpoint_value b)) (breakpoints result)) /\
  (forall λ, breakpoint P range λ <->
     exists b, In b (breakpoints result) /\ Q2R (breakpoint_value b) = λ) /\
  (forall b, In b (breakpoints result) -> breakpoint_correct P result b).
Proof.
  intros H. step H as u1 distinct%require_proven. step H as u2 changes.
  step H as u3 ends.
  step H as u4 belonging. pose proof (every_proven _ _ _ _ changes) as changed.
  apply (ascending_distinct _ (fun b => Q2R (breakpoint_value b)) Rlt) in distinct;
    [|intros a b; apply less_iff|exact Rlt_trans|exact Rlt_irrefl].
  pose proof (fun i s λ indexed =>
    ends_listed_sound i s _ λ (every_proven _ _ _ _ ends (i, s) indexed))
    as end_is_listed.
  (* The values are distinct, so a solution was looked up in the only breakpoint at its end. *)
  assert (none_missing : forall b, In b (breakpoints result) -> forall side i s,
    In (i, s) (numbered listed) -> only_reaches side (span s) (breakpoint_value b) ->
    In i (changing side b)).
  { intros b Hb side i s indexed only.
    destruct (end_is_listed i s (breakpoint_value b) indexed) as (b' & Hb' & value & named);
      [auto using value_inside|apply only|rewrite (inside_iff side); destruct only; tauto|].
    rewrite <- (distinct_keys _ _ b' b distinct); auto. }
  split; [assumption|split].
  - intros λ. split; [|intros (b & Hb & <-); eauto using listed_is_breakpoint].
    intros is_breakpoint. pose proof (proj1 is_breakpoint) as ranged.
    apply (breakpoint_by_ends P range listed scheduled λ ranged) in is_breakpoint
      as (s & [i indexed]%numbered_item & closed & at_end).
    destruct (end_is_listed i s λ) as (b & ? & ? & _); eauto.
  - intros b Hb. specialize (changed b Hb). specialize (none_missing b Hb). split.
    + intros side. rewrite <- names_side_iff, <- side_serves_iff by assumption.
      pose proof (both_sides_sound _ side (every_proven _ _ _ _ belonging b Hb)) as agree.
      now rewrite (eqb_prop _ _ agree).
    + now apply (changing_correct b changed none_missing Before).
    + now apply (changing_correct b changed none_missing After).
    + intros i j. apply ties_sound; trivial. now apply (every_proven _ _ _ _ H).
Qed.

End Breakpoints.
