"""The choice between the two arithmetics."""

from collections.abc import Callable
from typing import Literal, TypeAlias

from .program import Program
from .simplex import Simplex

Arithmetic: TypeAlias = Literal["hybrid", "rational"]
SimplexFactory: TypeAlias = Callable[[Program], Simplex]


def simplex_for(program: Program, arithmetic: Arithmetic) -> Simplex:
    if arithmetic == "rational":
        return Simplex(program)
    from .floating.hybrid import HybridSimplex  # Loads NumPy and HiGHS.

    return HybridSimplex(program)
