"""Certificates: the problem, and a proof of the answer, as the JSON data that `check` reads.

The format is specified in docs/certificates.md. The x of a solution or component is not repeated.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from operator import mul
from typing import Any

from ..backends.single import Single, solve_single
from ..deadline import Deadline
from ..exact.rationals import Vector, Weight, common_denominator, format_rational, parse_rational
from ..oracle import Backend, Infeasible, Optimal
from ..parametric.reduction import Reduction
from ..problem import Affine, Constraint, Objective, Problem, Variable, sparse
from ..results.answers import ParametricResult
from ..results.encoding import encode, outline
from ..results.statement import Json, describe, spelled_list
from ..weights.components import WeightSet
from ..weights.cones import polar_of
from ..weights.decomposition import Decomposition


def parametric_certificate(
    reduction: Reduction,
    weight_sets: Sequence[WeightSet],
    result: ParametricResult,
    deadline: Deadline,
) -> Json:
    """Prove the weight sets of a range of λ. With a general D, not every cell is a solution's."""
    listed = dict.fromkeys((solution.base, solution.slope) for solution in result.solutions)
    head = {"kind": "solve", "problem": describe(reduction.problem)}
    proof = _proof(weight_sets, lambda y: reduction.split(y) in listed, deadline)
    return head | proof | _supports(weight_sets[0], listed, reduction.split, deadline)


def right_side_certificate(
    problem: Problem, halves: Sequence[WeightSet], deadline: Deadline
) -> Json:
    """Prove the two weight sets of a problem with λ in its constraints. No cell is a solution."""
    head = {"kind": "right-side", "problem": describe(problem)}
    return head | _proof(halves, lambda _: False, deadline)


def decomposition_certificate(problem: Problem, weight_set: WeightSet, deadline: Deadline) -> Json:
    """Prove the weight set of a problem without λ. The checker adds any limits to the problem."""
    head: Json = {"kind": "decompose", "problem": describe(problem)}
    if problem.cone:
        head["polar"] = [spelled_list(ray) for ray in polar_of(problem.cone)]
    proof = _proof([weight_set], lambda _: True, deadline)
    listed = [cell.component.image for cell in weight_set.cells]
    return head | proof | _supports(weight_set, listed, tuple, deadline)


def lp_certificate(single: Single, deadline: Deadline) -> Json:
    """Prove the answer to a problem with one objective."""
    return {"kind": "lp", "problem": describe(single.backend.problem)} | lp_proof(single, deadline)


def lp_proof(single: Single, deadline: Deadline) -> Json:
    """Prove the answer to a weighted sum, as an LP whose only objective is that sum."""
    backend, end = single.backend, single.end
    if isinstance(end, Infeasible):
        return backend.infeasibility(end.proof)
    assert single.result.x is not None
    x = single.result.x
    envelope: Json
    if isinstance(end, Optimal):
        vertex = _vertex_of_sum(backend, end.proof, single.weights, deadline)
        cells = [{"x": x, "vertices": [0]}]
        envelope = {"vertices": [vertex], "cells": cells, "rays": [], "equations": []}
    else:
        # The only bounded weight is 0, as the two equations w ≥ 0 and −w ≥ 0 show.
        cells, rays = [{"x": x, "vertices": []}], [{"x": backend.x(end), "vertices": []}]
        envelope = {"vertices": [], "cells": cells, "rays": rays, "equations": [["1"], ["-1"]]}
    return backend.definitions() | {"envelopes": [envelope]}


def _vertex_of_sum(backend: Backend, proof: Any, weights: Vector, deadline: Deadline) -> Json:
    """A proof for t times the weights is a proof for the weight t on their sum."""
    numerators, _ = common_denominator(weights)
    vertex: Json = outline(backend.optimality(proof, tuple(numerators), deadline))
    multiple = sum(map(parse_rational, encode(vertex["weight"]))) / sum(weights, Fraction(0))
    return vertex | {"weight": [format_rational(multiple)]}


def _proof(
    weight_sets: Sequence[WeightSet],
    is_listed: Callable[[Vector], bool],
    deadline: Deadline,
) -> Json:
    backend, outcome = weight_sets[0].backend, weight_sets[0].outcome
    if isinstance(outcome, Infeasible):
        return backend.infeasibility(outcome.proof)
    envelopes = [_envelope(s, is_listed, deadline) for s in weight_sets]
    return backend.definitions() | {"envelopes": envelopes}


def _supports(
    weight_set: WeightSet,
    listed: Iterable[Hashable],
    key: Callable[[Vector], Hashable],
    deadline: Deadline,
) -> Json:
    """With a gap, prove each listed point to be optimal at an inner weight, and so nondominated.

    `key` turns the image of a point into the form in which `listed` has it.
    """
    if weight_set.supports is None:
        return {}
    backend = weight_set.backend
    known = {key(item.point.image(backend.problem)): item for item in weight_set.supports}
    proofs = [(known[point].proof, known[point].weight) for point in listed]
    return {"supports": _vertices(backend, proofs, deadline)}


def _envelope(
    weight_set: WeightSet, is_listed: Callable[[Vector], bool], deadline: Deadline
) -> Json:
    backend, outcome = weight_set.backend, weight_set.outcome
    assert isinstance(outcome, Decomposition)
    envelope = outcome.envelope
    # Sorted, so that a certificate does not show how the work was shared out.
    ordered = sorted(envelope.vertices, key=lambda vertex: vertex.weight)
    proofs = [(outcome.proofs[vertex], vertex.weight) for vertex in ordered]
    vertices = _vertices(backend, proofs, deadline)
    on: dict[int, list[int]] = {}
    for v, vertex in enumerate(deadline.over(ordered)):
        for number in vertex.tight:
            on.setdefault(number, []).append(v)

    cells: list[Json] = [
        {"image": cell.component.image, "vertices": on[cell.number]}
        if is_listed(cell.component.image)
        else {"x": cell.component.x, "vertices": on[cell.number]}
        for cell in deadline.over(weight_set.cells)
    ]
    equations = []
    if not cells:
        # The envelope is flat, and every point that touches it may be needed.
        # If no point touches it, the first point found shows that the problem is feasible.
        cells = [
            {"x": backend.x(outcome.points[number]), "vertices": on.get(number, [])}
            for number in [number for number in outcome.points if number in on]
            or [min(outcome.points)]
        ]
        sides = weight_set.region.normals + [envelope.half_spaces[n][:-1] for n in outcome.rays]
        weights = [vertex.weight for vertex in envelope.vertices]
        equations = _balanced([h for h in sides if not any(sum(map(mul, h, w)) for w in weights)])

    needed = {direction.image for direction in weight_set.directions}
    found = {number: weight_set.direction(ray) for number, ray in outcome.rays.items()}
    rays = [
        {"x": ray.x, "vertices": on.get(number, [])}
        for number, ray in sorted(found.items(), key=lambda item: item[1].image)
        if ray.image in needed
    ]
    return {"vertices": vertices, "cells": cells, "rays": rays, "equations": equations}


def _vertices(
    backend: Backend, proofs: Iterable[tuple[Any, Weight]], deadline: Deadline
) -> list[object]:
    return [backend.optimality(proof, weight, deadline) for proof, weight in deadline.over(proofs)]


def _balanced(sides: Sequence[Weight]) -> list[list[str]]:
    """Scale half-spaces w·h ≥ 0 so that they add up to 0, which proves each to be an equation.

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
