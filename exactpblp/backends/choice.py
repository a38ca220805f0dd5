"""The one place where a problem gets its backend."""

from ..oracle import Backend
from ..problem import OracleProblem, Problem, require_fixed_sides
from .function import FunctionBackend
from .integer.backend import IntegerBackend
from .linear import Arithmetic, LinearBackend


def backend_of(problem: Problem, arithmetic: Arithmetic) -> Backend:
    """Return the backend of a problem without λ."""
    require_fixed_sides(problem, "this call", "fix λ with --at (at= in Python), or use solve")
    if isinstance(problem, OracleProblem):
        return FunctionBackend(problem)
    if problem.integers:
        return IntegerBackend(problem, arithmetic)
    return LinearBackend(problem, arithmetic)
