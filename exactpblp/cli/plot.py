"""The command plot."""

import os
from typing import Any

import click

import exactpblp

from ..errors import InputError
from . import options
from .inputs import drawable_from, result_from
from .outputs import require_target


@click.command()
@click.argument("source", metavar="RESULT")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    required=True,
    help="A .svg, .png, .pdf, .tex (TikZ) or .html picture; or a .csv or .tex table. "
    "- writes a table as CSV to standard output.",
)
@click.option(
    "--view",
    type=click.Choice(
        ["weights", "intervals", "fronts", "values", "prices", "plane", "variables", "images"]
    ),
    multiple=True,
    help="Draw only this. Repeatable.",
)
@click.option("--at", metavar="λ", multiple=True, help="Show the front at this λ. Repeatable.")
@click.option(
    "--weights",
    metavar="W1,W2",
    help="Draw the optimal variables against λ, for these weights.  [default: 1,1]",
)
@options.variables
@click.option("--linear", is_flag=True, help="Draw λ to scale, even if breakpoints crowd together.")
@click.option(
    "--table",
    metavar="NAME",
    help="Write a table: solutions, breakpoints, pieces, fronts, components, weights, points, "
    "directions, images, faces, extremes, ranges, duals or objectives.",
)
@options.digits
def plot(
    source: str,
    output: str,
    view: tuple[Any, ...],
    at: tuple[str, ...],
    weights: str | None,
    variables: tuple[str, ...],
    linear: bool,
    table: str | None,
    digits: int | None,
) -> None:
    """A picture, an interactive page or a table of a saved result."""
    from ..io.files import write_atomically

    require_target(output, source)
    extension = ".csv" if output == "-" else os.path.splitext(output)[1].lower()
    if table is None and extension != ".csv":
        exactpblp.plot(
            drawable_from(source),
            output,
            view=view,
            at=at,
            weights=None if weights is None else weights.split(","),
            variables=variables,
            linear=linear,
            digits=digits,
        )
        return
    for option, given in {"view": view, "weights": weights, "linear": linear}.items():
        if given:
            raise click.UsageError(f"--{option} applies to a picture, not to a table")
    if extension not in (".csv", ".tex"):
        raise InputError("a table's name ends in .csv or .tex", output)
    text = exactpblp.table(
        result_from(source),
        table,
        format="csv" if extension == ".csv" else "latex",
        digits=digits,
        at=at,
        variables=variables,
    )
    write_atomically(output, text)
