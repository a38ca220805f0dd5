"""Time exactpblp beside its peers, check the answers, and print Markdown tables."""

import argparse
import os
import sys
from pathlib import Path

import exactpblp

from .instances import read_folder, read_model
from .measuring import ONE_THREAD, Effort
from .parts import PARTS
from .report import describe_machine, plot
from .settings import Settings


def main() -> int:
    """Return 1 if one of our answers is wrong or missing, and 0 otherwise."""
    os.environ.update(ONE_THREAD)  # Before anything loads NumPy.
    parser = _parser()
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.parts if name not in PARTS]:
        parser.error(f"no part is called {unknown[0]}: choose from {', '.join(PARTS)}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    try:
        files = [instance for folder in arguments.folder for instance in read_folder(folder)]
        models = [*map(read_model, arguments.model)]
    except exactpblp.InputError as error:
        parser.error(str(error))
    effort = Effort(arguments.repeats, arguments.patience, arguments.time_limit)
    peers, certificates = not arguments.no_peers, not arguments.no_certificates
    settings = Settings(effort, arguments.seed, arguments.quick, peers, certificates, files, models)

    sections, tables = [describe_machine()], []
    print(sections[0], flush=True)
    for name in arguments.parts or PARTS:
        for table in PARTS[name](settings):
            tables.append(table)
            sections.append(table.markdown())
            print(sections[-1], flush=True)
    arguments.output.mkdir(parents=True, exist_ok=True)
    (arguments.output / "tables.md").write_text("\n".join(sections), encoding="utf-8")
    plot(tables, arguments.output / "times.svg")
    faults = [fault for table in tables for fault in table.faults]
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    add("--folder", type=Path, action="append", default=[], help="more problems; repeatable")
    add("--model", type=Path, action="append", default=[], help="a problem for gap; repeatable")
    add("--seed", type=int, default=1, help="of the families (default: 1)")
    add("--repeats", type=int, default=5, help="runs of each solve (default: 5)")
    add("--patience", type=float, default=8, help="seconds after which none is repeated (8)")
    add("--time-limit", type=float, default=300, help="seconds for a solver on a problem (300)")
    add("--quick", action="store_true", help="tiny families, to try the harness")
    add("--no-peers", action="store_true", help="run exactpblp alone")
    add("--no-certificates", action="store_true", help="check only answers known beforehand")
    add("--output", type=Path, default=Path("build/benchmarks"), help="for the tables and plot")
    return parser


if __name__ == "__main__":
    sys.exit(main())
