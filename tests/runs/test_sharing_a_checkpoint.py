"""One run uses a checkpoint at a time, and a killed run leaves nothing for long."""

import os
import subprocess
import sys

import pytest
from commanding import refusal
from commands import start, until

import exactpblp
from exactpblp import InputError, example, solve
from exactpblp.io.files import write_atomically
from exactpblp.io.locking import exclusive_file, hidden_beside

TIE = example("tie-case2")
KILLED_WHILE_WRITING = """
import os, sys, exactpblp
os.fsync = lambda _: os._exit(9)
problem = exactpblp.example("tie-case2")
if sys.argv[1] == "saved":
    exactpblp.solve(problem, checkpoint="saved")
exactpblp.save(exactpblp.solve(problem), "r.json")
"""


def test_a_second_run_is_refused_until_the_first_is_killed(endless, tmp_path):
    saved, link = tmp_path / "saved", tmp_path / "link"
    link.symlink_to(saved)
    first = start("solve", endless, "--checkpoint", saved)
    try:
        until(saved.exists)
        for name in (saved, link):
            message = refusal("solve", endless, "--checkpoint", name)
            assert message.startswith(f"error: {name}: another run is using this checkpoint")
    finally:
        first.kill()
        first.communicate()
    assert solve(exactpblp.read(endless), checkpoint=saved, time_limit=0).status == "stopped"
    assert sorted(os.listdir(tmp_path)) == ["link", "saved"]


def test_a_second_run_in_the_same_process_is_refused(tmp_path):
    def second(_):
        with pytest.raises(InputError, match="another run") as caught:
            solve(TIE, checkpoint=tmp_path / "saved")
        refusals.append(caught)

    refusals = []
    assert solve(TIE, checkpoint=tmp_path / "saved", progress=second) == solve(TIE)
    assert refusals
    assert os.listdir(tmp_path) == ["saved"]


def test_a_refused_checkpoint_is_not_left_locked(tmp_path):
    solve(TIE, checkpoint=tmp_path / "saved")
    with pytest.raises(InputError, match="another problem"):
        solve(example("golden"), checkpoint=tmp_path / "saved")
    assert os.listdir(tmp_path) == ["saved"]
    assert solve(TIE, checkpoint=tmp_path / "saved", time_limit=0).status == "optimal"


@pytest.mark.parametrize("victim", ["saved", "r.json"])
def test_the_next_run_clears_away_what_a_killed_one_was_writing(victim, tmp_path):
    killed = subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING, victim], cwd=tmp_path)
    assert killed.returncode == 9
    assert any(name.startswith(".") for name in os.listdir(tmp_path))
    exactpblp.save(solve(TIE, checkpoint=tmp_path / "saved"), tmp_path / "r.json")
    assert sorted(os.listdir(tmp_path)) == ["r.json", "saved"]


def test_a_writer_leaves_the_temporary_file_of_a_living_one_alone(tmp_path):
    target = tmp_path / "r.json"
    with exclusive_file(hidden_beside(str(target), "new")) as other:
        write_atomically(target, "mine")
        assert (target.read_text(), os.path.getsize(other.name)) == ("mine", 0)
    assert os.listdir(tmp_path) == ["r.json"]
