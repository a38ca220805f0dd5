from fractions import Fraction
from random import Random

import pytest
from flint import fmpq_mat
from substitution import (
    NEVER,
    all_bases,
    dense,
    eliminate,
    nonbasic,
    point_of,
    random_program,
    reduced_costs,
    reduced_costs_of,
    values_at,
)

from exactpblp.simplex.algebra import BasisAlgebra
from exactpblp.simplex.elimination import Elimination, SingularBasis


def factored(matrix):
    rows = {i: {j: a for j, a in enumerate(row) if a} for i, row in enumerate(matrix)}
    return Elimination(rows, range(len(matrix[0])), NEVER)


def fractions(x, denominator, k):
    assert denominator > 0
    return [Fraction(x.get(j, 0), denominator) for j in range(k)]


@pytest.mark.parametrize("density", [0.1, 0.25, 0.5, 1])
def test_solves_agree_with_elimination(density):
    random, regular = Random(1), 0
    for _ in range(100):
        k = random.randint(1, 20)
        order = random.sample(range(k), k)
        matrix = [
            [random.randint(-9, 9) * (j == order[i] or random.random() < density) for j in range(k)]
            for i in range(k)
        ]
        rights = [{i: random.randint(-9, 9) for i in range(k)} for _ in range(3)]
        expected = eliminate(matrix, rights[0].values())
        if expected is None:
            with pytest.raises(SingularBasis):
                factored(matrix).solve(rights[0])
            continue
        regular += 1
        assert fractions(*factored(matrix).solve(rights[0]), k) == expected
        for right in rights:
            y, denominator = factored(matrix).solve_transposed(right)
            transposed = zip(*matrix, strict=True)
            assert fractions(y, denominator, k) == eliminate(transposed, right.values())
    assert regular > 30


@pytest.fixture
def given_to_flint(monkeypatch):
    """The dense matrices that FLINT is asked to make."""
    matrices = []

    def recorded(*arguments):
        matrices.append(fmpq_mat(*arguments))
        return matrices[-1]

    monkeypatch.setattr("exactpblp.simplex.elimination.fmpq_mat", recorded)
    return matrices


def test_a_long_cycle_is_eliminated_sparsely(given_to_flint):
    k = 300
    matrix = [[(j == i) * 3 - (j == (i + 1) % k) * 2 for j in range(k)] for i in range(k)]
    factors = factored(matrix)
    assert fractions(*factors.solve(dict.fromkeys(range(k), 5)), k) == [5] * k
    assert max(dense_part.nrows() for dense_part in given_to_flint) <= 8


def test_triangular_parts_never_reach_the_dense_solve(given_to_flint):
    matrix = [[2, 0, 0, 0, 0], [1, 3, 0, 0, 0], [1, 1, 2, 3, 0], [0, 1, 5, 7, 0], [1, 0, 1, 1, 5]]
    factored(matrix)
    assert [dense_part.tolist() for dense_part in given_to_flint] == [[[2, 3], [5, 7]]]


@pytest.mark.parametrize(
    "matrix",
    [
        [[0]],
        [[1, 0], [2, 0]],
        [[1, 2], [0, 0]],
        [[1, 2], [2, 4]],
        [[(i + 1) * (j + 2) + 1 for j in range(40)] for i in range(40)],
    ],
)
def test_a_singular_matrix_is_refused_though_the_system_has_solutions(matrix):
    with pytest.raises(SingularBasis):
        factored(matrix).solve({})


def test_a_matrix_that_is_not_square_is_refused():
    with pytest.raises(SingularBasis):
        factored([[1, 1]])


@pytest.mark.parametrize("seed", range(5))
def test_points_edges_and_prices_of_every_basis(seed):
    random = Random(seed)
    program = random_program(random, 3, 4)
    for basis in all_bases(program, random):
        if (x := point_of(program, basis)) is None:
            continue
        algebra = BasisAlgebra(program, basis, NEVER)
        point = algebra.point()
        assert dense(program, point.x, point.denominator) == x
        prices, denominator = algebra.prices((2, -3, 0))
        costs = [Fraction(cost, denominator) for cost in reduced_costs(program, prices)]
        assert costs == reduced_costs_of(program, basis, (2, -3, 0))
        for entering in nonbasic(program, basis):
            rates, _ = values_at(program, dense(program, algebra.edge(entering, -1)))
            assert rates[entering] < 0
            assert [v for v in nonbasic(program, basis) if rates[v]] == [entering]
