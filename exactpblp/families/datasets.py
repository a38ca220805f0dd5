"""A folder of generated problems, their certified answers, and a manifest of both."""

import hashlib
import json
import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from .. import __version__
from ..api import decompose, solve
from ..errors import InputError, InputWarning
from ..formats import kinds, write
from ..formats.files import write_atomically
from ..problem import Case
from ..rationals import format_rational
from ..results.storage import save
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
) -> None:
    """Fill a new or empty folder. The manifest comes last, so it shows that the set is whole."""
    extensions = list(dict.fromkeys(kinds.checked(format, kinds.WRITABLE) for format in formats))
    # This checks the arguments before the folder is touched.
    parametric = generate(family, seed=seeds[0], case=case, **sizes).parametric
    _make_empty(folder)
    member = partial(write_member, folder, family, case, extensions, sizes)
    manifest = {
        "format": FORMAT,
        "version": VERSION,
        "generator": f"exactpblp {__version__}",
        "family": family,
        "case": str(case or 2) if parametric else None,
        "options": {name: format_rational(v) for name, v in settings(family, sizes).items()},
        "problems": list(map(member, seeds)),
    }
    write_atomically(folder / "manifest.json", json.dumps(manifest, indent=1) + "\n")


def write_member(
    folder: Path,
    family: str,
    case: Case | None,
    extensions: Sequence[str],
    sizes: Mapping[str, Any],
    seed: int,
) -> dict[str, object]:
    """Write the problem of one seed and its answer, and return their entry in the manifest."""
    problem = generate(family, seed=seed, case=case, **sizes)
    digests = {}
    for extension in extensions:
        path = folder / f"{family}-{seed}.{extension}"
        # How a format restates a problem would be said once for every seed.
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            write(problem, path)
        digests[path.name] = hashlib.sha256(path.read_bytes()).hexdigest()
    result = (solve if problem.parametric else decompose)(problem, certificate=True)
    answer = f"{family}-{seed}.json"
    save(result, folder / answer)
    return {"seed": seed, "files": digests, "answer": answer, "fingerprint": result.fingerprint}


def _make_empty(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        occupied = any(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", str(folder)) from None
    if occupied:
        raise InputError("a data set needs a new or empty folder", str(folder))
