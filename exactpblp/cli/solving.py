"""The commands solve, decompose and lp. They import the solver only once they run."""

import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

import exactpblp

from ..errors import InputError
from . import console, options

if TYPE_CHECKING:
    from ..results.answers import Result


@click.command()
@options.reading
@options.case
@click.option(
    "--algorithm",
    type=click.Choice(["weight-set", "enumeration"]),
    default="weight-set",
    show_default=True,
    help="Which of the paper's algorithms gives the intervals. The result is the same.",
)
@click.option("--at", metavar="λ", multiple=True, help="Also give the front at this λ. Repeatable.")
@options.answering
def solve(algorithm: str, at: tuple[str, ...], **common: Any) -> None:
    """Solutions, intervals and breakpoints of a parametric LP."""
    _run(exactpblp.solve, {"algorithm": algorithm, "at": at}, **common)


@click.command()
@options.reading
@options.answering
def decompose(**common: Any) -> None:
    """Extreme images and their weights, for several objectives."""
    _run(exactpblp.decompose, {}, multiobjective=True, **common)


@click.command()
@options.reading
@options.answering
def lp(**common: Any) -> None:
    """One objective: an optimum, a ray or a Farkas vector."""
    _run(exactpblp.solve_lp, {}, **common)


def _run(
    call: Callable[..., "Result"],
    settings: dict[str, object],
    *,
    source: str,
    arithmetic: str,
    as_json: bool,
    output: str | None,
    certificate: bool,
    full: bool,
    **reading: Any,
) -> None:
    from ..formats.files import blamed_on, source_name

    if output == "-":
        output, as_json = None, True
    if output is not None:
        _require_target(output, source)
    problem = exactpblp.read(source, **reading)
    with blamed_on(source_name(source)):
        result = call(problem, arithmetic=arithmetic, certificate=certificate, **settings)
    if output is not None:
        exactpblp.save(result, output)
    elif as_json or certificate:
        console.show(exactpblp.to_json(result))
    elif full or not sys.stdout.isatty():
        console.show(result.report() + "\n")
    else:
        console.show(result.report("For everything exactly, add --full or --json.") + "\n")


def _require_target(output: str, source: str) -> None:
    """Find the common mistakes in -o before the solve, not after it."""
    if os.path.isdir(output or "."):
        raise InputError("cannot write the file: it is a folder", output)
    if not os.path.isdir(os.path.dirname(output) or "."):
        raise InputError("cannot write the file: its folder does not exist", output)
    if os.path.isfile(output) and os.path.isfile(source) and os.path.samefile(output, source):
        raise InputError("the result would overwrite the problem", output)
