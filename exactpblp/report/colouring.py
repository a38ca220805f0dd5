"""One colour for each solution, the same in every panel."""

from collections.abc import Hashable, Iterable, Sequence

from .scene import FILLS


def colours(contacts: Sequence[Iterable[Hashable]]) -> list[str]:
    """Take the colours in turn, but skip those of earlier cells with a shared contact.

    >>> [FILLS.index(colour) for colour in colours(["a", *"bcdefgh", "a"])]
    [0, 1, 2, 3, 4, 5, 6, 7, 1]
    """
    used: dict[Hashable, set[str]] = {}
    chosen = []
    for i, own in enumerate(contacts):
        sets = [used.setdefault(contact, set()) for contact in own]
        turn = [FILLS[(i + k) % len(FILLS)] for k in range(len(FILLS))]
        chosen.append(next((c for c in turn if not any(c in near for near in sets)), turn[0]))
        for near in sets:
            near.add(chosen[-1])
    return chosen


def outline(count: int) -> float:
    """The width of the borders between so many cells, which must not drown the small ones."""
    return 0.5 if count <= 60 else 0.25 if count <= 600 else 0.08
