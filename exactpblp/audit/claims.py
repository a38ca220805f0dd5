"""The points in another solver's output: Bensolve's image file, inner's listing, or a table."""

import re
from collections.abc import Sequence

from ..errors import InputError, quoted
from ..exact.rationals import Vector, parse_rational
from ..io.compression import without_compression
from ..io.decoding import numbered_lines
from ..io.files import Source, blamed_on, read_text, source_name
from ..sheets.numerals import Mark
from .sheets import Expected, read_sheet

_INNER_RECORD = re.compile(r"^[ \t]*[VF][ \t]+[+-]?\.?[0-9]", re.MULTILINE)
_OTHER_BENSOLVE_FILE = re.compile(r"_(img_d|pre_img_[pd]|adj_[pd]|inc_[pd]|c)\.sol$")


def read_claims(
    source: Source, expected: Expected, columns: Sequence[str] | None, mark: Mark | None
) -> list[Vector]:
    """Return the claimed points in the order of the file, without directions and facets."""
    name = source_name(source)
    with blamed_on(name):
        if _OTHER_BENSOLVE_FILE.search(without_compression(name or "")):
            raise InputError("Bensolve's points are in its file that ends in _img_p.sol")
        text = read_text(source)
        records = [(number, line.split()) for number, line in numbered_lines(text)]
        if columns is None and _INNER_RECORD.search(text):
            # Skip the progress report, which inner may write to the same file.
            return _vertices([r for r in records if r[1][0] == "V"], expected)
        if columns is None and _is_bensolve(name or "", records, expected):
            for number, (flag, *_) in records:
                if flag not in ("0", "1"):
                    cause = f"a line starts with 1 (vertex) or 0 (direction), not {quoted(flag)}"
                    raise InputError(cause, line=number)
            return _vertices([r for r in records if r[1][0] == "1"], expected)
        return read_sheet(text, expected, columns, mark)


def _is_bensolve(name: str, records: list[tuple[int, list[str]]], expected: Expected) -> bool:
    if "_img_p.sol" in name.lower():
        return True
    flagged = all(w[0] in ("0", "1") and len(w) - 1 in expected.widths for _, w in records)
    if flagged and records and len(records[0][1]) in expected.widths:
        # The lines could also be plain points whose first coordinate is 0 or 1. Bensolve's file is
        # told by its directions, of which it has one for each objective.
        return sum(words[0] == "0" for _, words in records) >= len(records[0][1]) - 1
    return flagged


def _vertices(records: list[tuple[int, list[str]]], expected: Expected) -> list[Vector]:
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
