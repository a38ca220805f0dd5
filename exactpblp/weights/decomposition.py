"""Weight set decomposition by the dual variant of Benson's algorithm.

The envelope of the known images lies above the optimal value function of the weighted sum. At
each of its vertices the LP is solved: the same value proves the vertex, a lower one gives an
image that cuts it off, and a ray cuts off weights that are unbounded. The value function is
concave, so once every vertex is proven the two are equal, and the facets are the components.

See Ehrgott, Löhne and Shao, J. Global Optim. 52 (2012). Nothing here assumes boundedness or
nondegeneracy.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Self, TypeAlias

from ..lp.basis import BasicSolution, Basis
from ..lp.program import Program, Sparse
from ..lp.simplex import Farkas, Ray, Simplex
from .agenda import Agenda
from .envelope import Envelope, HalfSpace, Vertex, below
from .region import Region


@dataclass(eq=False)
class Decomposition:
    """An envelope, with what stands behind each half-space and each proven vertex."""

    envelope: Envelope
    points: dict[int, BasicSolution]
    """The feasible point of each half-space that comes from an image."""
    rays: dict[int, Sparse] = field(default_factory=dict)
    """The ray of each half-space that comes from a direction."""
    proofs: dict[Vertex, Basis] = field(default_factory=dict)
    """For each proven vertex, a basis that is optimal at its weight."""

    @classmethod
    def of(cls, region: Region, point: BasicSolution) -> Self:
        """Return the envelope of one point."""
        return cls(Envelope(region, below(point.costs, point.denominator)), {region.q: point})

    def unproven(self) -> list[Vertex]:
        return [v for v in self.envelope.vertices if v not in self.proofs]


Focus: TypeAlias = Callable[[list[Vertex]], bool]
"""Whether a cell, given by its vertices, matters. If it does not, no part of it may."""


def begin(simplex: Simplex, region: Region) -> Decomposition | Farkas:
    """Find a first point, or prove the simplex's program infeasible."""
    first = simplex.start(tuple(map(sum, zip(*region.corners, strict=True))))
    return first if isinstance(first, Farkas) else Decomposition.of(region, first)


def steps(simplex: Simplex, result: Decomposition, focus: Focus | None) -> Iterator[None]:
    """Complete a decomposition, one batch of vertices at a step.

    It is valid between steps and whenever the simplex is at work, and may be left there. With a
    focus, only the cells that matter are proven, and the others may be wrong.
    """
    agenda = Agenda(result.envelope, result.proofs)
    if focus is None:
        agenda.add(result.unproven())
        while batch := agenda.take(simplex.batch_size):
            agenda.add(_settle(batch, simplex, result))
            agenda.widen(batch)
            yield
        return
    finished: set[int] = set()
    while unproven := in_focus(result, focus, finished):
        agenda.add(unproven)
        while batch := agenda.take(simplex.batch_size):
            _settle(batch, simplex, result)
            yield


def survey(simplex: Simplex, result: Decomposition, focus: Focus | None) -> Iterator[None]:
    """Take steps that refine all parts evenly, the oldest vertices first."""
    if focus is not None:
        yield from steps(simplex, result, focus)  # These go in rounds anyway.
        return
    while batch := result.unproven()[: simplex.batch_size]:
        _settle(batch, simplex, result)
        yield


def open_cells(
    result: Decomposition, focus: Focus | None, finished: set[int]
) -> Iterator[list[Vertex]]:
    """Yield the cells that matter and have an unproven vertex, and note the others as finished."""
    for number, cell in result.envelope.incidence().items():
        if number in result.points and number not in finished:
            if any(v not in result.proofs for v in cell) and (focus is None or focus(cell)):
                yield cell
            else:
                finished.add(number)


def is_finished(result: Decomposition, focus: Focus | None) -> bool:
    """Whether no cell is open. The first test spares a pass over the cells."""
    return not result.unproven() or not any(open_cells(result, focus, set()))


def in_focus(result: Decomposition, focus: Focus | None, finished: set[int]) -> list[Vertex]:
    """Return the unproven vertices of the `open_cells`."""
    cells = open_cells(result, focus, finished)
    return [*dict.fromkeys(v for cell in cells for v in cell if v not in result.proofs)]


def _settle(batch: list[Vertex], simplex: Simplex, result: Decomposition) -> list[Vertex]:
    """Prove each vertex or cut it off. Return the vertices that the cuts create."""
    attaining = [result.points[max(v.tight & result.points.keys())] for v in batch]
    outcomes = simplex.improve([v.weight for v in batch], attaining)
    created, successors = [], dict[Vertex, list[Vertex]]()
    for vertex, known, found in zip(batch, attaining, outcomes, strict=True):
        if isinstance(found, BasicSolution) and not found.beats(known, vertex.weight):
            result.proofs[vertex] = found.basis
            continue
        half_space = _half_space(simplex.program, found)
        outside = _excluded(vertex, half_space, successors) if vertex in successors else vertex
        if outside is None:
            continue
        cut = result.envelope.cut(half_space, outside)
        successors.update(dict.fromkeys(cut.removed, cut.created))
        created += cut.created
        if isinstance(found, Ray):
            result.rays[cut.number] = found.direction
        else:
            result.points[cut.number] = found
    return created


def _excluded(
    removed: Vertex, half_space: HalfSpace, successors: dict[Vertex, list[Vertex]]
) -> Vertex | None:
    """Look for a vertex to cut among those that took the place of one removed in this batch.

    This only saves work: a half-space that is dropped, though it matters, is found again.
    """
    queue, seen = [removed], {removed}
    for vertex in queue:  # The list grows as we go.
        if vertex in successors:
            queue += [v for v in successors[vertex] if v not in seen]
            seen.update(successors[vertex])
        elif vertex.slack(half_space) < 0:
            return vertex
    return None


def _half_space(program: Program, found: BasicSolution | Ray) -> HalfSpace:
    if isinstance(found, Ray):
        return below(program.costs_of(found.direction), 0)
    return below(found.costs, found.denominator)
