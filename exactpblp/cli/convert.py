"""The command convert."""

import os
from typing import Any

import click

import exactpblp

from ..errors import InputError
from . import options


@click.command()
@options.reading
@options.case
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    required=True,
    help="A .pblp, .lp, .mps, .mop or .vlp file, with .gz, .bz2 or .xz to compress it; "
    "- is standard output.",
)
@click.option("--to", metavar="FORMAT", help="The format to write, if -o does not tell.")
def convert(source: str, output: str, to: str | None, **reading: Any) -> None:
    """Write a problem in another format, without rounding."""
    if os.path.isfile(output) and os.path.isfile(source) and os.path.samefile(output, source):
        raise InputError("the converted problem would overwrite the original", output)
    exactpblp.write(exactpblp.read(source, **reading), output, format=to)
