"""Programs to test on, and their answers by dense elimination in fractions."""

from fractions import Fraction
from itertools import combinations

from exactpblp.deadline import Deadline
from exactpblp.oracle import Infeasible, Ray
from exactpblp.simplex.basis import Basis
from exactpblp.simplex.program import Program

NEVER = Deadline()


def program_of(A, C, rows, columns=None):
    """Take dense matrices, and a pair of bounds for each row and each column (default x ≥ 0)."""
    bounds = [*(columns or [(0, None)] * len(C[0])), *rows]
    A, C = ([{j: a for j, a in enumerate(row) if a} for row in matrix] for matrix in (A, C))
    return Program(A, C, [lo for lo, _ in bounds], [hi for _, hi in bounds])


def small(random):
    return random.randint(-4, 4)


def near(scale):
    """Draw numbers that are nearly small multiples of the scale."""
    return lambda random: random.randint(-2, 2) * scale + random.choice([0, 0, 1, -1])


def mixed(bits):
    """Draw numbers of any length up to so many bits."""
    return lambda random: random.choice([0, 1, -1]) * random.getrandbits(random.randint(1, bits))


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


def random_program(random, m, n, number=small, feasible=True):
    """Use every kind of bound. Many are tight at one point, so degeneracy is common."""
    A, C = ([[number(random) for _ in range(n)] for _ in range(count)] for count in (m, 3))
    x = [random.randint(-1, 1) for _ in range(n)]

    def around(value):
        value += 0 if feasible else number(random)
        lo, hi = (value + sign * random.choice([0, 1, 2]) for sign in (-1, 1))
        return random.choice([(lo, hi), (lo, hi), (lo, None), (None, hi), (None, None)])

    return program_of(A, C, [around(product(row, x)) for row in A], [*map(around, x)])


def packing(random, m, n, highest=100):
    A, C = ([[random.randint(1, highest) for _ in range(n)] for _ in range(k)] for k in (m, 3))
    rows = [(None, random.randint(5 * highest, 10 * highest)) for _ in range(m)]
    return program_of(A, [[-c for c in row] for row in C], rows)


def all_bases(program, random):
    """Yield every choice of columns and rows, singular ones too, with some variables raised."""
    n, m = program.n, program.m
    for k in range(min(m, n) + 1):
        for columns in combinations(range(n), k):
            for rows in combinations(range(m), k):
                boxed = program.boxed.intersection(nonbasic(program, Basis(columns, rows)))
                yield Basis(columns, rows, frozenset(v for v in boxed if random.random() < 0.5))


def product(u, v):
    return sum(a * b for a, b in zip(u, v, strict=True))


def eliminate(matrix, right):
    """Solve a square system, or return None if it is singular."""
    rows = [[*map(Fraction, row), Fraction(b)] for row, b in zip(matrix, right, strict=True)]
    for k in range(len(rows)):
        rows[k:] = sorted(rows[k:], key=lambda row: row[k] == 0)
        if rows[k][k] == 0:
            return None
        rows[k] = [a / rows[k][k] for a in rows[k]]
        for i, row in enumerate(rows):
            if i != k and row[k]:
                rows[i] = [a - row[k] * b for a, b in zip(row, rows[k], strict=True)]
    return [row[-1] for row in rows]


def nonbasic(program, basis):
    columns = [j for j in range(program.n) if j not in basis.columns]
    return columns + [program.n + i for i in basis.rows]


def dense(program, x, denominator=1):
    return [Fraction(x.get(j, 0), denominator) for j in range(program.n)]


def values_at(program, x):
    """Return the values of all variables, and those of the objectives."""
    lines = [sum(a * x[j] for j, a in row.items()) for row in program.rows]
    return [*x, *lines[: program.m]], lines[program.m :]


def point_of(program, basis):
    """Return the x of a basis, or None if it is singular."""
    x = [0 if j in basis.columns else basis.position(program, j) for j in range(program.n)]
    values, _ = values_at(program, x)
    solution = eliminate(
        [[program.rows[i].get(j, 0) for j in basis.columns] for i in basis.rows],
        [basis.position(program, program.n + i) - values[program.n + i] for i in basis.rows],
    )
    if solution is None:
        return None
    for j, value in zip(basis.columns, solution, strict=True):
        x[j] = value
    return x


def is_feasible(program, x):
    triples = zip(program.lower, values_at(program, x)[0], program.upper, strict=True)
    return all((lo is None or lo <= v) and (hi is None or v <= hi) for lo, v, hi in triples)


def reduced_costs(program, prices):
    """Return them for all variables, given prices on the rows of A and C."""
    columns = [sum(a * prices.get(i, 0) for i, a in column.items()) for column in program.columns]
    return columns + [-prices.get(i, 0) for i in range(program.m)]


def reduced_costs_of(program, basis, weight):
    prices = dict(enumerate(weight, program.m))
    costs = reduced_costs(program, prices)
    transposed = [[program.rows[i].get(j, 0) for i in basis.rows] for j in basis.columns]
    solution = eliminate(transposed, [-costs[j] for j in basis.columns])
    return reduced_costs(program, prices | dict(zip(basis.rows, solution, strict=True)))


def is_optimal(program, basis, weight):
    costs = reduced_costs_of(program, basis, weight)
    return all(
        basis.position(program, v) == (program.lower if costs[v] > 0 else program.upper)[v]
        for v in nonbasic(program, basis)
        if costs[v]
    )


def least(program, costs):
    """Return the minimum of costs on all variables over their bounds alone, or None."""
    pairs = [(c, (program.lower if c > 0 else program.upper)[v]) for v, c in enumerate(costs) if c]
    return None if any(b is None for _, b in pairs) else sum(c * b for c, b in pairs)


def check_point(program, point):
    """Check that an oracle's point is feasible and has the costs of its basis. Return those."""
    x = point_of(program, Basis.unpacked(program, point.witness))
    assert point.denominator > 0
    assert is_feasible(program, x)
    costs = values_at(program, x)[1]
    assert costs == [Fraction(cost, point.denominator) for cost in point.costs]
    return costs


def check_outcome(program, weight, outcome):
    """Prove an answer of `optimum` right. Return the optimal value, or the word for having none."""
    if isinstance(outcome, Infeasible):
        if not program.has_crossed_bounds:  # These costs sum to zero wherever r = Ax.
            assert all(i < program.m for i in outcome.proof)
            assert least(program, reduced_costs(program, outcome.proof)) > 0
        return "infeasible"
    point, end = outcome
    value = product(weight, check_point(program, point))
    if isinstance(end, Ray):
        rates, costs = values_at(program, dense(program, *end.witness))
        assert costs == [*end.costs]
        assert product(weight, costs) < 0
        for rate, lo, hi in zip(rates, program.lower, program.upper, strict=True):
            assert rate == 0 or (hi if rate > 0 else lo) is None
        return "unbounded"
    basis = Basis.unpacked(program, end.proof)
    assert value == least(program, reduced_costs_of(program, basis, weight))
    return value
