(** * Weak duality: multipliers on the constraints bound a weighted sum from below

    With the reduced costs z = w·f − yᵀA, the sum w·f is yᵀA + z and a constant. The bounds of
    the constraints limit yᵀA from below, and those of the variables limit z. *)

From Exactpblp Require Import Rationals Sparse Program.

(** Multipliers, by the index of their constraint. *)
Definition duals := list (N * Q).

(** The least of c·t for t in an interval, if there is one. *)
Definition least_term (I : interval) (c : Q) : option Q :=
  if is_zero c then Some 0%Q else option_map (Qmult c) (if less 0 c then lower I else upper I).

Fixpoint least_sum {A} (bounds_of : A -> interval) (l : list (A * Q)) : option Q :=
  match l with
  | [] => Some 0%Q
  | (a, c) :: rest =>
      match least_term (bounds_of a) c, least_sum bounds_of rest with
      | Some term, Some others => Some (add others term)
      | _, _ => None
      end
  end.

Lemma least_term_sound I c b t : least_term I c = Some b -> within I t -> b <= c * t.
Proof.
  unfold least_term, within. destruct (is_zero c) eqn:E.
  - apply is_zero_iff in E. intros [= <-] _. rewrite E. lra.
  - pose proof (less_iff 0 c) as sign. rewrite Q2R_0 in sign. destruct (less 0 c).
    + destruct (lower I); [|easy]. intros [= <-] [? _]. rewrite Q2R_mult.
      assert (0 < c) by tauto. nra.
    + destruct (upper I); [|easy]. intros [= <-] [_ ?]. rewrite Q2R_mult.
      assert (~ 0 < c) by now rewrite <- sign. nra.
Qed.

Lemma least_sum_sound {A} bounds_of (l : list (A * Q)) f b :
  least_sum bounds_of l = Some b -> (forall a c, In (a, c) l -> within (bounds_of a) (f a)) ->
  b <= sum_of Q2R l f.
Proof.
  revert b. induction l as [|[a c] l IH]; simpl; intros b; [intros [= <-]; lra|].
  destruct (least_term _ _) as [term|] eqn:E, (least_sum _ _) as [others|]; try easy.
  intros [= <-] bounded. rewrite add_value, Rplus_comm.
  apply Rplus_le_compat; [eapply least_term_sound|]; eauto.
Qed.

Section DualBounds.
Variables (P : problem) (q : nat) (f : nat -> affine).
Notation compiled := (compile P q f).

Definition bounds_in (p : program) (v : variable) : interval :=
  match lookup v (variable_bounds p) with Some J => J | None => Build_interval None None end.

Definition dual_bound (p : program) (w : list Q) (y : duals) : option Q :=
  let multiples := flat_map (fun '(i, c) =>
    match get (constraint_rows p) i with Some row => [(row, c)] | None => [] end) y in
  let reduced := combination (map (fun '(i, a, _) => (a, entry w i)) (goals p)
                              ++ map (fun '(row, c) => (fst row, - c)%Q) multiples) in
  let constant := fold_left (fun sum '(i, _, c) => add sum (entry w i * c)) (goals p) 0%Q in
  match least_sum snd multiples, least_sum (bounds_in p) reduced with
  | Some by_rows, Some by_variables => Some (add (add by_rows by_variables) constant)
  | _, _ => None
  end.

Lemma goals_sum w x :
  dot q (real w) (values_at f x)
  = sum_of Q2R (map (fun '(i, a, _) => (a, entry w i)) (goals compiled)) (fun a => fraction_sum a x)
    + fold_left (fun sum '(i, _, c) => add sum (entry w i * c)) (goals compiled) 0%Q.
Proof.
  cbn [goals compile]. induction q as [|n IH]; [cbn; lra|].
  rewrite seq_S, !map_app, sum_app, fold_left_app, dot_last, IH.
  cbn [map sum_of fold_left plus].
  rewrite cleared_linear, add_value, Q2R_mult. unfold values_at, value, real. ring.
Qed.

Theorem weak_duality w y t x :
  dual_bound compiled w y = Some t -> feasible P x -> t <= dot q (real w) (values_at f x).
Proof.
  unfold dual_bound. set (multiples := flat_map _ y).
  destruct (least_sum snd _) as [by_rows|] eqn:rows_bound; [|easy].
  destruct (least_sum (bounds_in _) _) as [by_variables|] eqn:variables_bound; [|easy].
  intros [= <-] [variables others].
  apply (least_sum_sound _ _ (fun row => fraction_sum (fst row) x)) in rows_bound.
  apply (least_sum_sound _ _ x) in variables_bound.
  - rewrite <- linear_sum, combination_value, sum_app in variables_bound.
    rewrite (sum_map Q2R _ _ multiples (fun row => fraction_sum (fst row) x) _ (-1))
      in variables_bound by (intros; cbn [fst snd]; rewrite Q2R_opp; ring).
    rewrite goals_sum, !add_value. cbn [goals compile] in *. lra.
  - intros v _ _. unfold bounds_in. destruct (lookup v _) eqn:found; [|easy].
    now apply variables, lookup_listed.
  - intros row c ([i c'] & _ & listed)%in_flat_map.
    destruct (get _ i) eqn:found; [|easy]. destruct listed as [[= -> _]|[]].
    apply get_listed, in_map_iff in found as ([a I] & <- & listed).
    cbn [fst snd]. rewrite cleared_linear. auto.
Qed.

(** Two bounds cross, or the multipliers prove that 0 > 0. *)
Definition refutes (p : program) (y : duals) : bool :=
  existsb (fun row => crossed (snd row)) (rows P)
  || match dual_bound p [] y with Some t => less 0 t | None => false end.

Lemma refutes_sound y x : refutes compiled y = true -> ~ feasible P x.
Proof.
  intros [([a I] & listed & empty)%existsb_exists|positive]%orb_true_iff Hx.
  - apply (crossed_is_empty I (linear a x) empty).
    rewrite feasible_rows in Hx. auto.
  - destruct (dual_bound _ _ _) as [t|] eqn:bound; [|easy].
    apply (weak_duality _ _ _ x) in bound; [|assumption].
    apply less_iff in positive.
    rewrite dot_comm, dot_zero in bound; [lra|]. intros [|i] _; apply Q2R_0.
Qed.

End DualBounds.
