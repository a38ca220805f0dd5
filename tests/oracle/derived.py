"""Problems without λ that stand behind a parametric one."""

from dataclasses import replace

from exactpblp.problem import NON_NEGATIVE, Affine, Objective

from .cones import dot
from .feasible import dense
from .weight_sets import signed


def combination(problem, factors, functions):
    """The affine function Σ factor·function."""
    n = len(problem.variables)
    rows = [(*dense(f.terms, n), f.constant) for f in functions]
    *row, constant = (dot(factors, column) for column in zip(*rows, strict=True))
    return Affine(tuple((j, a) for j, a in enumerate(row) if a), constant)


def fixed_at(problem, value):
    """The LP at one λ."""
    objectives = (
        replace(f, base=combination(problem, (1, value), (f.base, f.slope)), slope=None)
        for f in problem.objectives
    )
    return replace(problem, objectives=tuple(objectives), range=NON_NEGATIVE)


def weighted_sum(problem, weight):
    """The LP that minimises a weighted sum of the objectives."""
    total = combination(problem, signed(problem, weight), [f.base for f in problem.objectives])
    return replace(problem, objectives=(Objective("sum", total),))


def triobjective(problem):
    """The problem (c₁, c₂, d), where d is the first slope that is not constant."""
    carrier = next((f for f in problem.objectives if f.slope.terms), problem.objectives[0])
    bases = (replace(f, slope=None) for f in problem.objectives)
    return replace(problem, objectives=(*bases, Objective("d", carrier.slope, None, carrier.sense)))
