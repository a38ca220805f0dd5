"""Running the command as a user does, and watching its processes."""

import json
import subprocess
import sys
import time

import psutil

COMMAND = [sys.executable, "-m", "exactpblp"]


def run(*arguments, **options):
    arguments = [*COMMAND, *map(str, arguments)]
    return subprocess.run(arguments, capture_output=True, encoding="utf-8", **options)


def start(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    command = [*COMMAND, *map(str, arguments)]
    return psutil.Popen(command, start_new_session=True, **pipes | options)


def answer(*arguments):
    done = run(*arguments, "--json")
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


def until(condition):
    """Wait for a true value. The limit only keeps a fault from hanging the tests."""
    end = time.monotonic() + 300
    while not (value := condition()):
        assert time.monotonic() < end
        time.sleep(0.01)
    return value


def has_proofs(checkpoint):
    return checkpoint.exists() and b'["proof"' in checkpoint.read_bytes()


def have_ended(processes):
    def ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(ended, processes))


def workers_of(process, count):
    """Wait for the workers of a command. Its other children only look after semaphores."""

    def found():
        try:
            workers = [p for p in process.children() if "LokyProcess" in " ".join(p.cmdline())]
        except psutil.NoSuchProcess:
            return None
        return len(workers) >= count and workers

    return until(found)
