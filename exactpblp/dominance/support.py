"""Which nondominated points a weighted sum finds. This is geometry alone, and solves no LP."""

from collections.abc import Sequence

from ..deadline import Deadline
from ..oracle import Point
from ..results.nondominated import Support
from ..weights.decomposition import half_space_of
from ..weights.findings import Findings
from ..weights.region import Region, independent


def supports(points: Sequence[Point], deadline: Deadline) -> list[Support]:
    """Classify each point of a whole nondominated set.

    The weights at which a point is optimal are spanned by the vertices of the envelope that lie on
    its half-space.
    """
    q = len(points[0].costs)
    findings = Findings({half_space_of(point): point for point in points})
    hull = findings.decomposition(Region.orthant(q), deadline)
    assert hull is not None
    kinds = []
    for half_space in deadline.over(findings.points):
        weights = [v.weight for v in hull.envelope.vertices if not v.slack(half_space)]
        if len(independent(weights)) == q:
            kinds.append(Support.EXTREME)
        elif weights and all(map(any, zip(*weights, strict=True))):
            kinds.append(Support.SUPPORTED)
        else:
            kinds.append(Support.UNSUPPORTED)
    return kinds
