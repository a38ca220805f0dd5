"""The settings of a run. None of them changes a finished answer."""

import math
import os
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from numbers import Integral, Real

from ..backends.linear import Arithmetic
from ..errors import InputError
from ..io.files import FilePath
from ..results.parts import Progress


@dataclass(frozen=True, slots=True)
class Settings:
    arithmetic: Arithmetic = "hybrid"
    time_limit: float | None = None
    checkpoint: FilePath | None = None
    jobs: int = 1
    executor: Executor | None = None
    progress: Callable[[Progress], object] | None = None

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
        if not isinstance(self.executor, Executor | None):
            raise InputError(
                "the executor is a concurrent.futures.Executor, such as Dask's "
                f"client.get_executor(), not a {type(self.executor).__name__}"
            )
