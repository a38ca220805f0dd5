"""Local processes and a real Dask cluster, for one problem and for many."""

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import active_children, get_context

import pytest
from commands import answer, has_proofs, have_ended, run, start, until, workers_of

import exactpblp
from exactpblp import WorkerError, example, generate, solve, verify
from exactpblp.parallel.executors import Processes
from exactpblp.parallel.workers import failures_named


@pytest.fixture(scope="module")
def certified(lengthy):
    return json.loads(exactpblp.to_json(solve(exactpblp.read(lengthy[0]), certificate=True)))


def test_two_processes_give_the_same_bytes(lengthy, certified):
    options = ["--jobs", 2, "--certificate", "--arithmetic", "rational"]
    assert answer("solve", lengthy[0], "-q", *options) == certified


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text("import exactpblp as e\nprint(e.solve(e.example('golden'), jobs=2).status)")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("optimal\n", "")


def test_any_executor_serves_and_problems_and_results_travel(lengthy):
    problems = [example("golden"), example("tie-case2")]
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert solve(exactpblp.read(lengthy[0]), executor=pool, jobs=2) == lengthy[1]
        assert [*pool.map(solve, problems)] == [*map(solve, problems)]
    error = pickle.loads(pickle.dumps(exactpblp.InputError("cause", "file", 3)))
    assert str(error) == "file, line 3: cause"


def test_a_worker_that_grows_is_kept():
    grow = "import time; __import__('sys').kept = b'x' * 400_000_000; time.sleep(1.1)"
    with Processes(1) as pool:
        first = pool.submit(os.getpid).result()
        pool.submit(exec, grow).result()
        assert pool.submit(os.getpid).result() == first


def test_a_long_task_that_waits_at_the_end_leaves_no_thread_and_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    before = set(threading.enumerate())
    with Processes(1) as pool:
        pool.submit(time.sleep, 3600)
        pool.submit(len, bytes(10**7))
    assert until(lambda: set(threading.enumerate()) <= before)
    assert not os.listdir(tmp_path)


class DiesInSending:
    def __reduce__(self):
        os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.parametrize("workers", [1, 3])
def test_a_worker_that_is_killed_in_sending_is_noticed(workers):
    with Processes(workers) as pool, pytest.raises(WorkerError, match="killed"), failures_named():
        pool.submit(DiesInSending).result(timeout=60)
    assert not active_children()


def test_a_killed_process_is_an_error_that_keeps_the_work(endless, tmp_path):
    saved = tmp_path / "saved"
    process = start("solve", endless, "--jobs", 3, "--checkpoint", saved)
    until(lambda: has_proofs(saved))
    workers = workers_of(process, 2)
    workers[0].kill()
    output, errors = process.communicate()
    assert (process.returncode, output) == (2, "")
    assert errors == "error: a worker process was killed, perhaps for lack of memory\n"
    assert have_ended(workers)
    assert solve(exactpblp.read(endless), checkpoint=saved, time_limit=0).progress.found > 0


@pytest.fixture
def batch(tmp_path):
    """Three good files, one of them packed, and two bad ones."""
    names = ["a.pblp", "bad.pblp", "b.pblp.gz", "absent.pblp", "c.pblp"]
    for seed, name in enumerate(names[::2]):
        exactpblp.write(generate("dense", seed=seed, rows=6, columns=12, case=1), tmp_path / name)
    (tmp_path / "bad.pblp").write_text("minimize\n f: x y\nend")
    return [tmp_path / name for name in names]


def check_batch(batch, *options):
    folder = batch[0].parent / "results"
    done = run("solve", *batch, "--into", folder, "--certificate", *options)
    assert done.returncode == 2
    assert sorted(os.listdir(folder)) == ["a.json", "b.json", "c.json"]
    for name, path in zip("abc", batch[::2], strict=True):
        verify(folder / f"{name}.json", path)
        assert f"{path}: optimal, fingerprint {solve(exactpblp.read(path)).fingerprint}\n" in (
            done.stdout
        )
    assert f"error: {batch[1]}, line 2: " in done.stderr
    assert f"error: {batch[3]}: cannot read" in done.stderr
    assert done.stderr.endswith("error: 2 of 5 files have no result\n")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_goes_on_after_a_bad_file(batch, jobs):
    check_batch(batch, "--jobs", jobs)


def test_a_batch_goes_on_after_a_killed_process(batch, endless, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.pblp")
    files = [endless, pipe, *batch[::2]]
    options = "--into", tmp_path / "out", "--jobs", 2, "--time-limit", 1
    process = start("solve", *files, *options)
    with pipe.open("w") as file:  # The command waits for this file, so it cannot end too soon.
        workers_of(process, 2)[0].kill()
        file.write(batch[0].read_text())
    output, errors = process.communicate()
    assert (process.returncode, errors, output.count("\n")) == (3, "", 5)
    assert f"{endless}: stopped" in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["a.pblp", "c.pblp"], "need --into"),
        (["a.pblp", "x/a.vlp", "--into", "out"], "would both be"),
        (["a.pblp", "--into", "out", "--checkpoint", "x"], "--checkpoint is for one file"),
        (["a.pblp", "--into", "c.pblp"], "cannot make the folder"),
        (["a.pblp", "--jobs", "0"], "--jobs"),
        (["a.pblp", "--time-limit", "nan"], "seconds from 0 up"),
        (["a.pblp", "--scheduler", "nonsense://"], "cannot reach a Dask scheduler"),
        (["a.pblp", "--scheduler", "127.0.0.1"], "missing port"),
        (["a.pblp", "--scheduler", ""], "missing port"),
    ],
)
def test_bad_usage(batch, arguments, cause, tmp_path):
    done = run("solve", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def data_set(folder, *options):
    arguments = ["ties", "--seed", 1, "--count", 4, "--to", "pblp", "--to", "lp"]
    done = run("generate", *arguments, "--dataset", folder, *options)
    assert (done.returncode, done.stderr) == (0, "")
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_data_set_on_two_processes(tmp_path):
    assert data_set(tmp_path / "two", "--jobs", 2) == data_set(tmp_path / "one")


def test_a_cluster(lengthy, certified, batch, tmp_path):
    from distributed import Client

    def dask(*arguments):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *arguments, *loopback, "--scheduler-file", contact]
        return subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=elsewhere)

    contact, elsewhere = tmp_path / "scheduler.json", tmp_path / "elsewhere"
    elsewhere.mkdir()
    nodes = [dask("scheduler", "--port", "0")]
    try:
        for name in "12":
            nodes.append(dask("worker", "--nthreads", "1", "--no-nanny", "--name", f"w{name}"))
        with Client(scheduler_file=contact, set_as_default=False, timeout=300) as client:
            client.wait_for_workers(2)
            address = client.scheduler.address
            problem = exactpblp.read(lengthy[0])
            assert solve(problem, executor=client.get_executor(), jobs=2) == lengthy[1]
            check_batch(batch, "--scheduler", address)
            assert data_set(tmp_path / "far", "--scheduler", address) == data_set(tmp_path / "near")

            output = tmp_path / "r.json"
            options = ["--arithmetic", "rational", "--certificate", "-q", "-o", output]
            nodes[1].send_signal(signal.SIGSTOP)  # So the run cannot end before the kill.
            process = start("solve", lengthy[0], "--scheduler", address, *options)
            until(lambda: any(client.processing(["w1"]).values()))
            nodes[1].kill()
            _, errors = process.communicate()
            assert (process.returncode, errors) == (0, "")
            assert len(client.nthreads()) == 1
    finally:
        for node in nodes:
            node.kill()
            node.wait()
    assert json.loads(output.read_text()) == certified
    verify(output, lengthy[0])
