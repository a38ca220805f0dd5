"""Names such as `x-1` or `2030_wind`, which the grammar of LP would split.

Several programs write the user's names unchanged, with blanks around each. In their files `3 x-1`
is 3 times a variable named x-1. In a typed file it is 3x − 1.
"""

import re
from collections import Counter
from collections.abc import Set
from itertools import filterfalse

from ...errors import InputError, quoted
from ..draft import Notes
from ..origin import Writer
from .keywords import is_reserved
from .symbols import plain
from .vocabulary import LP_NAME, NUMBER, PHRASE

# PuLP 3 replaces the signs in names, but PuLP 4 keeps them, and both sign their files alike.
_KEEP_SIGNS = (Writer.GUROBI, Writer.HIGHS, Writer.SCIP, Writer.PULP)

_ORDINARY = re.compile(rf"{LP_NAME}:? | {NUMBER} (?:/{NUMBER})? | {PHRASE}", re.VERBOSE)
# A possible name has no sign at either end. It has a relation or a colon only inside brackets or in
# `->`.
_POSSIBLE_NAME = re.compile(r"(?![+\-\[\]])(?:[^<>=:\[-]++|\[[^\[\]]*+\]|->?)++(?<![+-])")
_IN_NAME = re.compile(r"[^\W\d]|-")
_WORD = re.compile(r"\S+")
_LETTER = re.compile(r"[^\W\d]")
_CHUNK = re.compile(r"(?s:.){1,1000000}+\S*+")
_PIECE = re.compile(rf"{NUMBER} | ({LP_NAME})", re.VERBOSE)
_SIGN_FIRST = re.compile(r"[+-](?!(?i:inf|infinity)$)[^\W\d]\S*")
_AFTER_COEFFICIENT = re.compile(r"[:\n+-][ \t]*+[0-9.]++(?:[eE][+-]?[0-9]++)?[ \t]++([0-9.]\S*+)")
_DECLARATIONS = re.compile(
    r"^[ \t]*+(?:bounds?|generals?|integers?|binary|binaries)[ \t]*+$", re.IGNORECASE | re.MULTILINE
)
_SPACED_TERM = re.compile(r"\S [+-] \S")


def plain_except_names(text: str, notes: Notes) -> tuple[str, set[str]]:
    """Respell the symbols of a program's LP text, and return the names that stay as they are.

    A name stays as it is if respelling would split it, as with `m²` or `north–south`, or would turn
    it into another variable's name.
    """
    if text.isascii():
        return text, set()
    uses = Counter(word[0] for word in _WORD.finditer(text))
    spellings = {word: plain(word) for word in uses}
    sharing = Counter(spellings.values())
    names, doubts = set(), []
    for word, spelling in spellings.items():
        if spelling == word or (sharing[spelling] == 1 and _ORDINARY.fullmatch(spelling)):
            continue
        if not (_LETTER.search(word) and _POSSIBLE_NAME.fullmatch(spelling)):
            continue
        pieces = _pieces(spelling)
        doubtful = all(piece in sharing for piece in pieces)
        if not doubtful or (pieces and uses[word] > 1):
            names.add(word)
        if doubtful and pieces:
            doubts.append(word)
    for word in doubts[:1]:
        reading = "a name of its own, not as" if word in names else "no name of its own, but as"
        remark = f"is read as {reading} {quoted(_spaced(spellings[word]))}"
        notes.add(remark, _line_of(word, text), about=word)
    return _WORD.sub(lambda word: word[0] if word[0] in names else spellings[word[0]], text), names


def whole_names(text: str, writer: Writer | None, notes: Notes, known: Set[str]) -> set[str]:
    """Return the words that are each one name though the grammar would split them.

    The text must have no comments. The words in `known` are already known to be names.
    """
    words: set[str] = set()
    for chunk in _CHUNK.finditer(text):
        words.update(chunk[0].split())
    compound = set(filter(_may_be_name, filterfalse(_ORDINARY.fullmatch, words))) - known
    if writer is Writer.PULP:  # PuLP puts a blank after each sign of a sum.
        for word in sorted(filter(_SIGN_FIRST.fullmatch, words))[:1]:
            notes.add(_as_expression(word), _line_of(word, text), about=word)
    spaced = writer in _KEEP_SIGNS
    # These words also make sense as expressions, as `2x` does where x is a variable.
    doubtful = {word for word in compound if words.issuperset(_pieces(word))}
    if not compound or (spaced and not doubtful):
        return compound

    uses = Counter(word[0] for word in _WORD.finditer(text) if word[0] in compound)
    certain = _only_names(text) & compound
    unsure = [word for word in uses if word not in certain]
    expressions = [word for word in unsure if word in doubtful]

    def warn(word: str, remark: str) -> None:
        notes.add(remark, _line_of(word, text), about=word)

    if not (writer and spaced):
        if certain & doubtful:
            # Leave these words to the grammar, which reads them or reports its own error.
            return set()
        if certain and unsure:
            raise _two_readings(next(word for word in uses if word in certain), text)
        if certain:
            warn(next(iter(uses)), "is read as one name, not as an expression")
        elif not expressions and _look_like_names(uses, text):
            warn(unsure[0], _as_expression(unsure[0]))
        return certain
    if not expressions:
        return compound
    word = expressions[0]
    # Gurobi reads every word as a name. Other programs read `2x` as a product, so a user who edited
    # their file may have meant a product.
    if writer is not Writer.GUROBI and len(expressions) == len(uses):
        warn(word, _as_expression(word))
        return set()
    if all(uses[word] > 1 for word in expressions):
        warn(word, f"is read as one name, as {writer.value} writes it, not {quoted(_spaced(word))}")
        return compound
    raise _two_readings(word, text)


def _may_be_name(word: str) -> bool:
    return bool(_POSSIBLE_NAME.fullmatch(word) and _IN_NAME.search(word))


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
    """Whether the words are probably names, and not expressions typed without blanks.

    They are if splitting them gives a keyword or a name that starts with an underscore. They also
    are if each word recurs, and other terms of the text are written with blanks.
    """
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
