(** * From the front at every λ to needed solutions, breakpoints and [belongs]

    A schedule is a list of solutions whose intervals and idle values give the front at every λ.
    All else that a result says follows from that, by the definitions. No weight appears here. *)

From Exactpblp Require Import Rationals Weights Sides Dominance.

Definition x_of (s : solution) : point := point_of (solution_x s).
Notation span := solution_interval.

Section Schedule.
Variables (P : problem) (range : interval) (listed : list solution).
Notation k := (length (objectives P)).

Definition meet (s t : solution) (λ : R) : Prop := same k (image P λ (x_of s)) (image P λ (x_of t)).

Record schedule : Prop := {
  has_one_slope : exists α d, one_slope P α d;
  all_feasible : forall s, In s listed -> feasible P (x_of s);
  no_repeats : NoDup listed;
  no_twins : forall s t, In s listed -> In t listed -> twins P (x_of s) (x_of t) -> s = t;
  not_crossed : forall s, In s listed -> crossed (span s) <> true;
  in_range : forall s λ, In s listed -> within (span s) λ -> within range λ;
  idle_at_ends : forall s λ, In s listed -> idle s λ -> within (span s) λ /\ ~ inside (span s) λ;
  idle_iff : forall s λ, In s listed -> within (span s) λ -> (on_front P (x_of s) λ <-> ~ idle s λ);
  complete : forall λ z, within range λ -> front P λ z ->
    exists s, In s listed /\ within (span s) λ /\ same k (image P λ (x_of s)) z;
  (** An interval [λ, λ] occurs only if no other λ has a front. *)
  all_alone : forall s λ, In s listed -> alone (span s) λ ->
    ~ idle s λ /\ forall t, In t listed -> alone (span t) λ /\ (meet s t λ -> s = t);
}.

Hypothesis holds : schedule.

Theorem front_by_schedule λ z : within range λ ->
  (front P λ z <-> exists s, In s listed /\
     within (span s) λ /\ ~ idle s λ /\ same k (image P λ (x_of s)) z).
Proof.
  intros ranged. split.
  - intros on. destruct (complete holds λ z ranged on) as (s & Hs & closed & equal).
    exists s. do 2 (split; [assumption|]). split; [|assumption].
    apply (idle_iff holds), (front_same P λ z); auto using same_sym.
  - intros (s & Hs & closed & active & equal).
    apply (front_same P λ _ z) in equal; trivial.
    now apply (idle_iff holds).
Qed.

Lemma inside_on_front s λ : In s listed -> inside (span s) λ -> on_front P (x_of s) λ.
Proof.
  intros Hs open. apply (idle_iff holds); auto using inside_within.
  now intros []%(idle_at_ends holds).
Qed.

Lemma just_on_front side s λ :
  In s listed -> reaches side (span s) λ -> just side λ (on_front P (x_of s)).
Proof. intros Hs near%just_inside. eauto using just_mono, inside_on_front. Qed.

(** Inside its interval, a solution shares its image with its twins alone. *)
Lemma inside_unique s x λ : In s listed -> inside (span s) λ ->
  feasible P x -> same k (image P λ x) (image P λ (x_of s)) -> twins P x (x_of s).
Proof.
  intros Hs open Hx equal. destruct (has_one_slope holds) as (α & d & slopes).
  apply (meeting_on_both_sides P α d slopes _ _ λ); auto using (all_feasible holds).
  intros side. now apply just_on_front, (inside_iff side).
Qed.

Lemma inside_meets_none s t λ :
  In s listed -> In t listed -> inside (span t) λ -> meet s t λ -> s = t.
Proof. intros. eauto using (no_twins holds), inside_unique, (all_feasible holds). Qed.

Theorem inside_needed s λ : In s listed -> inside (span s) λ -> needed P (x_of s) λ.
Proof.
  intros Hs open S (members & onto & _).
  destruct (onto _ (inside_on_front s λ Hs open)) as (x & Sx & equal).
  exists x. split; [assumption|]. apply (inside_unique s x λ); trivial.
  now apply members.
Qed.

(** ** The solutions are the fewest that suffice *)

Theorem schedule_suffices : solution_set P range (map x_of listed).
Proof.
  intros λ ranged. apply serving_subset.
  - intros x (s & <- & Hs)%in_map_iff. now apply (all_feasible holds).
  - intros z (s & Hs & _ & equal)%(complete holds); eauto using in_map.
Qed.

Lemma pigeonhole {A B} (related : A -> B -> Prop) (few : list A) (many : list B) :
  NoDup few -> (forall a, In a few -> exists b, In b many /\ related a b) ->
  (forall a a' b, In a few -> In a' few -> related a b -> related a' b -> a = a') ->
  (length few <= length many)%nat.
Proof.
  intros distinct. revert many.
  induction distinct as [|a few new _ IH]; simpl; [lia|].
  intros many total injective.
  destruct (total a) as (b & (l & r & ->)%in_split & taken); [auto|].
  enough (length few <= length (l ++ r))%nat by (rewrite app_length in *; simpl; lia).
  apply IH; [|eauto]. intros a' other.
  destruct (total a') as (b' & place & rel); [auto|].
  exists b'. split; [|assumption].
  apply in_elt_inv in place as [->|]; [|assumption].
  destruct new. rewrite (injective a a' b); auto.
Qed.

(** A solution set needs a point for each solution at some λ, and no point does for two. *)
Theorem schedule_fewest points :
  solution_set P range points -> (length listed <= length points)%nat.
Proof.
  intros suffice.
  apply (pigeonhole (fun s x => feasible P x /\ exists λ,
    (inside (span s) λ \/ alone (span s) λ) /\ same k (image P λ x) (image P λ (x_of s))));
    [apply holds| |].
  - intros s Hs.
    destruct (inside_or_alone _ (not_crossed holds s Hs)) as (λ & place).
    assert (closed : within (span s) λ) by (destruct place as [|[]]; auto using inside_within).
    destruct (suffice λ (in_range holds s λ Hs closed)) as (S & (members & onto & _) & subset).
    destruct (onto (image P λ (x_of s))) as (x & Sx & equal).
    { destruct place; [now apply inside_on_front|now apply (idle_iff holds), (all_alone holds)]. }
    exists x. destruct (members x Sx). eauto 6.
  - assert (lone : forall s t x λ μ, In s listed -> In t listed -> alone (span s) λ ->
      inside (span t) μ \/ alone (span t) μ -> same k (image P λ x) (image P λ (x_of s)) ->
      same k (image P μ x) (image P μ (x_of t)) -> s = t).
    { intros s t x λ μ Hs Ht [_ others]%(all_alone holds) place first second; [|assumption].
      destruct (others t Ht) as [alone_t distinct]. apply distinct.
      rewrite (alone_only _ _ μ alone_t) in second
        by (destruct place as [|[]]; auto using inside_within).
      eapply same_trans; [apply same_sym|]; eassumption. }
    intros s t x Hs Ht (Hx & λ & [open_s|] & first) (_ & μ & place & second); [|eauto].
    destruct place as [open_t|]; [|symmetry; eauto].
    apply (no_twins holds), (twins_trans P _ x); eauto using twins_sym, inside_unique.
Qed.

(** ** The sets from just before and just after *)

Definition reaching (side : side) (λ : R) (x : point) : Prop :=
  exists s, In s listed /\ reaches side (span s) λ /\ x = x_of s.

(** At μ, the intervals that reach to that side of λ are open, and no other holds μ. *)
Definition settled (side : side) (λ μ : R) : Prop := forall s, In s listed ->
  (reaches side (span s) λ -> inside (span s) μ) /\ (within (span s) μ -> reaches side (span s) λ).

Lemma just_settled side λ : just side λ (settled side λ).
Proof.
  apply just_all. intros s _.
  destruct (classic (reaches side (span s) λ)) as [reach|short].
  - apply (just_mono _ _ _ _ (just_inside _ _ _ reach)). tauto.
  - apply (just_mono _ _ _ _ (just_outside _ _ _ short)). tauto.
Qed.

Lemma settled_serves side λ μ : within range μ -> settled side λ μ -> serves P (reaching side λ) μ.
Proof.
  intros ranged quiet. split; [|split].
  - intros x (s & Hs & open%quiet & ->); auto using (all_feasible holds), inside_on_front.
  - intros z (s & Hs & reach%quiet & equal)%(complete holds); trivial.
    exists (x_of s). unfold reaching. eauto.
  - intros x x' (s & Hs & _ & ->) (t & Ht & open%quiet & ->) equal; trivial.
    f_equal. now apply (inside_meets_none s t μ).
Qed.

Section Around.
Variable λ : R.
Hypothesis λ_inside : inside range λ.

Lemma just_in_range side : just side λ (inside range).
Proof. now apply just_inside, (inside_iff side). Qed.

Lemma reaching_serves side : just side λ (serves P (reaching side λ)).
Proof.
  apply (just_mono _ _ _ _ (just_and _ _ _ _ (just_in_range side) (just_settled side λ))).
  intros μ []. auto using settled_serves, inside_within.
Qed.

Lemma just_needed side s :
  In s listed -> just side λ (needed P (x_of s)) <-> reaches side (span s) λ.
Proof.
  intros Hs.
  split; [|intros near%just_inside; eauto using just_mono, inside_needed].
  intros near.
  destruct (just_witness _ _ _ (just_and _ _ _ _ near (reaching_serves side)))
    as (μ & [need serve] & _).
  destruct (need _ serve) as (x & (t & Ht & reach & ->) & twin).
  now rewrite <- (no_twins holds t s).
Qed.

(** Up to twins, only one set serves just to one side of λ. *)
Lemma serving_is_reaching side S : just side λ (serves P S) ->
  (forall x, S x -> exists s, In s listed /\ reaches side (span s) λ /\ twins P x (x_of s)) /\
  (forall s, In s listed -> reaches side (span s) λ -> exists x, S x /\ twins P x (x_of s)).
Proof.
  intros near.
  pose proof (just_and _ _ _ _ (reaching_serves side) (just_settled side λ)) as ours.
  destruct (just_witness _ _ _ (just_and _ _ _ _ near ours))
    as (μ & (serve & (_ & onto & _) & quiet) & _).
  split.
  - intros x [Hx (? & (s & Hs & reach & ->) & equal)%onto]%serve.
    exists s. do 2 (split; [assumption|]).
    apply (inside_unique s x μ); auto using same_sym.
    now apply quiet.
  - intros s Hs open%quiet; trivial. now apply (inside_needed s μ).
Qed.

(** That the images are distinct need not be asked: two of them that met at λ would not both be on
    the front beside it. *)
Lemma belongs_by_reaching side : belongs_to P side λ <->
  (forall s, In s listed -> reaches side (span s) λ -> on_front P (x_of s) λ) /\
  (forall z, front P λ z ->
     exists s, In s listed /\ reaches side (span s) λ /\ same k (image P λ (x_of s)) z).
Proof.
  split.
  - intros (S & [to_listed from_listed]%serving_is_reaching & members & onto & _).
    split.
    + intros s Hs (x & [_ on]%members & twin)%from_listed; trivial.
      apply (front_same P λ _ _ on), twins_image, twin.
    + intros z (x & (s & Hs & reach & twin%twins_sym)%to_listed & equal)%onto.
      eauto 6 using same_trans, twins_image.
  - intros [on onto]. exists (reaching side λ).
    split; [apply reaching_serves|split; [|split]].
    + intros x (s & Hs & reach & ->). auto using (all_feasible holds).
    + intros z (s & ? & ? & ?)%onto. unfold reaching. eauto 6.
    + intros x x' (s & Hs & first%just_on_front & ->) (t & Ht & second%just_on_front & ->) equal;
        trivial.
      destruct (just_witness _ _ _ (just_and _ _ _ _ first second)) as (μ & [] & apart).
      destruct (has_one_slope holds) as (α & d & slopes). f_equal.
      apply (no_twins holds); trivial.
      apply (meeting_elsewhere P α d slopes _ _ λ μ); auto using (all_feasible holds).
      intros ->. lra.
Qed.

(** Only the solutions whose intervals end at λ decide to which side it belongs. *)
Theorem belongs_by_ends side : belongs_to P side λ <->
  (forall t, In t listed -> ~ alone (span t) λ) /\
  (forall s, In s listed -> only_reaches side (span s) λ -> ~ idle s λ) /\
  (forall t, In t listed -> only_reaches (opposite side) (span t) λ ->
     idle t λ \/ exists s, In s listed /\ only_reaches side (span s) λ /\ meet s t λ).
Proof.
  assert (back : opposite (opposite side) = side) by now destruct side.
  rewrite belongs_by_reaching. unfold only_reaches. rewrite back. split.
  - intros [on onto]. split; [|split].
    + intros t Ht lone. destruct (all_alone holds t λ Ht lone) as [active others].
      apply (idle_iff holds), onto in active as (s & Hs & reach & _); [|assumption|apply lone].
      destruct (others s Hs) as [lone_s%(alone_iff side) _]. tauto.
    + intros s Hs [reach _]. apply (idle_iff holds); auto. apply reach.
    + intros t Ht [[closed _] short]. apply NNPP.
      intros [active unmatched]%not_or_and.
      apply (idle_iff holds), onto in active as (s & Hs & reach & equal); trivial.
      apply unmatched. exists s. repeat (split; trivial). intros other. apply short.
      rewrite (inside_meets_none t s λ); trivial; [now apply (inside_iff side)|now apply same_sym].
  - intros (none_alone & active & matched). split.
    + intros s Hs reach. destruct (classic (reaches (opposite side) (span s) λ)).
      * now apply inside_on_front, (inside_iff side).
      * apply (idle_iff holds); auto. apply reach.
    + intros z (t & Ht & closed & busy & equal)%front_by_schedule; [|now apply inside_within].
      destruct (classic (reaches side (span t) λ)) as [|short]; [eauto|].
      destruct (matched t Ht) as [|(s & Hs & [reach _] & tie)]; [|easy|eauto using same_trans].
      specialize (none_alone t Ht). rewrite (alone_iff side) in none_alone.
      split; [apply NNPP|]; tauto.
Qed.

Theorem breakpoint_by_ends :
  breakpoint P range λ <-> exists s, In s listed /\ within (span s) λ /\ ~ inside (span s) λ.
Proof.
  split.
  - (* If no interval ends at λ, the solutions that reach past it serve all round it. *)
    intros [_ changes]. apply NNPP. intros none. apply changes.
    assert (open : forall s, In s listed -> within (span s) λ -> inside (span s) λ).
    { intros s Hs closed. apply NNPP. intros at_end. apply none. eauto. }
    assert (quiet : forall side μ, settled side λ μ -> settled Before λ μ).
    { intros side μ calm s Hs. specialize (calm s Hs). specialize (open s Hs).
      pose proof (inside_iff side (span s) λ).
      pose proof (inside_iff Before (span s) λ).
      unfold reaches in *. tauto. }
    assert (around : forall side, just side λ (serves P (reaching Before λ))).
    { intros side.
      apply (just_mono _ _ _ _ (just_and _ _ _ _ (just_in_range side) (just_settled side λ))).
      intros μ []. eauto using settled_serves, inside_within. }
    exists (reaching Before λ). split; [|split]; trivial.
    apply settled_serves; [now apply inside_within|].
    intros s Hs.
    split; [intros []; auto|intros closed; now apply (inside_iff Before), open].
  - (* A set that serves on both sides leaves no interval that ends on one side only. *)
    intros (s & Hs & closed & at_end). split; [assumption|].
    intros (S & before & there & after).
    assert (around : forall side, just side λ (serves P S)) by now intros [].
    assert (both : forall side, ~ reaches side (span s) λ).
    { intros side reach. apply at_end, (inside_iff side). split; [assumption|].
      destruct (proj2 (serving_is_reaching side S (around _)) s Hs reach) as (x & Sx & twin).
      destruct (proj1 (serving_is_reaching (opposite side) S (around _)) x Sx) as (t & Ht & ? & ?).
      rewrite (no_twins holds s t); eauto using twins_trans, twins_sym. }
    assert (belongs : belongs_to P Before λ) by now exists S.
    apply belongs_by_ends in belongs as [none_alone _].
    apply (none_alone s Hs). split; auto.
Qed.

End Around.
End Schedule.
