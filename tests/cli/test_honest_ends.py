"""Signals and a lack of memory end a command with a true message and exit status."""

import json
import resource
import signal
import sys
from functools import partial

import pytest
from commanding import command, foreign_options, refusal
from commands import run

import exactpblp
from exactpblp import deadline
from exactpblp.backends.linear import LinearBackend
from exactpblp.io import files
from exactpblp.runs.journal import Journal


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exactpblp.write(exactpblp.example("tie-case2"), "tie.pblp")


def signal_before(monkeypatch, owner, name, times=1):
    def signalling(*arguments, **options):
        for _ in range(times):
            signal.raise_signal(signal.SIGINT)
        return original(*arguments, **options)

    original = getattr(owner, name)
    monkeypatch.setattr(owner, name, signalling)


@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize(
    ("arguments", "owner", "name"),
    [
        ("solve", LinearBackend, "__init__"),
        ("decompose", LinearBackend, "__init__"),
        ("lp --at 1", LinearBackend, "__init__"),
        ("solve --checkpoint saved", Journal, "write"),
    ],
)
def test_a_signal_early_in_a_solve_gives_a_result(arguments, owner, name, times, monkeypatch):
    monkeypatch.setattr(deadline, "_SAME_REQUEST", 3600)
    signal_before(monkeypatch, owner, name, times)
    done = command(*arguments.split(), "tie.pblp", "--json")
    assert (done.exit_code, json.loads(done.stdout)["status"]) == (3, "stopped")
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_signal_does_not_cost_an_answer_that_is_being_written(monkeypatch):
    signal_before(monkeypatch, files, "write_atomically")
    assert command("solve", "tie.pblp", "-o", "r.json").exit_code == 0
    assert exactpblp.load("r.json").status == "optimal"


def test_a_later_signal_gives_up(monkeypatch):
    monkeypatch.setattr(deadline, "_SAME_REQUEST", -1)
    signal_before(monkeypatch, LinearBackend, "__init__", times=2)
    done = command("solve", "tie.pblp")
    assert (done.exit_code, done.stdout, done.stderr) == (3, "", "interrupted\n")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on the address space")
def test_numpy_under_a_limit_on_memory():
    with open("points.csv", "w") as file:
        file.write("0,5,5\n5,10,0\n15,0,2\n")
    statuses = set()
    for megabytes in (100, 130, 160, 200, 4000):
        limit = partial(resource.setrlimit, resource.RLIMIT_AS, (megabytes << 20,) * 2)
        done = run("compare", "tie.pblp", "points.csv", preexec_fn=limit)
        ends = [(0, ""), (2, "error: there is not enough memory.\n")]
        assert (done.returncode, done.stderr) in ends
        statuses.add(done.returncode)
    assert statuses == {0, 2}


@pytest.mark.parametrize(("name", "advised"), [("solve", True), ("lp", False)])
def test_a_checkpoint_is_advised_only_where_there_is_one(name, advised, monkeypatch):
    monkeypatch.setattr(exactpblp, "read", lambda *_, **__: bytes(2**62))
    assert ("--checkpoint" in refusal(name, "tie.pblp")) == advised


def test_advice_for_another_command_names_that_command():
    assert "convert --relax" in refusal("generate", "knapsack", "--seed", 1, "-o", "k.vlp")


def test_every_command_of_the_tests_is_watched_for_advice_that_it_cannot_take():
    assert foreign_options("warning: set --time-limit", "compare") == {"--time-limit"}
    assert foreign_options("warning: solve with --time-limit", "compare") == set()
