"""Writes VLP text."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from ...errors import InputError
from ...exact.rationals import Vector
from ...problem import Cone, Constraint, Objective, Problem, Terms, Variable
from ..decimals import decimal_factor, format_decimal
from ..draft import Notes
from ..rewriting import for_other_solvers


def vlp_lines(problem: Problem, notes: Notes) -> Iterator[str]:
    if problem.integers:
        raise InputError(
            "VLP cannot hold integer variables: choose another format, "
            "or write the LP relaxation with convert --relax (in Python, read with relax=True)"
        )
    problem = for_other_solvers(problem, notes)
    objectives, rows, columns = problem.objectives, problem.constraints, problem.variables
    legend = [*_legend(objectives, "f"), *_legend(rows, "r"), *_legend(columns, "x")]
    if legend:
        notes.add("VLP has no names, so they are kept only as comments")
    entries = list(_entries("a", (row.terms for row in rows)))
    costs = list(_entries("o", (f.base.terms for f in objectives)))
    header = f"p vlp {objectives[0].sense} {len(rows)} {len(columns)} {len(entries)}"
    header += f" {len(objectives)} {len(costs)}"
    cone_lines = []
    if cone := _cone(problem, notes):
        for g, generator in enumerate(cone.generators, 1):
            cone_lines += [line for a, line in _components(generator, g) if a]
        header += f" {'dual' * cone.dual}cone {len(cone.generators)} {len(cone_lines)}"
        if cone.interior:
            if decimal_factor(cone.interior) != 1:
                notes.add("the duality parameter is scaled, so that it has exact decimals")
            cone_lines += [line for _, line in _components(cone.interior, 0)]
    yield from (*legend, header, *entries, *costs, *cone_lines)
    yield from (f"i {i} {_bound(row)}" for i, row in enumerate(rows, 1))
    yield from (f"j {j} {_bound(x)}" for j, x in enumerate(columns, 1))
    yield "e"


def _legend(parts: Sequence[Objective | Constraint | Variable], stem: str) -> Iterator[str]:
    for number, part in enumerate(parts, 1):
        if part.name != f"{stem}{number}":
            yield f"c {stem}{number} is {part.name!a}"


def _entries(letter: str, rows: Iterable[Terms]) -> Iterator[str]:
    for i, terms in enumerate(rows, 1):
        yield from (f"{letter} {i} {j + 1} {format_decimal(a)}" for j, a in terms)


def _components(vector: Vector, number: int) -> Iterator[tuple[Fraction, str]]:
    factor = decimal_factor(vector)
    for k, a in enumerate(vector, 1):
        yield a, f"k {k} {number} {format_decimal(a * factor)}"


def _cone(problem: Problem, notes: Notes) -> Cone | None:
    """Return the cone to write. VLP has one sense, so mixed senses are written as an orthant."""
    signs = [f.sign * problem.objectives[0].sign for f in problem.objectives]
    if -1 not in signs:
        return problem.cone
    if problem.cone:
        raise InputError("VLP cannot hold both an ordering cone and objectives of opposite senses")
    notes.add("the opposite senses of the objectives are written as an ordering cone")
    axes = range(len(signs))
    return Cone(tuple(tuple(Fraction(signs[k] * (k == g)) for k in axes) for g in axes))


def _bound(part: Constraint | Variable) -> str:
    if part.lower is None:
        return "f" if part.upper is None else f"u {format_decimal(part.upper)}"
    if part.upper is None or part.upper == part.lower:
        return f"{'l' if part.upper is None else 's'} {format_decimal(part.lower)}"
    return f"d {format_decimal(part.lower)} {format_decimal(part.upper)}"
