"""The claims with quantifiers, proved by z3 over the reals.

Where a claim says that something exists, the formula for it is given and proved to do the job.
"""

import pytest
import z3
from oracle.cones import dot, minus
from oracle.weight_maps import into_triangle, off_segment, out_of_triangle
from reals import equal, follows, in_simplex

t, s, lam, mu = z3.Reals("t s lambda mu")
WEIGHT = w1, w2, w3 = z3.Reals("w1 w2 w3")
GAP = z3.Reals("c1 c2 d")
"""The image of any feasible point, less that of the point whose optimality is in question."""

APEX, CORNER = (0, 1, 0), (0, 0, 1)
SHARE = z3.And(t >= 0, t <= 1, lam >= 0)
OTHER = z3.And(s >= 0, s <= 1, mu >= 0, mu != lam)
HAS_LAMBDA = {1: w1 > 0, 2: w3 != 1}

either_case = pytest.mark.parametrize("case", [1, 2])


def no_better(case, share, value, gap=GAP):
    c1, c2, d = gap
    return dot((share, 1 - share), (c1 + value * d, c2 + (value * d if case == 2 else 0))) >= 0


@either_case
def test_same_optima(case):
    """Theorems 12 and 17. As this holds for every gap, it holds for every feasible set."""
    share, value = out_of_triangle(case, WEIGHT)
    allowed = z3.And(share > 0 if case == 1 else share >= 0, share <= 1, value >= 0)
    same = (dot(WEIGHT, GAP) >= 0) == no_better(case, share, value)
    assert follows(z3.And(allowed, same), in_simplex(WEIGHT), HAS_LAMBDA[case])

    weight = into_triangle(case, t, lam)
    allowed = z3.Implies(t > 0, weight[0] > 0) if case == 1 else weight[2] != 1
    same = (dot(weight, GAP) >= 0) == no_better(case, t, lam)
    assert follows(z3.And(allowed, same), SHARE)


@either_case
def test_a_segment_is_a_proper_part(case):
    """Propositions 14 and 19."""
    weight = into_triangle(case, t, lam)
    assert follows(z3.And(in_simplex(weight), z3.Not(equal(weight, CORNER))), SHARE)


def test_segments_share_only_the_apex():
    """Proposition 15."""
    first, second = into_triangle(1, t, lam), into_triangle(1, s, mu)
    assert follows(equal(first, APEX), SHARE, OTHER, equal(first, second))
    assert follows(equal(first, APEX), SHARE, t == 0)


def test_segments_are_disjoint():
    """Proposition 20."""
    assert follows(z3.Not(equal(into_triangle(2, t, lam), into_triangle(2, s, mu))), SHARE, OTHER)


@either_case
def test_what_the_segments_cover(case):
    """Part i of Remarks 16 and 21. That each segment of case 1 has the apex is proved above."""
    covered = z3.Or(w1 != 0, equal(WEIGHT, APEX)) if case == 1 else z3.Not(equal(WEIGHT, CORNER))
    assert follows(covered, SHARE, equal(WEIGHT, into_triangle(case, t, lam)))
    reached = z3.And(SHARE, equal(WEIGHT, into_triangle(case, t, lam)))
    chosen = equal((t, lam), out_of_triangle(case, WEIGHT))
    assert follows(reached, in_simplex(WEIGHT), HAS_LAMBDA[case], chosen)


@either_case
def test_the_line_holds_nothing_but_the_segment(case):
    """The converse in part ii of Remarks 16 and 21."""
    reached = z3.And(SHARE, equal(WEIGHT, into_triangle(case, t, lam)))
    on_line = off_segment(case, WEIGHT, lam) == 0
    assert follows(reached, in_simplex(WEIGHT), lam >= 0, on_line, t == w1 / (w1 + w2))


def test_the_substitutes_for_lambda_are_monotone():
    """Section 4.1: minimising λ is maximising w₁ + w₂ in case 2, and minimising ℓ₁ in case 1."""
    assert follows(1 / (1 + lam) > 1 / (1 + mu), lam >= 0, lam < mu)
    assert follows((1 + lam) / (2 + lam) < (1 + mu) / (2 + mu), lam >= 0, lam < mu)


@either_case
def test_lambda_is_extreme_at_extreme_weights(case):
    """Section 4.2: between two weights, λ lies between theirs."""
    first, second = z3.RealVector("u", 3), z3.RealVector("v", 3)
    mixed = [t * a + (1 - t) * b for a, b in zip(first, second, strict=True)]

    def excess(w):
        """Positive if the λ of w is above lam, negative if below; ∞ is above, the apex neither."""
        return w[2] - lam * (w[0] if case == 1 else w[0] + w[1])

    parameter = out_of_triangle(case, WEIGHT)[1]
    meaning = z3.And(
        (excess(WEIGHT) > 0) == (parameter > lam), (excess(WEIGHT) < 0) == (parameter < lam)
    )
    assert follows(meaning, in_simplex(WEIGHT), HAS_LAMBDA[case])
    for side in (1, -1):
        ends = [side * excess(first) >= 0, side * excess(second) >= 0]
        assert follows(side * excess(mixed) >= 0, SHARE, *ends)


def test_why_theorem_12_needs_a_positive_first_weight():
    """The paper's example: (1, 1, 1) is optimal at (0, 0, 1), but at no λ in case 1."""
    check_never_optimal(1, (1, 1, 1), rivals=[(0, 1, 1), (0, 0, 2)])


def test_why_theorem_17_excludes_the_corner():
    """The paper's example for case 2."""
    check_never_optimal(2, (1, 1, 1), rivals=[(0, 0, 1)])


def check_never_optimal(case, point, rivals):
    assert dot(CORNER, point) == min(dot(CORNER, rival) for rival in rivals)
    unbeaten = z3.And([no_better(case, t, lam, minus(rival, point)) for rival in rivals])
    assert follows(z3.Not(unbeaten), SHARE)
