"""The one way in which a long step learns that it must stop."""

import math
import signal
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

Item = TypeVar("Item")

_SAME_REQUEST = 0.25
"""Seconds within which signals count as one. The program `timeout` sends each signal twice."""


class Stopped(Exception):
    """Raised to end the work under way. The package always catches it."""


class Deadline:
    """A moment after which `check` raises. It decides when work stops, and never what is true."""

    def __init__(self, seconds: float | None = None) -> None:
        self._end = time.monotonic() + (math.inf if seconds is None else seconds)
        self._extensions: list[tuple[Deadline, float]] = []
        self._forced_end = math.inf
        """The earliest end that `expire` has set. It binds later extensions too."""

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
        """Bring the deadline forward, to at most so many seconds from now. Ctrl-C calls this."""
        self._forced_end = min(self._forced_end, time.monotonic() + seconds)
        self._end = min(self._end, self._forced_end)
        for extension, more in self._extensions:
            extension.expire(seconds + more)

    def extended(self, seconds: float, *, timed: bool = True) -> "Deadline":
        """Return a deadline that ends so much later. If not `timed`, only `expire` ends it."""
        extension = Deadline(self.remaining + seconds if timed else None)
        self._extensions.append((extension, seconds))
        extension.expire(self._forced_end - time.monotonic() + seconds)
        return extension


class Interrupts:
    """A signal handler. The first signal ends the deadlines, and a later one raises as usual."""

    def __init__(self) -> None:
        self.deadlines: list[Deadline] = []
        self._first: float | None = None

    @property
    def arrived(self) -> bool:
        return self._first is not None

    def __call__(self, *_: object) -> None:
        if self._first is None:
            self._first = time.monotonic()
            for deadline in self.deadlines:
                deadline.expire()
        elif time.monotonic() - self._first > _SAME_REQUEST:
            raise KeyboardInterrupt


@contextmanager
def catching_interrupts(*deadlines: Deadline) -> Iterator[Interrupts]:
    """Let Ctrl-C end these deadlines, and SIGTERM too if it was set to act like Ctrl-C.

    Blocks may be nested: a signal that an outer block has caught ends the deadlines of an inner
    block at once. Any other handler is left alone, and so are signals outside the main thread.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if in_main_thread else ()
    handlers = {number: signal.getsignal(number) for number in numbers}
    outer = (handler for handler in handlers.values() if isinstance(handler, Interrupts))
    interrupts = next(outer, None) or Interrupts()
    caught = [number for number in numbers if handlers[number] is signal.default_int_handler]
    interrupts.deadlines += deadlines
    try:
        for number in caught:
            signal.signal(number, interrupts)
        if interrupts.arrived:
            for deadline in deadlines:
                deadline.expire()
        yield interrupts
    finally:
        for number in caught:
            signal.signal(number, signal.default_int_handler)
        for deadline in deadlines:
            interrupts.deadlines.remove(deadline)
