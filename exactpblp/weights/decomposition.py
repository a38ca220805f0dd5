"""Weight set decomposition by the dual variant of Benson's algorithm.

The envelope of the known images lies above the optimal value function of the weighted sum. At
each of its vertices the oracle is asked: the same value proves the vertex, a lower one gives an
image that cuts it off, and a ray cuts off weights that are unbounded. The value function is
concave, so once every vertex is proven the two are equal, and the facets are the components.

See Ehrgott, Löhne and Shao, J. Global Optim. 52 (2012). Nothing here assumes boundedness or
nondegeneracy.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Self

from ..deadline import Deadline
from ..oracle import Infeasible, LazyOracle, Optimal, Oracle, Point, Ray
from .agenda import Outwards, Shuffled
from .envelope import Envelope, HalfSpace, Vertex, below
from .region import Region

FEW_OBJECTIVES = 4
"""With more objectives, the order of the cuts decides how large intermediate envelopes grow."""


@dataclass(eq=False)
class Decomposition:
    """An envelope, the point or ray of each half-space, and the proof of each proven vertex."""

    envelope: Envelope
    points: dict[int, Point]
    """Keyed by the number of the point's half-space in the envelope. `rays` is keyed likewise."""
    rays: dict[int, Ray] = field(default_factory=dict)
    proofs: dict[Vertex, Any] = field(default_factory=dict)
    """For each proven vertex, the oracle's proof that nothing is better at its weight."""

    @classmethod
    def of(cls, region: Region, point: Point) -> Self:
        """Return the envelope of one point."""
        return cls(Envelope(region, half_space_of(point)), {region.q: point})

    def cut(self, found: Point | Ray, outside: Vertex, deadline: Deadline) -> list[Vertex]:
        """Add a point or a ray that cuts off a vertex. Return the vertices that this creates."""
        cut = self.envelope.cut(half_space_of(found), outside, deadline)
        if isinstance(found, Point):
            self.points[cut.number] = found
        else:
            self.rays[cut.number] = found
        return cut.created

    def add(self, found: Point | Ray, deadline: Deadline) -> None:
        """Add a point or a ray, if it cuts off any vertex."""
        if outside := self.envelope.excluded_by(half_space_of(found)):
            self.cut(found, outside, deadline)

    def point_at(self, vertex: Vertex) -> Point:
        """Return the latest of the points that attain a vertex."""
        return self.points[max(vertex.tight & self.points.keys())]

    def borders(self) -> set[int]:
        """Return the half-spaces that confine a worker to its part of the region."""
        own = {below(normal, 0) for normal in self.envelope.region.normals}
        return {
            number
            for number, h in self.envelope.half_spaces.items()
            if h[-1] == 0 and number not in self.rays and h not in own
        }

    def unproven(self) -> list[Vertex]:
        return [v for v in self.envelope.vertices if v not in self.proofs]

    def open_cells(self, closed: set[int]) -> Iterator[list[Vertex]]:
        """Yield each cell that the region needs and that has an unproven vertex.

        The numbers of the other cells are added to `closed`, which later calls skip.
        """
        for number, cell in self.envelope.incidence().items():
            if number in self.points and number not in closed:
                if any(v not in self.proofs for v in cell) and self.envelope.region.needs(cell):
                    yield cell
                else:
                    closed.add(number)

    def open_vertices(self, closed: set[int]) -> list[Vertex]:
        """Return the unproven vertices of the `open_cells`."""
        if self.envelope.region.needs_all:
            return self.unproven()
        cells = self.open_cells(closed)
        return [*dict.fromkeys(v for cell in cells for v in cell if v not in self.proofs)]


def begin(oracle: Oracle, region: Region, deadline: Deadline) -> Decomposition | Infeasible:
    """Return the envelope of one feasible point, or the proof that there is no feasible point."""
    first = oracle.minimise(tuple(map(sum, zip(*region.corners, strict=True))), None, deadline)
    assert isinstance(first, Point | Infeasible)
    return first if isinstance(first, Infeasible) else Decomposition.of(region, first)


def steps(oracle: Oracle, result: Decomposition, deadline: Deadline) -> Iterator[None]:
    """Complete a decomposition, yielding after each vertex. It is valid after every step.

    If the region does not need all cells, the work goes in rounds. Each round examines the vertices
    of the cells that are needed at its start. Cells that are not needed may be wrong at the end.
    """
    if result.envelope.region.needs_all:
        few = result.envelope.region.q <= FEW_OBJECTIVES
        yield from (_outwards if few else _shuffled)(oracle, result, deadline)
    closed: set[int] = set()
    while vertices := result.open_vertices(closed):
        for vertex in vertices:
            examine(oracle, result, vertex, deadline)
            yield


def _outwards(oracle: Oracle, result: Decomposition, deadline: Deadline) -> Iterator[None]:
    agenda = Outwards(result.envelope, result.proofs)
    agenda.add(result.unproven())
    for vertex in agenda:
        agenda.add(examine(oracle, result, vertex, deadline))
        yield


def _shuffled(oracle: Oracle, result: Decomposition, deadline: Deadline) -> Iterator[None]:
    """Collect several cuts and apply the best. Keep the others until their vertex is cut off."""
    agenda, cuts = Shuffled(result.envelope, result.unproven()), dict[Vertex, Point | Ray]()
    while True:
        for vertex in agenda:
            if found := _ask(oracle, result, vertex, deadline):
                cuts[vertex] = found
            if len(cuts) >= agenda.choices:
                break
            yield
        if not cuts:
            return
        vertex = agenda.best({v: half_space_of(found) for v, found in cuts.items()})
        agenda.add(result.cut(cuts[vertex], vertex, deadline))
        cuts = {v: found for v, found in cuts.items() if v in result.envelope.vertices}
        yield


def examine(
    oracle: Oracle, result: Decomposition, vertex: Vertex, deadline: Deadline
) -> list[Vertex]:
    """Prove a vertex or cut it off, if it is still in the envelope. Return the vertices created."""
    if vertex in result.envelope.vertices and (found := _ask(oracle, result, vertex, deadline)):
        return result.cut(found, vertex, deadline)
    return []


def _ask(
    oracle: Oracle, result: Decomposition, vertex: Vertex, deadline: Deadline
) -> Point | Ray | None:
    """Return a point or ray that cuts off the vertex. If there is none, record the proof."""
    hint = result.point_at(vertex)
    if isinstance(oracle, LazyOracle):
        answer = oracle.minimise_at(vertex, hint, deadline)
    else:
        answer = oracle.minimise(vertex.weight, hint, deadline)
    assert not isinstance(answer, Infeasible), "the hint is feasible"
    if isinstance(answer, Optimal):
        result.proofs[vertex] = answer.proof
        return None
    return answer


def half_space_of(found: Point | Ray) -> HalfSpace:
    return below(found.costs, found.denominator if isinstance(found, Point) else 0)
