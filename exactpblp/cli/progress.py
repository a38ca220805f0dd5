"""What a run says on standard error: its progress, and that a smaller answer can be had."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Self, TypeVar

from . import console

if TYPE_CHECKING:
    import rich.progress

    from ..problem import Problem
    from ..results.answers import Result
    from ..results.parts import Progress

Answer = TypeVar("Answer")

_DELAY = 0.5
"""Seconds before which nothing is shown, and Rich is not loaded."""

_LARGE = 1000
"""With so many images, an answer is more than anyone reads."""


class GapHint:
    """Says once that --gap exists, if an exact run turns out large."""

    def __init__(self, *, wanted: bool) -> None:
        self._wanted = wanted

    def watching(self, call: Callable[["Problem"], Answer], problem: "Problem") -> Answer:
        """Solve a problem, and give no hint if the problem cannot take a gap."""
        from ..problem import RightSideProblem

        self._wanted &= not isinstance(problem, RightSideProblem)
        return call(problem)

    def take(self, found: int) -> str:
        """Return the hint the first time that so many images make it due, and otherwise nothing."""
        if not self._wanted or found < _LARGE:
            return ""
        self._wanted = False
        return "The exact answer is large: --gap 1/100 gives a few solutions, within a proven gap."


def images_found(result: "Result") -> int:
    if result.progress:
        return result.progress.found
    return len(getattr(result, "solutions", None) or getattr(result, "components", ()))


OF_WEIGHTS = "{proven:.1%} of the weight set proven, {found:,} components found"
OF_SEARCH = "about {proven:.0%} done, {found:,} points found"


class ProgressLine:
    """A progress callback that draws a line on standard error, and erases it at the end."""

    def __init__(self, hint: GapHint | None = None, wording: str = OF_WEIGHTS) -> None:
        self._hint, self._wording, self._stack = hint, wording, ExitStack()
        self._display: rich.progress.Progress | None = None

    @staticmethod
    def wanted(quiet: bool) -> bool:
        return not quiet and sys.stderr is not None and sys.stderr.isatty()

    def __call__(self, progress: "Progress") -> None:
        if progress.seconds < _DELAY:
            return
        if self._hint and (hint := self._hint.take(progress.found)):
            self._stack.close()  # The line is erased, and drawn anew below the hint.
            self._display = None
            console.note(hint)
        display = self._display = self._display or self._start()
        minutes, seconds = divmod(int(progress.seconds), 60)
        share = float(progress.proven)
        state = self._wording.format(proven=share, found=progress.found)
        text = f"{state}, {minutes // 60}:{minutes % 60:02}:{seconds:02}"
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
