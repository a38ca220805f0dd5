"""Reading and writing whole files, with every failure turned into an `InputError`."""

import contextlib
import io
import os
import stat
import sys
from collections.abc import Iterator
from typing import IO, TypeAlias

from ..errors import InputError
from .decoding import Decoded, decode, tidy
from .limits import MAX_BYTES

FilePath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = FilePath | IO[str] | IO[bytes]
"""A path, an open file, or "-" for standard input."""

_GZIP_MARK = b"\x1f\x8b"
_CHUNK = 2**20
_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def source_name(source: Source) -> str | None:
    """What messages call a source."""
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    if name in ("-", "<stdin>"):
        return "standard input"
    return os.fspath(name) if isinstance(name, str | os.PathLike) else None


@contextlib.contextmanager
def blamed_on(name: str | None) -> Iterator[None]:
    """Put the name of a file into the errors that arise from it."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.source or name, error.line) from None


def read_text(source: Source, limit: int | None = None) -> str:
    """Read a file of text, gzipped or not, in any common encoding, of up to `limit` bytes."""
    return read_decoded(source, limit).text


def read_decoded(source: Source, limit: int | None = None) -> Decoded:
    """Like `read_text`, but tell whether the encoding is a guess."""
    with blamed_on(source_name(source)):
        content = _read(source, limit or MAX_BYTES)
        return Decoded(tidy(content)) if isinstance(content, str) else decode(content)


def read_bytes(path: FilePath, limit: int) -> bytes:
    """Read a file, gzipped or not, of up to `limit` bytes."""
    with blamed_on(source_name(path)):
        content = _read(path, limit)
    return content.encode() if isinstance(content, str) else content


def _read(source: Source, limit: int) -> str | bytes:
    try:
        content = _content(source, limit)
    except (OSError, ValueError) as error:
        raise _failure("read", error) from None
    if isinstance(content, bytes) and content.startswith(_GZIP_MARK):
        return _unpacked(content, limit)
    return content


def _content(source: Source, limit: int) -> str | bytes:
    if source == "-":
        if sys.stdin is None:
            raise InputError("it is closed")
        source = getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return _content(file, limit)
    chunks = list(_chunks(source, limit))
    if chunks and isinstance(chunks[0], str):
        return "".join(chunks)  # type: ignore[arg-type]
    return b"".join(chunks)  # type: ignore[arg-type]


def _chunks(file: IO[str] | IO[bytes] | io.BufferedIOBase, limit: int) -> Iterator[str | bytes]:
    size = 0
    while chunk := file.read(_CHUNK):
        size += len(chunk)
        if size > limit:
            raise InputError(f"the file is past the limit of {limit // 2**20} MiB, unpacked")
        yield chunk


def _unpacked(data: bytes, limit: int) -> bytes:
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return b"".join(_chunks(file, limit))  # type: ignore[arg-type]
    except EOFError:
        raise InputError("the gzipped file is cut short") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise InputError(f"the gzipped file is damaged: {error}") from None


def write_atomically(path: FilePath, text: str | bytes) -> None:
    """Write bytes or UTF-8 text, gzipped if the name ends in .gz. On failure an old file stays.

    A link is followed and a file keeps its mode. Devices and pipes are written to directly, and
    "-" is standard output.
    """
    name = os.fspath(path)
    if path == "-" and isinstance(text, str):
        sys.stdout.write(text)
        return
    with blamed_on(name):
        try:
            data = text.encode() if isinstance(text, str) else text
            if name.lower().endswith(".gz"):
                import gzip

                data = gzip.compress(data, mtime=0)
            if _is_stream(name):
                with open(name, "ab") as stream:
                    stream.write(data)
            else:
                _replace(os.path.realpath(name), data)
        except (OSError, ValueError) as error:
            raise _failure("write", error) from None


def _is_stream(name: str) -> bool:
    # A descriptor may lead to a regular file, which the shell holds open: it must not be replaced.
    if name.startswith(_DESCRIPTORS) or name.endswith(os.sep):
        return True
    try:
        return not stat.S_ISREG(os.stat(name).st_mode)
    except FileNotFoundError:
        return False


def _replace(target: str, data: bytes) -> None:
    mode = stat.S_IMODE(os.stat(target).st_mode) if os.path.exists(target) else None
    if mode is not None and not os.access(target, os.W_OK):
        raise InputError("cannot write the file: it is read-only")
    temporary = os.path.join(os.path.dirname(target), f".exactpblp-{os.urandom(8).hex()}")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                os.chmod(temporary, mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(temporary)


def _failure(action: str, error: OSError | ValueError) -> InputError:
    if isinstance(error, InputError):
        return error
    reason = getattr(error, "strerror", None) or str(error)
    return InputError(f"cannot {action} the file: {reason[:1].lower()}{reason[1:]}")
