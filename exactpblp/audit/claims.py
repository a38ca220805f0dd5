"""The points in another solver's output: Bensolve's image file, inner's listing, or a table."""

import io
import re
import warnings
from collections.abc import Sequence
from typing import Any, TypeAlias

from ..errors import InputError, InputWarning, quoted
from ..exact.rationals import Vector, parse_rational
from ..io.compression import without_compression
from ..io.decoding import numbered_lines
from ..io.files import Source, blamed_on, read_text, source_name
from ..sheets.numerals import Mark
from .sheets import Expected, Warn, read_sheet

_Records: TypeAlias = list[tuple[int, list[str]]]
"""The words of each line that is not empty, with the number of the line."""

_INNER_RECORD = re.compile(r"^[ \t]*[VF][ \t]+[+-]?\.?[0-9]", re.MULTILINE)
_OTHER_BENSOLVE_FILE = re.compile(r"_(img_d|pre_img_[pd]|adj_[pd]|inc_[pd]|c)\.sol$")


def read_claims(
    source: Source, expected: Expected, columns: Sequence[str] | None, mark: Mark | None
) -> list[Vector]:
    """Return the claimed points in the order of the file, without directions and facets."""
    name = source_name(source)
    remarks: list[InputError] = []

    def warn(remark: str, line: int) -> None:
        remarks.append(InputError(remark, name, line))

    with blamed_on(name):
        if _OTHER_BENSOLVE_FILE.search(without_compression(name or "")):
            raise InputError("Bensolve's points are in its file that ends in _img_p.sol")
        text = read_text(source)
        records = [(number, line.split()) for number, line in numbered_lines(text)]
        if columns is None and _INNER_RECORD.search(text):
            # inner's progress report may be in the same file.
            points = _vertices([r for r in records if r[1][0] == "V"], expected)
        elif columns is None and _is_bensolve(name or "", records, expected, warn):
            points = _bensolve_vertices(records, expected)
        else:
            points = read_sheet(text, expected, columns, mark, warn)
    for remark in remarks:
        warnings.warn(str(remark), InputWarning, stacklevel=3)
    return points


def frame_as_table(frame: Any) -> io.StringIO:
    """Return a pandas DataFrame as CSV text, so that its columns are found as those of a file."""
    is_named = all(isinstance(label, str) and not label.isdigit() for label in frame.columns)
    names = list(frame.columns) if is_named else ["unnamed"] * len(frame.columns)
    return io.StringIO("sep=,\n" + frame.to_csv(index=False, header=names, na_rep="nan"))


def _is_bensolve(name: str, records: _Records, expected: Expected, warn: Warn) -> bool:
    """Recognise Bensolve's file by its name, or by the 0 or 1 that starts each line."""
    if "_img_p.sol" in name.lower():
        return True
    if not all(w[0] in ("0", "1") and len(w) - 1 in expected.widths for _, w in records):
        return False
    directions = [number for number, words in records if words[0] == "0"]
    objectives = len(records[0][1]) - 1 if records else 0
    # Bensolve's file has a direction for each objective, or more.
    has_all_directions = len(directions) >= objectives
    fits_as_table = objectives + 1 in expected.widths
    if fits_as_table and not has_all_directions:
        return False
    if directions and (fits_as_table or not has_all_directions):
        remark = "the lines that start with 0 are passed over, as directions in Bensolve's layout"
        warn(f"{remark}; --columns reads the file as a table", directions[0])
    return True


def _bensolve_vertices(records: _Records, expected: Expected) -> list[Vector]:
    for number, (flag, *_) in records:
        if flag not in ("0", "1"):
            cause = f"a line starts with 1 (vertex) or 0 (direction), not {quoted(flag)}"
            raise InputError(cause, line=number)
    return _vertices([r for r in records if r[1][0] == "1"], expected)


def _vertices(records: _Records, expected: Expected) -> list[Vector]:
    points: list[Vector] = []
    for number, (_, *words) in records:
        try:
            if len(words) not in ([len(points[0])] if points else expected.widths):
                raise InputError(
                    f"the point has {len(words)} numbers, but {expected.description} are needed"
                )
            points.append(tuple(parse_rational(word.replace("−", "-")) for word in words))
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    return points
