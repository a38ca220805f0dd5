"""The strategies: objectives on a drawn polyhedron.

Small coefficients make coincidences likely. The rarest of them, ties and lone fronts, are also
planted: a column is given the image of the previous one, or none at all, at one value of λ.
"""

from fractions import Fraction
from typing import Literal

from hypothesis import note
from hypothesis import strategies as st

from ..errors import InputError
from ..formats.draft import Notes
from ..formats.lp.writer import pblp_lines
from ..problem import Affine, Objective, Problem, Sense
from ..rationals import to_rational
from .polyhedra import Polyhedron, Shape, draw_each, draw_polyhedron, terms

_NUMBERS = [Fraction(a) for a in (0, 1, -1, 2, -2, 3, -3, 0, "1/2", "-2/3")]
_SMALL = st.sampled_from(_NUMBERS)
_CONSTANTS = st.sampled_from([Fraction(a) for a in (0, 0, 0, 1, -2, "1/3")])
_SENSES: st.SearchStrategy[Sense] = st.sampled_from(["min", "min", "max"])
_ALPHAS = st.sampled_from([(1, 0), (1, 1)] * 4 + [(0, 1), (1, 2), (3, 1), (2, 0), (0, 0)])
_PLANTED_AT = st.sampled_from([Fraction(a) for a in (1, 0, 2, "1/2")])
_PLANTS = st.sampled_from([None] * 4 + ["tie", "vanish"])


def problems(
    objectives: int = 3,
    *,
    max_variables: int = 5,
    max_constraints: int = 4,
    bounded: bool = False,
    standard: bool = False,
    coefficients: st.SearchStrategy[object] | None = None,
) -> st.SearchStrategy[Problem]:
    """Draw LPs with this many objectives and no λ.

    Args:
        bounded: Make the feasible set a polytope that is not empty. Otherwise it may be empty or
            unbounded, or contain a line.
        standard: Only minimise Cx subject to Ax ≥ b and x ≥ 0. Otherwise there are also mixed
            senses, constants, ranges, equations, and free, fixed and boxed variables.
        coefficients: Draws the entries of the objectives and constraints, as any numbers that the
            API accepts. By default they are small integers and fractions.
    """
    _require_count("objectives", objectives, 1)
    return _plain(
        objectives, _shape(max_variables, max_constraints, bounded, standard, coefficients)
    )


def parametric_problems(
    case: Literal[1, 2, "general"] | None = None,
    *,
    max_variables: int = 5,
    max_constraints: int = 4,
    bounded: bool = False,
    standard: bool = False,
    coefficients: st.SearchStrategy[object] | None = None,
) -> st.SearchStrategy[Problem]:
    """Draw parametric biobjective LPs. The options are those of `problems`.

    Args:
        case: With the objectives as minimised, the rows of D are (d, 0) in case 1, (d, d) in
            case 2, and unrelated in the general one. By default they are α·d for any α ≥ 0.
    """
    if case not in (None, 1, 2, "general"):
        raise InputError(f"the case is 1, 2, 'general' or None, not {case!r}")
    return _parametric(
        case, _shape(max_variables, max_constraints, bounded, standard, coefficients)
    )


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
def _plain(draw: st.DrawFn, count: int, shape: Shape) -> Problem:
    polyhedron = draw_polyhedron(draw, shape)
    bases = [draw_each(draw, shape.coefficients, polyhedron.kept) for _ in range(count)]
    return _finished(draw, shape, polyhedron, [[base] for base in bases])


@st.composite
def _parametric(draw: st.DrawFn, case: int | str | None, shape: Shape) -> Problem:
    polyhedron = draw_polyhedron(draw, shape)
    kept = polyhedron.kept
    bases = [draw_each(draw, shape.coefficients, kept) for _ in range(2)]
    if case == "general":
        slopes = [draw_each(draw, shape.coefficients, kept) for _ in range(2)]
    else:
        alpha = draw(_ALPHAS) if case is None else (1, int(case == 2))
        d = draw_each(draw, shape.coefficients, kept)
        slopes = [[factor * a for a in d] for factor in alpha]

    value = draw(_PLANTED_AT)
    plants = draw_each(draw, _PLANTS, kept)
    if polyhedron.line:  # Only the λ at which a line has no image can have a front.
        plants[-1] = plants[-1] or "vanish"
    for base, slope in zip(bases, slopes, strict=True):
        for j, plant in enumerate(plants):
            if plant is not None:
                image = base[j - 1] + value * slope[j - 1] if plant == "tie" and j else 0
                base[j] = image - value * slope[j]
    return _finished(draw, shape, polyhedron, [*map(list, zip(bases, slopes, strict=True))])


def _finished(
    draw: st.DrawFn, shape: Shape, polyhedron: Polyhedron, parts: list[list[list[Fraction]]]
) -> Problem:
    """Give senses and constants to each base and slope, and note the text for a failure."""
    objectives = []
    for k, rows in enumerate(parts, 1):
        sense: Sense = "min" if shape.standard else draw(_SENSES)
        base, *slope = (
            Affine(
                terms(row if sense == "min" else [-a for a in row]),
                Fraction(0) if shape.standard else draw(_CONSTANTS),
            )
            for row in rows
        )
        objectives.append(Objective(f"f{k}", base, slope[0] if slope else None, sense))
    problem = Problem(tuple(objectives), polyhedron.constraints, polyhedron.variables)
    note("\n".join(pblp_lines(problem, Notes())))
    return problem
