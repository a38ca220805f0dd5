"""The choice of solutions for points that are on the front at isolated values of λ."""

from fractions import Fraction
from itertools import permutations

from exactpblp.parametric.timeline import Timeline, Track
from exactpblp.problem import NON_NEGATIVE
from exactpblp.results.parts import NamedVector, Names


def track(base, slope, present):
    x = NamedVector(Names(()), {}, 1)
    return Track((Fraction(base),), (Fraction(slope),), x, [], [*map(Fraction, present)])


def test_no_solution_is_kept_that_the_others_can_replace():
    """The outer lines are needed at 0 and at 3, and meet the middle one at 1 and at 2."""
    for tracks in permutations([track(1, -1, [0, 1]), track(0, 0, [1, 2]), track(-2, 1, [2, 3])]):
        solutions, _ = Timeline().answer(list(tracks), NON_NEGATIVE, {})
        assert [s.intervals for s in solutions] == [((2, 2), (3, 3)), ((0, 0), (1, 1))]
