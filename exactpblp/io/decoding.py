"""From bytes, as any editor saves them, to text whose lines end in a line feed."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import InputError

# The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"(\xb5/\xfd": "compressed with Zstandard",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich text document",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_MOST_WORDS = 16
_FILLED_LINE = re.compile(r"[^\n]+")


class Decoded(NamedTuple):
    text: str
    guessed: bool = False
    """Whether the bytes were no Unicode, so that a code page had to be assumed."""


def decode(data: bytes) -> Decoded:
    """Decode by the byte-order mark, or else as UTF-16, UTF-8 or Windows-1252."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(
                f"the file is {kind}; only text can be read, plain or as .gz, .bz2 or .xz"
            )
    encoding = _encoding(data)
    try:
        return Decoded(tidy(data.decode(encoding)))
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"the file is binary, or damaged {encoding.upper()} text") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return Decoded(tidy(text), guessed=True)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Every format is mostly ASCII, so in UTF-16 most high bytes are zero.
    head = data[:1024]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return encoding
    return "utf-8"


def tidy(text: str) -> str:
    """Unify line ends, drop a byte-order mark and a final Ctrl-Z, and refuse binary data."""
    text = text.lstrip("\ufeff").replace("\r\n", "\n")
    for line_end in "\r\u2028\u2029":
        text = text.replace(line_end, "\n")
    if "\x1a" in text[-3:]:
        text = text.rstrip("\x1a\n")
    if control := _CONTROL.search(text):
        raise InputError(
            f"the file is binary, not text: it holds the control character {control[0]!r}",
            line=text.count("\n", 0, control.start()) + 1,
        )
    return text


def words_of(line: str) -> list[str]:
    """Split a record at blanks. To bound memory, the tail of an overlong record is not split."""
    return line.split(maxsplit=_MOST_WORDS)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    r"""Yield the lines that are not blank, one at a time, with their numbers.

    >>> list(numbered_lines("a\n\n \n b"))
    [(1, 'a'), (4, ' b')]
    """
    number, position = 1, 0
    for match in _FILLED_LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.end()
        if not match[0].isspace():
            yield number, match[0]
