"""Which columns of a table hold the coordinates of the points, and in which order."""

import re
from collections.abc import Callable, Sequence

from ..errors import InputError, quoted
from ..results.layout import printable
from ..sheets.cells import cleaned, escaped
from ..sheets.rows import Row

_NUMBERED = re.compile(r"(\D+)([0-9]{1,3})")


def column_of(column: str, headings: Row) -> int:
    """Return the position of a column that the user gives by heading, or by number from 1."""
    if (name := column.strip().casefold()) in headings.folded:
        return headings.folded.index(name)
    if re.fullmatch(r"[1-9][0-9]{0,5}", name):
        return int(name) - 1
    raise InputError(f"no column has the heading {quoted(column)}; columns are numbered from 1")


def named_columns(naming: Sequence[str], headings: Row) -> list[int] | None:
    """Return the column of each name, if each name heads exactly one column."""
    found = [
        [j for j, heading in enumerate(headings.folded) if heading in _spellings(name)]
        for name in naming
    ]
    return [columns[0] for columns in found] if all(len(c) == 1 for c in found) else None


def in_order(
    columns: list[int], naming: Sequence[str], headings: Row, warn: Callable[[str, int], None]
) -> list[int]:
    """Order the columns of numbers, when their headings do not simply list the objectives.

    A heading that mentions an objective is never contradicted: the columns are moved if only one
    order fits, and are refused otherwise.
    """
    listed = ", ".join(quoted(headings.cell(j)) for j in columns)
    mentioned = _mentioned(columns, naming, headings)
    if all(columns[k] == j for k, j in mentioned.items()):
        if not mentioned and _numbered_out_of_order([headings.cell(j) for j in columns]):
            remark = "name no objective, so the columns are read from left to right"
            warn(f"the headings {listed} {remark}; --columns gives another order", headings.line)
        return columns
    objectives = ", ".join(map(quoted, naming))
    others = [j for j in columns if j not in mentioned.values()]
    if len(others) > 1:
        raise InputError(
            f"the headings {listed} name only some of the objectives {objectives}, and in another "
            "order: give the order with --columns",
            line=headings.line,
        )
    ordered = [mentioned[k] if k in mentioned else others[0] for k in range(len(columns))]
    listed = ", ".join(quoted(headings.cell(j)) for j in ordered)
    warn(f"the columns {listed} are read as the objectives {objectives}", headings.line)
    return ordered


def _spellings(name: str) -> set[str]:
    """Return a name as a person types it and as our own tables write it, in folded case."""
    return {cleaned(text).casefold() for text in (name, escaped(printable(name)))}


def _mentioned(columns: list[int], naming: Sequence[str], headings: Row) -> dict[int, int]:
    """Map objectives to the columns whose headings mention them, as `cost (EUR)` does `cost`."""

    def mentions(j: int, name: str) -> bool:
        word = rf"(?<![^\W_]){re.escape(name.casefold())}(?![^\W_])"
        return re.search(word, headings.cell(j).casefold()) is not None

    pairs = [(k, j) for k, name in enumerate(naming) for j in columns if mentions(j, name)]
    objectives, places = [k for k, _ in pairs], [j for _, j in pairs]
    return {k: j for k, j in pairs if objectives.count(k) == places.count(j) == 1}


def _numbered_out_of_order(headings: list[str]) -> bool:
    """Tell whether the headings are such as `z2, z1`."""
    matches = [match for heading in headings if (match := _NUMBERED.fullmatch(heading))]
    if len(matches) < len(headings) or len({match[1] for match in matches}) > 1:
        return False
    numbers = [int(match[2]) for match in matches]
    return numbers != sorted(numbers)
