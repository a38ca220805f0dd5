(** * What the points, rays and duals of a certificate show of the feasible set *)

From Exactpblp Require Import Rationals Weights.
From Exactpblp Require Export Program DualBounds.

Record certificate := {
  farkas_vector : option duals;
  cell_points : list terms;  (* of the cells that are not in the result's own list *)
  ray_points : list terms;
  weights_with_duals : list (list Q * duals);
}.

(** A weight w, and a lower bound on w·f over the feasible set. *)
Record bounded_weight := { weight : list Q; least_value : Q }.

Record witnesses := {
  refuted : bool;
  points : list attained;
  rays : list (list Q);
  bounded_weights : list bounded_weight;
}.

Section Witnesses.
Variables (P : problem) (q : nat) (f : nat -> affine).
Notation k := (length (objectives P)).

(** The weights of a certificate apply to the objectives as minimised. *)
Definition signed (w : list Q) : list Q := tabulate q (fun i => sign P i * entry w i)%Q.

Definition is_allowed (w : list Q) : bool :=
  all_below k (fun i => Qle_bool 0 (sign P i * entry w i)).

Lemma is_allowed_sound w : is_allowed w = true -> allowed P (real w).
Proof.
  unfold is_allowed. rewrite all_below_iff. intros all i Hi%all.
  now autorewrite with real in Hi.
Qed.

Definition check_weight (p : program) (item : list Q * duals) : option bounded_weight :=
  let w := signed (fst item) in
  match dual_bound p w (snd item) with
  | Some t => provided (is_allowed w) {| weight := w; least_value := t |}
  | None => None
  end.

(** The points that the result lists come first, in their order. *)
Definition check_witnesses (listed : list terms) (c : certificate) : outcome witnesses :=
  let p := compile P q f in
  require "farkas: it does not show that no point is feasible"
    (match farkas_vector c with Some y => refutes P p y | None => true end) ;;
  own <- each "an x of the result is not feasible" (check_point p) listed ;;
  others <- each "an x of a cell is not feasible" (check_point p) (cell_points c) ;;
  rays <- each "a ray leaves the feasible set" (check_ray p) (ray_points c) ;;
  weights <- each "the duals of a vertex prove no bound" (check_weight p) (weights_with_duals c) ;;
  Proven {| refuted := if farkas_vector c then true else false;
            points := own ++ others; rays := rays; bounded_weights := weights |}.

Record witnesses_hold (W : witnesses) : Prop := {
  refuted_sound : refuted W = true -> forall x, ~ feasible P x;
  points_sound : forall a, In a (points W) -> attains P q f a;
  rays_sound : forall r, In r (rays W) -> is_ray P q (values_at f) (real r);
  weights_sound : forall b, In b (bounded_weights W) ->
    allowed P (real (weight b)) /\
    forall x, feasible P x -> least_value b <= dot q (real (weight b)) (values_at f x);
}.

Theorem check_witnesses_sound {A} (x_of : A -> terms) listed c W :
  check_witnesses (map x_of listed) c = Proven W ->
  witnesses_hold W /\
  forall item, In item listed ->
    exists a, In (item, a) (combine listed (points W)) /\ attained_x a = x_of item /\
      attains P q f a.
Proof.
  unfold check_witnesses. intros H. step H as u refutation%require_proven.
  step H as own Hown. step H as others Hothers. step H as rs Hrays.
  step H as weights Hweights.
  injection H as <-. split; [split|]; cbn [refuted points rays bounded_weights].
  - destruct (farkas_vector c); [|easy]. eauto using refutes_sound.
  - intros a [listed_a|listed_a]%in_app_iff;
      [apply (each_result _ _ _ _ _ Hown) in listed_a|apply
        (each_result _ _ _ _ _ Hothers) in listed_a];
      now destruct listed_a as (x & _ & []%check_point_sound).
  - intros r (x & _ & checked)%(each_result _ _ _ _ _ Hrays).
    eapply check_ray_sound, checked.
  - intros b (item & _ & checked)%(each_result _ _ _ _ _ Hweights).
    unfold check_weight in checked.
    destruct (dual_bound _ _ _) eqn:bound; [|easy].
    apply provided_some in checked as [signs <-].
    split; [now apply is_allowed_sound|]. intros x. eapply weak_duality, bound.
  - apply each_proven in Hown. revert own Hown.
    induction listed as [|first listed IH]; [easy|].
    intros [|a own] [= checked rest] item [<-|later].
    + exists a. split; [now left|now apply check_point_sound].
    + destruct (IH own rest item later) as (b & paired & correct).
      exists b. simpl. auto.
Qed.

End Witnesses.
