"""Unique names for variables, constraints and objectives that are unnamed or share a name."""

from collections.abc import Container, Iterable, Sequence


class Namespace:
    """Hands out names that differ from each other and from those taken before.

    >>> names = Namespace(["x"])
    >>> names.fresh("x"), names.fresh("x"), names.fresh("y")
    ('x_2', 'x_3', 'y')
    """

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_suffix: dict[str, int] = {}

    def fresh(self, wanted: str) -> str:
        name = wanted
        while name in self._taken:
            self._last_suffix[wanted] = suffix = self._last_suffix.get(wanted, 1) + 1
            name = f"{wanted}_{suffix}"
        self._taken.add(name)
        return name


def primed(name: str, taken: Container[str]) -> str:
    """Append primes to a name until it is not taken, as the checker does for a lifted problem."""
    while name in taken:
        name += "'"
    return name


def distinct_names(wanted: Sequence[str | None], stem: str) -> list[str]:
    """Keep the first use of each name, and number the items that have none.

    >>> distinct_names([None, "r1", "a", "a"], "r")
    ['r1_2', 'r1', 'a', 'a_2']
    """
    unused = {name for name in wanted if name}
    namespace = Namespace(unused)
    names = []
    for number, name in enumerate(wanted, 1):
        if name and name in unused:
            unused.remove(name)
            names.append(name)
        else:
            names.append(namespace.fresh(name or f"{stem}{number}"))
    return names
