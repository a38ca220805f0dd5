"""The names of the formats, and how to tell them apart."""

import os
import re

from ..errors import InputError, quoted
from ..io.compression import without_compression
from ..io.decoding import numbered_lines

WRITABLE = ("pblp", "lp", "mps", "mop", "vlp")
"""The formats that can be written. Each name is also the format's file extension."""

READABLE = (*WRITABLE, "moip")

_OPENINGS = {
    r"p\s+vlp\b": ("vlp",),
    r"(name|rows|objsense?|objname)\b": ("mps",),
    r"(min|max)(imi[sz]e|imum)?\b": ("pblp", "lp"),
    r"(\([^()]*\)[\s:]*)?(v-?)?(min|max)": ("pblp",),
}


def checked(format: str, known: tuple[str, ...]) -> str:
    if format.lower() not in known:
        raise InputError(f"the format is one of {', '.join(known)}, not {quoted(format)}")
    return format.lower()


def by_extension(name: str) -> str | None:
    """Return the format that a file's extension stands for, or None.

    >>> by_extension("MODEL.MPS.GZ"), by_extension("saved.pblp.txt"), by_extension("model")
    ('mps', 'pblp', None)
    """
    extension = os.path.splitext(without_compression(name.lower()).removesuffix(".txt"))[1][1:]
    return extension if extension in WRITABLE else None


def by_content(text: str) -> tuple[str, ...]:
    """Return the formats that a text may be in, judged by its first line that is not a comment."""
    from .lp.latex import is_latex

    lines = (line.lstrip() for _, line in numbered_lines(text))
    first = next((line for line in lines if line[0] not in "\\*cC#%"), "")
    formats = next(
        (found for opening, found in _OPENINGS.items() if re.match(opening, first, re.IGNORECASE)),
        (),
    )
    if formats not in (("vlp",), ("mps",)) and is_latex(text):
        return ("pblp",)
    if formats:
        return formats
    raise InputError(f"cannot tell the format: pass --format with one of {', '.join(READABLE)}")
