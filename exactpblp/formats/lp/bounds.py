"""The bounds section of LP and .pblp text, and the sections that declare integers."""

import math
from collections.abc import Callable
from fractions import Fraction

from ...errors import InputError, quoted
from ...exact.rationals import Extended
from ...problem import Range, Variable, to_range
from ..draft import Notes, read_bound, read_solver_bound
from ..origin import Writer
from .bulk import Sides
from .constraints import SEPARATORS, SHARED_BOUNDS, read_names, read_relation, read_second_relation
from .expressions import Expressions, Side
from .keywords import INFINITY, section_at
from .lexer import Kind, Tokens

_ZERO, _ONE = Fraction(0), Fraction(1)
FREE: dict[int, Extended] = {-1: -math.inf, 1: math.inf}
"""Limits are kept by side: -1 is the lower, 1 the upper."""
PARAMETER = "the parameter λ"  # No variable can have this name.


class Bounds:
    def __init__(
        self, tokens: Tokens, expressions: Expressions, notes: Notes, writer: Writer | None
    ) -> None:
        self._tokens = tokens
        self._expressions = expressions
        self._notes = notes
        self._writer = writer
        self._binary: set[str] = set()
        self._binary_in_cplex: dict[str, int] = {}
        """The variables of `integers` sections, each with its line."""
        self._lines: dict[str, int] = {}
        self.stated: dict[str, Sides] = {}
        """The bounds stated for each variable. Several variables may share one dictionary."""
        self.slopes: dict[str, dict[int, Fraction]] = {}
        """For each variable, the factor of λ in each bound that is written with λ."""
        self.unused: dict[str, int] = {}
        """The variables that first appear in a bound other than the default, with that line."""
        self.integers: dict[str, int] = {}
        self._range: dict[int, Extended] = {}
        self.range_line: int | None = None
        """The last line that bounds λ."""

    def read_section(self, read_domain: Callable[[], bool]) -> None:
        """Read bounds. `read_domain` reads a statement such as `x ∈ [0, 1]`, if one is next."""
        tokens = self._tokens
        while section_at(tokens) is None:
            start = tokens.current
            for name, sides, line in self._expressions.bulk.bounds():
                if name in self._expressions.variables and name not in self.stated:
                    self.stated[name], self._lines[name] = sides, line
                else:
                    self._set(
                        name, {s: s * math.inf if b is None else b for s, b in sides.items()}, line
                    )
            if tokens.current is start and not read_domain():
                self._statement()
            if tokens.pblp:
                tokens.skip(*SEPARATORS)

    def read_integers(self, keyword: str, *, binary: bool) -> None:
        tokens, variables, bulk = self._tokens, self._expressions.variables, self._expressions.bulk
        while section_at(tokens) is None or self._keyword_is_variable():
            line = tokens.current.line
            for name, place in list(bulk.names()) or [(x, line) for x in read_names(tokens)]:
                variables.setdefault(name, place)
                self.integers.setdefault(name, place)
                if binary:
                    self._binary.add(name)
                elif keyword.lower().startswith("int"):
                    self._binary_in_cplex.setdefault(name, place)

    def settle_unbounded_integers(self, *, as_cplex: bool) -> None:
        """Decide on the variables of `integers` sections that have no bound.

        CPLEX makes them binary. Other programs take the section for `general`.
        """
        for name, line in self._binary_in_cplex.items():
            if name in self.stated or name in self._binary:
                continue
            if as_cplex:
                self._binary.add(name)
                continue
            remark = (
                "is in an 'integers' section without a bound, and is read as a general integer; "
                "CPLEX would make it binary. Declare it in 'general' or in 'binary'"
            )
            self._notes.add(remark, line, about=name)

    def _keyword_is_variable(self) -> bool:
        """In a list of integers, tell a variable such as `gen` from the section of that name."""
        tokens = self._tokens
        token, following = tokens.current, tokens.following
        if token.text not in self._expressions.variables or following.kind is Kind.END:
            return False
        if tokens.text[token.start - 1] != "\n" or not following.opens_line:
            return True
        # The word stands alone on its line, unindented. Only PuLP and CBC list variables in that
        # way, and CBC's files have CPLEX's header.
        if self._writer:
            return self._writer in (Writer.PULP, Writer.CPLEX)
        remark = (
            "is read as one more variable of this list; if it opens a section, rename the variable"
        )
        self._notes.add(remark, token.line, about=token.text)
        return True

    def narrow(self, name: str, limits: dict[int, Extended], line: int) -> None:
        """Intersect new bounds with the bounds stated so far, instead of replacing those."""
        stated = self._range if name == PARAMETER else self.stated.get(name, {})
        for side in self.slopes.get(name, {}).keys() & limits.keys():
            if isinstance(limits[side], Fraction):
                raise _two_bounds(name, line)
        tighter = {
            side: value
            for side, value in limits.items()
            if (old := stated.get(side)) is None or side * value < side * old
        }
        if tighter:
            self._set(name, tighter, line)

    def free_below(self) -> None:
        """Drop the default lower bound of each variable that has only an upper bound."""
        for name, stated in self.stated.items():
            if stated.keys() == {1} and name not in self._binary:
                self.stated[name] = {-1: None, **stated}
                remark = (
                    "has no lower bound, as OR-Tools means it; other programs read a bound of 0"
                )
                self._notes.add(remark, self._lines[name], about=name)

    def variable(self, name: str) -> Variable:
        stated = self.stated.get(name, {})
        lower, upper = stated.get(-1, _ZERO), stated.get(1)
        if (
            -1 not in stated
            and upper is not None
            and upper.numerator < 0
            and name not in self.slopes
        ):
            remark = "has a negative upper bound but keeps the lower bound 0, which is infeasible"
            self._notes.add(remark, self._lines[name], about=name)
        if name in self._binary:
            if name in self.slopes:
                raise _two_bounds(name, self._lines[name])
            lower = _ZERO if lower is None else max(lower, _ZERO)
            upper = _ONE if upper is None else min(upper, _ONE)
        return Variable(name, lower, upper)

    def line_of(self, name: str) -> int:
        """Return the last line that bounds a variable."""
        return self._lines[name]

    def range(self) -> Range:
        try:
            return to_range(self._range.get(-1, _ZERO), self._range.get(1, math.inf))
        except InputError as error:
            raise InputError(error.cause, line=self.range_line) from None

    def _statement(self) -> None:
        tokens, expressions = self._tokens, self._expressions
        line = tokens.current.line
        limits: dict[int, Side] = {}
        if first := self._leading_side():
            sides = read_relation(tokens)
            limits = {-side: first for side in sides}
            names = self._names()
            if tokens.current.kind is Kind.RELATION:
                if len(names) > 1:
                    raise tokens.error(SHARED_BOUNDS)
                limits |= dict.fromkeys(read_second_relation(tokens, sides), expressions.side())
        else:
            names = self._names()
            if tokens.current.text.lower() == "free":
                tokens.take()
                limits = {side: Side(value) for side, value in FREE.items()}
            elif tokens.current.kind is Kind.RELATION:
                limits = dict.fromkeys(read_relation(tokens), expressions.side())
            else:
                raise tokens.unexpected(f"<=, >=, = or 'free' after {quoted(names[-1])}")
        token = tokens.current
        if not token.opens_line and token.kind in (Kind.SIGN, Kind.PARAMETER):
            allowed = (
                "a number, or a sum of numbers and multiples of λ" if tokens.pblp else "one number"
            )
            raise tokens.error(f"a bound is {allowed}; anything else belongs in the constraints")
        slopes = {side: limit.slope for side, limit in limits.items() if limit.slope is not None}
        for name in names:
            if slopes and name == PARAMETER:
                raise InputError("the ends of the range of λ must be numbers", line=line)
            self._set(name, {side: limit.value for side, limit in limits.items()}, line)
            if slopes:
                self.slopes[name] = self.slopes.get(name, {}) | slopes

    def _leading_side(self) -> Side | None:
        """Read the bound that stands before a name, if there is one."""
        tokens, expressions = self._tokens, self._expressions
        state = tokens.state()
        if tokens.current.kind is not Kind.NAME and (side := expressions.side_with_parameter()):
            following = tokens.following
            is_variable = following.kind is Kind.NAME and following.text.lower() not in INFINITY
            if tokens.current.kind is Kind.RELATION and is_variable:
                return side
            tokens.restore(state)  # In `λ <= 5` it is λ that is bounded.
        if tokens.current.kind in (Kind.SIGN, Kind.NUMBER) or expressions.at_infinity():
            return Side(expressions.value())
        return None

    def _names(self) -> list[str]:
        if self._tokens.current.kind is Kind.PARAMETER:
            self._tokens.take()
            return [PARAMETER]
        return read_names(self._tokens)

    def _set(self, name: str, limits: dict[int, Extended], line: int) -> None:
        if name == PARAMETER:
            self._range |= limits
            self.range_line = line
            return
        variables = self._expressions.variables
        if name not in variables and limits != {-1: 0}:
            self.unused[name] = line
        variables.setdefault(name, line)
        self._lines[name] = line
        if slopes := {s: a for s, a in self.slopes.pop(name, {}).items() if s not in limits}:
            self.slopes[name] = slopes
        stated = self.stated[name] = dict(self.stated.get(name, {}))
        if stated and limits == FREE and any(b is not None for b in stated.values()):
            remark = (
                "is declared free after a bound, which is dropped as in CPLEX, GLPK and HiGHS; "
                "CBC, Gurobi and SCIP keep it. To keep it, put 'free' first"
            )
            self._notes.add(remark, line, about=name)
        for side, value in limits.items():
            if self._tokens.pblp or limits.get(-side) == value:
                stated[side] = read_bound(value, side, name, line)
            else:
                stated[side] = read_solver_bound(value, side, name, line, self._notes)


def _two_bounds(name: str, line: int) -> InputError:
    cause = "has a bound with λ and another on the same side: write the one with λ as a constraint"
    return InputError(f"{quoted(name)} {cause}", line=line)
