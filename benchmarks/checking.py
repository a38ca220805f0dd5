"""Time the checker:  python benchmarks/checking.py FOLDER_OR_FILE...

Solves each problem once, writes its certificate, checks that, and prints the table of
docs/certificates.md. A problem without λ is read as case 2, or with four objectives as the general
case, whose solve then includes the cells that only a certificate needs. Times are CPU seconds.
"""

import sys
import time
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import exactpblp
from exactpblp import check
from exactpblp.certificates import parametric_certificate
from exactpblp.parametric.assembly import assemble, decompose_range
from exactpblp.parametric.reduction import Reduction


def timed(call, *arguments):
    start = time.process_time()
    value = call(*arguments)
    return value, time.process_time() - start


def solve(reduction):
    parts = decompose_range(reduction, "weight-set", "hybrid", whole=True)
    return assemble(reduction, parts), [part.weight_set for part in parts]


def write(reduction, result, weight_sets):
    certificate = parametric_certificate(reduction, weight_sets, result.solutions)
    return exactpblp.to_json(replace(result, certificate=certificate))


def row(path):
    problem = exactpblp.read(path)
    if not problem.parametric:
        problem = problem.as_case("general" if len(problem.objectives) == 4 else 2)
    reduction = Reduction(problem)
    solved, solving = timed(solve, reduction)
    text, writing = timed(write, reduction, *solved)
    count, size = len(solved[0].solutions), len(text) / 1e6
    del solved  # Or the garbage collector would walk the solver's objects in the checker's time.
    checking = timed(lambda: check.check(check.parse(text)))[1]
    seconds = (f"{value:.2f}" for value in (solving, writing, checking))
    ratios = f"{checking / solving:.1f}", f"{checking / size:.2f}"
    return [path.name.partition(".")[0], f"{count:,}", f"{size:.1f}", *seconds, *ratios]


def main(arguments):
    paths = [
        path
        for given in map(Path, arguments)
        for path in (sorted(given.iterdir()) if given.is_dir() else [given])
        if {".vlp", ".pblp", ".mop"}.intersection(path.suffixes)
    ]
    if not paths:
        sys.exit(__doc__)
    import_module("exactpblp.lp.floating.hybrid")  # Or the first solve would pay for the import.
    header = ["problem", "solutions", "result, MB", "solve, s", "write, s", "check, s"]
    header += ["check / solve", "check, s / MB"]
    print(f"| {' | '.join(header)} |\n|---{'|--:' * (len(header) - 1)}|")
    for path in paths:
        print(f"| {' | '.join(row(path))} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
