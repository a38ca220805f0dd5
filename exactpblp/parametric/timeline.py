"""From the tracks of all candidates to the solutions and breakpoints, straight by the definitions.

Where no track has an end, one set serves all round. Elsewhere only the tracks that end there, or
are present there alone, can differ between just before, at, and just after that λ.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby
from operator import itemgetter

from ..exact.quadratic import ExtendedReal, Quadratic, Real, sort_key
from ..exact.rationals import Vector
from ..problem import Range
from ..results.parts import Belongs, Breakpoint, Interval, NamedVector, Solution
from ..weights.components import Order, ascending

_BELONGS = {
    (True, True): Belongs.BOTH,
    (True, False): Belongs.BEFORE,
    (False, True): Belongs.AFTER,
    (False, False): Belongs.NEITHER,
}


@dataclass(slots=True, eq=False)
class Track:
    """A point, and the values of λ at which its image is a vertex of the front."""

    base: Vector
    slope: Vector
    x: NamedVector
    spans: list[Interval]
    """Open intervals, in order, on which no other track has the same image. They may touch."""
    present: list[Fraction]
    """All such values outside the spans."""
    weights: tuple[Vector, ...] = ()
    order: Order = field(init=False)
    solution: Solution = field(init=False)
    """As it is if it is needed on its spans and nowhere else, which other tracks decide."""

    def __post_init__(self) -> None:
        ends = groupby([end for span in self.spans for end in span if not isinstance(end, float)])
        idle = tuple([end for end, _ in ends if end not in self.present])
        self.order = ascending(self.base + self.slope)
        self.solution = Solution(
            self.base, self.slope, self.x, _merged(self.spans), idle, self.weights
        )


@dataclass(slots=True)
class _Event:
    value: Real
    order: tuple[int, Real]
    before: list[Track] = field(default_factory=list)
    after: list[Track] = field(default_factory=list)
    images: dict[Track, Vector] = field(default_factory=dict)
    """Of the tracks that are present."""

    def serves(self, tracks: list[Track]) -> bool:
        if not self.images:
            return not tracks
        front = set(self.images.values())
        return len(tracks) == len(front) and {self.images.get(t) for t in tracks} == front


def key(value: Real) -> Hashable:
    """Identify a number. Hashing a Fraction itself takes a modular inverse."""
    return value if isinstance(value, Quadratic) else value.as_integer_ratio()


def joined(first: Iterable[Track], second: Iterable[Track]) -> list[Track]:
    """Join the tracks of a range to those of the range that starts where it ends."""
    tracks = {(track.base, track.slope): track for track in first}
    for track in second:
        if (known := tracks.setdefault((track.base, track.slope), track)) is not track:
            later = [value for value in track.present if value not in known.present]
            tracks[track.base, track.slope] = replace(
                known, spans=known.spans + track.spans, present=known.present + later
            )
    return list(tracks.values())


class Timeline:
    """Gives one answer. Tracks may be entered ahead of it and in any order, which saves time."""

    def __init__(self) -> None:
        self._events: dict[Hashable, _Event] = {}
        self._entered: set[Track] = set()

    def enter(self, track: Track) -> None:
        self._entered.add(track)
        for lower, upper in track.spans:
            if not isinstance(lower, float):
                self._at(lower).after.append(track)
            if not isinstance(upper, float):
                self._at(upper).before.append(track)

    def answer(
        self, tracks: list[Track], extent: Range, weights: Mapping[Hashable, list[Vector]]
    ) -> tuple[list[Solution], list[Breakpoint]]:
        """Only these tracks count. `weights` has the extreme weights by the key of their λ."""
        if not self._entered.issubset(tracks):
            return Timeline().answer(tracks, extent, weights)
        for track in tracks:
            if track not in self._entered:
                self.enter(track)
            for value in track.present:  # Not ahead, since their order decides between rivals.
                pairs = zip(track.base, track.slope, strict=True)
                self._at(value).images[track] = tuple(b + value * s for b, s in pairs)
        fronts = sorted((e for e in self._events.values() if e.images), key=lambda e: e.order)
        needed, solutions = _solutions(tracks, _needed_alone(fronts))
        indices = {track: i for i, track in enumerate(needed)}
        ends = {key(end) for end in extent if not isinstance(end, float)}
        # Sorting comes last, because memory is read much faster in the order it was written.
        points = [
            (event.order, point)
            for identity, event in self._events.items()
            if identity not in ends
            and (point := _breakpoint(event, indices, weights.get(identity, [])))
        ]
        return solutions, [point for _, point in sorted(points, key=itemgetter(0))]

    def _at(self, value: Real) -> _Event:
        if (event := self._events.get(identity := key(value))) is None:
            event = self._events[identity] = _Event(value, sort_key(value))
        return event


def lasting_solutions(tracks: list[Track]) -> list[Solution]:
    """Return the solutions that are needed on their spans whatever other tracks there are."""
    return _solutions(tracks, {})[1]


def _solutions(
    tracks: list[Track], alone: Mapping[Track, list[Interval]]
) -> tuple[list[Track], list[Solution]]:
    """Return the tracks that are needed, in order, and their solutions."""
    needed = [track for track in tracks if track.spans or track in alone]
    needed.sort(key=lambda track: track.order)
    return needed, [
        replace(track.solution, intervals=_merged(track.spans + alone[track]))
        if track in alone
        else track.solution
        for track in needed
    ]


def _needed_alone(events: Iterable[_Event]) -> dict[Track, list[Interval]]:
    """Choose a track for each point of a front that no span reaches.

    One that is a solution anyway is best. The others are dropped while the rest can take their
    place, beginning with those that can serve at the fewest values.
    """
    choices = [(event.value, rivals) for event in events for rivals in _unreached(event)]
    contests: dict[Track, list[list[Track]]] = {}
    for _, rivals in choices:
        for track in rivals:
            contests.setdefault(track, []).append(rivals)
    for track, entered in sorted(contests.items(), key=lambda item: len(item[1])):
        if not track.spans and all(len(rivals) > 1 for rivals in entered):
            for rivals in entered:
                rivals.remove(track)
    alone: dict[Track, list[Interval]] = {}
    for value, rivals in choices:
        alone.setdefault(max(rivals, key=lambda t: bool(t.spans)), []).append((value, value))
    return alone


def _unreached(event: _Event) -> Iterable[list[Track]]:
    """Group the tracks by the points of the front that no span reaches."""
    if not event.images or (lasting := {*event.before, *event.after}).issuperset(event.images):
        return ()
    groups: dict[Vector, list[Track]] = {}
    for track, image in event.images.items():
        groups.setdefault(image, []).append(track)
    return [rivals for rivals in groups.values() if lasting.isdisjoint(rivals)]


def _merged(intervals: list[Interval]) -> tuple[Interval, ...]:
    if len(intervals) == 1:
        return (intervals[0],)
    merged: list[tuple[ExtendedReal, ExtendedReal]] = []
    for lower, upper in sorted(intervals):
        merged.append((merged.pop()[0] if merged and merged[-1][1] == lower else lower, upper))
    return tuple(merged)


def _breakpoint(
    event: _Event, indices: Mapping[Track, int], weights: list[Vector]
) -> Breakpoint | None:
    index = indices.__getitem__
    before, after = {*map(index, event.before)}, {*map(index, event.after)}
    belongs = _BELONGS[event.serves(event.before), event.serves(event.after)]
    if before == after and belongs == Belongs.BOTH:
        return None
    leaving, entering = tuple(sorted(before - after)), tuple(sorted(after - before))
    ties = _ties(event, indices) if event.images else ()
    return Breakpoint(event.value, belongs, leaving, entering, ties, tuple(sorted(weights)))


def _ties(event: _Event, indices: Mapping[Track, int]) -> tuple[tuple[int, int], ...]:
    before, after = (event.images.keys() & side for side in (event.before, event.after))
    successors: dict[Vector, list[int]] = {}
    for track in after - before:
        successors.setdefault(event.images[track], []).append(indices[track])
    ties = [
        (indices[track], successor)
        for track in before - after
        for successor in successors.get(event.images[track], ())
    ]
    return tuple(sorted(ties))
