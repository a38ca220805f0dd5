(** * Checking the intervals and idle values of the solutions against the cells

    Each solution must be on the front where it says so, and each cell that is ever on the front
    must have a solution with its image there. Then the solutions are a schedule. *)

From Exactpblp Require Import Rationals Rank Weights Witnesses Envelope.
From Exactpblp Require Import Sides Dominance Schedule Lifting Segments Lines Cells.

Fixpoint all_different (vectors : list (list Q)) : bool :=
  match vectors with
  | [] => true
  | v :: rest => negb (existsb (equal_lists v) rest) && all_different rest
  end.

Lemma all_different_sound vectors : all_different vectors = true -> NoDup (map (map Q2R) vectors).
Proof.
  induction vectors as [|v rest IH]; simpl; [constructor|].
  rewrite andb_true_iff, negb_iff.
  intros [new others]. constructor; [|auto]. intros (u & equal & listed)%in_map_iff.
  apply new, existsb_exists. exists u. now rewrite equal_lists_iff.
Qed.

Section Intervals.
Variables (P : problem) (L : lifting) (range : interval).
Variables (listed : list solution) (cells : list ranged_cell).
Notation k := (length (objectives P)).

(** ** The checks *)

(** The interval is not empty and lies in the range, and the idle values are ends of it. *)
Definition well_formed (s : solution) : bool :=
  negb (crossed (span s)) && contained (span s) range
  && forallb (fun e => existsb (Qeq_bool e) (finite_ends (span s))) (solution_idle s)
  && ascending less (solution_idle s).

(** [own] has the cells of the solution. On the whole axis there may be one in each envelope. *)
Definition front_inside (s : solution) (own : list ranged_cell) : bool :=
  let twin_cells := filter (fun c => equal_lines (cell_line c) (line_of s)) own in
  existsb (alone_at (span s)) (finite_ends (span s))
  || fills P L (flat_map (fun c : ranged_cell => corners c) twin_cells) (span s).

(** The cell has the solution's image at the end e, and shows whether that is on the front. *)
Definition decides_end (s : solution) (e : Q) (c : ranged_cell) : bool :=
  holds (cell_range c) e && meet_at P e (cell_line c) (line_of s)
  && if idle_at s e then only_touches P L (corners c) e else spans k (on_segment P L e (corners c)).

Definition front_at_ends (s : solution) (own : list ranged_cell) : bool :=
  forallb (fun e => existsb (decides_end s e) own) (finite_ends (span s)).

(** Wherever the cell is on the front, the solution is listed and has the cell's image. *)
Definition stands_for (c : ranged_cell) (s : solution) : bool :=
  equal_lines (cell_line c) (line_of s) && stays_in P L (corners c) (span s)
  || existsb (fun e => stays_in P L (corners c) {| lower := Some e; upper := Some e |}
                       && meet_at P e (cell_line c) (line_of s)) (finite_ends (span s)).

(** If one interval is [e, e], then all are, and each solution has a point of that front alone. *)
Definition lone_solutions_needed : bool :=
  match lone_values listed with
  | [] => true
  | e :: _ => forallb (fun s => alone_at (span s) e && negb (idle_at s e)) listed
              && all_different (map (fun s => image_at P e (line_of s)) listed)
  end.

Definition check_intervals (cells_of_solution : N -> list N) (solution_of_cell : N -> N) :=
  let all_cells := table cells in
  let all_solutions := table listed in
  require "solutions: they must ascend"
    (ascending_by (fun s => solution_base s ++ solution_slope s) listed) ;;
  every "solutions: an interval is not within the range, or an idle value is not one of its ends"
    well_formed listed ;;
  every "solutions: one is not shown to be on the front inside its interval"
    (fun '(i, s) => front_inside s (pick all_cells (cells_of_solution i))) (numbered listed) ;;
  every "solutions: at an end of its interval, one is not idle or on the front as it says"
    (fun '(i, s) => front_at_ends s (pick all_cells (cells_of_solution i))) (numbered listed) ;;
  every "solutions: a cell is on the front at some λ where no solution has its image"
    (fun '(j, c) => test_item (get all_solutions (solution_of_cell j)) (stands_for c)
                    || never_on_front P L (corners c)) (numbered cells) ;;
  require "solutions: one with an interval [λ, λ] is not needed" lone_solutions_needed.

(** ** Their soundness *)

Hypothesis L_lifts : lifts P L.
Hypothesis covered : cells_cover P L range cells.
Hypothesis attained : forall s, In s listed -> feasible P (x_of s) /\ traces P (line_of s) (x_of s).

Lemma cell_meets s c e : In s listed -> In c cells ->
  meet_at P e (cell_line c) (line_of s) = true -> same k (image P e (x_in c)) (image P e (x_of s)).
Proof. intros Hs Hc. apply meet_at_iff; [now apply covered|now apply attained]. Qed.

Lemma cell_twin s c : In s listed -> In c cells ->
  equal_lines (cell_line c) (line_of s) = true -> twins P (x_in c) (x_of s).
Proof. intros Hs Hc. apply equal_lines_iff; [now apply covered|now apply attained]. Qed.

Lemma front_inside_sound s own λ : In s listed -> incl own cells ->
  front_inside s own = true -> inside (span s) λ -> on_front P (x_of s) λ.
Proof.
  intros Hs included [(e & _ & lone%alone_at_iff)%existsb_exists|filled]%orb_true_iff open.
  - rewrite (alone_only _ e λ lone), (inside_iff Before) in open by now apply inside_within.
    now destruct lone as (_ & [] & _).
  - apply full_dimensional_vertex; [now apply attained|].
    refine (fills_sound P L L_lifts _ _ _ _ λ filled open).
    intros v (c & [Hc%included twin%(cell_twin s c Hs Hc)]%filter_In & corner)%in_flat_map.
    apply (each_cell_sound _ _ _ _ covered) in corner as [signs optimal]; [|assumption].
    split; [assumption|].
    apply (best_same _ _ _ _ (x_in c)); [now apply twins_lifted|assumption].
Qed.

Lemma decides_end_sound s (e : Q) c : In s listed -> In c cells -> within range e ->
  decides_end s e c = true -> on_front P (x_of s) e <-> ~ idle s e.
Proof.
  unfold decides_end. rewrite !andb_true_iff, holds_iff.
  intros Hs Hc ranged [[in_part equal%(cell_meets s c e Hs Hc)] test].
  destruct (each_cell_sound _ _ _ _ covered c Hc) as [feasible_c _ optimal encloses].
  rewrite <- idle_at_iff. destruct (idle_at s e); split; try easy.
  - intros on _. apply (only_touches_sound P L _ _ e (encloses e in_part) test).
    apply (front_is_full _ _ _ _ covered), (front_same P e _ _ on), same_sym, equal.
    assumption.
  - intros _.
    apply (front_same P e _ _) with (2 := equal), full_dimensional_vertex; [assumption|].
    now apply (edge_is_full P L L_lifts _ (corners c)).
Qed.

Lemma stands_for_sound s c λ : In s listed -> In c cells -> crossed (span s) <> true ->
  enclosed P L (x_in c) (corners c) λ -> full_dimensional P (image P λ) (x_in c) ->
  stands_for c s = true -> within (span s) λ /\ same k (image P λ (x_in c)) (image P λ (x_of s)).
Proof.
  intros Hs Hc ordered cone full.
  pose proof (fun I => stays_in_sound P L L_lifts _ _ I λ cone full) as stays.
  unfold stands_for. rewrite orb_true_iff, andb_true_iff, existsb_exists.
  intros [[twin ?]|(e & at_end & [only%stays ?]%andb_true_iff)].
  - auto using twins_image, cell_twin.
  - replace λ with (Q2R e) by (destruct only; simpl in *; lra).
    auto using end_within, cell_meets.
Qed.

Lemma lone_solutions_sound s λ : lone_solutions_needed = true -> In s listed -> alone (span s) λ ->
  ~ idle s λ /\ forall t, In t listed -> alone (span t) λ /\ (meet P s t λ -> s = t).
Proof.
  intros test Hs lone. unfold lone_solutions_needed in test.
  assert (some : In λ (map Q2R (lone_values listed))) by (apply lone_values_iff; eauto).
  destruct (lone_values listed) as [|e others]; [easy|].
  apply andb_true_iff in test as [all distinct%all_different_sound].
  rewrite map_map in distinct.
  assert (at_e : forall t, In t listed -> alone (span t) e /\ ~ idle t e).
  { rewrite forallb_forall in all. intros t test%all.
    now rewrite andb_true_iff, negb_iff, alone_at_iff, idle_at_iff in test. }
  rewrite (alone_only (span s) e λ) by (now apply at_e || apply lone).
  split; [now apply at_e|]. intros t Ht. split; [now apply at_e|]. intros equal.
  apply (distinct_keys _ _ s t distinct Hs Ht), equal_lists_iff.
  apply (meet_at_iff P e _ _ (x_of s) (x_of t)); trivial; now apply attained.
Qed.

Lemma well_formed_sound s : well_formed s = true ->
  crossed (span s) <> true /\
  (forall λ, within (span s) λ -> within range λ) /\
  (forall λ, idle s λ -> within (span s) λ /\ ~ inside (span s) λ).
Proof.
  unfold well_formed. rewrite !andb_true_iff, negb_iff, forallb_forall.
  intros [[[ordered ranged] at_ends] _]. split; [assumption|].
  split; [eauto using contained_sound|].
  intros λ (v & <- & (e & <- & at_end)%at_ends%among_iff%in_map_iff)%in_map_iff.
  auto using end_within, end_not_inside.
Qed.

Theorem check_intervals_sound cells_of_solution solution_of_cell u :
  check_intervals cells_of_solution solution_of_cell = Proven u -> schedule P range listed.
Proof.
  intros H. step H as u1 distinct%require_proven%ascending_by_distinct.
  step H as u2 form. step H as u3 insides. step H as u4 ends.
  step H as u5 stood_for.
  apply require_proven in H.
  pose proof (fun s Hs => well_formed_sound s (every_proven _ _ _ _ form s Hs)) as formed.
  split; try (intros s; intros; now apply (formed s) || apply attained).
  - eauto using lifts_one_slope.
  - now apply NoDup_map_inv in distinct.
  - (* No twins, because the list ascends. *)
    intros s t Hs Ht twin. apply (distinct_keys _ _ s t distinct Hs Ht).
    apply (equal_lines_iff P (line_of s) (line_of t)), andb_true_iff in twin;
      try now apply attained.
    rewrite !equal_lists_iff in twin. rewrite !map_app. now f_equal.
  - (* On the front unless idle: inside the interval, and then at an end. *)
    intros s λ Hs closed. destruct (proj1 (numbered_item _ _) Hs) as [i found].
    destruct (formed s Hs) as (_ & ranged & at_ends).
    destruct (classic (inside (span s) λ)) as [open|].
    + split; [now intros _ []%at_ends|intros _].
      exact (front_inside_sound s _ λ Hs (pick_listed _ _)
        (every_proven _ _ _ _ insides _ found) open).
    + destruct (at_an_end (span s) λ) as (e & at_end & <-); trivial.
      apply (every_proven _ _ _ _ ends) in found. unfold front_at_ends in found.
      rewrite forallb_forall in found.
      apply found, existsb_exists in at_end as (c & Hc%pick_listed & test).
      apply (decides_end_sound s e c); auto.
  - (* A point of the front is the image of a cell, and a solution stands for that cell. *)
    intros λ z ranged on.
    destruct (front_has_cell _ _ _ _ covered λ z ranged on) as (c & Hc & in_part & equal).
    pose proof (cell_encloses _ _ _ (each_cell_sound _ _ _ _ covered c Hc) λ in_part) as cone.
    assert (full : full_dimensional P (image P λ) (x_in c)).
    { apply (front_is_full _ _ _ _ covered), (front_same P λ z); auto using same_sym. }
    destruct (proj1 (numbered_item _ _) Hc) as [j found].
    apply (every_proven _ _ _ _ stood_for), orb_true_iff in found
      as [(s & Hs & test)%test_item_sound|never].
    + apply (stands_for_sound s c λ) in test as [closed image]; trivial; [|now apply formed].
      eauto 6 using same_trans, same_sym.
    + now destruct (never_on_front_sound P L _ _ λ cone never).
  - intros s λ. now apply lone_solutions_sound.
Qed.

End Intervals.
