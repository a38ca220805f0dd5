"""What happens to integer variables, wherever a model comes from."""

from collections.abc import Mapping
from dataclasses import replace

from ..errors import InputError, quoted
from ..problem import Problem


def without_integers(problem: Problem, integers: Mapping[str, int | None], relax: bool) -> Problem:
    """Refuse the integer variables, given with their lines, or mark the problem as relaxed."""
    if not integers:
        return problem
    if relax:
        return replace(problem, relaxed=True)
    name, line = next(iter(integers.items()))
    others = len(integers) - 1
    subject = f"and {others} more are integer variables" if others else "is an integer variable"
    raise InputError(
        f"{quoted(name)} {subject}; --relax (in Python, relax=True) solves the LP relaxation",
        line=line,
    )
