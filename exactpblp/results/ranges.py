"""How far x can move without changing its image: reading and showing the ranges."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

from ..check import Json, get, require, show, typed
from . import fields
from .parts import Ranges
from .tables import Column, Table

Ranged: TypeAlias = Sequence[tuple[str, Ranges | None]]
"""The label of each point of a result, and its ranges if they were asked for."""


def ranges_reader(variables: Sequence[str] | None) -> Callable[[Json], Ranges | None]:
    """Return a reader of the key `ranges` of a point, which may name only these variables."""
    if variables is None:
        return lambda _: None
    known = set(variables)

    def read(value: object) -> Ranges:
        for name in (entries := typed(value, dict)):
            require(name in known, f"{show(name)} is no ranged variable")
        return Ranges({name: get(entries, name, fields.extent) for name in entries})

    return lambda item: fields.optional(item, "ranges", read)


def ranges_table(points: Ranged, variables: Sequence[str] = ()) -> Table:
    """A row for each variable that can move, among `variables` if any are given."""
    rows = [
        (label, name, *ends)
        for label, ranges in points
        for name, ends in (ranges or {}).items()
        if name in variables or not variables
    ]
    columns = [Column("", ["point"]), *(Column(h, [h]) for h in ("variable", "least", "greatest"))]
    title = "Ranges of the variables that can move without changing the image"
    return Table([title], columns, rows, list, of_variables=partial(ranges_table, points))


def uniqueness(points: Ranged, every_variable: bool) -> str:
    """Say which points are the only ones with their image."""
    fixed = sum(not ranges for _, ranges in points)
    subject = "x is unique" if every_variable else "The chosen variables cannot move"
    if fixed == len(points):
        return f"{subject}."
    if fixed:
        return f"{subject} for {fixed} of the {len(points)} images."
    return "x is not unique." if len(points) == 1 else "No x is unique."
