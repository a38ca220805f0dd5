"""A forecast of the work left in a tile. It steers the sharing of work, and never an answer.

A line between two cells crosses about as many others as there are pivots between their bases. So
where k + 1 known cells meet, with bases p pivots apart, about pᵏ cells are still to be found.
"""

from functools import cache
from itertools import combinations
from typing import TypeAlias

from ..lp.basis import Basis
from .decomposition import Decomposition, Focus, in_focus
from .envelope import Vertex

_ENDLESS = 10**12
"""More cells than any run finds."""

Loads: TypeAlias = dict[tuple[int, ...], int]
"""By the coordinates of an unproven vertex, the cells that are expected around it."""


def forecast(tile: Decomposition, focus: Focus | None) -> Loads:
    q = tile.envelope.region.q

    @cache
    def marks(number: int) -> tuple[int, int, int]:
        return _marks(tile.points[number].basis)

    def cells_around(vertex: Vertex) -> int:
        known = [marks(number) for number in sorted(vertex.tight & tile.points.keys())[:q]]
        changes = [
            sum((a ^ b).bit_count() for a, b in zip(first, second, strict=True))
            for first, second in combinations(known, 2)
        ]
        pivots = sum(changes) // (2 * len(changes) or 1)
        return int(min(max(1, pivots) ** (len(known) - 1), _ENDLESS))

    return {v.coordinates: cells_around(v) for v in in_focus(tile, focus, set())}


def _marks(basis: Basis) -> tuple[int, int, int]:
    """Return its three sets as bits. A pivot changes two of these."""
    columns, rows, raised = (
        sum([1 << j for j in members]) for members in (basis.columns, basis.rows, basis.raised)
    )
    return columns, rows, raised
