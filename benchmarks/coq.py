"""The checker that is proved in Coq, beside check.py, each as a command on the same file."""

import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import exactpblp
from exactpblp import check

from .instances import FLOAT_FAMILIES
from .measuring import Effort
from .report import Table, figure
from .settings import Settings

_VERIFY = Path(__file__).parents[1] / "proofs" / "coq" / "verify"
_PLAIN, _VERIFIED = "check.py", "the verified checker"


def coq(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table = Table(f"The verified checker: {source}")
        commands = {_PLAIN: [sys.executable, str(check.__file__)]}
        if settings.has_peer(table, "Coq", lambda: shutil.which("coqc") is not None):
            build = ["make", "--silent", "--directory", str(_VERIFY.parent), "build/checker"]
            subprocess.run(build, check=True)
            commands[_VERIFIED] = [str(_VERIFY)]
        ratios = {}
        for instance in instances:
            result = exactpblp.solve(instance.parametric, certificate=True)
            row: dict[str, object] = {"problem": instance.name, "solutions": len(result.solutions)}
            seconds = {}
            with tempfile.TemporaryDirectory() as scratch:
                exactpblp.save(result, path := Path(scratch, "result.json"))
                row["size, MB"] = figure(path.stat().st_size / 1e6)
                for name, command in commands.items():
                    try:
                        seconds[name] = _median_time([*command, str(path)], settings.effort)
                    except subprocess.SubprocessError as error:
                        table.faults.append(f"{instance.name}: {name}: {error}")
            table.rows.append(row | {f"{name}, s": figure(t) for name, t in seconds.items()})
            if len(seconds) == 2:
                ratios[instance.name] = seconds[_VERIFIED] / seconds[_PLAIN]
        table.note_ratios(f"that of {_PLAIN}", ratios)
        yield table


def _median_time(command: list[str], effort: Effort) -> float:
    """Return the CPU time of a command with all its processes. It must succeed."""
    times: list[float] = []
    while not times or (len(times) < effort.repeats and sum(times) < effort.patience):
        start = _time_of_children()
        subprocess.run(command, check=True, capture_output=True, timeout=effort.time_limit)
        times.append(_time_of_children() - start)
    return statistics.median(times)


def _time_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
