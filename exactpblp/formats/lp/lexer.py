"""The tokens of LP and .pblp text.

The two differ in their names. In LP almost any sign may be part of one. In .pblp, where a problem
is typed as mathematics, brackets belong to a name only as a subscript, and λ never does.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ...errors import InputError, quoted
from ...io.decoding import numbered_lines
from ..draft import Notes, comma_fault
from .symbols import plain


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    PHRASE = auto()
    """A keyword that cannot be mistaken for a name, such as `subject to`."""
    PARAMETER = auto()
    SIGN = auto()
    RELATION = auto()
    SYMBOL = auto()
    """Any other character."""
    COMMA_NUMBER = auto()
    INDEXED_PARAMETER = auto()
    END = auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    line: int
    opens_line: bool
    before_relation: bool
    """Whether a relation follows on the same line."""


_PHRASE = r"""(?i: subject\s+to | such\s+that | s\.\s?t\.? | st\. | multi-objectives?
    | semi-continuous | semi-integers? | lazy\s+constraints | user\s+cuts | general\s+constraints
    ) (?: (?![\w.(\[]) | (?<=t\.)(?<!st\.) )"""
_NUMBER = r"(?: [0-9]++\.?[0-9]*+ | \.[0-9]++ ) (?: [eE][+-]?[0-9]++ )?"
_LP_NAME = r"""(?: [^\W\d] | [!"\#$%&?@`'{}|~] | \( (?![0-9.]++\)) (?=[\w,.']++\)) )
    (?: [\w!"\#$%&()/.?@`'{}|~]++ | \[ [^\s\[\]]*+ \] | [\[\]] | [,;]++(?=[^\s+\-<>=]) )*+"""
_LETTER = r"[^\WλΛ]"
_SUBSCRIPT = rf"(?: (?!(?i:lambda)\b) (?: {_LETTER} | [,.'] ) )++"
_PBLP_NAME = rf"""(?!\d) {_LETTER} (?: {_LETTER}++ | [\#'@~&!?$] | \.(?={_LETTER})
    | \( {_SUBSCRIPT} \) | \{{ {_SUBSCRIPT} \}} | \[ (?: {_SUBSCRIPT} | - )++ \] )*+"""
_PBLP_ONLY = r"""
    (?P<INDEXED_PARAMETER> [λΛ][0-9_]\w* | (?:[λΛ]|(?i:lambda)) \([0-9,]++\) )
    | (?P<PARAMETER> [λΛ] | (?i:lambda) (?![\w\[\#']) ) |"""
_LATEX = re.compile(r"(lambda|[lg]eq?q?|cdot|times|t?frac|infty|left|right|quad)(?![A-Za-z])")


@cache
def _pattern(pblp: bool) -> re.Pattern[str]:
    return re.compile(
        rf"""{_PBLP_ONLY if pblp else ""}
        (?P<COMMA_NUMBER> [0-9]++ (?:\.[0-9]++)? [,_'’] [0-9][0-9.,]* )
        | (?P<NUMBER> {_NUMBER} )
        | (?P<PHRASE> {_PHRASE} )
        | (?P<NAME> {_PBLP_NAME if pblp else _LP_NAME} )
        | (?P<SIGN> \+ | -(?!>) )
        | (?P<RELATION> <=? | >=? | =[<>=]? )
        | (?P<SYMBOL> -> | \*\* | \S )""",
        re.VERBOSE,
    )


def is_name(text: str, *, pblp: bool) -> bool:
    """Whether the text is read back as one name, unchanged."""
    match = _pattern(pblp).match(text)
    return bool(match and match.lastgroup == "NAME" and match[0] == text == plain(text))


def _scan(text: str, pblp: bool, notes: Notes) -> Iterator[Token]:
    pattern, kinds = _pattern(pblp), dict(Kind.__members__)
    number = 1
    for number, line in numbered_lines(text):
        code, _, comment = line.partition("\\")
        if pblp and (command := _LATEX.match(comment)):
            cause = f"a backslash starts a comment, so the LaTeX \\{command[0]} is not read"
            if code.strip():
                raise InputError(cause, line=number)
            notes.add(cause, number)
        code = plain(code)
        last_relation = max(map(code.rfind, "<>="))
        for index, match in enumerate(pattern.finditer(code)):
            kind = kinds[match.lastgroup or ""]
            yield Token(kind, match[0], number, index == 0, match.end() <= last_relation)
    while True:
        yield Token(Kind.END, "", number, True, False)


class Tokens:
    """A stream of tokens that shows the current one and the one after it."""

    def __init__(self, text: str, notes: Notes, *, pblp: bool) -> None:
        self.pblp = pblp
        self._rest = _scan(text, pblp, notes)
        self.previous = self.current = next(self._rest)
        self.following = next(self._rest)

    def take(self) -> Token:
        self.previous, self.current = self.current, self.following
        self.following = next(self._rest)
        return self.previous

    def skip(self, *texts: str) -> bool:
        """Pass over the current token if it is one of these."""
        if found := self.current.text in texts:
            self.take()
        return found

    def at_label(self) -> bool:
        return self.following.text == ":" and self.current.kind in (Kind.NAME, Kind.NUMBER)

    def error(self, cause: str) -> InputError:
        return InputError(cause, line=self.current.line)

    def error_before(self, cause: str) -> InputError:
        """An error in what has just been read."""
        return InputError(cause, line=self.previous.line)

    def unexpected(self, wanted: str) -> InputError:
        """The error for a current token that does not fit, with its likely cause."""
        token = self.current
        if token.kind is Kind.END:
            return self.error(f"the file ends where {wanted} should follow")
        return self.error(self._cause(token) or f"expected {wanted}, found {quoted(token.text)}")

    def _cause(self, token: Token) -> str | None:
        if token.kind is Kind.COMMA_NUMBER:
            return comma_fault(token.text)
        if token.kind is Kind.INDEXED_PARAMETER:
            return (
                f"{quoted(token.text)} is ambiguous: there is one parameter, λ; "
                "write a product with *, and give a variable another name"
            )
        match token.text:
            case "[":
                return "quadratic terms in [ ] are not supported: the problem must be linear"
            case "^" | "**":
                return "a power, such as λ² or a quadratic term, is not linear"
            case "->":
                return "indicator constraints are not supported"
            case "(" | ")" if not self.pblp:
                return "the LP format has no brackets; a .pblp file may have them"
            case "#" | "%":
                return f"unexpected {quoted(token.text)}: a comment starts with a backslash"
            case "?" | "\ufffd":
                return f"unexpected {quoted(token.text)}: was a symbol lost? Save the file as UTF-8"
        return None
