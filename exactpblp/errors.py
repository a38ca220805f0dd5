"""What the package raises. Infeasible and unbounded problems are answers, not errors."""

from typing import Any


class Error(Exception):
    """The base of every error that this package raises on purpose."""


class InputError(Error, ValueError):
    """A problem, file or argument that cannot be used.

    It has the `cause`, and the `source` and `line` of the fault, which may be None.
    """

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        place = ", ".join(part for part in (self.source, line) if part)
        return f"{place}: {self.cause}" if place else self.cause


class VerificationError(Error):
    """A result makes a claim that its certificate does not prove."""


class WorkerError(Error):
    """A worker process or a cluster failed. A checkpoint has what was proven until then."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. It ends a script as usual, and `result` has what is proven so far."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result


class InputWarning(UserWarning):
    """Input was accepted, but interpreted in a way that its author may not expect."""


def quoted(text: str, width: int = 60) -> str:
    """Quote a piece of input for a message: on one line, and short.

    >>> quoted("x" * 100, width=5)
    "'xxxxx...'"
    """
    return repr(text if len(text) <= width else text[:width] + "...")
