"""Names such as `x-1` or `2030_wind`, which the grammar of LP would split.

Several programs write the user's names as they are, with blanks around each. So `3 x-1` is
3·(x-1) with one variable in their files, and 3x − 1 in a typed one.
"""

import re
from collections import Counter

from ...errors import InputError, quoted
from ..draft import Notes
from ..origin import Writer
from .keywords import is_reserved
from .vocabulary import LP_NAME, NUMBER, PHRASE

_KEEP_SIGNS = (Writer.GUROBI, Writer.HIGHS, Writer.SCIP)

# A word that is no number, label or ordinary name. It has relations only inside brackets or `->`.
_COMPOUND = re.compile(
    rf"""\s (?! [\s+\-\[\]<>=] | (?: {NUMBER} (?:/{NUMBER})? | {LP_NAME} | {PHRASE} ) (?!\S) )
    ( (?: \[[^\s\[\]]*+\] | -> | [^\s<>=:] )++ ) (?<![+-]) (?= \s++ [^\s:] | \s*+\Z )""",
    re.VERBOSE,
)
_PIECE = re.compile(rf"{NUMBER} | ({LP_NAME})", re.VERBOSE)
_DIGIT_FIRST = re.compile(r"[0-9.][^+-]*")
_AFTER_COEFFICIENT = re.compile(r"[:\n+-][ \t]*+[0-9.]++(?:[eE][+-]?[0-9]++)?[ \t]++([0-9.]\S*+)")
_DECLARATIONS = re.compile(
    r"^[ \t]*+(?:bounds?|generals?|integers?|binary|binaries)[ \t]*+$", re.IGNORECASE | re.MULTILINE
)
_SPACED_TERM = re.compile(r"\S [+-] \S")


def whole_names(text: str, writer: Writer | None, notes: Notes) -> set[str]:
    """Find the words of LP text, without comments, that are one name each."""
    uses = Counter(word for word in _COMPOUND.findall(text) if _has_name(word))
    if writer is Writer.PULP:  # It replaces the signs in names.
        uses = Counter({word: n for word, n in uses.items() if _DIGIT_FIRST.fullmatch(word)})
    if not uses:
        return set()
    words = {word for line in text.split("\n") for word in line.split()}
    certain = _only_names(text).intersection(uses)
    unsure = [word for word in uses if word not in certain]
    # Like `2x` beside `x`, these make sense as expressions too.
    expressions = [word for word in unsure if words.issuperset(_pieces(word))]

    def warn(word: str, remark: str) -> None:
        notes.add(remark, _line_of(word, text), about=word)

    if writer is None or writer not in (*_KEEP_SIGNS, Writer.PULP):
        if any(words.issuperset(_pieces(word)) for word in certain):
            return set()  # The grammar reads these, or names its own cause.
        if certain and unsure:
            raise _two_readings(next(word for word in uses if word in certain), text)
        if certain:
            warn(next(iter(uses)), "is read as one name, not as an expression")
        elif not expressions and _look_like_names(uses, text):
            warn(unsure[0], _as_expression(unsure[0]))
        return certain
    if not expressions:
        return set(uses)
    word = expressions[0]
    # Gurobi reads every word as a name. The others read `2x` as a product, so a user may add it.
    if writer is not Writer.GUROBI and len(expressions) == len(uses):
        warn(word, _as_expression(word))
        return set()
    if all(uses[word] > 1 for word in expressions):
        warn(word, f"is read as one name, as {writer.value} writes it, not {quoted(_spaced(word))}")
        return set(uses)
    raise _two_readings(word, text)


def _has_name(word: str) -> bool:
    return any(map(str.isalpha, word)) or "_" in word or "-" in word


def _only_names(text: str) -> set[str]:
    """The words that stand where no expression can: after a coefficient, or in a declaration."""
    found = set(_AFTER_COEFFICIENT.findall(text))
    if start := _DECLARATIONS.search(text):
        found.update(text[start.end() :].split())
    return found


def _pieces(word: str) -> list[str]:
    """The variables that the grammar finds in a word."""
    return [name for name in _PIECE.findall(word) if name]


def _look_like_names(uses: Counter[str], text: str) -> bool:
    """Whether the words recur, or hold what nobody would name a variable, in a text with blanks."""
    odd = any(name[0] == "_" or is_reserved(name) for word in uses for name in _pieces(word))
    return odd or (min(uses.values()) > 1 and bool(_SPACED_TERM.search(text)))


def _spaced(word: str) -> str:
    return " ".join(_PIECE.sub(r" \g<0> ", word).split())


def _as_expression(word: str) -> str:
    return f"is read as {quoted(_spaced(word))}; if it is one name, rename it or use an MPS file"


def _two_readings(word: str, text: str) -> InputError:
    return InputError(
        f"{quoted(word)} may be one name or the expression {quoted(_spaced(word))}: "
        "put blanks into expressions, and rename such variables or use an MPS file",
        line=_line_of(word, text),
    )


def _line_of(word: str, text: str) -> int:
    match = re.search(rf"(?<!\S){re.escape(word)}(?!\S)", text)
    return text.count("\n", 0, match.start() if match else 0) + 1
