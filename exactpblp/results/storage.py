"""Answers in files."""

import os

from .. import check
from ..errors import InputError
from ..io.files import FilePath, Source, blamed_on, read_text, source_name, write_atomically
from .base import Answer
from .decoding import from_data


def to_json(result: Answer) -> str:
    """Return any answer as JSON text, with one line for each item of a long list."""
    if not isinstance(result, Answer):
        raise InputError(
            f"a result is needed, not a {type(result).__name__}; `write` is for problems"
        )
    return result.to_json()


def save(result: Answer, path: FilePath) -> None:
    """Write any answer as JSON, compressed if the name ends in .gz, .bz2 or .xz.

    If writing fails, an old file stays as it was.
    """
    write_atomically(path, to_json(result))


def load(source: Source) -> Answer:
    """Read back a saved answer, with its certificate. Only `verify` shows that it is right.

    The source is a path, an open file, or "-" for standard input, and may be compressed.

    >>> import io
    >>> from exactpblp import example, solve
    >>> result = solve(example("tie-case2"), certificate=True)
    >>> load(io.StringIO(to_json(result))) == result
    True
    """
    with blamed_on(source_name(source)):
        try:
            return from_data(read_data(source))
        except check.Rejected as damage:
            raise InputError(f"the result is damaged: {damage}") from None
        except check.Unreadable as error:
            raise InputError(str(error)) from None


def read_data(source: Source) -> check.Json:
    """Read the JSON of a result, as the checker does."""
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise InputError(f"a path or an open file is needed, not a {type(source).__name__}")
    return check.parse(read_json_text(source))


def read_json_text(source: Source) -> str:
    """Read a text that may be as long as a result."""
    return read_text(source, check.MAX_BYTES)
