"""The two settings of the whole process that a run changes, and puts back."""

import contextlib
import gc
import signal
import threading
from collections.abc import Callable, Iterator

_ALLOCATIONS = 1_000_000


@contextlib.contextmanager
def collecting_rarely() -> Iterator[None]:
    """Nearly all that a run allocates stays in use, and searching it for garbage costs a tenth."""
    before = gc.get_threshold()
    if not 0 < before[0] < _ALLOCATIONS:
        yield
        return
    gc.set_threshold(_ALLOCATIONS)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextlib.contextmanager
def on_first_interrupt(action: Callable[[], None]) -> Iterator[None]:
    """Act on a first Ctrl-C instead of raising, unless others handle that signal."""

    def handler(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        action()

    ours = threading.current_thread() is threading.main_thread()
    if not ours or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
