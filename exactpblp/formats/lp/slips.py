"""Text that the grammar accepts, but that its author probably meant otherwise."""

import re
from collections import Counter
from collections.abc import Container, Mapping

from ...errors import InputError, quoted
from ..draft import Notes
from .constraints import Row, announced_objectives
from .objectives import Goal

# Names that look like a product or a quotient. Their groups are the variables in it.
_GLUED = (
    re.compile(r"(?:lambda|λ)(?:\[?([^\]]+)\]?)?", re.IGNORECASE),
    re.compile(r"(.+)(?:lambda|/[0-9.]+)", re.IGNORECASE),
    re.compile(r"(\w+)\((\w+)\)"),
)


def refuse_unknowns(on_the_right: Mapping[str, int], bounded: Container[str]) -> None:
    """In `x <= M` or `x <= 40 kg`, a variable M or kg would make the constraint void."""
    for name, line in on_the_right.items():
        if name not in bounded:
            raise InputError(
                f"{quoted(name)} stands only on the right of a constraint: "
                "if it is a variable, move it to the left or give it bounds",
                line=line,
            )


def note_glued_names(variables: Mapping[str, int], notes: Notes) -> None:
    for name, line in variables.items():
        for match in filter(None, (pattern.fullmatch(name) for pattern in _GLUED)):
            if all(part in variables for part in match.groups() if part):
                notes.add("is read as the name of one variable", line, about=name)


def note_repeated_labels(rows: list[Row], notes: Notes) -> None:
    uses = Counter(row.label for row in rows)
    for row in rows:
        if row.label and uses.pop(row.label, 0) > 1:
            notes.add("labels several constraints", row.line, about=row.label)


def note_hidden_objectives(goals: list[Goal], rows: list[Row], notes: Notes) -> None:
    if (announced_objectives(rows) or 0) > 1 and not any(any(f.form.values()) for f in goals):
        remark = "the objective is 0; if the last constraints are objectives, use --format moip"
        notes.add(remark, goals[0].line)


def note_misplaced_bounds(
    rows: list[Row], variables: Container[str], bounds: Mapping[str, Container[int]], notes: Notes
) -> None:
    """A paper may print `x >= -3`, or `x <= 1` for a vector x, among its constraints."""
    for row in rows:
        if list(row.coefficients.values()) != [1] or (row.lower == 0 and row.upper is None):
            continue
        [name] = row.coefficients
        if f"{name}1" in variables and not name[-1].isdigit():
            notes.add("is a variable of its own, not a vector", row.line, about=name)
        elif (row.lower or row.upper or 0) < 0 and -1 not in bounds.get(name, ()):
            remark = "stays non-negative: only the bounds section can change that"
            notes.add(remark, row.line, about=name)
