"""Printing and saving answers.

An output file is tested before the work starts. If writing fails nevertheless, the answer is kept
in another place.
"""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from ..errors import InputError, Interrupted
from . import console

if TYPE_CHECKING:
    from ..results.base import Answer

AnyAnswer = TypeVar("AnyAnswer")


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

    try:
        if output is not None and output != "-":
            write_atomically(output, answer.to_json())
        elif as_json or output == "-":
            console.show(answer.to_json())
        else:
            console.show_report(answer, full, digits, variables)
    except InputError as error:
        printing = output is not None and output != "-" and standard_descriptor(output) != 1
        raise rescued(answer.to_json(), error, printing) from None


def rescued(json: str, error: InputError, printing: bool) -> InputError:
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


def _on_standard_output(json: str) -> str:
    console.show(json)
    return "on standard output"


def _in_temporary_file(json: str) -> str:
    import tempfile

    descriptor, path = tempfile.mkstemp(prefix="exactpblp-answer-", suffix=".json")
    try:
        with open(descriptor, "wb") as file:
            file.write(json.encode())
    except OSError:
        os.unlink(path)
        raise
    return f"in {path}"
