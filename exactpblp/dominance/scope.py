"""Which integer models have a nondominated set that the search can find."""

from ..errors import InputError, quoted
from ..problem import Problem, require_fixed_sides
from .lifting import liftings
from .zones import Lattice


def require_searchable(problem: Problem) -> None:
    """Refuse an integer model whose nondominated set may be no finite set of points."""
    require_fixed_sides(problem, "the nondominated set of an integer model")
    if problem.cone:
        raise InputError(
            "the nondominated set of an integer model needs the usual order, but this one has an "
            "ordering cone: decompose gives its extreme points"
        )
    searched = [part.problem for part in liftings(problem)] if problem.parametric else [problem]
    if any(len(Lattice(part).continuous) > 1 for part in searched):
        parts = [
            f"the {word} of {quoted(f.name)}" if problem.parametric else quoted(f.name)
            for f in problem.objectives
            for word, function in (("base", f.base), ("slope", f.slope))
            if function and not all(problem.variables[j].integer for j, _ in function.terms)
        ]
        raise InputError(
            f"continuous variables are in {', '.join(parts[:-1])} and {parts[-1]}, so the "
            "nondominated set of this mixed-integer model may hold segments. Only one objective "
            "may have them; decompose or solve gives the extreme points"
        )
