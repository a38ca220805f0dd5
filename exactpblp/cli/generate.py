"""The command generate."""

from pathlib import Path
from typing import Any

import click

import exactpblp

from ..problem import Case
from . import options, workers


@click.command()
@click.argument("family")
@click.option("--seed", type=int, metavar="S", required=True, help="A whole number from 0 up.")
@click.option(
    "--case",
    type=click.Choice(["1", "2", "general"]),
    help="By default the first eight families have three objectives and no λ; the others, case 2.",
)
@click.option("--rows", type=int, metavar="M", help="Constraints, sources or scenarios.")
@click.option("--columns", type=int, metavar="N", help="Variables, sinks or assets.")
@click.option("--size", type=int, metavar="N", help="Workers, hours, or lines to plant.")
@click.option("--ties", type=int, metavar="N", help="Ties, or near ties, to plant.")
@click.option("--distance", metavar="NUMBER", help="Between the breakpoints of a near tie.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="A .pblp, .lp, .mps, .mop or .vlp file. By default .pblp text is printed.",
)
@click.option(
    "--dataset",
    metavar="FOLDER",
    help="Write problems, certified answers and a manifest into this new or empty folder.",
)
@click.option(
    "--count",
    type=click.IntRange(1),
    metavar="N",
    help="The problems of the data set, with the seeds from S up.  [default: 1]",
)
@click.option(
    "--to",
    metavar="FORMAT",
    multiple=True,
    help="The format to write, if -o does not tell. Repeatable for a data set.",
)
@options.workers
def generate(
    family: str,
    seed: int,
    case: Case | None,
    output: str | None,
    dataset: str | None,
    count: int | None,
    to: tuple[str, ...],
    jobs: int | None,
    scheduler: str | None,
    **sizes: Any,
) -> None:
    """A reproducible problem, or a data set with answers.

    \b
    FAMILY is one of these, with its options:
      dense, sparse      packing problems               --rows --columns
      transportation     balanced                       --rows --columns
      assignment         heavily degenerate             --size
      knapsack           binary variables               --rows --columns
      integer            general integer variables      --rows --columns
      energy             hourly dispatch, float data    --size
      portfolio          scenarios, float data          --rows --columns
      ties               planted ties                   --size --ties
      near-ties          breakpoints almost together    --size --ties --distance
      kinds              all four kinds of breakpoint   --size
      many-breakpoints   about size²/2 of them          --size
    """
    if dataset is not None:
        from ..families.datasets import write_dataset

        if output is not None:
            raise click.UsageError("give -o for one problem or --dataset for a folder, not both")
        seeds = range(seed, seed + (count or 1))
        start_workers = workers.chosen(jobs, scheduler)
        write_dataset(Path(dataset), family, seeds, case, to or ["pblp"], sizes, start_workers)
        return
    if count or jobs or scheduler or len(to) > 1:
        raise click.UsageError(
            "--count, --jobs, --scheduler and a second --to need --dataset FOLDER"
        )
    target = "-" if output is None else output
    format = to[0] if to else "pblp" if target == "-" else None
    problem = exactpblp.generate(family, seed=seed, case=case, **sizes)
    exactpblp.write(problem, target, format=format)
