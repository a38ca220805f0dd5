"""Cutting a decomposition into tiles that can be completed apart, and gluing those together.

A tile is a decomposition with further walls, its seams. Over a tile the optimal value function is
the same as over the whole region, so its envelope is a part of the whole one. Only the vertices in
which the seams cut the edges are foreign to that.
"""

import pickle
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

from flint import fmpz_mat

from .decomposition import Decomposition
from .envelope import Envelope, HalfSpace, Vertex, below


def copy(tile: Decomposition) -> Decomposition:
    """Copy the envelope. Points, rays and bases never change, so they are shared."""
    envelope, proven = pickle.loads(pickle.dumps((tile.envelope, [*tile.proofs])))
    proofs = dict(zip(proven, tile.proofs.values(), strict=True))
    return Decomposition(envelope, dict(tile.points), dict(tile.rays), proofs)


def split(tile: Decomposition, wall: Sequence[int]) -> tuple[Decomposition, Decomposition]:
    """Use up a tile that has vertices on both sides of a wall. Return the inside and the rest."""
    return clipped(copy(tile), wall), clipped(tile, [-a for a in wall])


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
