"""The verified checker accepts true results and rejects false ones.

Its theorems say that it accepts nothing false. They do not say that it accepts anything, nor that
the driver reads a file rightly, and so both are tested here.
"""

import gzip
import json
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from certificates.forging import (
    CASES,
    SAMPLES,
    answer,
    as_data,
    certified,
    changed,
    failure,
    falsehoods,
    moved,
    places,
    self_contained,
)
from effort import effort
from hints import hints_or_fault, make_hints
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp.testing import parametric_problems, problems

HERE = Path(__file__).parent
TIE = "parametric/paper-tie-case2"
STATED = ("certificate", "problem")
ENVELOPE = ("certificate", "envelopes", 0)
RANGES = [("-inf", "inf"), ("-inf", 0), ("-inf", 1), (-2, "inf"), (1, 3), (1, 1), (0, 0)]
PROVED = {"kind", "status", "range", "components", "solutions", "breakpoints", "fronts"}
OUTSIDE = {
    "decompose-optimal-with-a-cone": "an ordering cone",
    "solve-optimal-general": "a general D",
    **{f"lp-{status}": "a result of lp" for status in ("optimal", "infeasible", "unbounded")},
}
INSIDE = [
    *["decompose-infeasible", "decompose-optimal", "decompose-optimal-four-objectives"],
    *["decompose-unbounded", "solve-infeasible", "solve-optimal", "solve-optimal-at-one-value"],
    *["solve-optimal-on-a-range", "solve-optimal-one-objective", "solve-optimal-with-rays"],
    "solve-unbounded",
]

in_scope = st.one_of(
    parametric_problems(),
    parametric_problems(any_range=True),
    parametric_problems(objectives=1, any_range=True),
    st.sampled_from([3, 2, 4, 5, 1]).flatmap(problems),
)


@pytest.fixture(scope="module")
def verify():
    """Run the command on a file. The first run builds the checker."""
    if shutil.which("coqc") is None:
        pytest.skip("needs Coq: see proofs/coq/README.md")

    def run(path):
        return subprocess.run([HERE / "verify", path], capture_output=True, encoding="utf-8")

    first = run(SAMPLES / "solve-optimal.json")
    assert first.returncode == 0, first.stderr
    return run


@pytest.fixture(scope="module")
def run_checker(verify, tmp_path_factory):
    """Check JSON data as the command does, but without starting Python again for the hints."""
    path = tmp_path_factory.mktemp("coq") / "result.json"

    def run(data, hints=None):
        path.write_text(content := json.dumps(data))
        hints = json.dumps(hints_or_fault(content) if hints is None else hints)
        command = [HERE / "build/checker", path]
        return subprocess.run(command, input=hints, capture_output=True, encoding="utf-8")

    return run


def sample(name):
    data = json.loads((SAMPLES / f"{name}.json").read_text())
    del data["fingerprint"]
    return data


def solved(problem):
    if problem.parametric:
        return as_data(answer(problem))
    return as_data(exactpblp.decompose(problem, certificate=True))


def on_range(case, ends):
    problem = exactpblp.read(CASES / f"{case}.pblp")
    return as_data(exactpblp.solve(problem, range=ends, certificate=True))


def forgeries(data):
    """Every false value of a claim that the theorems speak of."""
    return [
        (path, value)
        for path, value in falsehoods(data)
        if path[0] in PROVED and "weights" not in path
    ]


def assert_accepted(outcome):
    assert (outcome.returncode, outcome.stderr) == (0, "")


def assert_rejects(run_checker, data, lies):
    for path, value in lies:
        outcome = run_checker(changed(data, path, value))
        assert outcome.returncode == 1, (path, value, outcome.stderr)


@pytest.mark.parametrize("folder", ["parametric", "decompose"])
def test_every_case_is_accepted(run_checker, folder):
    paths = sorted((CASES / folder).glob("*.pblp"))
    assert paths
    for path in paths:
        outcome = run_checker(solved(exactpblp.read(path)))
        assert outcome.returncode == 0, (path.name, outcome.stderr)


@pytest.mark.parametrize("folder", ["parametric", "decompose"])
def test_every_outside_case_is_accepted(run_checker, reference, folder):
    paths = sorted((reference / "cases" / folder).glob("*.pblp"))
    assert paths
    for path in paths:
        outcome = run_checker(solved(exactpblp.read(path)))
        assert outcome.returncode == 0, (path.name, outcome.stderr)


@pytest.mark.parametrize("ends", RANGES, ids=str)
def test_other_ranges_are_accepted(run_checker, ends):
    for path in sorted((CASES / "parametric").glob("[!r]*.pblp")):
        outcome = run_checker(on_range(f"parametric/{path.stem}", ends))
        assert outcome.returncode == 0, (path.name, outcome.stderr)


@effort(1.5)
@given(in_scope, st.randoms(use_true_random=True))
def test_generated_problems(run_checker, problem, random):
    data = solved(problem)
    assert_accepted(run_checker(data))
    data = self_contained(data)
    assert_accepted(run_checker(data))
    lies = forgeries(data)
    assert_rejects(run_checker, data, random.sample(lies, min(len(lies), 4)))


@pytest.mark.parametrize("name", INSIDE)
def test_every_false_claim_about_a_sample(run_checker, name):
    data = self_contained(sample(name))
    assert_accepted(run_checker(data))
    assert_rejects(run_checker, data, forgeries(data))


@pytest.mark.parametrize(
    ("case", "ends"),
    [
        ("parametric/paper-four-components-case1", None),
        ("parametric/random-case1-25", None),
        ("parametric/only-zero-is-bounded-case1", ("-inf", "inf")),
        (TIE, ("-inf", "inf")),
        (TIE, (1, 1)),
    ],
    ids=str,
)
def test_every_false_claim_about_a_case(run_checker, case, ends):
    data = self_contained(on_range(case, ends))
    assert_accepted(run_checker(data))
    assert_rejects(run_checker, data, forgeries(data))


@pytest.mark.parametrize("name", INSIDE)
def test_the_driver_reads_every_part_of_the_problem(run_checker, name):
    """With one datum of the problem changed, the old answer passes only if it is still true."""
    data = sample(name)
    data = {key: data[key] for key in data.keys() & {"format", "version", "certificate", *PROVED}}
    data = without_weights(data)
    for path, value in places(data["certificate"]["problem"], skipped={"name"}):
        if value in ("min", "max"):
            others = ["min", "max"]
        elif isinstance(value, str):
            others = [moved(value, 1), moved(value, -1), "0"]
        else:
            continue
        for other in others:
            forged = changed(data, (*STATED, *path), other)
            accepted = run_checker(forged).returncode == 0
            assert accepted == (failure(forged) is None), (path, other)


def without_weights(data):
    """The weights of `solve` are optional, and are left to check.py."""
    lists = {key: data[key] for key in ("solutions", "breakpoints") if key in data}
    return data | {
        key: [{k: v for k, v in item.items() if k != "weights"} for item in items]
        for key, items in lists.items()
    }


@pytest.mark.parametrize("case", [TIE, "decompose/paper-four-components"])
def test_no_vertex_or_cell_can_be_left_out(run_checker, case):
    data = certified(case)
    cells = data["certificate"]["envelopes"][0]["cells"]
    for i, cell in enumerate(cells):
        fewer = [((*ENVELOPE, "cells"), cells[:i] + cells[i + 1 :])]
        for v in cell["vertices"]:
            others = [u for u in cell["vertices"] if u != v]
            fewer.append(((*ENVELOPE, "cells", i, "vertices"), others))
        assert_rejects(run_checker, data, fewer)


def test_a_missed_image_is_found_out(run_checker):
    """The answer without the variable z is given as that of the problem with z."""
    text = "min\n 4 x + z\n 4 y + z\nst\n x + y + z = 1\nbounds\n z <= 0\nend"
    data = solved(exactpblp.parse(text))
    z = [x["name"] for x in data["certificate"]["problem"]["variables"]].index("z")
    assert_accepted(run_checker(data))
    assert_rejects(run_checker, data, [((*STATED, "variables", z, "upper"), "1")])


def test_wrong_hints_prove_nothing_false(run_checker):
    data = certified(TIE)
    hints = json.loads(json.dumps(make_hints(data)))
    assert_accepted(run_checker(data, hints))
    bare = changed(hints, ("envelopes", 0, "cells", 0, "tree"), None)
    assert "an image may be missing" in run_checker(data, bare).stderr
    false = changed(data, ("breakpoints", 0, "belongs"), "before")
    assert "belongs" in run_checker(false, hints).stderr


def test_the_command_says_what_it_proved_and_what_it_left(verify, tmp_path):
    path = tmp_path / "a result.json.gz"
    path.write_bytes(gzip.compress((SAMPLES / "solve-optimal.json").read_bytes()))
    outcome = verify(path)
    assert_accepted(outcome)
    proved, left = outcome.stdout.split("Left to check.py")
    assert "at every real λ from 0 to inf" in proved
    assert "breakpoints (2)" in proved
    assert all(claim in left for claim in ("weights", "directions", "fingerprint"))


@pytest.mark.parametrize(("name", "cause"), OUTSIDE.items())
def test_a_sample_outside_the_scope_is_named(verify, name, cause):
    outcome = verify(SAMPLES / f"{name}.json")
    assert (outcome.returncode, outcome.stdout) == (2, "")
    assert outcome.stderr == f"error: outside the scope of the verified checker: {cause}\n"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "version 3"),
        ({"version": 3, "gap": {}}, "a gap"),
        ({"limits": []}, "limits"),
        ({"version": 3, "points": []}, "nondominated"),
        ({"version": 3, "solutions": [{"x_slope": {}}]}, "λ in the constraints"),
        ({"version": 3, "solutions": [{"ranges": {}}]}, "ranges"),
        ({"certificate": None}, "no certificate"),
        ({"format": "other"}, "no result"),
    ],
)
def test_what_is_newer_or_no_result_is_named(run_checker, change, cause):
    outcome = run_checker(certified(TIE) | change)
    assert outcome.returncode == 2
    assert cause in outcome.stderr


def test_twenty_objectives_with_simple_cells(run_checker):
    units = [[int(i == j) for j in range(20)] for i in range(20)]
    assert_accepted(run_checker(solved(exactpblp.from_arrays(units, [[1] * 20], row_lower=1))))


def test_a_tree_past_the_limit_is_outside_the_scope(run_checker, monkeypatch):
    monkeypatch.setattr("hints.MAX_NODES", 3)
    outcome = run_checker(certified(TIE))
    assert outcome.returncode == 2
    assert "a cell needs over 3 nodes" in outcome.stderr


def test_integer_models_and_plans_are_outside_the_scope(run_checker):
    text = "max\n x + lambda y\n y\nst\n 2 x + 2 y <= 3\ngeneral\n x y\nend"
    data = as_data(exactpblp.solve(exactpblp.parse(text), certificate=True))
    del data["integers"]
    plan = exactpblp.solve_lp(
        exactpblp.example("tie-case2"), at=1, weights=(1, 1), certificate=True
    )
    for result, cause in ((data, "an integer model"), (as_data(plan), "a plan")):
        outcome = run_checker(result)
        assert outcome.returncode == 2
        assert cause in outcome.stderr


@pytest.mark.parametrize(
    ("old", "new", "status", "cause"),
    [
        ('"status": "optimal"', '"status": "optimal", "st\\u0061tus": "optimal"', 1, "twice"),
        ('"status": "optimal"', '"status": "stopped"', 1, "status"),
        ('"idle": []', '"idle": [], "exact": true', 1, "no meaning"),
        ('"constant": "0"', '"constant": "0/0"', 1, "a number"),
        ('"constant": "0"', '"constant": "0x0"', 1, "a number"),
        ('"constant": "0"', '"constant": 0', 1, "no text"),
        ('"constant": "0"', f'"constant": "{"1" * 100_001}"', 1, "past the limit"),
        ('"version": 1', f'"version": 1, "a": {"[" * 101}{"]" * 101}', 2, "brackets"),
        ('"version": 1', '"version": 1,', 2, "plain JSON"),
        ("{", "{}\n{", 2, "more than one value"),
        ("{", '{"format":"exactpblp-compact","version":1}\n{', 2, "the compact form"),
    ],
    ids=range(11),
)
def test_a_malformed_file(verify, tmp_path, old, new, status, cause):
    path = tmp_path / "result.json"
    path.write_text((SAMPLES / "solve-optimal.json").read_text().replace(old, new, 1))
    outcome = verify(path)
    assert (outcome.returncode, outcome.stdout) == (status, "")
    assert cause in outcome.stderr


def test_a_missing_or_damaged_file(verify, tmp_path):
    (damaged := tmp_path / "result.json.gz").write_bytes(gzip.compress(b"{}" * 99)[:-9])
    for path in (tmp_path / "none.json", tmp_path, damaged):
        assert verify(path).returncode == 2


def test_a_name_is_the_same_however_it_is_spelled(verify, tmp_path):
    problem = exactpblp.example("tie-case2")
    names = ["é", "𝑥", 'a"\\\n']
    variables = (replace(x, name=name) for x, name in zip(problem.variables, names, strict=True))
    result = exactpblp.solve(replace(problem, variables=tuple(variables)), certificate=True)
    escaped = json.dumps(as_data(result))
    mixed = escaped.replace("\\u00e9", "é", 2).replace("\\ud835\\udc65", "𝑥", 2)
    assert mixed != escaped
    (path := tmp_path / "result.json").write_text(mixed, "utf-8-sig")
    assert_accepted(verify(path))


def test_a_front_far_from_any_breakpoint(run_checker):
    at = [Fraction(1, 10**30), Fraction(10**30)]
    data = as_data(exactpblp.solve(exactpblp.example("tie-case2"), at=at, certificate=True))
    assert_accepted(run_checker(data))
    assert_rejects(run_checker, data, [(("fronts", 0, "lambda"), "0")])
