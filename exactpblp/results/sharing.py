"""Formatting a shared object only once. One weight can belong to hundreds of components."""

from collections.abc import Callable
from typing import TypeVar

Item = TypeVar("Item")
Text = TypeVar("Text")


def by_identity(write: Callable[[Item], Text]) -> Callable[[Item], Text]:
    """Cache a function by the identity of its argument, since fractions are slow to hash."""
    known: dict[int, tuple[Item, Text]] = {}  # Holding the item keeps its id from being reused.

    def cached(item: Item) -> Text:
        if id(item) not in known:
            known[id(item)] = item, write(item)
        return known[id(item)][1]

    return cached
