"""What a run changes for the whole process, and puts back: garbage collection, threads, signals."""

import contextlib
import gc
import signal
import sys
import threading
from collections.abc import Callable, Iterator

_THRESHOLDS = 2000, 1000
"""Young objects are searched while they are still in the cache, and older ones hardly ever."""
_SWITCH_INTERVAL = 0.0002


@contextlib.contextmanager
def collecting_rarely() -> Iterator[None]:
    """Most of what a run allocates stays in use. Searching it again and again costs a tenth."""
    before = gc.get_threshold()
    if not before[0] or before[1] >= _THRESHOLDS[1]:
        yield
        return
    gc.set_threshold(*map(max, before, _THRESHOLDS))
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextlib.contextmanager
def collecting_never() -> Iterator[None]:
    """For short work that leaves no cycles behind."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextlib.contextmanager
def switching_often() -> Iterator[None]:
    """An executor's thread needs a turn for each 64 kB of an answer, while the worker waits."""
    before = sys.getswitchinterval()
    if before < 2 * _SWITCH_INTERVAL:
        yield
        return
    sys.setswitchinterval(_SWITCH_INTERVAL)
    try:
        yield
    finally:
        sys.setswitchinterval(before + 5e-7)  # It is rounded down to microseconds.


@contextlib.contextmanager
def on_first_interrupt(action: Callable[[], None]) -> Iterator[None]:
    """Act on a first Ctrl-C instead of raising, and on a SIGTERM that was set to raise like it."""
    ours = threading.current_thread() is threading.main_thread()
    taken = [
        number
        for number in (signal.SIGINT, signal.SIGTERM)
        if ours and signal.getsignal(number) is signal.default_int_handler
    ]

    def restore() -> None:
        for number in taken:
            signal.signal(number, signal.default_int_handler)

    def handler(*_: object) -> None:
        restore()
        action()

    for number in taken:
        signal.signal(number, handler)
    try:
        yield
    finally:
        restore()
