"""General D on problems too large for the oracle, against a biobjective solve at each λ."""

from fractions import Fraction
from random import Random

import pytest
from effort import effort
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from oracle.derived import fixed_at

from exactpblp import Quadratic, decompose, generate, solve
from exactpblp.exact.quadratic import between


def telling_values(result, count, random):
    """Values with their pieces: rational ends, where a front is special, and inner values."""
    ends = [
        (end, piece)
        for piece in result.pieces
        for end in {*[piece.lower] * piece.includes_lower, *[piece.upper] * piece.includes_upper}
        if isinstance(end, Fraction)
    ]
    inner = [(between(p.lower, p.upper), p) for p in result.pieces if p.lower != p.upper]
    chosen = random.sample(ends, min(len(ends), count // 3))
    return chosen + random.sample(inner, count - len(chosen))


@pytest.mark.parametrize(
    ("family", "extent"),
    [("dense", (0, "inf")), ("sparse", (0, "inf")), ("dense", ("-inf", "inf"))],
)
@settings(effort(0.01), phases=[Phase.generate])
@given(seed=st.integers(0, 10**6))
def test_fifty_fronts_of_a_random_problem(family, extent, seed):
    problem = generate(family, seed=seed, rows=20, columns=40, case="general")
    result = solve(problem, range=extent)
    assert any(isinstance(b.value, Quadratic) for b in result.breakpoints)
    for value, piece in telling_values(result, 50, Random(seed)):
        front = [c.image for c in decompose(fixed_at(problem, value)).components]
        assert result.at(value) == front
        assert sorted(result.solutions[i].image(value) for i in piece.solutions) == front
