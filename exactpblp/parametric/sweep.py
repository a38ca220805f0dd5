"""The sweep along λ: from candidates to solutions and breakpoints, straight by the definitions.

Around a λ at which no candidate's span ends, one set of solutions serves. At any other λ, the sets
just before, at and just after it can differ only in the candidates whose spans end there, or that
are on the front only there.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby

from ..deadline import Deadline
from ..exact.quadratic import ExtendedReal, Quadratic, Real, sort_key
from ..exact.rationals import Vector
from ..problem import Range
from ..results.parts import Belongs, Breakpoint, Interval, NamedVector, Solution
from ..weights.components import ascending

_BELONGS = {
    (True, True): Belongs.BOTH,
    (True, False): Belongs.BEFORE,
    (False, True): Belongs.AFTER,
    (False, False): Belongs.NEITHER,
}


@dataclass(slots=True, eq=False)
class Candidate:
    """A point, and the values of λ at which its image is a vertex of the front."""

    base: Vector
    slope: Vector
    x: NamedVector
    spans: list[Interval]
    """Open intervals, in order, on which no other candidate has the same image.
    They may touch."""
    present: list[Fraction]
    """The values of λ outside the spans at which its image is a vertex of the front."""
    weights: tuple[Vector, ...] = ()
    solution: Solution = field(init=False)
    """Its solution, with the spans as intervals. The sweep may add isolated values of λ."""

    def __post_init__(self) -> None:
        ends = groupby([end for span in self.spans for end in span if not isinstance(end, float)])
        idle = tuple([end for end, _ in ends if end not in self.present])
        self.solution = Solution(
            self.base, self.slope, self.x, _merged(self.spans), idle, self.weights
        )

    def image_at(self, position: int) -> Hashable:
        """Identify its image at the value of λ that has this position in `present`."""
        value = self.present[position]
        return tuple(b + value * s for b, s in zip(self.base, self.slope, strict=True))


@dataclass(slots=True)
class _Event:
    """A value of λ, the candidates whose spans end or begin there, and those present there."""

    value: Real
    before: list[Candidate] = field(default_factory=list)
    after: list[Candidate] = field(default_factory=list)
    images: dict[Candidate, Hashable] = field(default_factory=dict)
    """The image of each candidate that is on the front at this λ outside its spans."""

    def serves(self, candidates: list[Candidate]) -> bool:
        """Whether these candidates give each point of the front here exactly once."""
        if not self.images:
            return not candidates
        front = set(self.images.values())
        return len(candidates) == len(front) and {self.images.get(t) for t in candidates} == front


def key(value: Real) -> Hashable:
    """Return a dictionary key for a number. A Fraction's own hash needs a modular inverse."""
    return value if isinstance(value, Quadratic) else value.as_integer_ratio()


def joined(first: Iterable[Candidate], second: Iterable[Candidate]) -> list[Candidate]:
    """Join the candidates of two adjacent ranges of λ, the lower range first."""
    candidates = {(candidate.base, candidate.slope): candidate for candidate in first}
    for candidate in second:
        if (
            known := candidates.setdefault((candidate.base, candidate.slope), candidate)
        ) is not candidate:
            later = [value for value in candidate.present if value not in known.present]
            candidates[candidate.base, candidate.slope] = replace(
                known, spans=known.spans + candidate.spans, present=known.present + later
            )
    return list(candidates.values())


def sweep(
    candidates: list[Candidate],
    extent: Range,
    weights: Mapping[Hashable, list[Vector]],
    deadline: Deadline,
) -> tuple[list[Solution], list[Breakpoint]]:
    """Return the answer. `weights` has the extreme weights by the key of their λ."""
    events = [*_events(deadline.over(candidates)).values()]
    events.sort(key=lambda event: sort_key(event.value))
    needed, solutions = _solutions(candidates, _needed_alone(deadline.over(events)))
    indices = {candidate: i for i, candidate in enumerate(needed)}
    ends = {key(end) for end in extent if not isinstance(end, float)}
    breakpoints = []
    while events:  # Each event is freed as its breakpoint is made, so memory does not grow.
        deadline.check()
        event = events.pop()
        if (identity := key(event.value)) not in ends and (
            point := _breakpoint(event, indices, weights.get(identity, []))
        ):
            breakpoints.append(point)
    return solutions, breakpoints[::-1]


def _events(candidates: Iterable[Candidate]) -> dict[Hashable, _Event]:
    events: dict[Hashable, _Event] = {}

    def at(value: Real) -> _Event:
        if (event := events.get(identity := key(value))) is None:
            event = events[identity] = _Event(value)
        return event

    for candidate in candidates:
        for lower, upper in candidate.spans:
            if not isinstance(lower, float):
                at(lower).after.append(candidate)
            if not isinstance(upper, float):
                at(upper).before.append(candidate)
        for position, value in enumerate(candidate.present):
            at(value).images[candidate] = candidate.image_at(position)
    return events


def lasting_solutions(candidates: list[Candidate]) -> list[Solution]:
    """Return the solutions that are needed on their spans whatever other candidates there are."""
    return _solutions(candidates, {})[1]


def _solutions(
    candidates: list[Candidate], alone: Mapping[Candidate, list[Interval]]
) -> tuple[list[Candidate], list[Solution]]:
    """Return the candidates that are needed, in order, and their solutions."""
    needed = [candidate for candidate in candidates if candidate.spans or candidate in alone]
    needed.sort(key=lambda candidate: ascending(candidate.base + candidate.slope))
    return needed, [
        replace(candidate.solution, intervals=_merged(candidate.spans + alone[candidate]))
        if candidate in alone
        else candidate.solution
        for candidate in needed
    ]


def _needed_alone(events: Iterable[_Event]) -> dict[Candidate, list[Interval]]:
    """Choose a candidate for each point of a front that no span reaches.

    Prefer a candidate that is a solution anyway. Drop each other candidate if rivals can serve all
    its points, starting with the candidates that can serve the fewest points.
    """
    choices = [(event.value, rivals) for event in events for rivals in _unreached(event)]
    contests: dict[Candidate, list[list[Candidate]]] = {}
    for _, rivals in choices:
        for candidate in rivals:
            contests.setdefault(candidate, []).append(rivals)
    for candidate, entered in sorted(contests.items(), key=lambda item: len(item[1])):
        if not candidate.spans and all(len(rivals) > 1 for rivals in entered):
            for rivals in entered:
                rivals.remove(candidate)
    alone: dict[Candidate, list[Interval]] = {}
    for value, rivals in choices:
        alone.setdefault(max(rivals, key=lambda t: bool(t.spans)), []).append((value, value))
    return alone


def _unreached(event: _Event) -> Iterable[list[Candidate]]:
    """Group the candidates by the points of the front that no span reaches."""
    if not event.images or (lasting := {*event.before, *event.after}).issuperset(event.images):
        return ()
    groups: dict[Hashable, list[Candidate]] = {}
    for candidate, image in event.images.items():
        groups.setdefault(image, []).append(candidate)
    return [rivals for rivals in groups.values() if lasting.isdisjoint(rivals)]


def _merged(intervals: list[Interval]) -> tuple[Interval, ...]:
    if len(intervals) == 1:
        return (intervals[0],)
    merged: list[tuple[ExtendedReal, ExtendedReal]] = []
    for lower, upper in sorted(intervals):
        merged.append((merged.pop()[0] if merged and merged[-1][1] == lower else lower, upper))
    return tuple(merged)


def _breakpoint(
    event: _Event, indices: Mapping[Candidate, int], weights: list[Vector]
) -> Breakpoint | None:
    index = indices.__getitem__
    before, after = {*map(index, event.before)}, {*map(index, event.after)}
    belongs = _BELONGS[event.serves(event.before), event.serves(event.after)]
    if before == after and belongs == Belongs.BOTH:
        return None
    leaving, entering = tuple(sorted(before - after)), tuple(sorted(after - before))
    ties = _ties(event, indices) if event.images else ()
    return Breakpoint(event.value, belongs, leaving, entering, ties, tuple(sorted(weights)))


def _ties(event: _Event, indices: Mapping[Candidate, int]) -> tuple[tuple[int, int], ...]:
    before, after = (event.images.keys() & side for side in (event.before, event.after))
    successors: dict[Hashable, list[int]] = {}
    for candidate in after - before:
        successors.setdefault(event.images[candidate], []).append(indices[candidate])
    ties = [
        (indices[candidate], successor)
        for candidate in before - after
        for successor in successors.get(event.images[candidate], ())
    ]
    return tuple(sorted(ties))
