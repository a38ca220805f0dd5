"""How much of the weights is still open. This is only reported, so it is rounded freely."""

from collections.abc import Iterator
from functools import cache

from flint import fmpz_mat

from .decomposition import Decomposition, Focus, open_cells
from .envelope import Envelope, Vertex, below
from .region import Region

_BITS = 60


def open_volume(result: Decomposition, focus: Focus | None) -> int:
    """Return the volume of the cells that are not yet proven, in the unit of `whole_volume`."""
    return _volume(result.envelope.region, open_cells(result, focus, set()))


def whole_volume(region: Region) -> int:
    return _volume(region, iter([[*Envelope(region, below([0] * region.q, 1)).vertices]]))


def _volume(region: Region, cells: Iterator[list[Vertex]]) -> int:
    position = cache(lambda v: region.position(v.weight, _BITS))
    simplices = (simplex for cell in cells for simplex in _simplices(cell, region.q))
    return sum(abs(int(fmpz_mat([*map(position, simplex)]).det())) for simplex in simplices)


def _simplices(face: list[Vertex], size: int) -> Iterator[list[Vertex]]:
    """Triangulate a face, by joining one vertex to each side that it is not on.

    A side of too low a dimension gives no simplex, or flat ones.
    """
    if len(face) <= size:
        yield from [face] if len(face) == size else []
        return
    apex, sides = face[0], dict[int, list[Vertex]]()
    for v in face:
        for number in v.tight - apex.tight:
            sides.setdefault(number, []).append(v)
    for side in {*map(tuple, sides.values())}:
        yield from ([apex, *simplex] for simplex in _simplices([*side], size - 1))
