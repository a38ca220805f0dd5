"""The command verify."""

from typing import Any

import click

import exactpblp

from ..errors import VerificationError
from . import console, options

NOT_PROVEN = 1


@click.command()
@click.argument("result", metavar="RESULT")
@click.option("--problem", metavar="FILE", help="Also confirm that the result is about FILE.")
@click.option("--range", nargs=2, metavar="LO HI", help="Also confirm that this is its range of λ.")
@click.option("--quiet", "-q", is_flag=True, help="Show no progress of a long check.")
@options.reader
@options.case
def verify(
    result: str, problem: str | None, range: tuple[str, str] | None, quiet: bool, **reading: Any
) -> None:
    """Check every claim of a result against its certificate.

    The other options say how to read FILE. The exit status is 0 if all is proven, and 1 if not.
    """
    chosen = {name: value for name, value in reading.items() if value not in (None, False)}
    if chosen and problem is None:
        raise click.UsageError(f"--{min(chosen)} says how to read the file given with --problem")
    try:
        progress = None if quiet else console.note
        summary = exactpblp.verify(
            result, problem, range=range, progress=progress, details=True, **chosen
        )
        console.show(summary + "\n")
    except VerificationError as failure:
        console.note(f"not proven: {failure}")
        raise click.exceptions.Exit(NOT_PROVEN) from None
