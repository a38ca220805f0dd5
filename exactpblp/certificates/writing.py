"""Certificates: the problem, and a proof of the answer, as the JSON data that `check` reads.

The format is specified in docs/certificates.md. The x of a solution or component is not repeated.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from operator import mul

from ..backends.integer import proofs
from ..backends.linear import LinearBackend
from ..backends.single import solve_single
from ..deadline import Deadline
from ..exact.rationals import Vector, Weight, common_denominator, format_rational
from ..oracle import Infeasible
from ..parallel.workers import Workers
from ..parametric.reduction import Reduction
from ..problem import Affine, Constraint, Objective, Problem, Variable, sparse
from ..results.answers import LPResult, ParametricResult
from ..results.parts import spelled
from ..weights.components import WeightSet
from ..weights.cones import polar_of
from ..weights.decomposition import Decomposition
from .statement import Json, describe, spelled_list


def parametric_certificate(
    reduction: Reduction,
    weight_sets: Sequence[WeightSet],
    result: ParametricResult,
    workers: Workers,
    deadline: Deadline,
) -> Json:
    """Prove the weight sets of a range of λ. With a general D, many cells are no solutions."""
    listed = {(solution.base, solution.slope) for solution in result.solutions}
    head = {"kind": "solve", "problem": describe(reduction.problem)}
    return head | _proof(weight_sets, lambda y: reduction.split(y) in listed, workers, deadline)


def decomposition_certificate(weight_set: WeightSet, workers: Workers, deadline: Deadline) -> Json:
    """Prove the weight set of a problem without λ."""
    problem = weight_set.backend.problem
    head: Json = {"kind": "decompose", "problem": describe(problem)}
    if problem.cone:
        head["polar"] = [spelled_list(ray) for ray in polar_of(problem.cone)]
    return head | _proof([weight_set], lambda _: True, workers, deadline)


def lp_certificate(problem: Problem, result: LPResult, tree: Json | None) -> Json:
    return {"kind": "lp", "problem": describe(problem)} | lp_proof(problem, result, tree)


def lp_proof(problem: Problem, result: LPResult, tree: Json | None) -> Json:
    """Restate the proof in an answer, or its `Single.tree`, as that of the only weight, 1."""
    if result.farkas is not None:
        return {"farkas": spelled(result.farkas)}
    if result.x is None:
        assert tree is not None
        return _sums(problem) | {"tree": tree["tree"]}
    vertices, rays, equations = [tree] if tree else [], [], []
    if result.duals is not None:
        sign = problem.objectives[0].sign
        duals = {i: sign * y for i, y in enumerate(result.duals.values()) if y}
        numerators, denominator = common_denominator(duals.values())
        vertices.append(
            _vertex(problem, (1,), dict(zip(duals, numerators, strict=True)), denominator)
        )
    if result.ray is not None:
        rays.append({"x": spelled(result.ray), "vertices": []})
        equations = [["1"], ["-1"]]
    cells = [{"x": spelled(result.x), "vertices": [0] * len(vertices)}]
    envelope = {"vertices": vertices, "cells": cells, "rays": rays, "equations": equations}
    return _sums(problem) | {"envelopes": [envelope]}


def _proof(
    weight_sets: Sequence[WeightSet],
    is_listed: Callable[[Vector], bool],
    workers: Workers,
    deadline: Deadline,
) -> Json:
    backend, outcome = weight_sets[0].backend, weight_sets[0].outcome
    if isinstance(outcome, Infeasible):
        if not isinstance(backend, LinearBackend):
            return _sums(backend.problem) | {"tree": proofs.unpacked(outcome.proof)["tree"]}
        return {"farkas": _by_constraint(backend.problem, backend.scaling.farkas(outcome.proof))}
    envelopes = [_envelope(s, is_listed, workers, deadline) for s in weight_sets]
    return _sums(backend.problem) | {"envelopes": envelopes}


def _sums(problem: Problem) -> Json:
    return {"sums": proofs.sums(problem)} if problem.integers else {}


def _envelope(
    weight_set: WeightSet, is_listed: Callable[[Vector], bool], workers: Workers, deadline: Deadline
) -> Json:
    backend, outcome = weight_set.backend, weight_set.outcome
    assert isinstance(outcome, Decomposition)
    envelope = outcome.envelope
    # Sorted, so that a certificate does not show how the work was shared out.
    ordered = sorted(envelope.vertices, key=lambda vertex: vertex.weight)
    if isinstance(backend, LinearBackend):
        bases = [(outcome.proofs[vertex], vertex.weight) for vertex in ordered]
        vertices = workers.map(_proven_vertex, backend, bases, deadline)
    else:
        vertices = [proofs.unpacked(outcome.proofs[vertex]) for vertex in deadline.over(ordered)]
    on: dict[int, list[int]] = {}
    for v, vertex in enumerate(deadline.over(ordered)):
        for number in vertex.tight:
            on.setdefault(number, []).append(v)

    cells: list[Json] = [
        {"image": spelled_list(cell.component.image), "vertices": on[cell.number]}
        if is_listed(cell.component.image)
        else {"x": spelled(cell.component.x), "vertices": on[cell.number]}
        for cell in deadline.over(weight_set.cells)
    ]
    equations = []
    if not cells:
        # Any point that touches a flat envelope may be needed. If none does, one shows feasibility.
        cells = [
            {"x": spelled(backend.x(outcome.points[number])), "vertices": on.get(number, [])}
            for number in [number for number in outcome.points if number in on]
            or [min(outcome.points)]
        ]
        sides = weight_set.region.normals + [envelope.half_spaces[n][:-1] for n in outcome.rays]
        weights = [vertex.weight for vertex in envelope.vertices]
        equations = _balanced([h for h in sides if not any(sum(map(mul, h, w)) for w in weights)])

    needed = {direction.image for direction in weight_set.directions}
    found = {number: weight_set.direction(ray) for number, ray in outcome.rays.items()}
    rays = [
        {"x": spelled(ray.x), "vertices": on.get(number, [])}
        for number, ray in sorted(found.items(), key=lambda item: item[1].image)
        if ray.image in needed
    ]
    return {"vertices": vertices, "cells": cells, "rays": rays, "equations": equations}


def _proven_vertex(backend: LinearBackend, item: tuple[bytes, Weight], deadline: Deadline) -> Json:
    proof, weight = item
    return _vertex(backend.problem, weight, *backend.duals(proof, weight, deadline))


def _vertex(problem: Problem, weight: Weight, duals: Mapping[int, int], denominator: int) -> Json:
    """Scale a weight and its duals together to coprime integers, which saves the denominators."""
    scaled = [w * denominator for w in weight]
    g = math.gcd(*scaled, *duals.values())
    integers = {i: y // g for i, y in duals.items()}
    return {
        "weight": spelled_list(w // g for w in scaled),
        "duals": _by_constraint(problem, integers),
    }


def _balanced(sides: Sequence[Weight]) -> list[list[str]]:
    """Scale the h with w·h = 0 at every bounded weight so that they add up to 0, to prove that.

    Such positive factors exist by strict complementarity (Goldman and Tucker, 1956).
    """
    zero = Fraction(0)
    rows = tuple(
        Constraint(str(k), sparse(dict(enumerate(map(Fraction, row)))), zero, zero)
        for k, row in enumerate(zip(*sides, strict=True))
    )
    factors = tuple(Variable(str(j), Fraction(1)) for j in range(len(sides)))
    x = solve_single(
        Problem((Objective("zero", Affine()),), rows, factors), "rational", Deadline()
    ).x
    assert x is not None
    return [
        spelled_list(factor * a for a in h) for factor, h in zip(x.values(), sides, strict=True)
    ]


def _by_constraint(problem: Problem, values: Mapping[int, Fraction | int]) -> Json:
    return {problem.constraints[i].name: format_rational(y) for i, y in values.items()}
