"""The answer to a parametric problem, assembled from the weight sets of its range."""

from collections.abc import Hashable, Sequence
from functools import reduce
from typing import Literal, Protocol, TypeAlias

from ..lp.arithmetic import Arithmetic
from ..lp.program import Program
from ..lp.simplex import Simplex
from ..mapping import Item, Job, Value
from ..problem import Range
from ..rationals import Vector
from ..results.answers import ParametricResult, heading
from ..results.parts import ParametricDirection, Progress, Reason, Status
from ..weights.components import WeightSet
from .general import Surface
from .lone import lone_tracks
from .proportional import Triangle
from .reduction import Reduction
from .timeline import Track, joined, lasting_solutions, timeline

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]


class Means(Protocol):
    """What the linear programs after the decomposition are solved with."""

    @property
    def arithmetic(self) -> Arithmetic: ...
    def simplex_of(self, program: Program) -> Simplex: ...
    def map(self, job: Job[Item, Value], items: Sequence[Item]) -> list[Value]: ...


def assemble(
    reduction: Reduction, weight_sets: Sequence[WeightSet], algorithm: Algorithm, means: Means
) -> ParametricResult:
    """Return the answer, from a weight set for each of the reduction's ranges."""

    def tracks_of(part: Triangle | Surface) -> list[Track]:
        if not part.weight_set.cells:
            value = part.lone_value()
            return [] if value is None else lone_tracks(reduction, value, means.simplex_of)
        if isinstance(part, Triangle) and algorithm == "enumeration":
            return part.enumerated_tracks(means.arithmetic, means.map)
        return part.tracks()

    problem = reduction.problem
    parts = [_part(reduction, *pair) for pair in zip(reduction.ranges(), weight_sets, strict=True)]
    first, tracks = parts[0], _joined(reduction, [*map(tracks_of, parts)])
    weights: dict[Hashable, list[Vector]] = {}
    if isinstance(first, Triangle) and problem.range[0] >= 0:
        weights = first.weights()
    solutions, breakpoints = timeline(tracks, problem.range, weights)

    status, reason = Status.OPTIMAL, None
    if not first.weight_set.feasible:
        status = Status.INFEASIBLE
    elif not solutions:
        status = Status.UNBOUNDED
        has_optimum = any(part.has_optimum() for part in parts)
        reason = Reason.NO_EXTREME_IMAGE if has_optimum else Reason.NO_OPTIMUM
    rays = {d.image: d.x for part in parts for d in part.weight_set.directions}
    return ParametricResult(
        status=status,
        reason=reason,
        **heading(problem),
        range=problem.range,
        alpha=reduction.alpha,
        solutions=tuple(solutions),
        breakpoints=tuple(breakpoints),
        directions=tuple(
            ParametricDirection(*reduction.split(image, constants=False), rays[image])
            for image in sorted(rays)
        ),
    )


def assemble_stopped(
    reduction: Reduction, tiles: Sequence[Sequence[WeightSet]], progress: Progress
) -> ParametricResult:
    """Return what the proven components of each range show on their own: no breakpoint in full."""
    by_range = [
        [track for tile in group for track in _part(reduction, extent, tile).tracks()]
        for extent, group in zip(reduction.ranges(), tiles, strict=True)
    ]
    return ParametricResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(reduction.problem),
        range=reduction.problem.range,
        alpha=reduction.alpha,
        solutions=tuple(lasting_solutions(_joined(reduction, by_range))),
    )


def _part(reduction: Reduction, extent: Range, weight_set: WeightSet) -> Triangle | Surface:
    return (Surface if reduction.alpha is None else Triangle)(reduction, extent, weight_set)


def _joined(reduction: Reduction, by_range: list[list[Track]]) -> list[Track]:
    tracks = reduce(joined, by_range)
    if reduction.alpha is None or reduction.problem.range[0] < 0:
        for track in tracks:  # Their weights are not in the triangle.
            track.weights = ()
    return tracks
