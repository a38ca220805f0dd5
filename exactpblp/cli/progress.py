"""The progress line on a terminal."""

import sys
from contextlib import ExitStack
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    import rich.progress

    from ..results.parts import Progress

_DELAY = 0.5
"""Seconds before which nothing is shown, and Rich is not loaded."""


class ProgressLine:
    """A progress callback that draws a line on standard error, and erases it at the end."""

    def __init__(self) -> None:
        self._stack = ExitStack()
        self._display: rich.progress.Progress | None = None

    @staticmethod
    def wanted(quiet: bool) -> bool:
        return not quiet and sys.stderr is not None and sys.stderr.isatty()

    def __call__(self, progress: "Progress") -> None:
        if progress.seconds < _DELAY:
            return
        display = self._display = self._display or self._start()
        minutes, seconds = divmod(int(progress.seconds), 60)
        text = (
            f"{float(progress.proven):.1%} of the weight set proven, "
            f"{progress.found:,} components found, {minutes // 60}:{minutes % 60:02}:{seconds:02}"
        )
        share = float(progress.proven)
        display.update(display.task_ids[0], completed=share, description=text, refresh=True)

    def _start(self) -> "rich.progress.Progress":
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        display = Progress(
            BarColumn(16),
            "{task.description}",
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
        )
        display.add_task("", total=1)
        return self._stack.enter_context(display)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()
