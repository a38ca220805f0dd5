"""The commands solve, decompose and lp. They import the solver only once they run."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

import exactpblp

from . import console, options
from .inputs import require_target

if TYPE_CHECKING:
    from ..results.answers import Result

Answer = TypeVar("Answer", bound="Result")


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
@click.option("--range", nargs=2, metavar="LO HI", help="The range of λ; -inf and inf are allowed.")
@options.answering
def solve(
    algorithm: str, at: tuple[str, ...], range: tuple[str, str] | None, **common: Any
) -> None:
    """Solutions, intervals and breakpoints of a parametric LP."""
    _run(exactpblp.solve, {"algorithm": algorithm, "at": at, "range": range}, **common)


@click.command()
@options.reading
@options.answering
@click.option("--primal-image", metavar="FILE", help="Also write Bensolve's _img_p.sol, to FILE.")
def decompose(primal_image: str | None, **common: Any) -> None:
    """Extreme images and their weights, for several objectives."""
    if primal_image is not None:
        require_target(primal_image, common["source"])
    result = _run(exactpblp.decompose, {}, multiobjective=True, **common)
    if primal_image is not None and result.components:
        exactpblp.save_primal_image(result, primal_image)
    elif primal_image is not None:
        console.note(f"warning: {primal_image} is not written: there is no extreme image")


@click.command()
@options.reading
@options.answering
def lp(**common: Any) -> None:
    """One objective: an optimum, a ray or a Farkas vector."""
    _run(exactpblp.solve_lp, {}, **common)


def _run(
    call: Callable[..., Answer],
    settings: dict[str, object],
    *,
    source: str,
    arithmetic: str,
    as_json: bool,
    output: str | None,
    certificate: bool,
    full: bool,
    **reading: Any,
) -> Answer:
    from ..formats.files import blamed_on, source_name

    if output == "-":
        output, as_json = None, True
    if output is not None:
        require_target(output, source)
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
    return result
