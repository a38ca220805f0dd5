"""Each oracle of a continuous problem, held to the protocol by substitution."""

import subprocess
import sys
from collections import Counter
from random import Random

import pytest
from substitution import (
    NEVER,
    NUMBERS,
    check_outcome,
    check_point,
    mixed,
    near,
    packing,
    program_of,
    random_program,
    small,
)

from exactpblp.backends.highs import HighsOracle
from exactpblp.backends.rational import RationalOracle
from exactpblp.deadline import Deadline, Stopped
from exactpblp.kernel import is_built
from exactpblp.oracle import Optimal, Point, optimum
from exactpblp.simplex.algebra import BasisAlgebra
from exactpblp.simplex.program import Program

numbers = pytest.mark.parametrize("number", NUMBERS.values(), ids=NUMBERS)


@pytest.fixture(params=["rational", "highs", "kernel"])
def kind(request):
    if request.param == "kernel":
        request.getfixturevalue("needs_kernel")
        from exactpblp.backends.kernel import KernelOracle

        return KernelOracle
    return {"rational": RationalOracle, "highs": HighsOracle}[request.param]


@numbers
def test_every_outcome_is_right(kind, number):
    random, outcomes = Random(2), Counter()
    for _ in range(60):
        m, n = random.randint(0, 5), random.randint(0, 5)
        program = random_program(random, m, n, number, feasible=random.random() < 0.6)
        weight = tuple(small(random) for _ in range(3))
        value = check_outcome(program, weight, optimum(kind(program), weight, NEVER))
        outcomes[value if isinstance(value, str) else "optimal"] += 1
    assert len(outcomes) == 3


def improve_to_the_end(oracle, weights):
    """Hold the oracle to its word in every call, and return the outcome for each weight."""
    program, final = oracle.program, {}
    start = oracle.minimise(weights[0], None, NEVER)
    for weight in weights:
        point = start
        while isinstance(answer := oracle.minimise(weight, point, NEVER), Point):
            check_point(program, answer)
            assert answer.beats(point, weight)
            point = answer
        final[weight] = check_outcome(program, weight, (point, answer))
    return final


@numbers
def test_hints_lead_to_the_optimum_for_weights_of_any_sign_and_length(kind, number):
    random = Random(3)
    for _ in range(12):
        program = random_program(random, random.randint(0, 4), random.randint(0, 5), number)
        weights = [
            tuple(draw(random) for _ in range(3)) for draw in (small, near(10**30), mixed(1200)) * 2
        ]
        assert improve_to_the_end(kind(program), weights).keys() == set(weights)


@pytest.mark.parametrize("k", [6, 9, 12, 16])
def test_a_hilbert_matrix(kind, k):
    scale = 72201776446800  # The least common multiple of 1 … 31.
    A = [[scale // (i + j + 1) for j in range(k)] for i in range(k)]
    C = [[-sum(row) for row in A], [(-1) ** j for j in range(k)], [1] * k]
    program = program_of(A, C, [(sum(row) - 1, sum(row)) for row in A])
    final = improve_to_the_end(kind(program), [(1, 0, 0), (0, 1, 0), (0, 1, -1)])
    assert final[1, 0, 0] == sum(C[0])


def test_a_large_sparse_program(kind):
    random, m, n = Random(4), 500, 700
    rows = [{j: random.randint(1, 9) for j in random.sample(range(n), 3)} for _ in range(m)]
    A = [[row.get(j, 0) for j in range(n)] for row in rows]
    C = [[-random.randint(1, 9) * (j % 20 == 0) for j in range(n)] for _ in range(3)]
    program = program_of(A, C, [(None, 20)] * m, [(0, 5)] * n)
    assert len(improve_to_the_end(kind(program), [(1, 0, 0), (1, -5, 2), (-1, 1, 0)])) == 3


@pytest.mark.parametrize("seed", range(4))
def test_one_call_goes_from_any_hint_to_the_optimum(kind, seed):
    program = packing(Random(seed), 8, 12)
    program = Program(
        program.rows[:8], program.rows[8:], program.lower, [2] * 12 + program.upper[12:]
    )
    oracle, weight = kind(program), (3, 1, -1)
    elsewhere, _ = optimum(RationalOracle(program), (0, 0, 1), NEVER)
    point = oracle.minimise(weight, elsewhere, NEVER)
    end = oracle.minimise(weight, point, NEVER)
    assert isinstance(end, Optimal)
    check_outcome(program, weight, (point, end))


def test_a_deadline_that_has_passed_stops_every_oracle(kind):
    with pytest.raises(Stopped):
        kind(packing(Random(1), 8, 12)).minimise((1, 1, 1), None, Deadline(0))


@pytest.mark.parametrize("outcome", ["unbounded", "infeasible"])
def test_the_rays_of_highs_spare_all_exact_pivots(outcome, monkeypatch):
    factored = set()

    def recorded(program, basis, deadline):
        factored.add(basis)
        return BasisAlgebra(program, basis, deadline)

    monkeypatch.setattr("exactpblp.simplex.primal.BasisAlgebra", recorded)
    random, found, feasible = Random(7), 0, outcome == "unbounded"
    for _ in range(25):
        program = random_program(random, *((6, 14) if feasible else (14, 6)), feasible=feasible)
        oracle, weight = HighsOracle(program), (1, 1, 1)
        factored.clear()
        if check_outcome(program, weight, optimum(oracle, weight, NEVER)) == outcome:
            found += len(factored) == 1  # Each pivot would factor another basis.
    assert found >= 10


@pytest.mark.parametrize(("arithmetic", "loaded"), [("rational", 0), ("hybrid", 2 + is_built())])
def test_only_the_hybrid_arithmetic_loads_floating_point_code(arithmetic, loaded):
    script = f"""
import sys, exactpblp as e
problem = e.generate("transportation", seed=1, case=2)
e.solve(problem, arithmetic="{arithmetic}", algorithm="enumeration", certificate=True)
e.decompose(problem, arithmetic="{arithmetic}")
e.solve_lp(e.parse("maximize x subject to 3 x + y <= 1 end"), arithmetic="{arithmetic}")
print(len({{"numpy", "highspy", "exactpblp.backends.kernel"}} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == str(loaded)
