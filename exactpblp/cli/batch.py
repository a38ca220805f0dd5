"""Solving several files in one command.

Only the main process reads and writes files, so workers need no shared file system.
"""

import io
import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import exactpblp

from ..errors import Error, InputError, InputWarning
from ..io.compression import without_compression
from ..io.files import blamed_on, read_bytes, require_writable, write_atomically
from ..io.limits import MAX_BYTES
from ..parallel.batch import Launch, each
from ..results.answers import Result
from ..results.parts import Status
from ..results.storage import pieces_of
from . import console, options
from .outputs import note_size, rescued

_RECORDING = threading.Lock()
"""Python records warnings per process, so only one thread of a worker may record at a time."""


class _Answer(NamedTuple):
    json: str
    status: Status
    fingerprint: str
    warnings: list[str]


def solve_all(
    call: Callable[[exactpblp.Problem], Result],
    sources: Sequence[str],
    reading: dict[str, Any],
    folder: str,
    workers: Launch | None,
) -> int:
    """Save each result in the folder and print a line for it. Return the exit status."""
    targets = _targets(sources, Path(folder))
    failed, stopped, largest = [], False, 0
    compact = options.compact_is_given()

    def fail(source: str, error: Error) -> None:
        failed.append(source)
        named = isinstance(error, InputError) and error.source
        console.note(f"error: {error}" if named else f"error: {source}: {error}")

    def contents() -> Iterator[tuple[str, bytes]]:
        for source in sources:
            try:
                require_writable(targets[source])
                yield source, read_bytes(source, MAX_BYTES)
            except InputError as error:
                fail(source, error)

    for (source, _), answer in each(partial(_solve, call, reading, compact), contents(), workers):
        if isinstance(answer, Error):
            fail(source, answer)
            continue
        try:
            write_atomically(targets[source], answer.json)
        except InputError as error:
            fail(source, rescued(partial(iter, [answer.json]), error, printing=False))
            continue
        for warning in answer.warnings:
            console.note(f"warning: {warning}")
        if answer.status == Status.STOPPED:
            stopped = True
            console.show(f"{source}: stopped\n")
        else:
            largest = max(largest, len(answer.json))
            console.show(f"{source}: {answer.status}, fingerprint {answer.fingerprint}\n")
    if not compact:
        note_size(largest)
    if failed:
        console.note(f"error: {len(failed)} of {len(sources)} files have no result")
    return console.BAD_INPUT if failed else console.STOPPED if stopped else 0


def _targets(sources: Sequence[str], folder: Path) -> dict[str, Path]:
    """Make the folder, and return the path in it for the result of each problem file."""
    owners: dict[str, str] = {}
    targets = {}
    for source in sources:
        if source == "-":
            raise InputError("standard input cannot be one of a batch")
        name = Path(without_compression(source))
        target = targets[source] = folder / f"{name.stem}.json"
        if target.name.casefold() in owners:
            rival = owners[target.name.casefold()]
            raise InputError(f"the results of {rival} and {source} would both be {target}")
        if target.is_file() and os.path.isfile(source) and target.samefile(source):
            raise InputError("the output would overwrite the input", source)
        owners[target.name.casefold()] = source
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", str(folder)) from None
    return targets


class _Named(io.BytesIO):
    name: str


def _solve(
    call: Callable[[exactpblp.Problem], Result],
    reading: dict[str, Any],
    compact: bool,
    item: tuple[str, bytes],
) -> _Answer:
    file = _Named(item[1])
    file.name = item[0]
    notes: list[str] = []
    with _recording(notes):
        problem = exactpblp.read(file, **reading)
    with blamed_on(file.name):
        result = call(problem)
    with _recording(notes):
        text = "".join(pieces_of(result, compact))
    return _Answer(text, result.status, result.fingerprint, notes)


@contextmanager
def _recording(notes: list[str]) -> Iterator[None]:
    """Add the warnings of a block to the notes."""
    with (
        _RECORDING,
        warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught,
    ):
        yield
    notes += (str(warning.message) for warning in caught or ())
