(** * Finitely many points of a polyhedron answer every bounded objective

    This is what the paper's theorems need of the theorem of Minkowski and Weyl. *)

From Exactpblp Require Import Rationals Sides.

Section Polyhedra.
Context {Coordinate : Type}.
Notation space := (Coordinate -> R).

Definition along (x : space) (t : R) (y : space) : space := fun i => (1 - t) * x i + t * y i.
Definition affine_set (A : space -> Prop) := forall x t y, A x -> A y -> A (along x t y).
Definition affine_function (c : space -> R) :=
  forall x t y, c (along x t y) = (1 - t) * c x + t * c y.
Definition bounded_on (X : space -> Prop) (c : space -> R) := exists m, forall x, X x -> m <= c x.

Definition polyhedron (A : space -> Prop) (rows : list (space -> R)) (x : space) : Prop :=
  A x /\ forall g, In g rows -> 0 <= g x.

Definition represented (X : space -> Prop) (points : list space) : Prop :=
  (forall p, In p points -> X p) /\
  forall c x, affine_function c -> bounded_on X c -> X x -> exists p, In p points /\ c p <= c x.

Lemma sublist_with {T} (property : T -> Prop) (items : list T) :
  exists some, forall a, In a some <-> In a items /\ property a.
Proof.
  induction items as [|b items [some IH]]; [now exists []|].
  destruct (classic (property b)); [exists (b :: some)|exists some]; intros a; simpl; rewrite IH;
    intuition congruence.
Qed.

(** A function that is bounded on an affine set is constant on it. *)
Lemma affine_set_represented A :
  affine_set A -> exists points, represented (polyhedron A []) points.
Proof.
  intros closed. destruct (classic (exists p, A p)) as [[p Hp]|empty].
  - exists [p]. split; [now intros ? [<-|[]]|]. intros c x affine [m bound] [Hx _].
    exists p. split; [now left|]. apply Rnot_lt_le. intros falls.
    set (t := (c p - m + 1) / (c p - c x)).
    assert (t * (c p - c x) = c p - m + 1) by (unfold t; field; lra).
    enough (far : m <= c (along p t x)) by (rewrite affine in far; lra).
    apply bound. split; [auto|easy].
  - exists []. split; [easy|]. intros c x _ _ [Hx _]. destruct empty. eauto.
Qed.

(** On the way from x to a point that violates g, the hyperplane of g is met. *)
Lemma reach_hyperplane A g rows c x p :
  affine_set A -> (forall h, In h (g :: rows) -> affine_function h) -> affine_function c ->
  polyhedron A (g :: rows) x -> polyhedron A rows p -> g p < 0 -> c p <= c x ->
  exists y, polyhedron (fun y => A y /\ g y = 0) rows y /\ c y <= c x.
Proof.
  intros closed affine affine_c [Ax rows_x] [Ap rows_p] violated better. simpl in *.
  assert (0 <= g x) by auto. set (t := g x / (g x - g p)).
  assert (meets : t * (g x - g p) = g x) by (unfold t; field; lra).
  assert (0 <= t <= 1) by nra.
  exists (along x t p).
  split; [split; [split|]|]; [auto|rewrite affine by auto; lra| |rewrite affine_c; nra].
  intros h listed. rewrite affine by auto. assert (0 <= h x) by auto.
  assert (0 <= h p) by auto. nra.
Qed.

(** Take the points for the other inequalities, and those for the hyperplane of the first. *)
Theorem polyhedron_represented rows A :
  affine_set A -> (forall g, In g rows -> affine_function g) ->
  exists points, represented (polyhedron A rows) points.
Proof.
  revert A.
  induction rows as [|g rows IH]; intros A closed affine; [now apply affine_set_represented|].
  destruct (IH A) as (relaxed & relaxed_in & relaxed_best); auto using in_cons.
  destruct (IH (fun y => A y /\ g y = 0)) as (face & face_in & face_best); auto using in_cons.
  { intros x t y [Ax gx] [Ay gy]. split; [auto|].
    rewrite affine, gx, gy by now left. ring. }
  assert (with_g : forall p, polyhedron A rows p -> 0 <= g p -> polyhedron A (g :: rows) p).
  { intros p [Ap others] first. split; [assumption|]. intros h [<-|]; auto. }
  assert (in_face :
    forall p, polyhedron (fun y => A y /\ g y = 0) rows p -> polyhedron A (g :: rows) p).
  { intros p [[Ap tight] others]. apply with_g; [now split|lra]. }
  destruct (sublist_with (fun p => 0 <= g p) relaxed) as [kept kept_iff].
  exists (kept ++ face). split; [intros p [[]%kept_iff|]%in_app_iff; auto|].
  intros c x affine_c [m bound] Hx.
  assert (cases : (exists p, In p kept /\ c p <= c x) \/
                  (exists p, polyhedron A rows p /\ g p < 0 /\ c p <= c x)).
  { destruct (classic (exists p, polyhedron A rows p /\ c p < m)) as [(p & Hp & low)|none].
    - right. exists p. pose proof (bound x Hx). split; [assumption|]. split; [|lra].
      apply Rnot_le_lt. intros met%(with_g p Hp)%bound. lra.
    - destruct (relaxed_best c x) as (p & listed & better); trivial.
      + exists m. intros p Hp. apply Rnot_lt_le. intros low. apply none. eauto.
      + destruct Hx. split; auto using in_cons.
      + destruct (Rle_lt_dec 0 (g p)); [left|right]; exists p; rewrite ?kept_iff; auto. }
  destruct cases as [(p & ? & ?)|(p & Hp & violated & better)]; [eauto using in_or_app|].
  destruct (reach_hyperplane A g rows c x p) as (y & Hy & improved); trivial.
  destruct (face_best c y) as (r & listed & best); trivial; [exists m; auto|].
  exists r. split; [auto using in_or_app|lra].
Qed.

End Polyhedra.

(** ** Leaving out the points that no weight needs *)

Section Pruning.
Context {T : Type}.
Variables (n : nat) (f : T -> vector).

Definition strictly_best (w : vector) (items : list T) (a : T) : Prop :=
  forall b, In b items -> b <> a -> dot n w (f a) < dot n w (f b).

Lemma prune (weights : vector -> Prop) (items : list T) : exists kept,
  incl kept items /\
  (forall w a, weights w -> In a items -> exists b, In b kept /\ dot n w (f b) <= dot n w (f a)) /\
  (forall a, In a kept -> exists w, weights w /\ strictly_best w kept a).
Proof.
  induction items as [items IH] using (induction_ltof1 _ (@length T)).
  destruct (classic (exists a, In a items /\ ~ exists w, weights w /\ strictly_best w items a))
    as [(a & (l & r & ->)%in_split & spare)|none].
  - destruct (IH (l ++ r)) as (kept & included & enough & needed).
    { unfold ltof. rewrite !app_length. simpl. lia. }
    exists kept. split; [|split; [|assumption]].
    + intros b []%included%in_app_iff; auto using in_or_app, in_cons.
    + intros w b Hw [->|]%in_elt_inv; [|auto]. apply NNPP. intros unanswered.
      apply spare. exists w. split; [assumption|].
      intros b [|other]%in_elt_inv differs; [easy|].
      apply Rnot_le_lt. intros better.
      destruct (enough w b Hw other) as (c & listed & best).
      apply unanswered. exists c. split; [assumption|lra].
  - exists items. split; [apply incl_refl|]. split; [eauto using Rle_refl|].
    intros a listed. apply NNPP. intros spare. apply none. eauto.
Qed.

Lemma stays_best w items a g : strictly_best w items a ->
  exists ε, 0 < ε /\ forall b, In b items -> dot n (mix 1 w ε g) (f a) <= dot n (mix 1 w ε g) (f b).
Proof.
  intros strict.
  destruct (just_witness After 0
    (fun ε => forall b, In b items -> dot n (mix 1 w ε g) (f a) <= dot n (mix 1 w ε g) (f b)))
    as (ε & best & positive); [|exists ε; simpl in positive; split; [lra|assumption]].
  apply just_all. intros b listed.
  destruct (classic (b = a)) as [->|differs%(strict b listed)]; [apply just_always; intros; lra|].
  eapply just_mono; [apply (just_positive _ _ (dot n w (f b) - dot n w (f a))
                                              (dot n g (f b) - dot n g (f a))); lra|].
  intros ε. rewrite !dot_mix_l. lra.
Qed.

Lemma strictly_best_is_best w items a b :
  strictly_best w items a -> In b items -> dot n w (f a) <= dot n w (f b).
Proof. intros strict listed. destruct (classic (b = a)) as [->|]; [lra|left; auto]. Qed.

End Pruning.
