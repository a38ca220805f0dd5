"""Breakpoints, from the intervals of the solutions.

Every end of an interval, other than 0 and ∞, is a breakpoint. A solution that leaves or enters
there is on the front only if its component has an edge on the segment of that λ. Components meet
edge to edge, so a leaving and an entering solution share a point of the front exactly when they
have the same such edge. A side's set serves when all its changing solutions have edges, and those
include the edges of the other side.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ..rationals import Extended, sort_key
from ..results.parts import Belongs, Breakpoint, Interval
from ..weights.components import WeightSet
from ..weights.envelope import Vertex

_BELONGS = {
    (True, True): Belongs.BOTH,
    (True, False): Belongs.BEFORE,
    (False, True): Belongs.AFTER,
    (False, False): Belongs.NEITHER,
}


@dataclass(slots=True)
class _Event:
    value: Fraction
    leaving: list[int] = field(default_factory=list)
    entering: list[int] = field(default_factory=list)
    vertices: list[Vertex] = field(default_factory=list)


def breakpoints(
    weight_set: WeightSet, parameters: dict[Vertex, Extended | None], intervals: Sequence[Interval]
) -> list[Breakpoint]:
    """Return the breakpoints in order. Components, intervals and solutions share their indices."""
    # Keyed by integers, as hashing a Fraction takes a modular inverse.
    events: dict[tuple[int, int], _Event] = {}
    for i, (lower, upper) in enumerate(intervals):
        if lower:
            events.setdefault(lower.as_integer_ratio(), _Event(lower)).entering.append(i)
        if isinstance(upper, Fraction):
            events.setdefault(upper.as_integer_ratio(), _Event(upper)).leaving.append(i)
    apex = set()
    for vertex, value in parameters.items():
        if value is None:
            apex.add(vertex)
        elif isinstance(value, Fraction) and (event := events.get(value.as_integer_ratio())):
            event.vertices.append(vertex)
    ordered = sorted(events.values(), key=lambda event: sort_key(event.value))
    return [_breakpoint(weight_set, event, apex) for event in ordered]


def _breakpoint(weight_set: WeightSet, event: _Event, apex: set[Vertex]) -> Breakpoint:
    segment = apex.union(event.vertices)

    def edges(indices: list[int]) -> dict[frozenset[Vertex], int]:
        touching = {i: segment.intersection(weight_set.vertices[i]) for i in indices}
        return {frozenset(ends): i for i, ends in touching.items() if len(ends) == 2}

    leaving, entering = edges(event.leaving), edges(event.entering)
    before = len(leaving) == len(event.leaving) and entering.keys() <= leaving.keys()
    after = len(entering) == len(event.entering) and leaving.keys() <= entering.keys()
    return Breakpoint(
        value=event.value,
        belongs=_BELONGS[before, after],
        leaving=tuple(event.leaving),
        entering=tuple(event.entering),
        ties=tuple([(i, entering[edge]) for edge, i in leaving.items() if edge in entering]),
        weights=tuple(sorted([weight_set.weights[v] for v in event.vertices])),
    )
