"""The text of an answer in either form, with a warning if no reader would take it."""

import re
import warnings
from collections.abc import Iterator, Mapping

from ..errors import InputWarning
from ..io.limits import MAX_DIGITS, MAX_HEX_DIGITS, MAX_RESULT_BYTES
from .encoding import json_pieces

_PIECE = 2**16
"""Short pieces are joined up to about this length, as each costs a call to write."""


def pieces(data: Mapping[str, object], compact: bool) -> Iterator[str]:
    """Yield the text in pieces, which are ASCII. Warn at the end if it is past a limit."""
    size, too_long = 0, False
    for piece in _joined(_compact(data) if compact else json_pieces(data)):
        size += len(piece)
        too_long = too_long or _has_too_long_a_number(piece, compact)
        yield piece
    if too_long:
        _warn(f"has a number past the limit of {MAX_DIGITS} digits")
    if size > MAX_RESULT_BYTES:
        advice = "" if compact else "; the compact form (--compact) is smaller"
        _warn(f"is past the limit of {MAX_RESULT_BYTES >> 20} MiB, unpacked", advice)


def _compact(data: Mapping[str, object]) -> Iterator[str]:
    from .compact import compact_lines

    return compact_lines(data)


def _joined(short_pieces: Iterator[str]) -> Iterator[str]:
    waiting, length = [], 0
    for piece in short_pieces:
        waiting.append(piece)
        length += len(piece)
        if length >= _PIECE:
            yield "".join(waiting)
            waiting, length = [], 0
    yield "".join(waiting)


def _has_too_long_a_number(text: str, compact: bool) -> bool:
    if len(text) <= MAX_HEX_DIGITS:
        return False
    if re.search(rf'["/-][0-9]{{{MAX_DIGITS + 1}}}', text):
        return True
    lines = re.findall(r'(?m)^\[\d+,"numbers".*', text) if compact else ()
    return any(re.search(rf'["-][0-9a-f]{{{MAX_HEX_DIGITS + 1}}}', line) for line in lines)


def _warn(fault: str, advice: str = "") -> None:
    message = f"the result is right, but it {fault}, so it cannot be loaded or verified{advice}"
    warnings.warn(message, InputWarning, stacklevel=4)
