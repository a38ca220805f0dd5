(** * Lists: finding items by their index, and comparing them *)

From Coq Require Export NArith.
From Coq Require Import Bool List Lia FMapPositive Sorted.
Import ListNotations.

Definition is_empty {A} (items : list A) : bool := match items with [] => true | _ => false end.

Lemma is_empty_iff {A} (items : list A) : is_empty items = true <-> items = [].
Proof. now destruct items. Qed.

Lemma not_empty_iff {A} (items : list A) : negb (is_empty items) = true <-> items <> [].
Proof. now destruct items. Qed.

(** ** Indices *)

(** Extraction maps [N.compare] to Zarith, but would leave [N.eqb] to go bit by bit. *)
Definition same_index (i j : N) : bool := match (i ?= j)%N with Eq => true | _ => false end.
Definition index_before (i j : N) : bool := (i <? j)%N.

Lemma same_index_iff i j : same_index i j = true <-> i = j.
Proof. unfold same_index. destruct (N.compare_spec i j); split; (easy || lia). Qed.

Fixpoint numbered_from {A} (i : N) (items : list A) : list (N * A) :=
  match items with [] => [] | a :: rest => (i, a) :: numbered_from (N.succ i) rest end.
Definition numbered {A} := @numbered_from A 0.

Lemma numbered_iff {A} (items : list A) i a :
  In (i, a) (numbered items) <-> nth_error items (N.to_nat i) = Some a.
Proof.
  enough (shifted : forall start, In (i, a) (numbered_from start items) <->
            (start <= i)%N /\ nth_error items (N.to_nat (i - start)) = Some a).
  { unfold numbered. rewrite shifted, N.sub_0_r. intuition lia. }
  induction items as [|b items IH]; intros start; simpl.
  - now destruct (N.to_nat _).
  - rewrite IH, pair_equal_spec. destruct (N.lt_ge_cases start i).
    + replace (N.to_nat (i - start)) with (S (N.to_nat (i - N.succ start))) by lia.
      simpl. intuition lia.
    + replace (N.to_nat (i - start)) with O by lia. simpl.
      split; [intros [[-> ->]|[]]|intros [? [= ->]]; left]; split; (easy || lia).
Qed.

Lemma numbered_item {A} (items : list A) a : In a items <-> exists i, In (i, a) (numbered items).
Proof.
  setoid_rewrite numbered_iff.
  split; [|intros [i found]; eapply nth_error_In, found].
  intros [i found]%In_nth_error. exists (N.of_nat i). now rewrite Nat2N.id.
Qed.

(** A table finds an item of a list by its index, in logarithmic time. *)
Notation table_of := PositiveMap.t.

Definition table {A} (items : list A) : table_of A :=
  fold_right (fun '(i, a) => PositiveMap.add (N.succ_pos i) a) (PositiveMap.empty A)
    (numbered items).

Definition get {A} (t : table_of A) (i : N) : option A := PositiveMap.find (N.succ_pos i) t.

(** The items with these indices. An index that is out of range gives none. *)
Definition select {A} (t : table_of A) (indices : list N) : list (N * A) :=
  flat_map (fun i => match get t i with Some a => [(i, a)] | None => [] end) indices.

Lemma get_numbered {A} (items : list A) i a :
  get (table items) i = Some a -> In (i, a) (numbered items).
Proof.
  unfold get, table. induction (numbered items) as [|[j b] pairs IH]; simpl.
  - now rewrite PositiveMap.gempty.
  - rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (PositiveMap.E.eq_dec _ _) as [equal|]; auto.
    intros [= ->]. left. f_equal.
    now rewrite <- (N.pos_pred_succ i), equal, N.pos_pred_succ.
Qed.

Lemma get_listed {A} (items : list A) i a : get (table items) i = Some a -> In a items.
Proof. intros found%get_numbered. apply numbered_item. eauto. Qed.

Lemma select_iff {A} (t : table_of A) indices i a :
  In (i, a) (select t indices) <-> In i indices /\ get t i = Some a.
Proof.
  unfold select. rewrite in_flat_map. split.
  - intros (j & listed & found). destruct (get t j) eqn:E; [|easy].
    now destruct found as [[= <- <-]|].
  - intros [listed found]. exists i. rewrite found. simpl. auto.
Qed.

Definition pick {A} (t : table_of A) (indices : list N) : list A := map snd (select t indices).

Lemma pick_listed {A} (items : list A) indices a : In a (pick (table items) indices) -> In a items.
Proof. intros ([i b] & <- & [_ found]%select_iff)%in_map_iff. eapply get_listed, found. Qed.

(** The item exists, and passes the test. *)
Definition test_item {A} (item : option A) (test : A -> bool) : bool :=
  match item with Some a => test a | None => false end.

Lemma test_item_sound {A} (items : list A) i test :
  test_item (get (table items) i) test = true -> exists a, In a items /\ test a = true.
Proof. destruct (get _ i) eqn:found; [|easy]. eauto using get_listed. Qed.

(** ** Comparing lists *)

Fixpoint all_match {A} (equal : A -> A -> bool) (first second : list A) : bool :=
  match first, second with
  | [], [] => true
  | a :: first, b :: second => equal a b && all_match equal first second
  | _, _ => false
  end.

Lemma all_match_iff {A B} (equal : A -> A -> bool) (meaning : A -> B) :
  (forall a b, equal a b = true <-> meaning a = meaning b) ->
  forall first second, all_match equal first second = true <->
    map meaning first = map meaning second.
Proof.
  intros spec.
  induction first as [|a first IH]; intros [|b second]; simpl; try easy.
  rewrite andb_true_iff, spec, IH. split; [now intros [-> ->]|now intros [=]].
Qed.

Fixpoint ascending {A} (before : A -> A -> bool) (items : list A) : bool :=
  match items with
  | a :: (b :: _) as rest => before a b && ascending before rest
  | _ => true
  end.

(** Items that ascend strictly are distinct. *)
Lemma ascending_distinct {A B} (before : A -> A -> bool) (key : A -> B) (less : B -> B -> Prop) :
  (forall a b, before a b = true -> less (key a) (key b)) ->
  (forall x y z, less x y -> less y z -> less x z) -> (forall x, ~ less x x) ->
  forall items, ascending before items = true -> NoDup (map key items).
Proof.
  intros spec transitive strict items ascends.
  assert (sorted : Sorted less (map key items)).
  { induction items as [|a [|b rest] IH]; [constructor|repeat constructor|].
    apply andb_true_iff in ascends as [first others].
    constructor; [auto|constructor; auto]. }
  apply Sorted_StronglySorted in sorted; [|exact transitive].
  induction sorted as [|x rest _ IH least]; constructor; [|assumption].
  rewrite Forall_forall in least. intros again. now apply (strict x), least.
Qed.

Lemma distinct_keys {A B} (key : A -> B) items a b :
  NoDup (map key items) -> In a items -> In b items -> key a = key b -> a = b.
Proof.
  induction items as [|c items IH]; [easy|]. simpl.
  intros [new distinct]%NoDup_cons_iff.
  intros [->|Ha] [->|Hb] equal; auto; destruct new; [rewrite equal|rewrite <- equal];
    now apply in_map.
Qed.
