"""The tokens of LP and .pblp text."""

import re
from collections.abc import Collection
from enum import Enum, auto
from typing import NamedTuple

from ...errors import InputError, quoted
from ..draft import comma_fault
from .symbols import plain
from .vocabulary import token_pattern

INDEX_SETS = (
    "sums and constraints over index sets cannot be read: write them out, "
    "or build the model in Python"
)

_WORD = re.compile(r"\S+")
_NEXT_WORD = re.compile(r"\S")
_INDEX_SET = re.compile(
    r"[∑Σ]|\bsum(?:\s*[_({\[]|\s+\w)|[+-]\s*\.\.\.|\b[i-n]\s*(?:∈|=\s*[0-9]+\s*[,.])"
)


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
    start: int
    """Its position in the text."""


_KINDS = {**Kind.__members__, "LABEL": Kind.NAME}


def is_name(text: str, *, pblp: bool) -> bool:
    """Whether the text is read back as one name, unchanged."""
    match = token_pattern("λ" if pblp else None).match(text)
    return bool(match and match.lastgroup == "NAME" and match[0] == text == plain(text))


class Tokens:
    """A cursor in a text without comments. It shows the current token and the one after it.

    Args:
        parameter: The name of λ in .pblp text, and None for LP text.
        whole_names: Words that are one name each, though the grammar would split them.
        line_mark: The character that stands where the user's own text has a line end.
    """

    def __init__(
        self, text: str, parameter: str | None, whole_names: Collection[str], line_mark: str
    ) -> None:
        self.text = text
        self.pblp = parameter is not None
        self._pattern = token_pattern(parameter)
        self.whole_names = whole_names
        self.line_mark = line_mark
        self._line_span = range(0)
        self._last_relation = -1
        self.previous = self.current = self.following = Token(Kind.END, "", 1, True, False, 0)
        self.seek(0)

    def take(self) -> Token:
        self.previous, self.current = self.current, self.following
        self.following = self._after(self.current)
        return self.previous

    def seek(self, position: int) -> None:
        """Move to a later position, past text that was read without tokens."""
        line = self.current.line + self.text.count(self.line_mark, self.current.start, position)
        self.previous = Token(Kind.SYMBOL, "", line, False, False, position)
        self.current = self._after(self.previous)
        self.following = self._after(self.current)

    def _after(self, token: Token) -> Token:
        text, end = self.text, token.start + len(token.text)
        if not (found := _NEXT_WORD.search(text, end)):
            return Token(Kind.END, "", token.line, True, False, end)
        start = found.start()
        match = self._pattern.match(text, start)
        assert match  # Any character is at least a symbol.
        kind, word = _KINDS[match.lastgroup or ""], match[0]
        if self.whole_names and text[start - 1].isspace():
            whole = _WORD.match(text, start)
            if whole and whole[0] in self.whole_names:
                kind, word = Kind.NAME, whole[0]
        line = token.line + text.count(self.line_mark, token.start, start)
        opens_line = end == 0 or text.find("\n", end, start) >= 0
        return Token(kind, word, line, opens_line, self._before_relation(start + len(word)), start)

    def _before_relation(self, position: int) -> bool:
        if position not in self._line_span:
            text = self.text
            start, end = text.rfind("\n", 0, position) + 1, text.find("\n", position)
            end = len(text) if end < 0 else end
            self._line_span = range(start, end + 1)
            self._last_relation = max(map(text[start:end].rfind, "<>=")) + start
        return position <= self._last_relation

    def state(self) -> tuple[Token, Token, Token]:
        """Return the present position, in the form that `restore` takes."""
        return self.previous, self.current, self.following

    def restore(self, state: tuple[Token, Token, Token]) -> None:
        self.previous, self.current, self.following = state

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match a pattern at the current token."""
        return pattern.match(self.text, self.current.start)

    def skip_match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Pass over the text that a pattern matches at the current token."""
        if match := self.match(pattern):
            self.seek(match.end())
        return match

    def reads_as_name(self, word: str, following: str = "") -> bool:
        """Whether the word would be one name or label, if `following` came after it."""
        if word in self.whole_names or (not self.pblp and word.isidentifier() and word.isascii()):
            return True
        match = self._pattern.match(word + following)
        return bool(match and match.lastgroup in ("NAME", "LABEL") and match.end() == len(word))

    def near_index_set(self) -> bool:
        """Whether the current line shows a sum or a statement over an index set."""
        position = self.previous.start
        before = self.text[max(0, position - 200) : position].rpartition("\n")[2]
        after = self.text[position : position + 200].partition("\n")[0]
        return bool(_INDEX_SET.search(before + after)) or self.current.text == "∑"

    def parameter_spelling(self) -> str | None:
        """Return the parameter as the text first spells it, or None if the text has none."""
        matches = self._pattern.finditer(self.text)
        return next((match[0] for match in matches if match.lastgroup == "PARAMETER"), None)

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
        """Return an error at the line of the token that was just read."""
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
        if self.pblp and self.at_label() and not token.opens_line:
            return f"the colon makes {quoted(token.text)} a label; constraints follow 'subject to'"
        match token.text:
            case "[" if not self.pblp:
                return "quadratic terms in [ ] are not supported: the problem must be linear"
            case "^" if self.following.text == "T":
                return "vectors and matrices cannot be read: write each row out as a sum"
            case "^" | "**":
                return "a power, such as λ² or a quadratic term, is not linear"
            case "->":
                return "indicator constraints are not supported"
            case "(" | ")" if not self.pblp:
                return "the LP format has no brackets; a .pblp file may have them"
            case "#" | "%":
                return f"unexpected {quoted(token.text)}: a comment starts with a backslash"
            case "≠":
                return "≠ is not linear"
            case "?" | "\ufffd":
                return f"unexpected {quoted(token.text)}: was a symbol lost? Save the file as UTF-8"
        return None
