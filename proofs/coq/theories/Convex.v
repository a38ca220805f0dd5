(** * Vertices of a convex set

    At a vertex, the directions into the set contain no line. By Farkas' lemma, the weights that
    are ≥ 0 on finitely many such directions then lie in no hyperplane. *)

From Exactpblp Require Import Vectors Farkas.

Section Convex.
Variables (n : nat) (U : vector -> Prop).

Definition convex : Prop := forall a b t z,
  U a -> U b -> 0 <= t <= 1 -> same n z (mix (1 - t) a t b) -> U z.

Hypothesis U_convex : convex.

Lemma convex_same y z : U y -> same n y z -> U z.
Proof.
  intros member equal. apply (U_convex y y 0); auto; [lra|].
  intros i Hi. unfold mix. rewrite equal by assumption. ring.
Qed.

Lemma vertex_same y z : vertex n U y -> same n y z -> vertex n U z.
Proof.
  intros [member extreme] equal. split; [now apply (convex_same y)|].
  intros a b Ha Hb midway. apply extreme; auto. now apply (same_trans n y z).
Qed.

Variable z : vector.
Hypothesis z_vertex : vertex n U z.

(** A short step from z along g stays in the set. *)
Definition inward (g : vector) : Prop := exists ε, 0 < ε /\ U (mix 1 z ε g).

Lemma inward_towards y g : U y -> same n g (minus y z) -> inward g.
Proof.
  intros member entries. exists 1. split; [lra|].
  apply (convex_same y); [assumption|].
  intros i Hi. unfold mix. rewrite entries by assumption. unfold minus. ring.
Qed.

Lemma inward_combination g c h sum :
  inward g -> 0 <= c -> inward h -> same n sum (mix c g 1 h) -> inward sum.
Proof.
  intros (ε & Hε & along_g) Hc (δ & Hδ & along_h) entries.
  assert (size : 0 < c * δ + ε) by nra.
  pose proof (Rinv_0_lt_compat _ size) as inverse.
  exists (ε * δ / (c * δ + ε)). split; [apply Rdiv_lt_0_compat; nra|].
  apply (U_convex _ _ (ε / (c * δ + ε)) _ along_g along_h).
  - split; [unfold Rdiv; nra|]. apply (Rmult_le_reg_r _ _ _ size).
    field_simplify; nra.
  - intros i Hi. unfold mix. rewrite entries by assumption. unfold mix. field. lra.
Qed.

Lemma no_line_inward h : inward h -> inward (fun i => - h i) -> zero n h.
Proof.
  intros (ε & Hε & forwards) (δ & Hδ & backwards).
  destruct z_vertex as [member extreme].
  (* Shorten both steps to one length, so that z is their midpoint. *)
  set (step := ε * δ / (ε + δ)). assert (0 < step) by (apply Rdiv_lt_0_compat; nra).
  assert (share : forall s, 0 < s < ε + δ -> 0 <= s / (ε + δ) <= 1).
  { intros s Hs. split; [left; apply Rdiv_lt_0_compat; lra|].
    apply (Rmult_le_reg_r (ε + δ)); [lra|]. field_simplify; lra. }
  assert (equal : same n (mix 1 z step h) (mix 1 z (- step) h)).
  { apply extreme.
    - apply (U_convex _ _ (δ / (ε + δ)) _ member forwards); [apply share; lra|].
      intros i _. unfold mix, step. field. lra.
    - apply (U_convex _ _ (ε / (ε + δ)) _ member backwards); [apply share; lra|].
      intros i _. unfold mix, step. field. lra.
    - intros i _. unfold mix. field. }
  intros i Hi. specialize (equal i Hi). unfold mix in equal. nra.
Qed.

Variable directions : list vector.
Hypothesis directions_inward : forall g, In g directions -> inward g.

Definition supports (u : vector) : Prop := forall g, In g directions -> 0 <= dot n u g.

Lemma implied_is_inward h : (forall u, supports u -> 0 <= dot n u h) -> inward h.
Proof.
  intros implied.
  destruct (farkas_for_vectors n directions h implied) as (m & signs & entries).
  clear implied. revert h entries. induction m as [|[c g] m IH]; intros h entries.
  - apply (inward_towards z); [apply z_vertex|].
    intros i Hi. rewrite entries by assumption. unfold minus. simpl. ring.
  - destruct (signs c g) as [Hc listed]; [now left|].
    apply (inward_combination g c (fun i => weighted m (fun g => g i))); auto.
    + apply IH; [|apply same_refl]. intros ? ? ?. apply signs. now right.
    + intros i Hi. rewrite entries by assumption. unfold mix. simpl. ring.
Qed.

Theorem supports_span h : (forall u, supports u -> dot n u h = 0) -> zero n h.
Proof.
  intros orthogonal. apply no_line_inward; apply implied_is_inward; intros u Hu.
  - rewrite orthogonal by assumption. lra.
  - rewrite (dot_multiple n u _ (-1) h), orthogonal by (assumption || (intros; ring)).
    lra.
Qed.

(** Add up one weight for each direction, to get a weight that is positive on all of them. *)
Theorem strict_support :
  exists u, supports u /\ forall g, In g directions -> dot n u g = 0 -> zero n g.
Proof.
  enough (claim : forall some, incl some directions ->
    exists u, supports u /\ forall g, In g some -> dot n u g = 0 -> zero n g)
    by apply claim, incl_refl.
  induction some as [|g some IH]; intros included.
  - exists (fun _ => 0). split; [|easy]. intros g _.
    rewrite dot_comm, dot_zero; [lra|easy].
  - apply incl_cons_inv in included as [listed included].
    destruct (IH included) as (u & Hu & strict).
    destruct (classic (exists v, supports v /\ dot n v g <> 0)) as [(v & Hv & positive)|none].
    + exists (mix 1 u 1 v). split.
      * intros h Hh. rewrite dot_mix_l. specialize (Hu h Hh).
        specialize (Hv h Hh). lra.
      * intros h Hh. rewrite dot_mix_l. intros tight.
        assert (direction : In h directions) by (destruct Hh as [<-|]; auto).
        specialize (Hu h direction). specialize (Hv h direction).
        destruct Hh as [<-|Hh]; [lra|]. apply strict; [assumption|lra].
    + exists u. split; [assumption|]. intros h [<-|Hh]; [intros _|auto].
      apply supports_span. intros v Hv. apply NNPP. intros positive.
      apply none. eauto.
Qed.

End Convex.
