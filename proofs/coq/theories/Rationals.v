(** * Rational numbers and vectors, and the real ones that they stand for

    Fractions are not reduced, since a gcd costs far more than a product. *)

From Exactpblp Require Export Vectors Outcome Lists.

Lemma Q2R_0 : Q2R 0 = 0. Proof. lra. Qed.
Lemma Q2R_1 : Q2R 1 = 1. Proof. lra. Qed.
Lemma Q2R_Z z : Q2R (inject_Z z) = IZR z. Proof. unfold Q2R. simpl. field. Qed.

Definition less (a b : Q) : bool := negb (Qle_bool b a).
Definition is_zero (a : Q) : bool := (Qnum a =? 0)%Z.

Lemma at_most_iff (a b : Q) : Qle_bool a b = true <-> a <= b.
Proof. rewrite Qle_bool_iff. split; [apply Qle_Rle|apply Rle_Qle]. Qed.

Lemma equal_iff (a b : Q) : Qeq_bool a b = true <-> Q2R a = b.
Proof. rewrite Qeq_bool_iff. split; [apply Qeq_eqR|apply eqR_Qeq]. Qed.

Lemma less_iff (a b : Q) : less a b = true <-> a < b.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, at_most_iff. lra. Qed.

Lemma is_zero_iff (a : Q) : is_zero a = true <-> Q2R a = 0.
Proof.
  rewrite <- Q2R_0, <- equal_iff, Qeq_bool_iff. unfold is_zero, Qeq.
  rewrite Z.eqb_eq. simpl. lia.
Qed.

Lemma negb_iff b : negb b = true <-> b <> true.
Proof. now destruct b. Qed.

(** [autorewrite with real] turns a test on rationals into a statement on reals. *)
#[export] Hint Rewrite Q2R_0 Q2R_1 Q2R_Z Q2R_plus Q2R_minus Q2R_mult Q2R_opp : real.
#[export] Hint Rewrite at_most_iff equal_iff less_iff is_zero_iff : real.
#[export] Hint Rewrite andb_true_iff orb_true_iff negb_iff : real.

(** ** Common denominators *)

(** The first case spares a gcd. *)
Definition lcm (a b : positive) : positive :=
  if (Zpos a mod Zpos b =? 0)%Z then a else Z.to_pos (Z.lcm (Zpos a) (Zpos b)).

Lemma lcm_multiple a b : (Zpos a | Zpos (lcm a b))%Z /\ (Zpos b | Zpos (lcm a b))%Z.
Proof.
  unfold lcm. destruct (Z.eqb_spec (Zpos a mod Zpos b) 0).
  - split; [reflexivity|now apply Z.mod_divide].
  - pose proof (Z.lcm_nonneg (Zpos a) (Zpos b)).
    pose proof (Z.lcm_eq_0 (Zpos a) (Zpos b)).
    rewrite Z2Pos.id by lia. split; [apply Z.divide_lcm_l|apply Z.divide_lcm_r].
Qed.

Definition common_denominator (values : list Q) : positive :=
  fold_right (fun a d => lcm d (Qden a)) 1%positive values.

Lemma common_denominator_multiple values a :
  In a values -> (Zpos (Qden a) | Zpos (common_denominator values))%Z.
Proof.
  induction values as [|b values IH]; [easy|]. simpl.
  intros [->|listed]; [apply lcm_multiple|].
  eapply Z.divide_trans; [now apply IH|apply lcm_multiple].
Qed.

(** The numerator of [a] over a multiple [d] of its denominator. *)
Definition numerator (d : positive) (a : Q) : Z := Zpos d / Zpos (Qden a) * Qnum a.

Lemma IZR_positive d : 0 < IZR (Zpos d).
Proof. now apply IZR_lt. Qed.

Lemma fraction_value p d : Q2R (p # d) = IZR p / IZR (Zpos d).
Proof. reflexivity. Qed.

Lemma numerator_value d a : (Zpos (Qden a) | Zpos d)%Z -> IZR (numerator d a) = IZR (Zpos d) * a.
Proof.
  unfold numerator, Q2R. intros [factor ->]. rewrite Z.div_mul, !mult_IZR by easy.
  field. now apply not_0_IZR.
Qed.

(** Addition over the least common denominator, for long sums. *)
Definition add (a b : Q) : Q :=
  if is_zero b then a else let d := lcm (Qden a) (Qden b) in (numerator d a + numerator d b) # d.

Lemma add_value a b : Q2R (add a b) = a + b.
Proof.
  unfold add. destruct (is_zero b) eqn:E; [apply is_zero_iff in E; lra|].
  rewrite fraction_value, plus_IZR, !numerator_value by apply lcm_multiple.
  field. now apply not_0_IZR.
Qed.
#[export] Hint Rewrite add_value : real.

(** ** Vectors *)

Definition entry (v : list Q) (i : nat) : Q := nth i v 0%Q.
Definition real (v : list Q) : vector := fun i => entry v i.
Definition tabulate (n : nat) (f : nat -> Q) : list Q := map f (seq 0 n).
Definition all_below (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

Fixpoint inner (n : nat) (u v : list Q) : Q :=
  match n with O => 0%Q | S m => (inner m u v + entry u m * entry v m)%Q end.

Lemma real_tabulate n f i : (i < n)%nat -> real (tabulate n f) i = f i.
Proof.
  intros Hi. unfold real, entry, tabulate.
  now rewrite (nth_indep _ _ (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
Qed.

Lemma all_below_iff n test : all_below n test = true <-> forall i, (i < n)%nat -> test i = true.
Proof.
  unfold all_below. rewrite forallb_forall. setoid_rewrite in_seq.
  split; intros passed i Hi; apply passed; lia.
Qed.

Lemma inner_value n u v : Q2R (inner n u v) = dot n (real u) (real v).
Proof. induction n as [|n IH]; simpl; autorewrite with real; [|rewrite IH]; reflexivity. Qed.
#[export] Hint Rewrite inner_value : real.

Definition vanishes (n : nat) (v : list Q) : bool := all_below n (fun i => is_zero (entry v i)).

Lemma vanishes_iff n v : vanishes n v = true <-> zero n (real v).
Proof. unfold vanishes. rewrite all_below_iff. now setoid_rewrite is_zero_iff. Qed.
#[export] Hint Rewrite vanishes_iff : real.

(** A positive multiple with integer entries, which are quicker to compute with. *)
Definition integral (v : list Q) : list Q :=
  let d := common_denominator v in map (fun a => inject_Z (numerator d a)) v.

Lemma integral_multiple v : exists c, 0 < c /\ forall i, real (integral v) i = c * real v i.
Proof.
  unfold integral.
  generalize (common_denominator v), (common_denominator_multiple v).
  intros d multiple. exists (IZR (Zpos d)).
  split; [apply IZR_positive|]. unfold real, entry.
  induction v as [|a v IH]; intros [|i]; simpl in *; try lra; [|auto].
  rewrite Q2R_Z. auto using numerator_value.
Qed.

Lemma integral_side n u v : 0 <= dot n u (real v) -> 0 <= dot n u (real (integral v)).
Proof.
  destruct (integral_multiple v) as (c & Hc & entries).
  rewrite (dot_multiple n u (real (integral v)) c (real v)) by auto. nra.
Qed.

Definition equal_lists : list Q -> list Q -> bool := all_match Qeq_bool.

Lemma equal_lists_iff u v : equal_lists u v = true <-> map Q2R u = map Q2R v.
Proof. apply all_match_iff, equal_iff. Qed.

Lemma tabulate_denotes n (f : nat -> Q) y : (forall i, (i < n)%nat -> Q2R (f i) = y i) ->
  denotes n (tabulate n f) y.
Proof.
  intros entries. unfold denotes, tabulate. rewrite map_map.
  apply map_ext_in. intros i Hi%in_seq. apply entries. lia.
Qed.

Lemma equal_denotes n u v y : equal_lists u v = true -> denotes n v y -> denotes n u y.
Proof. unfold denotes. now intros ->%equal_lists_iff. Qed.

Lemma denotes_entries n v y : denotes n v y -> same n (real v) y.
Proof.
  intros equal i Hi. unfold real, entry. rewrite <- (map_nth Q2R), equal.
  now rewrite (nth_indep _ _ (y O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
Qed.

Lemma denotes_equal n u v y z :
  denotes n u y -> denotes n v z -> (map Q2R u = map Q2R v <-> same n y z).
Proof. intros Hu Hv. rewrite <- (denotes_same _ _ _ _ Hu), Hv. reflexivity. Qed.

(** ** The order of the lists in a result *)

Fixpoint precedes (u v : list Q) : bool :=
  match u, v with
  | a :: u, b :: v => if Qeq_bool a b then precedes u v else less a b
  | _, _ => false
  end.

Fixpoint lexicographic (u v : list R) : Prop :=
  match u, v with
  | a :: u, b :: v => a < b \/ a = b /\ lexicographic u v
  | _, _ => False
  end.

Definition ascending_by {A} (key : A -> list Q) : list A -> bool :=
  ascending (fun a b => precedes (key a) (key b)).

Lemma ascending_by_distinct {A} (key : A -> list Q) items :
  ascending_by key items = true -> NoDup (map (fun a => map Q2R (key a)) items).
Proof.
  apply (ascending_distinct _ _ lexicographic).
  - intros a b. generalize (key a) (key b).
    induction l as [|x u IH]; intros [|y v]; simpl; try easy.
    destruct (Qeq_bool x y) eqn:E; autorewrite with real in *; auto.
  - induction x as [|a u IH]; intros [|b v] [|c w]; simpl; try easy.
    intros [|[]] [|[]]; try (left; lra). right. split; [lra|eauto].
  - induction x as [|a u IH]; simpl; [easy|]. intros [|[]]; [lra|auto].
Qed.

(** ** Intervals *)

Definition holds (I : interval) (t : Q) : bool :=
  match lower I with Some a => Qle_bool a t | None => true end &&
  match upper I with Some b => Qle_bool t b | None => true end.

Definition holds_inside (I : interval) (t : Q) : bool :=
  match lower I with Some a => less a t | None => true end &&
  match upper I with Some b => less t b | None => true end.

Lemma holds_iff I t : holds I t = true <-> within I t.
Proof. unfold holds, within. destruct (lower I), (upper I); autorewrite with real; tauto. Qed.

Lemma holds_inside_iff I t : holds_inside I t = true <-> inside I t.
Proof.
  unfold holds_inside, inside.
  destruct (lower I), (upper I); autorewrite with real; tauto.
Qed.
#[export] Hint Rewrite holds_iff holds_inside_iff : real.

Definition crossed (I : interval) : bool :=
  match lower I, upper I with Some a, Some b => less b a | _, _ => false end.

Lemma crossed_is_empty I t : crossed I = true -> ~ within I t.
Proof. unfold crossed, within. destruct (lower I), (upper I); try easy. rewrite less_iff. lra. Qed.
