(** * Pulling trees: that some inequalities allow no more than the cone of some vertices

    Take a weight w that meets the inequalities, and subtract a multiple of a vertex until one of
    them becomes tight. What is left lies in a smaller face, where the same is done again. Once
    the tight inequalities have full rank, nothing is left, so w is a sum of those multiples.
    The tree says which vertex to take in each face. *)

From Exactpblp Require Import Rationals Rank.

(** A branch is labelled with the number of the inequality that becomes tight. *)
Inductive tree := Origin | Pull (vertex : N) (branches : list (N * tree)).

Section Pulling.
Variables (n : nat) (vertices : list (list Q)).

(** The weight lies in the cone of the vertices. This is the form in which that fact is used. *)
Definition generated (w : vector) : Prop :=
  forall h, (forall v, In v vertices -> 0 <= dot n h (real v)) -> 0 <= dot n h w.

Lemma generated_orthogonal w h :
  generated w -> (forall v, In v vertices -> dot n h (real v) = 0) -> dot n h w = 0.
Proof.
  intros cone orthogonal.
  assert (both : forall c, 0 <= c * dot n h w).
  { intros c.
    replace (c * _) with (dot n (mix c h 0 h) w) by (rewrite dot_mix_l; ring).
    apply cone. intros v listed. rewrite dot_mix_l, orthogonal by assumption. lra. }
  pose proof (both 1). pose proof (both (-1)). lra.
Qed.

Definition branch (branches : list (N * tree)) (side : N * list Q) : option tree :=
  option_map snd (find (fun b => same_index (fst b) (fst side)) branches).

(** Each side h stands for h·w ≥ 0, and each equation for h·w = 0. A side that the subtraction
    could violate is dropped unless it has a branch. The fuel bounds the depth. *)
Fixpoint covers (fuel : nat) (t : tree) (sides : list (N * list Q)) (equations : list (list Q)) :=
  match t, fuel with
  | Origin, _ => spans n equations
  | Pull _ _, O => false
  | Pull i branches, S fuel =>
      match nth_error vertices (N.to_nat i) with
      | None => false
      | Some v =>
          let falls side := less 0 (inner n (snd side) v) in
          let blocking :=
            filter (fun side => if branch branches side then falls side else false) sides in
          let remaining := blocking ++ filter (fun side => negb (falls side)) sides in
          orthogonal n v equations && negb (is_empty blocking) &&
          forallb (fun side =>
            match branch branches side with
            | Some subtree => covers fuel subtree remaining (snd side :: equations)
            | None => false
            end) blocking
      end
  end.

(** The ratio test of the simplex method. *)
Lemma ratio_test {A} (slack rate : A -> R) (blocking : list A) :
  blocking <> [] -> (forall a, In a blocking -> 0 <= slack a /\ 0 < rate a) ->
  exists first step, In first blocking /\ 0 <= step /\ slack first = step * rate first /\
    forall a, In a blocking -> step * rate a <= slack a.
Proof.
  intros nonempty signs.
  destruct (least_item (fun a => slack a / rate a) blocking nonempty) as (first & listed & least).
  assert (undo : forall a, In a blocking -> slack a = slack a / rate a * rate a).
  { intros a [_ positive]%signs. field. lra. }
  exists first, (slack first / rate first). repeat split; auto.
  - pose proof (undo _ listed). destruct (signs _ listed). nra.
  - intros a Ha. pose proof (undo _ Ha). pose proof (least _ Ha).
    destruct (signs _ Ha). nra.
Qed.

Lemma leaf_sound equations w :
  spans n equations = true -> (forall e, In e equations -> dot n w (real e) = 0) -> generated w.
Proof. intros full tight h _. rewrite dot_zero; [lra|]. now apply (spans_sound n equations). Qed.

Theorem covers_sound fuel t sides equations w :
  covers fuel t sides equations = true ->
  (forall side, In side sides -> 0 <= dot n w (real (snd side))) ->
  (forall e, In e equations -> dot n w (real e) = 0) ->
  generated w.
Proof.
  revert t sides equations w.
  induction fuel as [|fuel IH]; intros [|i branches] sides equations w; simpl;
    eauto using leaf_sound; [easy|].
  destruct (nth_error _ _) as [v|] eqn:vertex; [apply nth_error_In in vertex|easy].
  set (blocking := filter _ sides).
  rewrite !andb_true_iff, orthogonal_iff, not_empty_iff, forallb_forall.
  intros [[in_face nonempty] subtrees] met tight.
  destruct (ratio_test (fun side => dot n w (real (snd side)))
              (fun side => dot n (real v) (real (snd side))) blocking nonempty)
    as (first & step & listed & forwards & reached & others).
  { intros side [listed falls]%filter_In. split; [auto|].
    destruct (branch _ _); [|easy]. autorewrite with real in falls.
    now rewrite dot_comm. }
  assert (rest : generated (mix 1 w (- step) (real v))).
  { specialize (subtrees first listed). destruct (branch _ _); [|easy].
    apply (IH _ _ _ _ subtrees).
    - intros side [blocks%others|[slack%met stays]%filter_In]%in_app_iff; rewrite dot_mix_l; [lra|].
      autorewrite with real in stays. rewrite dot_comm in stays. nra.
    - intros e [<-|old]; rewrite dot_mix_l; [|rewrite tight, in_face by assumption]; lra. }
  intros h valid. specialize (rest h valid). specialize (valid v vertex).
  rewrite dot_mix_r in rest. nra.
Qed.

End Pulling.
