"""Parts of an answer that are made only when they are written or read.

The x and the duals of a large answer take far more memory than its bases do, and a tree as JSON far
more than its packed nodes. The writers take these parts one at a time, and keep none.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from ..exact.rationals import Weight, format_rational
from .parts import DeferredVector, Names

Json: TypeAlias = dict[str, Any]


@dataclass(frozen=True, slots=True, eq=False)
class LazyList:
    """A list of an answer or a certificate, whose items are made anew on each pass."""

    length: int
    make: Callable[[], Iterable[Any]]
    plain: bool = False
    """Whether the items are small and plain JSON already, as the nodes of a tree are."""

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Any]:
        return iter(self.make())


class BasisModel(Protocol):
    """A problem without λ whose points and duals are known by their bases."""

    def statement(self) -> Json:
        """Return the problem as a certificate states it."""

    def letters(self, basis: Any, weight: Weight | None) -> bytes:
        """Return a basis as the compact form has it, for its x or for its duals at a weight."""

    def point(self, basis: Any) -> tuple[Mapping[int, int], int]:
        """Return x by the position of its variables, as numerators and their denominator."""

    def duals(self, basis: Any, weight: Weight) -> tuple[Mapping[str, int], int]:
        """Return the duals by the name of their constraint, as numerators and their denominator."""


class BasicPoint(DeferredVector):
    """The x of a basis."""

    __slots__ = ("basis", "model")

    def __init__(self, names: Names, model: BasisModel, basis: Any) -> None:
        self._names, self._computed = names, []
        self.model, self.basis = model, basis

    def _compute(self) -> tuple[Mapping[int, int], int]:
        """Compute x. A stored closure in place of this method would add four objects to each x."""
        return self.model.point(self.basis)


@dataclass(frozen=True, slots=True, eq=False)
class BasicVertex:
    """A vertex of a certificate, whose duals are those of a basis."""

    model: BasisModel
    basis: Any
    weight: Weight

    def statement(self) -> Json:
        """Scale the weight and its duals together to coprime integers, which saves denominators."""
        duals, denominator = self.model.duals(self.basis, self.weight)
        scaled = [w * denominator for w in self.weight]
        divisor = math.gcd(*scaled, *duals.values())
        return {
            "weight": [format_rational(w // divisor) for w in scaled],
            "duals": {name: format_rational(y // divisor) for name, y in duals.items()},
        }
