"""Comments in LP and .pblp text, and the warnings for what they may hide."""

import re

from ..draft import Notes, note_commented_constant

_COMMENT = re.compile(r"\\.*")
_PBLP_COMMENT = re.compile(r"\\.*|#(?<!\S#)(?![0-9]).*|^[ \t]*+[#%].*", re.MULTILINE)
_FORMULA = re.compile(
    r"\\(lambda|[lg]eq?q?|cdot|times|[td]?frac|infty|left|right|quad|m(?:in|ax)(?=.*[+\\]))\b"
)
_FURTHER_ROW = re.compile(r"\\\\.*[<>≤≥]")


def without_comments(text: str, notes: Notes, *, pblp: bool) -> str:
    """Remove the comments, and keep the line ends."""
    line, counted = 1, 0

    def removed(match: re.Match[str]) -> str:
        nonlocal line, counted
        line += text.count("\n", counted, match.start())
        counted = match.start()
        comment = match[0][:200]
        note_commented_constant(comment, line, notes)
        if command := _FORMULA.match(comment):
            notes.add(f"a backslash starts a comment, so the LaTeX {command[0]} is not read", line)
        elif pblp and _FURTHER_ROW.match(comment):
            notes.add("a backslash starts a comment, so the text after \\\\ is not read", line)
        return ""

    return (_PBLP_COMMENT if pblp else _COMMENT).sub(removed, text)
