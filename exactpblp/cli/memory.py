"""Recognising a lack of memory where libraries do not raise `MemoryError` for it."""

import errno
import os
import sys
from importlib import import_module

_LOADER_MESSAGES = ("failed to map segment", "cannot allocate memory", "cannot map zero-fill")
_THREAD_MESSAGES = (os.strerror(errno.EAGAIN), "can't start new thread")
"""What HiGHS and Python say when there is no room for the stack of a thread."""


def is_exhausted(error: BaseException | None) -> bool:
    """Whether an error, or one that led to it, stands for a lack of memory."""
    if error is None:
        return False
    if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
        return True
    if isinstance(error, ImportError) and any(m in str(error).lower() for m in _LOADER_MESSAGES):
        return True
    if isinstance(error, RuntimeError) and str(error) in _THREAD_MESSAGES:
        return True
    return is_exhausted(error.__cause__ or error.__context__)


def guard_numpy() -> None:
    """Under a limit on memory, make the import of NumPy raise instead of ending the process."""
    # NumPy's OpenBLAS reserves memory for each core as it loads, and nothing here needs threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.platform != "win32":
        import resource

        limits = (resource.getrlimit(k)[0] for k in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
        if any(limit != resource.RLIM_INFINITY for limit in limits):
            sys.meta_path.insert(0, _TrialImport())


class _TrialImport:
    """An import hook that first loads NumPy in a copy of this process, and finds nothing itself.

    If OpenBLAS gets no memory as it loads, it calls exit(1), which no Python code can catch.
    """

    def __init__(self) -> None:
        self._tried = False

    def find_spec(self, name: str, *_: object) -> None:
        if name != "numpy" or self._tried:
            return
        self._tried = True
        if (child := os.fork()) == 0:
            status = 1
            try:
                os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
                import_module(name)
                status = 0
            except ModuleNotFoundError:
                status = 0  # The real import reports it.
            finally:
                os._exit(status)
        if os.waitpid(child, 0)[1]:
            self._tried = False
            raise MemoryError
