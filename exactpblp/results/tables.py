"""The tables of a result. Each is built here once, for the text and for files alike.

In the text, a cell may hold a vector, an interval or a list. Files (CSV, LaTeX, HTML, pandas) hold
one number or name a field: there a vector takes several fields, and a list takes several rows.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ..exact.quadratic import ExtendedReal, Real
from ..exact.rationals import Vector
from .axis import front_owners
from .layout import Cell, Entry, Layout, Span, label
from .parts import (
    Belongs,
    Breakpoint,
    Component,
    Direction,
    NamedVector,
    ParametricDirection,
    Piece,
    Solution,
)

Field: TypeAlias = str | ExtendedReal

_ENDS = {
    (False, False): "none",
    (True, False): "lower",
    (False, True): "upper",
    (True, True): "both",
}


class Column(NamedTuple):
    heading: str | None
    """The column's heading in the text, or None if the column appears only in files."""
    fields: Sequence[str] = ()
    """The headings of the column's fields in a file. If empty, it appears only in the text."""
    empty: str = "-"
    """What the text shows for an empty list."""
    holds_point: bool = False
    """Whether its cells are values of all variables. `Table.only` splits such a column."""


def point_column(heading: str, empty: str = "-") -> Column:
    """Return a column of points or rays. Files have it only if variables are chosen."""
    return Column(heading, empty=empty, holds_point=True)


@dataclass(frozen=True)
class Table:
    """A table with a row for each item. The cells of a row are made only when it is shown."""

    title: Sequence[Entry]
    columns: Sequence[Column]
    items: Sequence[Any]
    cells: Callable[[Any], Sequence[Cell]]
    empty: str = ""
    """What follows the title if there are no items. By default the text omits the table."""
    of_variables: "Callable[[Sequence[str]], Table] | None" = None
    """For a table with a row for each variable: makes the table of some chosen variables."""
    gap: tuple[Fraction, str] | None = None
    """For a file, which stands alone: the gap of the result, and the sentence that explains it."""

    @property
    def has_variables(self) -> bool:
        return self.of_variables is not None or any(c.holds_point for c in self.columns)

    def only(self, variables: Sequence[str]) -> "Table":
        """Show these variables, even where they are 0, and no others. Without any, show all."""
        if not variables:
            return self
        if self.of_variables:
            return self.of_variables(variables)

        def cells(item: Any) -> list[Cell]:
            row: list[Cell] = []
            for column, cell in zip(self.columns, self.cells(item), strict=True):
                if not column.holds_point:
                    row.append(cell)
                elif isinstance(cell, NamedVector):
                    row += [cell[name] for name in variables]
                else:
                    row += [[] for _ in variables]
            return row

        columns: list[Column] = []
        for column in self.columns:
            columns += map(_plain, variables) if column.holds_point else [column]
        return replace(self, columns=columns, cells=cells)

    def text(self, out: Layout) -> list[str]:
        return self.only(out.variables)._text(out)

    def _text(self, out: Layout) -> list[str]:
        def cells(item: Any) -> list[Cell]:
            pairs = zip(self.columns, self.cells(item), strict=True)
            return [c.empty if cell == [] else cell for c, cell in pairs if c.heading is not None]

        title = "".join(map(out.cell, self.title))
        if not self.items:
            return ["", f"{title}: {self.empty}"] if self.empty else []
        header = [column.heading for column in self.columns if column.heading is not None]
        return out.table(title, header, self.items, cells)

    @property
    def header(self) -> list[str]:
        """The headings in a file."""
        return [field for column in self.columns for field in column.fields]

    def rows(self) -> Iterator[list[Field]]:
        """Yield the rows of a file."""
        for item in self.items:
            pairs = zip(self.columns, self.cells(item), strict=True)
            parts = [_fields(cell, len(column.fields)) for column, cell in pairs if column.fields]
            for row in itertools.product(*parts):
                yield [*itertools.chain(*row)]


def _fields(cell: Cell, count: int) -> list[Sequence[Field]]:
    """Spread a cell over `count` fields, and over as many rows as it needs."""
    if isinstance(cell, NamedVector):
        return [*cell.nonzero().items()]
    if isinstance(cell, list):
        if all(isinstance(entry, str) for entry in cell):
            return [[" ".join(map(str, cell))]]
        return [row for entry in cell for row in _fields(entry, count)]
    if isinstance(cell, Span):
        fields: list[Field] = [cell.lower, cell.upper, _ENDS[cell.closed]]
        return [fields[:count]]
    return [cell if isinstance(cell, tuple) else [cell]]


def _plain(heading: str) -> Column:
    return Column(heading, [heading])


def _vector(heading: str, objectives: Sequence[str]) -> Column:
    return Column(heading, [f"{heading} {name}" for name in objectives])


def _labels(indices: Iterable[int]) -> list[Entry]:
    return [*map(label, indices)]


def solutions(items: Sequence[Solution], objectives: Sequence[str]) -> Table:
    def cells(i: int) -> list[Cell]:
        s = items[i]
        return [label(i), s.base, s.slope, [Span(*interval) for interval in s.intervals], s.x]

    columns = [
        Column("", ["solution"]),
        _vector("base", objectives),
        _vector("slope", objectives),
        Column("needed on", ["from λ", "to λ"]),
        point_column("x"),
    ]
    return Table(["Solutions (image = base + λ·slope)"], columns, range(len(items)), cells)


def breakpoints(items: Sequence[Breakpoint]) -> Table:
    def cells(b: Breakpoint) -> list[Cell]:
        belongs = ["both (tie)" if b.belongs == Belongs.BOTH else str(b.belongs), str(b.belongs)]
        ties: list[Entry] = [f"{label(i)}={label(j)}" for i, j in b.ties]
        return [b.value, *belongs, _labels(b.leaving), _labels(b.entering), ties, [*b.weights]]

    columns = [
        _plain("λ"),
        Column("belongs to"),
        Column(None, ["belongs to"]),
        *map(_plain, ["leaving", "entering", "tied"]),
        Column("extreme weights" if items and items[0].weights else None),
    ]
    return Table(["Breakpoints"], columns, items, cells)


def pieces(items: Sequence[Piece]) -> Table:
    def cells(p: Piece) -> list[Cell]:
        return [Span(p.lower, p.upper, (p.includes_lower, p.includes_upper)), _labels(p.solutions)]

    columns = [
        Column("λ in", ["from λ", "to λ", "ends included"]),
        Column("served by", ["served by"], empty="none: the front is empty"),
    ]
    return Table(["Pieces of the λ axis"], columns, items, cells)


def value_function(out: Layout, items: Sequence[Solution]) -> Table:
    def cells(s: Solution) -> list[Cell]:
        (base,), (slope,) = s.base, s.slope
        factor = "" if abs(slope) == 1 else f"{out.number(abs(slope))}·"
        term = f" {'-' if slope < 0 else '+'} {factor}λ"
        return [Span(*s.intervals[0]), out.number(base) + term * bool(slope)]

    ordered = sorted(items, key=lambda s: s.intervals[0])
    return Table(["Optimal value function"], [Column("λ in"), Column("value")], ordered, cells)


def fronts(items: Sequence[Solution], objectives: Sequence[str], at: Sequence[Real]) -> Table:
    """The images on the front at each λ. The text gives each λ a table of its own."""
    rows = [
        (value, _labels(owners), *image)
        for value in at
        for image, owners in front_owners(items, value).items()
    ]
    columns = [Column(None, ["at λ"]), Column(""), *map(_plain, objectives)]
    return Table(["Front at λ = ", *at], columns, rows, list, empty="empty")


def parametric_directions(items: Sequence[ParametricDirection], objectives: Sequence[str]) -> Table:
    columns = [_vector("base", objectives), _vector("slope", objectives), point_column("ray")]
    return Table(["Directions"], columns, items, lambda d: [d.base, d.slope, d.x])


def components(items: Sequence[Component], objectives: Sequence[str]) -> Table:
    def cells(i: int) -> list[Cell]:
        return [f"y{i}", items[i].image, items[i].x]

    image = Column(f"({', '.join(objectives)})", objectives)
    columns = [Column("", ["image"]), image, point_column("x")]
    return Table(["Extreme nondominated images"], columns, range(len(items)), cells)


def weights(
    items: Sequence[Component], objectives: Sequence[str], interior: Vector | None
) -> Table:
    scaling: list[Entry] = [" (w·", interior, " = 1)"] if interior else []
    return Table(
        ["Weight set components", *scaling],
        [Column("", ["image"]), Column("extreme weights", [f"weight {f}" for f in objectives])],
        range(len(items)),
        lambda i: [f"y{i}", [*items[i].weights]],
    )


def directions(
    rays: Sequence[Direction], of_cone: Sequence[Vector], objectives: Sequence[str]
) -> Table:
    rows = [*((d.image, d.x) for d in rays), *((d, []) for d in of_cone)]
    columns = [
        Column("image", objectives),
        point_column("ray", empty="none: from the ordering cone"),
    ]
    return Table(["Directions"], columns, rows, list)


def points(named: Iterable[tuple[str, NamedVector | None]]) -> Table:
    rows = [(name, x) for name, x in named if x is not None]
    columns = [_plain("point"), Column("x", ["variable", "value"])]

    def of_variables(names: Sequence[str]) -> Table:
        chosen = [(point, (name, x[name])) for point, x in rows for name in names]
        return Table(["Points"], columns, chosen, list)

    return Table(["Points"], columns, rows, list, of_variables=of_variables)


def named_vector(title: str, kind: str, vector: NamedVector | None) -> Table:
    """A row for each nonzero entry. `kind` says what the names are: "variable" or "constraint"."""
    columns = [_plain(kind), _plain("value")]

    def of_variables(names: Sequence[str]) -> Table:
        chosen = [] if vector is None else [(name, vector[name]) for name in names]
        return Table([title], columns, chosen, list)

    entries = [] if vector is None else [*vector.nonzero().items()]
    return Table(
        [title + " (zeros left out)" * bool(entries)],
        columns,
        entries,
        list,
        empty="all zero" * bool(vector),
        of_variables=of_variables if kind == "variable" else None,
    )
