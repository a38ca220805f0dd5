"""Ordering cones: pointed, with an interior, and often with generators that are not needed."""

from fractions import Fraction
from operator import mul

from hypothesis import strategies as st

from ..problem import Cone
from ..weights.region import independent

_ENTRIES = st.sampled_from([0, 1, -1, 2, 1, 0, -2, 3])
_AXIS_ENTRIES = st.sampled_from([1, 1, 1, 2, -1])


def draw_cone(draw: st.DrawFn, q: int) -> Cone:
    """Draw a pointed cone with an interior.

    Each generator is flipped to the positive side of one random vector, so the cone contains no
    line. Unit vectors are added until the generators have full rank.
    """
    axis = [draw(_AXIS_ENTRIES) for _ in range(q)]
    drawn = [tuple(draw(_ENTRIES) for _ in axis) for _ in range(draw(st.integers(0, q + 3)))]
    units = [tuple(int(i == k) for i in range(q)) for k in range(q)]
    vectors = [g for g in drawn if sum(map(mul, g, axis))]
    vectors += [g for g in independent(vectors + units) if g not in vectors]
    generators = tuple(
        tuple(Fraction(a if sum(map(mul, g, axis)) > 0 else -a) for a in g) for g in vectors
    )

    dual = draw(st.booleans())
    # An orthant always gets a duality parameter. Without it, the VLP file would be read back as a
    # problem with minimised and maximised objectives, and no cone.
    if not draw(st.booleans()) and any(sum(map(abs, g)) > 1 for g in generators):
        return Cone(generators, dual)
    if dual:
        return Cone(generators, dual, tuple(map(Fraction, axis)))
    shares = [draw(st.integers(1, 3)) for _ in generators]
    interior = (Fraction(sum(map(mul, shares, row))) for row in zip(*generators, strict=True))
    return Cone(generators, dual, tuple(interior))
