"""Proofs over the real numbers, by z3's decision procedures."""

import z3


def satisfiable(*formulas):
    solver = z3.Solver()
    solver.add(*formulas)
    verdict = solver.check()
    assert verdict != z3.unknown, solver.reason_unknown()
    return verdict == z3.sat


def follows(conclusion, *premises):
    """Whether the conclusion holds for all values that meet the premises. Some must meet them."""
    assert satisfiable(*premises), "the premises contradict each other"
    return not satisfiable(*premises, z3.Not(conclusion))


def equal(left, right):
    return z3.And([a == b for a, b in zip(left, right, strict=True)])


def in_simplex(weight):
    return z3.And(sum(weight) == 1, *(w >= 0 for w in weight))
