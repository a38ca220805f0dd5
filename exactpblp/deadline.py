"""The one way in which a long step learns that it must stop."""

import math
import signal
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")


class Stopped(Exception):
    """Ends the work under way. It does not leave the package."""


class Deadline:
    """A moment after which `check` raises. It decides when work stops, and never what is true."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = time.monotonic() + (math.inf if seconds is None else seconds)
        self._extensions: list[tuple[Deadline, float]] = []

    @property
    def remaining(self) -> float:
        return self._end - time.monotonic()

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise Stopped

    def over(self, items: Iterable[Item]) -> Iterator[Item]:
        """Yield the items, with a check before each."""
        for item in items:
            self.check()
            yield item

    def expire(self, seconds: float = 0) -> None:
        """Leave at most so much time, as Ctrl-C does."""
        self._end = min(self._end, time.monotonic() + seconds)
        for extension, more in self._extensions:
            extension.expire(seconds + more)

    def extended(self, seconds: float, *, timed: bool = True) -> "Deadline":
        """Return one that ends so much later. Unless it is `timed`, only `expire` ends it."""
        extension = Deadline(self.remaining + seconds if timed else None)
        self._extensions.append((extension, seconds))
        return extension

    @contextmanager
    def catching_interrupts(self) -> Iterator[threading.Event]:
        """Let a first Ctrl-C end the deadline, and a SIGTERM too if it was set to act like one.

        The event tells whether that happened. Any other handler is left alone.
        """
        interrupted = threading.Event()
        ours = threading.current_thread() is threading.main_thread()
        caught = [
            number
            for number in (signal.SIGINT, signal.SIGTERM)
            if ours and signal.getsignal(number) is signal.default_int_handler
        ]

        def restore() -> None:
            for number in caught:
                signal.signal(number, signal.default_int_handler)

        def interrupt(*_: object) -> None:
            restore()
            interrupted.set()
            self.expire()

        try:
            for number in caught:
                signal.signal(number, interrupt)
            yield interrupted
        finally:
            restore()
