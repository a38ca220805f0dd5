"""The BOUNDS section of MPS text."""

import math
from collections import defaultdict
from fractions import Fraction

from ...errors import InputError, quoted
from ...exact.rationals import Extended
from ...problem import Variable
from ..draft import Notes, read_bound, read_solver_bound

SIDES = {"LO": (-1,), "LI": (-1,), "UP": (1,), "UI": (1,), "FX": (-1, 1)}
"""The types that take a value, with the sides that it sets: -1 is the lower, 1 the upper."""

IMPLIED: dict[str, dict[int, Extended]] = {
    "FR": {-1: -math.inf, 1: math.inf},
    "MI": {-1: -math.inf},
    "PL": {1: math.inf},
    "BV": {-1: Fraction(0), 1: Fraction(1)},
}
"""The types that need no value."""


class Bounds:
    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._stated: dict[str, dict[int, Fraction | None]] = defaultdict(dict)
        self._lines: dict[tuple[str, str], int] = {}
        self.integers: dict[str, int] = {}

    def set(self, kind: str, name: str, limits: dict[int, Extended], line: int) -> None:
        stated = self._stated[name]
        for side, value in limits.items():
            if kind == "FX":
                bound = read_bound(value, side, name, line)
            else:
                bound = read_solver_bound(value, side, name, line, self._notes)
            if (name, kind) in self._lines or stated.setdefault(side, bound) != bound:
                which = "lower" if side < 0 else "upper"
                raise InputError(f"the {which} bound of {quoted(name)} is given twice", line=line)
        self._lines[name, kind] = line
        if kind in ("LI", "UI", "BV"):
            self.integers.setdefault(name, line)

    def variable(self, name: str) -> Variable:
        stated = self._stated.get(name)
        if stated is None:
            return Variable(name, upper=Fraction(1) if name in self.integers else None)
        upper = stated.get(1)
        if -1 not in stated and upper is not None and upper < 0:
            remark = "has a negative upper bound and no lower one, so the lower one is -inf"
            line = self._lines.get((name, "UP")) or self._lines[name, "UI"]
            self._notes.add(remark, line, about=name)
            return Variable(name, None, upper)
        return Variable(name, stated.get(-1, Fraction(0)), upper)
