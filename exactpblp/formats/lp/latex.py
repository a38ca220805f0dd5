"""Respells a problem typeset in LaTeX as .pblp text."""

import re

from ...errors import InputError, quoted
from ...io.limits import MAX_LATEX, MAX_NESTING
from ..draft import Notes
from . import latex_commands as commands
from .latex_rows import COLUMN, LINE_MARK, WIDE_SPACE, as_lines, as_list, marks_in
from .lexer import INDEX_SETS
from .symbols import GREEK, plain

_TOKEN = re.compile(r"\\(?:[A-Za-z]++\*?|(?s:.))|%.*|[^\\{}%&^_$~\n]{1,999}+|\$\$|(?s:.)")
_BLANKS = re.compile(r"[ \t]*+")
_OPTION = re.compile(r"\*?\[(?:[tbc]|-?[0-9.]++ *+[a-z]{2})\]|\*")
_DISPLAY = re.compile(
    rf"^[^%\n]*?(\\begin\{{(?:{'|'.join(commands.ENVIRONMENTS)})\*?\}}|(?<!\\)\\\[|\$\$)",
    re.MULTILINE,
)
_SENSE = re.compile(r"(?<![a-z])(?:min|max)(?:imi[sz]e|imum)?(?![a-z])", re.IGNORECASE)
_PREAMBLE = re.compile(r"\\\w++\*?[\[{\\].*|\\\w++|\s")
# A remark in words after a complete statement. It has no symbol that could affect the problem.
_REMARK = re.compile(r"[ \t]*+(?!free|integer|binary|and\b)[A-Za-z]{2}[^\\<>=≤≥∈+\n]*+$", re.M)
_STATEMENT = re.compile(r"[<>=≤≥:+-]|\\[lg]e")
_REST_OF_LINE = re.compile(r".*")
_SPACE = re.compile(r"\s*+")
_NO_DELIMITER = re.compile(r" *+\.")
_CLOSING_BRACE = re.compile(r"\s*+\\(?:right|[bB]igg?r?)\s*+\\\}")
# A subscript without braces. TeX takes only one character, but the author of x_12 or x_coal means
# all of them.
_INDEX = re.compile(r"[0-9]++|(?<=_)[^\W_]++")
_TEN = re.compile(r"(?<![\w.])10\Z")
_INTEGER = re.compile(r"\s*+-?[0-9]++\s*+")
_WHOLE_PART = re.compile(r"(?<![\w.])[0-9]++\Z")
_ROW_WITH_PLUS = re.compile(r"\n[^\S\n]*+\+")
_THOUSANDS = re.compile(r"(?<=[0-9]\\,)[0-9]{3}(?![0-9])")
_TWO_ENTRIES = re.compile(rf"[\w)][^\S{COLUMN}]*+{COLUMN}\s*+(?:[\w(]|-[0-9.]++\s*+(?![\w(]))")
# A remark in brackets, such as `(labour)`. A statement such as `(x free)` does not match.
_ASIDE = re.compile(r"\s*+\((?!.*(?:free|integ|binary|unrestr|negat))[\w\s.,'-]*+\)[\s:]*+")

_IN_FORMULA = "|".join((*GREEK, "[lg]eq?q?", "[lg]eqslant", "cdot", "times", "[td]?frac", "infty"))
# The first backslash of a line, where it is unlikely to start a comment.
_COMMAND = re.compile(
    rf"""^ [^\\\n]*+ \\ (?: (?:begin|text\w*|math\w+|operatorname|[td]?frac) \{{ | left[(\[\\] )
    | ^ [^\S\n]*+ [^\\\s%\#] [^\\\n\#]*+ \\
      (?: (?:{_IN_FORMULA}|left|right|q?quad) (?![A-Za-z]) | in \s* [\[(\\] | sum \s* [_\\] )""",
    re.VERBOSE | re.MULTILINE,
)
_ANY_COMMAND = re.compile(r"\\(?:min|max|[lg]eq?|begin|text\w*|math\w+|operatorname)(?![A-Za-z])")
_PLAIN_START = re.compile(
    r"(?:\s|[\\%#].*)*+(?:\([^()\n]*+\)[\s:]*+)?(?:v-?)?(?:min|max)(?:imi[sz]e|imum)?(?![a-z])",
    re.IGNORECASE,
)


def is_latex(text: str) -> bool:
    r"""Whether backslashes start commands in this .pblp text, rather than comments.

    >>> is_latex(r"min x + 2\lambda y"), is_latex(r"min x  \ in tons")
    (True, False)
    """
    if "\\" not in text:
        return False
    # If the text starts like plain .pblp, a command in it may be part of a comment.
    return bool(
        _COMMAND.search(text) or (not _PLAIN_START.match(text) and _ANY_COMMAND.search(text))
    )


class Translation:
    """The .pblp text of a LaTeX source."""

    def __init__(self, source: str, notes: Notes) -> None:
        self._source = source
        self._notes = notes
        self._depth = 0
        self._environments = 0
        self._delimiters = 0
        self._in_rows = "\\\\" in source
        """Whether rows end in a double backslash. Otherwise they end with their lines."""
        self._position = self._start()
        self.closed = False
        """Whether an environment was ended, which shows that the text is complete."""
        skipped = LINE_MARK * source.count("\n", 0, self._position)
        self.text = skipped + as_lines(plain(self._until("")))

    def _start(self) -> int:
        """Where the formula starts, after a preamble or a sentence that leads to it."""
        source = self._source
        display = _DISPLAY.search(source)
        if not display or not _SENSE.search(source, start := display.start(1)):
            return 0
        before = re.sub("%.*", "", source[:start])
        if re.search(r"\\(?:min|max)\b", before) or _PLAIN_START.match(before):
            return 0
        if _PREAMBLE.sub("", before):
            self._notes.add("the text before the formula is ignored", self._line(start))
        return start

    def _line(self, position: int) -> int:
        return self._source.count("\n", 0, position) + 1

    def _error(self, cause: str, position: int | None = None) -> InputError:
        return InputError(cause, line=self._line(self._position if position is None else position))

    def _take(self) -> str:
        if self._position > MAX_LATEX:
            raise self._error(f"LaTeX text is past the limit of {MAX_LATEX // 2**20} MiB")
        match = _TOKEN.match(self._source, self._position)
        self._position = match.end() if match else self._position
        return match[0] if match else ""

    def _skip(self, pattern: re.Pattern[str]) -> str:
        match = pattern.match(self._source, self._position)
        self._position = match.end() if match else self._position
        return match[0] if match else ""

    def _until(self, closing: str) -> str:
        """Translate up to a closing token, which is empty at the end of the source."""
        start = self._position
        pieces: list[str] = []
        while (token := self._take()) != closing:
            if not token:
                raise self._error(f"the {closing} for what opens here is missing", start)
            pieces.append(self._translated(token, pieces))
        return "".join(pieces)

    def _translated(self, token: str, before: list[str]) -> str:
        self._depth += 1
        if max(self._depth, self._delimiters) > MAX_NESTING:
            raise self._error(f"LaTeX groups are nested past the limit of {MAX_NESTING}")
        text = self._command(token[1:], before) if token[0] == "\\" else self._symbol(token, before)
        self._depth -= 1
        return text

    def _symbol(self, token: str, before: list[str]) -> str:
        match token:
            case "{":
                return self._until("}")
            case "}":
                raise self._error("this } closes nothing")
            case "_" | "^":
                return self._script(token, before)
            case "\n":
                return LINE_MARK if self._in_rows else "\n" + LINE_MARK
            case "&" | "~" | "$" | "$$":
                return {"&": COLUMN, "$$": "\n"}.get(token, " ")
        return "" if token[0] == "%" else token

    def _argument(self) -> str:
        """Translate a group in braces, a command, or one character."""
        marks = marks_in(self._skip(_SPACE))
        character = self._source[self._position : self._position + 1]
        if character in "}&":
            raise self._error("an argument is missing")
        if character in "\\{":
            return marks + self._translated(self._take(), [])
        self._position += 1
        return marks + character

    def _raw_argument(self) -> str:
        """Pass over a group in braces, whatever commands it holds."""
        self._skip(_BLANKS)
        start, depth = self._position, 0
        while (token := self._take()) == "{" or (depth and token):
            depth += (token == "{") - (token == "}")
            if depth > MAX_NESTING:
                raise self._error(f"LaTeX groups are nested past the limit of {MAX_NESTING}")
            if not depth:
                return self._source[start + 1 : self._position - 1]
        raise self._error("an argument in braces is missing, or not closed", start)

    def _dropped_argument(self) -> str:
        return marks_in(self._raw_argument())

    def _script(self, mark: str, before: list[str]) -> str:
        """Attach a subscript or a superscript to what stands before it."""
        base = _take_last(before)
        script = self._skip(_INDEX) or self._argument()
        marks, script = marks_in(script), "".join(script.split())
        if mark == "^" and _TEN.search(base) and re.fullmatch("[+-]?[0-9]+", script):
            return f"{base[:-2]}(+1e{script}){marks}"
        if base.lower().endswith(("min", "max")) and base[-4:-3] in ("", " "):
            return f"{base} {mark}{{{script}}} {marks}"
        if not script.replace("_", "").isalnum():
            script = f"{{{script}}}"
        return f"{base}{mark}{script} {marks}"

    def _command(self, name: str, before: list[str]) -> str:
        if name in (" ", "*") and self._at_comment():
            self._skip(_REST_OF_LINE)
            return ""
        word = name.removesuffix("*") or name
        if word in commands.SPELLINGS:
            return f" {commands.SPELLINGS[word]} {name[len(word) :]}"
        if word == "," and _THOUSANDS.match(self._source, self._position):
            return ""
        if word in commands.LAYOUT:
            return commands.LAYOUT[word] + LINE_MARK * (word == "\n")
        if word in ("\\", "cr", "newline"):
            self._skip(_OPTION)
            return "\n"
        if word in commands.SIZES:
            self._delimiters = max(0, self._delimiters + (word == "left") - (word == "right"))
            self._skip(_NO_DELIMITER)
            return " "
        if word in commands.INVISIBLE:
            return (WIDE_SPACE if word == "hspace" else " ") + self._dropped_argument()
        if word in commands.WORDS:
            text = self._argument()
            return marks_in(text) if _ASIDE.fullmatch(text) else f" {text} "
        if word in commands.FONTS:
            return f" {self._argument()} "
        if word in ("intertext", "shortintertext"):
            return f"\n{self._argument()}\n"
        if word == "multicolumn":
            return self._dropped_argument() + self._dropped_argument() + self._argument()
        if word in commands.FRACTIONS:
            return self._fraction(before)
        if word in ("binom", "dbinom", "tbinom"):
            return f" ({self._argument()}, {self._argument()}) "
        if word == "underset":
            below = self._argument()
            return f" {self._argument()} _{{{below}}} "
        if word == "begin":
            return self._environment(before)
        if word == "end":
            kind = self._raw_argument().removesuffix("*")
            if self._environments or kind in commands.ENVIRONMENTS:
                raise self._error("this \\end has no \\begin, or comes before a }")
            return "\n"  # This ends a document or an example, which began before the formula.
        if word in commands.INDEXING:
            raise self._error(INDEX_SETS)
        cause = f"the LaTeX command \\{word[:40]} is not known"
        raise self._error(f"{cause}; in LaTeX text a comment starts with %")

    def _at_comment(self) -> bool:
        r"""Whether `\ ` starts a comment, as in .pblp, rather than being the space of LaTeX."""
        if self._environments:
            return False
        start = self._position - 2
        code = self._source[max(0, start - 200) : start].rpartition("\n")[2]
        if not code.strip():
            return True
        complete = code[-1].isspace() and _STATEMENT.search(code)
        return bool(complete and _REMARK.match(self._source, self._position))

    def _fraction(self, before: list[str]) -> str:
        top, bottom = self._argument(), self._argument()
        if not (_INTEGER.fullmatch(top) and _INTEGER.fullmatch(bottom) and "-" not in bottom):
            return f" (({top})/({bottom})) "
        before.append(last := _take_last(before))
        if _WHOLE_PART.search(last[-40:]):
            raise self._error("a number before \\frac may be a whole part or a factor: use \\cdot")
        return f" ({top}/{bottom}) "

    def _environment(self, before: list[str]) -> str:
        start, name = self._position, self._raw_argument()
        kind = name.removesuffix("*")
        if kind not in commands.ENVIRONMENTS:
            raise self._error(f"the LaTeX environment {quoted(name)} is not known")
        self._skip(_OPTION)
        marks = self._dropped_argument() if kind in commands.WITH_COLUMNS else ""
        self._environments += 1
        body = marks + self._until("\\end")
        self._environments -= 1
        if self._raw_argument() != name:
            raise self._error(f"this \\end does not match the \\begin of line {self._line(start)}")
        self.closed = not self._environments and kind not in commands.VECTORS
        if kind in commands.VECTORS:
            rows = [row for row in body.split("\n") if row.strip()]
            if len(rows) > 1 and any(map(_TWO_ENTRIES.search, rows)):
                raise self._error("matrices cannot be read: write each row out as a sum", start)
            entries = body if len(rows) > 1 else body.replace(COLUMN, "\n")
            return f" ({self._list(entries, start)}) "
        last = _take_last(before)
        if last.endswith(("(", "[")):
            return last + self._list(body, start)
        if last.endswith("{"):  # A large brace that only groups the rows.
            last = last[:-1]
            body += marks_in(self._skip(_CLOSING_BRACE))
        return f"{last}\n{body}\n"

    def _list(self, rows: str, start: int) -> str:
        if _ROW_WITH_PLUS.search(rows.lstrip()):
            remark = "a row of this vector opens with +, and so carries on the sum before it"
            self._notes.add(f"{remark}; if it is an objective, drop the +", self._line(start))
        return as_list(rows)


def _take_last(pieces: list[str]) -> str:
    """Remove and return the last piece that is not blank, without its trailing blanks."""
    while pieces:
        if last := pieces.pop().rstrip(" "):
            return last
    return ""
