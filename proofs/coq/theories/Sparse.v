(** * Sparse linear forms

    Nearly all of the checker's time goes into products with the constraint matrix. So a form is
    put over one denominator, and the values of variables are kept in a trie. *)

From Exactpblp Require Import Rationals.

(** ** Sums of terms *)

Fixpoint sum_of {A C} (number : C -> R) (l : list (A * C)) (f : A -> R) : R :=
  match l with
  | [] => 0
  | (a, c) :: rest => number c * f a + sum_of number rest f
  end.

Lemma linear_sum a x : linear a x = sum_of Q2R a x.
Proof. induction a as [|[v c] a IH]; simpl; congruence. Qed.

Lemma sum_app {A C} (number : C -> R) (l m : list (A * C)) f :
  sum_of number (l ++ m) f = sum_of number l f + sum_of number m f.
Proof. induction l as [|[a c] l IH]; simpl; lra. Qed.

(** Rewrite each term, so that all are multiplied by one factor. *)
Lemma sum_map {A B C D} (old : C -> R) (new : D -> R) (change : A * C -> B * D) l f g factor :
  (forall a c, In (a, c) l ->
     new (snd (change (a, c))) * g (fst (change (a, c))) = factor * (old c * f a)) ->
  sum_of new (map change l) g = factor * sum_of old l f.
Proof.
  induction l as [|[a c] l IH]; simpl; intros each_term; [ring|].
  rewrite (surjective_pairing (change _)), IH, each_term by auto. ring.
Qed.

Record fraction (A : Type) := { numerators : list (A * Z); denominator : positive }.
Arguments numerators {A}.
Arguments denominator {A}.

Definition fraction_sum {A} (l : fraction A) (f : A -> R) : R :=
  sum_of IZR (numerators l) f / IZR (Zpos (denominator l)).

Definition cleared {A} (l : list (A * Q)) : fraction A :=
  let d := common_denominator (map snd l) in
  {| numerators := map (fun term => (fst term, numerator d (snd term))) l; denominator := d |}.

Lemma cleared_sum {A} (l : list (A * Q)) f : fraction_sum (cleared l) f = sum_of Q2R l f.
Proof.
  unfold fraction_sum. simpl.
  rewrite (sum_map Q2R _ _ _ f _ (IZR (Zpos (common_denominator (map snd l))))).
  - field. now apply not_0_IZR.
  - intros a c listed%(in_map snd). simpl.
    rewrite numerator_value by now apply common_denominator_multiple. ring.
Qed.

Notation form := (fraction variable).

Lemma cleared_linear a x : fraction_sum (cleared a) x = linear a x.
Proof. now rewrite cleared_sum, linear_sum. Qed.

(** ** Tries *)

Inductive trie (A : Type) := Empty | Node (here : option A) (left right : trie A).
Arguments Empty {A}.
Arguments Node {A}.

Fixpoint lookup {A} (v : variable) (t : trie A) : option A :=
  match t with
  | Empty => None
  | Node here l r =>
      match v with [] => here | false :: v => lookup v l | true :: v => lookup v r end
  end.

Fixpoint update {A} (v : variable) (change : option A -> A) (t : trie A) : trie A :=
  match t, v with
  | Empty, [] => Node (Some (change None)) Empty Empty
  | Empty, false :: v => Node None (update v change Empty) Empty
  | Empty, true :: v => Node None Empty (update v change Empty)
  | Node here l r, [] => Node (Some (change here)) l r
  | Node here l r, false :: v => Node here (update v change l) r
  | Node here l r, true :: v => Node here l (update v change r)
  end.

Definition trie_of {A} (l : list (variable * A)) : trie A :=
  fold_right (fun term => update (fst term) (fun _ => snd term)) Empty l.

Lemma lookup_update {A} v w (a : A) t :
  lookup v (update w (fun _ => a) t) = if list_eq_dec bool_dec w v then Some a else lookup v t.
Proof.
  destruct (list_eq_dec _ w v) as [->|other].
  - revert t. induction v as [|[] v IH]; intros []; simpl; auto.
  - revert w t other. induction v as [|[] v IH]; intros [|[] w] [] other; simpl;
      try congruence; try (now destruct v); rewrite IH by congruence; now destruct v.
Qed.

Lemma lookup_listed {A} v (l : list (variable * A)) a :
  lookup v (trie_of l) = Some a -> In (v, a) l.
Proof.
  induction l as [|[w b] l IH]; simpl; [now destruct v|].
  rewrite lookup_update.
  destruct (list_eq_dec _ w v) as [->|]; [intros [= ->]|]; auto.
Qed.

(** ** The value of a form at a point *)

Record loaded := { values : trie Z; scale : positive }.

Definition load (x : terms) : loaded :=
  let l := cleared x in {| values := trie_of (numerators l); scale := denominator l |}.

Fixpoint accumulate (sum : Z) (a : list (variable * Z)) (x : trie Z) : Z :=
  match a with
  | [] => sum
  | (v, c) :: a => accumulate (match lookup v x with Some p => sum + c * p | None => sum end)%Z a x
  end.

Definition level (a : form) (x : loaded) : Q :=
  accumulate 0 (numerators a) (values x) # (denominator a * scale x).

Lemma load_value x v :
  match lookup v (values (load x)) with Some p => IZR p | None => 0 end
  = IZR (Zpos (scale (load x))) * point_of x v.
Proof.
  simpl.
  generalize (common_denominator (map snd x)), (common_denominator_multiple (map snd x)).
  induction x as [|[w c] x IH]; simpl; intros d multiple; [destruct v; simpl; ring|].
  rewrite lookup_update. destruct (list_eq_dec _ w v); auto using numerator_value.
Qed.

Lemma level_value a x : Q2R (level (cleared a) (load x)) = linear a (point_of x).
Proof.
  assert (accumulated : forall l sum, IZR (accumulate sum l (values (load x)))
            = IZR sum + IZR (Zpos (scale (load x))) * sum_of IZR l (point_of x)).
  { induction l as [|[v c] l IH]; intros sum; cbn [accumulate sum_of]; [ring|].
    rewrite IH. pose proof (load_value x v) as found.
    set (d := IZR (Zpos _)) in *. apply (Rmult_eq_compat_l (IZR c)) in found.
    destruct (lookup v _); rewrite ?plus_IZR, ?mult_IZR; lra. }
  rewrite <- cleared_linear. unfold level, fraction_sum.
  rewrite fraction_value, accumulated, Pos2Z.inj_mul, mult_IZR.
  field. split; now apply not_0_IZR.
Qed.

(** ** Linear combinations of forms *)

Fixpoint contents (t : trie Z) : list (variable * Z) :=
  let under bit := map (fun term : variable * Z => (bit :: fst term, snd term)) in
  match t with
  | Empty => []
  | Node here l r =>
      match here with Some c => [([], c)] | None => [] end
      ++ under false (contents l) ++ under true (contents r)
  end.

Definition increase (v : variable) (c : Z) : trie Z -> trie Z :=
  update v (fun old => match old with Some b => b + c | None => c end)%Z.

Definition add_multiple (t : trie Z) (multiple : form * Z) : trie Z :=
  fold_left (fun t term => increase (fst term) (snd multiple * snd term) t)
    (numerators (fst multiple)) t.

(** The result names each variable once, so that its bounds can be used. *)
Definition combination (multiples : list (form * Q)) : terms :=
  let l := cleared (map (fun '(a, c) => (a, c * (1 # denominator a))%Q) multiples) in
  map (fun term => (fst term, snd term # denominator l))
    (contents (fold_left add_multiple (numerators l) Empty)).

Lemma node_sum here l r x :
  sum_of IZR (contents (Node here l r)) x
  = match here with Some c => IZR c * x [] | None => 0 end
    + sum_of IZR (contents l) (fun v => x (false :: v))
    + sum_of IZR (contents r) (fun v => x (true :: v)).
Proof.
  simpl. rewrite !sum_app.
  rewrite (sum_map IZR _ _ (contents l) (fun v => x (false :: v)) _ 1) by (intros; simpl; ring).
  rewrite (sum_map IZR _ _ (contents r) (fun v => x (true :: v)) _ 1) by (intros; simpl; ring).
  destruct here; simpl; ring.
Qed.

Lemma increase_sum v c t x :
  sum_of IZR (contents (increase v c t)) x = sum_of IZR (contents t) x + IZR c * x v.
Proof.
  unfold increase. revert t x.
  induction v as [|[] v IH]; intros [|[] l r] x; cbn [update];
    rewrite !node_sum, ?IH, ?plus_IZR; simpl; ring.
Qed.

Lemma add_multiples_sum multiples t x :
  sum_of IZR (contents (fold_left add_multiple multiples t)) x
  = sum_of IZR (contents t) x + sum_of IZR multiples (fun a => sum_of IZR (numerators a) x).
Proof.
  revert t. induction multiples as [|[a c] multiples IH]; intros t; simpl; [ring|].
  rewrite IH, <- Rplus_assoc. f_equal. unfold add_multiple. simpl.
  revert t. induction (numerators a) as [|[v b] l IHl]; intros t; simpl; [ring|].
  rewrite IHl, increase_sum, mult_IZR. ring.
Qed.

Lemma combination_value multiples x :
  linear (combination multiples) x = sum_of Q2R multiples (fun a => fraction_sum a x).
Proof.
  unfold combination. set (scaled := map _ multiples).
  rewrite linear_sum, (sum_map IZR _ _ _ x _ (/ IZR (Zpos (denominator (cleared scaled)))))
    by (intros; cbn [fst snd]; rewrite fraction_value; lra).
  rewrite add_multiples_sum. cbn [contents sum_of]. rewrite Rplus_0_l, Rmult_comm.
  etransitivity; [apply (cleared_sum scaled)|]. rewrite <- Rmult_1_l. apply sum_map.
  intros a c _. cbn [fst snd]. rewrite Q2R_mult, fraction_value.
  unfold fraction_sum. lra.
Qed.
