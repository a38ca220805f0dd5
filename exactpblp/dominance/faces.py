"""The maximal nondominated faces of a continuous problem, read off its decomposition.

A face of the upper image is nondominated exactly if some weight in the interior of the allowed
weights is optimal on all of it. The sum of the weights of the facets through the face is then such
a weight: for each normal g of the allowed weights, one of those facets has w·g > 0.
"""

from collections import defaultdict
from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from ..deadline import Deadline
from ..exact.rationals import Weight, common_denominator
from ..results.answers import DecompositionResult
from ..results.incidence import Incidence


class Face(NamedTuple):
    """The indices of the components and of the directions that span a face."""

    points: tuple[int, ...]
    directions: tuple[int, ...]


def maximal_faces(
    result: DecompositionResult, normals: Sequence[Weight], deadline: Deadline
) -> list[Face]:
    """Return the faces in ascending order. The allowed weights are those with each w·g ≥ 0."""
    directions = [ray.image for ray in result.directions]
    incidence, first = Incidence(result.components, directions, result.senses), len(directions)
    normals = [g for g in normals if any(g)]
    on = dict(enumerate(map(frozenset, incidence.generators_on[1:]), 1))
    flat_on = {}
    for facet, weight in enumerate(deadline.over(incidence.weights), 1):
        w, _ = common_denominator(weight)
        flat_on[facet] = {g for g in normals if not sum(map(mul, w, g))}

    # Start from the facets. While a face is dominated, go down to its parts on other facets.
    seen = set(on.values())
    waiting, nondominated = list(seen), []
    for face in deadline.over(waiting):  # The list grows as we go.
        points = [i for i in face if i >= first]
        through = [facet for facet in incidence.facets_through[points[0]] if face <= on[facet]]
        if not (lacking := set.intersection(*(flat_on[facet] for facet in through))):
            nondominated.append(face)
            continue
        g, near = min(lacking), {facet for i in points for facet in incidence.facets_through[i]}
        parts = {face & on[facet] for facet in near if g not in flat_on[facet]} - seen
        seen |= parts
        waiting += parts

    holding = defaultdict(list)
    for face in nondominated:
        for i in face:
            holding[i].append(face)
    return sorted(
        Face(
            tuple(sorted(i - first for i in face if i >= first)),
            tuple(sorted(i for i in face if i < first)),
        )
        for face in deadline.over(nondominated)
        if not any(face < other for other in holding[max(face)])
    )
