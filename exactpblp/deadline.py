"""The one way in which a long step learns that it must stop."""

import math
import time


class Stopped(Exception):
    """Ends the work under way. It does not leave the package."""


class Deadline:
    """A moment after which `check` raises. It decides when work stops, and never what is true."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = time.monotonic() + (math.inf if seconds is None else seconds)

    @property
    def remaining(self) -> float:
        return self._end - time.monotonic()

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise Stopped

    def expire(self) -> None:
        """Move the deadline into the past, as Ctrl-C does."""
        self._end = -math.inf
