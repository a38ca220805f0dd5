"""How work on many items is handed to whoever runs it, here or on workers."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeAlias, TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

Job: TypeAlias = Callable[[Sequence[Item]], Iterator[Value]]
"""Yields a value for each of any consecutive items. It must pickle, and so must they."""


class Mapper(Protocol):
    def __call__(self, job: Job[Item, Value], items: Sequence[Item], /) -> list[Value]:
        """Return the values in order, or raise to end the work."""


def values_of(
    job: Job[Item, Value], items: Sequence[Item], pulse: Callable[[], None]
) -> list[Value]:
    """Run a job in this process, with a pulse after each value."""
    values = []
    for value in job(items):
        pulse()
        values.append(value)
    return values
