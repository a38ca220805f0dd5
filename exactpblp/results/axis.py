"""The λ axis: which solutions serve at one value, and the pieces between breakpoints.

With D = α·d, the weights of one λ form the segment w₃ = λ(α₁w₁ + α₂w₂) of the weight triangle.
A solution is on the front at λ exactly when its component meets that segment in more than a point.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ..rationals import Extended, Vector
from .parts import Belongs, Breakpoint, Piece, Solution


def serving(
    solutions: Sequence[Solution], candidates: Iterable[int], alpha: Vector, value: Fraction
) -> tuple[int, ...]:
    """Return the candidates that are on the front at λ = value. Tied ones are all included."""
    return tuple(sorted(i for i in candidates if _on_front(solutions[i], alpha, value)))


def _on_front(solution: Solution, alpha: Vector, value: Fraction) -> bool:
    for lower, upper in solution.intervals:
        if value in (lower, upper):
            a, b = value * alpha[0], value * alpha[1]
            return sum(w3 == a * w1 + b * w2 for w1, w2, w3 in solution.weights) > 1
        if lower < value < upper:
            return True
    return False


def pieces(
    solutions: Sequence[Solution], breakpoints: Sequence[Breakpoint], alpha: Vector
) -> Iterator[Piece]:
    """Partition λ ≥ 0. A tie goes with the piece before it, as in the paper."""
    lone: dict[Fraction, set[int]] = {}
    active = set()
    for i, solution in enumerate(solutions):
        for lower, upper in solution.intervals:
            if lower == upper:
                lone.setdefault(lower, set()).add(i)
            elif lower == 0:
                active.add(i)

    start = Fraction(0)
    at_zero = serving(solutions, active | lone.get(start, set()), alpha, start)
    closed = set(at_zero) == active
    if not closed:
        yield Piece(start, start, True, True, at_zero)
    for point in breakpoints:
        with_previous = point.belongs in (Belongs.BEFORE, Belongs.BOTH)
        yield Piece(start, point.value, closed, with_previous, tuple(sorted(active)))
        active.difference_update(point.leaving)
        if point.belongs == Belongs.NEITHER:
            tied = {entering for _, entering in point.ties}
            changing = {*point.leaving, *point.entering, *lone.get(point.value, ())} - tied
            own = active.union(serving(solutions, changing, alpha, point.value))
            yield Piece(point.value, point.value, True, True, tuple(sorted(own)))
        active.update(point.entering)
        start, closed = point.value, point.belongs == Belongs.AFTER
    end: Extended = math.inf
    yield Piece(start, end, closed, False, tuple(sorted(active)))
