"""Properties that fail if their draws are too plain to put the claim to the test."""

from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.derived import triobjective
from oracle.weight_sets import WeightSets

ENOUGH = 0.75


def varied(problems):
    """Keep the problems whose extreme images (c₁, c₂, d) do not all have one d."""

    def has_several(problem):
        plain = problem.objectives[0].slope is None
        images = WeightSets(problem if plain else triobjective(problem)).components
        return len({d for *_, d in images}) > 1

    return problems.filter(has_several)


def check_on_most_draws(check, *strategies, factor=0.4):
    """Run a check that asserts its claim, and returns whether the draw had a case of it."""
    reached = []

    @effort(factor)
    @given(st.tuples(*strategies))
    def run(drawn):
        reached.append(bool(check(*drawn)))

    run()
    assert sum(reached) >= ENOUGH * len(reached), f"only {sum(reached)} of {len(reached)} draws"
