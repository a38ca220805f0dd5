"""Branching ends if the relaxation bounds every integer variable. Otherwise it need not."""

from collections.abc import Iterator

from ...deadline import Deadline
from ...oracle import Infeasible, Ray, optimum
from ...simplex.program import Program, Sparse
from ..linear import Arithmetic, oracle_for
from .program import IntegerProgram


def unbounded_integer(
    program: IntegerProgram, arithmetic: Arithmetic, deadline: Deadline
) -> int | None:
    """Return an integer column that moves along some ray of the relaxation, if there is one."""
    cone = [[None if b is None else 0 for b in side] for side in program.box]
    if program.first_split or program.has_crossed_bounds:  # The search ends at once.
        return None
    for cost in _costs(program):
        oracle = oracle_for(Program(program.rows[: program.m], [cost], *cone), arithmetic)
        outcome = optimum(oracle, (1,), deadline)
        if not isinstance(outcome, Infeasible) and isinstance(ray := outcome[1], Ray):
            direction, _ = ray.witness
            return next(j for j in cost if direction.get(j))
    return None


def cautious_priorities(program: IntegerProgram) -> dict[int, int]:
    """Branching can follow a ray for ever. So put bounded variables first, and the count last."""
    return {j: 1 for j in program.integers if j in program.boxed} | {program.count: -1}


def _costs(program: IntegerProgram) -> Iterator[Sparse]:
    """Yield costs such that every ray that moves an integer column lowers one of them."""
    lower, upper = program.box
    signs = {j: (lower[j] is None) - (upper[j] is None) for j in program.integers}
    if one_sided := {j: sign for j, sign in signs.items() if sign}:
        yield one_sided
    for j in program.integers:
        if lower[j] is None and upper[j] is None:
            yield from ({j: 1}, {j: -1})
