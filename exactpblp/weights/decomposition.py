"""Weight set decomposition by the dual variant of Benson's algorithm.

The envelope of the known images lies above the optimal value function of the weighted sum. At
each of its vertices the LP is solved: the same value proves the vertex, a lower one gives an
image that cuts it off, and a ray cuts off weights that are unbounded. The value function is
concave, so once every vertex is proven the two are equal, and the facets are the components.

See Ehrgott, Löhne and Shao, J. Global Optim. 52 (2012). Nothing here assumes boundedness or
nondegeneracy.
"""

from dataclasses import dataclass, field

from ..lp.basis import BasicSolution, Basis
from ..lp.program import Program
from ..lp.simplex import Farkas, Ray, Simplex
from .envelope import Envelope, HalfSpace, Vertex, below


@dataclass(slots=True)
class Decomposition:
    """A proven envelope, with what stands behind each half-space and each vertex."""

    envelope: Envelope
    points: dict[int, BasicSolution]
    """The feasible point of each half-space that comes from an image."""
    rays: dict[int, Ray] = field(default_factory=dict)
    """The ray of each half-space that comes from a direction."""
    proofs: dict[Vertex, Basis] = field(default_factory=dict)
    """For each vertex, a basis that is optimal at its weight."""


def decompose_weights(simplex: Simplex) -> Decomposition | Farkas:
    """Decompose the weight set of the simplex's program, or prove the program infeasible."""
    program = simplex.program
    first = simplex.start((1,) * program.q)
    if isinstance(first, Farkas):
        return first
    envelope = Envelope(_half_space(program, first))
    result = Decomposition(envelope, {program.q: first})
    # A stack keeps consecutive weights close, and so their optimal bases.
    unproven = list(envelope.vertices)
    while unproven:
        vertex = unproven.pop()
        if vertex not in envelope.vertices:
            continue
        known = result.points[max(number for number in vertex.tight if number in result.points)]
        found, half_space = _challenge(simplex, vertex, known)
        if half_space is None:
            assert isinstance(found, BasicSolution)
            result.proofs[vertex] = found.basis
            continue
        number, created = envelope.cut(half_space, vertex)
        unproven += created
        if isinstance(found, Ray):
            result.rays[number] = found
        else:
            result.points[number] = found
    return result


def _challenge(
    simplex: Simplex, vertex: Vertex, known: BasicSolution
) -> tuple[BasicSolution | Ray, HalfSpace | None]:
    """Find a point or ray with the half-space by which it cuts the vertex off, or else a proof.

    `known` attains the vertex. A cut needs only a feasible point, not a proven optimum.
    """

    def cut_by(found: BasicSolution | Ray) -> HalfSpace | None:
        if found is known:
            return None
        half_space = _half_space(simplex.program, found)
        return half_space if vertex.slack(half_space) < 0 else None

    guess = simplex.guess(vertex.weight, known)
    if half_space := cut_by(guess):
        return guess, half_space
    optimum = simplex.minimise(vertex.weight, guess)
    return optimum, None if optimum is guess else cut_by(optimum)


def _half_space(program: Program, found: BasicSolution | Ray) -> HalfSpace:
    if isinstance(found, Ray):
        return below(program.costs_of(found.direction), 0)
    return below(program.costs_of(found.x), found.denominator)
