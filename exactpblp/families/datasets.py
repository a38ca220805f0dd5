"""A folder of generated problems, their certified answers, and a manifest of both."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .. import __version__
from ..api import decompose, solve
from ..errors import InputError
from ..formats import kinds, write
from ..formats.files import write_atomically
from ..problem import Case
from ..rationals import format_rational
from ..results.storage import save
from .catalogue import generate, settings


def write_dataset(
    folder: Path,
    family: str,
    seeds: range,
    case: Case | None,
    formats: Sequence[str],
    sizes: Mapping[str, Any],
) -> None:
    """Fill a new or empty folder. The manifest comes last, so it shows that the set is whole."""
    options = settings(family, sizes)
    extensions = list(dict.fromkeys(kinds.checked(format, kinds.WRITABLE) for format in formats))
    entries: list[dict[str, object]] = []
    for seed in seeds:
        problem = generate(family, seed=seed, case=case, **sizes)
        if not entries:
            _make_empty(folder)  # Only now are the arguments known to be good.
        digests = {}
        for extension in extensions:
            path = folder / f"{family}-{seed}.{extension}"
            write(problem, path)
            digests[path.name] = hashlib.sha256(path.read_bytes()).hexdigest()
        result = (solve if problem.parametric else decompose)(problem, certificate=True)
        save(result, folder / (answer := f"{family}-{seed}.json"))
        entries.append(
            {"seed": seed, "files": digests, "answer": answer, "fingerprint": result.fingerprint}
        )
    manifest = {
        "format": "exactpblp-dataset",
        "version": 1,
        "generator": f"exactpblp {__version__}",
        "family": family,
        "case": str(case or 2) if problem.parametric else None,
        "options": {name: format_rational(value) for name, value in options.items()},
        "problems": entries,
    }
    write_atomically(folder / "manifest.json", json.dumps(manifest, indent=1) + "\n")


def _make_empty(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        occupied = any(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", str(folder)) from None
    if occupied:
        raise InputError("a data set needs a new or empty folder", str(folder))
