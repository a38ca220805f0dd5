"""The optimal solutions for fixed weights, against a single LP at sampled values of λ."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from exactpblp import read, solve, solve_lp
from exactpblp.exact.quadratic import between
from exactpblp.problem import NON_NEGATIVE, Affine, Objective, sparse
from exactpblp.results.weighted import minimised, optimal_steps

CASES = Path(__file__).parent.parent / "cases"
FILES = [*sorted(CASES.glob("parametric/*.pblp"))[::3], *sorted(CASES.glob("general/*.pblp"))[::3]]


def optimum(problem, weights, value):
    costs, constant = {}, 0
    for w, f in zip(weights, problem.objectives, strict=True):
        for part, factor in (f.base, w * f.sign), (f.slope, w * f.sign * value):
            constant += factor * part.constant
            for j, a in part.terms:
                costs[j] = costs.get(j, 0) + factor * a
    objective = Objective("sum", Affine(sparse(costs), constant))
    single = replace(problem, objectives=(objective,), range=NON_NEGATIVE)
    return solve_lp(single, arithmetic="rational").value


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
@pytest.mark.parametrize("extent", [None, ("-inf", "inf"), (1, 1)])
def test_each_step_is_optimal_and_on_the_front_and_none_is_missing(path, extent):
    problem = read(path)
    result = solve(problem, range=extent, arithmetic="rational")
    for weights in [(1, 0), (0, 1), (2, 3)] if result.solutions else []:
        steps = optimal_steps(result, weights)
        inside = {between(a, b) for a, b, _ in steps if a < b}
        grid = {Fraction(k, 7) + Fraction(1, 1009) for k in (-20, -3, 2, 9, 40)}
        for value in {Fraction(1)} if extent == (1, 1) else inside | grid:
            if not result.range[0] <= value <= result.range[1]:
                continue
            images = [result.solutions[i].image(value) for a, b, i in steps if a <= value <= b]
            best, front = optimum(problem, weights, value), result.at(value)
            assert len(images) == (best is not None and bool(front))
            for image in images:
                assert image in front
                assert sum(map(Fraction.__mul__, minimised(result, image), weights)) == best
