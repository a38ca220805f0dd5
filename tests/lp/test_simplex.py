"""Whole solves in both arithmetics, each proven right by substitution."""

import subprocess
import sys
from collections import Counter
from itertools import islice
from random import Random

import pytest
from substitution import (
    all_bases,
    check_outcome,
    check_point,
    mixed,
    near,
    packing,
    point_of,
    program_of,
    random_program,
    small,
)

from exactpblp.lp import simplex as simplex_module
from exactpblp.lp.arithmetic import simplex_for
from exactpblp.lp.basis import BasicSolution, Basis
from exactpblp.lp.simplex import Farkas, Ray, Simplex

NUMBERS = {
    "small": small,
    "near 1e9": near(10**9),
    "near 1e12": near(10**12),
    "near 2^53": near(2**53),
    "near 1e30": near(10**30),
    "near 2^399": near(2**398),
    "past floats": near(10**400),
    "up to 40 bits": mixed(40),
    "up to 390 bits": mixed(390),
    "up to 1500 bits": mixed(1500),
}
numbers = pytest.mark.parametrize("number", NUMBERS.values(), ids=NUMBERS)
arithmetics = pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])


class Counting(Simplex):
    """Stops a cycle, and says how many bases were priced."""

    count = 0

    def _pivot(self, *arguments):
        self.count += 1
        if self.count > 500:
            raise RecursionError
        return super()._pivot(*arguments)


@arithmetics
@numbers
def test_every_outcome_is_right(arithmetic, number):
    random, kinds = Random(2), Counter()
    for _ in range(60):
        m, n = random.randint(0, 5), random.randint(0, 5)
        program = random_program(random, m, n, number, feasible=random.random() < 0.6)
        weight = tuple(small(random) for _ in range(3))
        outcome = simplex_for(program, arithmetic).solve(weight)
        check_outcome(program, weight, outcome)
        kinds[type(outcome)] += 1
    assert kinds.keys() == {BasicSolution, Ray, Farkas}


def improve_to_the_end(simplex, weights):
    """Hold `improve` to its word in every round, and return the last outcome for each weight."""
    program, final = simplex.program, {}
    points = dict.fromkeys(weights, simplex.start(weights[0]))
    while points:
        outcomes = simplex.improve([*points], [*points.values()])
        for (weight, point), outcome in zip([*points.items()], outcomes, strict=True):
            if isinstance(outcome, BasicSolution) and outcome.beats(point, weight):
                check_point(program, outcome)
                points[weight] = outcome
            else:
                final[weight] = check_outcome(program, weight, outcome)
                del points[weight]
    return final


@numbers
@pytest.mark.parametrize("batched", [True, False])
def test_improve_ends_at_the_optimum_for_weights_of_any_sign_and_length(number, batched):
    random = Random(3)
    for _ in range(12):
        program = random_program(random, random.randint(0, 4), random.randint(0, 5), number)
        weights = [
            tuple(draw(random) for _ in range(3)) for draw in (small, near(10**30), mixed(1200)) * 2
        ]
        simplex = simplex_for(program, "hybrid")
        if not batched:
            simplex.batch_size = 1
        assert improve_to_the_end(simplex, weights).keys() == set(weights)


@pytest.mark.parametrize("k", [6, 9, 12, 16])
def test_a_hilbert_matrix(k):
    scale = 72201776446800  # The least common multiple of 1 … 31.
    A = [[scale // (i + j + 1) for j in range(k)] for i in range(k)]
    C = [[-sum(row) for row in A], [(-1) ** j for j in range(k)], [1] * k]
    program = program_of(A, C, [(sum(row) - 1, sum(row)) for row in A])
    final = improve_to_the_end(simplex_for(program, "hybrid"), [(1, 0, 0), (0, 1, 0), (0, 1, -1)])
    assert final[1, 0, 0] == sum(C[0])


def test_a_large_sparse_program_goes_one_weight_at_a_time():
    random, m, n = Random(4), 500, 700
    rows = [{j: random.randint(1, 9) for j in random.sample(range(n), 3)} for _ in range(m)]
    A = [[row.get(j, 0) for j in range(n)] for row in rows]
    C = [[-random.randint(1, 9) * (j % 20 == 0) for j in range(n)] for _ in range(3)]
    program = program_of(A, C, [(None, 20)] * m, [(0, 5)] * n)
    simplex = simplex_for(program, "hybrid")
    assert simplex.batch_size == 1
    improve_to_the_end(simplex, [(1, 0, 0), (1, -5, 2), (-1, 1, 0)])


@pytest.mark.parametrize("seed", range(4))
def test_highs_guesses_the_optimum_from_any_feasible_basis(seed):
    random = Random(seed)
    program = packing(random, 8, 12)
    program = type(program)(
        program.rows[:8], program.rows[8:], program.lower, [2] * 12 + program.upper[12:]
    )
    hybrid = simplex_for(program, "hybrid")
    elsewhere = Simplex(program).solve((0, 0, 1))
    guess = hybrid.guess((3, 1, -1), elsewhere)
    assert guess.beats(elsewhere, (3, 1, -1))
    check_outcome(program, (3, 1, -1), guess)
    assert hybrid.guess((3, 1, -1), guess) is guess


@pytest.mark.parametrize("seed", range(8))
def test_any_regular_basis_is_a_warm_start(seed):
    random = Random(seed)
    program = random_program(random, 3, 4, feasible=seed % 2)
    simplex, weight = Simplex(program), (1, -2, 3)
    cold = check_outcome(program, weight, simplex.solve(weight))
    for basis in all_bases(program, random):
        if point_of(program, basis) is not None:
            point = simplex.restore(basis)
            outcome = point if isinstance(point, Farkas) else simplex.minimise(weight, point)
            assert check_outcome(program, weight, outcome) == cold


def test_an_optimal_start_takes_no_pivot():
    program = packing(Random(5), 8, 12)
    optimum, simplex = Simplex(program).solve((1, 1, 1)), Counting(program)
    assert simplex.minimise((1, 1, 1), simplex.restore(optimum.basis)).basis is optimum.basis
    assert simplex.count == 1


def cycling_program():
    """Chvátal's example (Linear Programming, 1983), with its slacks as columns."""
    A = [[1, -11, -5, 18, 2, 0], [1, -3, -1, 2, 0, 2], [1, 0, 0, 0, 0, 0]]
    return program_of(A, [[-10, 57, 9, 24, 0, 0]], [(0, 0), (0, 0), (None, 1)])


def test_blands_rule_ends_a_cycle(monkeypatch):
    program = cycling_program()
    start = Simplex(program).restore(Basis((4, 5), (0, 1)))
    assert check_outcome(program, (1,), Counting(program).minimise((1,), start)) == -1
    monkeypatch.setattr(simplex_module, "_PATIENCE", 10**6)
    with pytest.raises(RecursionError):  # So the example does cycle without the rule.
        Counting(program).minimise((1,), start)


def test_a_wrong_witness_does_no_harm():
    class Misled(Simplex):
        def witness(self, basis, candidates):
            return next(islice(candidates, random.randrange(len(candidates)), None))

    random = Random(6)
    for _ in range(60):
        program = random_program(random, 4, 5, feasible=False)
        check_outcome(program, (1, 2, -1), Misled(program).solve((1, 2, -1)))


@pytest.mark.parametrize("kind", [Ray, Farkas])
def test_the_rays_of_highs_spare_all_exact_pivots(kind):
    random, found = Random(7), 0
    for _ in range(25):
        program = random_program(
            random, *((6, 14) if kind is Ray else (14, 6)), feasible=kind is Ray
        )
        simplex, weight = simplex_for(program, "hybrid"), (1, 1, 1)
        outcome = simplex.solve(weight)
        if isinstance(outcome, kind):
            found += 1
            check_outcome(program, weight, outcome)
            assert simplex.algebra._kernel.cache_info().misses == 1
    assert found >= 10


@pytest.mark.parametrize(("arithmetic", "loaded"), [("rational", "0"), ("hybrid", "2")])
def test_only_the_hybrid_arithmetic_loads_floating_point_libraries(arithmetic, loaded):
    script = f"""
import sys, exactpblp as e
problem = e.generate("dense", seed=1, case=2)
e.solve(problem, arithmetic="{arithmetic}", algorithm="enumeration", certificate=True)
e.decompose(problem, arithmetic="{arithmetic}")
e.solve_lp(e.parse("maximize x subject to 3 x + y <= 1 end"), arithmetic="{arithmetic}")
print(len({{"numpy", "highspy"}} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == loaded
