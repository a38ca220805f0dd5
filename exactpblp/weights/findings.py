"""What decompositions have learnt about a program, apart from any region, order or tile."""

from dataclasses import dataclass, field

from ..lp.basis import BasicSolution, Basis
from ..lp.program import Sparse
from .decomposition import Decomposition
from .envelope import HalfSpace
from .region import Region


@dataclass(slots=True)
class Findings:
    """Each entry is true on its own, so findings can be pooled, and any part of them is valid."""

    points: dict[HalfSpace, BasicSolution] = field(default_factory=dict)
    rays: dict[HalfSpace, Sparse] = field(default_factory=dict)
    proofs: dict[tuple[int, ...], Basis] = field(default_factory=dict)
    """By the coordinates (w, t) of a vertex: a basis that shows t to be the optimum at w."""

    def add(self, result: Decomposition) -> None:
        half_spaces = result.envelope.half_spaces
        self.points.update((half_spaces[n], point) for n, point in result.points.items())
        self.rays.update((half_spaces[n], ray) for n, ray in result.rays.items())
        self.proofs.update((v.coordinates, basis) for v, basis in result.proofs.items())

    def decomposition(self, region: Region) -> Decomposition | None:
        """Build the envelope of all points and rays, unless there is no point. No LP is solved."""
        if not self.points:
            return None
        result = Decomposition.of(region, next(iter(self.points.values())))
        envelope = result.envelope
        for half_space, ray in self.rays.items():
            if outside := envelope.excluded_by(half_space):
                result.rays[envelope.cut(half_space, outside).number] = ray
        # They come as they were found, each near the one before, so the search is short.
        for half_space, point in self.points.items():
            if outside := envelope.excluded_by(half_space):
                result.points[envelope.cut(half_space, outside).number] = point
        result.proofs = {
            v: basis for v in envelope.vertices if (basis := self.proofs.get(v.coordinates))
        }
        return result
