"""The choice between the two arithmetics."""

from typing import Literal, TypeAlias

from .program import Program
from .simplex import Simplex

Arithmetic: TypeAlias = Literal["hybrid", "rational"]


def simplex_for(program: Program, arithmetic: Arithmetic) -> Simplex:
    if arithmetic == "rational":
        return Simplex(program)
    from .floating.hybrid import HybridSimplex  # Loads NumPy and HiGHS.

    return HybridSimplex(program)
