"""The solving calls of the public API: they check their arguments and hand over."""

from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from .certificates import lp_certificate, weight_set_certificate
from .errors import InputError
from .lp.arithmetic import Arithmetic
from .lp.single import solve_single
from .parametric.assembly import Algorithm, assemble
from .parametric.enumeration import interval_of_image, require_extreme
from .parametric.reduction import Reduction
from .problem import Problem
from .rationals import Vector, to_rational
from .results.answers import DecompositionResult, LPResult, ParametricResult, parameter_value
from .results.parts import Front, Interval
from .weights.components import WeightSet


def solve(
    problem: Problem,
    *,
    algorithm: Algorithm = "weight-set",
    arithmetic: Arithmetic = "hybrid",
    at: Iterable[object] = (),
    images: Iterable[Iterable[object]] | None = None,
    certificate: bool = False,
) -> ParametricResult:
    """Find the solutions, intervals and breakpoints of a parametric biobjective LP.

    Args:
        algorithm: Where the intervals come from: the extreme weights of each component, or two
            LPs for each image. The result is the same.
        arithmetic: "rational" uses no floating point at all. The result is the same.
        at: Values of λ whose fronts are to be stored in the result.
        images: Your own list of the extreme nondominated images (c₁x, c₂x, dx), to run the
            enumeration on. A list that is incomplete, or has any other point, is refused. To
            skip the decomposition that shows this, use `parameter_interval`.
        certificate: Put the problem and a proof of the whole answer into the result, for `verify`.

    >>> from exactpblp import example
    >>> result = solve(example("tie-case2"))
    >>> [(b.value, str(b.belongs)) for b in result.breakpoints]
    [(Fraction(1, 1), 'both'), (Fraction(5, 1), 'after')]
    >>> result.at(6)
    [(Fraction(5, 1), Fraction(10, 1))]
    """
    reduction = _reduction(problem, arithmetic)
    _require_choice("algorithm", algorithm, Algorithm)
    values = sorted(map(parameter_value, _items(at, "at is a list of values of λ")))
    listed = None if images is None else [*map(_image, _items(images, "images is a list"))]

    weight_set = WeightSet(reduction.triobjective, arithmetic)
    if listed is not None:
        require_extreme(listed, weight_set.components)
        algorithm = "enumeration"
    result = assemble(reduction, weight_set, algorithm, arithmetic)
    if certificate:
        result = replace(result, certificate=weight_set_certificate("solve", problem, weight_set))
    return replace(result, fronts=tuple(Front(value, tuple(result.at(value))) for value in values))


def parameter_interval(
    problem: Problem, image: Iterable[object], *, arithmetic: Arithmetic = "hybrid"
) -> Interval | None:
    """Run one step of the paper's Algorithm 1, on an image (c₁x, c₂x, dx) from any source.

    Return the least and the greatest λ at which the image is optimal for a weighted sum that
    depends on λ, or None if there is no such λ. For an extreme image this is its interval.

    >>> from exactpblp import example
    >>> parameter_interval(example("tie-case2"), (15, 0, 2))
    (Fraction(0, 1), Fraction(5, 1))
    """
    return interval_of_image(_reduction(problem, arithmetic), _image(image), arithmetic)


def decompose(
    problem: Problem, *, arithmetic: Arithmetic = "hybrid", certificate: bool = False
) -> DecompositionResult:
    """Find the extreme nondominated images of a multi-objective LP, and their weights.

    A parametric problem stands for its triobjective problem (c₁, c₂, d).

    >>> from exactpblp import example
    >>> [tuple(map(int, c.image)) for c in decompose(example("tie-case2")).components]
    [(0, 5, 5), (5, 10, 0), (15, 0, 2)]
    """
    _require_solvable(problem, arithmetic)
    if problem.parametric:
        problem = Reduction(problem).triobjective
    weight_set = WeightSet(problem, arithmetic)
    proof = weight_set_certificate("decompose", problem, weight_set) if certificate else None
    return replace(weight_set.result(), certificate=proof)


def solve_lp(
    problem: Problem, *, arithmetic: Arithmetic = "hybrid", certificate: bool = False
) -> LPResult:
    """Solve an LP with one objective: a value, x and duals; or a ray; or a Farkas vector.

    >>> from exactpblp import parse
    >>> result = solve_lp(parse("maximize x + y subject to cap: 3 x + 6 y <= 1 end"))
    >>> result.value, result.x, result.duals
    (Fraction(1, 3), {'x': 1/3}, {'cap': 1/3})
    """
    _require_solvable(problem, arithmetic)
    if problem.parametric:
        raise InputError("the objectives contain λ: use solve")
    if len(problem.objectives) > 1:
        raise InputError(
            f"the problem has {len(problem.objectives)} objectives: "
            "use decompose, or pick one with --objectives (objectives= in Python)"
        )
    result = solve_single(problem, arithmetic)
    return replace(result, certificate=lp_certificate(problem, result)) if certificate else result


def _reduction(problem: Problem, arithmetic: Arithmetic) -> Reduction:
    _require_solvable(problem, arithmetic)
    if not problem.parametric:
        count = len(problem.objectives)
        advice = {
            1: "use lp (solve_lp in Python) for one objective",
            3: "read them as (c1, c2, d) with --case 1 or --case 2 (case= in Python)",
        }.get(count, f"use decompose for {count} objectives")
        raise InputError(f"the objectives contain no λ: {advice}")
    return Reduction(problem)


def _require_solvable(problem: Problem, arithmetic: Arithmetic) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"a Problem is needed, not a {type(problem).__name__}: "
            "get one from read, parse or from_arrays"
        )
    if problem.cone is not None:
        raise InputError("ordering cones other than the non-negative orthant are not supported")
    _require_choice("arithmetic", arithmetic, Arithmetic)


def _require_choice(name: str, value: str, choices: object) -> None:
    if value not in get_args(choices):
        raise InputError(
            f"the {name} is {' or '.join(map(repr, get_args(choices)))}, not {value!r}"
        )


def _items(values: object, expectation: str) -> list[object]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{expectation}, not a {type(values).__name__}")
    return list(values)


def _image(values: object) -> Vector:
    image = tuple(map(to_rational, _items(values, "an image is a list of three numbers")))
    if len(image) != 3:
        raise InputError(f"an image is (c1·x, c2·x, d·x), but this one has {len(image)} numbers")
    return image
