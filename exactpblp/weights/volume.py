"""The share of the weights that is still unproven. It is only reported, so it is approximate."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from operator import mul
from random import Random

from flint import fmpz_mat

from ..exact.rationals import Weight
from ..triangulation import simplices
from .decomposition import Decomposition
from .envelope import Envelope, Vertex, below
from .region import Region

_BITS = 60
_MOST_CELLS = {4: 1000, 5: 50}
"""By the number of objectives, the most cells whose volume is computed. More are sampled."""
_SAMPLES = 1000


def open_share(result: Decomposition) -> Fraction:
    """Return the share of its whole region that lies in cells which are not yet proven."""
    region, closed = result.envelope.region, set[int]()
    cells = [*result.open_cells(closed)]
    if not cells:
        return Fraction(0)
    whole = Envelope(region, below([0] * region.q, 1))
    if region.q <= 3 or len(cells) <= _MOST_CELLS.get(region.q, 0):
        part, total = _volume(region, cells), _volume(region, [[*whole.vertices]])
    else:
        samples = [*_samples(region)]
        part = sum(number not in closed for number in _cells_at(result.envelope, samples))
        total = sum(1 for _ in _cells_at(whole, samples))
    return Fraction(part, total) if total else Fraction(1)


def _volume(region: Region, cells: list[list[Vertex]]) -> int:
    position = cache(lambda v: region.position(v.rough_weight, _BITS))
    pieces = (simplex for cell in cells for simplex in simplices(cell, region.q))
    return sum(abs(int(fmpz_mat([*map(position, simplex)]).det())) for simplex in pieces)


def _samples(region: Region) -> Iterator[list[float]]:
    """Yield weights that are uniformly spread between the corners, the same in every call."""
    dice, axes = Random(0), [*zip(*_floats([(c, 1) for c in region.corners]), strict=True)]
    for _ in range(_SAMPLES):
        shares = [dice.expovariate(1) for _ in range(region.q)]
        yield [sum(map(mul, shares, axis)) for axis in axes]


def _cells_at(envelope: Envelope, weights: list[list[float]]) -> Iterator[int]:
    """Yield the number of the cell that holds each weight, if any does."""
    import numpy as np

    cells = {number: (h[:-1], -h[-1]) for number, h in envelope.half_spaces.items() if h[-1]}
    numbers, images = [*cells], np.array(_floats([*cells.values()]))
    boundaries = np.array(
        [_floats([(h[:-1], 1)])[0] for h in envelope.half_spaces.values() if not h[-1]]
    )
    for weight in np.array(weights):
        if (boundaries @ weight).min() >= 0:
            yield numbers[(images @ weight).argmin()]


def _floats(vectors: list[tuple[Weight, int]]) -> list[list[float]]:
    """Divide vectors by their denominators, and all by a power of two, so that none overflows."""
    shift = max(0, *(max(map(abs, v)).bit_length() - d.bit_length() for v, d in vectors))
    return [[a / (d << shift) for a in v] for v, d in vectors]
