"""Every answer is printed, saved and loaded in the same way."""

import json
import pickle
from dataclasses import replace
from pathlib import Path

import pytest

from exactpblp import (
    InputError,
    assess,
    compare,
    decompose,
    example,
    load,
    parse,
    plot,
    save,
    solve,
    solve_lp,
    to_json,
    verify,
)

SAMPLES = Path(__file__).parents[1] / "samples"
TIE, GOLDEN = example("tie-case2"), example("golden")
KNAPSACK = parse("max\n a: 3 x + y\n b: x + 4 y\nst\n 2 x + 3 y <= 7\ngeneral x y\nend")
CLAIMS = [(0, 5, 5), (5, 10, 1e-9), (10, 5, 1), (0, 5, 5)]

ANSWERS = {
    "solve": lambda: solve(TIE, at=[1]),
    "decompose": lambda: decompose(KNAPSACK),
    "plan": lambda: solve_lp(TIE, at=1, weights=(1, 0), limits={"f2": 6}),
    "dominated plan": lambda: assess(TIE, {"x1": 15, "x3": 2}, at=6),
    "infeasible plan": lambda: assess(TIE, {"x1": 1}),
    "irrational verdict": lambda: assess(GOLDEN, {"x3": 1}),
    "integer verdict": lambda: assess(KNAPSACK, {"x": 1}),
    "stopped verdict": lambda: assess(TIE, {"x1": 15, "x3": 2}, time_limit=0),
    "images": lambda: compare(TIE, [*CLAIMS, (100, 100, 100.123456)]),
    "breakpoints": lambda: compare(GOLDEN, [1.618034, 2]),
    "integer images": lambda: compare(KNAPSACK, [(9, 3), (7, 6)]),
}


@pytest.mark.parametrize("name", ANSWERS)
def test_an_answer_comes_back_whole(name, tmp_path):
    answer, path = ANSWERS[name](), tmp_path / "answer.json.gz"
    save(answer, path)
    loaded = load(path)
    assert (loaded, str(loaded), to_json(loaded)) == (answer, str(answer), answer.to_json())
    data = json.loads(to_json(answer))
    assert (data["format"], data["version"]) == ("exactpblp-result", answer.version)


def test_a_verdict_tells_whether_the_plan_is_dominated():
    plan = {"x1": 15, "x3": 2}
    assert [assess(TIE, plan, at=at).dominated for at in (1, 6, None)] == [False, True, None]


def test_what_is_no_answer_is_refused(tmp_path):
    with pytest.raises(InputError, match="a result is needed, not a Problem"):
        save(TIE, tmp_path / "problem.json")
    with pytest.raises(InputError, match="not a Verdict"):
        plot(ANSWERS["dominated plan"](), tmp_path / "verdict.svg")


def test_the_pickles_of_the_second_release_equal_new_answers():
    stored = pickle.loads((SAMPLES / "second-release.pickle").read_bytes())
    assert stored["problems"] == [TIE, KNAPSACK]
    integer, plan, *others = stored["answers"]
    assert verify(integer, KNAPSACK).startswith("Verified")
    assert verify(plan, TIE).startswith("Verified")
    old = [replace(integer, certificate=None), replace(plan, certificate=None), *others]
    new = [ANSWERS[name]() for name in ("decompose", "plan", "dominated plan", "infeasible plan")]
    for before, now in zip(old, [*new, compare(TIE, CLAIMS)], strict=True):
        assert (before, to_json(before), str(before)) == (now, to_json(now), str(now))
