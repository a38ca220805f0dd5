"""Printing and saving answers.

An output file is tested before the work starts. If writing fails nevertheless, the answer is kept
in another place.
"""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from ..errors import InputError, Interrupted
from . import console, options

if TYPE_CHECKING:
    from ..results.base import Answer

AnyAnswer = TypeVar("AnyAnswer")

Text = Callable[[], Iterable[str]]
"""Makes the text of an answer in pieces, anew for each attempt to write it."""

LARGE = 10**7
"""The size from which a plain result comes with a note on the compact form."""


def until_interrupted(call: Callable[[], AnyAnswer]) -> AnyAnswer:
    """Return the answer of a call, or after Ctrl-C what it has proven so far."""
    try:
        return call()
    except Interrupted as interruption:
        answer: AnyAnswer = interruption.result
        return answer


def require_target(output: str | None, *sources: str) -> None:
    """Find out before the work, not after it, that a file cannot or must not be written."""
    if output is None or output == "-":
        return
    from ..io.files import require_writable

    for source in sources:
        if os.path.isfile(output) and os.path.isfile(source) and os.path.samefile(output, source):
            raise InputError("the output would overwrite the input", output)
    require_writable(output)


def deliver(
    answer: "Answer",
    output: str | None,
    as_json: bool,
    full: bool,
    digits: int | None,
    variables: Sequence[str] = (),
) -> None:
    """Save or print an answer. If that fails, keep its JSON elsewhere, and say where."""
    from ..io.files import standard_descriptor, write_atomically
    from ..results.storage import pieces_of

    compact = options.compact_is_given()
    text = partial(pieces_of, answer, compact)
    # A stopped run ends with a single line of its own, on how to go on.
    stopped = getattr(answer, "status", None) == "stopped"
    pieces = text() if compact or stopped else _noting_size(text())
    try:
        if output is not None and output != "-":
            write_atomically(output, pieces)
        elif as_json or compact or output == "-":
            for piece in pieces:
                console.show(piece)
        else:
            console.show_report(answer, full, digits, variables)
    except InputError as error:
        printing = output is not None and output != "-" and standard_descriptor(output) != 1
        raise rescued(text, error, printing) from None


def _noting_size(pieces: Iterable[str]) -> Iterator[str]:
    size = 0
    for piece in pieces:
        size += len(piece)
        yield piece
    note_size(size)


def note_size(size: int) -> None:
    """Tell of the compact form if plain JSON of this size has been written."""
    if size >= LARGE and not options.quiet_is_given():
        console.note(f"note: the JSON has {size / 1e6:.0f} MB; --compact writes a far smaller form")


def rescued(json: Text, error: InputError, printing: bool) -> InputError:
    """Keep JSON that could not be written, and return an error that says where it is now.

    It goes to a temporary file, or with `printing` to standard output. If standard output is a
    terminal, the temporary file is tried first.
    """
    places = [partial(_in_temporary_file, json)]
    if printing:
        places.insert(sys.stdout.isatty(), partial(_on_standard_output, json))
    for place in places:
        with suppress(InputError, OSError):
            return InputError(f"{error.cause}; the answer is {place()} instead", error.source)
    return error


def _on_standard_output(json: Text) -> str:
    for piece in json():
        console.show(piece)
    return "on standard output"


def _in_temporary_file(json: Text) -> str:
    import tempfile

    descriptor, path = tempfile.mkstemp(prefix="exactpblp-answer-", suffix=".json")
    try:
        with open(descriptor, "wb") as file:
            file.writelines(piece.encode() for piece in json())
    except OSError:
        os.unlink(path)
        raise
    return f"in {path}"
