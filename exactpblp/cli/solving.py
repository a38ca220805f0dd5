"""The commands solve, decompose, nondominated and lp. They import the solver only once they run."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import click

import exactpblp

from ..deadline import catching_interrupts
from . import console, options, workers
from .outputs import deliver, require_target, until_interrupted
from .progress import OF_SEARCH, OF_WEIGHTS, GapHint, ProgressLine, images_found

if TYPE_CHECKING:
    from ..problem import Problem
    from ..results.answers import Result

Answer = TypeVar("Answer", bound="Result")

_TINY = 20
"""With this few variables and constraints, solving takes less time than loading NumPy and HiGHS."""


@click.command()
@options.reader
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
@options.limits
@options.gap
@options.ranges
@options.answering
@options.running
def solve(
    algorithm: Any, at: tuple[str, ...], range: tuple[str, str] | None, **common: Any
) -> None:
    """Solutions, intervals and breakpoints of a parametric LP."""
    call = partial(exactpblp.solve, algorithm=algorithm, at=at, range=range)
    _end(_run(call, **common))


@click.command()
@options.reader
@options.limits
@options.gap
@options.ranges
@options.answering
@click.option("--primal-image", metavar="FILE", help="Also write Bensolve's _img_p.sol, to FILE.")
@click.option("--bensolve", metavar="STEM", help="Also write all of Bensolve's files, STEM_*.sol.")
@options.running
def decompose(primal_image: str | None, bensolve: str | None, **common: Any) -> None:
    """Extreme images and their weights, for several objectives."""
    from ..export.bensolve import ENDINGS

    _refuse_in_batch(common["into"], primal_image=primal_image, bensolve=bensolve)
    paths = [] if primal_image is None else [primal_image]
    for path in paths + ([] if bensolve is None else [bensolve + end for end in ENDINGS]):
        require_target(path, *common["sources"])
        _require_apart(common["checkpoint"], path)
    duals = bensolve is not None and not common["limits"] and common["gap"] in (None, "0")
    result = _run(exactpblp.decompose, multiobjective=True, duals=duals, **common)
    savers = (primal_image, exactpblp.save_primal_image), (bensolve, exactpblp.save_bensolve)
    for target, save in savers:
        if target is not None and result.status == "optimal":
            save(result, target)
        elif target is not None:
            console.note(f"warning: {target} is not written: the result is {result.status}")
    _end(result)


@click.command()
@options.reader
@options.case
@click.option(
    "--at",
    metavar="λ",
    multiple=True,
    help="Also give an integer model's front at this λ; repeatable. Solve an LP at this λ.",
)
@click.option("--range", nargs=2, metavar="LO HI", help="The range of λ; -inf and inf are allowed.")
@options.limits
@options.answering
@options.running
def nondominated(at: tuple[str, ...], range: tuple[str, str] | None, **common: Any) -> None:
    """Every nondominated point, or the faces of an LP's front."""
    call = partial(exactpblp.nondominated, at=at, range=range)
    _end(_run(call, multiobjective=True, whole_set=True, **common))


@click.command()
@options.reading
@options.case
@options.one_parameter("The value of λ, in a problem that has one.")
@click.option(
    "--weights",
    metavar="W1,W2,...",
    help="Optimise this sum of the objectives.  [default: the first without a limit, alone]",
)
@options.limits
@options.ranges
@options.answering
@options.time_limit
def lp(
    source: str,
    at: str | None,
    weights: str | None,
    limits: dict[str, str] | None,
    ranges: bool,
    arithmetic: str | None,
    as_json: bool,
    output: str | None,
    certificate: bool,
    full: bool,
    digits: int | None,
    variables: tuple[str, ...],
    time_limit: float | None,
    **reading: Any,
) -> None:
    """One optimum, a ray or a Farkas vector; or one efficient plan.

    A problem with λ or with several objectives needs --at, --weights or --limit.
    """
    shares = None if weights is None else weights.split(",")
    solver = partial(exactpblp.solve_lp, at=at, weights=shares, limits=limits)
    solver = partial(solver, ranges=ranges and (variables or True))
    reading["multiobjective"] = (at, weights, limits) != (None, None, None)
    call = partial(solver, certificate=certificate, time_limit=time_limit)
    require_target(output, source)
    result = _answer(partial(_in_arithmetic, arithmetic, call), source, reading, variables)
    deliver(result, output, as_json or certificate, full, digits, variables)
    _end(result)


def _run(
    call: Callable[..., Answer],
    *,
    sources: tuple[str, ...],
    into: str | None,
    limits: dict[str, str] | None,
    arithmetic: str | None,
    as_json: bool,
    output: str | None,
    certificate: bool,
    full: bool,
    digits: int | None,
    variables: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    time_limit: float | None,
    checkpoint: str | None,
    quiet: bool,
    duals: bool = False,
    gap: str | None = None,
    ranges: bool = False,
    whole_set: bool = False,
    **reading: Any,
) -> Answer:
    """Solve one file and deliver its result. With --into, solve all files and exit.

    With `duals`, the result that is returned has a certificate even if none is to be shown.
    `whole_set` is for `nondominated`, which takes no gap and gives no ranges.
    """
    if time_limit is not None and not time_limit >= 0:
        raise click.UsageError(f"--time-limit is a number of seconds from 0 up, not {time_limit:g}")
    if not whole_set:
        call = partial(call, gap=gap, ranges=ranges and (variables or True))
    call = partial(call, limits=limits, certificate=certificate or duals, time_limit=time_limit)
    call = partial(_in_arithmetic, arithmetic, call)
    start_workers = workers.chosen(jobs, scheduler)
    if into is not None:
        from .batch import solve_all

        _refuse_in_batch(into, output=output, checkpoint=checkpoint)
        raise click.exceptions.Exit(solve_all(call, sources, reading, into, start_workers))
    if len(sources) > 1:
        raise click.UsageError("several files need --into FOLDER, for their results")
    require_target(output, *sources)
    _require_apart(checkpoint, output)

    hint = GapHint(wanted=gap is None and not quiet and not whole_set)
    wording = OF_SEARCH if whole_set else OF_WEIGHTS
    with ExitStack() as stack:
        if start_workers:
            executor, width = stack.enter_context(start_workers())
            call = partial(call, executor=executor, jobs=width)
        if ProgressLine.wanted(quiet):
            call = partial(call, progress=stack.enter_context(ProgressLine(hint, wording)))
        call = partial(hint.watching, partial(call, checkpoint=checkpoint))
        result = _answer(call, sources[0], reading, variables)
    shown = replace(result, certificate=None) if duals and not certificate else result
    deliver(shown, output, as_json or certificate, full, digits, variables)
    large = hint.take(images_found(result))
    if result.status == "stopped":
        advice = "Run the same command to go on." if checkpoint else "--checkpoint allows resuming."
        console.note(f"stopped early: the result is incomplete. {advice} {large}".rstrip())
    elif large:
        console.note(large)
    return result


def _in_arithmetic(
    arithmetic: str | None, call: Callable[..., Answer], problem: "Problem", **options: Any
) -> Answer:
    tiny = len(problem.variables) + len(problem.constraints) <= _TINY and not problem.integers
    return call(problem, arithmetic=arithmetic or ("rational" if tiny else "hybrid"), **options)


def _refuse_in_batch(into: str | None, **given: str | None) -> None:
    for name, value in given.items():
        if into is not None and value is not None:
            raise click.UsageError(f"--{name.replace('_', '-')} is for one file, not for --into")


def _require_apart(checkpoint: str | None, output: str | None) -> None:
    if output and checkpoint and os.path.realpath(output) == os.path.realpath(checkpoint):
        raise click.UsageError("the output would overwrite the checkpoint")


def _answer(
    call: Callable[..., Answer], source: str, reading: dict[str, Any], variables: Sequence[str] = ()
) -> Answer:
    """Read a problem and solve it. A misspelt name among `variables` is refused beforehand."""
    from ..io.files import blamed_on, source_name
    from ..results.naming import chosen_variables

    problem = exactpblp.read(source, **reading)
    # From here until the result is written, a first signal only ends the deadline of the solve.
    click.get_current_context().with_resource(catching_interrupts())
    with blamed_on(source_name(source)):
        chosen_variables(variables, [x.name for x in problem.variables])
        return until_interrupted(partial(call, problem))


def _end(result: "Result") -> None:
    if result.status == "stopped":
        raise click.exceptions.Exit(console.STOPPED)
