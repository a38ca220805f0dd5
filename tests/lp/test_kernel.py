from fractions import Fraction
from random import Random

import pytest
from substitution import (
    all_bases,
    dense,
    eliminate,
    nonbasic,
    point_of,
    program_of,
    random_program,
    reduced_costs,
    reduced_costs_of,
    values_at,
)

from exactpblp.lp.algebra import BasisAlgebra
from exactpblp.lp.basis import Basis
from exactpblp.lp.kernel import Kernel, SingularBasis


def kernel_of(matrix):
    k = len(matrix)
    program = program_of(matrix, [[0] * k], [(0, 0)] * k)
    return Kernel(program, Basis(tuple(range(k)), tuple(range(k))))


def fractions(x, denominator, k):
    assert denominator > 0
    return [Fraction(x.get(j, 0), denominator) for j in range(k)]


@pytest.mark.parametrize("density", [0.1, 0.25, 0.5, 1])
def test_solves_agree_with_elimination(density):
    random, regular = Random(1), 0
    for _ in range(100):
        k = random.randint(1, 8)
        order = random.sample(range(k), k)
        matrix = [
            [random.randint(-9, 9) * (j == order[i] or random.random() < density) for j in range(k)]
            for i in range(k)
        ]
        rights = [{i: random.randint(-9, 9) for i in range(k)} for _ in range(3)]
        expected = eliminate(matrix, rights[0].values())
        if expected is None:
            with pytest.raises(SingularBasis):
                kernel_of(matrix).solve(rights[0])
            continue
        regular += 1
        assert fractions(*kernel_of(matrix).solve(rights[0]), k) == expected
        duals, denominator = kernel_of(matrix).solve_transposed(rights)
        for y, right in zip(duals, rights, strict=True):
            transposed = zip(*matrix, strict=True)
            assert fractions(y, denominator, k) == eliminate(transposed, right.values())
    assert regular > 50


def test_peeling_leaves_only_the_bump():
    matrix = [[2, 0, 0, 0, 0], [1, 3, 0, 0, 0], [1, 1, 2, 3, 0], [0, 1, 5, 7, 0], [1, 0, 1, 1, 5]]
    assert kernel_of(matrix)._bump.tolist() == [[2, 3], [5, 7]]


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
def test_a_singular_kernel_is_refused_though_the_system_has_solutions(matrix):
    with pytest.raises(SingularBasis):
        kernel_of(matrix).solve({})


def test_a_kernel_that_is_not_square_is_refused():
    with pytest.raises(SingularBasis):
        Kernel(program_of([[1, 1]], [[0, 0]], [(0, 0)]), Basis((0, 1), (0,)))


@pytest.mark.parametrize("seed", range(5))
def test_points_edges_and_prices_of_every_basis(seed):
    random = Random(seed)
    program = random_program(random, 3, 4)
    algebra = BasisAlgebra(program)
    for basis in all_bases(program, random):
        if (x := point_of(program, basis)) is None:
            continue
        point = algebra.point(basis)
        assert dense(program, point.x, point.denominator) == x
        prices, denominator = algebra.prices(basis, (2, -3, 0))
        costs = [Fraction(cost, denominator) for cost in reduced_costs(program, prices)]
        assert costs == reduced_costs_of(program, basis, (2, -3, 0))
        for entering in nonbasic(program, basis):
            rates, _ = values_at(program, dense(program, algebra.edge(basis, entering, -1)))
            assert rates[entering] < 0
            assert [v for v in nonbasic(program, basis) if rates[v]] == [entering]
