"""The compiled kernel against dense elimination in fractions, and against the rational simplex."""

import signal
from collections import Counter
from fractions import Fraction
from itertools import count
from random import Random

import pytest
from substitution import (
    NEVER,
    NUMBERS,
    all_bases,
    check_outcome,
    is_feasible,
    is_optimal,
    mixed,
    near,
    packing,
    point_of,
    product,
    program_of,
    random_program,
    reduced_costs,
    reduced_costs_of,
    small,
    values_at,
)

from exactpblp import decompose, from_arrays, generate, parse, solve, solve_lp, verify
from exactpblp.backends.linear import oracle_for
from exactpblp.backends.rational import RationalOracle
from exactpblp.deadline import Deadline, Stopped
from exactpblp.oracle import optimum
from exactpblp.simplex.basis import Basis
from exactpblp.simplex.program import Program

pytestmark = pytest.mark.usefixtures("needs_kernel")

PRIME = 2**52 - 47
EDGES = [0, 1, PRIME // 2, PRIME + 1, 2**51, 2**52, 2**63, 2**104, PRIME**2 // 2, PRIME**3 // 2]
HOSTILE = NUMBERS | {
    "edges of digits": lambda r: r.choice([1, -1]) * (r.choice(EDGES) + r.choice([0, 0, 1])),
    "from 1 to 1e600": lambda r: small(r) * 10 ** r.randint(0, 600),
    "500 digits": lambda r: r.randint(-(10**500), 10**500),
}
hostile = pytest.mark.parametrize("number", HOSTILE.values(), ids=HOSTILE)


def kernel_of(program):
    from exactpblp.kernel._native import Kernel

    return Kernel(program.rows, program.lower, program.upper, program.q)


def fractions(answer):
    numerators, denominator = answer
    assert denominator > 0
    return [Fraction(a, denominator) for a in numerators]


@hostile
def test_every_basis_gets_its_point_its_prices_and_its_verdicts(number):
    random, verdicts = Random(1), Counter()
    for _ in range(12):
        program = random_program(random, random.randint(0, 3), random.randint(0, 4), number)
        kernel = kernel_of(program)
        for basis in all_bases(program, random):
            packed, x = basis.packed(program), point_of(program, basis)
            weight = tuple(random.choice([small, number, mixed(300)])(random) for _ in range(3))
            point, prices = kernel.point(packed, int), kernel.prices(packed, weight, int)
            costs, bound = kernel.costs(packed, int), kernel.bound(packed, weight, int)
            if x is None or point is None:
                assert (point, prices, costs, bound) == (None,) * 4
                assert x is None or number is HOSTILE["edges of digits"]
                continue
            assert fractions(point) == x
            reduced = reduced_costs(program, dict(enumerate(fractions(prices))))
            assert reduced == reduced_costs_of(program, basis, weight)
            image = values_at(program, x)[1]
            assert (costs and fractions(costs)) == (image if is_feasible(program, x) else None)
            optimal = is_optimal(program, basis, weight)
            assert (bound and Fraction(*bound)) == (product(weight, image) if optimal else None)
            verdicts.update([("feasible", bool(costs)), ("optimal", optimal)])
    assert len(verdicts) == 4


@pytest.mark.parametrize("density", [0.03, 0.15, 1])
@pytest.mark.parametrize("number", [small, mixed(70), near(10**30)], ids=["small", "mixed", "near"])
def test_larger_systems_hold_by_substitution(density, number):
    random = Random(2)
    for k in (10, 25, 60):
        order = random.sample(range(k), k)
        A = [[number(random) * (random.random() < density) for _ in range(k)] for _ in range(k)]
        for row, j in zip(A, order, strict=True):
            row[j] = 1 + sum(map(abs, row))  # So the matrix is regular.
        right = [number(random) for _ in range(k)]
        program = program_of(A, [[1] * k], [(b, b) for b in right])
        basis = Basis(tuple(range(k)), tuple(range(k))).packed(program)
        x, denominator = kernel_of(program).point(basis, int)
        assert [product(row, x) for row in A] == [b * denominator for b in right]
        prices, _ = kernel_of(program).prices(basis, (1,), int)
        assert prices[k] > 0
        assert not any(program.reduced_costs(dict(enumerate(prices))))


@hostile
def test_the_optimum_is_that_of_the_rational_simplex(number):
    random = Random(3)
    for _ in range(8):
        program = random_program(random, random.randint(2, 6), random.randint(3, 8), number)
        fast, slow, start = oracle_for(program, "hybrid"), RationalOracle(program), None
        for _ in range(3):
            weight = tuple(number(random) for _ in range(3))
            outcome = optimum(fast, weight, NEVER, start)
            expected = check_outcome(program, weight, optimum(slow, weight, NEVER))
            assert check_outcome(program, weight, outcome) == expected
            start = outcome[0]


@pytest.mark.parametrize("power", [30, 300])
@pytest.mark.parametrize("seed", range(3))
def test_ties_that_are_broken_far_below_the_precision_of_floats(seed, power):
    random = Random(seed)

    def nudged(rows, columns, lowest, highest):
        def entry():
            return random.randint(lowest, highest) + Fraction(random.randint(-2, 2), 10**power)

        return [[entry() for _ in range(columns)] for _ in range(rows)]

    problem = from_arrays(nudged(3, 8, -2, -1), nudged(5, 8, 1, 2), row_upper=nudged(1, 5, 4, 4)[0])
    result = decompose(problem, certificate=True)
    assert result.fingerprint == decompose(problem, arithmetic="rational").fingerprint
    verify(result)


def test_a_determinant_that_the_prime_divides_is_left_to_the_rational_simplex():
    program = program_of([[PRIME + 2, 1], [2, 1]], [[-PRIME - 4, -2]], [(None, 3), (None, 2)])
    both = Basis((0, 1), (0, 1)).packed(program)
    assert kernel_of(program).point(both, int) is None
    oracle = oracle_for(program, "hybrid")
    assert check_outcome(program, (1,), optimum(oracle, (1,), NEVER)) == -5
    x, denominator = oracle.solution(both, NEVER)
    assert Fraction(x[0], denominator) == Fraction(1, PRIME)


@pytest.mark.parametrize(
    ("family", "sizes"),
    [
        ("sparse", {}),
        ("assignment", {"size": 12}),
        ("energy", {"size": 8}),
        ("portfolio", {"rows": 60, "columns": 8}),  # 1/6 is rounded there, which gives near ties.
    ],
)
def test_ordinary_problems_need_no_rational_pivot(family, sizes, monkeypatch):
    monkeypatch.delattr(RationalOracle, "_pivot_from")
    verify(solve(generate(family, seed=1, case=2, **sizes), certificate=True))


@pytest.mark.parametrize("outcome", ["unbounded", "infeasible"])
def test_rays_and_infeasibility_need_no_rational_pivot(outcome, monkeypatch):
    """The dense solves of the rational simplex are slow, and do not look at the deadline."""
    monkeypatch.delattr(RationalOracle, "_pivot_from")
    random, weight, feasible = Random(7), (1, 1, 1), outcome == "unbounded"
    sizes, outcomes = (6, 14) if feasible else (14, 6), []
    for _ in range(40):
        program = random_program(random, *sizes, feasible=feasible)
        if not program.has_crossed_bounds:
            answer = optimum(oracle_for(program, "hybrid"), weight, NEVER)
            outcomes.append(check_outcome(program, weight, answer))
    assert outcomes.count(outcome) >= 10


def long_solve():
    """A basis whose exact point takes far longer than the time between two checks."""
    random, k = Random(4), 40
    A = [[random.getrandbits(600) for _ in range(k)] for _ in range(k)]
    program = program_of(A, [[1] * k], [(1, 1)] * k)
    return kernel_of(program), Basis(tuple(range(k)), tuple(range(k))).packed(program)


def test_a_long_call_ends_at_the_deadline():
    kernel, basis = long_solve()
    with pytest.raises(Stopped):
        kernel.point(basis, Deadline(0).check)
    program = packing(Random(1), 300, 3000)
    program = Program(
        program.rows[:300], program.rows[300:], program.lower, [1] * 3000 + [10**5] * 300
    )
    with pytest.raises(Stopped):
        kernel_of(program).propose(Basis().packed(program), (1, 1, 1), Deadline(0).check)


def test_a_long_call_ends_at_ctrl_c():
    kernel, basis = long_solve()
    with pytest.raises(KeyboardInterrupt):
        kernel.point(basis, lambda: signal.raise_signal(signal.SIGINT))


@pytest.mark.parametrize(
    "method", ["new", "propose", "refine", "costs", "bound", "point", "prices"]
)
def test_whichever_allocation_fails_the_call_raises_a_memory_error(method):
    testcapi = pytest.importorskip(
        "_testcapi", reason="needs CPython's hook that fails allocations"
    )
    program, weight = packing(Random(5), 4, 6, highest=2**70), (2**80, 1, 3)
    kernel = kernel_of(program)
    basis = optimum(RationalOracle(program), weight, NEVER)[0].witness
    call = type(kernel) if method == "new" else getattr(kernel, method)
    arguments = {
        "new": (program.rows, program.lower, program.upper, 3),
        "propose": (Basis().packed(program), weight, int),
        "costs": (basis, int),
        "point": (basis, int),
    }.get(method, (basis, weight, int))

    def succeeds_with(allocations):
        testcapi.set_nomemory(allocations, allocations + 1)
        try:
            return call(*arguments) is not None
        except MemoryError:
            return False
        finally:
            testcapi.remove_mem_hooks()

    assert next(filter(succeeds_with, count())) > 20


@pytest.mark.parametrize(
    ("basis", "weight", "error"),
    [
        (b"NNB", (1,), ValueError),
        (b"BNBB", (1,), ValueError),
        ("NNBB", (1,), ValueError),
        (b"NNBB", (1, 2), ValueError),
        (b"NNBB", (0.5,), TypeError),
    ],
)
def test_malformed_arguments_are_refused(basis, weight, error):
    kernel = kernel_of(program_of([[1, 2], [3, 4]], [[1, 1]], [(None, 1)] * 2))
    for method in (kernel.propose, kernel.refine, kernel.bound, kernel.prices):
        with pytest.raises(error):
            method(basis, weight, int)


def test_a_number_past_the_limit_of_the_kernel_is_solved_without_it():
    program = program_of([[1 << 2**23, 1]], [[0, -1]], [(None, 5)])
    with pytest.raises(OverflowError):
        kernel_of(program)
    point, _ = optimum(oracle_for(program, "hybrid"), (1,), NEVER)
    assert Fraction(point.costs[0], point.denominator) == -5


class Overflowing:
    """The real kernel, until its calls have run out. A real overflow needs gigabytes of digits."""

    def __init__(self, kernel, calls):
        self.kernel, self.calls = kernel, calls

    def __getattr__(self, name):
        def method(*arguments):
            self.calls -= 1
            if self.calls < 0:
                raise OverflowError
            return getattr(self.kernel, name)(*arguments)

        return method


@pytest.mark.parametrize("calls", [0, 1, 2, 3, 4, 10, 25])
def test_an_overflow_in_mid_solve_leaves_the_rest_to_the_rational_simplex(calls, monkeypatch):
    from exactpblp.backends import kernel as backend

    problem, real = generate("dense", seed=1, rows=5, columns=10, case=2), backend.Kernel
    monkeypatch.setattr(backend, "Kernel", lambda *arguments: Overflowing(real(*arguments), calls))
    result = solve(problem, certificate=True)
    verify(result)
    assert result.fingerprint == solve(problem, arithmetic="rational").fingerprint


def test_kept_factors_serve_any_order_of_bases():
    random = Random(6)
    program = packing(random, 12, 30)
    kernel, bases = kernel_of(program), [Basis().packed(program)]
    for _ in range(300):
        weight = tuple(random.randint(1, 99) for _ in range(3))
        basis, _, ray = kernel.propose(random.choice(bases[-4:]), weight, int)
        assert ray == -1
        assert kernel.costs(basis, int)
        assert kernel.bound(basis, weight, int)
        bases.append(basis)


@pytest.mark.parametrize("status", ["optimal", "unbounded", "infeasible"])
def test_a_long_chain_of_rows(status):
    """It is long enough to be presolved, which leaves no basis unless there is an optimum."""
    n, sign = 1200, -1 if status == "unbounded" else 1
    rows = "".join(f" x{i} - x{i - 1} >= 1\n" for i in range(1, n + 1))
    cap = f" x{n} + x{n - 1} <= 5\n" if status == "infeasible" else ""
    result = solve_lp(parse(f"min\n {sign} x{n}\nst\n{rows}{cap}end"), certificate=True)
    assert (result.status, result.value) == (status, n if status == "optimal" else None)
    verify(result)


def test_an_optimum_that_is_thousands_of_pivots_away(monkeypatch):
    monkeypatch.delattr(RationalOracle, "_pivot_from")
    n = 6000
    costs = [[-1 - (j % 2 == k) for j in range(n)] for k in range(2)]
    result = decompose(from_arrays(costs, [[1] * n], row_upper=[n // 2], upper=[1] * n))
    assert [c.image for c in result.components] == [(-n, -n // 2), (-n // 2, -n)]
