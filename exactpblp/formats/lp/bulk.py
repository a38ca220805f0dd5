"""Reads the statements that programs write by the million, each with one regular expression.

They are a subset of the grammar: a term is `sign number name`, and a constraint or a bound ends
with its line. At any other text these methods stop, and the grammar goes on token by token. So
they change only the speed of reading, never its result, and they raise no error of their own.
"""

import math
import re
from collections.abc import Collection, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ...errors import InputError
from ...exact.rationals import Extended, parse_rational
from ..draft import SOLVER_INFINITY
from .keywords import is_reserved
from .lexer import Kind, Tokens
from .vocabulary import NUMBER

FREE: dict[int, Extended] = {-1: -math.inf, 1: math.inf}
"""Limits are kept by side: -1 is the lower, 1 the upper."""

_WORD = r"[^\s<>=:+-] [^\s<>=:]*+"
_SIZE = rf"(?: [0-9]++/[1-9][0-9]*+ | {NUMBER} ) (?![_./0-9])"
_VALUE = rf"[+-]?+ [ ]*+ (?: {_SIZE} | (?i:inf(?:inity)?+) )"
# The next line must not carry the statement on, as `/ 2` or `<= 4` would.
_LINE_END = r"[ \t]*+ (?= \n \s*+ [^\s*/:,;.<>=] )"
_BOUND = re.compile(
    rf"""\s*+ (?: ( {_VALUE} ) [ ]*+ <= [ ]*+ )?+ ( {_WORD} )
    (?: [ ]*+ ( [<>]?= ) [ ]*+ ( {_VALUE} ) | [ ]++ ( (?i:free) ) )?+ {_LINE_END}""",
    re.VERBOSE,
)
_LISTED_NAME = re.compile(rf"\s*+ ( {_WORD} ) (?= \s++ [^\s,] )", re.VERBOSE)
_SIDES = {"<=": (1,), ">=": (-1,), "=": (-1, 1)}


def _patterns(spaced: bool) -> Iterator[re.Pattern[str]]:
    """Those of a term, of one that a sign follows, and of a constraint.

    With `spaced`, a blank must follow a coefficient, because a name may start with a digit.
    """
    gap = r"[ \t]++" if spaced else r"[ \t]*+ (?![0-9.])"
    factor = rf"\s*+ (?: {_SIZE} {gap} )?+"
    for pattern in (
        rf"\s*+ ( [+-]?+ {factor} ) ( {_WORD} )",
        rf"\s*+ ( [+-] {factor} ) ( {_WORD} ) (?= \s++ [+-][^>] )",
        rf"""\s*+ (?P<all> (?: ( {_WORD} ) : \s*+ )?+ (?: ( {_VALUE} ) [ ]*+ <= [ ]*+ )?+
        (?P<sum> [+-]?+ {factor} {_WORD} (?: \s++ [+-] {factor} {_WORD} )*+ )
        \s*+ ( [<>]?= ) [ ]*+ ( {_VALUE} ) ) {_LINE_END}""",
    ):
        yield re.compile(pattern, re.VERBOSE)


class Row(NamedTuple):
    label: str | None
    coefficients: dict[str, Fraction]
    lower: Fraction | None
    upper: Fraction | None
    line: int


@lru_cache(maxsize=2**14)
def _coefficient(text: str) -> Fraction:
    """The value of text such as `- 2.5 `, or of a bare sign."""
    number = "".join(text.split())
    return parse_rational(number + "1" if number in "+-" else number)


@lru_cache(maxsize=2**14)
def _side(text: str) -> Fraction:
    """The value of a right-hand side that is finite for every solver."""
    value = _coefficient(text)
    if abs(value.numerator) >= SOLVER_INFINITY * value.denominator:
        raise InputError("the grammar has a warning for this value")
    return value


def _limit(text: str) -> Extended:
    return float(text.replace(" ", "")) if text[-1].isalpha() else _coefficient(text)


class Bulk:
    """Each method reads as much as it can at the current token, which may be nothing."""

    def __init__(self, tokens: Tokens, variables: dict[str, int]) -> None:
        self._tokens = tokens
        self._variables = variables
        self._term, self._inner_term, self._whole_row = _patterns(bool(tokens.whole_names))
        self._names: set[str] = set()
        """The variables met so far that no place in the grammar takes for a keyword."""

    def terms(self, one_line: bool) -> Iterator[tuple[str, Fraction]]:
        """Yield terms of a sum that are followed by further terms."""
        tokens = self._tokens
        if tokens.current.kind is not Kind.SIGN:
            return
        text, start, line = tokens.text, tokens.current.start, tokens.current.line
        position = start
        while (match := self._inner_term.match(text, position)) and self._is_name(name := match[2]):
            end = match.end()
            if one_line and text[end : end + 2] not in (" +", " -"):
                break
            try:
                value = _coefficient(match[1])
            except InputError:
                break
            line += tokens.lines_between(position, end)
            position = end
            self._meet(name, line)
            yield name, value
        if position > start:
            tokens.seek(position)

    def rows(self) -> list[Row]:
        """Read whole constraints."""
        tokens, rows = self._tokens, []
        text, start, line = tokens.text, tokens.current.start, tokens.current.line
        position = start
        while match := self._whole_row.match(text, position):
            line += tokens.lines_between(start, start := match.start("all"))
            try:
                row = self._row(match, line)
            except InputError:
                break
            if row is None:
                break
            rows.append(row)
            position = match.end()
        if rows:
            tokens.seek(position)
        return rows

    def _row(self, match: re.Match[str], line: int) -> Row | None:
        _, label, first, terms, relation, last = match.groups()
        pairs = self._term.findall(terms)
        coefficients = {name: _coefficient(factor) for factor, name in pairs}
        if len(coefficients) < len(pairs) or (label and not self._is_label(label)):
            return None
        value = _side(last)
        lower, upper = None if relation == "<=" else value, None if relation == ">=" else value
        if first:
            # In .pblp the middle of a range may end with its line.
            if relation != "<=" or (not label and "\n" in terms):
                return None
            lower = _side(first)
        if not self._names.issuperset(coefficients):
            # In .pblp the new name of `x >= 0` may be that of a vector.
            if not all(map(self._is_name, coefficients)) or self._is_new_alone(coefficients):
                return None
            self._meet_all(match, line)
        return Row(label, coefficients, lower, upper, line)

    def bounds(self) -> Iterator[tuple[str, dict[int, Extended], int]]:
        """Yield variables with their limits and lines."""
        tokens = self._tokens
        text, start, line = tokens.text, tokens.current.start, tokens.current.line
        position = start
        while (match := _BOUND.match(text, position)) and self._is_name(match[2]):
            first, name, relation, last, free = match.groups()
            if (free or relation not in (None, "<=")) if first else not (free or relation):
                break
            try:
                limits = dict.fromkeys(_SIDES[relation], _limit(last)) if relation else {}
                if first:
                    limits = {-1: _limit(first), **limits}
            except InputError:
                break
            line += tokens.lines_between(position, position := match.end())
            yield name, limits or FREE, line
        if position > start:
            tokens.seek(position)

    def names(self) -> Iterator[tuple[str, int]]:
        """Yield the known variables of a list, with their lines."""
        tokens = self._tokens
        text, start, line = tokens.text, tokens.current.start, tokens.current.line
        position = start
        while (match := _LISTED_NAME.match(text, position)) and match[1] in self._names:
            line += tokens.lines_between(position, position := match.end())
            yield match[1], line
        if position > start:
            tokens.seek(position)

    def _is_name(self, word: str) -> bool:
        return word in self._names or (self._tokens.reads_as_name(word) and not is_reserved(word))

    def _is_label(self, word: str) -> bool:
        return self._tokens.reads_as_name(word, ":") and not is_reserved(word)

    def _is_new_alone(self, names: Collection[str]) -> bool:
        return self._tokens.pblp and len(names) == 1 and self._variables.keys().isdisjoint(names)

    def _meet(self, name: str, line: int) -> None:
        self._names.add(name)
        self._variables.setdefault(name, line)

    def _meet_all(self, row: re.Match[str], line: int) -> None:
        position = row.start("all")
        for term in self._term.finditer(row.string, *row.span("sum")):
            if (name := term[2]) not in self._names:
                line += self._tokens.lines_between(position, position := term.end())
                self._meet(name, line)
