"""The prover may fail to prove a truth, but never proves a falsehood, and seldom fails."""

from collections import Counter
from random import Random

import numpy as np
import pytest
from substitution import (
    all_bases,
    check_point,
    is_feasible,
    is_optimal,
    mixed,
    near,
    nonbasic,
    packing,
    point_of,
    program_of,
    random_program,
    reduced_costs_of,
    small,
)

from exactpblp.exact.rationals import common_denominator
from exactpblp.lp.basis import Basis
from exactpblp.lp.floating.approximation import Approximation
from exactpblp.lp.floating.lifting import Systems
from exactpblp.lp.floating.proving import Prover, _Side, proves_regular
from exactpblp.lp.floating.stack import Stacker
from exactpblp.lp.simplex import Simplex


@pytest.fixture(autouse=True)
def _quiet_floats():
    with np.errstate(all="ignore"):
        yield


def prover_of(program):
    approximation = Approximation(program)
    assert Prover.fits(approximation)
    return Prover(approximation, Stacker(approximation))


def judge_all_bases(random, number, programs=10):
    """Check all that is proven. Count the (claim, truth, proven) that came up."""
    tally = Counter()
    for _ in range(programs):
        program = random_program(random, 3, 4, number)
        prover, bases = prover_of(program), [*all_bases(program, random)]
        points, regular = prover.feasible_points(bases), []
        for basis in bases:
            x = point_of(program, basis)
            tally["feasible", x is not None and is_feasible(program, x), basis in points] += 1
            regular += [basis] * (x is not None)
        for point in points.values():
            check_point(program, point)
        for draw in (small, near(10**30), mixed(1200)):
            weights = [tuple(draw(random) for _ in range(3)) for _ in regular]
            proofs = prover.optimal(regular, weights)
            for basis, weight, proven in zip(regular, weights, proofs, strict=True):
                tally["optimal", is_optimal(program, basis, weight), proven] += 1
    assert not tally["feasible", False, True]
    assert not tally["optimal", False, True]
    return tally


def test_on_small_numbers_exactly_the_truths_are_proven():
    tally = judge_all_bases(Random(1), small, 25)
    assert set(tally) == {(claim, t, t) for claim in ("feasible", "optimal") for t in (True, False)}


@pytest.mark.parametrize(
    "number",
    [near(2**10), near(2**20), near(2**26), near(2**33), near(2**40), mixed(20), mixed(41)],
)
def test_no_falsehood_is_proven_of_ill_conditioned_bases(number):
    assert judge_all_bases(Random(2), number)["feasible", True, True]


@pytest.mark.parametrize("damage", [1, -1, 0.25, 2.0**53, 1e300, np.inf, np.nan])
@pytest.mark.parametrize("place", [0, -1])
def test_no_falsehood_is_proven_from_damaged_digits(monkeypatch, damage, place):
    lift = Systems.lift

    def damaged(self, multipliers, width, fractional=0):
        digits = lift(self, multipliers, width, fractional)
        if not fractional:
            digits[place, :, 0] += damage
        return digits

    monkeypatch.setattr(Systems, "lift", damaged)
    judge_all_bases(Random(3), small, 2)


@pytest.mark.parametrize("highest", [100, 10**6])
def test_ordinary_optima_are_proven_and_their_neighbours_are_not(highest):
    program = packing(Random(4), 20, 30, highest)
    weights = [(1, 0, 0), (0, 1, 0), (1, 2, 3), (10**40, 10**40 + 1, -(10**39))]
    bases = [Simplex(program).solve(weight).basis for weight in weights]
    prover = prover_of(program)
    points = prover.feasible_points(bases)
    for basis in bases:
        check_point(program, points[basis])
    assert prover.optimal(bases, weights) == [True] * 4
    assert prover.optimal(bases, weights[::-1]) == [False] * 4


def test_a_weight_just_outside_a_component_is_told_from_one_on_its_edge():
    program, inside, outside = packing(Random(5), 12, 20), (1, 1, 1), (1, 0, -1)
    basis = Simplex(program).solve(inside).basis
    here, there = (reduced_costs_of(program, basis, w) for w in (inside, outside))
    t = min(
        here[v] / (here[v] - there[v]) for v in nonbasic(program, basis) if here[v] * there[v] < 0
    )
    edge, _ = common_denominator(a + t * (b - a) for a, b in zip(inside, outside, strict=True))
    weights = [
        tuple(w * 10**30 + step * o for w, o in zip(edge, outside, strict=True))
        for step in (-1, 0, 1)
    ]
    assert prover_of(program).optimal([basis] * 3, weights) == [True, True, False]


@pytest.mark.parametrize(("sign", "feasible"), [(1, True), (-1, False)])
def test_a_bound_that_is_met_or_missed_by_1e_minus_36(sign, feasible):
    # x₀ = ±1/1000 and each next x is 1/1000 of the last. The final row asks for x₁₁ + y ≥ 1.
    k = 12
    A = [[1000 * (j == i) - (j == i - 1) for j in range(k + 1)] for i in range(k)]
    rows = [(sign, sign), *[(0, 0)] * (k - 1), (1, None)]
    columns = [*[(None, None)] * k, (1, 1)]
    program = program_of([*A, [0] * (k - 1) + [1, 1]], [[1] * (k + 1)], rows, columns)
    basis = Basis(tuple(range(k)), tuple(range(k)))
    assert (basis in prover_of(program).feasible_points([basis])) == feasible


def test_a_singular_basis_is_refused_though_floats_invert_it_and_zero_solves_it(monkeypatch):
    # The estimate of errors would give up first, but it is no proof.
    monkeypatch.setattr(Systems, "amplification", lambda self, growth: growth[:, 0] * 0)
    monkeypatch.setattr(Systems, "growth", lambda self: np.ones(self.kernels.shape[:2]))
    random, basis, inverted = Random(6), Basis((0, 1, 2), (0, 1, 2)), 0
    for _ in range(30):
        u, v = ([random.randint(1, 99) for _ in range(3)] for _ in range(2))
        A = [u, v, [7 * a + 5 * b for a, b in zip(u, v, strict=True)]]
        program = program_of(A, [[1, 1, 1]], [(0, 0)] * 3)
        inverted += np.isfinite(Stacker(Approximation(program)).stack([basis]).inverse).all()
        assert prover_of(program).feasible_points([basis]) == {}
    assert inverted


def test_a_residual_that_is_zero_only_by_rounding_proves_nothing():
    # 2²⁷x + (2²⁷ + 1)y = 0 is missed by 1 at this point, which floats round away.
    a, x, y = 2**27, 2**27 + 2, -(2**27) - 1
    assert a * x + (a + 1) * y == -1
    side = _Side(np.array([[a, a + 1, 0]], dtype=np.float64))
    digits, unknown = np.array([[[x, y]]], dtype=np.float64), np.array([[0, 1]])
    _, exact = side._lines(digits, np.ones((1, 1, 1)), unknown, np.zeros((1, 1, 1)))
    assert not exact[0]


def test_nonbasic_terms_that_floats_would_round_prove_nothing():
    # The row is big² − (big − 1)(big + 1) = 1, which floats may well compute as 0.
    big = 2**43
    columns = [(big, big), (big + 1, big + 1)]
    program = program_of([[big, 1 - big]], [[0, 0]], [(None, 0)], columns)
    assert prover_of(program).feasible_points([Basis()]) == {}


@pytest.mark.parametrize(("value", "fits"), [(2**44 - 1, True), (-(2**44), False)])
def test_the_limit_on_entries_and_bounds(value, fits):
    for entry, cost, bound in [(value, 1, 1), (1, value, 1), (1, 1, value)]:
        program = program_of([[entry]], [[cost]], [(None, bound)])
        assert Prover.fits(Approximation(program)) == fits


@pytest.mark.parametrize(
    ("matrix", "inverse", "regular"),
    [
        ([[2, 1], [1, 1]], [[1, -1], [-1, 2]], True),
        ([[1, 1], [1, 1]], [[0.25, 0.25], [0.25, 0.25]], False),
        ([[1, 0], [0, 0]], [[1, 0], [0, 1]], False),
        ([[1, 0], [0, 1]], [[1, 0], [0, np.nan]], False),
        ([[1, 0], [0, 0]], [[1, 0], [0, np.inf]], False),
        # The product is exactly I, but a bound on its rounding cannot know that.
        ([[1, 1], [1, 1 + 2.0**-52]], [[2.0**52 + 1, -(2.0**52)], [-(2.0**52), 2.0**52]], False),
    ],
)
@pytest.mark.parametrize("scale", [1, 2.0**-600])
def test_regularity(matrix, inverse, regular, scale):
    matrices, inverses = np.array([matrix]) * scale, np.array([inverse]) / scale
    proven = proves_regular(matrices * 1.0, inverses, np.ones((1, 2), dtype=bool))
    assert proven.tolist() == [regular and scale == 1]
