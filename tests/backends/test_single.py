"""Duals, rays and Farkas vectors in the user's terms, after scaling and folding."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from exactpblp import Problem, parse, solve_lp
from exactpblp.backends.choice import backend_of
from exactpblp.backends.single import solve_sum
from exactpblp.deadline import Deadline
from exactpblp.derived import limited
from exactpblp.problem import Affine, Constraint, Objective, Variable, sparse
from exactpblp.simplex.scaling import Scaling

pytestmark = pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])


def random_problem(random):
    """Most rows have one entry, so that they fold into bounds, tighten them or cross them."""

    def number():
        return Fraction(random.randint(-4, 4), random.choice([1, 1, 2, 3]))

    def bounds():
        lo, hi = sorted([number(), number()])
        return random.choice([(lo, hi), (lo, None), (None, hi), (None, None), (lo, lo)])

    def terms(count):
        return sparse({j: number() for j in random.sample(range(n), min(n, count))})

    n = random.randint(0, 4)
    rows = [
        Constraint(f"r{i}", terms(random.choice([1, 1, 3])), *bounds())
        for i in range(random.randint(0, 4))
    ]
    objective = Objective("f", Affine(terms(n), number()), sense=random.choice(["min", "max"]))
    return Problem((objective,), tuple(rows), tuple(Variable(f"x{j}", *bounds()) for j in range(n)))


def at(problem, terms, x):
    return sum(a * x.get(problem.variables[j].name, 0) for j, a in terms)


def all_values(problem, x):
    """Pair each variable and each row with its value."""
    columns = [(v, x.get(v.name, 0)) for v in problem.variables]
    return columns + [(row, at(problem, row.terms, x)) for row in problem.constraints]


def lower_bound(problem, costs, multipliers):
    """Return what the multipliers on the rows prove about the minimum of costs·x."""
    reduced, pairs = Counter(costs), []
    for row in problem.constraints:
        y = multipliers.get(row.name, 0)
        pairs.append((row, y))
        reduced.subtract({j: y * a for j, a in row.terms})
    pairs += [(problem.variables[j], z) for j, z in reduced.items()]
    return sum(y * (item.lower if y > 0 else item.upper) for item, y in pairs if y)


def check(problem, result):
    (f,) = problem.objectives
    if result.status == "infeasible":
        assert lower_bound(problem, {}, result.farkas) > 0
        return
    for item, value in all_values(problem, result.x):
        assert item.lower is None or item.lower <= value
        assert item.upper is None or value <= item.upper
    if result.status == "unbounded":
        assert f.sign * at(problem, f.base.terms, result.ray) < 0
        for item, rate in all_values(problem, result.ray):
            assert rate == 0 or (item.upper if rate > 0 else item.lower) is None
        return
    assert result.value == at(problem, f.base.terms, result.x) + f.base.constant
    costs = {j: f.sign * c for j, c in f.base.terms}
    duals = {name: f.sign * y for name, y in result.duals.items()}
    assert lower_bound(problem, costs, duals) == f.sign * (result.value - f.base.constant)


def test_every_answer_holds_by_substitution(arithmetic):
    random, statuses, folded = Random(1), Counter(), 0
    for _ in range(400):
        problem = random_problem(random)
        result = solve_lp(problem, arithmetic=arithmetic)
        check(problem, result)
        statuses[result.status] += 1
        folded += Scaling(problem).program.m < len(problem.constraints)
    assert len(statuses) == 3
    assert min(*statuses.values(), folded) > 25


def test_only_the_tightest_folded_row_has_a_dual(arithmetic):
    problem = parse("maximize 3 x subject to a: x <= 5  b: -2 x >= -8  c: x <= 6 end")
    assert Scaling(problem).program.m == 0
    result = solve_lp(problem, arithmetic=arithmetic)
    assert (result.value, result.duals) == (12, {"a": 0, "b": Fraction(-3, 2), "c": 0})


def test_two_folded_rows_that_cross_prove_infeasibility(arithmetic):
    problem = parse("minimize x subject to a: 2 x >= 6  b: x <= 2 end")
    assert solve_lp(problem, arithmetic=arithmetic).farkas == {"a": 1, "b": -2}


@pytest.mark.parametrize("on_row", [False, True])
def test_crossed_bounds_need_no_multipliers(arithmetic, on_row):
    crossed, free = (Fraction(2), Fraction(1)), (None, None)
    row = Constraint("r", ((0, Fraction(1)),), *(crossed if on_row else free))
    variable = Variable("x", *(free if on_row else crossed))
    result = solve_lp(
        Problem((Objective("f", Affine()),), (row,), (variable,)), arithmetic=arithmetic
    )
    assert (result.status, result.farkas) == ("infeasible", {"r": 0})


@pytest.mark.parametrize("integer", [False, True])
def test_a_limited_backend_answers_as_a_new_one_and_leaves_its_parent_alone(arithmetic, integer):
    problem = parse(
        "min\n a: x\n b: y + 1\n c: - x - y\nst\n 2 x + 3 y >= 13\nbounds x <= 9\n y <= 9\n"
        + "general x y\n" * integer
        + "end"
    )
    parent, weights, never = backend_of(problem, arithmetic), (1, 0, 0), Deadline()
    for limits in [{1: Fraction(22, 7)}, {1: Fraction(3), 2: Fraction(-67, 9)}, {1: Fraction(0)}]:
        reused = solve_sum(parent.limited(limits), weights, never).result
        new = solve_sum(backend_of(limited(problem, limits), arithmetic), weights, never).result
        assert (reused.status, reused.value) == (new.status, new.value)
    assert solve_sum(parent, weights, never).result.value == 0
