"""A fast path for the simple statements of large LP files, which avoids making tokens.

These statements are a subset of the grammar: a term is `sign number name`, and a constraint or a
bound ends with its line. At any other text the fast path stops, and the parser goes on token by
token. So this module changes only the speed of reading, never its result, and it raises no error of
its own.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from ...errors import InputError
from ...exact.rationals import parse_rational
from ..draft import SOLVER_INFINITY
from .keywords import is_reserved
from .lexer import Kind, Tokens

Sides: TypeAlias = dict[int, Fraction | None]
"""Bounds by side: -1 is the lower, 1 the upper. None is infinite."""

_WORD = r"[^\s<>=:]++"
_SIZE = r"(?: [0-9]++\.?+[0-9]*+ | \.[0-9]++ ) (?: [eE][+-]?[0-9]++ | /[0-9]++ )?+"
_VALUE = rf"[+-]?+ [ ]*+ (?: {_SIZE} | [iI]nf (?:inity)?+ )"
# The next line must not continue the statement, as a line `/ 2` or `<= 4` would.
_LINE_END = r"[ \t]*+ (?= \n \s*+ [^\s*/:,;.<>=] )"

_ROW = re.compile(
    rf"""(\s*+) (?: ({_WORD}) : )?+ (?: [ ]*+ ({_VALUE}) [ ]*+ <= )?+
    ([^<>=:]++) ([<>]?=) [ ]*+ ({_VALUE}) {_LINE_END}""",
    re.VERBOSE,
)
_BOUND = re.compile(
    rf"""(\s*+) (?: ({_VALUE}) [ ]*+ <= [ ]*+ )?+ ({_WORD})
    (?: [ ]*+ ([<>]?=) [ ]*+ ({_VALUE}) | [ ]++ ([fF]ree) )?+ {_LINE_END}""",
    re.VERBOSE,
)
_LISTED_NAME = re.compile(rf"(\s*+) ({_WORD}) (?= \s++ [^\s,] )", re.VERBOSE)
_SHORT = 100


class Row(NamedTuple):
    label: str | None
    coefficients: dict[str, Fraction]
    lower: Fraction | None
    upper: Fraction | None
    line: int
    slopes: tuple[Fraction, Fraction] | None = None
    """The factors of λ in the lower and the upper side, if the row is written with λ."""


class Bulk:
    """Each method reads as much as it can at the current token, which may be nothing."""

    def __init__(self, tokens: Tokens, variables: dict[str, int]) -> None:
        self._tokens = tokens
        self._variables = variables
        self._names: set[str] = set()
        """The variables met so far whose names can never be taken for a keyword."""
        # Where a name may start with a digit, a blank must follow the coefficient.
        gap = r"[ \t]++" if tokens.whole_names else r"(?![_.0-9]) [ \t]*+"
        factor = rf"\s*+ (?: {_SIZE} {gap} )?+"
        self._term = re.compile(rf"( (?: \s++[+-] | \A \s*+[+-]?+ ) {factor} ) (\S++)", re.VERBOSE)
        self._inner_term = re.compile(
            rf"( \s*+[+-] {factor} ) ({_WORD}) (?= (\s++) [+-] )", re.VERBOSE
        )

    def terms(self, one_line: bool) -> Iterator[tuple[str, Fraction]]:
        """Yield terms of a sum that are followed by further terms."""
        tokens = self._tokens
        if tokens.current.kind is not Kind.SIGN:
            return
        text, position, line = tokens.text, tokens.current.start, tokens.current.line
        while match := self._inner_term.match(text, position):
            factor, name, blanks = match.groups()
            line += factor.count(tokens.line_mark)
            if (one_line and "\n" in blanks) or (value := _number(factor)) is None:
                break
            if name not in self._names:
                if not self._is_name(name):
                    break
                self._meet(name, line)
            position = match.end()
            yield name, value
        self._go_on_at(position)

    def rows(self) -> list[Row]:
        """Read whole constraints."""
        tokens, rows = self._tokens, []
        text, position, line = tokens.text, tokens.current.start, tokens.current.line
        while match := _ROW.match(text, position):
            blanks, label, first, terms, relation, last = match.groups()
            line += blanks.count(tokens.line_mark)
            sides = _sides(first, relation, last)
            if not sides or (label and not self._is_name(label, ":")):
                break
            # In .pblp, the sum after `value <=` may end with its line.
            if first and not label and "\n" in terms:
                break
            if not (coefficients := self._sum(terms.rstrip(), line)):
                break
            rows.append(Row(label, coefficients, sides.get(-1), sides.get(1), line))
            line += terms.count(tokens.line_mark)
            position = match.end()
        self._go_on_at(position)
        return rows

    def _sum(self, text: str, line: int) -> dict[str, Fraction] | None:
        """Read a sum in which every term has a different variable. Return None for other text."""
        pieces = self._term.split(text)
        factors, names = pieces[1::3], pieces[2::3]
        try:
            coefficients = dict(zip(names, map(_coefficient, factors), strict=True))
        except InputError:
            return None
        if any(pieces[::3]) or len(coefficients) < len(names):
            return None
        known = self._names
        if not known.issuperset(names):
            # In .pblp, a new name x in `x >= 0` may mean the whole vector x1, x2, …
            vector = self._tokens.pblp and len(names) == 1 and names[0] not in self._variables
            if vector or not all(name in known or self._is_name(name) for name in names):
                return None
            for factor, name in zip(factors, names, strict=True):
                line += factor.count(self._tokens.line_mark)
                if name not in known:
                    self._meet(name, line)
        return coefficients

    def bounds(self) -> Iterator[tuple[str, Sides, int]]:
        """Yield variables with their bounds and lines."""
        tokens = self._tokens
        text, position, line = tokens.text, tokens.current.start, tokens.current.line
        while match := _BOUND.match(text, position):
            blanks, first, name, relation, last, free = match.groups()
            sides = _sides(first, free or relation, last)
            if not sides or not (name in self._names or self._is_name(name)):
                break
            line += blanks.count(tokens.line_mark)
            position = match.end()
            yield name, sides, line
        self._go_on_at(position)

    def names(self) -> Iterator[tuple[str, int]]:
        """Yield the known variables of a list, with their lines."""
        tokens = self._tokens
        text, position, line = tokens.text, tokens.current.start, tokens.current.line
        while (match := _LISTED_NAME.match(text, position)) and match[2] in self._names:
            line += match[1].count(tokens.line_mark)
            position = match.end()
            yield match[2], line
        self._go_on_at(position)

    def _go_on_at(self, position: int) -> None:
        if position > self._tokens.current.start:
            self._tokens.seek(position)

    def _is_name(self, word: str, following: str = "") -> bool:
        return self._tokens.reads_as_name(word, following) and not is_reserved(word)

    def _meet(self, name: str, line: int) -> None:
        self._names.add(name)
        self._variables.setdefault(name, line)


@lru_cache(maxsize=2**14)
def _coefficient(text: str) -> Fraction:
    """The value of text such as ` - 2.5 `, or of a bare sign."""
    number = "".join(text.split())
    whole, _, decimals = number.partition(".")
    if decimals.isdigit() and len(number) < _SHORT:
        return Fraction(int(whole + decimals), 10 ** len(decimals))
    return parse_rational(number + "1" if number in "+-" else number)


def _number(text: str) -> Fraction | None:
    try:
        return _coefficient(text)
    except InputError:
        return None


@lru_cache(maxsize=2**14)
def _sides(first: str | None, relation: str | None, last: str | None) -> Sides | None:
    """Read `[first <=] x [relation last]` or `x free`. Return None if it may need a warning."""
    if relation in ("free", "Free"):
        return None if first else {-1: None, 1: None}
    if first and relation not in (None, "<="):
        return None
    texts = {-1: first or (relation != "<=" and last), 1: relation != ">=" and last}
    sides: Sides = {}
    for side, text in texts.items():
        if text and text[-1].isalpha():
            if (text[0] == "-") != (side < 0):
                return None
            sides[side] = None
        elif text:
            value = sides[side] = _number(text)
            if value is None or abs(value.numerator) >= SOLVER_INFINITY * value.denominator:
                return None
    return sides
