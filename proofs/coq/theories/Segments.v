(** * Where the weights of one λ cut a cell

    A point is on the front at λ exactly when its cell holds a full-dimensional part of the
    weights of λ: for two objectives, more than one weight of the paper's segment. The signs of
    the gaps at the cell's corners tell when that is so. *)

From Exactpblp Require Import Rationals Rank Pulling Weights Witnesses Sides Dominance Lifting.

Section Segments.
Variables (P : problem) (L : lifting).
Hypothesis L_lifts : lifts P L.
Notation k := (length (objectives P)).
Notation α := (real (factors L)).
Notation F := (values_at (lifted P L)).
Notation gap := (gap P L).

Definition gap_at (e : Q) (v : list Q) : Q := entry v k - e * inner k (factors L) v.

Lemma gap_at_value e v : Q2R (gap_at e v) = gap e (real v).
Proof. unfold gap_at. now autorewrite with real. Qed.

(** The corners that are weights of e. *)
Definition on_segment (e : Q) : list (list Q) -> list (list Q) :=
  filter (fun v => is_zero (gap_at e v)).

Lemma on_segment_iff e V v : In v (on_segment e V) <-> In v V /\ gap e (real v) = 0.
Proof. unfold on_segment. now rewrite filter_In, is_zero_iff, gap_at_value. Qed.

Variable x : point.
Notation full λ := (full_dimensional P (image P λ) x).

(** ** On the front *)

(** The weights of λ pass through the interior of a full-dimensional set of optimal weights. *)
Lemma crossing_is_full (C : vector -> Prop) λ below above :
  (forall w, C w -> allowed P w /\ best P (S k) F w x) ->
  (forall h, (forall w, C w -> dot (S k) h w = 0) -> zero (S k) h) ->
  C below -> gap λ below < 0 -> C above -> 0 < gap λ above -> full λ.
Proof.
  intros optimal rank C_below negative C_above positive h orthogonal.
  (* Between two weights with gaps of opposite sign lies a weight of λ. *)
  assert (pair : forall u v, C u -> C v -> gap λ u <= 0 <= gap λ v ->
                   gap λ v * dot k u h = gap λ u * dot k v h).
  { intros u v [signs_u best_u]%optimal [signs_v best_v]%optimal gaps.
    specialize (orthogonal (mix (gap λ v) u (- gap λ u) v)).
    rewrite dot_mix_l, (best_on_segment P L) in orthogonal by (trivial; rewrite gap_mix; ring).
    rewrite Ropp_mult_distr_l_reverse in orthogonal.
    apply Rminus_diag_uniq, orthogonal; [apply allowed_mix|apply best_mix]; trivial; lra. }
  (* So on all of C, h is one multiple c of the gap. As C spans, h and c are 0. *)
  set (c := dot k below h / gap λ below).
  assert (at_below : dot k below h = c * gap λ below) by (unfold c; field; lra).
  assert (at_upper : forall v, C v -> 0 <= gap λ v -> dot k v h = c * gap λ v).
  { intros v Cv sign. apply (Rmult_eq_reg_l (gap λ below)); [|lra].
    rewrite <- pair, at_below by (trivial; lra). ring. }
  assert (multiple : forall v, C v -> dot k v h = c * gap λ v).
  { intros v Cv. destruct (Rle_dec 0 (gap λ v)); [auto|].
    apply (Rmult_eq_reg_l (gap λ above)); [|lra].
    rewrite pair, (at_upper above) by (trivial; lra). ring. }
  assert (vanish : zero (S k) (extend P (mix 1 h (c * λ) α) (- c))).
  { apply rank. intros v Cv.
    rewrite dot_extend, dot_mix_l, (dot_comm k h), multiple by assumption.
    unfold Lifting.gap. ring. }
  assert (no_multiple : c = 0).
  { specialize (vanish k (Nat.lt_succ_diag_r k)).
    rewrite extend_last in vanish. lra. }
  intros i Hi. specialize (vanish i).
  rewrite extend_same, no_multiple in vanish by assumption.
  unfold mix in vanish. rewrite <- vanish by lia. ring.
Qed.

(** The corners of the cell of x. *)
Variable V : list (list Q).

Section Optimal.
Hypothesis optimal : forall v, In v V -> allowed P (real v) /\ best P (S k) F (real v) x.

Lemma edge_is_full (e : Q) : spans k (on_segment e V) = true -> full e.
Proof.
  intros rank h orthogonal. apply (spans_sound _ _ _ rank).
  intros v [[signs at_corner]%optimal level]%on_segment_iff. rewrite dot_comm.
  now apply orthogonal, (best_on_segment P L).
Qed.

(** Some corner lies at that end of the interval, or past it. *)
Definition attains_end (I : interval) (s : side) : bool :=
  existsb (fun v =>
    match end_of I s with
    | Some e => less 0 (inner k (factors L) v) && Qle_bool 0 (direction s * gap_at e v)
    | None => is_zero (inner k (factors L) v) && less 0 (direction s * entry v k)
    end) V.

Lemma attains_end_sound I s λ : attains_end I s = true -> inside I λ ->
  exists v, In v V /\ 0 < direction s * gap λ (real v).
Proof.
  intros (v & listed & test)%existsb_exists [after_lower before_upper].
  exists v. split; [assumption|].
  destruct s; simpl in *; [destruct (lower I)|destruct (upper I)];
    autorewrite with real in test; rewrite ?gap_at_value in test; unfold Lifting.gap in *;
    replace (Q2R (-1)) with (-1) in * by lra; rewrite ?Q2R_1; fold (real v k) in test;
    destruct test as [size far]; rewrite ?size; nra.
Qed.

Definition fills (I : interval) : bool :=
  spans (S k) V && attains_end I Before && attains_end I After.

Theorem fills_sound I λ : fills I = true -> inside I λ -> full λ.
Proof.
  unfold fills. rewrite !andb_true_iff. intros [[rank first] last] open.
  destruct (attains_end_sound _ _ λ first open) as (below & ? & ?).
  destruct (attains_end_sound _ _ λ last open) as (above & ? & ?).
  apply (crossing_is_full (fun w => In w (map real V)) λ (real below) (real above));
    auto using in_map; try (simpl in *; lra).
  - intros w (v & <- & listed)%in_map_iff. auto.
  - intros h orthogonal. apply (spans_sound _ _ _ rank). auto using in_map.
Qed.

End Optimal.

(** ** Off the front: the corners generate every weight of λ at which x is optimal *)

Definition enclosed (λ : R) : Prop :=
  forall u, allowed P u -> best P k (image P λ) u x -> generated (S k) V (lift P L λ u).

Lemma enclosed_inequality λ h m e u :
  enclosed λ -> (forall v, In v V -> 0 <= dot k h (real v) + m * gap e (real v)) ->
  allowed P u -> best P k (image P λ) u x -> 0 <= dot k h u + m * ((λ - e) * dot k α u).
Proof.
  intros cone valid signs optimal.
  assert (as_dot :
    forall w, dot k h w + m * gap e w = dot (S k) (extend P (mix 1 h (- m * e) α) m) w).
  { intros w. rewrite dot_extend, dot_mix_l. unfold Lifting.gap. ring. }
  rewrite <- gap_lift, (dot_same_r k h u (lift P L λ u)), as_dot by apply same_sym, extend_same.
  apply cone; trivial. intros v listed. rewrite <- as_dot. auto.
Qed.

(** No corner lies past e on that side. *)
Definition stops_at (s : side) (e : Q) : bool :=
  forallb (fun v => Qle_bool (direction s * gap_at e v) 0) V.

Lemma stops_at_gaps s e v : stops_at s e = true -> In v V -> 0 <= - direction s * gap e (real v).
Proof.
  unfold stops_at. rewrite forallb_forall. intros all test%all.
  autorewrite with real in test. rewrite gap_at_value in test. lra.
Qed.

Lemma stops_at_sound s e λ :
  enclosed λ -> full λ -> stops_at s e = true -> direction s * (λ - e) <= 0.
Proof.
  intros cone is_full stops. apply Rnot_lt_le. intros past.
  apply (α_nonzero _ _ _ (lifts_one_slope P L L_lifts)), is_full.
  intros u signs optimal.
  assert (none : forall w, dot k (fun _ => 0) w = 0) by (intros; now rewrite dot_comm, dot_zero).
  pose proof (α_dot P L L_lifts u signs).
  enough (0 <= dot k (fun _ => 0) u + - direction s * ((λ - e) * dot k α u))
    by (rewrite none, (dot_comm k u) in *; nra).
  apply enclosed_inequality; trivial. intros v listed.
  rewrite none, Rplus_0_l. now apply stops_at_gaps.
Qed.

Definition stays_in (I : interval) : bool :=
  forallb (fun s => match end_of I s with Some e => stops_at s e | None => true end) [Before;
    After].

Theorem stays_in_sound I λ : enclosed λ -> full λ -> stays_in I = true -> within I λ.
Proof.
  unfold stays_in, within. cbn [forallb end_of]. rewrite !andb_true_iff.
  intros cone is_full (first & last & _).
  split; [destruct (lower I)|destruct (upper I)]; trivial;
    [apply (stops_at_sound _ _ λ) in first|apply (stops_at_sound _ _ λ) in last]; simpl in *;
      trivial; lra.
Qed.

(** The cell lies on one side of the weights of e, and touches too few of them. *)
Definition only_touches (e : Q) : bool :=
  (stops_at Before e || stops_at After e) && flat k (on_segment e V).

Theorem only_touches_sound (e : Q) : enclosed e -> only_touches e = true -> ~ full e.
Proof.
  intros cone [one_side (h & nonzero & orthogonal)%flat_sound]%andb_true_iff is_full.
  assert (exists s, stops_at s e = true)
    as [s stops] by (apply orb_true_iff in one_side as []; eauto).
  apply nonzero, is_full. intros u signs optimal.
  enough (both : forall c, 0 <= c * dot k h u).
  { rewrite dot_comm. pose proof (both 1). pose proof (both (-1)). lra. }
  intros c.
  destruct (large_multiple (fun v => c * dot k h (real v))
    (fun v => - direction s * gap e (real v)) V)
    as [m valid].
  { intros v listed. split; [now apply stops_at_gaps|]. intros level.
    rewrite orthogonal; [ring|]. apply on_segment_iff.
    split; [assumption|]. destruct s; simpl in *; lra. }
  enough (0 <= dot k (mix c h 0 h) u + - m * direction s * ((e - e) * dot k α u))
    by (rewrite dot_mix_l in *; lra).
  apply enclosed_inequality; trivial. intros v listed%valid. rewrite dot_mix_l. lra.
Qed.

(** The cell lies in a hyperplane that is not that of any λ. *)
Definition skew (normal : list Q) : bool :=
  negb (all_below k (fun i => all_below k (fun j =>
    Qeq_bool (entry normal i * entry (factors L) j) (entry normal j * entry (factors L) i)))).

Definition never_on_front : bool := flat k V || in_hyperplane (S k) skew V.

Theorem never_on_front_sound λ : enclosed λ -> never_on_front = true -> ~ full λ.
Proof.
  intros cone test is_full.
  assert (vanish : forall normal, (forall v, In v V -> dot (S k) normal (real v) = 0) ->
                     zero k (project P L λ normal)).
  { intros normal orthogonal. apply is_full. intros u signs optimal.
    rewrite dot_project, dot_comm.
    apply (generated_orthogonal _ V); auto. }
  apply orb_true_iff in test as [is_flat|is_skew].
  - apply flat_sound in is_flat as (h & nonzero & orthogonal).
    apply nonzero. intros i Hi.
    rewrite <- (vanish (extend P h 0)) with (i := i); trivial.
    + unfold project, mix. rewrite extend_last, extend_same by assumption. ring.
    + intros v listed. rewrite dot_extend, orthogonal by assumption. ring.
  - apply in_hyperplane_sound in is_skew as (normal & test & parallel%vanish).
    apply negb_iff in test. apply test, all_below_iff. intros i at_i%parallel.
    apply all_below_iff. intros j at_j%parallel. autorewrite with real.
    unfold project, mix, real in *. apply (Rmult_eq_compat_l (α j)) in at_i.
    apply (Rmult_eq_compat_l (α i)) in at_j. unfold real in *. lra.
Qed.

End Segments.
