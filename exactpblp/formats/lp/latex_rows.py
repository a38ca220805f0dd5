"""The rows of a LaTeX formula as lines of .pblp text, once its commands are respelled.

LINE_MARK, WIDE_SPACE and COLUMN are control characters. No input may contain them, and Python
counts them as blanks.
"""

import re

LINE_MARK = "\x1c"
"""Marks a line end of the source, so that errors can give line numbers of the user's own text."""
WIDE_SPACE = "\x1d"
COLUMN = "\x1e"

_RELATION = re.compile(r"[<>=∈]++")
_NEW_STATEMENT = re.compile(r"[,;:]|s\.\s*+t\.?|subject\s++to", re.IGNORECASE)
_LETTER = re.compile(r"(?!inf\b)(?<![\w.])[0-9.]*+(?!e[+-]?[0-9]++\))[^\W\d]")
_CARRIES_ON = re.compile(r"[<>=∈*/,;.:|}∀]|\(?\s*+(?:for\b|[i-nt]\s*+[=∈])")
# An equation number, or the name of a dual variable, but not `(free)`.
_TAG = re.compile(r"[(\[]\s*+(?!(?i:free|int|bin|urs|unrestr))\w[\w.]*+\s*+[)\]][\s,.;]*+")
_LAST_COMMA = re.compile(r"[,;](?=\s*+\Z)")


def marks_in(text: str) -> str:
    """Return the line marks that replace a dropped text, so that line numbers stay right."""
    return LINE_MARK * (text.count(LINE_MARK) or text.count("\n"))


def as_list(rows: str) -> str:
    """Join the rows of a vector with commas. A row that opens with + carries a sum on."""
    pieces, started = [], False
    for row in rows.replace(COLUMN, " ").replace(WIDE_SPACE, " ").split("\n"):
        text = row.strip()
        pieces += ["," * bool(started and text and text[0] != "+"), _LAST_COMMA.sub("", row)]
        started = started or bool(text)
    return " ".join(pieces)


def as_lines(rows: str) -> str:
    """Put each statement on a line, even where only a wide space or a column separated them."""
    for gap in (WIDE_SPACE, COLUMN):
        rows = "\n".join(_broken(row, gap) for row in rows.split("\n"))
    return rows


def _broken(row: str, gap: str) -> str:
    """Break a row between two complete relations, and drop tags such as equation numbers.

    Column borders also align the terms of a sum. So before a column border, a relation counts as
    complete only if it has the form `variables <= number`.
    """
    cells = row.split(gap)
    last = max((k for k, cell in enumerate(cells) if _RELATION.search(cell)), default=-1)
    compared = complete = False
    on_left = on_right = False  # Whether there are variables on that side of the last relation.
    for k, cell in enumerate(cells):
        if not (text := cell.strip()):
            continue
        if complete and _TAG.fullmatch(text):
            cells[k] = marks_in(cell) + "\n"
            continue
        ended = (on_left or on_right) if gap == WIDE_SPACE else (on_left and not on_right)
        if complete and ended and k <= last and not _CARRIES_ON.match(text):
            cells[k] = "\n" + cell
            compared = on_left = on_right = False
        for index, side in enumerate(_RELATION.split(text)):
            if index:
                compared, on_left, on_right = True, on_right, False
            *earlier, current = _NEW_STATEMENT.split(side)
            on_right = (on_right and not earlier) or bool(_LETTER.search(current))
        complete = compared and (text[-1].isalnum() or text[-1] in ")]},;.")
    return " ".join(cells)
