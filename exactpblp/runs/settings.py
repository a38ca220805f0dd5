"""How to run. Nothing here changes an answer."""

import math
import os
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING

from ..errors import InputError
from ..io.files import FilePath
from ..lp.arithmetic import Arithmetic
from ..results.parts import Progress

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True, slots=True)
class Grain:
    """How finely work is cut for workers. Each seam costs the cells along it once more."""

    seed: int = 25
    """The fewest vertices for each worker that the survey finds, to show where the rest lie."""
    fewest_cells: int = 100
    """The least forecast load that is worth a tile of its own at the end."""
    most_cells: int = 2000
    """The greatest forecast load of a tile that is likely to be finished by one task."""
    fewest_unproven: int = 4
    """Vertices that a tile must have left, to be worth cutting."""
    longest_seam: Fraction = Fraction(3, 5)
    """New vertices that a seam may make for each one inside. Many objectives make seams long."""
    most_vertices: int = 6000
    """A worker's larger tile is halved unless nearly done, which bounds the cost of sending it."""
    seconds: float = 5
    """The most that the survey or a task lasts, and so that a stop can lose on each worker."""
    portion: int = 400
    """The images of a task of the enumeration, or the vertices of one for a certificate."""


@dataclass(frozen=True, slots=True)
class Settings:
    arithmetic: Arithmetic = "hybrid"
    time_limit: float | None = None
    checkpoint: FilePath | None = None
    jobs: int = 1
    executor: "Executor | None" = None
    progress: Callable[[Progress], object] | None = None
    grain: Grain = Grain()

    def __post_init__(self) -> None:
        limit: object = self.time_limit
        if limit is not None and not (isinstance(limit, Real) and 0 <= float(limit) <= math.inf):
            raise InputError(f"the time limit is a number of seconds from 0 up, not {limit!r}")
        jobs: object = self.jobs
        if not isinstance(jobs, Integral) or int(jobs) < 1:
            raise InputError(f"jobs is a whole number from 1 up, not {jobs!r}")
        if not isinstance(self.checkpoint, str | os.PathLike | None):
            raise InputError(f"the checkpoint is a path, not a {type(self.checkpoint).__name__}")
        if self.progress is not None and not callable(self.progress):
            raise InputError(f"progress is a function, not a {type(self.progress).__name__}")
        if self.executor is not None:
            from concurrent.futures import Executor

            if not isinstance(self.executor, Executor):
                raise InputError(
                    "the executor is a concurrent.futures.Executor, such as Dask's "
                    f"client.get_executor(), not a {type(self.executor).__name__}"
                )
