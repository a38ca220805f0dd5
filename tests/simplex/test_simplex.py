"""The rational simplex from any basis, each answer proven right by substitution."""

from random import Random

import pytest
from substitution import (
    NEVER,
    all_bases,
    check_outcome,
    dense,
    is_feasible,
    is_optimal,
    packing,
    point_of,
    program_of,
    random_program,
)

from exactpblp.backends.rational import RationalOracle
from exactpblp.deadline import Deadline, Stopped
from exactpblp.oracle import Infeasible, optimum
from exactpblp.simplex import primal as simplex_module
from exactpblp.simplex.basis import Basis
from exactpblp.simplex.primal import Farkas, Simplex, Unbounded


class Counting(Simplex):
    """Stops a cycle, and says how many bases were priced."""

    count = 0

    def _pivot(self, *arguments):
        self.count += 1
        if self.count > 500:
            raise RecursionError
        return super()._pivot(*arguments)


def outcome_from(program, basis, weight, advice=None):
    """Return what `check_outcome` returns, for a solve that starts at this basis."""
    simplex = Simplex(program)
    point = simplex.restore(basis, NEVER, advice)
    if isinstance(point, Farkas):
        return check_outcome(program, weight, Infeasible(point.prices))
    best = simplex.minimise(weight, point, NEVER, advice)
    if isinstance(best, Unbounded):
        return "unbounded"
    x = dense(program, best.x, best.denominator)
    assert x == point_of(program, best.basis)
    assert is_feasible(program, x)
    assert is_optimal(program, best.basis, weight)
    costs = program.costs_of(dict(enumerate(x)))
    return sum(w * cost for w, cost in zip(weight, costs, strict=True))


def cold(program, weight):
    return check_outcome(program, weight, optimum(RationalOracle(program), weight, NEVER))


@pytest.mark.parametrize("seed", range(8))
def test_any_regular_basis_is_a_warm_start(seed):
    random, weight = Random(seed), (1, -2, 3)
    program = random_program(random, 3, 4, feasible=seed % 2)
    expected = cold(program, weight)
    for basis in all_bases(program, random):
        assert Basis.unpacked(program, basis.packed(program)) == basis
        if point_of(program, basis) is not None:
            assert outcome_from(program, basis, weight) == expected


def test_an_optimal_start_takes_no_pivot():
    program = packing(Random(5), 8, 12)
    best, simplex = optimum(RationalOracle(program), (1, 1, 1), NEVER)[0], Counting(program)
    basis = Basis.unpacked(program, best.witness)
    assert simplex.minimise((1, 1, 1), simplex.restore(basis, NEVER), NEVER).basis is basis
    assert simplex.count == 1


def cycling_program():
    """Chvátal's example (Linear Programming, 1983), with its slacks as columns."""
    A = [[1, -11, -5, 18, 2, 0], [1, -3, -1, 2, 0, 2], [1, 0, 0, 0, 0, 0]]
    return program_of(A, [[-10, 57, 9, 24, 0, 0]], [(0, 0), (0, 0), (None, 1)])


def test_blands_rule_ends_a_cycle(monkeypatch):
    program, basis = cycling_program(), Basis((4, 5), (0, 1))
    start = Simplex(program).restore(basis, NEVER)
    Counting(program).minimise((1,), start, NEVER)
    assert outcome_from(program, basis, (1,)) == -1
    monkeypatch.setattr(simplex_module, "_PATIENCE", 10**6)
    with pytest.raises(RecursionError):  # So the example does cycle without the rule.
        Counting(program).minimise((1,), start, NEVER)


def test_wrong_advice_does_no_harm():
    random, weight = Random(6), (1, 2, -1)
    for _ in range(60):
        program = random_program(random, 4, 5, feasible=False)
        advice = {variable: random.random() for variable in range(9)}
        assert outcome_from(program, Basis(), weight, advice) == cold(program, weight)


def test_no_pivot_is_made_after_the_deadline():
    simplex = Simplex(packing(Random(5), 8, 12))
    with pytest.raises(Stopped):
        simplex.minimise((1, 1, 1), simplex.restore(Basis(), NEVER), Deadline(0))
