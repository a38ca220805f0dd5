"""From a checked problem to its result: the weights to decompose, the run, and the certificate."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from .certificates.statement import describe
from .certificates.writing import decomposition_certificate, parametric_certificate
from .exact.rationals import Vector
from .parametric.assembly import Algorithm, Assembly
from .parametric.enumeration import require_extreme
from .parametric.general import meets_surface
from .parametric.reduction import Reduction
from .problem import Problem
from .results.answers import DecompositionResult, ParametricResult
from .results.parts import Front
from .runs.process import collecting_rarely
from .runs.run import Run
from .runs.settings import Settings
from .weights.components import WeightSet, stopped_decomposition
from .weights.cones import weights_of


@collecting_rarely()
def solve_parametric(
    reduction: Reduction,
    settings: Settings,
    *,
    algorithm: Algorithm = "weight-set",
    certificate: bool = False,
    images: Sequence[Vector] | None = None,
    at: Sequence[Fraction] = (),
) -> ParametricResult:
    def whole(weight_sets: list[WeightSet]) -> ParametricResult:
        if images is not None:
            require_extreme(images, {cell.component.image for s in weight_sets for cell in s.cells})
        result = assembly.whole(weight_sets, run)
        if certificate:
            proof = parametric_certificate(reduction, weight_sets, result.solutions, run.map)
            result = replace(result, certificate=proof)
        return replace(result, fronts=tuple(Front(value, tuple(result.at(value))) for value in at))

    assembly, identity = Assembly(reduction, algorithm), partial(describe, reduction.problem)
    # A certificate needs even the cells that no λ reaches.
    focus = meets_surface if reduction.alpha is None and not certificate else None
    run = Run(settings, reduction.lifted, assembly.regions, focus, identity)
    return run.answer(whole, assembly.stopped, ahead=assembly.trace)


@collecting_rarely()
def solve_weight_set(
    problem: Problem, settings: Settings, *, certificate: bool = False
) -> DecompositionResult:
    def whole(weight_sets: list[WeightSet]) -> DecompositionResult:
        proof = decomposition_certificate(weight_sets[0], run.map) if certificate else None
        return replace(weight_sets[0].result(), certificate=proof)

    region = weights_of(problem.cone, len(problem.objectives))
    run = Run(settings, problem, [region], None, partial(describe, problem))
    return run.answer(
        whole, lambda tiles, progress: stopped_decomposition(problem, region, tiles[0], progress)
    )
