(** * The checker for results of [decompose], and its theorem

    The image of a cell is a vertex exactly when the cell's corners span the space. So each
    component must have such a cell, and each cell must have a component or else be flat. *)

From Exactpblp Require Import Rationals Rank Pulling Convex Weights Witnesses Envelope.

(** The two functions pair each component with its cell, by their indices. *)
Record decomposition_hint := {
  the_envelope : envelope_hint;
  cell_of_component : N -> N;
  component_of_cell : N -> N;
}.

Section Decompose.
Variable P : problem.
Notation k := (length (objectives P)).
Notation f := (fun i => base_of (objective_at P i)).

Definition has_image (c : component) (a : attained) : bool :=
  equal_lists (component_image c) (attained_image a).

Definition check_decomposition (claimed : status) (components : list component)
    (proof : certificate) (hint : decomposition_hint) : outcome unit :=
  require "components: they must ascend" (ascending_by component_image components) ;;
  W <- check_witnesses P k f (map component_x components) proof ;;
  check_status W claimed components ;;
  every "components: an image is not that of its x" (fun '(c, a) => has_image c a)
    (combine components (points W)) ;;
  cells <- check_envelope P k W [] (the_envelope hint) ;;
  let all_cells := table cells in
  every "components: an image is not shown to be a vertex"
    (fun '(i, c) => test_item (get all_cells (cell_of_component hint i))
                      (fun cell => has_image c (owner cell) && spans k (corners cell)))
    (numbered components) ;;
  let all_components := table components in
  every "components: the list lacks the image of a cell"
    (fun '(j, cell) => test_item (get all_components (component_of_cell hint j))
                         (fun c => has_image c (owner cell)) || flat k (corners cell))
    (numbered cells).

Lemma spanning_cell_is_vertex c :
  cell_sound P k f [] c -> spans k (corners c) = true ->
  vertex k (upper_image P (base P)) (base P (x_in c)).
Proof.
  intros [[feasible_c _] optimal _] full.
  apply full_dimensional_vertex; [assumption|]. intros h orthogonal.
  apply (spans_sound _ _ _ full). intros v [signs at_corner]%optimal.
  rewrite dot_comm. auto.
Qed.

Lemma flat_cell_is_not_full c :
  cell_sound P k f [] c -> flat k (corners c) = true -> ~ full_dimensional P (base P) (x_in c).
Proof.
  intros [_ _ cone] (h & nonzero & orthogonal)%flat_sound full. apply nonzero, full.
  intros u signs optimal. rewrite dot_comm.
  apply (generated_orthogonal k (corners c)); trivial.
  now apply cone.
Qed.

(** Every vertex is the image of a cell that is not flat. *)
Lemma vertex_has_cell W cells z :
  witnesses_hold P k f W -> envelope_sound P k f W [] cells ->
  vertex k (upper_image P (base P)) z ->
  exists c, In c cells /\ same k (base P (x_in c)) z /\ flat k (corners c) <> true.
Proof.
  intros sound [each_cell answer] extreme. destruct (proj1 extreme) as (x & Hx & _).
  assert (answered : answered_by P (base P) (map x_in cells) (map real (rays W))).
  { split.
    - intros ? (c & <- & listed)%in_map_iff. now apply each_cell.
    - intros ? (r & <- & listed)%in_map_iff. now apply (rays_sound _ _ _ _ sound).
    - intros u signs bounded.
      destruct (answer u x) as (c & listed & optimal); try easy.
      + intros r listed. now apply bounded, in_map.
      + exists (x_in c). auto using in_map. }
  destruct (vertex_is_listed P _ (base_affine P) _ _ z answered extreme)
    as (? & (c & <- & listed)%in_map_iff & equal).
  exists c. repeat split; trivial. intros is_flat.
  apply (flat_cell_is_not_full c); auto.
  now apply (vertex_full_dimensional P _ (base_affine P) _ _ z answered extreme).
Qed.

Theorem check_decomposition_sound claimed components proof hint :
  check_decomposition claimed components proof hint = Proven tt ->
  decomposition_correct P claimed components.
Proof.
  unfold check_decomposition. intros H. step H as u ascends%require_proven.
  step H as W [sound own]%check_witnesses_sound. step H as u1 status.
  step H as u2 images.
  step H as cells envelope.
  apply check_envelope_sound with (f := f) in envelope; trivial.
  step H as u3 extreme. pose proof (cells_sound _ _ _ _ _ _ envelope) as each_cell.
  assert (image_of_cell : forall c cell, In cell cells -> has_image c (owner cell) = true ->
                            denotes k (component_image c) (base P (x_in cell))).
  { intros c cell listed equal.
    now apply (equal_denotes _ _ _ _ equal), each_cell. }
  split.
  - eapply check_status_sound; eassumption.
  - intros c (a & paired & <- & feasible_a & image)%own. split; [assumption|].
    apply (equal_denotes _ _ _ _ (every_proven _ _ _ _ images _ paired) image).
  - now apply ascending_by_distinct.
  - intros z. split.
    + intros (cell & listed & equal & not_flat)%(vertex_has_cell W cells); trivial.
      destruct (proj1 (numbered_item _ _) listed) as [j found].
      apply (every_proven _ _ _ _ H), orb_true_iff in found as [found|]; [|easy].
      apply test_item_sound in found as (c & listed_c & image).
      exists c. split; [assumption|]. eapply denotes_same; eauto.
    + intros (c & [i found]%numbered_item & image).
      apply (every_proven _ _ _ _ extreme), test_item_sound in found
        as (cell & listed & [equal full]%andb_true_iff).
      apply (vertex_same _ _ (upper_image_convex P _ (base_affine P)) (base P (x_in cell))).
      * apply spanning_cell_is_vertex; auto.
      * eapply denotes_same; eauto.
Qed.

End Decompose.
