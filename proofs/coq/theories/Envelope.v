(** * That the cells of an envelope answer every weight

    At any weight w, take the cell whose image is best. It beats its neighbours, so w meets that
    cell's few inequalities, and by the pulling tree w lies in the cone of the cell's vertices.
    Duals show that the cell's point is optimal at each vertex, and so it is optimal at w.
    Nothing has to be shown about how the cells fit together. *)

From Exactpblp Require Import Rationals Rank Pulling Weights Witnesses.

(** The sides are numbered: the signs of the weights, the limits from the range of λ, the rays,
    and then the cells. *)
Record cell_hint := {
  hinted_point : N;
  hinted_vertices : list N;
  hinted_sides : list N;
  hinted_tree : tree;
}.

Record envelope_hint := { hinted_equations : list (list Q); hinted_cells : list cell_hint }.

Record cell := { owner : attained; corners : list (list Q) }.

Definition x_in (c : cell) : point := at_point (owner c).

(** A wall g stands for w·g ≥ 0, and a rival for the weights at which it is no better. *)
Inductive constraint := Wall (g : list Q) | Rival (a : attained).

Section Envelope.
Variables (P : problem) (q : nat) (f : nat -> affine).
Notation k := (length (objectives P)).
Notation F := (values_at f).

(** ** Inequalities that add up to 0 ≥ 0 are equations *)

Definition multiple_of (e g : list Q) : bool :=
  let factor := (inner q e g / inner q g g)%Q in
  Qle_bool 0 factor && all_below q (fun i => Qeq_bool (entry e i) (factor * entry g i)).

Definition vector_sum : list (list Q) -> list Q :=
  fold_right (fun e sum => tabulate q (fun i => add (entry e i) (entry sum i))) [].

Definition balanced (walls equations : list (list Q)) : bool :=
  forallb (fun e => existsb (multiple_of e) walls) equations && vanishes q (vector_sum equations).

Definition meets_all (walls : list (list Q)) (w : vector) : Prop :=
  forall g, In g walls -> 0 <= dot q w (real g).

Lemma vector_sum_largest w equations : meets_all equations w ->
  0 <= dot q w (real (vector_sum equations)) /\
  forall e, In e equations -> dot q w (real e) <= dot q w (real (vector_sum equations)).
Proof.
  unfold meets_all. induction equations as [|e rest IH]; simpl; intros met.
  - split; [|easy]. rewrite dot_zero; [lra|]. intros [|i] _; apply Q2R_0.
  - destruct IH as [positive largest]; [auto|].
    assert (0 <= dot q w (real e)) by auto.
    rewrite (dot_combination q w (real (tabulate _ _)) 1 (real e) 1 (real (vector_sum rest))).
    + split; [lra|]. intros e' [<-|listed%largest]; lra.
    + intros i Hi. rewrite real_tabulate, add_value by assumption.
      unfold real. ring.
Qed.

Lemma balanced_sound walls equations w e :
  balanced walls equations = true -> meets_all walls w -> In e equations -> dot q w (real e) = 0.
Proof.
  unfold balanced. rewrite andb_true_iff, forallb_forall, vanishes_iff.
  intros [multiples sum_zero] met listed. assert (signs : meets_all equations w).
  { intros e' (g & wall%met & [positive entries]%andb_true_iff)%multiples%existsb_exists.
    set (factor := (_ / _)%Q) in *. rewrite all_below_iff in entries.
    rewrite at_most_iff, Q2R_0 in positive.
    rewrite (dot_multiple q w _ factor (real g)); [nra|].
    intros i Hi%entries. now rewrite equal_iff, Q2R_mult in Hi. }
  apply Rle_antisym; [|auto]. rewrite <- (dot_zero q w _ sum_zero).
  now apply vector_sum_largest.
Qed.

(** ** One cell *)

(** The h of the inequality h·w ≥ 0 that holds wherever the point [a] is optimal. *)
Definition side_of (a : attained) (c : constraint) : list Q :=
  integral match c with
  | Wall g => g
  | Rival b => tabulate q (fun i => entry (attained_image b) i - entry (attained_image a) i)%Q
  end.

(** The point reaches the dual bound at each vertex, and the tree covers what the sides allow. *)
Definition check_cell weights constraints equations (item : cell_hint * attained) : option cell :=
  let (hint, a) := item in
  let touching := pick weights (hinted_vertices hint) in
  let vertices := map weight touching in
  let sides := map (fun '(i, c) => (i, side_of a c)) (select constraints (hinted_sides hint)) in
  provided
    (forallb (fun b => Qle_bool (inner q (weight b) (attained_image a)) (least_value b)) touching
     && covers q vertices q (hinted_tree hint) sides equations)
    {| owner := a; corners := vertices |}.

Definition optimal_at_corners (c : cell) : Prop :=
  forall v, In v (corners c) -> allowed P (real v) /\ best P q F (real v) (x_in c).

Lemma attained_dot a w :
  attains P q f a -> dot q w (real (attained_image a)) = dot q w (F (at_point a)).
Proof. intros [_ image]. now apply dot_same_r, denotes_entries. Qed.

Lemma optimal_in_cone c w :
  optimal_at_corners c -> generated q (corners c) w -> best P q F w (x_in c).
Proof.
  intros optimal cone x Hx.
  enough (0 <= dot q w (minus (F x) (F (x_in c)))) by (rewrite dot_minus in *; lra).
  rewrite dot_comm. apply cone. intros v [_ at_corner]%optimal.
  rewrite dot_comm, dot_minus. specialize (at_corner x Hx). lra.
Qed.

Lemma check_cell_sound W walls rivals equations hint a c :
  witnesses_hold P q f W -> attains P q f a -> (forall b, In b rivals -> attains P q f b) ->
  balanced walls equations = true ->
  check_cell (table (bounded_weights W)) (table (map Wall walls ++ map Rival rivals)) equations
    (hint, a) = Some c ->
  owner c = a /\ optimal_at_corners c /\
  forall w, meets_all walls w ->
    (forall b, In b rivals -> dot q w (F (at_point a)) <= dot q w (F (at_point b))) ->
    generated q (corners c) w.
Proof.
  intros sound attained_a attained_rivals balance [[tight covered]%andb_true_iff <-]%provided_some.
  split; [reflexivity|split].
  - intros v (b & <- & listed)%in_map_iff. rewrite forallb_forall in tight.
    specialize (tight b listed).
    rewrite at_most_iff, inner_value, attained_dot in tight by easy.
    apply pick_listed, (weights_sound _ _ _ _ sound) in listed as [signs bound].
    split; [assumption|]. intros x Hx%bound. unfold x_in. simpl. lra.
  - intros w met beats.
    apply (covers_sound _ _ _ _ _ _ _ covered); [|eauto using balanced_sound].
    intros ? ([i c] & <- & [_ listed%get_listed]%select_iff)%in_map_iff.
    apply integral_side.
    apply in_app_iff in listed as [(g & <- & wall)%in_map_iff|(b & <- & rival)%in_map_iff]; [auto|].
    rewrite (dot_same_r _ _ _ (minus (real (attained_image b)) (real (attained_image a)))).
    + rewrite dot_minus, !attained_dot by auto. specialize (beats b rival). lra.
    + intros j Hj. now rewrite real_tabulate, Q2R_minus.
Qed.

(** ** All cells *)

Definition sign_walls : list (list Q) :=
  map (fun j => tabulate q (fun i => if (i =? j)%nat then sign P j else 0%Q)) (seq 0 k).

Lemma sign_walls_met w : (k <= q)%nat -> allowed P w -> meets_all sign_walls w.
Proof.
  intros enough signs g (j & <- & Hj%in_seq)%in_map_iff.
  rewrite (dot_same_r _ _ _ (axis j (sign P j))), dot_axis, Rmult_comm; [apply signs| |]; try lia.
  intros i Hi. rewrite real_tabulate by assumption. unfold axis.
  destruct (i =? j)%nat; lra.
Qed.

(** The [limits] cut the allowed weights down to those of a range of λ. *)
Definition check_envelope (W : witnesses) (limits : list (list Q)) (hint : envelope_hint)
    : outcome (list cell) :=
  if refuted W then Proven [] else
  let walls := sign_walls ++ limits ++ rays W in
  let equations := map (signed P q) (hinted_equations hint) in
  let all_points := table (points W) in
  require "equations: they do not follow from the rays" (balanced walls equations) ;;
  owners <- each "a cell has no point"
    (fun h => option_map (pair h) (get all_points (hinted_point h))) (hinted_cells hint) ;;
  require "no feasible point is given" (negb (is_empty owners)) ;;
  let weights := table (bounded_weights W) in
  let constraints := table (map Wall walls ++ map Rival (map snd owners)) in
  each "a cell is not optimal at its vertices, or reaches past them: an image may be missing"
    (check_cell weights constraints equations) owners.

(** The corners of a cell generate exactly the weights at which its point is optimal. *)
Record cell_sound (limits : list (list Q)) (c : cell) : Prop := {
  owner_attains : attains P q f (owner c);
  corners_optimal : optimal_at_corners c;
  corners_generate : forall w,
    allowed P w -> meets_all limits w -> best P q F w (x_in c) -> generated q (corners c) w;
}.

Record envelope_sound (W : witnesses) (limits : list (list Q)) (cells : list cell) : Prop := {
  cells_sound : forall c, In c cells -> cell_sound limits c;
  cells_answer : forall w x, feasible P x ->
    allowed P w -> meets_all limits w -> meets_all (rays W) w ->
    exists c, In c cells /\ best P q F w (x_in c);
}.

Theorem check_envelope_sound W limits hint cells :
  (k <= q)%nat -> witnesses_hold P q f W ->
  check_envelope W limits hint = Proven cells -> envelope_sound W limits cells.
Proof.
  intros dimension sound H. unfold check_envelope in H.
  destruct (refuted W) eqn:empty.
  { injection H as <-. split; [easy|].
    now intros w x ?%(refuted_sound _ _ _ _ sound). }
  step H as u balance%require_proven. step H as owners Howners.
  step H as u' nonempty%require_proven%not_empty_iff.
  assert (attained : forall a, In a (map snd owners) -> attains P q f a).
  { intros a (item & <- & (h & _ & found)%(each_result _ _ _ _ _ Howners))%in_map_iff.
    destruct (get _ _) eqn:E; [|easy]. injection found as <-.
    eapply points_sound, get_listed, E. assumption. }
  pose proof (fun h a c (listed : In (h, a) owners) =>
    check_cell_sound W _ _ _ h a c sound (attained a (in_map snd _ _ listed)) attained balance)
    as one_cell.
  assert (walls : forall w, allowed P w -> meets_all limits w -> meets_all (rays W) w ->
                    meets_all (sign_walls ++ limits ++ rays W) w).
  { intros w signs%sign_walls_met ? ? g; [|assumption].
    rewrite !in_app_iff. intuition. }
  split.
  - intros c ([h a] & listed & checked)%(each_result _ _ _ _ _ H).
    destruct (one_cell h a c listed checked) as (<- & optimal & cone).
    pose proof (attained _ (in_map snd _ _ listed)) as attains_c. split; trivial.
    intros w signs met optimal_w. apply cone.
    + apply walls; trivial. intros r ray%(rays_sound _ _ _ _ sound).
      apply (best_bounds_rays P q F w (x_in c)); trivial. apply attains_c.
    + intros b [feasible_b _]%attained. now apply optimal_w.
  - (* The best of the cells beats all its rivals. *)
    intros w _ _ signs met bounded.
    destruct (least_item (fun item => dot q w (F (at_point (snd item)))) owners nonempty)
      as ([h a] & listed & least).
    destruct (each_item _ _ _ _ _ H listed) as (c & listed_c & checked).
    destruct (one_cell h a c listed checked) as (<- & optimal & cone).
    exists c. split; [assumption|]. apply optimal_in_cone, cone; auto.
    intros b (item & <- & listed_b)%in_map_iff. now apply least.
Qed.

(** ** The status *)

Definition check_status {A} (W : witnesses) (claimed : status) (listed : list A) : outcome unit :=
  require "status: it is not the one that is proven"
    match claimed with
    | Optimal => negb (is_empty listed)
    | Unbounded => is_empty listed && negb (is_empty (points W))
    | Infeasible => is_empty listed && refuted W
    end.

Lemma check_status_sound {A} W claimed (listed : list A) u :
  witnesses_hold P q f W -> check_status W claimed listed = Proven u ->
  status_correct P claimed listed.
Proof.
  intros sound H%require_proven.
  destruct claimed; simpl; [now apply not_empty_iff| |];
    apply andb_true_iff in H as [empty%is_empty_iff H]; (split; [assumption|]).
  - now apply (refuted_sound _ _ _ _ sound).
  - pose proof (points_sound _ _ _ _ sound) as attained.
    destruct (points W) as [|a rest]; [easy|].
    exists (at_point a). apply attained. now left.
Qed.

End Envelope.
