"""The tables of a result, as rows of numbers and text that any format can write."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ..errors import InputError
from ..exact.quadratic import ExtendedReal, Real
from ..results.answers import DecompositionResult, LPResult, ParametricResult, Result
from ..results.layout import label
from ..results.parts import NamedVector

Cell: TypeAlias = str | ExtendedReal
Row: TypeAlias = Sequence[Cell]


class Table(NamedTuple):
    header: Sequence[str]
    rows: Iterable[Row]


def tables(result: Result, at: Sequence[Real] = ()) -> dict[str, Table]:
    """Return the tables by name, the main one first. Their rows are made when they are read."""
    if isinstance(result, ParametricResult):
        return _parametric(result, at or [front.value for front in result.fronts])
    if isinstance(result, DecompositionResult):
        return _decomposition(result)
    if isinstance(result, LPResult):
        return {"points": _points([("x", result.x), ("ray", result.ray)])}
    raise InputError(f"a result is needed, not a {type(result).__name__}")


def _parametric(result: ParametricResult, at: Sequence[Real]) -> dict[str, Table]:
    names = result.objectives
    parts = [f"{part} {name}" for part in ("base", "slope") for name in names]
    return {
        "solutions": Table(
            ["solution", *parts, "from λ", "to λ"],
            (
                [label(i), *s.base, *s.slope, *interval]
                for i, s in enumerate(result.solutions)
                for interval in s.intervals
            ),
        ),
        "breakpoints": Table(
            ["λ", "belongs to", "leaving", "entering", "tied"],
            (
                [
                    b.value,
                    str(b.belongs),
                    _labels(b.leaving),
                    _labels(b.entering),
                    " ".join(f"{label(i)}={label(j)}" for i, j in b.ties),
                ]
                for b in result.breakpoints
            ),
        ),
        "pieces": Table(["from λ", "to λ", "ends included", "served by"], _pieces(result)),
        "fronts": Table(["at λ", *names], ([v, *image] for v in at for image in result.at(v))),
        "points": _points((label(i), s.x) for i, s in enumerate(result.solutions)),
        "directions": Table(parts, ([*d.base, *d.slope] for d in result.directions)),
    }


def _pieces(result: ParametricResult) -> Iterator[Row]:
    for p in result.pieces:
        ends = ("none", "lower", "upper", "both")[p.includes_lower + 2 * p.includes_upper]
        yield [p.lower, p.upper, ends, _labels(p.solutions)]


def _decomposition(result: DecompositionResult) -> dict[str, Table]:
    named = [(f"y{i}", component) for i, component in enumerate(result.components)]
    rays = [*(d.image for d in result.directions), *result.cone_directions]
    return {
        "components": Table(["image", *result.objectives], ([y, *c.image] for y, c in named)),
        "weights": Table(
            ["image", *(f"weight {name}" for name in result.objectives)],
            ([y, *weight] for y, c in named for weight in c.weights),
        ),
        "points": _points((y, c.x) for y, c in named),
        "directions": Table(result.objectives, rays),
    }


def _points(points: Iterable[tuple[str, NamedVector | None]]) -> Table:
    rows = ((owner, name, a) for owner, x in points if x for name, a in x.nonzero().items())
    return Table(["point", "variable", "value"], rows)


def _labels(indices: Iterable[int]) -> str:
    return " ".join(map(label, indices))
