"""Reading and writing whole files, with every failure turned into an `InputError`."""

import contextlib
import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from typing import IO, Any, BinaryIO, TypeAlias

from ..errors import InputError
from .compression import chunks, packed, require_within, unpacked
from .decoding import Decoded, decode, tidy
from .limits import MAX_BYTES
from .locking import Busy, exclusive_file, hidden_beside

FilePath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = FilePath | IO[str] | IO[bytes]
"""A path, an open file, or "-" for standard input."""

_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def source_name(source: Source) -> str | None:
    """Return the name of a source for use in messages, if it has a name."""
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
    """Read a file of text, compressed or not, in any common encoding, of up to `limit` bytes."""
    return read_decoded(source, limit).text


def read_decoded(source: Source, limit: int | None = None) -> Decoded:
    """Like `read_text`, but tell whether the encoding is a guess."""
    with blamed_on(source_name(source)):
        content = _read(source, limit or MAX_BYTES)
        return Decoded(tidy(content)) if isinstance(content, str) else decode(content)


def read_bytes(path: FilePath, limit: int) -> bytes:
    """Read a file, compressed or not, of up to `limit` bytes."""
    with blamed_on(source_name(path)):
        content = _read(path, limit)
    return content.encode() if isinstance(content, str) else content


def _read(source: Source, limit: int) -> str | bytes:
    try:
        content = _content(source, limit)
    except (OSError, ValueError) as error:
        raise _failure("read", error) from None
    return unpacked(content, limit) if isinstance(content, bytes) else content


def _content(source: Source, limit: int) -> Any:
    if source == "-":
        if sys.stdin is None:
            raise InputError("it is closed")
        source = getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            require_within(os.fstat(file.fileno()).st_size, limit)
            return _content(file, limit)
    parts = list(chunks(source, limit))
    return ("" if parts and isinstance(parts[0], str) else b"").join(parts)


def write_atomically(path: FilePath, text: str | bytes | Iterable[str]) -> None:
    """Write bytes or UTF-8 text, compressed as the suffix says. On failure an old file stays.

    A link is followed and a file keeps its mode. Devices and pipes are written to directly, and
    "-" is standard output. Text may come in pieces, which are written as they come.
    """
    name = os.fspath(path)
    pieces: Iterable[str | bytes] = [text] if isinstance(text, str | bytes) else text
    if path == "-" and not isinstance(text, bytes):
        for piece in [text] if isinstance(text, str) else text:
            _print_file(piece)
        return
    with _writing(name):
        data = packed((p.encode() if isinstance(p, str) else p for p in pieces), name)
        if descriptor := standard_descriptor(name):
            # Write to the existing descriptor. A newly opened file would have its own position, and
            # later output would overwrite this data.
            (sys.stdout if descriptor == 1 else sys.stderr).flush()
            with open(descriptor, "wb", closefd=False) as stream:
                stream.writelines(data)
        elif _is_stream(name):
            with open(name, "ab") as stream:
                stream.writelines(data)
        else:
            with _written_beside(target := os.path.realpath(name), data) as temporary:
                os.replace(temporary, target)


def require_writable(path: FilePath) -> None:
    """Raise InputError unless `write_atomically` can write to this path. Nothing is changed."""
    with _writing(name := os.fspath(path)):
        if os.path.isdir(name or "."):
            raise InputError("cannot write the file: it is a folder")
        if not os.path.isdir(os.path.dirname(name) or "."):
            raise InputError("cannot write the file: its folder does not exist")
        data = list(packed([b"\n"], name))
        if standard_descriptor(name):
            return
        if not _is_stream(name):
            with _written_beside(os.path.realpath(name), data):
                return
        # Do not try to open it: closing a pipe again would end the program that reads it.
        if not os.access(name, os.W_OK):
            raise InputError("cannot write the file: it is closed or read-only")


def standard_descriptor(name: str) -> int | None:
    """Return 1 or 2 if a path is the same file as standard output or standard error."""
    for descriptor in (1, 2):
        with contextlib.suppress(OSError, ValueError):
            found = os.stat(name)
            if found.st_ino and os.path.samestat(found, os.fstat(descriptor)):
                return descriptor
    return None


def _print_file(text: str) -> None:
    """Print the content of a file. Redirected output is UTF-8, so that no name in it changes."""
    if not isinstance(sys.stdout, io.TextIOWrapper) or sys.stdout.isatty():
        sys.stdout.write(text)
        return
    try:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode())
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _failure("write", error) from None


@contextlib.contextmanager
def _writing(name: str) -> Iterator[None]:
    with blamed_on(name):
        try:
            yield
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


@contextlib.contextmanager
def _written_beside(target: str, data: Iterable[bytes]) -> Iterator[str]:
    """Yield the path of a temporary file with this data, ready to be renamed to the target."""
    mode = stat.S_IMODE(os.stat(target).st_mode) if os.path.exists(target) else None
    if mode is not None and not os.access(target, os.W_OK):
        raise InputError("cannot write the file: it is read-only")
    with _temporary_for(target) as file:
        if mode is not None:
            os.chmod(file.name, mode)
        file.writelines(data)
        file.flush()
        os.fsync(file.fileno())
        if sys.platform == "win32":
            file.close()  # Windows cannot rename an open file.
        yield file.name


@contextlib.contextmanager
def _temporary_for(target: str) -> Iterator[BinaryIO]:
    """Open a temporary file. It has the same name in each run, so leftovers get replaced."""
    with contextlib.ExitStack() as stack:
        try:
            file = stack.enter_context(exclusive_file(hidden_beside(target, "new")))
        except (Busy, OSError):
            file = stack.enter_context(exclusive_file(hidden_beside(target, os.urandom(8).hex())))
        yield file


@contextlib.contextmanager
def reserved(path: FilePath) -> Iterator[None]:
    """Reserve a file during the block. Raise `Busy` if another run has reserved it."""
    target = os.path.realpath(path)
    with contextlib.ExitStack() as stack:
        # If no lock file can be made, the folder is read-only. Then no run can replace the target,
        # so it is safe to read without a lock.
        with contextlib.suppress(OSError, ValueError):
            stack.enter_context(exclusive_file(hidden_beside(target, "lock")))
            with _temporary_for(target):
                pass  # This removes what a killed run was writing.
        yield


def _failure(action: str, error: OSError | ValueError) -> InputError:
    if isinstance(error, InputError):
        return error
    reason = getattr(error, "strerror", None) or str(error)
    return InputError(f"cannot {action} the file: {reason[:1].lower()}{reason[1:]}")
