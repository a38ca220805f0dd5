"""From tracks to an answer: isolated values of λ, and tracks that are entered ahead."""

import math
from fractions import Fraction
from itertools import permutations

import pytest

from exactpblp.parametric.timeline import Timeline, Track
from exactpblp.problem import NON_NEGATIVE
from exactpblp.results.parts import NamedVector, Names


def track(base, slope, present, spans=()):
    x = NamedVector(Names(()), {}, 1)
    return Track((Fraction(base),), (Fraction(slope),), x, [*spans], [*map(Fraction, present)])


def test_no_solution_is_kept_that_the_others_can_replace():
    """The outer lines are needed at 0 and at 3, and meet the middle one at 1 and at 2."""
    for tracks in permutations([track(1, -1, [0, 1]), track(0, 0, [1, 2]), track(-2, 1, [2, 3])]):
        solutions, _ = Timeline().answer(list(tracks), NON_NEGATIVE, {})
        assert [s.intervals for s in solutions] == [((2, 2), (3, 3)), ((0, 0), (1, 1))]


@pytest.mark.parametrize("count", range(5))
def test_tracks_entered_ahead_change_nothing_even_if_they_are_dropped(count):
    """The least of λ, 1 and 3 − λ. The stale track is the second one, cut short."""
    zero, one, two, between = map(Fraction, (0, 1, 2, "3/2"))
    tracks = [
        track(0, 1, [0, 1], [(zero, one)]),
        track(1, 0, [1, 2], [(one, two)]),
        track(3, -1, [2], [(two, math.inf)]),
    ]
    stale = track(1, 0, [1, between], [(one, between)])
    for ahead in permutations([*tracks, stale], count):
        timeline = Timeline()
        for entered in ahead:
            timeline.enter(entered)
        solutions, breakpoints = timeline.answer(tracks, NON_NEGATIVE, {})
        assert [s.intervals for s in solutions] == [((0, 1),), ((1, 2),), ((2, math.inf),)]
        assert [(b.value, b.leaving, b.entering) for b in breakpoints] == [
            (1, (0,), (1,)),
            (2, (1,), (2,)),
        ]
