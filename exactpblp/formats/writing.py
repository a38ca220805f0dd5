"""Writing a problem: find the format and run its writer, which is imported on use."""

import os
import warnings
from collections.abc import Iterator

from ..errors import InputError, InputWarning
from ..io.files import FilePath, blamed_on, write_atomically
from ..problem import Problem, require_fixed_sides, require_model
from . import kinds
from .draft import Notes


def write(problem: Problem, path: FilePath, *, format: str | None = None) -> None:
    """Write a problem to a file, or to standard output for "-". .gz, .bz2 or .xz compress it.

    The format is "pblp", "lp", "mps", "mop" or "vlp"; by default the extension tells. Nothing is
    rounded. What the format cannot hold is restated exactly, with an `InputWarning` that says how,
    or else refused with an `InputError`.
    """
    name = os.fspath(path)
    shown = "standard output" if path == "-" else name
    notes = Notes()
    with blamed_on(shown):
        format = format or kinds.by_extension(name)
        if format is None:
            raise InputError(
                f"cannot tell the format: end the name in .{', .'.join(kinds.WRITABLE)}, "
                "or pass --to (in Python, format=)"
            )
        write_atomically(path, text_of(problem, kinds.checked(format, kinds.WRITABLE), notes))
    for message in notes.messages(shown):
        warnings.warn(message, InputWarning, stacklevel=2)


def text_of(problem: Problem, format: str, notes: Notes) -> str:
    return "".join(f"{line}\n" for line in _lines(problem, format, notes))


def _lines(problem: Problem, format: str, notes: Notes) -> Iterator[str]:
    require_model(problem, "a file")
    if problem.cone and format != "vlp":
        raise InputError("only a VLP file can hold an ordering cone")
    if format != "pblp":
        require_fixed_sides(problem, f"the {format} format", "only a .pblp file can hold it")
    if problem.relaxed:
        notes.add("this is the LP relaxation: the file has no integer variables")
        comment = {"vlp": "c", "mps": "*", "mop": "*"}.get(format, "\\")
        yield f"{comment} The LP relaxation of a model with integer variables."
    if format == "vlp":
        from .vlp.writer import vlp_lines

        yield from vlp_lines(problem, notes)
    elif format in ("mps", "mop"):
        from .mps.writer import mps_lines

        yield from mps_lines(problem, notes, mop=format == "mop")
    else:
        from .lp.writer import lp_lines, pblp_lines

        yield from (pblp_lines if format == "pblp" else lp_lines)(problem, notes)
