"""The known answers of a folder: counts and digests, in its expected.tsv or published.tsv.

A digest is the SHA-256 of one line for each item, in ascending order: an image as its three
numbers with spaces between, a breakpoint as its value.
"""

import csv
import hashlib
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from exactpblp import ParametricResult
from exactpblp.exact.rationals import format_rational


def read_expected(folder: Path) -> dict[str, dict[str, str]]:
    """Return the rows of the table by the name of the problem, or none if there is no table."""
    path = next(filter(Path.exists, [folder / "expected.tsv", folder / "published.tsv"]), None)
    if path is None:
        return {}
    with path.open(encoding="utf-8", newline="") as file:
        table = csv.DictReader(file, delimiter="\t")
        if "name" not in (table.fieldnames or ()):
            print(f"skipped {path.name}: it has no column 'name'", file=sys.stderr)
            return {}
        return {row["name"]: row for row in table}


def observed(result: ParametricResult, case: int) -> dict[str, str]:
    """Return the columns of the table that a result in case 1 or 2 determines."""
    images = [(*s.base, s.slope[0]) for s in result.solutions]
    return {
        "images": str(len(images)),
        "extreme_weights": str(len({w for s in result.solutions for w in s.weights})),
        "images_sha256": _digest(images),
        f"breakpoints_case{case}": str(len(result.breakpoints)),
        f"breakpoints_case{case}_sha256": _digest((b.value,) for b in result.breakpoints),
    }


def _digest(items: Iterable[tuple[Any, ...]]) -> str:
    lines = (" ".join(map(format_rational, item)) + "\n" for item in sorted(items))
    return hashlib.sha256("".join(lines).encode()).hexdigest()
