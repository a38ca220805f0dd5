"""Threads may share a `Kernel`, but none may change a list, dict or set that a call is reading."""

from array import array
from collections.abc import Callable
from typing import TypeAlias, final

_Check: TypeAlias = Callable[[], object]
"""A function that is called every few milliseconds. If it raises, the kernel's call ends."""
_Fractions: TypeAlias = tuple[tuple[int, ...], int]
"""Numerators and their positive denominator, not in lowest terms."""

def edges(face: list[set[int]], check: _Check, /) -> list[tuple[int, int]]:
    """Return the same pairs as `weights.adjacency.edges`."""

_Record: TypeAlias = tuple[int | None, int, dict[int, int] | None, int]
"""A node, as `backends.integer.trees.Record` describes it."""
_Open: TypeAlias = tuple[
    int, dict[int, tuple[int | None, int | None]], int, tuple[int, int] | None, bytes | None
]
"""An open box: the number of records before it, its changed bounds, its depth, a lower bound as the
high and low 64 bits, and the last basis if floating point could not decide the box."""

def explore(
    *,
    rows: list[dict[int, int]],
    lower: list[int | None],
    upper: list[int | None],
    priorities: dict[int, int],
    costs: list[int],
    scale: int,
    ceiling: int,
    step: int,
    noise: int,
    pseudocosts: array[float],
    budget: int,
    depth: int,
    offer: Callable[[dict[int, int], bytes], int],
    check: _Check,
) -> tuple[list[_Record], list[_Open]]:
    """Branch on the variables that have a priority, for at most `budget` nodes and to a `depth`.

    The duals of each leaf give an exact lower bound on the costs that is above the last ceiling.
    `offer` gets a rounded x and a basis, and returns a ceiling, which counts if it is lower. The
    `scale` is only copied into the records. `step`, `noise` and `pseudocosts` only steer.

    Raise OverflowError if an entry or a bound reaches 2⁶², or a cost or a ceiling about 2¹¹⁰.
    """

@final
class Kernel:
    """The inner loops on one `Program`. Bases are packed.

    An exact method returns None if the basis is singular modulo the kernel's prime.
    """

    def __new__(
        cls, rows: list[dict[int, int]], lower: list[int | None], upper: list[int | None], q: int
    ) -> Kernel:
        """Raise OverflowError past 2²³ digits of 52 bits in all, or 2¹⁷ in one number."""

    def propose(
        self, basis: bytes, weight: tuple[int, ...], check: _Check, /
    ) -> tuple[bytes, bool, int] | None:
        """Pivot in floating point from a feasible basis, or return None if that fails.

        Return the last basis, whether the point seems to have moved, and a variable that seems to
        give a ray, or −1.
        """

    def refine(
        self, basis: bytes, weight: tuple[int, ...], check: _Check, /
    ) -> tuple[bytes, bool, int] | None:
        """As `propose`, but on the exact reduced costs, magnified. This resolves near ties."""

    def costs(self, basis: bytes, check: _Check, /) -> _Fractions | None:
        """Return Cx at the point of a basis, only if that is exactly feasible."""

    def bound(
        self, basis: bytes, weight: tuple[int, ...], check: _Check, /
    ) -> tuple[int, int] | None:
        """Return w·Cx at the basis, if its exact prices prove that no feasible point has less."""

    def point(self, basis: bytes, check: _Check, /) -> _Fractions | None:
        """Return x."""

    def prices(self, basis: bytes, weight: tuple[int, ...], check: _Check, /) -> _Fractions | None:
        """Return the prices of the rows of A and C."""
