"""Keeps the BLAS to one thread while the solver uses it, and gives the user's number back after.

Our matrices are small, so more threads gain nothing. They wait for each other by spinning, and
beside any other busy process that makes a solve several times slower.
"""

import contextlib
import threading
from collections.abc import Iterator

import numpy  # noqa: F401  The controller sees only libraries that are loaded.
from threadpoolctl import ThreadpoolController

_blas = ThreadpoolController().select(user_api="blas")
_in_charge = threading.Lock()


@contextlib.contextmanager
def one_thread() -> Iterator[None]:
    """The number may be that of the whole process, so only one caller at a time changes it."""
    with contextlib.ExitStack() as stack:
        if _in_charge.acquire(blocking=False):
            stack.callback(_in_charge.release)
            stack.enter_context(_blas.limit(limits=1))
        yield
