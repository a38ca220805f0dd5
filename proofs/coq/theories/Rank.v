(** * Gaussian elimination: whether some vectors span the space, or lie in a hyperplane *)

From Exactpblp Require Import Rationals.

(** The same number, with the denominator 1 if it is an integer. *)
Definition whole (a : Q) : Q :=
  let (quotient, remainder) := Z.div_eucl (Qnum a) (Zpos (Qden a)) in
  if (remainder =? 0)%Z then inject_Z quotient else a.

Lemma whole_value a : Q2R (whole a) = a.
Proof.
  unfold whole. pose proof (Z.div_eucl_eq (Qnum a) (Zpos (Qden a))) as division.
  destruct (Z.div_eucl _ _) as [quotient remainder].
  destruct (Z.eqb_spec remainder 0) as [->|]; [|reflexivity].
  apply Qeq_eqR. unfold Qeq. simpl. lia.
Qed.

(** Subtract a multiple of the pivot, so that entry [m] becomes 0, and drop that entry. Any
    factor is sound. With the inverse of the pivot before, as in Bareiss' method, integers stay
    integers and do not double in length. *)
Definition eliminate (m : nat) (factor : Q) (pivot row : list Q) : list Q :=
  tabulate m (fun i =>
    whole (factor * (entry pivot m * entry row i - entry row m * entry pivot i)))%Q.

(** A vector that is orthogonal to all the rows, or [None] if only 0 is. *)
Fixpoint null_vector (n : nat) (factor : Q) (rows : list (list Q)) : option (list Q) :=
  match n with
  | O => None
  | S m =>
      match find (fun row => negb (is_zero (entry row m))) rows with
      | None => Some (repeat 0%Q m ++ [1%Q])
      | Some pivot =>
          option_map (fun h => map (Qmult (entry pivot m)) h ++ [(- inner m pivot h)%Q])
            (null_vector m (/ entry pivot m) (map (eliminate m factor pivot) rows))
      end
  end.

Definition spans (n : nat) (rows : list (list Q)) : bool :=
  match null_vector n 1 rows with None => true | Some _ => false end.

Lemma spans_sound n rows h :
  spans n rows = true -> (forall row, In row rows -> dot n h (real row) = 0) -> zero n h.
Proof.
  unfold spans. generalize 1%Q. revert rows.
  induction n as [|m IH]; intros rows factor; [easy|]. simpl null_vector.
  destruct (find _ rows) as [pivot|] eqn:found; [|easy].
  apply find_some in found as [listed nonzero]. autorewrite with real in nonzero.
  specialize (IH (map (eliminate m factor pivot) rows) (/ entry pivot m)%Q).
  destruct (null_vector m _ _); [easy|].
  intros _ orthogonal. pose proof (orthogonal pivot listed) as at_pivot.
  rewrite dot_last in at_pivot.
  assert (others : zero m h).
  { apply IH; [easy|]. intros ? (row & <- & at_row%orthogonal)%in_map_iff.
    rewrite dot_last in at_row.
    rewrite (dot_multiple m h _ factor
               (mix (real pivot m) (real row) (- real row m) (real pivot))).
    - rewrite dot_mix_r. apply Rmult_eq_0_compat_l. nra.
    - intros i Hi. unfold eliminate. rewrite real_tabulate, whole_value by assumption.
      autorewrite with real. unfold mix, real. ring. }
  intros i Hi. destruct (Nat.eq_dec i m) as [->|]; [|apply others; lia].
  rewrite dot_comm, dot_zero in at_pivot by assumption.
  unfold real in at_pivot. nra.
Qed.

Definition orthogonal (n : nat) (h : list Q) (rows : list (list Q)) : bool :=
  forallb (fun row => is_zero (inner n h row)) rows.

Lemma orthogonal_iff n h rows :
  orthogonal n h rows = true <-> forall row, In row rows -> dot n (real h) (real row) = 0.
Proof.
  unfold orthogonal. rewrite forallb_forall. setoid_rewrite is_zero_iff.
  now setoid_rewrite inner_value.
Qed.

(** The rows lie in a hyperplane whose normal passes a test. The normal is checked here, so that
    nothing has to be proved about the vector that [null_vector] gives. *)
Definition in_hyperplane (n : nat) (test : list Q -> bool) (rows : list (list Q)) : bool :=
  match null_vector n 1 rows with Some h => test h && orthogonal n h rows | None => false end.

Lemma in_hyperplane_sound n test rows : in_hyperplane n test rows = true ->
  exists h, test h = true /\ forall row, In row rows -> dot n (real h) (real row) = 0.
Proof.
  unfold in_hyperplane. destruct (null_vector n 1 rows) as [h|]; [|easy].
  rewrite andb_true_iff, orthogonal_iff. eauto.
Qed.

Definition flat (n : nat) : list (list Q) -> bool := in_hyperplane n (fun h => negb (vanishes n h)).

Lemma flat_sound n rows : flat n rows = true ->
  exists h, ~ zero n h /\ forall row, In row rows -> dot n h (real row) = 0.
Proof. intros (h & nonzero & ?)%in_hyperplane_sound. autorewrite with real in nonzero. eauto. Qed.
