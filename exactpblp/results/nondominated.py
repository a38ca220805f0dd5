"""The results of `nondominated`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from ..errors import InputError
from ..exact.quadratic import Quadratic, Real
from ..exact.rationals import Extended, Vector
from ..problem import Range
from . import tables
from .answers import (
    NO_POINT,
    DecompositionResult,
    Result,
    count,
    fact,
    rational_parameter,
    require_in_range,
)
from .layout import Cell, Entry, Layout, Span, label, printable
from .limits import Limit, limits_sentence
from .parts import (
    Component,
    Direction,
    Front,
    NamedVector,
    ParametricDirection,
    Progress,
    Reason,
    Status,
)
from .tables import Column, Table
from .verdict import ParameterInterval

_NOT_FINITE = "the nondominated set is empty or infinite."

OF_DECOMPOSITION = (
    *("status", "reason", "conflict", "progress", "objectives", "senses", "variables", "relaxed"),
    *("directions", "cone_directions", "interior"),
)
"""The fields that the result for a continuous problem takes over from its decomposition."""


class Support(StrEnum):
    """Whether a weighted sum finds a nondominated point."""

    EXTREME = "extreme"
    """It is a vertex of the upper image of the convex hull."""
    SUPPORTED = "supported"
    """It is no vertex, but is optimal for some weights that are all positive."""
    UNSUPPORTED = "unsupported"


@dataclass(frozen=True, slots=True)
class NondominatedPoint:
    """A nondominated image, and a point that attains it."""

    image: Vector
    x: NamedVector
    support: Support | None
    """None if the run was stopped, and the model has integer variables."""
    weights: tuple[Vector, ...] | None = None
    """For a continuous problem, the extreme weights at which the point is optimal."""


@dataclass(frozen=True, slots=True)
class EfficientSolution:
    """A point whose image is base + λ·slope, and the values of λ at which it is efficient."""

    base: Vector
    slope: Vector
    x: NamedVector
    efficient: tuple[ParameterInterval, ...]
    """Disjoint and in ascending order. Some may be single values."""

    def image(self, value: Real) -> tuple[Real, ...]:
        """Return the image at λ = value."""
        return tuple(b + value * s for b, s in zip(self.base, self.slope, strict=True))


@dataclass(frozen=True, kw_only=True, repr=False)
class _WholeSet(Result):
    kind = "nondominated"

    reason: Reason | None = None
    limits: tuple[Limit, ...] | None = None
    """The worst values allowed. The answer is about the feasible points that meet them."""

    @property
    def version(self) -> int:
        """A nondominated set needs version 3 of the result format."""
        return 3

    def _opening(self, out: Layout) -> list[str]:
        return super()._opening(out) + self._conditions(out)

    def _conditions(self, out: Layout) -> list[str]:
        """Return a sentence on any limits, so that no reader takes this for the whole set."""
        if not self.limits:
            return []
        return [limits_sentence(out, self.limits, self.objectives, self.senses)]

    def _extent_of_work(self, progress: Progress) -> str:
        if not self.integers:
            return super()._extent_of_work(progress)
        found = count(range(progress.found), "point")
        return f"about {float(progress.proven):.0%} of the search was done, and {found} found"


@dataclass(frozen=True, kw_only=True, repr=False)
class NondominatedResult(_WholeSet):
    """Every nondominated point of an integer model, or the nondominated faces of an LP."""

    at: Fraction | None = None
    """The value of λ, if a continuous problem has one."""
    points: tuple[NondominatedPoint, ...] = ()
    """By ascending image. For a continuous problem these are the extreme points."""
    ideal: tuple[Extended, ...] | None = None
    """The best value of each objective on the nondominated set. None unless that set is known."""
    nadir: tuple[Extended, ...] | None = None
    """The worst value of each. Like the best value, it may be infinite if a face is unbounded."""
    faces: tuple[tuple[int, ...], ...] | None = None
    """The points of each maximal nondominated face, by index. None for an integer model."""
    face_directions: tuple[tuple[int, ...], ...] | None = None
    """For each face, the indices of the `directions` in which it is unbounded."""
    directions: tuple[Direction, ...] = ()
    """As in `decompose`. For an integer model, the one ray that shows an objective unbounded."""
    cone_directions: tuple[Vector, ...] | None = None
    interior: Vector | None = None
    """With an ordering cone, the c inside it by which the weights are scaled to w·c = 1."""

    def _unique_facts(self) -> Iterator[str]:
        yield from (fact("point", *point.image) for point in self.points)
        yield from (fact("face", *map(Fraction, face)) for face in self.faces or ())

    def _summary(self, out: Layout) -> str:
        at = "" if self.at is None else f"at λ = {out.number(self.at)}, "
        if self.status == Status.INFEASIBLE:
            return NO_POINT
        if self.status == Status.UNBOUNDED:
            return at + self._unboundedness()
        if self.status == Status.STOPPED:
            return f"{at}{count(self.points, 'point')} proven nondominated so far."
        if self.faces is not None:
            faces = count(self.faces, "maximal nondominated face")
            return f"{at}{faces}, with {count(self.points, 'extreme point')}."
        counts = Counter(point.support for point in self.points)
        kinds = ", ".join(f"{counts[kind]} {kind}" for kind in Support if counts[kind])
        return f"{count(self.points, 'nondominated point')}: {kinds}."

    def _unboundedness(self) -> str:
        if self.reason == Reason.NO_OPTIMUM:
            return "the problem is feasible, but no weighted sum has an optimum."
        if self.reason == Reason.NO_EXTREME_IMAGE:
            return "some weighted sums have an optimum, but there is no extreme image."
        names = [
            printable(name)
            for ray in self.directions
            for name, sense, change in zip(self.objectives, self.senses, ray.image, strict=True)
            if (change < 0 if sense == "min" else change > 0)
        ]
        return f"the ray improves {' and '.join(names)} without end, so {_NOT_FINITE}"

    def _tables(self, out: Layout) -> list[Table]:
        return [image_table(self), face_table(self), direction_table(self), range_table(self)]


@dataclass(frozen=True, kw_only=True, repr=False)
class ParametricNondominatedResult(_WholeSet):
    """Every solution of an integer model that is efficient on some interval of λ."""

    range: Range
    solutions: tuple[EfficientSolution, ...] = ()
    """By ascending base and slope. A stopped run lists none."""
    fronts: tuple[Front, ...] = ()
    """The fronts that were asked for when solving. `at` gives any other front."""
    directions: tuple[ParametricDirection, ...] = ()
    """The one ray that shows an objective to be unbounded at some λ, if there is such a λ."""

    def at(self, value: object) -> list[tuple[Real, ...]]:
        """Return every nondominated image at this λ, in ascending order."""
        point = value if isinstance(value, Quadratic) else rational_parameter(value)
        return [*front_owners(self, point)]

    def _unique_facts(self) -> Iterator[str]:
        lower, upper = self.range
        if self.solutions and lower == upper:  # Any solution with the same image would do as well.
            yield from (fact("point", lower, *image) for image in self.at(lower))
            return
        for solution in self.solutions:
            for part in solution.efficient:
                ends = "(["[part.includes_lower] + ")]"[part.includes_upper]
                numbers = (*solution.base, *solution.slope, part.lower, part.upper)
                yield fact(f"efficient {ends}", *numbers)

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return NO_POINT
        if self.status == Status.UNBOUNDED:
            return f"at some λ the ray improves an objective without end, so {_NOT_FINITE}"
        if self.status == Status.STOPPED:
            return "where a solution is efficient is known only once all are found."
        solutions = count(self.solutions, "efficient solution")
        return f"{solutions} for λ in {out.interval(*self.range)}."

    def _tables(self, out: Layout) -> list[Table]:
        rays = tables.parametric_directions(self.directions, self.objectives)
        return [solution_table(self), rays, *(front_table(self, [f.value]) for f in self.fronts)]


def front_owners(
    result: ParametricNondominatedResult, value: Real
) -> dict[tuple[Real, ...], list[int]]:
    """Return each image of the front, with the indices of the solutions that attain it."""
    if result.status in (Status.STOPPED, Status.UNBOUNDED):
        raise InputError(f"the result is {result.status}, so its fronts are not known")
    require_in_range(value, result.range)
    owners: dict[tuple[Real, ...], list[int]] = {}
    for i, solution in enumerate(result.solutions):
        if any(value in interval for interval in solution.efficient):
            owners.setdefault(solution.image(value), []).append(i)
    return {image: owners[image] for image in sorted(owners)}


def decomposition_of(result: NondominatedResult) -> DecompositionResult:
    """Return the decomposition that the faces of a continuous problem were read from."""
    return DecompositionResult(
        **{key: getattr(result, key) for key in OF_DECOMPOSITION},
        components=tuple(Component(p.image, p.x, p.weights or ()) for p in result.points),
    )


def image_table(result: NondominatedResult) -> Table:
    def cells(i: int) -> list[Cell]:
        point = result.points[i]
        return [f"y{i}", point.image, str(point.support or "unknown"), point.x]

    discrete = result.faces is None
    columns = [
        Column("", ["point"]),
        Column(f"({', '.join(result.objectives)})", result.objectives),
        Column("support" if discrete and result.ideal else None, ["support"]),
        tables.point_column("x"),
    ]
    title = "Nondominated points" if discrete else "Extreme nondominated points"
    return Table([title], columns, range(len(result.points)), cells)


def face_table(result: NondominatedResult) -> Table:
    faces, rays = result.faces or (), result.face_directions or ()

    def cells(i: int) -> list[Cell]:
        return [f"F{i}", [f"y{j}" for j in faces[i]], [f"r{j}" for j in rays[i]]]

    columns = [
        Column("", ["face"]),
        Column("points", ["points"]),
        Column("directions" if any(rays) else None, ["directions"]),
    ]
    return Table(["Maximal nondominated faces"], columns, range(len(faces)), cells)


def direction_table(result: NondominatedResult) -> Table:
    def cells(i: int) -> list[Cell]:
        return [f"r{i}", result.directions[i].image, result.directions[i].x]

    columns = [
        Column("", ["direction"]),
        Column("image", result.objectives),
        tables.point_column("ray"),
    ]
    return Table(["Directions"], columns, range(len(result.directions)), cells)


def range_table(result: NondominatedResult) -> Table:
    rows = [
        *zip(result.objectives, result.senses, result.ideal or (), result.nadir or (), strict=False)
    ]
    columns = [Column(name, [name]) for name in ("objective", "sense", "ideal", "nadir")]
    return Table(["Ideal and nadir"], columns, rows, list)


def solution_table(result: ParametricNondominatedResult) -> Table:
    def cells(i: int) -> list[Cell]:
        s = result.solutions[i]
        spans: list[Entry] = [
            Span(part.lower, part.upper, (part.includes_lower, part.includes_upper))
            for part in s.efficient
        ]
        return [label(i), s.base, s.slope, spans, s.x]

    columns = [
        Column("", ["solution"]),
        *(Column(part, [f"{part} {f}" for f in result.objectives]) for part in ("base", "slope")),
        Column("efficient on", ["from λ", "to λ", "ends included"]),
        tables.point_column("x"),
    ]
    title = "Solutions (image = base + λ·slope)"
    return Table([title], columns, range(len(result.solutions)), cells)


def front_table(result: ParametricNondominatedResult, values: Sequence[Real]) -> Table:
    rows = [
        (value, [*map(label, owners)], *image)
        for value in values
        for image, owners in front_owners(result, value).items()
    ]
    columns = [Column(None, ["at λ"]), Column(""), *(Column(f, [f]) for f in result.objectives)]
    return Table(["Front at λ = ", *values], columns, rows, list, empty="empty")
