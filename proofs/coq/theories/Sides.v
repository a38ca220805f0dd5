(** * Just before and just after a value of λ, and the ends of intervals *)

From Exactpblp Require Import Rationals.

Definition opposite (s : side) : side := match s with Before => After | After => Before end.
Definition direction (s : side) : Q := match s with Before => -1 | After => 1 end.

Lemma just_mono s λ (A B : R -> Prop) : just s λ A -> (forall μ, A μ -> B μ) -> just s λ B.
Proof. intros (ε & positive & near) implies. exists ε. auto. Qed.

Lemma just_always s λ (A : R -> Prop) : (forall μ, A μ) -> just s λ A.
Proof. exists 1. split; [lra|auto]. Qed.

Lemma just_and s λ (A B : R -> Prop) : just s λ A -> just s λ B -> just s λ (fun μ => A μ /\ B μ).
Proof.
  intros (ε & ? & near_A) (δ & ? & near_B). exists (Rmin ε δ).
  split; [now apply Rmin_pos|].
  pose proof (Rmin_l ε δ). pose proof (Rmin_r ε δ).
  split; [apply near_A|apply near_B]; lra.
Qed.

Lemma just_all {T} s λ (items : list T) (A : T -> R -> Prop) :
  (forall t, In t items -> just s λ (A t)) -> just s λ (fun μ => forall t, In t items -> A t μ).
Proof.
  induction items as [|t items IH]; simpl; intros each_item; [now apply just_always|].
  eapply just_mono; [apply just_and; [apply (each_item t)|apply IH]; auto|].
  intros μ [first others] t' [<-|]; auto.
Qed.

Lemma just_witness s λ (A : R -> Prop) : just s λ A -> exists μ, A μ /\ 0 < direction s * (μ - λ).
Proof.
  intros (ε & positive & near). eexists. split; [apply (near (ε / 2)); lra|].
  destruct s; simpl; lra.
Qed.

Lemma just_above s λ a : a < λ \/ a = λ /\ s = After -> just s λ (fun μ => a < μ).
Proof. intros [|[-> ->]]; [exists (λ - a); destruct s|exists 1]; split; intros; lra. Qed.

Lemma just_below s λ b : λ < b \/ b = λ /\ s = Before -> just s λ (fun μ => μ < b).
Proof. intros [|[-> ->]]; [exists (b - λ); destruct s|exists 1]; split; intros; lra. Qed.

Lemma just_positive s λ a b : 0 < a + b * λ -> just s λ (fun μ => 0 < a + b * μ).
Proof.
  intros positive. pose proof (Rabs_pos b). set (ε := (a + b * λ) / (Rabs b + 1)).
  assert (room : ε * (Rabs b + 1) = a + b * λ) by (unfold ε; field; lra).
  exists ε. split; [nra|]. intros δ small. unfold Rabs in *.
  destruct s, (Rcase_abs b); nra.
Qed.

(** ** Intervals *)

Definition end_of (I : interval) (s : side) : option Q :=
  match s with Before => lower I | After => upper I end.

Definition finite_ends (I : interval) : list Q :=
  flat_map (fun s => match end_of I s with Some e => [e] | None => [] end) [Before; After].

(** The interval holds λ, and goes on to that side of it. *)
Definition reaches (s : side) (I : interval) (λ : R) : Prop :=
  within I λ /\ match end_of I s with Some e => Q2R e <> λ | None => True end.

Definition only_reaches (s : side) (I : interval) (λ : R) : Prop :=
  reaches s I λ /\ ~ reaches (opposite s) I λ.

(** The interval is [λ, λ]. *)
Definition alone (I : interval) (λ : R) : Prop :=
  within I λ /\ ~ reaches Before I λ /\ ~ reaches After I λ.

(** Reduce a statement on an interval to arithmetic, for each end finite or not. *)
Ltac by_ends I :=
  unfold alone, only_reaches, reaches, within, inside in *; destruct I as [[?|] [?|]]; simpl in *.

Lemma inside_iff s I λ : inside I λ <-> reaches s I λ /\ reaches (opposite s) I λ.
Proof. destruct s; by_ends I; lra. Qed.

Lemma inside_within I λ : inside I λ -> within I λ.
Proof. by_ends I; lra. Qed.

Lemma alone_iff s I λ : alone I λ <-> within I λ /\ ~ reaches s I λ /\ ~ reaches (opposite s) I λ.
Proof. unfold alone. destruct s; simpl; tauto. Qed.

Lemma alone_only I λ μ : alone I λ -> within I μ -> μ = λ.
Proof. by_ends I; lra. Qed.

Lemma at_an_end I λ : within I λ -> ~ inside I λ -> exists e, In e (finite_ends I) /\ Q2R e = λ.
Proof.
  intros closed not_open. apply NNPP. intros none. apply not_open.
  assert (other : forall e, In e (finite_ends I) -> Q2R e <> λ) by (intros e ? ?; eauto).
  apply Forall_forall in other. clear none not_open. unfold finite_ends in other.
  by_ends I; rewrite ?Forall_cons_iff in other; intuition lra.
Qed.

Lemma end_not_inside I e : In e (finite_ends I) -> ~ inside I e.
Proof. by_ends I; intuition (subst; lra). Qed.

Lemma end_within I e : crossed I <> true -> In e (finite_ends I) -> within I e.
Proof. unfold crossed. by_ends I; rewrite ?less_iff; intuition (subst; lra). Qed.

Lemma just_inside s I λ : reaches s I λ -> just s λ (inside I).
Proof.
  intros [[from_below from_above] goes_on]. apply just_and.
  - destruct (lower I) eqn:E; [apply just_above|now apply just_always].
    destruct from_below; [auto|].
    destruct s; [simpl in goes_on; now rewrite E in goes_on|auto].
  - destruct (upper I) eqn:E; [apply just_below|now apply just_always].
    destruct from_above; [auto|].
    destruct s; [auto|simpl in goes_on; rewrite E in goes_on; lra].
Qed.

Lemma just_outside s I λ : ~ reaches s I λ -> just s λ (fun μ => ~ within I μ).
Proof.
  intros short.
  assert (cases : (exists a, lower I = Some a /\ (λ < a \/ Q2R a = λ /\ s = Before)) \/
                  (exists b, upper I = Some b /\ (b < λ \/ Q2R b = λ /\ s = After))).
  { apply NNPP. intros [not_below not_above]%not_or_and. apply short.
    pose proof (not_ex_all_not _ _ not_below) as A.
    pose proof (not_ex_all_not _ _ not_above) as B.
    unfold reaches, within.
    destruct s; simpl; destruct (lower I) as [a|], (upper I) as [b|];
      try specialize (A a); try specialize (B b); repeat split; try apply Rnot_lt_le; tauto. }
  unfold within.
  destruct cases as [(a & -> & near%just_below)|(b & -> & near%just_above)];
    apply (just_mono _ _ _ _ near); intros μ ? []; lra.
Qed.

Lemma inside_or_alone I : crossed I <> true -> exists λ, inside I λ \/ alone I λ.
Proof.
  unfold crossed.
  destruct I as [[a|] [b|]]; simpl; rewrite ?less_iff; intros ordered;
    [exists ((a + b) / 2)|exists (a + 1)|exists (b - 1)|exists 0];
    unfold alone, reaches, within, inside; simpl; lra.
Qed.

(** ** The same, decided at a rational λ *)

Definition reaches_at (s : side) (I : interval) (e : Q) : bool :=
  holds I e && match end_of I s with Some a => negb (Qeq_bool a e) | None => true end.

Definition only_reaches_at s I e := reaches_at s I e && negb (reaches_at (opposite s) I e).
Definition alone_at I e := holds I e && negb (reaches_at Before I e) && negb (reaches_at After I e).

Lemma reaches_at_iff s I e : reaches_at s I e = true <-> reaches s I e.
Proof. unfold reaches_at, reaches. destruct (end_of I s); autorewrite with real; tauto. Qed.
#[export] Hint Rewrite reaches_at_iff : real.

Lemma only_reaches_at_iff s I e : only_reaches_at s I e = true <-> only_reaches s I e.
Proof. unfold only_reaches_at, only_reaches. now autorewrite with real. Qed.

Lemma alone_at_iff I e : alone_at I e = true <-> alone I e.
Proof. unfold alone_at, alone. autorewrite with real. tauto. Qed.

Definition contained (I J : interval) : bool :=
  match lower J with Some a => test_item (lower I) (Qle_bool a) | None => true end &&
  match upper J with Some b => test_item (upper I) (fun e => Qle_bool e b) | None => true end.

Lemma contained_sound I J λ : contained I J = true -> within I λ -> within J λ.
Proof.
  unfold contained.
  destruct J as [[?|] [?|]]; by_ends I; autorewrite with real; intuition (easy || lra).
Qed.
