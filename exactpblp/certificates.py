"""Certificates: the problem, and a proof of the answer, as the JSON data that `check` reads.

The format is specified in docs/certificates.md. The x of a solution or component is not repeated.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from .lp.simplex import Farkas
from .lp.single import solve_single
from .problem import Affine, Constraint, Objective, Problem, Terms, Variable, sparse
from .rationals import Vector, common_denominator, format_rational
from .results.answers import LPResult
from .results.parts import Direction, NamedVector
from .weights.components import WeightSet
from .weights.decomposition import Decomposition

Json: TypeAlias = dict[str, Any]


def weight_set_certificate(
    kind: Literal["solve", "decompose"], problem: Problem, weight_set: WeightSet
) -> Json:
    """Prove the weight set of a problem, or of the (c₁, c₂, d) of a parametric one."""
    head = {"kind": kind, "problem": describe(problem)}
    outcome = weight_set.outcome
    if isinstance(outcome, Farkas):
        return head | {"farkas": _by_constraint(problem, weight_set.scaling.farkas(outcome))}

    scaling, vertices = weight_set.scaling, []
    on: dict[int, list[int]] = {}
    for v, vertex in enumerate(outcome.envelope.vertices):
        prices, denominator = weight_set.simplex.algebra.prices(
            outcome.proofs[vertex], vertex.weight
        )
        vertices.append(_vertex(problem, vertex.weight, scaling.duals(prices, denominator)))
        for number in vertex.tight:
            on.setdefault(number, []).append(v)
    cells, rays = _cells(weight_set, outcome, on), _rays(weight_set, outcome, on)
    return head | {"vertices": vertices, "cells": cells, "rays": rays}


def lp_certificate(problem: Problem, result: LPResult) -> Json:
    """Restate the proof in an answer as that of a weight set, whose only weight is 1."""
    head = {"kind": "lp", "problem": describe(problem)}
    if result.farkas is not None:
        return head | {"farkas": _sparse(result.farkas)}
    assert result.x is not None
    (objective,) = problem.objectives
    x, base = list(result.x.values()), objective.base
    value = sum((a * x[j] for j, a in base.terms), base.constant)
    vertices, rays = [], []
    if result.duals is not None:
        duals = {i: objective.sign * y for i, y in enumerate(result.duals.values()) if y}
        vertices.append(_vertex(problem, (1,), duals))
    if result.ray is not None:
        rays.append({"x": _sparse(result.ray), "vertices": []})
    cell = {"image": _list([value]), "x": _sparse(result.x), "vertices": [0] * len(vertices)}
    return head | {"vertices": vertices, "cells": [cell], "rays": rays}


def describe(problem: Problem) -> Json:
    """Return a problem as a certificate states it."""

    def terms(entries: Terms) -> Json:
        return {problem.variables[j].name: format_rational(a) for j, a in entries}

    def bounds(item: Variable | Constraint) -> Json:
        return {
            "lower": format_rational(-math.inf if item.lower is None else item.lower),
            "upper": format_rational(math.inf if item.upper is None else item.upper),
        }

    def objective(f: Objective) -> Json:
        return {"name": f.name, "sense": f.sense} | {
            key: {"terms": terms(part.terms), "constant": format_rational(part.constant)}
            for key, part in (("base", f.base), ("slope", f.slope))
            if part is not None
        }

    return {
        "relaxed": problem.relaxed,
        "objectives": [objective(f) for f in problem.objectives],
        "constraints": [
            {"name": row.name, "terms": terms(row.terms)} | bounds(row)
            for row in problem.constraints
        ],
        "variables": [{"name": x.name} | bounds(x) for x in problem.variables],
    }


def _vertex(problem: Problem, weight: Sequence[int], duals: Mapping[int, Fraction]) -> Json:
    """Scale a weight and its duals together to coprime integers, which saves the denominators."""
    numerators, denominator = common_denominator(duals.values())
    scaled = [w * denominator for w in weight]
    g = math.gcd(*scaled, *numerators)
    integers = {i: y // g for i, y in zip(duals, numerators, strict=True)}
    return {"weight": _list(w // g for w in scaled), "duals": _by_constraint(problem, integers)}


def _cells(
    weight_set: WeightSet, outcome: Decomposition, on: Mapping[int, list[int]]
) -> list[Json]:
    if weight_set.cells:
        numbers = {vertex: v for v, vertex in enumerate(outcome.envelope.vertices)}
        return [
            {"image": _list(cell.component.image), "vertices": [numbers[v] for v in cell.vertices]}
            for cell in weight_set.cells
        ]
    # Any point that touches the envelope may be needed. If none does, one shows feasibility.
    scaling, points = weight_set.scaling, outcome.points
    return [
        {
            "image": _list(scaling.image(points[number])),
            "x": _sparse(scaling.point(points[number])),
            "vertices": on.get(number, []),
        }
        for number in [number for number in points if number in on] or [min(points)]
    ]


def _rays(weight_set: WeightSet, outcome: Decomposition, on: Mapping[int, list[int]]) -> list[Json]:
    needed = {direction.image for direction in weight_set.directions}
    found = {number: weight_set.scaling.direction(ray) for number, ray in outcome.rays.items()}
    rays = {number: ray for number, ray in found.items() if ray.image in needed}
    weights = weight_set.weights.values()
    flat = {number: ray for number, ray in rays.items() if len(on.get(number, ())) == len(weights)}
    factors = dict(zip(flat, _balance(weight_set.problem, flat.values(), weights), strict=True))
    return [
        {"x": _sparse(ray.x, factors.get(number, 1)), "vertices": on.get(number, [])}
        for number, ray in rays.items()
    ]


def _balance(problem: Problem, rays: Collection[Direction], weights: Collection[Vector]) -> Vector:
    """Return factors ≥ 1 for the rays r with w·r = 0 at every bounded weight, to prove just that.

    Their sum must make no objective worse, and improve each one whose weight is always 0. Such
    factors exist by strict complementarity (Goldman and Tucker, 1956).
    """
    if not rays:
        return ()
    rows = tuple(
        Constraint(
            f.name,
            sparse({j: f.sign * ray.image[k] for j, ray in enumerate(rays)}),
            upper=Fraction(0 if any(w[k] for w in weights) else -1),
        )
        for k, f in enumerate(problem.objectives)
    )
    factors = tuple(Variable(str(j), Fraction(1)) for j in range(len(rays)))
    x = solve_single(Problem((Objective("zero", Affine()),), rows, factors), "rational").x
    assert x is not None
    return tuple(x.values())


def _list(values: Iterable[Fraction | int]) -> list[str]:
    return [format_rational(value) for value in values]


def _sparse(vector: NamedVector, factor: Fraction | int = 1) -> Json:
    return {name: format_rational(factor * value) for name, value in vector.nonzero().items()}


def _by_constraint(problem: Problem, values: Mapping[int, Fraction | int]) -> Json:
    return {problem.constraints[i].name: format_rational(y) for i, y in values.items()}
