(** * Real vectors: finite sums and scalar products *)

From Coq Require Export Bool List QArith Qreals Rbase Rbasic_fun Lra Lia Classical.
From Exactpblp Require Export Spec.
Export ListNotations.
Open Scope R_scope.

Fixpoint total (n : nat) (f : nat -> R) : R :=
  match n with O => 0 | S m => total m f + f m end.

Definition dot (n : nat) (u y : vector) : R := total n (fun i => u i * y i).
Definition zero (n : nat) (h : vector) : Prop := forall i, (i < n)%nat -> h i = 0.
Definition axis (j : nat) (c : R) : vector := fun i => if (i =? j)%nat then c else 0.
Definition minus (y z : vector) : vector := fun i => y i - z i.
Definition mix (s : R) (a : vector) (t : R) (b : vector) : vector := fun i => s * a i + t * b i.

Lemma total_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> total n f = total n g.
Proof.
  induction n as [|n IH]; intros equal; simpl; [reflexivity|].
  rewrite IH, equal; auto.
Qed.

Lemma total_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= total n f.
Proof.
  induction n as [|n IH]; intros terms; simpl; [lra|].
  apply Rplus_le_le_0_compat; auto.
Qed.

Lemma dot_last n u y : dot (S n) u y = dot n u y + u n * y n.
Proof. reflexivity. Qed.

Lemma dot_comm n u y : dot n u y = dot n y u.
Proof. apply total_ext. intros. ring. Qed.

Lemma dot_same_r n u y z : same n y z -> dot n u y = dot n u z.
Proof. intros equal. apply total_ext. intros i Hi. now rewrite equal. Qed.

Lemma dot_same_l n u v y : same n u v -> dot n u y = dot n v y.
Proof. intros equal. apply total_ext. intros i Hi. now rewrite equal. Qed.

Lemma dot_mix_r n u s a t b : dot n u (mix s a t b) = s * dot n u a + t * dot n u b.
Proof.
  induction n as [|n IH]; [cbn; ring|].
  rewrite !dot_last, IH. unfold mix. ring.
Qed.

Lemma dot_mix_l n y s a t b : dot n (mix s a t b) y = s * dot n a y + t * dot n b y.
Proof. now rewrite dot_comm, dot_mix_r, !(dot_comm n y). Qed.

(** Linearity, for a vector that is known only by its entries. *)
Lemma dot_combination n u c s a t b :
  (forall i, (i < n)%nat -> c i = s * a i + t * b i) ->
  dot n u c = s * dot n u a + t * dot n u b.
Proof. intros entries. rewrite <- dot_mix_r. now apply dot_same_r. Qed.

Lemma dot_multiple n u c s a :
  (forall i, (i < n)%nat -> c i = s * a i) -> dot n u c = s * dot n u a.
Proof.
  intros entries. rewrite (dot_combination n u c s a 0 a); [ring|].
  intros i Hi. rewrite entries by assumption. ring.
Qed.

Lemma dot_minus n u y z : dot n u (minus y z) = dot n u y - dot n u z.
Proof. rewrite (dot_combination n u _ 1 y (-1) z); [ring|]. intros. unfold minus. ring. Qed.

Lemma dot_zero n u h : zero n h -> dot n u h = 0.
Proof.
  intros vanishes. rewrite (dot_multiple n u h 0 h); [ring|].
  intros i Hi. rewrite vanishes by assumption. ring.
Qed.

Lemma dot_axis n u j c : (j < n)%nat -> dot n u (axis j c) = u j * c.
Proof.
  induction n as [|n IH]; intros Hj; [lia|].
  rewrite dot_last. unfold axis at 2. destruct (Nat.eqb_spec n j) as [->|other].
  - rewrite dot_zero; [ring|].
    intros i Hi. unfold axis. destruct (Nat.eqb_spec i j); [lia|reflexivity].
  - rewrite IH by lia. ring.
Qed.

Lemma same_refl n y : same n y y.
Proof. now intros i _. Qed.

Lemma same_sym n y z : same n y z -> same n z y.
Proof. intros equal i Hi. now rewrite equal. Qed.

Lemma same_trans n y z w : same n y z -> same n z w -> same n y w.
Proof. intros first second i Hi. now rewrite first, second. Qed.

Lemma denotes_same n l y z : denotes n l y -> (denotes n l z <-> same n y z).
Proof.
  unfold denotes, same. intros ->. rewrite map_ext_in_iff.
  split; intros equal i Hi; apply equal; [apply in_seq|apply in_seq in Hi]; lia.
Qed.

(** A large enough multiple of g makes up for f, if f is 0 wherever g is. *)
Lemma large_multiple {A} (f g : A -> R) (items : list A) :
  (forall a, In a items -> 0 <= g a /\ (g a = 0 -> f a = 0)) ->
  exists m, forall a, In a items -> 0 <= f a + m * g a.
Proof.
  induction items as [|a items IH]; simpl; intros signs; [now exists 0|].
  destruct IH as [m enough]; [auto|]. exists (Rmax m (- f a / g a)).
  pose proof (Rmax_l m (- f a / g a)). pose proof (Rmax_r m (- f a / g a)).
  intros b listed. destruct (signs b listed) as [positive tight].
  destruct listed as [<-|listed].
  - destruct (Req_dec (g a) 0) as [E|]; [rewrite tight, E; lra|].
    assert (- f a / g a * g a = - f a) by now field. nra.
  - specialize (enough b listed). nra.
Qed.

(** A list that is not empty has an item with the least score. *)
Lemma least_item {A} (score : A -> R) (items : list A) :
  items <> [] -> exists a, In a items /\ forall b, In b items -> score a <= score b.
Proof.
  induction items as [|a rest IH]; [easy|intros _].
  destruct rest as [|next rest].
  - exists a. split; [now left|]. intros b [<-|[]]. lra.
  - destruct IH as (m & listed & least); [easy|].
    destruct (Rle_dec (score a) (score m)).
    + exists a. split; [now left|]. intros b [<-|Hb]; [|apply least in Hb]; lra.
    + exists m. split; [now right|]. intros b [<-|Hb]; [lra|auto].
Qed.
