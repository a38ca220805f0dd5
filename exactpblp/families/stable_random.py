"""Random choices that no machine and no version of Python changes."""

import random


class StableRandom:
    """Draws everything from `random()`, the one method whose sequence Python promises to keep.

    >>> rng = StableRandom("dense 1")
    >>> sorted(rng.sample(3, 3))
    [0, 1, 2]
    """

    def __init__(self, seed: str) -> None:
        self._source = random.Random()
        self._source.seed(seed, version=2)

    def between(self, lowest: int, highest: int) -> int:
        """Draw an integer. Both ends are included."""
        return lowest + (int(self._source.random() * 2**53) * (highest - lowest + 1) >> 53)

    def uniform(self, lowest: float, highest: float) -> float:
        return lowest + (highest - lowest) * self._source.random()

    def sample(self, count: int, size: int) -> list[int]:
        """Draw `count` different integers below `size`."""
        moved: dict[int, int] = {}  # The displaced entries of a Fisher-Yates shuffle.
        drawn = []
        for i in range(count):
            j = self.between(i, size - 1)
            drawn.append(moved.get(j, j))
            moved[j] = moved.get(i, i)
        return drawn
