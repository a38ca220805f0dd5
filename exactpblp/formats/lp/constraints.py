"""The constraints section of LP and .pblp text.

In LP one number ends a constraint. In .pblp the right-hand side is any sum, and ends with its line.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice

from ...errors import InputError, quoted
from ...linear_forms import (
    CONSTANT,
    PARAMETER_TIMES_VARIABLE,
    Form,
    multiplies_parameter,
    variables_of,
)
from ..draft import Notes, note_huge_side, read_bound
from ..origin import Writer
from .bulk import Row
from .expressions import Expressions, Side
from .keywords import CONNECTIVES, SECTIONS, Section, section_at
from .lexer import Kind, Tokens

SHARED_BOUNDS = "'a <= x, y <= b' is ambiguous: give each variable a line of its own"
SEPARATORS = (",", ";", ".")

# These programs put no constant on the left of a constraint, so a bare `7` there is a variable.
_NUMERIC_NAMES = (Writer.GUROBI, Writer.PULP)


def announced_objectives(rows: list[Row]) -> int | None:
    """Return the last right-hand side, if it could be moip_aira's count of the objectives."""
    count = (rows[-1].lower or rows[-1].upper) if rows else None
    return int(count) if count and count.denominator == 1 and 0 < count <= len(rows) else None


def read_relation(tokens: Tokens) -> tuple[int, ...]:
    """Read a relation. Return how it bounds its left side: -1 from below, and 1 from above."""
    if tokens.current.kind is not Kind.RELATION:
        raise tokens.unexpected("<=, >= or =")
    text = tokens.take().text
    return (1,) if "<" in text else (-1,) if ">" in text else (-1, 1)


def read_second_relation(tokens: Tokens, first: tuple[int, ...]) -> tuple[int, ...]:
    if read_relation(tokens) != first or len(first) > 1:
        raise tokens.error_before("a range reads 'lo <= ... <= hi' or 'hi >= ... >= lo'")
    return first


def read_names(tokens: Tokens) -> list[str]:
    """Read `x` or, in .pblp, `x, y, z`."""
    names = []
    while True:
        if tokens.current.kind is not Kind.NAME:
            raise tokens.unexpected("a variable")
        names.append(tokens.take().text)
        if not (tokens.pblp and tokens.skip(",")):
            return names


class Constraints:
    def __init__(
        self, tokens: Tokens, expressions: Expressions, notes: Notes, writer: Writer | None
    ) -> None:
        self._writer = writer
        self._tokens = tokens
        self._expressions = expressions
        self._notes = notes
        self.rows: list[Row] = []
        self.opposite: dict[str, int] = {}
        """The names that so far appear only on the right of constraints, each with its line."""

    def read_section(self, read_domain: Callable[[], bool]) -> None:
        """Read constraints. `read_domain` reads a statement such as `λ >= 0`, if one is next."""
        tokens = self._tokens
        while section_at(tokens) is None:
            if rows := self._expressions.bulk.rows():
                self.rows += rows
                for row in rows if self.opposite else ():
                    for name in row.coefficients:
                        self.opposite.pop(name, None)
                continue
            if not read_domain():
                self.rows.extend(self._statement())
            if tokens.pblp:
                tokens.skip(*SEPARATORS)

    def _statement(self) -> Iterator[Row]:
        tokens = self._tokens
        line = tokens.current.line
        label = self._label()
        if tokens.pblp and tokens.current.kind is Kind.NAME and tokens.following.text == ",":
            names = read_names(tokens)
            sides, value = read_relation(tokens), self._expressions.side()
            self._end_of_statement()
            for name in names:
                self._expressions.variables.setdefault(name, line)
                yield self._row(label, {(name, 0): Fraction(1)}, dict.fromkeys(sides, value), line)
        else:
            form, limits = self._comparison(labelled=label is not None)
            if not tokens.pblp and (CONSTANT, 0) in form and self._writer in _NUMERIC_NAMES:
                raise InputError(
                    "a number on the left may be a constant or the name of a variable: "
                    "move it to the right, or else rename the variable or use an MPS file",
                    line=line,
                )
            self._end_of_statement()
            yield self._row(label, form, limits, line)

    def _label(self) -> str | None:
        tokens = self._tokens
        if not tokens.at_label():
            return None
        label = tokens.take()
        tokens.take()
        if SECTIONS.get(label.text.lower()) is Section.BOUNDS:
            remark = "labels a constraint when a colon follows; the bounds section has no colon"
            if tokens.pblp:
                raise tokens.error_before(f"{quoted(label.text)} {remark}")
            self._notes.add(remark, label.line, about=label.text)
        return label.text

    def _comparison(self, *, labelled: bool) -> tuple[Form, dict[int, Side]]:
        """Read a constraint as a sum and its limits by side."""
        tokens, expressions = self._tokens, self._expressions
        if expressions.at_infinity():
            return self._value_first(expressions.side(), read_relation(tokens), labelled)
        left = self._linear(expressions.sum())
        sides = read_relation(tokens)
        if left and not variables_of(left):
            return self._value_first(Side.of(left), sides, labelled)
        for name in variables_of(left) if self.opposite else ():
            self.opposite.pop(name, None)
        if not tokens.pblp or expressions.at_infinity():
            if tokens.current.kind is Kind.NAME and not expressions.at_infinity():
                raise self._variable_on_the_right()
            return left, dict.fromkeys(sides, expressions.side())
        variables = expressions.variables
        known = len(variables)
        right = self._right_side(labelled)
        self.opposite.update(islice(reversed(variables.items()), len(variables) - known))
        expressions.add(left, {key: -a for key, a in right.items()})
        return left, dict.fromkeys(sides, Side(Fraction(0)))

    def _value_first(
        self, value: Side, sides: tuple[int, ...], labelled: bool
    ) -> tuple[Form, dict[int, Side]]:
        """Read the rest of `value <= sum` or of `value <= sum <= value`."""
        tokens, expressions = self._tokens, self._expressions
        if expressions.at_infinity() and isinstance(value.value, Fraction):
            return {(CONSTANT, 0): value.value}, dict.fromkeys(sides, expressions.side())
        form = self._right_side(labelled or not tokens.pblp)
        limits = {-side: value for side in sides}
        has_variables = bool(variables_of(form))
        if tokens.current.kind is Kind.RELATION and (
            has_variables or not tokens.current.opens_line
        ):
            limits |= dict.fromkeys(read_second_relation(tokens, sides), expressions.side())
        elif has_variables and not tokens.pblp:
            raise self._variable_on_the_right()
        elif tokens.current.text == "," and tokens.current.before_relation:
            raise tokens.error(SHARED_BOUNDS)
        for name in variables_of(form):
            self.opposite.pop(name, None)
        return form, limits

    def _right_side(self, labelled: bool) -> Form:
        tokens, expressions = self._tokens, self._expressions
        form = expressions.sum(one_line=True)
        if not form:
            raise tokens.unexpected("a number")
        # A line that opens with a minus sign and has a relation starts a new constraint. If the
        # present constraint has a label, a new constraint would have a label too, so the line
        # continues the present constraint.
        has_variables = bool(variables_of(form))
        while has_variables and (token := tokens.current).kind is Kind.SIGN:
            if token.text == "-" and token.before_relation and not labelled:
                break
            expressions.add(form, expressions.sum(one_line=True))
        return self._linear(form)

    def _end_of_statement(self) -> None:
        tokens = self._tokens
        token = tokens.current
        if token.opens_line or tokens.at_label() or section_at(tokens):
            return
        if tokens.pblp:
            if token.text not in (*SEPARATORS, "}", *CONNECTIVES):
                raise tokens.unexpected("the end of the constraint")
        elif token.before_relation:
            self._notes.add("a number ends a constraint, so this line holds several", token.line)
        elif token.kind in (Kind.NAME, Kind.SIGN):
            raise self._variable_on_the_right()
        else:
            raise tokens.unexpected("the end of the constraint")

    def _variable_on_the_right(self) -> InputError:
        return self._tokens.error_before(
            "in the LP format the right-hand side is one number: move variables to the left"
        )

    def _linear(self, form: Form) -> Form:
        if multiplies_parameter(form):
            raise self._tokens.error_before(PARAMETER_TIMES_VARIABLE)
        return form

    def _row(self, label: str | None, form: Form, limits: dict[int, Side], line: int) -> Row:
        """Move the constant and the multiple of λ from the sum to the sides."""
        constant, rate = form.pop((CONSTANT, 0), 0), form.pop((CONSTANT, 1), None)
        name = label or f"r{len(self.rows) + 1}"
        bounds: dict[int, Fraction | None] = {}
        slopes = dict.fromkeys((-1, 1), Fraction(0))
        is_parametric = rate is not None
        for side, (value, slope) in limits.items():
            if not self._tokens.pblp:
                note_huge_side(value, name, line, self._notes)
            bound = read_bound(value, side, name, line)
            bounds[side] = None if bound is None else bound - constant
            is_parametric |= slope is not None
            if bound is not None:
                slopes[side] += (slope or 0) - (rate or 0)
        coefficients = {variable: a for (variable, _), a in form.items()}
        row = Row(label, coefficients, bounds.get(-1), bounds.get(1), line)
        return row._replace(slopes=(slopes[-1], slopes[1])) if is_parametric else row
