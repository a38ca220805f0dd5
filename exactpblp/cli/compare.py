"""The command compare."""

from typing import TYPE_CHECKING, Any

import click

import exactpblp

from ..errors import InputError
from . import options
from .inputs import problem_or_result
from .outputs import deliver, require_target

if TYPE_CHECKING:
    from ..sheets.numerals import Mark

DIFFERS = 1


@click.command()
@options.reading
@click.argument("claimed", metavar="CLAIMED")
@options.case
@options.claims
@options.json
@options.text
def compare(
    source: str,
    claimed: str,
    tolerance: str,
    columns: str | None,
    decimal: "Mark | None",
    as_json: bool,
    output: str | None,
    full: bool,
    digits: int | None,
    **reading: Any,
) -> None:
    """Audit another solver's points against the exact ones.

    FILE is a problem or a saved result. CLAIMED is Bensolve's _img_p.sol, the output of inner, or
    a CSV table of points or of breakpoints. The exit status is 0 if they agree, and 1 if not.
    """
    if source == claimed == "-":
        raise InputError("only one of FILE and CLAIMED can be standard input")
    require_target(output, source, claimed)
    exact = problem_or_result(source, reading)
    found = exactpblp.compare(exact, claimed, tolerance=tolerance, columns=columns, decimal=decimal)
    deliver(found, output, as_json, full, digits)
    if not found.agrees:
        raise click.exceptions.Exit(DIFFERS)
