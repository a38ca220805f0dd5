"""Reading a file that may hold a problem or a result."""

import io
from typing import TYPE_CHECKING, Any

import exactpblp

from ..errors import InputError

if TYPE_CHECKING:
    from ..problem import Problem
    from ..results.answers import Result
    from ..results.base import Answer


def problem_or_result(source: str, reading: dict[str, Any]) -> "Problem | Result":
    """Read a problem or a saved result. Only a result, being JSON, starts with a brace."""
    from ..formats import kinds
    from ..io.files import blamed_on, source_name

    if reading["format"] or kinds.by_extension(source):
        return exactpblp.read(source, multiobjective=True, **reading)
    from ..results.storage import read_json_text

    text = read_json_text(source)  # Read only once: the source may be a pipe.
    with blamed_on(source_name(source)):
        if not text.lstrip().startswith("{"):
            return exactpblp.read(io.StringIO(text), multiobjective=True, **reading)
        for name, value in reading.items():
            if value:
                raise InputError(f"--{name} applies to a problem, but this is a result")
        return _solved(exactpblp.load(io.StringIO(text)))


def result_from(source: str) -> "Result":
    from ..formats import kinds
    from ..io.files import blamed_on, source_name

    if kinds.by_extension(source):
        raise InputError(
            "this is a problem: first save its result, with solve -o FILE.json", source
        )
    with blamed_on(source_name(source)):
        return _solved(exactpblp.load(source))


def _solved(answer: "Answer") -> "Result":
    from ..results.answers import Result

    if not isinstance(answer, Result):
        raise InputError(f"this is an answer of {answer.kind}, but a solved problem is needed")
    return answer
