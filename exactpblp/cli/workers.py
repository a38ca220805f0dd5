"""From --jobs and --scheduler to an executor."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from ..parallel.batch import Launch


def chosen(jobs: int | None, scheduler: str | None) -> "Launch | None":
    """Return a function that starts the workers, or None if this process is to work alone."""
    if scheduler is None and jobs in (None, 1):
        return None
    return partial(_start, jobs, scheduler)


@contextmanager
def _start(jobs: int | None, scheduler: str | None) -> Iterator[tuple["Executor", int]]:
    from ..parallel.executors import Processes, cluster

    if scheduler is None:
        assert jobs is not None
        with Processes(jobs) as pool:
            yield pool, jobs
        return
    with cluster(scheduler) as (executor, threads):
        if not threads:
            click.echo(f"warning: {scheduler} has no worker yet; waiting for one", err=True)
        yield executor, jobs or max(threads, 2)
