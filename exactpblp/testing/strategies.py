"""The strategies: objectives on a drawn polyhedron.

Small coefficients make coincidences likely. The two rarest are also planted: ties, and fronts that
exist at a single λ. For those, the costs of a column are chosen so that at one value of λ they
equal the costs of the previous column, or are zero.
"""

import math
from fractions import Fraction
from itertools import combinations
from typing import Literal

from hypothesis import note
from hypothesis import strategies as st

from ..errors import InputError
from ..exact.rationals import to_rational
from ..formats.draft import Notes
from ..formats.lp.writer import pblp_lines
from ..formats.vlp.writer import vlp_lines
from ..problem import NON_NEGATIVE, Affine, Cone, Objective, Problem, Range, Sense
from .cones import draw_cone
from .polyhedra import Polyhedron, Shape, draw_each, draw_polyhedron, terms

_NUMBERS = [Fraction(a) for a in (0, 1, -1, 2, -2, 3, -3, 0, "1/2", "-2/3")]
_SMALL = st.sampled_from(_NUMBERS)
_CONSTANTS = st.sampled_from([Fraction(a) for a in (0, 0, 0, 1, -2, "1/3")])
_SENSES: st.SearchStrategy[Sense] = st.sampled_from(["min", "min", "max"])
_ALPHAS = st.sampled_from([(1, 0), (1, 1)] * 4 + [(0, 1), (1, 2), (3, 1), (2, 0), (0, 0)])
_PLANTED_AT = st.sampled_from([Fraction(a) for a in (1, 0, 2, "1/2")])
# Coincidences are planted at these same values, so the end of a range is often a breakpoint.
_ENDS = [Fraction(a) for a in (0, 1, -1, 2, -2, "1/2")]
_RANGES: st.SearchStrategy[Range] = st.one_of(
    st.sampled_from([NON_NEGATIVE] + [(-math.inf, math.inf)] * 3),
    st.sampled_from([(end, math.inf) for end in _ENDS] + [(-math.inf, end) for end in _ENDS]),
    st.sampled_from([*combinations(sorted(_ENDS), 2), *((end, end) for end in _ENDS)]),
)
_PLANTS = st.sampled_from([None] * 4 + ["tie", "vanish"])


def problems(
    objectives: int = 3,
    *,
    cone: bool = False,
    max_variables: int = 5,
    max_constraints: int = 4,
    bounded: bool = False,
    standard: bool = False,
    coefficients: st.SearchStrategy[object] | None = None,
) -> st.SearchStrategy[Problem]:
    """Draw LPs with this many objectives and no λ.

    Args:
        cone: Add an ordering cone, given by its generators or by those of its dual. All objectives
            then have one sense, as in a VLP file.
        bounded: Make the feasible set a polytope that is not empty. Otherwise it may be empty or
            unbounded, or contain a line.
        standard: Only minimise Cx subject to Ax ≥ b and x ≥ 0. Otherwise there are also mixed
            senses, constants, ranges, equations, and free, fixed and boxed variables.
        coefficients: Draws the entries of the objectives and constraints, as any numbers that the
            API accepts. By default they are small integers and fractions.
    """
    _require_count("objectives", objectives, 1)
    shape = _shape(max_variables, max_constraints, bounded, standard, coefficients)
    return _plain(objectives, cone, shape)


def parametric_problems(
    case: Literal[1, 2, "general"] | None = None,
    *,
    objectives: Literal[1, 2] = 2,
    any_range: bool = False,
    max_variables: int = 5,
    max_constraints: int = 4,
    bounded: bool = False,
    standard: bool = False,
    coefficients: st.SearchStrategy[object] | None = None,
) -> st.SearchStrategy[Problem]:
    """Draw parametric LPs. The other options are those of `problems`.

    Args:
        case: With the objectives as minimised, the rows of D are (d, 0) in case 1, (d, d) in
            case 2, and unrelated in the general one. By default they are α·d for any α ≥ 0.
        objectives: Two, or one, which has no case.
        any_range: Draw a range of λ in place of λ ≥ 0. It may be negative, infinite at either end,
            or a single value.
    """
    if case not in (None, 1, 2, "general"):
        raise InputError(f"the case is 1, 2, 'general' or None, not {case!r}")
    if objectives not in (1, 2):
        raise InputError(f"a problem with λ has one or two objectives, not {objectives!r}")
    if objectives == 1 and case is not None:
        raise InputError("a case needs two objectives")
    shape = _shape(max_variables, max_constraints, bounded, standard, coefficients)
    return _parametric(objectives, case, any_range, shape)


def hard_numbers() -> st.SearchStrategy[Fraction]:
    """Draw `coefficients` that defeat floats: 10⁻³⁰ from a small number, or 10^±400 times one."""
    near, far = Fraction(1, 10**30), Fraction(10**400)
    changes = [(1, 0)] * 12 + [(1, near), (1, -near)] * 3 + [(far, 0), (1 / far, 0)]
    return st.sampled_from([a * factor + shift for factor, shift in changes for a in _NUMBERS])


def _shape(
    max_variables: int,
    max_constraints: int,
    bounded: bool,
    standard: bool,
    coefficients: st.SearchStrategy[object] | None,
) -> Shape:
    _require_count("max_variables", max_variables, 1)
    _require_count("max_constraints", max_constraints, 1 if bounded else 0)
    if coefficients is not None and not isinstance(coefficients, st.SearchStrategy):
        raise InputError("coefficients is a Hypothesis strategy, such as integers(-9, 9)")
    numbers = _SMALL if coefficients is None else coefficients.map(to_rational)
    return Shape(max_variables, max_constraints, bounded, standard, numbers)


def _require_count(name: str, value: int, least: int) -> None:
    if not isinstance(value, int) or value < least:
        raise InputError(f"{name} must be an integer of at least {least}, not {value!r}")


@st.composite
def _plain(draw: st.DrawFn, count: int, with_cone: bool, shape: Shape) -> Problem:
    polyhedron = draw_polyhedron(draw, shape)
    bases = [draw_each(draw, shape.coefficients, polyhedron.kept) for _ in range(count)]
    cone = draw_cone(draw, count) if with_cone else None
    return _finished(draw, shape, polyhedron, [[base] for base in bases], cone=cone)


@st.composite
def _parametric(
    draw: st.DrawFn, count: int, case: int | str | None, any_range: bool, shape: Shape
) -> Problem:
    polyhedron = draw_polyhedron(draw, shape)
    kept = polyhedron.kept
    bases = [draw_each(draw, shape.coefficients, kept) for _ in range(count)]
    if case == "general" or count == 1:
        slopes = [draw_each(draw, shape.coefficients, kept) for _ in range(count)]
    else:
        alpha = draw(_ALPHAS) if case is None else (1, int(case == 2))
        d = draw_each(draw, shape.coefficients, kept)
        slopes = [[factor * a for a in d] for factor in alpha]

    value = draw(st.sampled_from(_ENDS) if any_range else _PLANTED_AT)
    plants = draw_each(draw, _PLANTS, kept)
    # With a line in the feasible set, a front exists only at a λ where the line's costs are zero.
    if polyhedron.line:
        plants[-1] = plants[-1] or "vanish"
    for base, slope in zip(bases, slopes, strict=True):
        for j, plant in enumerate(plants):
            if plant is not None:
                image = base[j - 1] + value * slope[j - 1] if plant == "tie" and j else 0
                base[j] = image - value * slope[j]
    parts = [[base, slope] for base, slope in zip(bases, slopes, strict=True)]
    extent = draw(_RANGES) if any_range else NON_NEGATIVE
    return _finished(draw, shape, polyhedron, parts, extent=extent)


def _finished(
    draw: st.DrawFn,
    shape: Shape,
    polyhedron: Polyhedron,
    parts: list[list[list[Fraction]]],
    cone: Cone | None = None,
    extent: Range = NON_NEGATIVE,
) -> Problem:
    """Build the problem with drawn senses and constants, and note its text for a failure report."""
    objectives: list[Objective] = []
    for k, rows in enumerate(parts, 1):
        sense: Sense = "min" if shape.standard else draw(_SENSES)
        if cone and objectives:
            sense = objectives[0].sense
        base, *slope = (
            Affine(
                terms(row if sense == "min" else [-a for a in row]),
                Fraction(0) if shape.standard else draw(_CONSTANTS),
            )
            for row in rows
        )
        objectives.append(Objective(f"f{k}", base, slope[0] if slope else None, sense))
    problem = Problem(
        tuple(objectives), polyhedron.constraints, polyhedron.variables, cone=cone, range=extent
    )
    note("\n".join((vlp_lines if cone else pblp_lines)(problem, Notes())))
    return problem
