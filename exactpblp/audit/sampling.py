"""The call `sample`: points that are spread evenly over a front, as a reference set.

Floats only choose the points. Each one is exact, and lies exactly on the front.
"""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, count
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..exact.rationals import Vector
from ..problem import Problem
from ..results.answers import Result
from .arguments import objective_names
from .fronts.convex import ConvexFront
from .fronts.truth import truth_of

MOST_POINTS = 10_000
_CANDIDATES_PER_POINT = 8
_STEPS_OF_AN_EDGE = 10**9


def sample(exact: Problem | Result, size: int, *, at: object = None) -> list[Vector]:
    """Return nondominated points that are spread evenly over the front, in ascending order.

    Distances are measured with each objective scaled to its range on the front. Of an unbounded
    front only the bounded faces are sampled. A finite front may have fewer points than `size`.

    Args:
        exact: A problem or a result, as for `score`.
        size: The number of points.
        at: The value of λ, if the objectives contain λ.

    >>> from exactpblp import parse
    >>> problem = parse("minimize a: x \\n b: y \\n subject to x + y >= 4 end")
    >>> [tuple(map(int, y)) for y in sample(problem, 5)]
    [(0, 4), (1, 3), (2, 2), (3, 1), (4, 0)]
    """
    objective_names(exact)
    if not isinstance(size, Integral) or not 1 <= size <= MOST_POINTS:
        raise InputError(f"the size is a whole number from 1 to {MOST_POINTS}, not {size!r}")
    truth = truth_of(exact, at)
    points = [*truth.front.points]
    if len(points) > 1 and isinstance(truth.front, ConvexFront):
        if len(truth.objectives) == 2 and size > 1:
            points = _along_chain(sorted(points), size)
        else:
            simplices = sorted(truth.front.nondominated_simplices())
            points = _refined(points, simplices, _CANDIDATES_PER_POINT * size)
    return sorted(map(truth.flipped, _farthest_first(points, size)))


def _scaled(points: Sequence[Vector]) -> NDArray[np.float64]:
    """Return the points in the unit cube."""
    columns = []
    for values in zip(*points, strict=True):
        least = min(values)
        width = max(values) - least or 1
        columns.append([float((value - least) / width) for value in values])
    return np.array(columns).T


def _between(first: Vector, second: Vector, share: Fraction) -> Vector:
    return tuple(a + share * (b - a) for a, b in zip(first, second, strict=True))


def _along_chain(corners: Sequence[Vector], size: int) -> list[Vector]:
    """Divide the front of two objectives into pieces of equal length."""
    lengths = np.linalg.norm(np.diff(_scaled(corners), axis=0), axis=1)
    distances = np.concatenate([[0], np.cumsum(lengths)])
    places = np.interp(np.linspace(0, distances[-1], size), distances, np.arange(len(corners)))
    points = []
    for place in places.tolist():
        edge = min(int(place), len(corners) - 2)
        share = Fraction(place - edge).limit_denominator(_STEPS_OF_AN_EDGE)
        points.append(_between(corners[edge], corners[edge + 1], share))
    return [*dict.fromkeys(points)]


def _refined(
    corners: Sequence[Vector], simplices: Sequence[tuple[int, ...]], more: int
) -> list[Vector]:
    """Return the corners and further points, found by repeatedly halving the longest edge."""
    points, places = [*corners], [*_scaled(corners)]
    middles: dict[tuple[int, int], int] = {}
    waiting: list[tuple[float, int, tuple[int, int], tuple[int, ...]]] = []
    serial = count()

    def add(simplex: tuple[int, ...]) -> None:
        edges = combinations(sorted(simplex), 2)
        lengths = [(float(np.linalg.norm(places[i] - places[j])), (i, j)) for i, j in edges]
        if lengths:
            length, edge = max(lengths)
            heapq.heappush(waiting, (-length, next(serial), edge, simplex))

    for simplex in simplices:
        add(simplex)
    while waiting and len(middles) < more:
        _, _, edge, simplex = heapq.heappop(waiting)
        if edge not in middles:
            middles[edge] = len(points)
            points.append(_between(points[edge[0]], points[edge[1]], Fraction(1, 2)))
            places.append((places[edge[0]] + places[edge[1]]) / 2)
        for end in edge:
            add(tuple(middles[edge] if i == end else i for i in simplex))
    return [*dict.fromkeys(points)]


def _farthest_first(points: Sequence[Vector], size: int) -> list[Vector]:
    """Start at the least point, and keep taking the point that is farthest from all taken."""
    if len(points) <= size:
        return [*points]
    places = _scaled(points)
    distances = np.full(len(points), np.inf)
    chosen = [min(range(len(points)), key=points.__getitem__)]
    while len(chosen) < size:
        distances = np.minimum(distances, np.square(places - places[chosen[-1]]).sum(axis=1))
        distances[chosen[-1]] = -1
        chosen.append(int(distances.argmax()))
    return [points[i] for i in chosen]
