"""The command convert."""

import os
from typing import TYPE_CHECKING, Any

import click

import exactpblp

from ..errors import InputError
from . import options
from .inputs import problem_or_answer

if TYPE_CHECKING:
    from ..results.base import Answer


@click.command()
@options.reading
@options.case
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    required=True,
    help="A .pblp, .lp, .mps, .mop or .vlp file, with .gz, .bz2 or .xz to compress it; "
    "- is standard output. For a result, also a .json file.",
)
@click.option("--to", metavar="FORMAT", help="The format to write, if -o does not tell.")
@options.compact
def convert(source: str, output: str, to: str | None, **reading: Any) -> None:
    """Write a problem in another format, without rounding.

    FILE may also be a result. A .json file then gets it as plain JSON, or with --compact in the
    compact form. A problem file gets the problem that its certificate states.
    """
    if os.path.isfile(output) and os.path.isfile(source) and os.path.samefile(output, source):
        raise InputError("the converted problem would overwrite the original", output)
    found = problem_or_answer(source, reading)
    if not isinstance(found, exactpblp.Problem):
        _convert_answer(found, source, output, to)
    elif options.compact_is_given():
        raise InputError("--compact applies to a result, but this is a problem", source)
    else:
        exactpblp.write(found, output, format=to)


def _convert_answer(answer: "Answer", source: str, output: str, to: str | None) -> None:
    from ..certificates.reading import certified_problem
    from ..formats import kinds
    from ..io.compression import without_compression
    from ..io.files import blamed_on, source_name

    compact = options.compact_is_given()
    problem_format = to or kinds.by_extension(output)
    named_json = without_compression(output).lower().endswith((".json", ".jsonl"))
    if to == "json" or (not problem_format and (compact or named_json)):
        exactpblp.save(answer, output, compact=compact)
        return
    if compact:
        raise InputError("--compact writes a result, but this is a problem file", output)
    with blamed_on(source_name(source)):
        problem = certified_problem(answer)
    exactpblp.write(problem, output, format=to)
