"""Equations on which branching on single variables takes millions of nodes, or never ends."""

from itertools import product
from random import Random

import pytest

from exactpblp import decompose, parse, solve_lp, verify
from exactpblp.backends.integer.equations import obstruction
from exactpblp.backends.integer.rows import Row

pytestmark = pytest.mark.filterwarnings("ignore:nothing bounds")

FREE, WIDE = "{} free", "-1000000 <= {} <= 1000000"
PATIENCE = 20
"""Only keeps a failing test from running for ever."""


def linear(coefficients):
    return " ".join(f"{a:+} x{j}" for j, a in enumerate(coefficients))


def model(count, rows, bound="{} >= 0", objective="0 x0", other_bounds=""):
    names = [f"x{j}" for j in range(count)]
    lines = ["minimize", objective, "subject to", *rows, "bounds", *map(bound.format, names)]
    return parse("\n".join([*lines, other_bounds, "general", *names, "end"]))


def hidden_divisor(height, width, prime):
    """The prime divides the total of these equations, except for its right-hand side."""
    random = Random(height)
    rows = [[random.randint(-50, 50) for _ in range(width)] for _ in range(height - 1)]
    rows.append([prime * random.randint(-9, 9) - sum(column) for column in zip(*rows, strict=True)])
    return [f"{linear(row)} = {sum(row) + (i == 0)}" for i, row in enumerate(rows)]


IMPOSSIBLE = {
    "gcd": model(2, ["6 x0 + 10 x1 = 7"], WIDE),
    "free": model(2, ["6 x0 + 10 x1 = 7"], FREE),
    "fractions": model(2, ["0.6 x0 + 1.5 x1 = 0.7"], FREE),
    "two inequalities": model(2, ["6 x0 + 10 x1 >= 7", "-3 x0 - 5 x1 >= -3.5"], FREE),
    "range": model(2, ["1 <= 6 x0 + 12 x1 <= 5"], FREE),
    "binaries": model(61, [f"{linear([2] * 61)} = 61"], "{} <= 1"),
    "fixed variable": model(2, ["6 x0 + 10 x1 + z = 8"], FREE, other_bounds="z = 1"),
    "odd cycle": model(3, ["x0 + x1 = 1", "x1 + x2 = 1", "x0 + x2 = 1"], FREE),
    "even and odd": model(3, ["x0 - 2 x1 = 0", "x0 - 2 x2 <= 1", "x0 - 2 x2 >= 1"], FREE),
    "continuous link": model(2, ["6 x0 - z = 0", "z + 10 x1 = 7"], FREE, other_bounds="z free"),
    "short slack": model(2, ["6 x0 + 10 x1 + z = 7"], FREE, other_bounds="z <= 0.5"),
    "short integer slack": model(3, ["60 x0 + 100 x1 + x2 = 7", "0 <= x2 <= 5"], WIDE),
    "system": model(6, hidden_divisor(3, 6, 2), FREE),
    "large system": model(40, hidden_divisor(20, 40, 7), WIDE),
    "solutions out of bounds": model(2, ["1000003 x0 + 999983 x1 = 1"], "-40000 <= {} <= 40000"),
    # Sylvester: ab − a − b is the largest number that is no sum of a's and b's.
    "frobenius": model(2, [f"10007 x0 + 99991 x1 = {10007 * 99991 - 10007 - 99991}"]),
    # Instance cuww1 of Cornuéjols, Urbaniak, Weismantel and Wolsey (1997).
    "cuww1": model(5, [f"{linear([12223, 12224, 36674, 61119, 85569])} = 89643481"]),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_no_whole_solution_has_a_short_proof(name, engine):
    problem = IMPOSSIBLE[name]
    result = solve_lp(problem, arithmetic=engine, certificate=True, time_limit=PATIENCE)
    assert verify(result, problem).startswith("Verified: infeasible")
    assert len(result.certificate["tree"]) < 30


@pytest.mark.parametrize(
    ("problem", "value"),
    [
        (model(2, ["6 x0 + 10 x1 + z - u = 7"], WIDE, "z + u"), 1),
        (model(3, ["6 x0 + 10 x1 + x2 = 7", "x2 >= 0"], WIDE, "x2"), 1),
        (model(41, [f"{linear([2] * 41)} <= 41"], "{} <= 1", linear([-3] * 40 + [-4])), -61),
        (model(2, ["1000003 x0 + 999983 x1 = 1", "x0 >= 0"], FREE, "x0"), pow(1000003, -1, 999983)),
    ],
)
def test_the_same_arguments_prove_optima(problem, value, engine):
    result = solve_lp(problem, arithmetic=engine, certificate=True, time_limit=PATIENCE)
    assert result.value == value
    assert verify(result, problem).startswith("Verified: optimal")


def test_a_refuted_equation_needs_no_warning_and_holds_for_every_command(recwarn):
    problem = parse("minimize\n x\n y\nsubject to\n 2 x - 2 y = 1\ngeneral x y\nend")
    limited = solve_lp(problem, weights=(1, 1), limits={"f2": 9}, certificate=True)
    for result in decompose(problem, certificate=True), limited:
        assert verify(result, problem).startswith("Verified: infeasible")
    assert not recwarn


def test_a_system_is_obstructed_exactly_if_it_has_no_whole_solution():
    random, counts = Random(1), {True: 0, False: 0}
    for _ in range(300):
        # The minors of order 2 are at most 18 in size. Modulo one that is not 0, the system has a
        # solution exactly if it has one in integers.
        first, second = ([random.randint(-3, 3) for _ in range(4)] for _ in range(2))
        if not (minor := abs(first[0] * second[1] - first[1] * second[0])):
            continue
        solvable = any(
            all((a * x + b * y + c * z - side) % minor == 0 for a, b, c, side in (first, second))
            for x, y, z in product(range(minor), repeat=3)
        )
        rows = [
            Row({j: a for j, a in enumerate(terms) if a}, side, side)
            for *terms, side in (first, second)
        ]
        assert (obstruction(rows, {}, range(3)) is None) == solvable
        counts[solvable] += 1
    assert min(counts.values()) > 50
