"""The answer to a parametric problem, assembled from the weight sets of its range."""

from collections.abc import Hashable, Sequence
from functools import reduce
from typing import Literal, Protocol, TypeAlias

from ..exact.rationals import Vector
from ..lp.arithmetic import Arithmetic
from ..lp.basis import BasicSolution
from ..lp.program import Program
from ..lp.simplex import Simplex
from ..mapping import Mapper
from ..results.answers import ParametricResult, heading
from ..results.parts import ParametricDirection, Progress, Reason, Status
from ..weights.components import Cell, WeightSet
from ..weights.region import Region
from .general import Surface
from .lone import lone_tracks
from .proportional import Triangle
from .reduction import Reduction
from .timeline import Timeline, Track, joined, lasting_solutions

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]


class Means(Protocol):
    """What the linear programs after the decomposition are solved with."""

    @property
    def arithmetic(self) -> Arithmetic: ...
    @property
    def map(self) -> Mapper: ...
    def simplex_of(self, program: Program) -> Simplex: ...


class Assembly:
    def __init__(self, reduction: Reduction, algorithm: Algorithm) -> None:
        self._reduction, self._algorithm = reduction, algorithm
        kind = Surface if reduction.alpha is None else Triangle
        self._parts = {reduction.region(e): kind(reduction, e) for e in reduction.ranges()}
        self.regions = [*self._parts]
        """The weights to decompose, for each of the reduction's ranges."""
        self._traced = {region: dict[BasicSolution, Track]() for region in self.regions}
        self._timeline = Timeline()

    def trace(self, region: Region, cell: Cell) -> Track:
        """Return the track of a cell. A proven cell is final, so its track is found once."""
        traced = self._traced[region]
        if (track := traced.get(cell.point)) is None:
            track = traced[cell.point] = self._parts[region].track(cell)
            if len(self.regions) == 1:  # Or it may yet be joined to another.
                self._timeline.enter(track)
        return track

    def whole(self, weight_sets: Sequence[WeightSet], means: Means) -> ParametricResult:
        """Return the answer, from a weight set for each region."""
        reduction, problem, first = self._reduction, self._reduction.problem, weight_sets[0]
        tracks = reduce(joined, [self._tracks(weight_set, means) for weight_set in weight_sets])
        weights: dict[Hashable, list[Vector]] = {}
        if isinstance(part := self._parts[first.region], Triangle) and reduction.has_weights:
            weights = part.weights(first)
        solutions, breakpoints = self._timeline.answer(tracks, problem.range, weights)

        status, reason = Status.OPTIMAL, None
        if not first.feasible:
            status = Status.INFEASIBLE
        elif not solutions:
            status = Status.UNBOUNDED
            has_optimum = any(self._parts[s.region].has_optimum(s) for s in weight_sets)
            reason = Reason.NO_EXTREME_IMAGE if has_optimum else Reason.NO_OPTIMUM
        rays = {d.image: d.x for weight_set in weight_sets for d in weight_set.directions}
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

    def stopped(self, tiles: Sequence[Sequence[WeightSet]], progress: Progress) -> ParametricResult:
        """Return what the proven cells of each region show on their own: no breakpoint in full."""
        by_range = [[self.trace(t.region, c) for t in group for c in t.cells] for group in tiles]
        return ParametricResult(
            status=Status.STOPPED,
            progress=progress,
            **heading(self._reduction.problem),
            range=self._reduction.problem.range,
            alpha=self._reduction.alpha,
            solutions=tuple(lasting_solutions(reduce(joined, by_range))),
        )

    def _tracks(self, weight_set: WeightSet, means: Means) -> list[Track]:
        part = self._parts[weight_set.region]
        if not weight_set.cells:
            value = part.lone_value(weight_set)
            return [] if value is None else lone_tracks(self._reduction, value, means.simplex_of)
        if isinstance(part, Triangle) and self._algorithm == "enumeration":
            return part.enumerated_tracks(weight_set, means.arithmetic, means.map)
        return [self.trace(weight_set.region, cell) for cell in weight_set.cells]
