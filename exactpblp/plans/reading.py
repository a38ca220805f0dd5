"""A user's own plan: names and values from a mapping, a JSON object, or a table of text."""

import io
import json
import os
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..check import is_compact
from ..errors import InputError, quoted
from ..exact.rationals import to_rational
from ..io.files import Source, blamed_on, read_text, source_name
from ..results.encoding import FORMAT
from ..results.naming import position
from ..results.storage import load
from ..sheets.numerals import Mark, decimal_mark, parse_numeral
from .sheets import Entry, read_sheet

# An object after other lines, such as a comment, is damaged JSON rather than a table.
_JSON = re.compile(r'\A\s*(\{|\[\s*[\[{"\d-])|^\{\s*"', re.MULTILINE)


def read_plan(
    plan: Mapping[str, object] | Source, variables: Mapping[str, int], mark: Mark | None = None
) -> dict[int, Fraction]:
    """Return the values that a plan gives, by column.

    >>> import io
    >>> read_plan(io.StringIO("Source;Value\\ngas;1.250,5\\n"), {"coal": 0, "gas": 1})
    {1: Fraction(2501, 2)}
    """
    if mark not in (None, ".", ","):
        raise InputError(f"the decimal mark is '.' or ',', not {mark!r}")
    if hasattr(plan, "items"):  # A pandas Series is no Mapping.
        return _by_column((Entry(*item) for item in plan.items()), variables)
    if not isinstance(plan, str | os.PathLike) and not hasattr(plan, "read"):
        raise InputError(
            f"a plan is a mapping from names to values, or its file, not a {type(plan).__name__}"
        )
    with blamed_on(source_name(plan)):
        text = read_text(plan)
        if is_compact(text):
            return _by_column(_compact_entries(text), variables)
        if _JSON.search(text):
            return _by_column(_json_entries(text), variables)
        entries, delimiter = read_sheet(text, variables.keys())
        cells = ((entry.line or 0, str(entry.value)) for entry in entries)
        return _by_column(entries, variables, mark or decimal_mark(cells, delimiter))


def _by_column(
    entries: Iterable[Entry], variables: Mapping[str, int], mark: Mark | None = None
) -> dict[int, Fraction]:
    """Convert the entries. If a decimal mark is given, the values are read as a table's cells."""
    values: dict[int, Fraction] = {}
    for name, value, line in entries:
        try:
            if (j := position(name, variables, "variable")) in values:
                raise InputError(f"{quoted(str(name))} is given twice")
            values[j] = _number(str(name), value, mark)
        except InputError as error:
            raise InputError(error.cause, line=line) from None
    return values


def _number(name: str, value: object, mark: Mark | None) -> Fraction:
    if value is None or (isinstance(value, str) and not value):
        raise InputError(f"{quoted(name)} has no value: write 0, or leave the name out")
    try:
        return parse_numeral(str(value), mark) if mark else to_rational(value)
    except InputError as error:
        raise InputError(f"bad value of {quoted(name)}: {error.cause}") from None


def _compact_entries(text: str) -> list[Entry]:
    """Read the x of a result in the compact form."""
    x = getattr(load(io.StringIO(text)), "x", None)
    if x is None:
        raise InputError("this result holds no single x")
    return [Entry(*pair) for pair in x.nonzero().items()]


def _json_entries(text: str) -> list[Entry]:
    """Read an object of names and values, or the x of a result."""
    try:
        # Numbers stay text, to keep every digit. Objects stay pairs, to keep a repeated name.
        data: Any = json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=tuple)
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged: {error.msg}", line=error.lineno) from None
    except RecursionError:
        data = None
    is_result = isinstance(data, tuple) and ("format", FORMAT) in data
    if is_result and (data := dict(data).get("x")) is None:
        raise InputError("this result holds no single x")
    if not isinstance(data, tuple) or any(isinstance(value, tuple | list) for _, value in data):
        raise InputError('a plan in JSON is one object of names and values, like {"gas": 100}')
    return [Entry(*pair) for pair in data]
