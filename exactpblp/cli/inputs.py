"""Reading a file that may hold a problem or a result."""

import io
import os
import re
from typing import TYPE_CHECKING, Any

import exactpblp

from ..errors import InputError

if TYPE_CHECKING:
    from ..problem import Problem
    from ..results.answers import Result
    from ..results.base import Answer
    from ..results.scores import Score


def problem_or_result(source: str, reading: dict[str, Any]) -> "Problem | Result":
    """Read a problem with all of its objectives, or the saved result of solving one."""
    found = problem_or_answer(source, reading, multiobjective=True)
    return found if isinstance(found, exactpblp.Problem) else _solved(found, source)


def problem_or_answer(
    source: str, reading: dict[str, Any], multiobjective: bool = False
) -> "Problem | Answer":
    """Read a problem or a saved answer. Only an answer, being JSON, starts with a brace."""
    from ..formats import kinds
    from ..io.files import blamed_on, source_name

    if reading["format"] or kinds.by_extension(source):
        return exactpblp.read(source, multiobjective=multiobjective, **reading)
    from ..results.storage import is_compact_file, read_json_text

    saved: str | io.StringIO = source
    if not is_compact_file(source):
        text = read_json_text(source)  # Read only once: the source may be a pipe.
        saved = io.StringIO(text)
        if not re.match(r'\s*\{\s*["}]', text):
            # A file is read again, so that the reader knows its name and its encoding.
            again = source if source != "-" and os.path.isfile(source) else saved
            with blamed_on(source_name(source)):
                return exactpblp.read(again, multiobjective=multiobjective, **reading)
    with blamed_on(source_name(source)):
        for name, value in reading.items():
            if value:
                raise InputError(f"--{name} applies to a problem, but this is a result")
        return exactpblp.load(saved)


def drawable_from(source: str) -> "Result | Score":
    answer = _answer_from(source)
    return answer if isinstance(answer, exactpblp.Score) else _solved(answer, source)


def _answer_from(source: str) -> "Answer":
    from ..formats import kinds

    if kinds.by_extension(source):
        raise InputError(
            "this is a problem: first save its result, with solve -o FILE.json", source
        )
    return exactpblp.load(source)


def result_from(source: str) -> "Result":
    return _solved(_answer_from(source), source)


def _solved(answer: "Answer", source: str) -> "Result":
    from ..io.files import source_name
    from ..results.answers import Result

    if not isinstance(answer, Result):
        cause = f"this is an answer of {answer.kind}, but a solved problem is needed"
        raise InputError(cause, source_name(source))
    return answer
