"""With λ in the constraints, each other feature works or refuses by name."""

import io
import math
import re
from fractions import Fraction
from pathlib import Path

import pytest
from commanding import command, refusal

from exactpblp import (
    InputError,
    VerificationError,
    assess,
    check,
    compare,
    generate,
    load,
    nondominated,
    parse,
    plot,
    read,
    save,
    score,
    solve,
    table,
    verify,
)
from exactpblp.preprocessing.varying import with_varying_side

CASES = Path(__file__).parents[1] / "cases" / "right-side"
FILE = CASES / "carbon-cap.pblp"
CAP = read(FILE)
ONE = parse("max 5 x + 2 y st x + y <= lambda; x <= 3; y <= 4; x + y >= 1 end")


@pytest.fixture(scope="module")
def larger():
    problem = generate("dense", seed=1, rows=15, columns=30)
    capped = with_varying_side(problem, problem.objectives[2].name)
    return capped, solve(capped, range=("-inf", "inf"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("decompose", "decompose cannot take λ in the constraints"),
        ("lp", "the constraints contain λ"),
        ("solve --gap 1%", "a gap cannot take λ in the constraints"),
        ("solve --algorithm enumeration", "the enumeration algorithm cannot take λ"),
        ("solve --ranges", "ranges cannot take λ in the constraints"),
        ("nondominated", "give one value with --at"),
        ("solve --case 2", "the constraints already contain λ"),
        ("solve --vary r2", "already contains λ"),
    ],
)
def test_refusals(arguments, cause):
    name, *options = arguments.split()
    assert cause in refusal(name, FILE, *options)


def test_an_integer_model_is_refused_but_its_relaxation_is_solved():
    text = "max x st 2 x <= lambda\ngeneral x\nend"
    with pytest.raises(InputError, match="an integer model cannot have λ in its constraints"):
        solve(parse(text))
    result = solve(parse(text, relax=True), certificate=True)
    assert result.solutions[0].slope == (Fraction(1, 2),)
    assert "relaxation" in verify(result)


def test_the_option_vary_reaches_the_checker(tmp_path):
    model, saved = tmp_path / "model.lp", tmp_path / "result.json"
    model.write_text("max\n obj: 3 x\nst\n cap: 2 x <= 7\nend\n")
    command("solve", model, "--vary", "cap", "--certificate", "-o", saved)
    assert load(saved).at(4) == [(6,)]
    assert command("verify", saved, "--problem", model, "--vary", "cap").exit_code == 0
    assert command("verify", saved, "--problem", model).exit_code == 1


def test_a_limit_shortens_the_feasible_range():
    result = solve(CAP, limits={"f1": 5250}, certificate=True)
    assert result.feasible[0] == Fraction(115, 4)
    assert "under the limit" in verify(result, CAP)


def test_an_infeasible_problem_names_its_conflict():
    result = solve(CAP, range=(0, 15), certificate=True)
    assert (result.status, result.feasible) == ("infeasible", None)
    assert "r6" in result.conflict.constraints.nonzero()
    assert verify(result).startswith("Verified: infeasible")


def test_workers_and_a_checkpoint_give_the_same_answer(larger, tmp_path):
    problem, expected = larger
    options = {"range": ("-inf", "inf"), "checkpoint": tmp_path / "work"}
    shared = solve(problem, jobs=2, certificate=True, **options)
    assert shared.fingerprint == expected.fingerprint
    assert verify(shared).startswith("Verified")
    assert solve(problem, time_limit=0, **options).fingerprint == expected.fingerprint


def test_a_checkpoint_is_of_one_slope(tmp_path):
    solve(parse("max x st x <= lambda end"), checkpoint=tmp_path / "work")
    with pytest.raises(InputError, match="another problem"):
        solve(parse("max x st x <= 2 lambda end"), checkpoint=tmp_path / "work")


def test_a_stopped_run_lists_only_whole_paths(larger, monkeypatch):
    from exactpblp import pipeline
    from exactpblp.deadline import Stopped

    problem, expected = larger
    real_steps = pipeline.steps

    def some_steps(*arguments):
        for count, step in enumerate(real_steps(*arguments)):
            if count > len(expected.solutions) // 2:
                raise Stopped
            yield step

    monkeypatch.setattr(pipeline, "steps", some_steps)
    result = solve(problem, range=("-inf", "inf"))
    listed, every = (
        {(s.base, s.slope, s.intervals) for s in r.solutions} for r in (result, expected)
    )
    assert result.status == "stopped"
    assert set() < listed < every
    assert load(io.StringIO(result.to_json())) == result


def test_a_plan_is_feasible_and_efficient_on_intervals():
    verdict = assess(CAP, {"x1": 70, "x2": 30})
    assert (verdict.feasible_for[0], [*map(str, verdict.efficient)]) == (82, ["[82, ∞)"])
    tight = assess(CAP, {"x2": 62.5, "x4": 37.5})
    assert [(i.lower, i.upper) for i in tight.efficient] == [(25, 25)]
    assert load(io.StringIO(tight.to_json())) == tight
    early = assess(CAP, {"x1": 70, "x2": 30}, at=80)
    assert [violation.name for violation in early.violations] == ["r6"]
    assert "1 violation at λ = 80" in str(early)
    assert "No λ of the range" in str(assess(CAP, {"x1": 70, "x2": 30}, range=(0, 50)))


def test_breakpoints_can_be_compared_but_images_cannot():
    assert compare(ONE, [1, 3, 7]).agrees
    assert compare(solve(ONE), [1, 3]).missing == ((7,),)
    with pytest.raises(InputError, match="with λ in the constraints, images cannot be compared"):
        compare(CAP, [(1, 2, 3)])


def test_the_whole_front_and_scores_are_those_at_the_value():
    result = solve(CAP)
    front = nondominated(CAP, at=50, certificate=True)
    assert [point.image for point in front.points] == result.at(50)
    assert verify(front, CAP).startswith("Verified")
    for exact in CAP, result:
        assert set(score(exact, result.at(50), at=50).verdicts) == {"nondominated"}
        assert "unattainable" in score(exact, result.at(50), at=49).verdicts


def test_a_tolerance_moves_a_plan_onto_the_cap_at_the_value():
    plan = {"x1": 70, "x2": 30}
    assert assess(CAP, plan, at="81.9999", tolerance="1e-3").feasible
    with pytest.raises(InputError, match="cannot take λ in the constraints: give --at"):
        assess(CAP, plan, tolerance="1e-3")


def test_tables_show_the_whole_path():
    result = solve(ONE)
    assert table(result, "prices").splitlines() == [
        "from lambda,to lambda,base,shadow price",
        *("1,3,0,5", "3,7,9,2", "7,inf,23,0"),
    ]
    assert table(result, "points").splitlines()[:4] == [
        "point,variable,x,x_slope",
        *("s0,x,0,1", "s1,x,3,0", "s1,y,-3,1"),
    ]
    assert table(result, variables=["y"]).splitlines()[2].endswith(",-3,1")
    assert "y_slope" in result.report(variables=["y"])


@pytest.mark.parametrize("name", ["carbon-cap", "one-feasible-value", "random-13", "random-2"])
def test_every_view_and_the_page(name, tmp_path):
    result = solve(read(CASES / f"{name}.pblp"))
    plot(result, tmp_path / "all.svg", view=["plane", "intervals", "fronts", "variables"])
    is_always_feasible = result.feasible == result.range
    assert ("no feasible point" in (tmp_path / "all.svg").read_text("utf-8")) != is_always_feasible
    plot(result, tmp_path / "page.html")


def test_one_objective_shows_its_shadow_price(tmp_path):
    plot(solve(ONE), tmp_path / "one.svg")
    assert "Shadow price of λ" in (tmp_path / "one.svg").read_text("utf-8")
    plot(solve(ONE), tmp_path / "one.html")
    assert '<figure id="prices">' in (tmp_path / "one.html").read_text("utf-8")


def test_the_compact_form_has_two_bases_for_a_path(larger, tmp_path):
    result = solve(larger[0], range=("-inf", "inf"), certificate=True)
    first, second = tmp_path / "first", tmp_path / "second"
    segments = sum(math.inf not in map(abs, s.intervals[0]) for s in result.solutions)
    save(result, first, compact=True)
    save(load(first), second, compact=True)
    for path in first, second:
        assert path.read_text().count(".slope") == segments > 100
        assert load(path).to_json() == result.to_json()
        assert verify(path).startswith("Verified")
    assert check.main([str(first)]) == 0
    second.write_text(re.sub(r'"#(\d+)-\d+', r'"#\1-\1', first.read_text(), count=1))
    with pytest.raises(VerificationError, match="ascending λ"):
        verify(second)
    with pytest.raises(InputError, match="the result is damaged"):
        load(second).to_json()
