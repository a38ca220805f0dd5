"""What a stopped `lp` says about an integer model."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction as F
from itertools import count

import pytest
from commanding import command
from oracle.feasible import coordinates, is_feasible

import exactpblp
from exactpblp import generate, parse, solve_lp
from exactpblp.backends.integer import kernel
from exactpblp.deadline import Deadline, Stopped
from exactpblp.derived import image_of, signed
from exactpblp.problem import Affine

NO_POINT = """\
maximize
  y - x + 1/2
subject to
  3 x - 3 y + s >= 2
  3 x - 3 y - s <= 1
  s <= 0.9
general x y
end
"""
"""x − y lies strictly between 0 and 1, which branching on x and y never finds out."""


def stopped_at_check(number, problem, **options):
    """Solve with a time limit that ends when the run has looked at it so many times."""
    checks, check = count(), Deadline.check
    first = []

    def counting(deadline):
        first.append(deadline)
        if deadline is first[0] and next(checks) >= number:
            raise Stopped
        check(deadline)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Deadline, "check", counting)
        patch.setattr(kernel, "_FIRST_BUDGET", 2)
        return solve_lp(problem, **options)


def knapsack(first_sense):
    """Three objectives with constants. The first is turned round on request."""
    problem = generate("knapsack", seed=4, rows=2, columns=12)
    objectives = [replace(f, base=Affine(f.base.terms, F(7, 3))) for f in problem.objectives]
    if (first := objectives[0]).sense != first_sense:
        terms = tuple((j, -a) for j, a in first.base.terms)
        objectives[0] = replace(first, sense=first_sense, base=Affine(terms, F(5)))
    return replace(problem, objectives=tuple(objectives))


@pytest.mark.parametrize(("sense", "weights"), [("min", (F(1, 2), 1, 3)), ("max", (F(2, 3), 0, 1))])
def test_the_optimum_lies_between_the_best_point_and_the_bound(sense, weights, engine):
    problem, sign = knapsack(sense), 1 if sense == "min" else -1
    optimum = solve_lp(problem, weights=weights).value
    gaps = set()
    for number in (int(1.4**k) for k in count()):
        result = stopped_at_check(number, problem, weights=weights, arithmetic=engine)
        if result.status != "stopped":
            break
        assert (result.value, result.certificate) == (None, None)
        if result.x is not None:
            x = coordinates(problem, result.x)
            assert is_feasible(problem, x)
            assert all(value.denominator == 1 for value in x)
            terms = zip(
                signed(problem, weights), image_of(problem, dict(enumerate(x))), strict=True
            )
            assert result.best == sum(w * value for w, value in terms)
            assert sign * result.bound <= sign * optimum <= sign * result.best
            gaps.add(abs(result.best - result.bound))
    assert len(gaps) > 2


def test_the_best_point_and_the_bound_are_printed_and_stored(tmp_path):
    problem = knapsack("max")
    result = stopped_at_check(4, replace(problem, objectives=problem.objectives[:1]))
    assert result.best < result.bound
    assert str(result).splitlines()[:3] == [
        "Stopped: the time limit came before the answer was complete.",
        f"The best point found has the value {result.best}.",
        f"No feasible point has a value above {result.bound}.",
    ]
    data = json.loads(result.to_json())
    assert (data["version"], F(data["best"]), F(data["bound"])) == (3, result.best, result.bound)
    for compact in False, True:
        exactpblp.save(result, tmp_path / "result.json", compact=compact)
        assert exactpblp.load(tmp_path / "result.json") == result
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.filterwarnings("ignore:nothing bounds")
def test_without_a_point_the_bound_is_that_of_the_relaxation():
    result = stopped_at_check(60, parse(NO_POINT))
    # The relaxation has y − x ≤ −11/30, and y − x is whole.
    assert (result.x, result.best, result.bound) == (None, None, F(-1, 2))
    assert "No feasible point was found." in str(result)


@pytest.mark.filterwarnings("default")
def test_the_command_ends_with_the_status_of_a_stop():
    run = command("lp", "-", "--time-limit", 0.2, "--json", input=NO_POINT)
    assert (run.exit_code, json.loads(run.stdout)["status"]) == (3, "stopped")
