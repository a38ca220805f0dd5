"""The answer to a problem with λ in its constraints, read off the two weight sets of its lifting.

The front at λ consists of the points where the edges of P cross the slice at λ. So the solutions
are the edges of P that lie in no slice. With k objectives, such an edge is where k facets meet
whose w are linearly independent. In an envelope these facets are k neighbouring vertices, and the
points and rays that are tight on all k span the edge. An edge may show in both envelopes, each
with only one of its ends, so the points and rays are pooled by the line on which they lie.
"""

import math
from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from ..backends.linear import Arithmetic
from ..backends.single import solve_single
from ..deadline import Deadline
from ..exact.rationals import Extended, Vector
from ..oracle import Backend, Ray
from ..problem import Affine, Constraint, Objective, Problem, Range, Variable
from ..results.answers import heading
from ..results.combining import SegmentPart, deferred_combination
from ..results.parts import NamedVector, Names, Progress, Reason, Status
from ..results.right_side import PathSolution, RightSideResult
from ..weights.components import WeightSet, ascending
from ..weights.decomposition import Decomposition
from ..weights.envelope import HalfSpace, Vertex, edges
from .right_side import RightSideReduction
from .slice_directions import slice_directions
from .sweep import Candidate, sweep

_Face: TypeAlias = tuple[Vertex, ...]
"""One vertex of an envelope for one objective, and the two ends of an edge for two objectives."""

_ZERO, _ONE = Fraction(0), Fraction(1)


class _Corner(NamedTuple):
    """A point of P with its witness. Its half-space identifies it in both envelopes."""

    value: Fraction
    half_space: HalfSpace
    x: NamedVector


@dataclass(slots=True)
class _Edge:
    """The line base + λ·slope, and the known points and rays of P on it."""

    base: Vector
    slope: Vector
    corners: list[_Corner] = field(default_factory=list)
    rays: dict[int, Ray] = field(default_factory=dict)
    """A ray along which λ falls, under the key -1, and a ray along which it rises, under 1."""


@dataclass(slots=True, eq=False)
class _Path(Candidate):
    ends: tuple[_Corner, ...] = ()
    """The point of P at each value of `present`."""

    def image_at(self, position: int) -> Hashable:
        return self.ends[position].half_space


def assemble_paths(
    reduction: RightSideReduction,
    halves: Sequence[WeightSet],
    arithmetic: Arithmetic,
    deadline: Deadline,
) -> RightSideResult:
    """Return the answer, from the weight sets of μ ≥ 0 and of μ ≤ 0."""
    problem = reduction.problem
    empty = RightSideResult(
        status=Status.INFEASIBLE, **heading(problem), range=problem.range, alpha=None
    )
    outcomes = [half.outcome for half in halves if isinstance(half.outcome, Decomposition)]
    if not outcomes:
        return empty

    pool = _Pool(reduction, halves[0].backend)
    for outcome in outcomes:
        vertices = list(outcome.envelope.vertices)
        pool.add(outcome, _faces(vertices, reduction.k), outcome.points.keys(), deadline)
    paths = pool.paths(arithmetic, deadline) or pool.isolated()
    solutions, breakpoints = sweep(list(paths), problem.range, {}, deadline)

    weights = [v.weight[:-1] for outcome in outcomes for v in outcome.envelope.vertices]
    reason = Reason.NO_EXTREME_IMAGE if any(map(any, weights)) else Reason.NO_OPTIMUM
    rays = [ray for outcome in outcomes for ray in outcome.rays.values()]
    return replace(
        empty,
        status=Status.OPTIMAL if solutions else Status.UNBOUNDED,
        reason=None if solutions else reason,
        feasible=_feasible_range(*outcomes),
        solutions=tuple(s for s in solutions if isinstance(s, PathSolution)),
        breakpoints=tuple(breakpoints),
        directions=slice_directions(problem, halves[0].backend, rays, weights, deadline),
    )


def assemble_stopped_paths(
    reduction: RightSideReduction, backend: Backend, parts: Iterable[WeightSet], progress: Progress
) -> RightSideResult:
    """Return the paths that have a proven cell, and so a vertex of P, at both ends."""
    pool, deadline = _Pool(reduction, backend), Deadline()
    for part in parts:
        if isinstance(part.outcome, Decomposition):
            vertices = list(dict.fromkeys(v for cell in part.cells for v in cell.vertices))
            proven = {cell.number for cell in part.cells}
            pool.add(part.outcome, _faces(vertices, reduction.k), proven, deadline, rays=False)
    paths = sorted(pool.paths("rational", deadline), key=lambda p: ascending(p.base + p.slope))
    return RightSideResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(reduction.problem),
        range=reduction.problem.range,
        alpha=None,
        solutions=tuple(p.solution for p in paths if isinstance(p.solution, PathSolution)),
    )


def _faces(vertices: list[Vertex], k: int) -> Sequence[_Face]:
    return [(v,) for v in vertices] if k == 1 else edges(vertices)


def _feasible_range(rising: Decomposition, falling: Decomposition) -> Range:
    """The weights (0, 1) and (0, −1) give the least and the greatest λ, where they are bounded."""

    def extreme(outcome: Decomposition, otherwise: float) -> Extended:
        for vertex in outcome.envelope.vertices:
            *w, mu, t = vertex.coordinates
            if not any(w):
                return Fraction(t, mu)
        return otherwise

    return extreme(rising, -math.inf), extreme(falling, math.inf)


class _Pool:
    """Collects the edges of P from the faces of the envelopes, and makes paths of them."""

    def __init__(self, reduction: RightSideReduction, backend: Backend) -> None:
        self._reduction, self._backend = reduction, backend
        self._names = Names(tuple(x.name for x in reduction.problem.variables))
        self._edges: dict[Hashable, _Edge] = {}

    def add(
        self,
        outcome: Decomposition,
        faces: Sequence[_Face],
        points: Container[int],
        deadline: Deadline,
        rays: bool = True,
    ) -> None:
        """Note on each face's line the points with these numbers, and perhaps the rays."""
        corners: dict[int, _Corner] = {}
        for face in deadline.over(faces):
            if (line := self._line(face)) is None:
                continue
            key = tuple([a.as_integer_ratio() for part in line for a in part])
            edge = self._edges.setdefault(key, _Edge(*line))
            for number in sorted(face[0].tight & face[-1].tight):
                if number in points:
                    if number not in corners:
                        corners[number] = self._corner(outcome, number)
                    edge.corners.append(corners[number])
                elif rays and (ray := outcome.rays.get(number)):
                    edge.rays.setdefault(1 if ray.costs[-1] > 0 else -1, ray)

    def _corner(self, outcome: Decomposition, number: int) -> _Corner:
        point = outcome.points[number]
        value = Fraction(point.costs[-1], point.denominator)
        return _Corner(value, outcome.envelope.half_spaces[number], self._backend.x(point))

    def _line(self, face: _Face) -> tuple[Vector, Vector] | None:
        """Solve w·y + μλ = t of each vertex for y = base + λ·slope, by Cramer's rule.

        Return None if the w are linearly dependent, so that the edge lies in a slice.
        """
        if len(face) == 1:
            determinant, mu, t = face[0].coordinates
            bases, slopes = [t], [-mu]
        else:
            (a, b, mu, t), (c, d, nu, u) = face[0].coordinates, face[1].coordinates
            determinant = a * d - b * c
            bases, slopes = [t * d - b * u, a * u - c * t], [b * nu - d * mu, c * mu - a * nu]
        if not determinant:
            return None
        base, slope = [], []
        for f, at_zero, rate in zip(self._reduction.problem.objectives, bases, slopes, strict=True):
            value = Fraction(f.sign * at_zero, determinant)
            base.append(value + f.base.constant if f.base.constant else value)
            slope.append(Fraction(f.sign * rate, determinant))
        return tuple(base), tuple(slope)

    def paths(self, arithmetic: Arithmetic, deadline: Deadline) -> list[_Path]:
        """Return a path for each edge that has some length."""
        paths = []
        for edge in deadline.over(self._edges.values()):
            if not edge.corners:
                continue
            first = min(edge.corners, key=attrgetter("value"))
            last = max(edge.corners, key=attrgetter("value"))
            if len(edge.rays) == 2:
                paths.append(self._whole_line(edge, first, arithmetic, deadline))
            elif edge.rays:
                paths.append(self._half_line(edge, first if 1 in edge.rays else last))
            elif first is not last:
                paths.append(self._segment(edge, first, last))
        return paths

    def isolated(self) -> list[_Path]:
        """Return the front of the only feasible λ. Each point of it is an edge without length."""
        paths = []
        for edge in self._edges.values():
            corner = edge.corners[0]
            x, x_slope = self._sum((_ONE, corner.x)), self._sum()
            pairs = zip(edge.base, edge.slope, strict=True)
            image, still = tuple(b + corner.value * s for b, s in pairs), (_ZERO,) * len(edge.base)
            path = _Path(image, still, x, [], [corner.value], ends=(corner,))
            path.solution = PathSolution(image, still, x, (), (), (), x_slope)
            paths.append(path)
        return paths

    def _segment(self, edge: _Edge, first: _Corner, last: _Corner) -> _Path:
        points = first.x, last.x
        x, x_slope = (SegmentPart(self._names, points, is_slope) for is_slope in (False, True))
        return _path(edge, (first.value, last.value), (first, last), x, x_slope)

    def _half_line(self, edge: _Edge, start: _Corner) -> _Path:
        [(side, ray)] = edge.rays.items()
        span = (start.value, math.inf) if side > 0 else (-math.inf, start.value)
        x_slope = self._per_unit(ray)
        return _path(edge, span, (start,), self._at_zero(start, x_slope), x_slope)

    def _whole_line(
        self, edge: _Edge, corner: _Corner, arithmetic: Arithmetic, deadline: Deadline
    ) -> _Path:
        """Follow a line of the lifted feasible set. If it has none, follow one ray each way."""
        span = (-math.inf, math.inf)
        line = solve_single(_lines_of(self._reduction.lifted), arithmetic, deadline).x
        if line is not None:
            x_slope = self._sum((_ONE, line))
            return _path(edge, span, (), self._at_zero(corner, x_slope), x_slope)
        falling, rising = self._per_unit(edge.rays[-1]), self._per_unit(edge.rays[1])
        x = self._at_zero(corner, falling if corner.value > 0 else rising)
        return _path(edge, span, (), x, rising, falling)

    def _per_unit(self, ray: Ray) -> NamedVector:
        """Return the change of x along a ray, for each unit of λ."""
        return self._sum((Fraction(1, ray.costs[-1]), self._backend.x(ray)))

    def _at_zero(self, corner: _Corner, x_slope: NamedVector) -> NamedVector:
        return self._sum((_ONE, corner.x), (-corner.value, x_slope))

    def _sum(self, *multiples: tuple[Fraction, NamedVector]) -> NamedVector:
        """Add multiples of vectors, and leave out the lifted problem's variable λ."""
        return deferred_combination(self._names, lambda: multiples)


def _path(
    edge: _Edge,
    span: Range,
    ends: tuple[_Corner, ...],
    x: NamedVector,
    x_slope: NamedVector,
    x_slope_negative: NamedVector | None = None,
) -> _Path:
    path = _Path(edge.base, edge.slope, x, [span], [end.value for end in ends], ends=ends)
    path.solution = PathSolution(
        edge.base, edge.slope, x, (span,), (), (), x_slope, x_slope_negative
    )
    return path


def _lines_of(lifted: Problem) -> Problem:
    """Return the LP whose points are the directions of lines in a lifted feasible set.

    Along such a line nothing that has a bound may change. The last variable, λ, changes by 1.
    """

    def level(item: Constraint | Variable) -> Fraction | None:
        return None if item.lower is None and item.upper is None else _ZERO

    rows = tuple(replace(r, lower=level(r), upper=level(r)) for r in lifted.constraints)
    *others, last = (Variable(x.name, level(x), level(x)) for x in lifted.variables)
    variables = (*others, Variable(last.name, _ONE, _ONE))
    return Problem((Objective("zero", Affine()),), rows, variables)
