"""The weights of an ordering cone.

They form its dual cone, so each generator of the ordering cone is a normal of the region of
weights.
"""

from fractions import Fraction
from operator import mul

from ..errors import InputError
from ..exact.rationals import Weight, common_denominator
from ..problem import Cone
from .envelope import Envelope, below
from .region import Region, independent


def weights_of(cone: Cone | None, q: int) -> Region:
    """Return the region of weights of an ordering cone; without a cone, the orthant.

    Weights are scaled to w·c = 1, where c is the cone's duality parameter, or by default the sum of
    its generators.
    """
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
    """Return the extreme rays of {w : w·g ≥ 0 for each generator g}.

    They are the vertices of the envelope of the single image 0 over that region.
    """
    envelope = Envelope(Region(cone.generators), below([0] * len(cone.generators[0]), 1))
    return sorted(vertex.weight for vertex in envelope.vertices)
