(** * Points and rays of the feasible set

    There are [q] affine functions [f], which are the objectives or the lifted objectives. *)

From Exactpblp Require Import Rationals Sparse Weights.

(** The problem in the form that the checks work on. It is computed once. *)
Record program := {
  all_rows : list (form * interval);
  constraint_rows : table_of (form * interval);
  variable_bounds : trie interval;
  goals : list (nat * form * Q);
}.

Record attained := { attained_x : terms; attained_image : list Q }.

Definition homogeneous (I : interval) : interval :=
  {| lower := option_map (fun _ => 0%Q) (lower I); upper := option_map (fun _ => 0%Q) (upper I) |}.

Section Program.
Variables (P : problem) (q : nat) (f : nat -> affine).

Definition values_at (x : point) : vector := fun i => value (f i) x.

Definition rows : list (terms * interval) :=
  map (fun '(v, J) => ([(v, 1%Q)], J)) (bounds P) ++ constraints P.

Lemma feasible_rows x : feasible P x <-> forall a I, In (a, I) rows -> within I (linear a x).
Proof.
  assert (alone : forall v, linear [(v, 1%Q)] x = x v) by (intros; simpl; lra).
  unfold rows. setoid_rewrite in_app_iff. setoid_rewrite in_map_iff. split.
  - intros [variables others] a I [([v J] & [= <- <-] & listed)|listed]; rewrite ?alone; auto.
  - intros all. split; [|auto]. intros v I listed. rewrite <- alone.
    apply all. left. now exists (v, I).
Qed.

Definition compile : program :=
  let clear_rows := map (fun row : terms * interval => (cleared (fst row), snd row)) in
  {| all_rows := clear_rows rows;
     constraint_rows := table (clear_rows (constraints P));
     variable_bounds := trie_of (bounds P);
     goals := map (fun i => (i, cleared (terms_of (f i)), constant_of (f i))) (seq 0 q) |}.

(** A point meets the bounds as they are, and a ray meets them with each finite one set to 0. *)
Definition meets (change : interval -> interval) (p : program) (x : loaded) : bool :=
  forallb (fun row => holds (change (snd row)) (level (fst row) x)) (all_rows p).

Lemma meets_sound change x a I :
  meets change compile (load x) = true -> In (a, I) rows ->
    within (change I) (linear a (point_of x)).
Proof.
  unfold meets. rewrite forallb_forall, <- level_value, <- holds_iff.
  intros all listed.
  apply (all (cleared a, I)), in_map_iff. now exists (a, I).
Qed.

Definition check_point (p : program) (x : terms) : option attained :=
  let l := load x in
  provided (meets id p l)
    {| attained_x := x; attained_image := map (fun '(_, a, c) => add (level a l) c) (goals p) |}.

Definition check_ray (p : program) (x : terms) : option (list Q) :=
  let l := load x in provided (meets homogeneous p l) (map (fun '(_, a, _) => level a l) (goals p)).

Definition at_point (a : attained) : point := point_of (attained_x a).

Definition attains (a : attained) : Prop :=
  feasible P (at_point a) /\ denotes q (attained_image a) (values_at (at_point a)).

Lemma check_point_sound x a : check_point compile x = Some a -> attained_x a = x /\ attains a.
Proof.
  intros [met <-]%provided_some. split; [reflexivity|]. split.
  - apply feasible_rows. intros a I. apply (meets_sound id x a I met).
  - cbn [attained_image goals compile]. rewrite map_map. apply tabulate_denotes.
    intros i _. now rewrite add_value, level_value.
Qed.

Lemma check_ray_sound x r : check_ray compile x = Some r -> is_ray P q values_at (real r).
Proof.
  intros [met <-]%provided_some start feasible_start.
  exists (fun v => 1 * start v + 1 * point_of x v).
  rewrite feasible_rows in *. split.
  - intros a I listed. rewrite linear_combination.
    generalize (feasible_start a I listed), (meets_sound _ x a I met listed).
    unfold within. simpl. destruct (lower I), (upper I); simpl; lra.
  - intros i Hi. unfold mix, values_at, value. cbn [goals compile]. rewrite map_map.
    change (map ?g (seq 0 q)) with (tabulate q g).
    rewrite real_tabulate, level_value, linear_combination by assumption. ring.
Qed.

End Program.
