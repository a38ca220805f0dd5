(** * The base and slope of a point, as lists of rationals that can be compared *)

From Exactpblp Require Import Rationals Sides Schedule.

Definition line : Type := list Q * list Q.
Definition line_of (s : solution) : line := (solution_base s, solution_slope s).

Definition idle_at (s : solution) (e : Q) : bool := existsb (Qeq_bool e) (solution_idle s).

Lemma among_iff e values : existsb (Qeq_bool e) values = true <-> In (Q2R e) (map Q2R values).
Proof.
  rewrite existsb_exists, in_map_iff. setoid_rewrite equal_iff.
  split; intros (v & ? & ?); exists v; auto.
Qed.

Lemma idle_at_iff s e : idle_at s e = true <-> idle s e.
Proof. apply among_iff. Qed.

(** The values of λ that are the whole interval of some solution. *)
Definition lone_values (listed : list solution) : list Q :=
  flat_map (fun s => filter (alone_at (span s)) (finite_ends (span s))) listed.

Lemma lone_values_iff listed λ :
  In λ (map Q2R (lone_values listed)) <-> exists s, In s listed /\ alone (span s) λ.
Proof.
  unfold lone_values. rewrite in_map_iff. setoid_rewrite in_flat_map.
  setoid_rewrite filter_In. setoid_rewrite alone_at_iff. split.
  - intros (e & <- & s & ? & _ & ?). eauto.
  - intros (s & Hs & lone).
    destruct (at_an_end (span s) λ) as (e & ? & <-); [apply lone| |eauto 6].
    rewrite (inside_iff Before). now intros [?%lone _].
Qed.

Section Lines.
Variable P : problem.
Notation k := (length (objectives P)).

Definition traces (l : line) (x : point) : Prop :=
  denotes k (fst l) (base P x) /\ denotes k (snd l) (slope P x).

Definition image_at (e : Q) (l : line) : list Q :=
  tabulate k (fun i => entry (fst l) i + e * entry (snd l) i)%Q.

Definition equal_lines (l m : line) : bool :=
  equal_lists (fst l) (fst m) && equal_lists (snd l) (snd m).

Definition meet_at (e : Q) (l m : line) : bool := equal_lists (image_at e l) (image_at e m).

Lemma image_at_denotes e l x : traces l x -> denotes k (image_at e l) (image P e x).
Proof.
  intros [bases%denotes_entries slopes%denotes_entries].
  apply tabulate_denotes. intros i Hi.
  unfold image. rewrite <- bases, <- slopes by assumption.
  now autorewrite with real.
Qed.

Lemma equal_lines_iff l m x y : traces l x -> traces m y -> equal_lines l m = true <-> twins P x y.
Proof.
  intros [base_l slope_l] [base_m slope_m]. unfold equal_lines, twins.
  rewrite andb_true_iff, !equal_lists_iff.
  now rewrite (denotes_equal _ _ _ _ _ base_l base_m), (denotes_equal _ _ _ _ _ slope_l slope_m).
Qed.

Lemma equal_lines_trace l m x : equal_lines l m = true -> traces m x -> traces l x.
Proof. intros []%andb_true_iff []. split; eapply equal_denotes; eassumption. Qed.

Lemma meet_at_iff e l m x y : traces l x -> traces m y ->
  meet_at e l m = true <-> same k (image P e x) (image P e y).
Proof.
  intros first second. unfold meet_at. rewrite equal_lists_iff.
  apply denotes_equal; now apply image_at_denotes.
Qed.

End Lines.
