"""Time, as a run sees it. It decides when work stops, and never what is true."""

import math
import time
from collections.abc import Callable, Iterator


class Stopped(Exception):
    """Ends the work under way. It does not leave the package."""


class Clock:
    def __init__(self, limit: float | None) -> None:
        self._start = time.monotonic()
        self._end = self._start + (math.inf if limit is None else limit)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def remaining(self) -> float | None:
        return None if self._end == math.inf else self._end - time.monotonic()

    def expire(self) -> None:
        self._end = self._start

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise Stopped


def work_for(seconds: float, steps: Iterator[None], is_enough: Callable[[], bool]) -> bool:
    """Take steps until the time is up or they are enough. Tell whether there were no more."""
    end = time.monotonic() + seconds
    broke_off = any(is_enough() or time.monotonic() >= end for _ in steps)
    return not broke_off


class Chore:
    """Something to do now and then, after a pause, and in about a twentieth of the time at most."""

    def __init__(self, action: Callable[[], None], pause: Callable[[], float]) -> None:
        self._action, self._pause = action, pause
        self._due, self._last_cost = time.monotonic() + pause(), 0.0

    def attend(self) -> None:
        if (start := time.monotonic()) >= self._due:
            self._action()
            end = time.monotonic()
            # One slow turn, as with an import or a busy machine, says nothing of the next.
            usual, self._last_cost = min(self._last_cost, end - start), end - start
            self._due = end + max(self._pause(), 20 * usual)
