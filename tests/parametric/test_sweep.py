"""From candidates to an answer: isolated values of λ, and any order."""

import math
from fractions import Fraction
from itertools import permutations

from exactpblp.deadline import Deadline
from exactpblp.parametric.sweep import Candidate, sweep
from exactpblp.problem import NON_NEGATIVE
from exactpblp.results.parts import NamedVector, Names


def candidate(base, slope, present, spans=()):
    x = NamedVector(Names(()), {}, 1)
    return Candidate((Fraction(base),), (Fraction(slope),), x, [*spans], [*map(Fraction, present)])


def test_no_solution_is_kept_that_the_others_can_replace():
    """The outer lines are needed at 0 and at 3, and meet the middle one at 1 and at 2."""
    for candidates in permutations(
        [candidate(1, -1, [0, 1]), candidate(0, 0, [1, 2]), candidate(-2, 1, [2, 3])]
    ):
        solutions, _ = sweep(list(candidates), NON_NEGATIVE, {}, Deadline())
        assert [s.intervals for s in solutions] == [((2, 2), (3, 3)), ((0, 0), (1, 1))]


def test_the_order_of_the_candidates_changes_nothing():
    """The least of λ, 1 and 3 − λ."""
    zero, one, two = map(Fraction, (0, 1, 2))
    candidates = [
        candidate(0, 1, [0, 1], [(zero, one)]),
        candidate(1, 0, [1, 2], [(one, two)]),
        candidate(3, -1, [2], [(two, math.inf)]),
    ]
    for order in permutations(candidates):
        solutions, breakpoints = sweep(list(order), NON_NEGATIVE, {}, Deadline())
        assert [s.intervals for s in solutions] == [((0, 1),), ((1, 2),), ((2, math.inf),)]
        assert [(b.value, b.leaving, b.entering) for b in breakpoints] == [
            (1, (0,), (1,)),
            (2, (1,), (2,)),
        ]
