"""Hidden files that belong to one writer at a time.

The operating system holds the lock and frees it when its process ends, even by `kill -9`. A file
that exists without a lock was therefore left by a killed process, and the next writer removes it.
"""

import contextlib
import errno
import os
import sys
import threading
from collections.abc import Iterator
from typing import BinaryIO

_held: set[tuple[int, str]] = set()
"""Process numbers and paths. A POSIX lock does not keep out the threads of its own process."""
_held_lock = threading.Lock()


class Busy(Exception):
    """A living process or thread holds the file."""


def hidden_beside(target: str, purpose: str) -> str:
    """Return a path in the folder of the target that is the same in every run, and short."""
    import hashlib

    folder, name = os.path.split(target)
    digest = hashlib.sha256(os.fsencode(name)).hexdigest()[:16]
    return os.path.join(folder, f".exactpblp-{digest}.{purpose}")


@contextlib.contextmanager
def exclusive_file(path: str) -> Iterator[BinaryIO]:
    """Create and lock a file, or raise `Busy`. Remove it afterwards, unless it was renamed."""
    key = os.getpid(), path
    with _held_lock:
        if key in _held:
            raise Busy
        _held.add(key)
    try:
        with _created(path) as file:
            identity = os.fstat(file.fileno())
            try:
                yield file
            finally:
                if sys.platform == "win32":
                    file.close()
                if _leads_to(path, identity):
                    os.unlink(path)
    finally:
        _held.remove(key)


def _leads_to(path: str, identity: os.stat_result) -> bool:
    try:
        return os.path.samestat(os.lstat(path), identity)
    except FileNotFoundError:
        return False


if sys.platform == "win32":

    def _created(path: str) -> BinaryIO:
        """Windows cannot remove an open file, so being open is the lock."""
        try:
            with contextlib.suppress(FileNotFoundError):
                os.unlink(path)
            return open(path, "xb")
        except (PermissionError, FileExistsError):
            if os.path.exists(path):
                raise Busy from None
            raise

else:
    import fcntl

    def _created(path: str) -> BinaryIO:
        """Return a new, locked file. An abandoned file at the path is removed, never written to."""
        while True:
            with contextlib.ExitStack() as stack:
                try:
                    file = stack.enter_context(open(path, "xb"))
                except FileExistsError:
                    _remove_abandoned(path)
                    continue
                if _locked_in_place(file.fileno(), path):
                    stack.pop_all()
                    return file

    def _remove_abandoned(path: str) -> None:
        with contextlib.suppress(FileNotFoundError):
            descriptor = os.open(path, os.O_WRONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
            try:
                if _locked_in_place(descriptor, path):
                    os.unlink(path)
            finally:
                os.close(descriptor)

    def _locked_in_place(descriptor: int, path: str) -> bool:
        """Lock an open file, and tell whether the path still leads to it."""
        try:
            # Unlike flock, this lock does not live on in forked workers after a kill.
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):
                raise Busy from None
            # The file system has no locks. Going on without one is better than not writing at all.
        return _leads_to(path, os.fstat(descriptor))
