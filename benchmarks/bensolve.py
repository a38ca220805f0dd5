"""Bensolve as a contestant, through benpy and at its default tolerances."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactpblp.problem import Constraint, Problem, Terms, Variable


def is_installed() -> bool:
    return find_spec("benpy") is not None


@dataclass(frozen=True)
class Bensolve:
    problem: Problem
    algorithm: str
    bounded: bool
    """Lets Bensolve skip the phases that look for directions."""

    def prepare(self) -> Callable[[], Any]:
        return partial(import_module("benpy").solve, self.vlp())

    def vlp(self) -> Any:
        """State the problem for benpy, with the sense of its first objective."""
        vlp, problem = import_module("benpy").vlpProblem(), self.problem
        vlp.opt_dir = problem.objectives[0].sign
        n, signs = len(problem.variables), [[f.sign * vlp.opt_dir] for f in problem.objectives]
        vlp.B = _dense([row.terms for row in problem.constraints], n)
        vlp.P = _dense([f.base.terms for f in problem.objectives], n) * signs
        vlp.a, vlp.b = _bounds(problem.constraints)
        vlp.l, vlp.s = _bounds(problem.variables)
        if cone := problem.cone:
            setattr(vlp, "Z" if cone.dual else "Y", np.array(cone.generators, float).T)
            vlp.c = cone.interior and list(map(float, cone.interior))
        options = {"message_level": 0, "bounded": self.bounded, "alg_phase2": self.algorithm}
        vlp.options = vlp.default_options | options
        return vlp

    def summarise(self, result: Any) -> dict[str, Any]:
        return {
            "images": int(sum(result.Primal.vertex_type)),
            "facets": int(sum(result.Dual.vertex_type)),
        }


def _dense(rows: list[Terms], n: int) -> NDArray[np.float64]:
    matrix = np.zeros((len(rows), n))
    for i, terms in enumerate(rows):
        for j, a in terms:
            matrix[i, j] = a
    return matrix


def _bounds(items: Sequence[Constraint | Variable]) -> NDArray[np.float64]:
    lower = [-np.inf if item.lower is None else float(item.lower) for item in items]
    upper = [np.inf if item.upper is None else float(item.upper) for item in items]
    return np.array([lower, upper])
