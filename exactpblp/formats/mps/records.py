"""The lines of MPS text as section headers and records, in the free or the fixed layout."""

import re
from collections.abc import Callable

from ...errors import InputError, quoted
from ...io.decoding import words_of

SECTIONS = ("NAME", "OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS")
_SPELLINGS = {"OBJSEN": "OBJSENSE", "OBJSENS": "OBJSENSE"}
_UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION"), "quadratic terms"),
    **dict.fromkeys(("SOS", "SETS"), "SOS constraints"),
    **dict.fromkeys(("GENCONS", "PWLOBJ", "PWLNAM", "PWLCON"), "nonlinear parts"),
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    "INDICATORS": "indicator constraints",
    "USERCUTS": "user cuts",
}
_FIXED = re.compile(r" (.{2}) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) *")
_FIXED_WIDTH = 72  # Later columns are ignored: on punched cards they held the card's number.


def header(text: str, section: str | None, line: int) -> str | None:
    """The section that a line opens, if it is a header. ENDATA counts as one."""
    if text[0].isspace():
        return None
    words = words_of(text)
    word = _SPELLINGS.get(words[0].upper(), words[0].upper())
    if word in _UNSUPPORTED:
        cause = (
            f"{_UNSUPPORTED[word]} ({word}) are not supported: the problem must be an LP or a MILP"
        )
        raise InputError(cause, line=line)
    # Some writers do not indent their records, so a record `RHS row 1` starts like a header.
    is_record = word == section and len(words) > 2
    if word in (*SECTIONS, "ENDATA") and not is_record:
        return word
    if len(words) == 1 and section not in ("OBJSENSE", "OBJNAME"):
        raise InputError(f"the section {quoted(words[0])} is unknown", line=line)
    return None


def free_fields(text: str, is_name: Callable[[str], bool]) -> list[str]:
    """Split a record at blanks, up to a trailing comment."""
    fields = words_of(text)
    if "$" in text or "*" in text:
        for index, field in enumerate(fields[2:], 2):
            if field[0] in "$*" and not is_name(field):
                return fields[:index]
    return fields


def fixed_fields(text: str, line: int) -> list[str]:
    """Cut a record into its six fields, of which any may be empty."""
    text = text[:_FIXED_WIDTH].expandtabs().replace("\xa0", " ")[:_FIXED_WIDTH]
    for start in (14, 39):
        if text[start : start + 1] == "$":
            text = text[:start]
    if match := _FIXED.fullmatch(text.ljust(_FIXED_WIDTH)):
        return [field.strip() for field in match.groups()]
    raise InputError("the fields are not in the columns of the fixed layout", line=line)
