"""Answers within a gap against the exact answers, and against their own certificates."""

import io
import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, pairwise
from operator import mul

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.feasible import coordinates, is_feasible

import exactpblp
from exactpblp import assess, decompose, from_arrays, from_oracle, load, solve, verify
from exactpblp.parametric.reduction import Reduction
from exactpblp.problem import Cone, Variable
from exactpblp.testing import parametric_problems, problems

GAPS = st.sampled_from([F(1, 4), F(1, 10), F(1, 2), F(1, 50), F(3)])
ENDS = [-math.inf, F(-1), F(0), F(1, 2), F(2), math.inf]
RANGES = st.sampled_from([(F(0), math.inf)] * 4 + [*combinations(ENDS, 2), (F(2), F(2))])


@st.composite
def clouds(draw, q):
    """Many points near a sphere, with ties, and weakly dominated points beside the best ones."""
    dice = draw(st.randoms(use_true_random=True))
    directions = [
        [dice.randint(0, 4) + dice.random() / 4 for _ in range(q)] for _ in range(60 // q)
    ]
    points = [[round(12 - 12 * a / math.hypot(*d)) for a in d] for d in directions]
    worse = [[a + 3 * (k == i % q) for k, a in enumerate(p)] for i, p in enumerate(points)]
    return worse + points


@st.composite
def mixtures(draw, q, case=None):
    """The hull of a cloud, with up to two rays."""
    points = draw(clouds(q))
    rays = draw(st.lists(st.lists(st.integers(-1, 4), min_size=q, max_size=q), max_size=2))
    columns, row = [*zip(*points, *rays, strict=True)], [1] * len(points) + [0] * len(rays)
    problem = from_arrays(columns, row, row_lower=1, row_upper=1, case=case)
    return replace(problem, range=draw(RANGES)) if case else problem


@st.composite
def with_integers(draw, problems):
    problem = draw(problems)
    variables = [Variable(x.name, F(-1), F(3), integer=True) for x in problem.variables]
    return replace(problem, variables=tuple(variables))


def with_cone(problem):
    generators = (4, -1, 0), (0, 4, -1), (-1, 0, 4), (3, 3, -2)
    return replace(problem, cone=Cone(tuple(tuple(map(F, g)) for g in generators)))


def dot(weight, vector):
    return sum(map(mul, weight, vector))


def signed(weight, result):
    return [w if sense == "min" else -w for w, sense in zip(weight, result.senses, strict=True)]


def require_nondominated(lifted, points):
    verdicts = [assess(lifted, dict(x)) for x in points]
    assert all(verdict.feasible and verdict.efficient for verdict in verdicts)


def require_proof(result, problem):
    assert ("within the gap" in verify(result, problem)) == (result.status == "optimal")
    assert load(io.StringIO(result.to_json())) == result
    assert result.version == 3


def check_decomposition(problem, gap, result, exact):
    assert (result.status, result.reason, result.gap.value) == (exact.status, exact.reason, gap)
    assert result.cone_directions == exact.cone_directions
    images = [c.image for c in exact.components]
    for weight in {w for c in (*result.components, *exact.components) for w in c.weights}:
        best = min(dot(signed(weight, result), y) for y in images)
        listed = min(dot(signed(weight, result), c.image) for c in result.components)
        assert 0 <= listed - best <= gap * dot(weight, result.gap.scale)
        assert dot(weight, result.gap.scale) > 0
    if not problem.cone and images:
        for scale, values in zip(result.gap.scale, zip(*images, strict=True), strict=True):
            assert scale == 1 or scale in {abs(a - b) for a, b in combinations(values, 2)}


PLAIN = {
    "two": mixtures(2),
    "three": mixtures(3),
    "five": mixtures(5),
    "cone": mixtures(3).map(with_cone),
    "any": st.integers(1, 4).flatmap(problems),
    "any-cone": st.integers(1, 4).flatmap(lambda q: problems(q, cone=True)),
    "integer": with_integers(problems(3, max_variables=4, coefficients=st.integers(-9, 9))),
}


@pytest.mark.parametrize("kind", PLAIN)
@effort(0.15)
@given(data=st.data(), gap=GAPS)
def test_a_decomposition_is_within_its_gap(kind, data, gap):
    problem = data.draw(PLAIN[kind])
    result = decompose(problem, gap=gap, certificate=True)
    check_decomposition(problem, gap, result, decompose(problem))
    require_proof(result, problem)
    if not problem.cone:
        require_nondominated(problem, [c.x for c in result.components])


def values_of(result):
    """Rational values of λ: the ends, the breakpoints, and values between and beyond them."""
    lower, upper = result.range
    marks = {*(b.value for b in result.breakpoints), lower, upper, F(-50), F(0), F(50)}
    marks |= {end for s in result.solutions for pair in s.intervals for end in pair}
    marks = sorted(m for m in marks if isinstance(m, F) and lower <= m <= upper)
    return marks + [(a + b) / 2 for a, b in pairwise(marks)]


def check_solutions(gap, result, exact):
    """At each λ the gap is widest at an end of the weights, or where two listed points tie."""
    assert (result.status, result.reason) == (exact.status, exact.reason)
    k, scale = len(result.objectives), result.gap.scale
    slopes = scale[k:] if result.alpha is None else [a * scale[k] for a in result.alpha]
    for value in values_of(result):
        front, true = ([signed(y, r) for y in r.at(value)] for r in (result, exact))
        assert bool(front) == bool(true)
        rays = [
            [b + value * s for b, s in zip(d.base, d.slope, strict=True)] for d in exact.directions
        ]
        rays = [signed(ray, exact) for ray in rays]
        edges = [(y[0] - z[0], y[-1] - z[-1]) for y, z in pairwise(front)] + rays
        weights = [(1, 0), (0, 1), *((abs(e[-1]), abs(e[0])) for e in edges)] if k == 2 else [(1,)]
        allowed = [gap * (b + value * s) for b, s in zip(scale, slopes, strict=False)]
        for weight in weights if front else ():
            if all(dot(weight, ray) >= 0 for ray in rays):
                listed, best = (min(dot(weight, y) for y in ys) for ys in (front, true))
                assert 0 <= listed - best <= dot(weight, allowed)


PARAMETRIC = {
    "case-1": mixtures(3, 1),
    "case-2": mixtures(3, 2),
    "general": mixtures(4, "general"),
    "any": parametric_problems(any_range=True),
    "any-general": parametric_problems("general", any_range=True),
    "one-objective": parametric_problems(objectives=1, any_range=True),
    "integer": with_integers(parametric_problems(any_range=True, max_variables=4)),
}


@pytest.mark.parametrize("kind", PARAMETRIC)
@effort(0.15)
@given(data=st.data(), gap=GAPS, certificate=st.booleans())
def test_the_solutions_are_within_their_gap_at_every_value(kind, data, gap, certificate):
    problem = data.draw(PARAMETRIC[kind])
    result = solve(problem, gap=gap, certificate=certificate)
    check_solutions(gap, result, solve(problem))
    assert all(is_feasible(problem, coordinates(problem, s.x)) for s in result.solutions)
    if certificate:
        require_proof(result, problem)
    lifted = Reduction(problem).lifted
    # A front that exists at one λ alone may have no point that is nondominated in all objectives.
    if problem.range[0] >= 0 and any(a < b for s in result.solutions for a, b in s.intervals):
        require_nondominated(lifted, [s.x for s in result.solutions])


@effort(0.25)
@given(points=clouds(3), gap=GAPS, case=st.sampled_from([None, 1, 2]))
def test_an_oracle_that_prefers_dominated_points(points, gap, case):
    def best(weights):
        return min(points, key=lambda y: dot(weights, y)), {}

    problem = from_oracle(best, objectives=3, case=case)
    if case:
        check_solutions(gap, solve(problem, gap=gap), solve(problem))
        return
    result = decompose(problem, gap=gap)
    check_decomposition(problem, gap, result, decompose(problem))
    for y in (list(c.image) for c in result.components):
        assert not any(z != y and all(a <= b for a, b in zip(z, y, strict=True)) for z in points)


def test_a_gap_leaves_few_of_many_solutions():
    problem = exactpblp.generate("dense", seed=1, rows=20, columns=40, case=2)
    exact = solve(problem)
    counts = Counter()
    for gap in (F(1, 10), F(1, 100), F(1, 10**30)):
        result = solve(problem, gap=gap)
        counts[gap] = len(result.solutions)
        assert {s.base for s in result.solutions} <= {s.base for s in exact.solutions}
    few, more, most = counts.values()
    assert few < more < len(exact.solutions) / 3
    assert (most, result.fingerprint) == (len(exact.solutions), exact.fingerprint)
    assert solve(problem, gap=0).to_json() == exact.to_json()
