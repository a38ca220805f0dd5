"""Statements on the ranges of λ and of the variables, as papers list them among constraints.

    λ ≥ 0      λ ∈ [0, 1]      x ∈ R^3_+      x1, ..., x4 ≥ 0      x_i ≤ 5, i = 1, 2
    x3 free    x1, x2 ≥ 0 and integer         x ∈ X := {x ∈ R^2 : constraints}

Such statements add to each other, and none replaces another. They are applied after the whole text
is read, since only then is it known which variables a vector `x` or a generic `x_i` stands for.
"""

import re
from collections.abc import Callable, Container
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from ...errors import InputError, quoted
from ...exact.rationals import Extended
from ..draft import Notes
from .bounds import FREE, PARAMETER, Bounds
from .constraints import SEPARATORS, SHARED_BOUNDS, read_relation, read_second_relation
from .expressions import Expressions
from .families import by_stem, generic_stem, stem_and_index
from .keywords import section_at
from .lexer import INDEX_SETS, Kind, Tokens
from .sets import BINARY, CLOSED, Domain, read_set


def _compiled(pattern: str) -> re.Pattern[str]:
    """In these patterns `~` stands for any blanks within a line."""
    return re.compile(pattern.replace("~", r"[^\S\n]*+"), re.VERBOSE)


_NAME = r"[^\W\d]\w*+"
_FOR_ALL = r"(?: ∀ | for (?: ~ (?:all|each|any|every) )? \b )"
_CONNECTIVE = _compiled(rf"(?: (?:where|with|and)\b | {_FOR_ALL} ) (?: \s++ | (?<=∀) ) (?=[\w(])")
_UNKNOWNS = r"\s*+ \(? [^\W\d] [\w ,.{}]*+ \)? (?:\^T)? ~"
_SET_OPENING = _compiled(
    rf"""(?=\w) (?: {_NAME} ~ ∈ ~ )? (?: ({_NAME}) ~ :?= ~ )? \{{
    (?: {_UNKNOWNS} [:|] | (?= {_UNKNOWNS} (?:∈|>=) ) )"""
)
_SET_NAME = _compiled(r"(?![RQZNB]\b)[A-Z]\b(?![(\[])")
_FREE_WORD = r"free | urs | unrestricted (?:[ ]in[ ]sign)?"
_DOMAIN_WORD = rf"(?i: {_FREE_WORD} | non-?negative | integers? | integral | binary ) \b"
_LIST_KEYWORD = r"(?i: generals? | integers? | binary | binaries ) \b"
# A line of names alone, which is not itself a statement such as `y free` or a new section.
_LIST_OF_NAMES = rf"""\s*+ (?! {_LIST_KEYWORD} | [^\n]*? [ \t] {_DOMAIN_WORD} )
    [^\W\d] [^<>=∈:\n]*+ \n"""
# If a list of names follows, `integer` or `binary` opens a section, and does not describe the
# variables before it.
_WORD = _compiled(
    rf""",? ~ (?:and|is|are)? ~ (?i: (?P<free> {_FREE_WORD} ) | non-?negative
    | (?: (?P<integer> integers? | integral ) | (?P<binary> binary ) )
      (?! ~ \n (?! \s*+ (?:end|bounds?)\b ) {_LIST_OF_NAMES} ) ) \b
    (?= ~ (?: [,;.}}\n] | \Z ) | \s*+ (?i:end|bounds?)\b )"""
)
_QUANTIFIER = _compiled(
    rf""",? ~ (?: {_FOR_ALL} ~ [i-nt] (?: ~ , ~ [i-nt] )? (?! ~ [\w=∈] )
    | \(? ~ {_FOR_ALL}? ~ [i-nt] ~ (?: = | ∈ ) ~ \{{? ~
      (?P<list> [0-9]{{1,9}} (?: (?: ~ , | ~ \.\.\.? )++ ~ (?: [0-9]{{1,9}} | [mnN] ) \b )++ )
      (?: (?<=[0-9mnN]) ~ \}} )? (?: ~ \) )? )"""
)
_WORDS = {
    "free": Domain(FREE),
    "integer": Domain({}, integer=True),
    "binary": BINARY,
    None: Domain({-1: Fraction(0)}),
}
_FIRST_INDICES = ("1", "_1", "_{1}", "11", "_11", "_{1,1}", "[1]", "(1)")
_ENDLESS = 10**9


class _Members(NamedTuple):
    """The variables with one stem, such as x1, x2, …: all of them, or those with these numbers."""

    stem: str
    numbers: Container[int] | None


class _Statement(NamedTuple):
    subjects: list[str | _Members]
    domains: list[Domain]
    """The domain from the relations, which may be unbounded, then any from `∈` and from words."""
    line: int
    is_bound: bool = False
    """Whether the grammar of the bounds section could read this statement too."""
    strict: bool = False
    shares_range: bool = False


class Domains:
    """Reads and applies statements on domains.

    Each `read` method returns whether it found a statement. If not, it consumes no token.
    """

    def __init__(
        self, tokens: Tokens, expressions: Expressions, bounds: Bounds, notes: Notes
    ) -> None:
        self._tokens = tokens
        self._expressions = expressions
        self._bounds = bounds
        self._notes = notes
        self._statements: list[_Statement] = []
        self._in_set = False
        self._sets_used: dict[str, int] = {}
        self._sets_defined: set[str] = set()

    def read_among_constraints(self) -> bool:
        """Read a statement that is no ordinary constraint, or a piece of set notation."""
        tokens = self._tokens
        if not tokens.pblp:
            return False
        is_variable = tokens.current.text in self._expressions.variables
        if not is_variable and (word := tokens.skip_match(_CONNECTIVE)):
            if word[0].startswith(("for", "∀")) and not self.read_range():
                raise tokens.error(INDEX_SETS)
            return True
        if self._in_set and tokens.skip(":", "|", "}"):
            self._in_set = tokens.previous.text != "}"
            return True
        if opening := tokens.skip_match(_SET_OPENING):
            self._sets_defined.add(opening[1])
            self._in_set = True
            return True
        return self._read_if(lambda statement: not self._is_constraint(statement))

    def read_among_bounds(self) -> bool:
        """Read a statement that the grammar of the bounds section cannot read."""
        return self._read_if(lambda statement: not statement.is_bound)

    def read_range(self) -> bool:
        """Read a statement on λ alone."""
        return self._read_if(lambda statement: statement.subjects == [PARAMETER])

    def read_any(self) -> bool:
        return self._read_if(lambda _: True)

    def _read_if(self, wanted: Callable[[_Statement], bool]) -> bool:
        tokens = self._tokens
        state = tokens.state()
        statement = self._statement() if tokens.pblp else None
        if not statement or not wanted(statement):
            tokens.restore(state)
            return False
        if statement.shares_range:
            raise InputError(SHARED_BOUNDS, line=statement.line)
        if statement.strict:
            self._notes.add_once(CLOSED, statement.line)
        # In `x1 >= 0, x2 >= 0 and integer`, the author may mean both variables to be integer.
        if state[0].text == "," and statement.domains[0].limits and statement.domains[-1].integer:
            remark = "only the variables after the last comma or semicolon are read as integer"
            self._notes.add(remark, statement.line)
        self._statements.append(statement)
        return True

    def _is_constraint(self, statement: _Statement) -> bool:
        """Whether this is like `x <= 5` or `x, y >= 0`, about variables and not λ or a vector."""
        if not statement.is_bound or statement.domains[1:] or PARAMETER in statement.subjects:
            return False
        if self._tokens.current.text in (":", "|"):
            return False
        variables = self._expressions.variables
        return statement.domains[0].limits != {-1: 0} or not any(
            name not in variables
            and not name[-1].isdigit()
            and any(name + index in variables for index in _FIRST_INDICES)
            for name in map(str, statement.subjects)
        )

    def _statement(self) -> _Statement | None:
        tokens = self._tokens
        line = tokens.current.line
        if tokens.at_label():
            tokens.take()
            tokens.take()
        tokens.skip_match(_CONNECTIVE)
        try:
            names, limits, strict = self._comparison()
        except InputError:
            return None
        domains = [Domain(limits)]
        if has_set := not limits and tokens.skip("∈"):
            if named := tokens.skip_match(_SET_NAME):
                if re.fullmatch("[i-nt]", names[0]):
                    raise InputError(INDEX_SETS, line=line)
                self._sets_used.setdefault(named[0], line)
                return _Statement([], domains, line)
            domains.append(read_set(tokens, self._expressions, self._notes))
        while not tokens.current.opens_line and (word := tokens.skip_match(_WORD)):
            domains.append(_WORDS[word.lastgroup])
        if not (limits or domains[1:]):
            return None
        subjects = self._subjects(names, line)
        if not self._at_end():
            return None
        listed = subjects == names
        is_bound = listed and not has_set and domains[1:] in ([], [_WORDS["free"]])
        shares_range = listed and len(names) > 1 and len(set(limits.values())) > 1
        return _Statement(subjects, domains, line, is_bound, strict, shares_range)

    def _comparison(self) -> tuple[list[str], dict[int, Extended], bool]:
        """Read `[value relation] names [relation value]`, and tell if a relation was strict."""
        tokens, value = self._tokens, self._expressions.value
        limits: dict[int, Extended] = {}
        sides, relations = None, set()
        numeric = tokens.following if tokens.current.text == "(" else tokens.current
        if numeric.kind in (Kind.SIGN, Kind.NUMBER) or self._expressions.at_infinity():
            first = value()
            if isinstance(first, Fraction):
                relations.add(tokens.current.text)
            sides = read_relation(tokens)
            limits = {-side: first for side in sides}
        names = self._names()
        if tokens.current.kind is Kind.RELATION:
            relation = tokens.current.text
            sides = read_second_relation(tokens, sides) if sides else read_relation(tokens)
            if not self._expressions.at_infinity():
                relations.add(relation)
            limits |= dict.fromkeys(sides, value())
        return names, limits, bool(relations & {"<", ">"})

    def _names(self) -> list[str]:
        tokens = self._tokens
        names: list[str] = []
        bracketed = tokens.skip("(")
        while (
            not names
            or (not tokens.match(_WORD) and tokens.skip(","))
            or "..." in (names[-1], tokens.current.text)
        ):
            token = tokens.current
            if token.kind not in (Kind.NAME, Kind.PARAMETER) and token.text != "...":
                raise tokens.unexpected("a variable")
            names.append(PARAMETER if tokens.take().kind is Kind.PARAMETER else token.text)
        if bracketed and not tokens.skip(")"):
            raise tokens.unexpected("')'")
        return names

    def _subjects(self, names: list[str], line: int) -> list[str | _Members]:
        """Expand the dots in `x1, ..., x4`, and read the index set after a name like `x_i`."""
        tokens = self._tokens
        stems = [stem for name in names if (stem := generic_stem(name))]
        if len(stems) == len(names) and (quantifier := tokens.skip_match(_QUANTIFIER)):
            numbers = _numbers(quantifier["list"], line) if quantifier["list"] else None
            return [_Members(stem, numbers) for stem in stems]
        if "..." not in names:
            return list(names)
        stems_and_indices = [stem_and_index(name) for name in names if name != "..."]
        if len({stem for stem, _ in stems_and_indices}) != 1:
            raise InputError(INDEX_SETS, line=line)
        indices = (name if name == "..." else stem_and_index(name)[1] for name in names)
        return [_Members(stems_and_indices[0][0], _numbers(",".join(indices), line))]

    def _at_end(self) -> bool:
        tokens = self._tokens
        token = tokens.current
        ends = token.text in (*SEPARATORS, "}", ":", "|") or section_at(tokens) is not None
        return (
            ends
            or (token.opens_line and token.text not in ("*", "/"))
            or bool(tokens.match(_CONNECTIVE))
        )

    def apply(self) -> None:
        """Narrow the bounds of the variables and of λ by all the statements that were read."""
        for name, line in self._sets_used.items():
            if name not in self._sets_defined:
                cause = f"the set {quoted(name)} is not written out: put its constraints here"
                raise InputError(cause, line=line)
        if self._in_set:
            raise self._tokens.error("the '}' that closes the feasible set is missing")
        bounds = self._bounds
        families = by_stem(self._expressions.variables) if self._statements else {}
        own = {name: set(sides) for name, sides in bounds.stated.items()} if families else {}
        for subjects, domains, line, *_ in self._statements:
            for subject, (limits, integer) in product(subjects, domains):
                for name in self._variables(subject, families, line):
                    # A variable's own entry in the bounds section overrides a statement on its
                    # whole vector.
                    kept = own.get(name, ()) if name != subject else ()
                    bounds.narrow(name, {s: limits[s] for s in limits if s not in kept}, line)
                    if integer and name == PARAMETER:
                        raise InputError("λ ranges over an interval, not over integers", line=line)
                    if integer:
                        self._expressions.variables.setdefault(name, line)
                        bounds.integers.setdefault(name, line)

    def _variables(
        self, subject: str | _Members, families: dict[str, list[str]], line: int
    ) -> list[str]:
        if isinstance(subject, str):
            known = subject in self._expressions.variables
            return [subject] if known else families.get(subject, [subject])
        members = families.get(subject.stem, [])
        if subject.numbers is not None:
            indices = {name: stem_and_index(name)[1] for name in members}
            members = [
                name
                for name, index in indices.items()
                if _is_number(index) and int(index) in subject.numbers
            ]
        if not members:
            raise InputError(f"no variable {quoted(subject.stem)} has these indices", line=line)
        return members


def _is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10


def _numbers(text: str, line: int) -> Container[int]:
    """Read a list such as `1, 3`, `1, ..., 5` or `1, 2, ..., n`."""
    items = re.findall(r"\.\.\.?|\w+", text)
    if all(map(_is_number, items)):
        return set(map(int, items))
    if len(items) > 2 and items[-2][0] == "." and all(map(_is_number, items[:-2])):
        first = [*map(int, items[:-2])]
        if first == [*range(first[0], first[0] + len(first))]:
            return range(first[0], int(items[-1]) + 1 if _is_number(items[-1]) else _ENDLESS)
    raise InputError(INDEX_SETS, line=line)
