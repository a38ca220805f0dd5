"""Linear expressions, whose coefficients may be linear in λ.

    sum     = [signs] product {signs product}
    product = factor {["*"] factor | "/" factor}
    factor  = number | name | λ | "(" sum ")" | "[" sum "]" | "{" sum "}"

Only .pblp has λ and brackets.
"""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from ...errors import InputError, quoted
from ...exact.rationals import Extended
from ...io.limits import MAX_DIGITS, MAX_EXPONENT, MAX_NESTING
from ...linear_forms import CONSTANT, Form, has_parameter, multiply, variables_of
from ..draft import Notes, read_number
from .bulk import Bulk
from .keywords import CONNECTIVES, INFINITY, section_at
from .lexer import Kind, Token, Tokens
from .symbols import GREEK

BRACKETS = {"(": ")", "[": "]", "{": "}"}

_ONE = Fraction(1)
# Every number within the limits on digits and exponents has fewer bits.
_MAX_BITS = 4 * (MAX_DIGITS + MAX_EXPONENT)


class Side(NamedTuple):
    """A right-hand side or a bound: value + λ·slope. The slope is None if λ is not written."""

    value: Extended
    slope: Fraction | None = None

    @classmethod
    def of(cls, form: Form) -> "Side":
        """Return the terms of a form that have no variable."""
        return cls(form.get((CONSTANT, 0), Fraction(0)), form.get((CONSTANT, 1)))


class Expressions:
    """Reads expressions from a stream of tokens, and keeps track of their variables."""

    def __init__(self, tokens: Tokens, notes: Notes) -> None:
        self._tokens = tokens
        self._notes = notes
        self._depth = 0
        self.variables: dict[str, int] = {}
        """Each variable with the line of its first use, in that order."""
        self.bulk = Bulk(tokens, self.variables)
        self.heading: re.Pattern[str] | None = None
        """While objectives are read, the pattern of a line that starts the next objective."""

    def sum(self, *, one_line: bool = False) -> Form:
        """Read a sum, which may be empty.

        With `one_line` it ends with its line, unless an operator or a bracket is left open.
        """
        tokens = self._tokens
        total: Form = {}
        if tokens.current.kind is not Kind.SIGN and not self._at_factor():
            return total
        while True:
            for name, a in self.bulk.terms(one_line):
                key = name, 0
                total[key] = self._limited(total[key] + a) if key in total else a
            self.add(total, self._product(one_line))
            if tokens.current.kind is not Kind.SIGN or (one_line and tokens.current.opens_line):
                return total

    def add(self, total: Form, form: Form) -> None:
        for key, value in form.items():
            total[key] = self._limited(total[key] + value) if key in total else value

    def at_infinity(self) -> bool:
        tokens = self._tokens
        token = tokens.following if tokens.current.kind is Kind.SIGN else tokens.current
        return token.text.lower() in INFINITY

    def side(self) -> Side:
        """Read a value, or a sum of numbers and multiples of λ."""
        return self.side_with_parameter() or Side(self.value())

    def side_with_parameter(self) -> Side | None:
        """Read a sum such as `40 + 2 λ`. At any other text, leave the tokens in place."""
        tokens = self._tokens
        if not tokens.pblp:
            return None
        state, known, depth = tokens.state(), len(self.variables), self._depth
        try:
            form = self.sum(one_line=True)
        except InputError:
            form = {}
        if has_parameter(form) and not variables_of(form):
            return Side.of(form)
        tokens.restore(state)
        self._depth = depth
        while len(self.variables) > known:
            self.variables.popitem()
        return None

    def value(self) -> Extended:
        """Read one signed number, ratio or infinity."""
        tokens = self._tokens
        sign = self._signs()
        if self.at_infinity():
            tokens.take()
            return sign * math.inf
        if bracketed := tokens.pblp and tokens.skip("("):
            sign *= self._signs()
        value = self._number()
        if tokens.skip("/"):
            value /= self._divisor(self._number())
        if bracketed and not tokens.skip(")"):
            raise tokens.unexpected("')'")
        return sign * value

    def _number(self) -> Fraction:
        if self._tokens.current.kind is not Kind.NUMBER:
            raise self._tokens.unexpected("a number")
        token = self._tokens.take()
        return read_number(token.text, token.line)

    def _signs(self) -> int:
        sign = 1
        while self._tokens.current.kind is Kind.SIGN:
            if self._tokens.take().text == "-":
                sign = -sign
        return sign

    def _at_factor(self) -> bool:
        tokens = self._tokens
        token = tokens.current
        if token.kind is Kind.NAME:
            if token.opens_line and (
                section_at(tokens) or (self.heading and tokens.match(self.heading))
            ):
                return False
            return not tokens.at_label()
        if token.kind is Kind.NUMBER:
            return not tokens.at_label()
        return token.kind is Kind.PARAMETER or (token.text in BRACKETS and tokens.pblp)

    def _product(self, one_line: bool) -> Form:
        tokens = self._tokens
        sign, scale = self._signs(), _ONE
        form: Form | None = None
        while True:
            token = tokens.current
            factor = self._factor()
            if isinstance(factor, Fraction):
                scale = factor if scale is _ONE else self._limited(scale * factor)
            else:
                form = factor if form is None else self._multiply(form, factor, token)
            while tokens.skip("/"):
                scale = self._limited(scale / self._divisor(self._factor()))
            if tokens.skip("*"):
                sign *= self._signs()
            elif not self._at_implied_factor(token, form, one_line):
                break
        if sign < 0:
            scale = -scale
        if form is None:
            return {(CONSTANT, 0): scale}
        return {key: scale if a is _ONE else self._limited(scale * a) for key, a in form.items()}

    def _at_implied_factor(self, previous: Token, form: Form | None, one_line: bool) -> bool:
        """Whether the product goes on without a `*`."""
        tokens = self._tokens
        token = tokens.current
        if (one_line and token.opens_line) or not self._at_factor():
            return False
        if tokens.pblp and token.text in CONNECTIVES and token.text not in self.variables:
            follows = tokens.following
            if not follows.opens_line and follows.kind in (Kind.NAME, Kind.PARAMETER, Kind.NUMBER):
                return False
        if token.kind is Kind.NUMBER:
            if previous.kind is Kind.PARAMETER and not token.opens_line:
                return True
            cause = f"a sign or a relation is missing before {quoted(token.text)}"
            if previous.kind is Kind.NUMBER and not (tokens.pblp or token.opens_line):
                cause += "; if that names a variable, rename it or use an MPS file"
            raise tokens.error(cause)
        if token.opens_line and tokens.pblp:
            self._notes.add("multiplies the end of the line before", token.line, about=token.text)
        # In `2 gen` the word is a variable; in `x st` and `>= 2 end` it is a keyword.
        complete = one_line or any(name != CONSTANT for name, _ in form or ())
        return not (complete and section_at(tokens) and token.text not in self.variables)

    def _factor(self) -> Fraction | Form:
        tokens = self._tokens
        if not self._at_factor() or tokens.current.text.lower() in INFINITY:
            raise tokens.unexpected("a number or a variable")
        before, token = tokens.previous, tokens.take()
        if token.kind is Kind.NUMBER:
            return read_number(token.text, token.line)
        if token.kind is Kind.NAME:
            self.variables.setdefault(token.text, token.line)
            return {(token.text, 0): _ONE}
        if token.kind is Kind.PARAMETER:
            return {(CONSTANT, 1): _ONE}
        return self._bracket(token, juxtaposed=before.kind in (Kind.NUMBER, Kind.NAME))

    def _bracket(self, opening: Token, *, juxtaposed: bool) -> Fraction | Form:
        tokens = self._tokens
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise tokens.error(f"brackets are nested past the limit of {MAX_NESTING}")
        closing = BRACKETS[opening.text]
        lone_number = tokens.current.kind is Kind.NUMBER and tokens.following.text == closing
        form = self.sum()
        self._depth -= 1
        if not form:
            raise tokens.unexpected("a number or a variable")
        if tokens.current.text == ",":
            raise tokens.error("a vector can be read only as the list of all objectives")
        if not tokens.skip(closing):
            raise tokens.unexpected(
                f"the '{closing}' for the '{opening.text}' on line {opening.line}"
            )
        if lone_number and (opening.opens_line or (juxtaposed and tokens.current.opens_line)):
            raise tokens.error_before("is the number in brackets a label or a factor? Use : or *")
        return form[CONSTANT, 0] if form.keys() == {(CONSTANT, 0)} else form

    def _multiply(self, left: Form, right: Form, place: Token) -> Form:
        try:
            return multiply(left, right)
        except InputError as error:
            cause = error.cause
        if place.opens_line:
            cause = f"a sign, a relation or a label is missing before {quoted(place.text)}"
        elif place.text.lower() == "free":
            cause = "'free' belongs in the bounds section"
        elif not self._tokens.pblp:
            if {name.lower() for name, _ in left | right} & {"lambda", "λ"}:
                cause = (
                    "the LP format has no parameter λ: name the file .pblp, or pass --format pblp"
                )
        elif self.heading and not has_parameter(left | right):
            name = _likely_parameter(left, right)
            if parameter := self._tokens.parameter_spelling():
                cause += (
                    f"; if {quoted(name)} is a parameter, there are two parameters, "
                    f"{quoted(parameter)} and {quoted(name)}, but a problem can have only one"
                )
            else:
                cause += f"; if {quoted(name)} is the parameter, pass --parameter {name[:60]}"
        raise InputError(cause, line=place.line)

    def _divisor(self, factor: Fraction | Form) -> Fraction:
        if not isinstance(factor, Fraction):
            raise self._tokens.error_before("dividing by a variable or by λ is not linear")
        if not factor:
            raise self._tokens.error_before("a fraction has a zero denominator")
        return factor

    def _limited(self, value: Fraction) -> Fraction:
        if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MAX_BITS:
            raise self._tokens.error_before(f"a number is past the limit of {MAX_DIGITS} digits")
        return value


def _likely_parameter(left: Form, right: Form) -> str:
    """Return the name in a product that looks most like a parameter."""
    lone = [names[0] for names in map(variables_of, (left, right)) if len(names) == 1]
    greek = {*GREEK, *GREEK.values()}
    return min(
        lone or variables_of(left),
        key=lambda name: (name not in greek, name != "t", not name.isalpha(), name[0] in "xyz"),
    )
