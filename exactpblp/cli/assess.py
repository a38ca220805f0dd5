"""The command assess."""

from functools import partial
from typing import TYPE_CHECKING, Any

import click

import exactpblp

from ..errors import InputError
from . import console, options
from .outputs import deliver, require_target, until_interrupted

if TYPE_CHECKING:
    from ..sheets.numerals import Mark


@click.command()
@options.reading
@click.argument("plan", metavar="PLAN")
@options.case
@options.one_parameter("If the plan is dominated at this λ, show a better one.")
@click.option("--range", nargs=2, metavar="LO HI", help="The range of λ; -inf and inf are allowed.")
@click.option(
    "--tolerance",
    metavar="T",
    help="Judge a feasible point within T·max(1, |value|) of each value, such as 1e-9.",
)
@options.decimal
@options.json
@options.text
@options.time_limit
def assess(
    source: str,
    plan: str,
    at: str | None,
    range: tuple[str, str] | None,
    tolerance: str | None,
    decimal: "Mark | None",
    as_json: bool,
    output: str | None,
    full: bool,
    digits: int | None,
    time_limit: float | None,
    **reading: Any,
) -> None:
    """Whether your own plan is feasible, and for which λ it is efficient.

    PLAN is a CSV table of names and values, or a JSON object. Variables that it leaves out are 0.
    """
    if source == plan == "-":
        raise InputError("only one of FILE and PLAN can be standard input")
    require_target(output, source, plan)
    problem = exactpblp.read(source, multiobjective=True, **reading)
    call = partial(
        exactpblp.assess,
        problem,
        plan,
        at=at,
        range=range,
        decimal=decimal,
        snap=reading["snap"],
        tolerance=tolerance,
        time_limit=time_limit,
    )
    verdict = until_interrupted(call)
    deliver(verdict, output, as_json, full, digits)
    if verdict.stopped:
        raise click.exceptions.Exit(console.STOPPED)
