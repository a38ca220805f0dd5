"""Cutting a decomposition into tiles that can be completed apart, and gluing those together.

A tile is a decomposition with further walls, its seams. Over a tile the optimal value function is
the same as over the whole region, so its envelope is a part of the whole one. Only the vertices in
which the seams cut the edges are foreign to that.
"""

import pickle
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations

from flint import fmpz_mat

from ..lp.program import Weight
from .decomposition import Decomposition
from .envelope import Envelope, HalfSpace, Vertex, below
from .region import Region

_BITS = 32


def copy(tile: Decomposition) -> Decomposition:
    """Copy the envelope. Points, rays and bases never change, so they are shared."""
    envelope, proven = pickle.loads(pickle.dumps((tile.envelope, [*tile.proofs])))
    proofs = dict(zip(proven, tile.proofs.values(), strict=True))
    return Decomposition(envelope, dict(tile.points), dict(tile.rays), proofs)


def halves(
    tile: Decomposition, fewest: int, longest: Fraction
) -> tuple[Decomposition, Decomposition] | None:
    """Part the unproven vertices about evenly, which uses up the tile, unless it does not pay.

    That takes the `fewest` of them, and a seam that cuts at most `longest` edges for each vertex.
    Vertices on seams count for neither, or halving could go on for ever.
    """
    across, envelope = seams(tile), tile.envelope
    inner = [v for v in envelope.vertices if across.isdisjoint(v.tight)]
    unproven = [v for v in inner if v not in tile.proofs]
    if len(unproven) < fewest or (wall := _median_wall(envelope.region, unproven)) is None:
        return None
    beyond = {v for v in envelope.vertices if v.slack(wall) < 0}
    crossed = sum(len(v.neighbours.keys() - beyond - {envelope.down}) for v in beyond)
    if crossed > longest * len(inner):
        return None
    return clipped(copy(tile), wall), clipped(tile, [-a for a in wall])


def _median_wall(region: Region, vertices: list[Vertex]) -> Weight | None:
    """Return a wall across their widest barycentric coordinate, with vertices on both sides."""
    positions = [region.position(v.weight, _BITS) for v in vertices]
    axes = [sorted(axis) for axis in zip(*positions, strict=True)]
    middle, quarter = len(positions) // 2, len(positions) // 4
    k = max(range(region.q), key=lambda k: axes[k][-1 - quarter] - axes[k][quarter])
    # Positions are rounded down, so only a gap of 2 has room for a wall strictly inside.
    gaps = [i for i in range(1, len(positions)) if axes[k][i] - axes[k][i - 1] >= 2]
    if not gaps:
        return None
    i = min(gaps, key=lambda i: abs(i - middle))
    level = (axes[k][i - 1] + axes[k][i]) // 2
    return tuple(
        (a << _BITS) - level * g for a, g in zip(region.walls[k], region.gauge, strict=True)
    )


def clipped(tile: Decomposition, wall: Iterable[int]) -> Decomposition:
    """Add a seam that has vertices on both sides, and drop all that lies beyond it."""
    envelope, seam = tile.envelope, below(wall, 0)
    outside = envelope.excluded_by(seam)
    assert outside is not None
    for vertex in envelope.cut(seam, outside).removed:
        tile.proofs.pop(vertex, None)
    for number in tile.points.keys() - envelope.incidence().keys():
        del tile.points[number], envelope.half_spaces[number]
    return tile


def can_glue(tiles: Sequence[Decomposition]) -> bool:
    """Whether all vertices are proven, and the bounded weights have an interior."""
    proven = all(len(tile.proofs) == len(tile.envelope.vertices) for tile in tiles)
    return proven and not all(tile.envelope.flat for tile in tiles)


def glue(tiles: Sequence[Decomposition]) -> Decomposition:
    """Return the decomposition that these tiles cover, which uses them up. See `can_glue`.

    Off the seams, vertices and edges stay as they are. A facet through a vertex on a seam is a
    facet of some tile there, so the tiles know all of them between them, and their ranks tell the
    true vertices and edges. Half-spaces that are no facets may be missing from a `tight` set.
    """
    whole, numbers = _without_vertices(tiles)
    envelope = whole.envelope
    on_seams = {envelope.down.coordinates: envelope.down}
    loose: dict[Vertex, None] = {}
    for tile in tiles:
        renamed = {old: numbers.get(h) for old, h in tile.envelope.half_spaces.items()}
        across = seams(tile)
        for v in (*tile.envelope.vertices, tile.envelope.down):
            inner = across.isdisjoint(v.tight) and v is not tile.envelope.down
            v.tight = {number for old in v.tight if (number := renamed[old]) is not None}
            if inner:
                envelope.vertices[v] = None
                continue
            on_seams.setdefault(v.coordinates, v).tight |= v.tight
            for u in v.neighbours:
                del u.neighbours[v]
                loose[u] = None
            v.neighbours.clear()
        whole.proofs.update(tile.proofs)

    q = envelope.region.q
    true = [v for v in on_seams.values() if _has_rank(envelope, v.tight, q)]
    _connect(envelope, [*(v for v in loose if v in envelope.vertices), *true])
    envelope.vertices.update(dict.fromkeys(v for v in true if v is not envelope.down))
    whole.proofs = {v: whole.proofs[v] for v in envelope.vertices}
    return whole


def seams(tile: Decomposition) -> set[int]:
    walls = {below(wall, 0) for wall in tile.envelope.region.walls}
    return {
        number
        for number, h in tile.envelope.half_spaces.items()
        if h[-1] == 0 and number not in tile.rays and h not in walls
    }


def _without_vertices(tiles: Sequence[Decomposition]) -> tuple[Decomposition, dict[HalfSpace, int]]:
    """Number the walls of the region, and then each point and ray once."""
    region = tiles[0].envelope.region
    numbers = {h: i for i, h in enumerate(dict.fromkeys(below(g, 0) for g in region.walls))}
    whole = Decomposition(Envelope.bare(region), {})
    for tile in tiles:
        half_spaces = tile.envelope.half_spaces
        for old, point in tile.points.items():
            whole.points.setdefault(numbers.setdefault(half_spaces[old], len(numbers)), point)
        for old, ray in tile.rays.items():
            whole.rays.setdefault(numbers.setdefault(half_spaces[old], len(numbers)), ray)
    whole.envelope.half_spaces = dict(enumerate(numbers))
    return whole, numbers


def _connect(envelope: Envelope, vertices: list[Vertex]) -> None:
    on: defaultdict[int, list[Vertex]] = defaultdict(list)
    for v in vertices:
        for number in v.tight:
            on[number].append(v)
    rank = envelope.region.q - 1
    for group in on.values():
        for u, v in combinations(group, 2):
            if v not in u.neighbours and _has_rank(envelope, u.tight & v.tight, rank):
                u.neighbours[v] = v.neighbours[u] = None


def _has_rank(envelope: Envelope, numbers: set[int], rank: int) -> bool:
    if len(numbers) < rank:
        return False
    # No two half-spaces are equal, and none are opposite unless the envelope is flat.
    return rank <= 2 or fmpz_mat([envelope.half_spaces[n] for n in numbers]).rank() >= rank
