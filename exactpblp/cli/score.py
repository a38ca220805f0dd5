"""The commands score and sample."""

from typing import TYPE_CHECKING, Any

import click

import exactpblp

from ..errors import InputError
from . import options
from .inputs import problem_or_result
from .outputs import deliver, require_target

if TYPE_CHECKING:
    from ..sheets.numerals import Mark

UNATTAINABLE = 1


@click.command()
@options.reading
@click.argument("claimed", metavar="CLAIMED")
@options.case
@options.one_parameter("The value of λ, in a problem that has one.")
@click.option(
    "--reference",
    metavar="R1,R2,...",
    help="The reference point of the hypervolume.  [default: a tenth of each range past the nadir]",
)
@options.claims
@click.option("--plot", "picture", metavar="FILE", help="Also draw the claims over the front.")
@options.json
@options.text
def score(
    source: str,
    claimed: str,
    at: str | None,
    reference: str | None,
    tolerance: str,
    columns: str | None,
    decimal: "Mark | None",
    picture: str | None,
    as_json: bool,
    output: str | None,
    full: bool,
    digits: int | None,
    **reading: Any,
) -> None:
    """Grade a heuristic's points against the whole nondominated set.

    FILE is a problem or a saved result. CLAIMED is a table of points, as for compare. The exit
    status is 1 if a claim is better than any feasible point, and otherwise 0.
    """
    if source == claimed == "-":
        raise InputError("only one of FILE and CLAIMED can be standard input")
    require_target(output, source, claimed)
    if picture is not None:
        from ..pictures.output import require_picture

        require_picture(picture)
        require_target(picture, source, claimed)
    found = exactpblp.score(
        problem_or_result(source, reading),
        claimed,
        reference=None if reference is None else reference.split(","),
        at=at,
        tolerance=tolerance,
        columns=columns,
        decimal=decimal,
    )
    deliver(found, output, as_json, full, digits)
    if picture is not None:
        exactpblp.plot(found, picture, digits=digits)
    if not found.attainable:
        raise click.exceptions.Exit(UNATTAINABLE)


@click.command()
@options.reading
@options.case
@options.one_parameter("The value of λ, in a problem that has one.")
@click.option(
    "--size", type=int, default=100, show_default=True, metavar="N", help="The number of points."
)
@click.option("-o", "--output", metavar="FILE", default="-", help="Write the CSV table to FILE.")
@options.digits
def sample(
    source: str, at: str | None, size: int, output: str, digits: int | None, **reading: Any
) -> None:
    """Evenly spread points of a front, as a reference set for other tools.

    FILE is a problem or a saved result. The numbers are exact unless --digits is given.
    """
    from ..audit.arguments import objective_names
    from ..export.tables import points_as_csv
    from ..io.files import write_atomically

    require_target(output, source)
    exact = problem_or_result(source, reading)
    points = exactpblp.sample(exact, size, at=at)
    write_atomically(output, points_as_csv(objective_names(exact), points, digits))
