"""The sets that follow `∈`: intervals, {0, 1}, and R, Q, Z or N with their usual decorations."""

import re
from fractions import Fraction
from typing import NamedTuple

from ...exact.rationals import Extended
from ..draft import Notes, read_number
from .bounds import FREE
from .expressions import Expressions
from .lexer import Kind, Tokens


class Domain(NamedTuple):
    limits: dict[int, Extended]
    """By side: -1 is the lower, 1 the upper."""
    integer: bool = False


BINARY = Domain({-1: Fraction(0), 1: Fraction(1)}, integer=True)
CLOSED = "a strict inequality or an open end is read as closed"

_ZERO_ONE = re.compile(r"(?:\{\s*+0\s*+,\s*+1\s*+\}|B\b)(?:\^(?:\{\w++\}|\w*+))?")
_NUMBERS = re.compile(
    r"""([RQZN]) (?![^\W_0]) 0?
    ( (?: [_^]\{[^{}\n]*+\} | [_^][^\W_]*+ | (?: \++ | - | [<>]=?+ ) (?:[ ]*+0)?+ )*+ )""",
    re.VERBOSE,
)
_DIMENSION = re.compile(r"\^\{\s*+\w[^{}]*+\}")
_POWER = re.compile(r"\^(?:\{\w++\}|\w*+)")
_COMMA = re.compile(r"([0-9.]++),(?=[0-9.]++(?:/[0-9]++)?\s*+[\])\[])")


def read_set(tokens: Tokens, expressions: Expressions, notes: Notes) -> Domain:
    line = tokens.current.line
    if tokens.skip_match(_ZERO_ONE):
        return BINARY
    if numbers := tokens.skip_match(_NUMBERS):
        marks = _DIMENSION.sub("", numbers[2])
        if re.search(r"\+\+|[<>](?!=)", marks):
            notes.add_once(CLOSED, line)
        limits = dict(FREE)
        if numbers[1] == "N" or "+" in marks or ">" in marks:
            limits[-1] = Fraction(0)
        elif "-" in marks or "<" in marks:
            limits[1] = Fraction(0)
        return Domain(limits, integer=numbers[1] in "ZN")
    if tokens.current.text not in ("[", "(", "]"):
        raise tokens.unexpected("an interval, {0, 1}, R, Z or N")
    return Domain(_interval(tokens, expressions, notes))


def _interval(tokens: Tokens, expressions: Expressions, notes: Notes) -> dict[int, Extended]:
    opening = tokens.take()
    # The comma of [0,1] is no decimal comma.
    if tokens.current.kind is Kind.SIGN and tokens.following.kind is Kind.COMMA_NUMBER:
        sign = -1 if tokens.take().text == "-" else 1
    else:
        sign = 1
    lower: Extended
    if number := tokens.skip_match(_COMMA):
        lower = sign * read_number(number[1], opening.line)
    else:
        lower = expressions.value()
        if not tokens.skip(",", ";"):
            raise tokens.unexpected("',' between the ends of the interval")
    upper = expressions.value()
    if not tokens.skip("]", ")", "["):
        raise tokens.unexpected("the end of the interval")
    ends = ((lower, opening.text != "["), (upper, tokens.previous.text != "]"))
    if any(is_open and isinstance(value, Fraction) for value, is_open in ends):
        notes.add_once(CLOSED, opening.line)
    tokens.skip_match(_POWER)
    return {-1: lower, 1: upper}
