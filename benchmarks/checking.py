"""Time the checker:  python benchmarks/checking.py FOLDER_OR_FILE...

Solves each problem without and with a certificate, checks that, and prints the table of
docs/certificates.md. A problem without λ is read as case 2, or with four objectives as the general
case. Times are CPU seconds of one run.
"""

import sys
import time
from importlib import import_module
from pathlib import Path

import exactpblp
from exactpblp import check


def timed(call, *arguments):
    start = time.process_time()
    value = call(*arguments)
    return value, time.process_time() - start


def row(path):
    problem = exactpblp.read(path)
    if not problem.parametric:
        problem = problem.as_case("general" if len(problem.objectives) == 4 else 2)
    result, solving = timed(exactpblp.solve, problem)
    count = len(result.solutions)
    del result  # Or the garbage collector would walk these objects in the time of others.
    text, writing = timed(lambda: exactpblp.to_json(exactpblp.solve(problem, certificate=True)))
    size = len(text) / 1e6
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
    import_module("exactpblp.lp.highs")  # Or the first solve would pay for the import.
    header = ["problem", "solutions", "result, MB", "solve, s", "with certificate, s", "check, s"]
    header += ["check / solve", "check, s / MB"]
    print(f"| {' | '.join(header)} |\n|---{'|--:' * (len(header) - 1)}|")
    for path in paths:
        print(f"| {' | '.join(row(path))} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
