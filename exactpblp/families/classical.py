"""Packing, assignment, transportation and integer problems with random costs.

Constraints are drawn before costs, so one seed has the same feasible set and the same first three
objectives in every case.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..problem import Affine, Case, Constraint, Objective, Problem, Terms, Variable
from ..problem import sparse as sparse_terms
from .stable_random import StableRandom

_ENTRIES_OF_A_SPARSE_COLUMN = 6


def dense(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    return _packing(rng, case, rows, [range(rows)] * columns)


def sparse(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    count = min(_ENTRIES_OF_A_SPARSE_COLUMN, (rows + 1) // 2)
    return _packing(rng, case, rows, [rng.sample(count, rows) for _ in range(columns)])


def assignment(rng: StableRandom, case: Case | None, size: int) -> Problem:
    return _network(rng, case, [1] * size, [1] * size, highest_cost=20)


def transportation(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    # Supplies and demands are the row and column sums of a random plan, so that plan is feasible.
    plan = [[rng.between(1, 20) for _ in range(columns)] for _ in range(rows)]
    demands = [sum(column) for column in zip(*plan, strict=True)]
    return _network(rng, case, [sum(row) for row in plan], demands, highest_cost=100)


def knapsack(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    constraints = []
    for i in range(1, rows + 1):
        sizes = [Fraction(rng.between(1, 1000)) for _ in range(columns)]
        capacity = Fraction(sum(sizes) // 2)
        constraints.append(Constraint(f"r{i}", tuple(enumerate(sizes)), upper=capacity))
    items = [Variable(f"x{j + 1}", upper=Fraction(1), integer=True) for j in range(columns)]
    return _with_costs(rng, case, constraints, items, (-1000, -1))


def general_integer(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    """The first row is positive, so the feasible set is bounded. It contains 0."""
    constraints = []
    for i in range(1, rows + 1):
        row = {j: Fraction(rng.between(1 if i == 1 else -20, 100)) for j in range(columns)}
        constraints.append(
            Constraint(f"r{i}", sparse_terms(row), upper=Fraction(rng.between(500, 1000)))
        )
    variables = [Variable(f"x{j + 1}", integer=True) for j in range(columns)]
    return _with_costs(rng, case, constraints, variables, (-100, -1))


def _packing(
    rng: StableRandom, case: Case | None, rows: int, pattern: Sequence[Iterable[int]]
) -> Problem:
    """Every column has a positive entry, so the feasible set is bounded."""
    terms: list[list[tuple[int, Fraction]]] = [[] for _ in range(rows)]
    for j, column in enumerate(pattern):
        for i in column:
            terms[i].append((j, Fraction(rng.between(1, 100))))
    constraints = [
        Constraint(f"r{i}", tuple(row), upper=Fraction(rng.between(500, 1000)))
        for i, row in enumerate(terms, 1)
        if row
    ]
    variables = [Variable(f"x{j + 1}") for j in range(len(pattern))]
    return _with_costs(rng, case, constraints, variables, (-100, -1))


def _network(
    rng: StableRandom, case: Case | None, supplies: list[int], demands: list[int], highest_cost: int
) -> Problem:
    m, n = len(supplies), len(demands)

    def total(name: str, columns: range, amount: int) -> Constraint:
        terms = tuple((j, Fraction(1)) for j in columns)
        return Constraint(name, terms, Fraction(amount), Fraction(amount))

    constraints = [
        *(total(f"from{i + 1}", range(i * n, i * n + n), a) for i, a in enumerate(supplies)),
        *(total(f"to{j + 1}", range(j, m * n, n), b) for j, b in enumerate(demands)),
    ]
    variables = [Variable(f"x{i + 1}_{j + 1}") for i in range(m) for j in range(n)]
    return _with_costs(rng, case, constraints, variables, (1, highest_cost))


def _with_costs(
    rng: StableRandom,
    case: Case | None,
    constraints: list[Constraint],
    variables: list[Variable],
    costs: tuple[int, int],
) -> Problem:
    def row() -> Terms:
        return tuple((j, Fraction(rng.between(*costs))) for j in range(len(variables)))

    count = 4 if case == "general" else 3
    objectives = tuple(Objective(f"f{k + 1}", Affine(row())) for k in range(count))
    problem = Problem(objectives, tuple(constraints), tuple(variables))
    return problem if case is None else problem.as_case(case)
