"""The lower envelope of known images over the weights, in any dimension. Geometry only.

The region on and under the envelope is the pointed cone

    { (w, t) :  w in the region,   t ≤ w·y for each image y,   w·r ≥ 0 for each direction r }.

It is kept in double description: half-spaces, extreme rays, and the edges between those. Every
extreme ray is a vertex (w, t) of the envelope, except for the one that points straight down.
All coordinates are homogeneous integers, and a cut visits only the vertices that it removes
and their neighbours.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from operator import mul
from typing import Any, NamedTuple, Self

from ..deadline import Deadline
from .adjacency import adjacent_pairs
from .region import Region
from .vertex import HalfSpace as HalfSpace
from .vertex import Intersector, Plane, between, primitive
from .vertex import Vertex as Vertex


def below(image: Iterable[int], denominator: int) -> HalfSpace:
    """Return t ≤ w·image / denominator. A denominator of 0 makes the image a direction."""
    return primitive([*image, -denominator])


class Cut(NamedTuple):
    number: int
    """The number of the new half-space."""
    removed: list[Vertex]
    created: list[Vertex]


class Envelope:
    """The cone on and under the envelope.

    Its half-spaces are numbered in order: q normals of the region, the first image, and the cuts.
    """

    def __init__(self, region: Region, first: HalfSpace) -> None:
        *image, scale = first
        q = len(image)
        self.region = region
        self._intersector = Intersector(region.gauge)
        normals = [below(normal, 0) for normal in region.normals]
        self.half_spaces = dict(enumerate([*normals[:q], first]))
        """The half-spaces by number, in ascending order."""
        corners = [
            Vertex(
                primitive([*(-scale * w for w in weight), sum(map(mul, weight, image))]),
                set(range(q + 1)) - {k},
            )
            for k, weight in enumerate(region.corners)
        ]
        self.down = Vertex((0,) * q + (-1,), set(range(q)))
        for u, v in combinations([*corners, self.down], 2):
            u.neighbours[v] = v.neighbours[u] = None
        self.vertices = dict.fromkeys(corners)
        """The vertices of the envelope, as an ordered set."""
        for normal in normals[q:]:
            if outside := self.excluded_by(normal):
                self.cut(normal, outside, Deadline())

    @classmethod
    def bare(cls, region: Region) -> Self:
        """Return an envelope without vertices or edges, to be filled from other envelopes."""
        envelope = cls(region, below([0] * region.q, 1))
        envelope.vertices.clear()
        envelope.down = Vertex(envelope.down.coordinates, set())
        return envelope

    def excluded_by(self, half_space: HalfSpace) -> Vertex | None:
        """Find a vertex outside a half-space, by descending along edges from the newest vertex."""
        vertex = next(reversed(self.vertices), None)
        if vertex is None:
            return None
        gauge = self.region.gauge
        slack, size = vertex.slack(half_space), vertex.slack(gauge)
        while slack >= 0:
            start = vertex
            for v in start.neighbours:
                if v is not self.down:
                    its_slack, its_size = v.slack(half_space), v.slack(gauge)
                    if its_slack * size < slack * its_size:
                        vertex, slack, size = v, its_slack, its_size
            if vertex is start:
                return None
        return vertex

    def cut(self, half_space: HalfSpace, outside: Vertex, deadline: Deadline) -> Cut:
        """Add a half-space that excludes a vertex. If the deadline stops this, nothing has changed.

        The excluded vertices are connected, and each vertex on the hyperplane has an excluded
        neighbour: both follow from an edge of descent leaving every vertex that is not lowest.
        """
        plane = Plane(half_space)
        slacks = {outside: outside.side(plane)}
        assert slacks[outside] < 0
        removed, created, touched = [outside], [], []
        for u in removed:  # The list grows as we go.
            deadline.check()
            for v in u.neighbours:
                slack = slacks.get(v)
                if slack is None:
                    slack = slacks[v] = v.side(plane)
                    if slack < 0:
                        removed.append(v)
                    elif slack == 0:
                        touched.append(v)
                if slack > 0:
                    if plane.rounded:
                        vertex = self._intersector.between(u, v, plane, self.half_spaces)
                    else:
                        vertex = between(u, slacks[u], v, slack)
                    vertex.neighbours[v] = None
                    created.append(vertex)
        face = created + touched
        pairs = adjacent_pairs([v.tight for v in face], deadline)

        number = next(reversed(self.half_spaces)) + 1
        self.half_spaces[number] = half_space
        for u in removed:
            del self.vertices[u]
            for v in u.neighbours:
                del v.neighbours[u]
        for u in created:
            (v,) = u.neighbours
            v.neighbours[u] = self.vertices[u] = None
        for i, j in pairs:
            face[i].neighbours[face[j]] = face[j].neighbours[face[i]] = None
        for v in face:
            v.tight.add(number)
        return Cut(number, removed, created)

    def __getstate__(self) -> tuple[dict[str, Any], list[list[Vertex]]]:
        return self.__dict__, [[*v.neighbours] for v in (*self.vertices, self.down)]

    def __setstate__(self, state: tuple[dict[str, Any], list[list[Vertex]]]) -> None:
        self.__dict__.update(state[0])
        for v, neighbours in zip((*self.vertices, self.down), state[1], strict=True):
            v.neighbours = dict.fromkeys(neighbours)

    @property
    def flat(self) -> bool:
        """Whether the weights under the envelope have no interior."""
        return bool(self.down.tight.intersection(*(v.tight for v in self.vertices)))

    def incidence(self, among: set[int] | None = None) -> dict[int, list[Vertex]]:
        """Return the vertices on each half-space that has any."""
        on: defaultdict[int, list[Vertex]] = defaultdict(list)
        for v in self.vertices:
            for number in v.tight if among is None else v.tight & among:
                on[number].append(v)
        return dict(on)

    def facets(self, among: set[int]) -> dict[int, list[Vertex]]:
        """Return the vertices of each facet among these half-spaces. A flat envelope has none.

        No two half-spaces are equal, since each cut removes something. So a face is a facet
        exactly when a single half-space is tight on all of it.
        """
        if self.flat:
            return {}
        faces = {number: list[Vertex]() for number in self.down.tight & among}
        faces |= self.incidence(among)
        return {
            number: vertices
            for number, vertices in faces.items()
            if len(set.intersection(*self._tight_sets(number, vertices))) == 1
        }

    def _tight_sets(self, number: int, vertices: list[Vertex]) -> list[set[int]]:
        normals = [self.down.tight] if number in self.down.tight else []
        return [v.tight for v in vertices] + normals


def edges(face: list[Vertex]) -> list[tuple[Vertex, Vertex]]:
    """Return each edge of a face once."""
    pairs, later = [], set(face)
    for u in face:
        later.remove(u)
        pairs += [(u, v) for v in u.neighbours if v in later]
    return pairs


def around(polygon: list[Vertex]) -> list[Vertex]:
    """Order the vertices of a facet for three objectives, anticlockwise in (w₁, w₂)."""
    remaining = set(polygon[1:])
    cycle = [polygon[0]]
    while remaining:
        cycle.append((cycle[-1].neighbours.keys() & remaining).pop())
        remaining.remove(cycle[-1])
    (a, b, c, _), (d, e, f, _), (g, h, i, _) = (v.coordinates for v in cycle[:3])
    determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return cycle if determinant > 0 else cycle[::-1]
