"""The λ axis: which solutions are on the front at one value, and the pieces between breakpoints."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..exact.quadratic import ExtendedReal, Real
from ..problem import Range
from .parts import Belongs, Breakpoint, Piece, Solution


def on_front(solution: Solution, value: Real) -> bool:
    inside = any(lower <= value and value <= upper for lower, upper in solution.intervals)
    return inside and value not in solution.idle


def front_owners(solutions: Sequence[Solution], value: Real) -> dict[tuple[Real, ...], list[int]]:
    """Return the images on the front in ascending order, each with the solutions that have it."""
    owners: dict[tuple[Real, ...], list[int]] = {}
    for i, solution in enumerate(solutions):
        if on_front(solution, value):
            owners.setdefault(solution.image(value), []).append(i)
    return dict(sorted(owners.items()))


def pieces(
    solutions: Sequence[Solution], breakpoints: Sequence[Breakpoint], extent: Range, general: bool
) -> Iterator[Piece]:
    """Partition the range of λ into pieces. A tie joins the piece before it, as in the paper.

    `general` tells whether D is general. Only then can two solutions have the same image at a λ
    that is not a tie.
    """
    start: ExtendedReal = extent[0]
    active = set()
    isolated: dict[ExtendedReal, set[int]] = {}
    idle: dict[Real, set[int]] = {}
    for i, solution in enumerate(solutions):
        for lower, upper in solution.intervals:
            if lower == upper:
                isolated.setdefault(lower, set()).add(i)
            elif lower == start:
                active.add(i)
        for value in solution.idle:
            idle.setdefault(value, set()).add(i)

    def point_piece(value: Real, around: set[int], tied: bool = False) -> Piece:
        """Return the piece {value}, given the solutions needed just before or after the value."""
        serving = sorted(around.union(isolated.get(value, ())).difference(idle.get(value, ())))
        if (general or tied) and isinstance(value, Fraction):
            serving = sorted({solutions[i].image(value): i for i in reversed(serving)}.values())
        return Piece(value, value, True, True, tuple(serving))

    def end_piece(end: ExtendedReal) -> Piece | None:
        """Return a one-point piece for an end of the range, if other solutions serve that end."""
        piece = None if isinstance(end, float) else point_piece(end, active)
        return piece if piece and set(piece.solutions) != active else None

    if isinstance(start, Fraction) and start == extent[1]:
        yield point_piece(start, active)
        return
    if first := end_piece(start):
        yield first
    closed = not first and not isinstance(start, float)
    for point in breakpoints:
        with_previous = point.belongs in (Belongs.BEFORE, Belongs.BOTH)
        yield Piece(start, point.value, closed, with_previous, tuple(sorted(active)))
        active.update(point.entering)
        if point.belongs == Belongs.NEITHER:
            yield point_piece(point.value, active, bool(point.ties))
        active.difference_update(point.leaving)
        start, closed = point.value, point.belongs == Belongs.AFTER
    end = extent[1]
    last = end_piece(end)
    yield Piece(start, end, closed, not last and not isinstance(end, float), tuple(sorted(active)))
    if last:
        yield last
