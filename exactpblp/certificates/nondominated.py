"""Certificates that a nondominated set is whole. For an integer model, each zone has a tree."""

from collections.abc import Sequence
from fractions import Fraction

from ..deadline import Deadline
from ..dominance.assembly import candidates
from ..dominance.lifting import Lifted
from ..dominance.zones import EmptyBox, Search
from ..exact.rationals import format_rational
from ..problem import Problem
from ..results.nondominated import ParametricNondominatedResult
from ..results.statement import Json, describe, spelled_list
from ..weights.components import WeightSet
from .writing import decomposition_certificate


def faces_certificate(problem: Problem, weight_set: WeightSet, deadline: Deadline) -> Json:
    """Prove the answer for a continuous problem. Its faces follow from its decomposition."""
    head = {"kind": "faces", "problem": describe(problem)}
    return decomposition_certificate(problem, weight_set, deadline) | head


def points_certificate(problem: Problem, search: Search, deadline: Deadline) -> Json:
    """Prove the answer for a model without λ. The problem is the user's, without any limits."""
    head = {"kind": "points", "problem": describe(problem)}
    return head | (_feasibility([search]) or _boxes(search, deadline))


def efficient_certificate(
    problem: Problem,
    liftings: Sequence[Lifted],
    searches: Sequence[Search],
    result: ParametricNondominatedResult,
    deadline: Deadline,
) -> Json:
    """Prove the answer for a model with λ. Many points of a lifting are efficient at no λ."""
    head = {"kind": "efficient", "problem": describe(problem)}
    if proof := _feasibility(searches):
        return head | proof
    listed = {(solution.base, solution.slope) for solution in result.solutions}
    others = sorted(item for item in candidates(problem, searches).items() if item[0] not in listed)
    return head | {
        "others": [{"x": x} for _, x in others],
        "liftings": [
            {"ends": spelled_list(lifted.ends)} | _boxes(search, deadline)
            for lifted, search in zip(liftings, searches, strict=True)
        ],
    }


def _feasibility(searches: Sequence[Search]) -> Json:
    """Return a feasible point if a search has found a ray, which the result itself lists."""
    for search in searches:
        if search.ray is not None:
            return {"x": search.backend.x(search.found.points[0])}
    return {}


def _boxes(search: Search, deadline: Deadline) -> Json:
    """Leave out the boxes that hold no zone of the final points."""
    needed = {box[:2]: box for box in map(search.box_around, search.zones) if box is not None}
    boxes = [_box(search, needed[key], deadline) for key in deadline.over(sorted(needed))]
    return search.backend.definitions() | {"boxes": boxes}


def _box(search: Search, box: EmptyBox, deadline: Deadline) -> Json:
    def limit(k: int, value: Fraction) -> Json:
        f = search.backend.problem.objectives[k]
        return {"objective": f.name, "value": format_rational(f.sign * value + f.base.constant)}

    assert box.tree is not None
    limits = [limit(k, value) for k, value in search.lattice.limits(box).items()]
    weight = tuple(int(k == box.objective) for k in range(search.q))
    return {"limits": limits} | search.backend.optimality(box.tree, weight, deadline)
