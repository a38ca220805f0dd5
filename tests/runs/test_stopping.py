"""Time limits, Ctrl-C and progress."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import count
from types import SimpleNamespace

import pytest
from commands import has_proofs, have_ended, run, start, until, workers_of

import exactpblp
from exactpblp import InputError, Interrupted, Status, VerificationError, decompose, example, solve
from exactpblp.deadline import Deadline, Stopped
from exactpblp.runs import run as run_module
from exactpblp.runs import weight_sets


def interrupt_at(share):
    def callback(progress):
        if progress.proven >= share and not sent:
            sent.append(signal.raise_signal(signal.SIGINT))

    sent = []
    return callback


@pytest.fixture(scope="module")
def stopped(lengthy):
    with pytest.raises(KeyboardInterrupt) as caught:
        solve(exactpblp.read(lengthy[0]), arithmetic="rational", progress=interrupt_at(0.1))
    assert isinstance(caught.value, Interrupted)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    return caught.value.result


def test_what_is_kept_is_part_of_the_answer(stopped, lengthy):
    assert stopped.status == Status.STOPPED
    assert set() < set(stopped.solutions) < set(lengthy[1].solutions)
    assert stopped.progress.found > len(stopped.solutions)


@pytest.mark.parametrize("call", [solve, decompose])
def test_no_component_cut_by_a_border_is_kept(call, lengthy):
    problem = exactpblp.read(lengthy[0])
    with pytest.raises(Interrupted) as caught:
        call(problem, arithmetic="rational", jobs=2, progress=interrupt_at(0.2))
    part = "solutions" if call is solve else "components"
    kept, everything = getattr(caught.value.result, part), getattr(call(problem), part)
    assert kept
    assert [*kept] == [item for item in everything if item in kept]


def test_the_share_is_the_area_of_the_proven_components(stopped):
    def area(polygon):
        sides = zip(polygon, polygon[1:] + polygon[:1], strict=True)
        return sum(u[0] * v[1] - u[1] * v[0] for u, v in sides)

    share = sum(area(solution.weights) for solution in stopped.solutions)
    assert 0 <= share - stopped.progress.proven <= Fraction(1, 10_000)


def test_a_stopped_result_never_looks_complete(stopped, lengthy, tmp_path):
    assert repr(stopped).startswith("Stopped: ")
    assert "NOT THE WHOLE ANSWER" in str(stopped)
    assert (stopped.breakpoints, stopped.fronts, stopped.certificate) == ((), (), None)
    with pytest.raises(InputError, match="stopped"):
        stopped.at(1)
    with pytest.raises(InputError, match="stopped"):
        _ = stopped.pieces
    exactpblp.save(stopped, tmp_path / "r.json")
    assert exactpblp.load(tmp_path / "r.json") == stopped
    with pytest.raises(InputError, match="stopped"):
        exactpblp.verify(tmp_path / "r.json")


def test_it_does_not_verify_with_the_proof_of_the_whole():
    whole = solve(example("tie-case2"), certificate=True)
    nothing = solve(example("tie-case2"), time_limit=0)
    for claim in [
        replace(nothing, certificate=whole.certificate),
        replace(whole, status=Status.STOPPED, progress=nothing.progress),
        replace(nothing, status=Status.OPTIMAL, progress=None, certificate=whole.certificate),
    ]:
        with pytest.raises(VerificationError):
            exactpblp.verify(claim)


@pytest.mark.parametrize("name", ["tie-case1", "golden"])
@pytest.mark.parametrize("call", [solve, decompose])
def test_no_time_and_ample_time(call, name):
    result = call(example(name), time_limit=0, certificate=True)
    assert (result.status, result.progress.proven, result.certificate) == ("stopped", 0, None)
    assert call(example(name), time_limit=3600) == call(example(name))


@pytest.mark.parametrize("options", [{"certificate": True}, {"algorithm": "enumeration"}])
def test_the_work_after_the_decomposition_stops_too(options):
    with pytest.raises(Interrupted) as caught:
        solve(example("tie-case2"), progress=interrupt_at(1), **options)
    result = caught.value.result
    assert (result.status, result.progress.proven) == ("stopped", 1)
    assert result.solutions == solve(example("tie-case2")).solutions


@pytest.mark.parametrize("name", ["four-components-case2", "golden"])
def test_a_stop_at_any_look_at_the_clock_lists_only_true_solutions(name, monkeypatch):
    whole, complete = solve(example(name)), []
    for looks in count():
        clock = count(looks, -1)

        def check(_, clock=clock):
            if next(clock) == 0:
                raise Stopped

        monkeypatch.setattr(Deadline, "check", check)
        if (result := solve(example(name), arithmetic="rational")).status != "stopped":
            break
        assert {s.intervals for s in result.solutions} <= {s.intervals for s in whole.solutions}
        complete.append(result.progress.proven == 1)
    assert result.fingerprint == whole.fingerprint
    assert sum(complete) > len(whole.solutions) + len(whole.breakpoints)  # The sweep looks too.


def test_the_sweep_stops_unless_the_checkpoint_has_every_lp(monkeypatch, tmp_path):
    monkeypatch.setattr(weight_sets, "_CLOSING", 0)
    problem, path = example("tie-case2"), tmp_path / "saved"
    with pytest.raises(Interrupted) as caught:
        solve(problem, progress=interrupt_at(1), checkpoint=path)
    assert caught.value.result.status == "stopped"
    assert solve(problem, time_limit=0, checkpoint=path).fingerprint == solve(problem).fingerprint
    with pytest.raises(Interrupted) as caught:
        solve(problem, progress=interrupt_at(1), checkpoint=path)
    assert caught.value.result.status == "stopped"


def test_the_listing_of_a_stopped_result_stops_too(monkeypatch):
    monkeypatch.setattr(weight_sets, "_LISTING", 0)
    with pytest.raises(Interrupted) as caught:
        solve(example("tie-case2"), progress=interrupt_at(1), certificate=True)
    assert (caught.value.result.progress.proven, caught.value.result.solutions) == (1, ())


def test_progress_only_grows_and_ends_at_the_whole(lengthy):
    reports = []
    solve(exactpblp.read(lengthy[0]), arithmetic="rational", progress=reports.append)
    for field in ("found", "proven", "seconds"):
        values = [getattr(report, field) for report in reports]
        assert values == sorted(values)
    assert any(0 < report.proven < 1 for report in reports)
    assert reports[-1].proven == 1
    assert reports[-1].found >= len(lengthy[1].solutions)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"time_limit": -1}, "seconds from 0 up"),
        ({"time_limit": float("nan")}, "seconds from 0 up"),
        ({"time_limit": "5"}, "seconds from 0 up"),
        ({"jobs": 0}, "whole number from 1 up"),
        ({"jobs": 1.5}, "whole number from 1 up"),
        ({"checkpoint": 3}, "is a path"),
        ({"progress": True}, "is a function"),
        ({"executor": "tcp://"}, "get_executor"),
    ],
)
def test_bad_settings(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(example("tie-case2"), **options)


@pytest.mark.parametrize("command", ["solve", "decompose"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_the_time_limit_of_the_command(endless, command, jobs):
    done = run(command, endless, "--time-limit", 0.5, "--jobs", jobs, "--certificate")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (3, "stopped")
    assert done.stderr.startswith("stopped early")
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_or_a_request_to_end(endless, number, jobs, tmp_path):
    saved, output = tmp_path / "saved", tmp_path / "r.json"
    process = start("solve", endless, "--jobs", jobs, "--checkpoint", saved, "-o", output)
    until(lambda: has_proofs(saved))
    children = process.children(recursive=True)
    os.killpg(process.pid, number)
    _, errors = process.communicate()
    assert (process.returncode, errors.count("\n")) == (3, 1)
    assert "Run the same command to go on" in errors
    assert exactpblp.load(output).progress.found > 0
    assert until(lambda: have_ended(children))


@pytest.mark.parametrize(
    "command", ["decompose", "lp", "verify", "assess plan", "compare claimed", "plot -o a.svg"]
)
def test_a_request_to_end_before_any_run(command, tmp_path):
    name, *rest = command.split()
    os.mkfifo(pipe := tmp_path / "pipe")
    process = start(name, pipe, *rest, cwd=tmp_path)
    with pipe.open("w"):  # This returns once the command is reading.
        process.terminate()
    assert (process.communicate()[1], process.returncode) == ("interrupted\n", 3)


def test_ctrl_c_while_the_workers_start(endless):
    process = start("solve", endless, "--jobs", 2)
    workers = workers_of(process, 1)
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate()
    assert (process.returncode, errors.count("\n")) == (3, 1), errors
    assert have_ended(workers)


INTERRUPTING = """
import time
from exactpblp.cli import commands, main

class Finalised:
    def __del__(self):
        raise KeyboardInterrupt

@commands.command()
def generated():
    exec("raise KeyboardInterrupt")

@commands.command()
def finaliser():
    Finalised()
    for _ in range(6000):
        time.sleep(0.01)

main()
"""


@pytest.mark.parametrize("place", ["generated", "finaliser"])
def test_ctrl_c_in_the_kinds_of_code_that_an_import_runs(place, tmp_path):
    (tmp_path / "interrupting.py").write_text(INTERRUPTING)
    command = [sys.executable, "-m", "interrupting", place]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (3, "interrupted\n")


@pytest.mark.parametrize("quiet", [False, True])
def test_progress_is_drawn_on_a_terminal(endless, quiet, tmp_path):
    import pty

    def shows(text):
        with contextlib.suppress(BlockingIOError):
            drawn.extend(os.read(screen, 2**16))
        return text in drawn

    def has_saved_thrice():
        """By then a line is long due."""
        if has_proofs(saved):
            sizes.add(saved.stat().st_size)
        return len(sizes) >= 3

    (screen, terminal), saved = pty.openpty(), tmp_path / "saved"
    drawn, sizes = bytearray(), set()
    os.set_blocking(screen, False)
    arguments = ["solve", endless, "--checkpoint", saved, "--json", *["--quiet"] * quiet]
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    process = start(*arguments, stderr=terminal, env=environment)
    until(has_saved_thrice if quiet else lambda: shows(b"components found"))
    process.send_signal(signal.SIGINT)
    output, _ = process.communicate()
    until(lambda: shows(b"stopped early"))
    os.close(screen)
    os.close(terminal)
    assert json.loads(output)["status"] == "stopped"
    assert (b"weight set proven" in drawn, drawn.startswith(b"stopped")) == (not quiet, quiet)


@pytest.mark.parametrize(
    ("costs", "starts"),
    [
        ([0, 0, 0, 0], [1, 2, 3, 4]),
        ([0, 5, 0, 0], [1, 2, 8, 9]),
        ([5, 5, 0, 0], [1, 7, 112, 113]),
    ],
)
def test_only_an_action_that_stays_slow_is_put_off(costs, starts, monkeypatch):
    def action():
        started.append(time.now)
        time.now += costs[len(started) - 1]

    time, started = SimpleNamespace(now=0, monotonic=lambda: time.now), []
    monkeypatch.setattr(run_module, "time", time)
    periodic = run_module.Periodic(action, lambda: 1)
    while len(started) < len(costs):
        time.now += 1
        periodic.tick()
    assert started == starts
