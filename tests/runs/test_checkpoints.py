"""Saving and resuming."""

import hashlib
import json
import os
import shutil
import sys
from pathlib import Path

import psutil
import pytest
from commands import answer, has_proofs, have_ended, run, until
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from exactpblp import InputError, decompose, example, solve, verify
from exactpblp.testing import parametric_problems

SAMPLES = Path(__file__).parent / "samples"
HELD_UP = """
import pathlib, sys, time, exactpblp

def hold_up(progress):  # First until a save is due, and after that save until the kill.
    time.sleep(3600 if b'["proof"' in saved.read_bytes() else max(0, 0.5 - progress.seconds))

problem, saved, jobs = exactpblp.read(sys.argv[1]), pathlib.Path(sys.argv[2]), int(sys.argv[3])
exactpblp.solve(problem, arithmetic="rational", jobs=jobs, checkpoint=saved, progress=hold_up)
"""


@pytest.mark.parametrize(("first", "then"), [(1, 2), (2, 1)])
def test_kill_and_resume(lengthy, first, then, tmp_path):
    path, expected = lengthy
    saved, output = tmp_path / "saved", tmp_path / "r.json"
    process = psutil.Popen([sys.executable, "-c", HELD_UP, path, saved, str(first)])
    until(lambda: has_proofs(saved))
    children = process.children(recursive=True)
    process.kill()
    process.communicate()
    assert until(lambda: have_ended(children))

    kept = solve(exactpblp.read(path), checkpoint=saved, time_limit=0)
    assert kept.status == "stopped"
    assert 0 < kept.progress.found < len(expected.solutions)
    assert set(kept.solutions) <= set(expected.solutions)

    done = run("solve", path, "--jobs", then, "--checkpoint", saved, "--certificate", "-o", output)
    assert (done.returncode, done.stderr.count("\n")) == (0, 1)
    assert done.stderr.startswith("The exact answer is large")
    assert exactpblp.load(output).fingerprint == expected.fingerprint
    verify(output, path)
    # Finished work is kept, and needs no more time.
    again = answer("solve", path, "--checkpoint", saved, "--time-limit", 0, "-q")
    assert again["status"] == "optimal"


@given(
    st.one_of(parametric_problems(case, any_range=True) for case in (1, 2, "general")),
    st.sampled_from(["saved", "saved.gz"]),
)
def test_resuming_after_the_end_even_for_a_certificate(tmp_path_factory, problem, name):
    saved = tmp_path_factory.mktemp("resume") / name
    first = solve(problem, checkpoint=saved, arithmetic="rational")
    assert solve(problem, checkpoint=saved).fingerprint == first.fingerprint
    certified = solve(problem, checkpoint=saved, certificate=True)
    assert certified.fingerprint == first.fingerprint
    verify(certified)


@pytest.mark.parametrize("version", [1, 2])
def test_the_sample_of_each_version(version, tmp_path):
    problem = exactpblp.read(SAMPLES / "checkpointed.pblp")
    saved = shutil.copy(SAMPLES / f"version-{version}.checkpoint", tmp_path)
    assert {json.loads(line)[0] for line in Path(saved).read_text().splitlines()[1:]} == {
        "point",
        "ray",
        "proof",
    }
    assert solve(problem, checkpoint=saved, time_limit=0) == solve(problem)
    verify(solve(problem, checkpoint=saved, certificate=True))


@pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])
def test_an_unfinished_one_of_version_1_goes_on_as_version_2(arithmetic, tmp_path):
    """Its problem has fractions, bounds of each kind, and rows that scaling folds into bounds."""
    problem = exactpblp.read(SAMPLES / "scaled.pblp")
    saved = Path(shutil.copy(SAMPLES / "scaled-version-1.checkpoint", tmp_path))
    kept = solve(problem, checkpoint=saved, time_limit=0)
    assert kept.status == "stopped"
    assert set() < set(kept.solutions) < set(solve(problem).solutions)
    for _ in range(2):
        result = solve(problem, checkpoint=saved, arithmetic=arithmetic, certificate=True)
        assert result.fingerprint == solve(problem).fingerprint
        verify(result)
        assert json.loads(saved.read_text().partition("\n")[0])["version"] == 2


def test_the_sample_of_a_stopped_result():
    result = exactpblp.load(SAMPLES / "stopped.json")
    whole = solve(exactpblp.read(SAMPLES / "checkpointed.pblp"))
    assert result.status == "stopped"
    assert set() < set(result.solutions) <= set(whole.solutions)
    assert exactpblp.to_json(result) == (SAMPLES / "stopped.json").read_text()


@pytest.fixture
def saved(tmp_path):
    solve(example("tie-case2"), checkpoint=tmp_path / "saved")
    return tmp_path / "saved"


def refused(saved, cause, call=lambda **options: solve(example("tie-case2"), **options)):
    before = saved.read_bytes()
    with pytest.raises(InputError, match=cause) as caught:
        call(checkpoint=saved)
    assert str(caught.value).startswith(str(saved))
    assert saved.read_bytes() == before


@pytest.mark.parametrize(
    "call",
    [
        lambda **options: solve(example("four-components-case2"), **options),
        lambda **options: solve(example("tie-case1"), **options),
        lambda **options: solve(example("tie-case2"), range=(0, 2), **options),
        lambda **options: decompose(example("tie-case2"), **options),
    ],
)
def test_that_of_another_problem_is_refused(saved, call):
    refused(saved, "another problem", call)


def test_every_damage_is_refused(saved):
    good = saved.read_bytes()
    for place in range(len(good)):
        saved.write_bytes(good[:place])
        refused(saved, "damaged")
        saved.write_bytes(good[:place] + bytes([good[place] ^ 1]) + good[place + 1 :])
        refused(saved, "checkpoint")


@pytest.mark.parametrize(
    "line",
    ['["point"]', '["ray",[[0],["z"]]]', '["point",["1","1","1","1"],"BBB"]', "[" * 100_000, "7"],
)
def test_nonsense_with_a_right_checksum_is_refused(saved, line):
    header = json.loads(saved.read_text().splitlines()[0])
    header["sha256"] = hashlib.sha256(line.encode()).hexdigest()
    saved.write_text(f"{json.dumps(header)}\n{line}")
    refused(saved, "damaged")


def test_other_files_and_versions_are_refused(saved):
    saved.write_text(saved.read_text().replace('"version": 2', '"version": 3'))
    refused(saved, "version")
    exactpblp.save(solve(example("tie-case2")), saved)
    refused(saved, "not a checkpoint")
    for target, cause in [(saved.parent, "ordinary file"), (saved / "x", "cannot write")]:
        with pytest.raises(InputError, match=cause):
            solve(example("tie-case2"), checkpoint=target)


def test_a_disk_that_fills_up_loses_nothing_saved(endless, tmp_path):
    import resource

    saved, problem = tmp_path / "saved", exactpblp.read(endless)
    found = solve(problem, checkpoint=saved, time_limit=0.5).progress.found
    before = saved.read_bytes()

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(before), len(before)))

    done = run("solve", endless, "--checkpoint", saved, preexec_fn=fill)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr == f"error: {saved}: cannot write the file: file too large\n"
    assert (saved.read_bytes(), os.listdir(tmp_path)) == (before, ["saved"])
    assert solve(problem, checkpoint=saved, time_limit=0).progress.found == found


@pytest.mark.parametrize("option", ["-o", "--primal-image"])
def test_no_output_may_replace_the_checkpoint(endless, option, tmp_path):
    done = run("decompose", endless, "--checkpoint", "a", option, "./a", cwd=tmp_path)
    assert done.returncode == 2
    assert "overwrite the checkpoint" in done.stderr


def test_it_is_not_written_again_with_nothing_new(saved):
    before = saved.stat().st_ino
    solve(example("tie-case2"), checkpoint=saved)
    assert saved.stat().st_ino == before
