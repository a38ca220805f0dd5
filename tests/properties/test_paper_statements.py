"""The numbered statements of Yuden, Nemesch and Ruzika, tested on generated polytopes.

Numbers are as printed. `proofs/` proves the statements; these tests show that the solver agrees.
Each check returns whether its draw had a case of the claim, and too few of those are a failure.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot, minus, rank
from oracle.derived import fixed_at, triobjective, weighted_sum
from oracle.feasible import coordinates, points_and_rays, value_at
from oracle.fronts import track
from oracle.sweep import Sweep
from oracle.weight_maps import into_triangle, off_segment, out_of_triangle
from oracle.weight_sets import WeightSets
from reach import check_on_most_draws, varied

from exactpblp import decompose, from_arrays, solve, solve_lp
from exactpblp.problem import Constraint
from exactpblp.testing import parametric_problems, problems

POLYTOPES = {"standard": True, "bounded": True, "max_variables": 4}
TRIOBJECTIVE = varied(problems(3, **POLYTOPES))
CASES = {case: varied(parametric_problems(case, **POLYTOPES)) for case in (1, 2)}
SHARES = st.fractions(0, 1, max_denominator=6)
LAMBDAS = st.fractions(0, 6, max_denominator=3)
WEIGHTS = (
    st.tuples(*[st.integers(0, 4)] * 3)
    .filter(any)
    .map(lambda w: tuple(Fraction(a, sum(w)) for a in w))
)
APEX, CORNER = (0, 1, 0), (0, 0, 1)

either_case = pytest.mark.parametrize("case", CASES)


def optimal_vertices(problem, weight):
    lp = weighted_sum(problem, weight)
    best = solve_lp(lp).value
    return {x for x in points_and_rays(lp)[0] if value_at(lp.objectives[0].base, x) == best}


def is_nondominated(problem, image):
    """No point is as good in every objective and better in their sum."""
    pairs = zip(problem.objectives, image, strict=True)
    caps = tuple(Constraint(f.name, f.base.terms, None, y) for f, y in pairs)
    capped = replace(problem, constraints=problem.constraints + caps)
    return solve_lp(weighted_sum(capped, (1, 1, 1))).value == sum(image)


def some_images(problem):
    """The images of the vertices, and the midpoints of a few pairs of them."""
    oracle = WeightSets(problem)
    corners = sorted({oracle.image(x) for x in points_and_rays(problem)[0]})
    return oracle, corners, corners + [mean(pair) for pair in combinations(corners[:3], 2)]


def mean(vectors):
    return tuple(sum(column) / len(vectors) for column in zip(*vectors, strict=True))


def in_segment(case, weight, value):
    """Whether the weight is the image of some (t, 1 − t). Both maps keep w₁ : w₂."""
    share = weight[0] + weight[1]
    return share > 0 and into_triangle(case, weight[0] / share, value) == weight


def test_theorem_7_efficient_means_optimal_for_a_positive_weight():
    def check(problem):
        oracle, _, images = some_images(problem)
        efficient = [is_nondominated(problem, image) for image in images]
        for weights, expected in zip(map(oracle.weights_of, images), efficient, strict=True):
            assert (bool(weights) and min(mean(weights)) > 0) == expected
        return any(efficient) and not all(efficient)

    check_on_most_draws(check, TRIOBJECTIVE)


def test_proposition_9_components():
    def check(problem):
        oracle, corners, images = some_images(problem)
        extreme = [component.image for component in decompose(problem).components]
        images += [mean(pair) for pair in combinations(extreme[:3], 2)]
        nondominated = {image for image in images if is_nondominated(problem, image)}
        for image in nondominated:
            weights = oracle.weights_of(image)
            # i. The extreme images suffice to describe the component.
            assert oracle.weights_along(minus(other, image) for other in extreme) == weights
            # ii. It holds what lies between its extreme weights.
            inner = mean(weights)
            assert solve_lp(weighted_sum(problem, inner)).value == dot(inner, image)
            # iii. It is full-dimensional exactly for a vertex of the image set.
            vertex = not is_mixture(image, [other for other in corners if other != image])
            assert (rank(weights, 3) == 3) == vertex == (image in extreme)
        return nondominated > set(extreme)

    check_on_most_draws(check, TRIOBJECTIVE)


def is_mixture(image, others):
    if not others:
        return False
    rows, levels = [*zip(*others, strict=True), [1] * len(others)], [*image, 1]
    lp = from_arrays([0] * len(others), rows, row_lower=levels, row_upper=levels)
    return solve_lp(lp).status == "optimal"


def check_same_optima(case, problem, weight, t, value):
    """Both directions of the correspondence: from a weight of the triangle, and back to one."""
    behind = triobjective(problem)
    share, parameter = out_of_triangle(case, weight)
    assert 0 <= share <= 1
    assert parameter >= 0
    optima = optimal_vertices(behind, weight)
    assert optima == optimal_vertices(fixed_at(problem, parameter), (share, 1 - share))
    assert optimal_vertices(fixed_at(problem, value), (t, 1 - t)) == optimal_vertices(
        behind, into_triangle(case, t, value)
    )
    return optima < set(points_and_rays(problem)[0])


def test_theorem_12_same_optima_in_case_1():
    weights = WEIGHTS.filter(lambda w: w[0] > 0)
    check_on_most_draws(partial(check_same_optima, 1), CASES[1], weights, SHARES, LAMBDAS)


def test_theorem_17_same_optima_in_case_2():
    weights = WEIGHTS.filter(lambda w: w != CORNER)
    check_on_most_draws(partial(check_same_optima, 2), CASES[2], weights, SHARES, LAMBDAS)


def check_proper_part(case, t, value):
    weight = into_triangle(case, t, value)
    assert min(weight) >= 0
    assert sum(weight) == 1
    assert weight != CORNER


@given(SHARES, LAMBDAS)
def test_proposition_14_a_segment_is_a_proper_part_in_case_1(t, value):
    check_proper_part(1, t, value)


@given(SHARES, LAMBDAS)
def test_proposition_19_a_segment_is_a_proper_part_in_case_2(t, value):
    check_proper_part(2, t, value)


@given(SHARES, st.lists(LAMBDAS, min_size=2, max_size=2, unique=True))
def test_proposition_15_segments_share_only_the_apex_in_case_1(t, values):
    weight = into_triangle(1, t, values[0])
    assert in_segment(1, weight, values[1]) == (weight == APEX)


@given(SHARES, st.lists(LAMBDAS, min_size=2, max_size=2, unique=True))
def test_proposition_20_segments_are_disjoint_in_case_2(t, values):
    assert not in_segment(2, into_triangle(2, t, values[0]), values[1])


def check_segment(case, weight, value, *, covered, slope, ends):
    """Parts i to iv of a remark: what the segments cover, their line, its slope, their ends."""
    if covered:
        own = out_of_triangle(case, weight)[1]
        assert in_segment(case, weight, own)
        assert off_segment(case, weight, own) == 0
    else:
        assert in_segment(case, weight, value) == (weight == APEX)
    assert in_segment(case, weight, value) == (off_segment(case, weight, value) == 0)
    first, last = (into_triangle(case, Fraction(t), value)[:2] for t in (0, 1))
    assert (last[1] - first[1]) / (last[0] - first[0]) == slope
    assert [first, last] == ends


@given(WEIGHTS, LAMBDAS)
def test_remark_16_the_segments_of_case_1(weight, value):
    ends = [(0, 1), (1 / (1 + value), 0)]
    check_segment(1, weight, value, covered=weight[0] > 0, slope=-1 - value, ends=ends)


@given(WEIGHTS, LAMBDAS)
def test_remark_21_the_segments_of_case_2(weight, value):
    ends = [(0, 1 / (1 + value)), (1 / (1 + value), 0)]
    check_segment(2, weight, value, covered=weight != CORNER, slope=-1, ends=ends)


@either_case
def test_proposition_22_same_minimal_solution_sets(case):
    def check(problem):
        oracle = Sweep(problem)
        components = decompose(triobjective(problem)).components
        one_each = sorted(track(problem, coordinates(problem, c.x)) for c in components)
        assert one_each == sorted(oracle.intervals)
        assert oracle.lone == []
        # Each is on the front throughout the inside of one interval.
        for point, ((lower, upper),) in oracle.intervals.items():
            for value in oracle.critical + oracle.between:
                assert not lower < value < upper or point.at(value) in oracle.at(value)
        return oracle.breakpoints

    check_on_most_draws(check, CASES[case])


def extreme_weights(problem):
    return {w for component in decompose(problem).components for w in component.weights}


@either_case
def test_proposition_24_an_extreme_weight_at_each_breakpoint(case):
    def check(problem):
        # The apex is on every segment of case 1, so counting it would leave nothing to test.
        weights, breakpoints = extreme_weights(problem) - {APEX}, Sweep(problem).breakpoints
        for point in breakpoints:
            assert any(in_segment(case, weight, point.value) for weight in weights)
        return breakpoints

    check_on_most_draws(check, CASES[case])


@either_case
def test_corollary_26_no_more_breakpoints_than_extreme_weights(case):
    def check(problem):
        count = len(solve(problem).breakpoints)
        assert count == len(Sweep(problem).breakpoints)
        # The corners of the triangle are extreme weights of every problem, and stand for none.
        assert count <= len(extreme_weights(problem) - {(1, 0, 0), APEX, CORNER})
        return count

    check_on_most_draws(check, CASES[case])


def test_too_few_draws_with_a_case_of_the_claim_are_a_failure():
    with pytest.raises(AssertionError, match="only"):
        check_on_most_draws(lambda number: number % 5 == 1, st.integers())
