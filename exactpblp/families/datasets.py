"""A folder of generated problems, their certified answers, and a manifest of both."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from .. import __version__
from ..api import decompose, solve
from ..errors import Error, InputError
from ..exact.rationals import format_rational
from ..formats import kinds
from ..formats.draft import Notes
from ..formats.writing import text_of
from ..io.files import require_writable, write_atomically
from ..parallel.batch import Launch, each
from ..problem import Case
from ..results.storage import to_json
from .catalogue import generate, settings

FORMAT = "exactpblp-dataset"
VERSION = 1


def write_dataset(
    folder: Path,
    family: str,
    seeds: range,
    case: Case | None,
    formats: Sequence[str],
    sizes: Mapping[str, Any],
    workers: Launch | None = None,
) -> None:
    """Fill a new or empty folder. The manifest is written last, so it marks a complete set."""
    extensions = list(dict.fromkeys(kinds.checked(format, kinds.WRITABLE) for format in formats))
    # This checks the arguments before the folder is touched.
    parametric = generate(family, seed=seeds[0], case=case, **sizes).parametric
    _make_empty(folder)
    require_writable(folder / "manifest.json")
    entries, failures = {}, []
    for seed, member in each(partial(_member, family, case, extensions, sizes), seeds, workers):
        if isinstance(member, Error):
            failures.append(f"seed {seed}: {member}")
            continue
        entries[seed], texts = member
        for name, text in texts.items():
            write_atomically(folder / name, text)
    if failures:
        raise InputError(f"the data set is incomplete; {'; '.join(failures)}", str(folder))
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "generator": f"exactpblp {__version__}",
        "family": family,
        "case": str(case or 2) if parametric else None,
        "options": {name: format_rational(v) for name, v in settings(family, sizes).items()},
        "problems": [entries[seed] for seed in seeds],
    }
    write_atomically(folder / "manifest.json", json.dumps(manifest, indent=1) + "\n")


def _member(
    family: str, case: Case | None, extensions: Sequence[str], sizes: Mapping[str, Any], seed: int
) -> tuple[dict[str, object], dict[str, str]]:
    """Return one seed's entry in the manifest, and the text of its files by name."""
    problem, stem = generate(family, seed=seed, case=case, **sizes), f"{family}-{seed}"
    # Drop the notes on how a format restates the problem: every seed would repeat them.
    texts = {f"{stem}.{format}": text_of(problem, format, Notes()) for format in extensions}
    digests = {name: hashlib.sha256(text.encode()).hexdigest() for name, text in texts.items()}
    result = (solve if problem.parametric else decompose)(problem, certificate=True)
    answer = f"{stem}.json"
    entry = {"seed": seed, "files": digests, "answer": answer, "fingerprint": result.fingerprint}
    return entry, texts | {answer: to_json(result)}


def _make_empty(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        occupied = any(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", str(folder)) from None
    if occupied:
        raise InputError("a data set needs a new or empty folder", str(folder))
