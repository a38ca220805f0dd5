"""The experiments. Each yields its tables."""

import compileall
import math
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from importlib.resources import files

from . import bensolve, qsopt
from .coq import coq
from .extras import extras
from .gap import gap
from .growth import growth
from .instances import FLOAT_FAMILIES, Instance, first_objective, narrowed
from .integer import integer, integer_sizes
from .many import many
from .measuring import measure
from .ours import Ours
from .plans import plans
from .proofs import plain_files, proof_at_scale, proofs
from .reading import reading
from .report import Table, figure
from .right_side import right_side
from .scores import scores
from .settings import Settings
from .whole_sets import whole_sets
from .workers import workers

_ALGORITHMS = "dual", "primal"
_FAMILIES = [
    ("dense", (20, 40)),
    ("dense", (50, 100)),
    ("sparse", (50, 100)),
    ("assignment", (20,)),
    ("transportation", (15, 30)),
]
_LARGE_FAMILIES = [("dense", (100, 200)), ("sparse", (200, 400)), ("transportation", (30, 60))]


def real(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table = Table(f"Real models: {source}", "solutions")
        yield _beside_bensolve(settings, table, instances, ["dual"])


def against_bensolve(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(_FAMILIES)):
        yield _beside_bensolve(settings, Table(f"Case 2: {source}", "solutions"), instances)


def general(settings: Settings) -> Iterator[Table]:
    own = [
        replace(instance, name=f"{instance.name}, seed {seed}")
        for seed in range(settings.seed, settings.seed + (1 if settings.quick else 3))
        for instance in replace(settings, seed=seed).instances(
            [("dense", (20, 40)), ("sparse", (20, 40))], general=True
        )
    ]
    for source, instances in settings.by_source(own):
        yield _beside_bensolve(settings, Table(f"General D: {source}", "solutions"), instances)


def _beside_bensolve(
    settings: Settings,
    table: Table,
    instances: list[Instance],
    algorithms: Sequence[str] = _ALGORITHMS,
) -> Table:
    with_peer, ratios = settings.has_peer(table, "Bensolve", bensolve.is_installed), {}
    for instance in instances:
        if (ours := settings.run(table, Ours(instance))) is None:
            continue
        count = ours.answer["solutions"]
        row = {
            "problem": instance.name,
            "solutions": count,
            "check": ours.answer["check"],
            "peak, MB": round(ours.peak),
            "ours, s": table.time("exactpblp", count, ours),
        }
        table.rows.append(row)
        if not with_peer or ours.answer["status"] != "optimal":
            continue
        peers, counts = [], []
        for algorithm in algorithms:
            peer = bensolve.Bensolve(instance.problem, algorithm, ours.answer["bounded"])
            outcome = measure(peer, settings.effort)
            row[f"Bensolve {algorithm}, s"] = table.time(f"Bensolve {algorithm}", count, outcome)
            if isinstance(outcome, str):
                counts.append("–")
                continue
            peers.append(outcome)
            # With four objectives, not every extreme image is a solution.
            images = outcome.answer["images"]
            wrong = instance.objectives == 3 and images != count
            counts.append(f"**{images}**" if wrong else str(images))
        if peers:
            faster = min(peers, key=lambda peer: peer.seconds)
            ratios[instance.name] = ours.seconds / faster.seconds
            row["ratio"] = figure(ratios[instance.name])
            row["its peak, MB"] = round(faster.peak)
            row["its images"] = " / ".join(counts)
    rival = algorithms[0] if len(algorithms) == 1 else "faster"
    table.note_ratios(f"that of Bensolve's {rival} algorithm", ratios)
    return table


def single_programs(settings: Settings) -> Iterator[Table]:
    own = [*map(first_objective, settings.instances(_LARGE_FAMILIES))]
    for source, instances in settings.by_source(own):
        table = Table(f"Single LPs: {source}", "nonzeros")
        with_peer, ratios = settings.has_peer(table, "QSopt_ex", qsopt.is_installed), {}
        for instance in instances:
            if (ours := settings.run(table, Ours(instance))) is None:
                continue
            size = sum(len(row.terms) for row in instance.problem.constraints)
            row = {
                "problem": instance.name,
                "nonzeros": size,
                "status": ours.answer["status"],
                "check": ours.answer["check"],
                "ours, ms": table.time("exactpblp", size, ours, 1e-3),
            }
            table.rows.append(row)
            peers = []
            for algorithm in _ALGORITHMS if with_peer else ():
                name = f"QSopt_ex {algorithm}"
                outcome = measure(qsopt.QSopt(instance.problem, algorithm), settings.effort)
                row[f"{name}, ms"] = table.time(name, size, outcome, 1e-3)
                peers += [] if isinstance(outcome, str) else [outcome]
            if peers:
                ratios[instance.name] = ours.seconds / min(peer.seconds for peer in peers)
                row["ratio"] = figure(ratios[instance.name])
                same = all(peer.answer.items() <= ours.answer.items() for peer in peers)
                row["its answer"] = "equal" if same else "**differs**"
        table.note_ratios("that of QSopt_ex's faster algorithm", ratios)
        yield table


def scaling(settings: Settings) -> Iterator[Table]:
    (instance,) = settings.instances([("sparse", (70, 140))])
    table, runs = Table(f"More components at one size: {instance.name}", "solutions"), []
    for share in (Fraction(1, 8), Fraction(1, 4), Fraction(1, 2), Fraction(1)):
        if ours := settings.run(table, Ours(narrowed(instance, share))):
            count = ours.answer["solutions"]
            runs.append((count, ours))
            table.rows.append(
                {
                    "side of the weight set": share,
                    "solutions": count,
                    "check": ours.answer["check"],
                    "time, s": table.time("exactpblp", count, ours),
                    "ms a solution": figure(ours.seconds / count * 1e3),
                    "peak, MB": round(ours.peak),
                    "of that in solving, MB": round(ours.growth),
                }
            )
    if len(runs) > 1:
        many, large = runs.pop()
        few, small = min(runs, key=lambda run: abs(math.log(many / run[0] / 10)))
        table.notes.append(
            f"From {few} to {many} solutions, a factor of {many / few:.1f}, the time grows "
            f"{large.seconds / small.seconds:.1f} times and the peak {large.peak / small.peak:.1f} "
            "times."
        )
    yield table


def algorithms(settings: Settings) -> Iterator[Table]:
    table = Table("The two algorithms and the two arithmetics", "solutions")
    variants = {
        "enumeration": {"algorithm": "enumeration"},
        "weight set, rational": {"arithmetic": "rational"},
    }
    for instance in settings.instances([("dense", (m, 2 * m)) for m in (5, 10, 20, 30, 40, 50)]):
        if (default := settings.run(table, Ours(instance))) is None:
            continue
        count = default.answer["solutions"]
        row = {
            "problem": instance.name,
            "solutions": count,
            "weight set, s": table.time("weight set", count, default),
        }
        table.rows.append(row)
        for name, options in variants.items():
            if other := settings.run(table, Ours(instance, options, certify=False)):
                ratio = other.seconds / default.seconds
                row[f"{name}, s"] = f"{table.time(name, count, other)} ({ratio:.1f}×)"
                if other.answer["fingerprint"] != default.answer["fingerprint"]:
                    table.faults.append(f"{instance.name}: {name} gives another answer")
    yield table


def start_up(settings: Settings) -> Iterator[Table]:
    # Compile our bytecode, as pip would: the libraries that we compare with have theirs.
    compileall.compile_dir(str(files("exactpblp")), quiet=2)
    table, tie = Table("Start-up"), str(files("exactpblp") / "examples" / "tie-case2.pblp")
    commands = {
        'python -c "import flint, highspy"': ["-c", "import flint, highspy"],
        "exactpblp --help": ["-m", "exactpblp", "--help"],
        "exactpblp solve tie-case2.pblp": ["-m", "exactpblp", "solve", tie],
    }
    rounds = [
        [*map(_wall_time, commands.values())]
        for _ in range(settings.effort.repeats * (1 if settings.quick else 3))
    ]
    medians = [*map(statistics.median, zip(*rounds, strict=True))]
    table.rows += [
        {"command": f"`{name}`", "wall time, ms": figure(t * 1e3), "ratio": f"{t / medians[0]:.2f}"}
        for name, t in zip(commands, medians, strict=True)
    ]
    yield table


def _wall_time(arguments: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


PARTS: dict[str, Callable[[Settings], Iterator[Table]]] = {
    "real": real,
    "extras": extras,
    "proofs": proofs,
    "proof-at-scale": proof_at_scale,
    "plain-files": plain_files,
    "coq": coq,
    "bensolve": against_bensolve,
    "general": general,
    "lp": single_programs,
    "plans": plans,
    "gap": gap,
    "right-side": right_side,
    "integer": integer,
    "integer-sizes": integer_sizes,
    "nondominated": whole_sets,
    "many": many,
    "scores": scores,
    "scaling": scaling,
    "growth": growth,
    "algorithms": algorithms,
    "workers": workers,
    "reading": reading,
    "start-up": start_up,
}
