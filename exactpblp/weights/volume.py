"""How much of the weights is still open. This is only reported, so it is rounded freely."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from operator import mul
from random import Random

from flint import fmpz_mat

from .decomposition import Decomposition
from .envelope import Envelope, Vertex, below
from .region import Region

_BITS = 60
_MOST_OBJECTIVES = 5
"""With more, cells have too many simplices, and volumes are counts of sample weights."""
_SAMPLES = 400


def open_volume(result: Decomposition) -> int:
    """Return the volume of the cells that are not yet proven, in the unit of `whole_volume`."""
    closed: set[int] = set()
    cells = [*result.open_cells(closed)]
    return _volume(result.envelope, cells, closed)


def whole_volume(region: Region) -> int:
    envelope = Envelope(region, below([0] * region.q, 1))
    return _volume(envelope, [[*envelope.vertices]], set())


def _volume(envelope: Envelope, cells: list[list[Vertex]], closed: set[int]) -> int:
    """Measure these cells, which are all but the closed ones."""
    region = envelope.region
    if region.q > _MOST_OBJECTIVES:
        lowest = (_lowest(envelope, weight) for weight in _samples(region))
        return sum(number is not None and number not in closed for number in lowest)
    position = cache(lambda v: region.position(v.weight, _BITS))
    simplices = (simplex for cell in cells for simplex in _simplices(cell, region.q))
    return sum(abs(int(fmpz_mat([*map(position, simplex)]).det())) for simplex in simplices)


def _samples(region: Region) -> Iterator[list[int]]:
    """Spread the same weights each time evenly between the corners."""
    rng = Random(0)
    for _ in range(_SAMPLES):
        cuts = sorted(rng.getrandbits(20) for _ in range(region.q - 1))
        shares = [b - a for a, b in pairwise([0, *cuts, 2**20])]
        yield [sum(map(mul, shares, axis)) for axis in zip(*region.corners, strict=True)]


def _lowest(envelope: Envelope, weight: list[int]) -> int | None:
    """Return the number of the cell that holds a weight, if any does."""
    best, value, scale = None, 1, 0
    for number, h in envelope.half_spaces.items():
        product = sum(map(mul, h, weight))
        if h[-1] == 0 and product < 0:
            return None
        if h[-1] and product * scale < value * -h[-1]:
            best, value, scale = number, product, -h[-1]
    return best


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
