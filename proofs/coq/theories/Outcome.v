(** * Checks that say what failed *)

From Coq Require Export NArith.
From Coq Require Import List.
From Coq Require String.
Export String.StringSyntax.
Bind Scope string_scope with String.string.
Import ListNotations.

(** A failure has a message, and perhaps the index of the item that it is about. *)
Inductive outcome (A : Type) :=
  | Proven (a : A)
  | Failed (message : String.string) (index : option N).
Arguments Proven {A}.
Arguments Failed {A}.

Definition bind {A B} (first : outcome A) (rest : A -> outcome B) : outcome B :=
  match first with
  | Proven a => rest a
  | Failed message index => Failed message index
  end.

Notation "x <- first ;; rest" := (bind first (fun x => rest))
  (at level 61, first at next level, right associativity).
Notation "first ;; rest" := (bind first (fun _ : unit => rest)) (at level 61, right associativity).

Definition require (message : String.string) (condition : bool) : outcome unit :=
  if condition then Proven tt else Failed message None.

Fixpoint each_from {A B} (i : N) (message : String.string) (check : A -> option B) (items : list A)
    : outcome (list B) :=
  match items with
  | [] => Proven []
  | a :: items =>
      match check a with
      | Some b => rest <- each_from (N.succ i) message check items ;; Proven (b :: rest)
      | None => Failed message (Some i)
      end
  end.

(** [each] collects what a check gives for each item, and [every] only tests the items. *)
Definition each {A B} (message : String.string) := @each_from A B 0 message.

Definition provided {A} (condition : bool) (a : A) : option A := if condition then Some a else None.

Definition every {A} (message : String.string) (test : A -> bool) (items : list A) : outcome unit :=
  _ <- each message (fun a => provided (test a) tt) items ;; Proven tt.

Lemma bind_proven {A B} (first : outcome A) (rest : A -> outcome B) b :
  bind first rest = Proven b -> exists a, first = Proven a /\ rest a = Proven b.
Proof. destruct first; simpl; eauto; discriminate. Qed.

(** [step H as a Ha] splits the first step off a check that has succeeded. *)
Tactic Notation "step" hyp(H) "as" simple_intropattern(a) simple_intropattern(Ha) :=
  apply bind_proven in H as (a & Ha & H).

Lemma require_proven message condition u : require message condition = Proven u -> condition = true.
Proof. now destruct condition. Qed.

Lemma provided_some {A} condition (a b : A) :
  provided condition a = Some b -> condition = true /\ a = b.
Proof. destruct condition; now intros [=]. Qed.

Lemma each_proven {A B} message (check : A -> option B) items results :
  each message check items = Proven results -> map check items = map Some results.
Proof.
  unfold each. generalize 0%N. revert results.
  induction items as [|a items IH]; simpl; intros results i H; [now injection H as <-|].
  destruct (check a); [|discriminate]. step H as rest Hrest. injection H as <-.
  simpl. f_equal. eauto.
Qed.

Lemma each_result {A B} message (check : A -> option B) items results b :
  each message check items = Proven results -> In b results ->
  exists a, In a items /\ check a = Some b.
Proof.
  intros H%each_proven listed%(in_map Some). rewrite <- H in listed.
  apply in_map_iff in listed as (a & ? & ?). eauto.
Qed.

Lemma each_item {A B} message (check : A -> option B) items results a :
  each message check items = Proven results -> In a items ->
  exists b, In b results /\ check a = Some b.
Proof.
  intros H%each_proven listed%(in_map check). rewrite H in listed.
  apply in_map_iff in listed as (b & ? & ?). eauto.
Qed.

Lemma every_proven {A} message (test : A -> bool) items u :
  every message test items = Proven u -> forall a, In a items -> test a = true.
Proof.
  intros H a listed. step H as results all.
  now destruct (each_item _ _ _ _ a all listed) as (b & _ & [passed _]%provided_some).
Qed.
