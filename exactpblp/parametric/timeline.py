"""From the tracks of all candidates to the solutions and breakpoints, straight by the definitions.

Where no track has an end, one set serves all round. Elsewhere only the tracks that end there, or
are present there alone, can differ between just before, at, and just after that λ.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import groupby

from ..problem import Range
from ..quadratic import ExtendedReal, Quadratic, Real, sort_key
from ..rationals import Vector
from ..results.parts import Belongs, Breakpoint, Interval, NamedVector, Solution
from ..weights.components import ascending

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
    order: tuple[tuple[int, Real], Vector] = field(init=False)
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


def timeline(
    tracks: list[Track], extent: Range, weights: Mapping[Hashable, list[Vector]]
) -> tuple[list[Solution], list[Breakpoint]]:
    """Return the answer on this range. `weights` has the extreme weights by the key of their λ."""
    events = _events(tracks)
    needed, solutions = _solutions(tracks, _needed_alone(events))
    indices = {track: i for i, track in enumerate(needed)}
    inner = [e for i, e in enumerate(events) if 0 < i < len(events) - 1 or e.value not in extent]
    points = (_breakpoint(event, indices, weights.get(key(event.value), [])) for event in inner)
    return solutions, [point for point in points if point]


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


def _events(tracks: list[Track]) -> list[_Event]:
    events: dict[Hashable, _Event] = {}

    def at(value: Real) -> _Event:
        identity = key(value)
        return events.get(identity) or events.setdefault(identity, _Event(value))

    for track in tracks:
        for lower, upper in track.spans:
            if not isinstance(lower, float):
                at(lower).after.append(track)
            if not isinstance(upper, float):
                at(upper).before.append(track)
        for value in track.present:
            pairs = zip(track.base, track.slope, strict=True)
            at(value).images[track] = tuple(b + value * s for b, s in pairs)
    return sorted(events.values(), key=lambda event: sort_key(event.value))


def _needed_alone(events: list[_Event]) -> dict[Track, list[Interval]]:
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
    before, after = set(event.before), set(event.after)
    belongs = _BELONGS[event.serves(event.before), event.serves(event.after)]
    if before == after and belongs == Belongs.BOTH:
        return None
    leaving, entering = before - after, after - before
    return Breakpoint(
        value=event.value,
        belongs=belongs,
        leaving=tuple(sorted([indices[track] for track in leaving])),
        entering=tuple(sorted([indices[track] for track in entering])),
        ties=_ties(event, leaving, entering, indices) if event.images else (),
        weights=tuple(sorted(weights)),
    )


def _ties(
    event: _Event, leaving: set[Track], entering: set[Track], indices: Mapping[Track, int]
) -> tuple[tuple[int, int], ...]:
    successors: dict[Vector, list[int]] = {}
    for track in entering & event.images.keys():
        successors.setdefault(event.images[track], []).append(indices[track])
    ties = [
        (indices[track], successor)
        for track in leaving & event.images.keys()
        for successor in successors.get(event.images[track], ())
    ]
    return tuple(sorted(ties))
