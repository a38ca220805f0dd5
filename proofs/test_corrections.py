"""A witness for each place where the paper needs a correction or an assumption."""

import math
from fractions import Fraction

from oracle.cones import units
from oracle.derived import triobjective
from oracle.feasible import is_feasible
from oracle.fronts import Fronts, Track, track
from oracle.sweep import Sweep
from oracle.weight_sets import WeightSets
from paper_examples import (
    FOUR_IMAGES,
    TIE_IN_FIGURE_7,
    TIE_IN_FIGURE_8,
    TIE_IN_TEXT,
    four_components,
    points,
    tie,
)
from programs import (
    Data,
    component,
    ell_in_case_1,
    expanded_ell,
    interval,
    lambda_of_ell,
    sum_in_case_2,
)

from exactpblp import decompose, from_arrays, solve

DATA = Data.of(four_components(1))
IMAGE = FOUR_IMAGES[4]
"""That of x = (10, 0) in Example 23. Its interval is [1, 3] in both cases."""


def test_the_sign_of_dual_feasibility():
    """As printed, equation (6) lets in the weights of λ = 0 and of λ = ∞."""
    assert sorted(w1 + w2 for w1, w2, _ in WeightSets(four_components()).components[IMAGE]) == [
        Fraction(1, 4),
        Fraction(5, 12),
        Fraction(1, 2),
    ]
    printed, corrected = (component(DATA, IMAGE, printed=flag) for flag in (True, False))
    assert [sum_in_case_2(*printed, sense) for sense in ("min", "max")] == [0, 1]
    assert [4 * sum_in_case_2(*corrected, sense) for sense in ("min", "max")] == [1, 2]
    assert [lambda_of_ell(ell_in_case_1(*printed, end)) for end in ("lower", "upper")] == [
        0,
        math.inf,
    ]


def test_the_sign_of_lambda():
    ell = ell_in_case_1(*component(DATA, IMAGE), "lower")
    assert lambda_of_ell(ell, printed=True) == -1
    assert Sweep(four_components(1)).intervals[Track((-30, 10), (10, 0))] == [
        (lambda_of_ell(ell), 3)
    ]


def test_the_signs_of_the_expanded_program():
    for image in FOUR_IMAGES.values():
        assert expanded_ell(DATA, image, "lower", printed=True) == "infeasible"
    assert lambda_of_ell(expanded_ell(DATA, IMAGE, "lower")) == 1


def test_a_solution_can_be_dominated_at_an_end():
    problem = four_components(1)
    assert interval(1, DATA, IMAGE) == (1, 3)
    assert is_feasible(problem, (10, 3))
    assert track(problem, (10, 0)).at(1) == (-20, 10)
    assert track(problem, (10, 3)).at(1) == (-20, 4)


def test_zero_and_infinity_are_ends_but_no_breakpoints():
    ends = {end for image in FOUR_IMAGES.values() for end in interval(1, DATA, image)}
    breakpoints = {point.value for point in Sweep(four_components(1)).breakpoints}
    assert ends - breakpoints == {0, math.inf}


def test_a_tie_need_not_go_with_the_interval_before():
    """At λ = 1 the images of x₂ = 1 and of 0 coincide, and that of x₁ = 1 becomes dominated."""
    problem = from_arrays([[-2, -1], [1, 0], [2, 1]], [[1, 1]], row_upper=1, case=1)
    dominated, tied, origin = (track(problem, x) for x in [(1, 0), (0, 1), (0, 0)])
    fronts = Fronts(problem)
    assert fronts.serves([dominated, tied], Fraction(99, 100))
    assert tied.at(1) == origin.at(1)
    assert not fronts.serves([dominated, tied], 1)
    assert fronts.serves([origin], 1)
    (point,) = solve(problem).breakpoints
    assert (point.value, point.belongs, len(point.ties)) == (1, "after", 1)


def test_proposition_22_needs_boundedness():
    problem = from_arrays([[1, 0, 0], [0, 1, 0], [0, 0, -1]], [[1, 1, 0]], row_lower=1)
    assert WeightSets(problem).components == {}
    assert decompose(problem).components == ()
    for case in (1, 2):
        assert Fronts(problem.as_case(case)).at(0) == [(0, 1), (1, 0)]
        assert solve(problem.as_case(case)).at(0) == [(0, 1), (1, 0)]


def test_the_labels_of_example_25():
    """There are three. The drawing of Figure 9 follows Figure 7, and its caption the text."""
    components = WeightSets(tie()).components

    def meeting(numbering):
        """The labels of the two images that coincide at λ = 1. The text names y¹ and y²."""
        return {k for k, y in numbering.items() if track(tie(2), y).at(1) == (5, 10)}

    def corners(numbering):
        """The labels of the components at the corners of the triangle, as Figure 8 shows them."""
        return [k for w in units(3) for k, y in numbering.items() if w in components[y]]

    numberings = [TIE_IN_TEXT, TIE_IN_FIGURE_7, TIE_IN_FIGURE_8]
    assert list(map(meeting, numberings)) == [{1, 2}, {1, 3}, {1, 2}]
    assert list(map(corners, numberings)) == [[2, 3, 1], [1, 2, 3], [1, 3, 2]]


def test_proposition_9_needs_boundedness():
    """Minimise (x, −x) over x ≥ 0. The one extreme image is 0, which has half of the weights."""
    oracle = WeightSets(from_arrays([[1], [-1]]))
    assert list(oracle.components) == [(0, 0)]
    assert set(oracle.components[0, 0]) == points("1/2,1/2 1,0")
    # Part i compares it only with itself, which rules no weight out.
    assert set(oracle.weights_along([(0, 0)])) == points("0,1 1,0")


def test_equations_need_free_multipliers():
    """Definition 10 has Ax = b, but v ≥ 0 in equation (6) is for Ax ≥ b."""
    C, row = [[-2, -1], [-2, -1], [1, 0]], [1, 1]
    problem = from_arrays(C, [row], row_lower=1, row_upper=1, case=2)
    assert Sweep(problem).intervals[Track((-2, -2), (1, 1))] == [(0, 1)]
    assert sum_in_case_2(*component(Data(C, [row], [1]), (-2, -2, 1)), "max") == "infeasible"
    assert interval(2, Data.of(problem), (-2, -2, 1)) == (0, 1)


def test_theorem_28_needs_boundedness():
    """Only λ = 1 has a front, so it is a breakpoint, yet Algorithm 1 has no image to start from."""
    problem = from_arrays([[-1, 1], [-1, 1], [1, -1]], case=2)
    assert WeightSets(triobjective(problem)).components == {}
    assert [Fronts(problem).at(Fraction(k, 2)) for k in (1, 2, 3)] == [[], [(0, 0)], []]
    assert [point.value for point in solve(problem).breakpoints] == [1]
