(** * The cells of a range of λ, and that they hold every point of every front *)

From Exactpblp Require Import Rationals Pulling Weights Witnesses Envelope.
From Exactpblp Require Import Sides Lifting Segments Lines.

(** A cell, with the range of its envelope and the base and slope of its point. *)
Record ranged_cell := { cell_range : interval; plain :> cell; cell_line : line }.

Section Cells.
Variables (P : problem) (L : lifting) (W : witnesses).
Notation k := (length (objectives P)).
Notation f := (lifted P L).

(** The base and slope of a point, from its lifted image. *)
Definition line_from (a : attained) : line :=
  let y := attained_image a in
  (tabulate k (entry y),
   tabulate k (fun i => entry (factors L) i * entry y k + entry (offsets L) i)%Q).

(** For each finite end of the range, the normal g of the w·g ≥ 0 that keeps weights within it. *)
Definition limit (s : side) (e : Q) : list Q :=
  tabulate (S k) (fun i => direction s * if (i <? k)%nat then e * entry (factors L) i else -1)%Q.

Definition limits (range : interval) : list (list Q) :=
  flat_map (fun s => match end_of range s with Some e => [limit s e] | None => [] end) [Before;
    After].

Definition check_part (range : interval) (hint : envelope_hint) : outcome (list ranged_cell) :=
  cells <- check_envelope P (S k) W (limits range) hint ;;
  Proven (map (fun c => {| cell_range := range; plain := c; cell_line :=
    line_from (owner c) |}) cells).

(** The whole axis takes two envelopes, which meet at 0. *)
Definition check_cells (range : interval) (hint : N -> envelope_hint) :
  outcome (list ranged_cell) :=
  match lower range, upper range with
  | None, None =>
      negative <- check_part {| lower := None; upper := Some 0%Q |} (hint 0%N) ;;
      positive <- check_part {| lower := Some 0%Q; upper := None |} (hint 1%N) ;;
      Proven (negative ++ positive)
  | _, _ => check_part range (hint 0%N)
  end.

Hypothesis L_lifts : lifts P L.
Hypothesis W_holds : witnesses_hold P (S k) f W.

Lemma line_from_traces a : attains P (S k) f a -> traces P (line_from a) (at_point a).
Proof.
  intros [_ entries%denotes_entries]. split; apply tabulate_denotes; intros i Hi.
  - rewrite <- (lifted_base P L) by assumption. apply entries. lia.
  - rewrite (slope_value P L), <- (lifted_last P L), <- entries by auto.
    now autorewrite with real.
Qed.

Lemma limits_met range λ u :
  within range λ -> allowed P u -> meets_all (S k) (limits range) (lift P L λ u).
Proof.
  intros [after_lower before_upper] signs%(α_dot P L L_lifts) g (s & _ & listed)%in_flat_map.
  destruct (end_of range s) as [e|] eqn:E; [destruct listed as [<-|[]]|easy].
  unfold lift, limit. rewrite dot_extend, real_tabulate, Nat.ltb_irrefl by lia.
  rewrite (dot_multiple k u _ (direction s * e) (real (factors L))), (dot_comm k u), Q2R_mult.
  - destruct s; simpl in *; rewrite E in *; nra.
  - intros i Hi. rewrite real_tabulate by lia. apply Nat.ltb_lt in Hi as ->.
    rewrite !Q2R_mult. unfold real. ring.
Qed.

Record ranged_cell_sound (c : ranged_cell) : Prop := {
  cell_feasible : feasible P (x_in c);
  cell_traces : traces P (cell_line c) (x_in c);
  cell_optimal : optimal_at_corners P (S k) f c;
  cell_encloses : forall λ, within (cell_range c) λ -> enclosed P L (x_in c) (corners c) λ;
}.

Record cells_cover (range : interval) (cells : list ranged_cell) : Prop := {
  each_cell_sound : forall c, In c cells -> ranged_cell_sound c;
  front_has_cell : forall λ z, within range λ -> front P λ z ->
    exists c, In c cells /\ within (cell_range c) λ /\ same k (image P λ (x_in c)) z;
  front_is_full : forall λ x, within range λ -> on_front P x λ -> full_dimensional P (image P λ) x;
}.

(** A weight of λ is a lifted weight, so the envelope answers it. *)
Lemma answered_at range cells λ x :
  envelope_sound P (S k) f W (limits range) cells -> within range λ -> feasible P x ->
  answered_by P (image P λ) (map x_in cells) (map (fun r => project P L λ (real r)) (rays W)).
Proof.
  intros [each_cell answer] ranged Hx. split.
  - intros ? (c & <- & listed)%in_map_iff. now apply each_cell.
  - intros ? (r & <- & listed)%in_map_iff.
    now apply project_ray, (rays_sound _ _ _ _ W_holds).
  - intros u signs bounded.
    destruct (answer (lift P L λ u) x) as (c & listed & optimal);
      auto using allowed_lift, limits_met.
    + intros r listed. rewrite <- dot_project. apply bounded, in_map_iff. eauto.
    + exists (x_in c). split; [now apply in_map|now apply (best_lift P L)].
Qed.

Lemma check_part_sound range hint cells :
  check_part range hint = Proven cells -> cells_cover range cells.
Proof.
  intros H. step H as plain_cells envelope. injection H as <-.
  apply check_envelope_sound with (f := f) in envelope; auto. split.
  - intros ? (c & <- & listed)%in_map_iff.
    destruct (cells_sound _ _ _ _ _ _ envelope c listed) as [attained optimal cone].
    split; [apply attained|now apply line_from_traces|assumption|].
    intros λ ranged u signs at_u%(best_lift P L); auto using allowed_lift, limits_met.
  - intros λ z ranged on. destruct (proj1 on) as (x & Hx & _).
    destruct (vertex_is_listed P _ (image_affine P λ) _ _ z
      (answered_at _ _ λ x envelope ranged Hx) on)
      as (? & (c & <- & listed)%in_map_iff & equal).
    eexists. split; [apply in_map, listed|auto].
  - intros λ p ranged on. destruct (proj1 on) as (x & Hx & _).
    apply (vertex_full_dimensional P _ (image_affine P λ) _ _ _
             (answered_at _ _ λ x envelope ranged Hx) on), same_refl.
Qed.

Lemma cells_cover_union range first second a b :
  cells_cover first a -> cells_cover second b ->
  (forall λ, within first λ \/ within second λ) -> cells_cover range (a ++ b).
Proof.
  intros [sound_a has_a full_a] [sound_b has_b full_b] either. split.
  - intros c []%in_app_iff; auto.
  - intros λ z _ on. setoid_rewrite in_app_iff.
    destruct (either λ) as [ranged|ranged];
      [destruct (has_a λ z) as (c & ? & ?)|destruct (has_b λ z) as (c & ? & ?)]; eauto.
  - intros λ x _. destruct (either λ); auto.
Qed.

Theorem check_cells_sound range hint cells :
  check_cells range hint = Proven cells -> cells_cover range cells.
Proof.
  unfold check_cells.
  destruct (lower range), (upper range); try apply check_part_sound.
  intros H. step H as a negative%check_part_sound.
  step H as b positive%check_part_sound.
  injection H as <-. apply (cells_cover_union _ _ _ _ _ negative positive).
  intros λ. unfold within. simpl. lra.
Qed.

End Cells.
