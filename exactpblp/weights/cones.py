"""Ordering cones. The weights of one form its dual, whose normals are its generators."""

from fractions import Fraction
from operator import mul

from ..errors import InputError
from ..exact.rationals import Weight, common_denominator
from ..problem import Cone
from .envelope import Envelope, below
from .region import Region, independent


def weights_of(cone: Cone | None, q: int) -> Region:
    """Return the region of a cone, scaled by its duality parameter or by its generators' sum."""
    if cone is None:
        return Region.orthant(q)
    given = [tuple(common_denominator(generator)[0]) for generator in cone.generators]
    faults = ["has no interior", "contains a line"][:: -1 if cone.dual else 1]
    if len(independent(given)) < q:
        raise InputError(f"the ordering cone {faults[0]}")
    polar = polar_of(cone)
    if len(independent(polar)) < q:
        raise InputError(f"the ordering cone {faults[1]}")
    generators, weights = (polar, given) if cone.dual else (given, polar)
    interior = cone.interior or tuple(Fraction(sum(g)) for g in zip(*generators, strict=True))
    if any(any(w) and sum(map(mul, w, interior)) <= 0 for w in weights):
        raise InputError("the duality parameter c is not in the interior of the ordering cone")
    return Region(generators, interior)


def polar_of(cone: Cone) -> list[Weight]:
    """Return the extreme rays of the generators' dual: the vertices of the envelope of 0."""
    envelope = Envelope(Region(cone.generators), below([0] * len(cone.generators[0]), 1))
    return sorted(vertex.weight for vertex in envelope.vertices)
