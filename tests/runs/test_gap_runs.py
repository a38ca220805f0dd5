"""A run with a gap: checkpoints, stops, workers, and what its outputs say."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction as F
from pathlib import Path

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, decompose, solve, verify
from exactpblp.gap import optima

SAMPLES = Path(__file__).parent / "samples"
PROBLEM = exactpblp.generate("dense", seed=1, rows=12, columns=24, case=2)
OPENING = "Within a gap of 1/10, not exact"


@pytest.fixture(scope="module")
def exact():
    return solve(PROBLEM)


@pytest.fixture
def solved(monkeypatch):
    """The weights of the sums that gap runs solve."""
    weights, optimum = [], optima.optimum

    def counted(oracle, weight, *rest):
        weights.append(weight)
        return optimum(oracle, weight, *rest)

    monkeypatch.setattr(optima, "optimum", counted)
    return weights


def test_a_checkpoint_is_resumed_with_any_gap_or_none(tmp_path, exact, solved):
    path = tmp_path / "saved"
    fine = solve(PROBLEM, gap="1/200")
    from_the_start = len(solved)
    solved.clear()
    coarse = solve(PROBLEM, gap="1/50", checkpoint=path)
    finer = solve(PROBLEM, gap="1/200", checkpoint=path, certificate=True)
    assert len(coarse.solutions) < len(finer.solutions) < len(exact.solutions)
    assert len(set(solved)) == len(solved) < 1.2 * from_the_start
    assert finer.fingerprint == fine.fingerprint
    assert "within the gap 1/200" in verify(finer, PROBLEM)

    whole = solve(PROBLEM, checkpoint=path, certificate=True)
    assert (whole.fingerprint, whole.version) == (exact.fingerprint, 1)
    verify(whole, PROBLEM)
    solved.clear()
    assert solve(PROBLEM, gap="1/50", checkpoint=path).fingerprint == coarse.fingerprint
    assert solved == []


def test_an_exact_checkpoint_does_not_swell_a_later_answer_with_a_gap(tmp_path, exact):
    solve(PROBLEM, checkpoint=(path := tmp_path / "saved"))
    assert json.loads(path.read_text().partition("\n")[0])["version"] == 2
    result = solve(PROBLEM, gap="1/10", checkpoint=path, certificate=True)
    assert len(result.solutions) < len(exact.solutions) / 4
    verify(result, PROBLEM)


def test_an_integer_checkpoint_serves_a_gap_and_the_exact_answer(tmp_path):
    problem, path = exactpblp.generate("knapsack", seed=1, rows=1, columns=12), tmp_path / "saved"
    for gap in ("1/5", "1/20", 0):
        result = decompose(problem, gap=gap, checkpoint=path, certificate=True)
        verify(result, problem)
    assert result.fingerprint == decompose(problem).fingerprint


def test_the_stored_samples_of_version_3_open(tmp_path, solved):
    problem = exactpblp.read(SAMPLES / "checkpointed.pblp")
    stored = exactpblp.load(SAMPLES / "within-a-gap.json")
    assert "within the gap 1/10" in verify(SAMPLES / "within-a-gap.json", problem)
    assert stored.gap.value == F(1, 10)
    path = shutil.copy(SAMPLES / "version-3.checkpoint", tmp_path)
    verify(solve(problem, gap="1/10", checkpoint=path, certificate=True), problem)
    assert solve(problem, checkpoint=path).fingerprint == solve(problem).fingerprint


@pytest.mark.parametrize("sums", [0, 2, 6, 20, 45])
def test_a_stopped_run_keeps_its_sums(tmp_path, monkeypatch, sums):
    path, optimum, calls = tmp_path / "saved", optima.optimum, []

    def stopping(oracle, weight, deadline, start):
        if len(calls) == sums:
            deadline.expire()
        calls.append(weight)
        return optimum(oracle, weight, deadline, start)

    monkeypatch.setattr(optima, "optimum", stopping)
    stopped = solve(PROBLEM, gap="1/100", checkpoint=path)
    assert (stopped.status, stopped.gap.value) == ("stopped", F(1, 100))
    assert "aims at a gap of 1/100" in str(stopped)
    exactpblp.save(stopped, tmp_path / "stopped.json")
    assert exactpblp.load(tmp_path / "stopped.json").gap == stopped.gap
    verify(solve(PROBLEM, gap="1/100", checkpoint=path, certificate=True), PROBLEM)
    assert len(calls) - len(set(calls)) <= 1


def test_workers_give_the_same_answer():
    alone = solve(PROBLEM, gap="1/100")
    with ThreadPoolExecutor(2) as executor:
        shared = solve(PROBLEM, gap="1/100", jobs=2, executor=executor, certificate=True)
    verify(shared, PROBLEM)
    assert shared.fingerprint == alone.fingerprint == solve(PROBLEM, gap="1%", jobs=2).fingerprint


def test_the_sentence_gives_the_gap_in_each_objective_s_units():
    problem = exactpblp.example("tie-case1")
    result = solve(problem, gap="1/7")
    assert result.gap.scale == (15, 10, 5)
    # 15/7 is 2.1428..., and a bound is rounded up.
    assert "by at most 2.15 + 0.715·λ in f1 and 1.43 in f2." in str(result)


def test_every_output_names_the_gap(tmp_path):
    for result in (solve(PROBLEM, gap="1/10"), decompose(PROBLEM, gap="1/10")):
        assert OPENING in str(result)
        assert exactpblp.to_sympy(result)["gap"]["scale"][0] == result.gap.scale[0]
        assert OPENING in result._repr_html_()
        assert OPENING in exactpblp.table(result, "points")
        assert "Within a gap" in exactpblp.table(result, format="latex")
        assert set(exactpblp.to_frame(result)["gap"]) == {F(1, 10)}
        for ending in ("svg", "tex", "html"):
            exactpblp.plot(result, path := tmp_path / f"picture.{ending}")
            assert path.read_text().count("Within a gap") >= 1 + (ending == "svg")


def test_bensolve_s_files_have_a_note_beside_them_while_it_holds(tmp_path):
    exactpblp.write(PROBLEM, model := tmp_path / "model.pblp")
    note = tmp_path / "out_gap.txt"
    for option, target in (("--bensolve", "out"), ("--primal-image", "out_img_p.sol")):
        command("decompose", model, "--gap", "10%", option, tmp_path / target)
        assert note.read_text().startswith(OPENING)
        command("decompose", model, option, tmp_path / target)
        assert not note.exists()


def test_a_gap_is_no_ground_truth():
    result = decompose(PROBLEM, gap="1/10")
    with pytest.raises(InputError, match="no ground truth"):
        exactpblp.compare(result, [c.image for c in result.components])


def test_a_large_exact_answer_mentions_the_gap_once(lengthy):
    path, _ = lengthy
    assert command("decompose", path, "--json").stderr.count("--gap") == 1
    assert command("decompose", path, "--json", "--gap", "1/100").stderr == ""
    assert command("solve", SAMPLES / "checkpointed.pblp").stderr == ""


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--gap", "-1"], "cannot be negative"),
        (["--gap", "abc"], "bad gap"),
        (["--gap", "inf"], "bad gap"),
        (["--gap", "%"], "bad gap"),
        (["--gap", "1/10", "--algorithm", "enumeration"], "enumeration algorithm is exact"),
    ],
)
def test_what_is_refused(arguments, cause):
    assert cause in refusal("solve", SAMPLES / "checkpointed.pblp", *arguments)
