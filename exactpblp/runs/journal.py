"""The file of a checkpoint: a header, and lines of JSON that are added but never removed.

The format is specified in docs/long-runs.md. What the lines mean is up to each kind of run.
"""

import contextlib
import hashlib
import io
import json
import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from ..errors import InputError
from ..io.files import FilePath, blamed_on, read_bytes, reserved, write_atomically
from ..io.locking import Busy

FORMAT = "exactpblp-checkpoint"
VERSION = 2
WITH_OPTIMA = 3
"""The version of a file that has lines of the kind "optimum"."""
MAX_BYTES = 64 * 2**30

Content = TypeVar("Content")

_encode = json.JSONEncoder(separators=(",", ":")).encode


class FirstVersion(NamedTuple):
    """How to read a file of version 1: the identity that it states, and its converted lines."""

    identity: Callable[[], object]
    lines: Callable[[Iterable[Any]], Iterable[Any]]


class Journal:
    """The file for one question. The `identity` is JSON data that tells it from any other."""

    def __init__(self, path: FilePath, identity: object, first: FirstVersion | None = None) -> None:
        self._path, self._first = os.fspath(path), first
        if self._path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            raise InputError("a checkpoint must be an ordinary file", self._path)
        self._identity = _digest(identity)
        self._body: list[bytes] = []
        self._checksum = hashlib.sha256()

    @contextlib.contextmanager
    def open(self, read: Callable[[Iterable[Any]], Content]) -> Iterator[Content]:
        """Yield what `read` makes of the lines, and lock out other runs until the block ends.

        `read` raises ValueError, TypeError or LookupError if a line makes no sense.
        """
        with contextlib.ExitStack() as stack:
            try:
                stack.enter_context(reserved(self._path))
            except Busy:
                cause = "another run is using this checkpoint: wait for it, or name another file"
                raise InputError(cause, self._path) from None
            yield self._read(read)

    def add(self, lines: Iterable[object]) -> None:
        """Encode lines for the next `write`."""
        self._append(b"".join(map(_line, lines)))

    def write(self, version: int = VERSION) -> None:
        header = {"format": FORMAT, "version": version, "problem": self._identity}
        first = json.dumps(header | {"sha256": self._checksum.hexdigest()})
        write_atomically(self._path, b"".join([first.encode(), b"\n", *self._body]))

    def _read(self, read: Callable[[Iterable[Any]], Content]) -> Content:
        """If there is no file, write an empty checkpoint."""
        if not os.path.exists(self._path):
            self.write()
            return read([])
        with blamed_on(self._path):
            first, _, body = read_bytes(self._path, MAX_BYTES).partition(b"\n")
            version = self._check(first, body)
            try:
                lines: Iterable[Any] = map(json.loads, io.BytesIO(body))
                if version == 1 and self._first:
                    lines = [*self._first.lines(lines)]
                    body = b"".join(map(_line, lines))
                content = read(lines)
            except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
                raise InputError("the checkpoint is damaged: a line makes no sense") from None
        self._append(body)
        return content

    def _append(self, lines: bytes) -> None:
        self._body.append(lines)
        self._checksum.update(lines)

    def _check(self, first: bytes, body: bytes) -> object:
        """Check the header and the checksum of the file, and return its version."""
        try:
            header = json.loads(first[:1000])
        except (ValueError, RecursionError):
            header = None
        if not isinstance(header, dict) or header.get("format") != FORMAT:
            raise InputError("this is not a checkpoint, or its first line is damaged")
        if (version := header.get("version")) not in (1, VERSION, WITH_OPTIMA):
            raise InputError(f"this release reads checkpoints of versions 1 to {WITH_OPTIMA} only")
        if header.get("sha256") != hashlib.sha256(body).hexdigest():
            raise InputError("the checkpoint is damaged: it does not match its checksum")
        identity = self._identity
        if (version == WITH_OPTIMA) != (b'\n["optimum",' in body):
            raise InputError("the checkpoint is damaged: its version does not fit its lines")
        if version == 1 and self._first:
            identity = _digest(self._first.identity())
        if header.get("problem") != identity:
            raise InputError(
                "the checkpoint is of another problem, case or range, "
                "or of other limits or another command"
            )
        return version


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def _line(data: object) -> bytes:
    return f"{_encode(data)}\n".encode()
