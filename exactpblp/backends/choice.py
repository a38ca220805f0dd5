"""The one place where a problem gets its backend."""

from ..oracle import Backend
from ..problem import OracleProblem, Problem
from .function import FunctionBackend
from .integer.backend import IntegerBackend
from .linear import Arithmetic, LinearBackend


def backend_of(problem: Problem, arithmetic: Arithmetic) -> Backend:
    """Return the backend of a problem without λ."""
    if isinstance(problem, OracleProblem):
        return FunctionBackend(problem)
    if problem.integers:
        return IntegerBackend(problem, arithmetic)
    return LinearBackend(problem, arithmetic)
