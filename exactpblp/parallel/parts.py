"""Dividing a decomposition into parts that workers complete separately, and merging the parts.

A part is a decomposition with further half-spaces, its borders. On a part the optimal value
function is the same as on the whole region, so a part's envelope is a piece of the whole envelope.
Its only extra vertices are those where a border cuts an edge.
"""

import pickle
from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

from flint import fmpz_mat

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..weights.decomposition import FEW_OBJECTIVES, Decomposition
from ..weights.envelope import Envelope, HalfSpace, Vertex, below
from ..weights.findings import Findings

_BITS = 32


def divide(whole: Decomposition, count: int, deadline: Deadline) -> list[Decomposition]:
    """Return up to `count` parts, with about equally many open vertices."""
    share = count // 2
    if count == 1 or (normal := _border(whole, share, count)) is None:
        return [whole]
    inside, outside = (clipped(whole, side, deadline) for side in (normal, [-a for a in normal]))
    return divide(inside, share, deadline) + divide(outside, count - share, deadline)


def _border(part: Decomposition, share: int, count: int) -> Weight | None:
    """Return the normal of a border with `share` of every `count` open vertices inside.

    The border cuts across the axis along which the open vertices spread most.
    """
    region, borders = part.envelope.region, part.borders()
    # Ignore vertices on borders. Each division creates some, so counting them would lead to endless
    # division.
    inner = [v for v in part.open_vertices(set()) if borders.isdisjoint(v.tight)]
    if len(inner) < 2 * count:
        return None
    axes = [*map(sorted, zip(*(region.position(v.weight, _BITS) for v in inner), strict=True))]
    quarter, middle = len(inner) // 4, len(inner) * share // count
    k = max(range(region.q), key=lambda k: axes[k][-1 - quarter] - axes[k][quarter])
    level = axes[k][middle] + 1  # Positions are rounded down.
    if level >= axes[k][-1]:
        return None
    return tuple(
        level * g - (a << _BITS) for g, a in zip(region.gauge, region.normals[k], strict=True)
    )


def clipped(whole: Decomposition, normal: Sequence[int], deadline: Deadline) -> Decomposition:
    """Return the part with w·normal ≥ 0. There must be vertices on both sides."""
    # Points, rays and proofs never change, so only the envelope is copied.
    envelope, proven = pickle.loads(pickle.dumps((whole.envelope, [*whole.proofs])))
    border = below(normal, 0)
    envelope.cut(border, envelope.excluded_by(border), deadline)
    points = {n: whole.points[n] for n in envelope.incidence() if n in whole.points}
    for number in whole.points.keys() - points.keys():
        del envelope.half_spaces[number]
    proofs = zip(proven, whole.proofs.values(), strict=True)
    kept = {v: proof for v, proof in proofs if v in envelope.vertices}
    return Decomposition(envelope, points, dict(whole.rays), kept)


def merge(parts: Sequence[Decomposition], deadline: Deadline) -> Decomposition:
    """Return a decomposition of the region that these parts cover. The parts become unusable."""
    if len(parts) == 1:
        return parts[0]
    proven = not any(part.unproven() for part in parts)
    few = parts[0].envelope.region.q <= FEW_OBJECTIVES
    if proven and few and not all(p.envelope.flat for p in parts):
        return _joined(parts)
    # Build the envelope anew. A cell that a part did not need may be wrong in that part. And with
    # many objectives, most vertices are adjacent to a border, so joining would save little.
    findings = Findings()
    for part in parts:
        findings.add(part)
    whole = findings.decomposition(parts[0].envelope.region, deadline)
    assert whole is not None, "a part has a point"
    return whole


def _joined(parts: Sequence[Decomposition]) -> Decomposition:
    """Join proven parts, of which one at least has an interior.

    Vertices and edges away from the borders stay as they are. Every facet through a vertex on a
    border is a facet of some part that has this vertex, so together the parts know all those
    facets. The rank of the facets then tells which vertices and edges belong to the whole envelope.
    A `tight` set may lack half-spaces that are not facets.
    """
    whole, numbers = _without_vertices(parts)
    envelope = whole.envelope
    on_borders = {envelope.down.coordinates: envelope.down}
    beside_borders: dict[Vertex, None] = {}
    for part in parts:
        renamed = {old: numbers.get(h) for old, h in part.envelope.half_spaces.items()}
        borders = part.borders()
        for v in (*part.envelope.vertices, part.envelope.down):
            inner = borders.isdisjoint(v.tight) and v is not part.envelope.down
            v.tight = {number for old in v.tight if (number := renamed[old]) is not None}
            if inner:
                envelope.vertices[v] = None
                continue
            on_borders.setdefault(v.coordinates, v).tight |= v.tight
            for u in v.neighbours:
                del u.neighbours[v]
                beside_borders[u] = None
            v.neighbours.clear()
        whole.proofs.update(part.proofs)

    true = [v for v in on_borders.values() if _has_rank(envelope, v.tight, envelope.region.q)]
    _connect(envelope, [*(v for v in beside_borders if v in envelope.vertices), *true])
    envelope.vertices.update(dict.fromkeys(v for v in true if v is not envelope.down))
    whole.proofs = {v: whole.proofs[v] for v in envelope.vertices}
    return whole


def _without_vertices(parts: Sequence[Decomposition]) -> tuple[Decomposition, dict[HalfSpace, int]]:
    """Number the facets of the region, and then each point and ray once."""
    region = parts[0].envelope.region
    numbers = {h: i for i, h in enumerate(dict.fromkeys(below(g, 0) for g in region.normals))}
    whole = Decomposition(Envelope.bare(region), {})
    for part in parts:
        half_spaces = part.envelope.half_spaces
        for old, point in part.points.items():
            whole.points.setdefault(numbers.setdefault(half_spaces[old], len(numbers)), point)
        for old, ray in part.rays.items():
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
