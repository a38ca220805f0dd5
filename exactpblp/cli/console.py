"""The standard streams."""

import codecs
import io
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..errors import InputError

if TYPE_CHECKING:
    from ..results.base import Answer

BAD_INPUT = 2
STOPPED = 3

_SPELLED = {
    "λ": "lambda",
    "∞": "inf",
    "≈": "~",
    "…": "...",
    "·": "*",
    "≥": ">=",
    "≤": "<=",
    "−": "-",
    **{subscript: str(digit) for digit, subscript in enumerate("₀₁₂₃₄")},
    "α": "alpha",
    "√": "sqrt",
}


def tolerate_any_encoding() -> None:
    """Spell out the symbols that the streams' encodings lack, instead of failing on them."""
    codecs.register_error("exactpblp.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="exactpblp.spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    symbols = error.object[error.start : error.end]
    return "".join(_SPELLED.get(c) or ascii(c)[1:-1] for c in symbols), error.end


def show(text: str) -> None:
    """Write a result to standard output."""
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise  # The program that read our output has closed the pipe. Click exits quietly.
    except OSError as error:
        sys.stdout = io.StringIO()  # Otherwise the flush at exit fails too.
        raise InputError(f"cannot write to standard output: {error.strerror}") from None


def show_report(answer: "Answer", full: bool, digits: int | None, variables: Sequence[str]) -> None:
    """Write the text for people. Only on a terminal is it abbreviated."""
    hint = f"For everything{'' if digits else ' exactly'}, add --full or --json."
    whole = full or not sys.stdout.isatty()
    show(answer.report(None if whole else hint, digits=digits, variables=variables) + "\n")


def note(message: str) -> None:
    print(message, file=sys.stderr)
