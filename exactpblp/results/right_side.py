"""The result of `solve` for a problem with λ in its right-hand sides and bounds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Literal

from ..exact.rationals import format_rational
from ..problem import Range
from . import tables
from .answers import ParametricResult, rational_parameter, require_in_range
from .combining import moved
from .layout import Cell, Layout, Span, label
from .parts import NamedVector, Solution, Status
from .tables import Column, Table


@dataclass(frozen=True, slots=True)
class PathSolution(Solution):
    """A solution that moves with λ. Its point is x + λ·x_slope, on its one interval."""

    x_slope: NamedVector
    x_slope_negative: NamedVector | None = None
    """Takes the place of `x_slope` for λ < 0, if no straight path is feasible on the whole axis."""

    def point(self, value: object) -> NamedVector:
        """Return the feasible point at a λ of its interval."""
        at = rational_parameter(value)
        lower, upper = self.intervals[0]
        assert isinstance(lower, Fraction | float)
        assert isinstance(upper, Fraction | float)
        require_in_range(at, (lower, upper))
        if at < 0 and self.x_slope_negative is not None:
            return moved(self.x, at, self.x_slope_negative)
        return moved(self.x, at, self.x_slope)


@dataclass(frozen=True, kw_only=True, repr=False)
class RightSideResult(ParametricResult):
    """The answer to an LP with λ in its constraints. Its solutions are paths.

    >>> from exactpblp import parse, solve
    >>> result = solve(parse("max x + 3 y st x + y <= 4 - lambda; y <= 1 end"))
    >>> result.feasible, [point.value for point in result.breakpoints]
    ((Fraction(0, 1), Fraction(4, 1)), [Fraction(3, 1), Fraction(4, 1)])
    >>> result.solutions[0].point(1)
    {'x': 2, 'y': 1}
    """

    solutions: tuple[PathSolution, ...] = ()
    parameter_in: Literal["constraints"] = "constraints"
    """Tells this kind of result from the others in JSON."""
    feasible: Range | None = None
    """The least and the greatest λ of the range that have a feasible point.

    It is None if no λ has one, or if the run was stopped.
    """

    @property
    def version(self) -> int:
        """Paths need version 3 of the result format."""
        return 3

    def _unique_facts(self) -> Iterator[str]:
        yield from super()._unique_facts()
        if self.feasible:
            yield " ".join(["feasible", *map(format_rational, self.feasible)])

    def _summary(self, out: Layout) -> str:
        if self.status == Status.INFEASIBLE:
            return f"no point satisfies the constraints at any λ in {out.interval(*self.range)}."
        return super()._summary(out)

    def _opening(self, out: Layout) -> list[str]:
        first, *others = super()._opening(out)
        if self.feasible is None:
            return [first, *others]
        lower, upper = self.feasible
        where = (
            f"λ = {out.number(lower)}" if lower == upper else f"λ in {out.interval(lower, upper)}"
        )
        only = "" if self.feasible == self.range else " only"
        return [first, f"The problem is feasible for {where}{only}.", *others]

    def _ranges(self) -> list[tuple[str, None]]:
        """A path has no ranges."""
        return []

    def _tables(self, out: Layout) -> list[Table]:
        solutions, names = self.solutions, self.objectives
        if self.status == Status.STOPPED:
            return [paths(solutions, names)]
        return [
            paths(solutions, names),
            tables.breakpoints(self.breakpoints),
            tables.pieces(self.pieces if solutions else ()),
            shadow_prices(solutions if len(names) == 1 else ()),
            tables.parametric_directions(self.directions, names),
            *(tables.fronts(solutions, names, [front.value]) for front in self.fronts),
        ]


def paths(
    items: Sequence[PathSolution], objectives: Sequence[str], variables: Sequence[str] = ()
) -> Table:
    """Return the table of solutions: with whole points, or with columns for chosen variables."""
    headings = _vector_headings(items)

    def cells(i: int) -> list[Cell]:
        s = items[i]
        vectors = _vectors(s)[: len(headings)]
        shown: Sequence[Cell] = [v[name] for name in variables for v in vectors] or vectors
        return [label(i), s.base, s.slope, Span(*s.intervals[0]), *shown]

    named = [heading.replace("x", name, 1) for name in variables for heading in headings]
    columns = [
        Column("", ["solution"]),
        *(Column(part, [f"{part} {f}" for f in objectives]) for part in ("base", "slope")),
        Column("needed on", ["from λ", "to λ"]),
        *([Column(heading, [heading]) for heading in named] or map(Column, headings)),
    ]
    title = "Solutions (image = base + λ·slope, point = x + λ·x_slope)"
    choose = partial(paths, items, objectives)
    return Table([title], columns, range(len(items)), cells, of_variables=choose)


def path_points(items: Sequence[PathSolution], variables: Sequence[str] = ()) -> Table:
    """Return a row for each solution and each variable that is chosen, or else is not always 0."""
    headings = _vector_headings(items)
    rows = []
    for i, solution in enumerate(items):
        vectors = _vectors(solution)[: len(headings)]
        used = {name for vector in vectors for name in vector.nonzero()}
        for name in variables or filter(used.__contains__, solution.x):
            rows.append([label(i), name, *(vector[name] for vector in vectors)])
    columns = [Column(heading, [heading]) for heading in ("point", "variable", *headings)]
    return Table(["Points"], columns, rows, list, of_variables=partial(path_points, items))


def shadow_prices(items: Sequence[PathSolution]) -> Table:
    """Return the value function of a problem with one objective, and its slope."""

    def cells(s: PathSolution) -> list[Cell]:
        lower, upper = s.intervals[0]
        # At a single feasible λ the value has no slope.
        return [Span(lower, upper), s.base[0], s.slope[0] if lower < upper else []]

    columns = [
        Column("λ in", ["from λ", "to λ"]),
        Column("base", ["base"]),
        Column("shadow price", ["shadow price"]),
    ]
    title = "Optimal value function (value = base + λ·shadow price)"
    return Table([title], columns, sorted(items, key=lambda s: s.intervals[0]), cells)


def _vector_headings(items: Sequence[PathSolution]) -> list[str]:
    bends = any(s.x_slope_negative is not None for s in items)
    return ["x", "x_slope", *(["x_slope_negative"] if bends else [])]


def _vectors(s: PathSolution) -> list[NamedVector]:
    return [s.x, s.x_slope, s.x_slope if s.x_slope_negative is None else s.x_slope_negative]
