"""The problem as a reader finds it in a text, before the caller's options are applied."""

import re
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from ..errors import InputError, quoted
from ..exact.rationals import Extended, parse_rational
from ..problem import Problem

SOLVER_INFINITY = 10**20
"""In MPS and LP files, other solvers mean a bound of this size or more as infinite."""

UNUSED_ATTRIBUTES = (
    "priorities, tolerances and sizes of weights are unused; a negative weight reverses the sense"
)

_COMMENTED_CONSTANT = re.compile(
    r"""[\\*][\s*]*+ (?:objective\s+)? (?:constant(?:\s+term)?|offset) \s*+ (?:[=:]|is)? \s*+
    ([+-]?[0.]*+[1-9][0-9.]*+(?:e[+-]?[0-9]+)?) [\s*\\]*+""",
    re.VERBOSE | re.IGNORECASE,
)
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9.]*,[0-9][0-9.,eE+-]*")


class Notes:
    """Warnings, held back until a reading has succeeded. Each kind is reported once."""

    def __init__(self) -> None:
        self._first: dict[str, tuple[str | None, int | None]] = {}
        self._counts: Counter[str] = Counter()

    def add(self, remark: str, line: int | None = None, *, about: str | None = None) -> None:
        """Note a remark. With `about`, the message is that name followed by the remark."""
        self._first.setdefault(remark, (about, line))
        self._counts[remark] += 1

    def add_once(self, remark: str, line: int) -> None:
        """Note a remark about the whole file. Further lines with the same cause are not counted."""
        if remark not in self._first:
            self.add(remark, line)

    def messages(self, source: str | None) -> list[str]:
        messages = []
        for remark, (about, line) in self._first.items():
            cause = remark if about is None else f"{quoted(about)} {remark}"
            if more := self._counts[remark] - 1:
                cause += f" (and {more} more like it)"
            messages.append(str(InputError(cause, source, line)))
        return messages


@dataclass(frozen=True)
class Draft:
    problem: Problem
    notes: Notes
    integers: dict[str, int] = field(default_factory=dict)
    """The integer variables, each with the line that declares it so."""


_parse_cached = lru_cache(maxsize=4096)(parse_rational)


def read_number(text: str, line: int) -> Fraction:
    """Read one number of a file."""
    try:
        return _parse_cached(text.replace("−", "-").replace("–", "-"))
    except InputError as error:
        cause = comma_fault(text) if _DECIMAL_COMMA.fullmatch(text) else error.cause
        raise InputError(cause, line=line) from None


def comma_fault(text: str) -> str:
    return (
        f"{quoted(text)} has a decimal comma or a thousands separator; "
        "write decimals with a point, and no separators"
    )


def read_bound(value: Extended, side: int, name: str, line: int) -> Fraction | None:
    """Return a lower (side -1) or an upper (side 1) bound: the value, or None if it is infinite."""
    if isinstance(value, Fraction):
        return value
    if value * side < 0:
        kind = "a lower" if side < 0 else "an upper"
        raise InputError(f"{quoted(name)} cannot have {kind} bound of {value}", line=line)
    return None


def read_solver_bound(
    value: Extended, side: int, name: str, line: int, notes: Notes
) -> Fraction | None:
    """Like `read_bound`, but a variable's bound of size 10²⁰ or more also counts as infinite."""
    bound = read_bound(value, side, name, line)
    if bound is not None and bound.numerator * side >= SOLVER_INFINITY * bound.denominator:
        notes.add("has a bound of size 1e20 or more, which is read as infinite", line, about=name)
        return None
    return bound


def note_huge_side(value: Extended, name: str, line: int, notes: Notes) -> None:
    if isinstance(value, Fraction) and abs(value) >= SOLVER_INFINITY:
        remark = "has a right-hand side of size 1e20 or more, which is read as written, not as ∞"
        notes.add(remark, line, about=name)


def note_commented_constant(comment: str, line: int, notes: Notes) -> None:
    """Warn of an objective's constant in a comment. GLPK writes it there, and never reads it."""
    if match := _COMMENTED_CONSTANT.fullmatch(comment[:200]):
        notes.add(f"the comment's constant {match[1]} is not counted in the objective", line)
