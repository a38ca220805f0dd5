"""Answers in files."""

import os
from collections.abc import Iterator
from contextlib import suppress

from .. import check
from ..errors import InputError
from ..io.files import FilePath, Source, blamed_on, read_text, source_name, write_atomically
from .base import Answer
from .bases import FileModel, lazy_parts
from .decoding import from_data
from .writing import pieces


def to_json(result: Answer) -> str:
    """Return any answer as JSON text, with one line for each item of a long list."""
    return "".join(pieces_of(result))


def save(result: Answer, path: FilePath, *, compact: bool = False) -> None:
    """Write any answer as JSON, compressed if the name ends in .gz, .bz2 or .xz.

    If writing fails, an old file stays as it was.

    Args:
        compact: Write the compact form, which has bases in place of x and duals. It is far smaller
            and quicker to write, and whatever reads a result reads this form too.
    """
    write_atomically(path, pieces_of(result, compact))


def pieces_of(result: Answer, compact: bool = False) -> Iterator[str]:
    """Return the text of an answer as pieces, each made when it is asked for."""
    if not isinstance(result, Answer):
        raise InputError(
            f"a result is needed, not a {type(result).__name__}; `write` is for problems"
        )
    return pieces(result._document(), compact)


def load(source: Source) -> Answer:
    """Read back a saved answer, with its certificate. Only `verify` shows that it is right.

    The source is a path, an open file, or "-" for standard input, and may be compressed.
    It may be plain JSON or compact.

    >>> import io
    >>> from exactpblp import example, solve
    >>> result = solve(example("tie-case2"), certificate=True)
    >>> load(io.StringIO(to_json(result))) == result
    True
    """
    with blamed_on(source_name(source)):
        try:
            data = read_data(source)
            if "certificate" in data:
                data["certificate"] = lazy_parts(data["certificate"])
            return from_data(data)
        except check.Rejected as damage:
            raise InputError(f"the result is damaged: {damage}") from None
        except check.Unreadable as error:
            raise InputError(str(error)) from None


def read_data(source: Source) -> check.Json:
    """Read the data of a result in either form, as the checker does."""
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        raise InputError(f"a path or an open file is needed, not a {type(source).__name__}")
    if isinstance(source, str | os.PathLike) and is_compact_file(source):
        try:
            return check.read_file(os.fspath(source), FileModel)
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror or error}") from None
    return check.parse(read_json_text(source), FileModel)


def is_compact_file(path: FilePath) -> bool:
    """Tell whether a regular file has the compact form, so that it can be read as a stream."""
    if path != "-" and os.path.isfile(path):
        # Whatever fails here fails again when the file is read, and is reported then.
        with suppress(OSError, ImportError, check.Unreadable):
            start = next(check.chunks(os.fspath(path)), b"")
            return check.is_compact(start)
    return False


def read_json_text(source: Source) -> str:
    """Read a text that may be as long as a result."""
    return read_text(source, check.MAX_BYTES)
