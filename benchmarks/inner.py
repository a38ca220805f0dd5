"""Csirmaz's solver inner, as a command on the PATH (https://github.com/lcsirmaz/inner)."""

import re
import resource
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

import exactpblp
from exactpblp import Problem

from .measuring import Effort, Measurement


def is_installed() -> bool:
    return shutil.which("inner") is not None


def measure(problem: Problem, effort: Effort) -> Measurement | str:
    """Return inner's CPU time and counts, or why there are none. Memory is not measured."""
    times: list[float] = []
    with tempfile.TemporaryDirectory() as folder:
        exactpblp.write(problem, path := Path(folder, "problem.vlp"))
        command = ["inner", str(path), "-y-", "-m1"]
        while not times or (len(times) < effort.repeats and sum(times) < effort.patience):
            start = _seconds_of_children()
            try:
                run = subprocess.run(
                    command, capture_output=True, text=True, timeout=effort.time_limit, cwd=folder
                )
            except subprocess.TimeoutExpired:
                return f"over {effort.time_limit:g} s"
            times.append(_seconds_of_children() - start)
            counts = re.search(r"vertices, facets +(\d+), (\d+)", run.stdout)
            if run.returncode or not counts:
                return "failed"
            answer = {"images": int(counts[1]), "facets": int(counts[2])}
    return Measurement(statistics.median(times), 0, 0, answer)


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
