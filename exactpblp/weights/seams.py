"""Where to cut a tile. Any wall with vertices on both sides gives the same answer."""

import math
from fractions import Fraction
from itertools import accumulate, product

from flint import fmpz

from ..lp.program import Weight
from .decomposition import Decomposition
from .envelope import Vertex
from .loads import Loads
from .tiles import seams

_BITS = 32


def shortest_seam(
    tile: Decomposition, share: Fraction, loads: Loads, fewest: int, longest: Fraction
) -> Weight | None:
    """Return a wall with about this share of the load inside, unless cutting does not pay.

    That takes the `fewest` vertices with a load, and a seam that cuts at most `longest` edges for
    each vertex. Vertices on seams count for neither, or cutting could go on for ever.
    """
    across, envelope, region = seams(tile), tile.envelope, tile.envelope.region
    inner = [v for v in envelope.vertices if across.isdisjoint(v.tight)]
    loaded = {v: load for v in inner if (load := loads.get(v.coordinates))}
    if len(loaded) < fewest:
        return None
    positions = {v: region.position(v.weight, _BITS) for v in envelope.vertices}
    # Of pᵈ cells in d dimensions, a seam meets about pᵈ⁻¹.
    d = region.q - 1
    widths = {v: int(fmpz(load ** (d - 1)).root(d)) for v, load in loaded.items()}
    options = []
    for k, sign in product(range(region.q), (1, -1)):
        heights = {v: sign * position[k] for v, position in positions.items()}
        level = _level([(heights[v], load) for v, load in loaded.items()], share)
        if level is not None and len(edges := _crossed(heights, level)) <= longest * len(inner):
            cells = sum(max(widths.get(u, 1), widths.get(v, 1)) for u, v in edges)
            options.append((cells, k, sign, level))
    if not options:
        return None
    _, k, sign, level = min(options)
    sides = zip(region.gauge, region.walls[k], strict=True)
    return tuple(level * g - (sign * a << _BITS) for g, a in sides)


def _level(loads: list[tuple[int, int]], share: Fraction) -> int | None:
    """Given loads at heights, return one between them that has about this share below it."""
    heights, ordered = zip(*sorted(loads), strict=True)
    sums = [*accumulate(ordered)]
    # Heights are rounded, so only a gap of 2 has room for a level strictly inside.
    gaps = [i for i in range(len(heights) - 1) if heights[i + 1] - heights[i] >= 2]
    wanted = math.floor(share * sums[-1])
    i = min(gaps, key=lambda i: abs(sums[i] - wanted), default=None)
    return None if i is None else int(heights[i] + heights[i + 1]) // 2


def _crossed(heights: dict[Vertex, int], level: int) -> list[tuple[Vertex, Vertex]]:
    below = (u for u, height in heights.items() if height < level)
    return [(u, v) for u in below for v in u.neighbours if v in heights and heights[v] >= level]
