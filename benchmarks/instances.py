"""The problems to be timed: from seeded families, or from the files of a folder."""

import sys
import warnings
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import exactpblp
from exactpblp import InputError, InputWarning, Problem
from exactpblp.problem import Affine, Objective, sparse

from .expected import read_expected

_SUFFIXES = {".pblp", ".lp", ".mps", ".mop", ".vlp"}
FLOAT_FAMILIES = [
    ("energy", (16,)),
    ("energy", (24,)),
    ("portfolio", (100, 20)),
    ("portfolio", (300, 20)),
]


@dataclass(frozen=True)
class Instance:
    name: str
    problem: Problem
    """Without λ. Three objectives are solved as case 2, and four as a general D."""
    source: str = "seeded families"
    expected: dict[str, str] | None = None

    @property
    def objectives(self) -> int:
        return len(self.problem.objectives)

    @property
    def parametric(self) -> Problem:
        return self.problem.as_case(2 if self.objectives == 3 else "general")


def seeded(family: str, seed: int, *sizes: int, general: bool = False) -> Instance:
    """Generate an instance. `sizes` is the family's one size, or its rows and columns."""
    names = ["size"] if len(sizes) == 1 else ["rows", "columns"]
    options: dict[str, Any] = dict(zip(names, sizes, strict=True))
    problem = exactpblp.generate(family, seed=seed, case="general" if general else None, **options)
    return Instance(f"{family}-{'x'.join(map(str, sizes))}", _without_parameter(problem))


def first_objective(instance: Instance) -> Instance:
    problem = instance.problem
    return replace(instance, problem=replace(problem, objectives=problem.objectives[:1]))


def narrowed(instance: Instance, share: Fraction) -> Instance:
    """Move the objectives towards their mean, so that they reach only part of the weight set.

    That part is a triangle in the middle, whose sides are `share` times the whole. The problem
    keeps its size, and has fewer components.
    """
    problem, count = instance.problem, instance.objectives
    rows = [dict(f.base.terms) for f in problem.objectives]
    columns = range(len(problem.variables))
    means = [sum(row.get(j, 0) for row in rows) / Fraction(count) for j in columns]
    mixed = (
        sparse({j: share * row.get(j, 0) + (1 - share) * means[j] for j in columns}) for row in rows
    )
    objectives = (
        replace(f, base=Affine(terms)) for f, terms in zip(problem.objectives, mixed, strict=True)
    )
    return replace(instance, problem=replace(problem, objectives=tuple(objectives)))


def read_folder(folder: Path) -> list[Instance]:
    """Read the problems of a folder, and say which are left out."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    expected, instances = read_expected(folder), []
    for path in sorted(folder.iterdir()):
        if not _SUFFIXES.intersection(path.suffixes):
            continue
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                problem = _without_parameter(exactpblp.read(path))
            if (len(problem.objectives) == 2 and not problem.integers) or problem.cone is not None:
                raise InputError("LPs with two objectives, and ordering cones, are not timed")
        except InputError as error:
            print(f"skipped {path.name}: {error}", file=sys.stderr)
            continue
        name = Path(path.name.removesuffix(".gz")).stem
        instances.append(Instance(name, problem, folder.resolve().name, expected.get(name)))
    if not instances:
        raise InputError(f"{folder} has no problem to time")
    return instances


def read_model(path: Path) -> Instance:
    """Read one problem with three objectives. It may have an ordering cone."""
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        problem = _without_parameter(exactpblp.read(path))
    if len(problem.objectives) != 3:
        raise InputError(f"{path} does not have three objectives")
    return Instance(Path(path.name.removesuffix(".gz")).stem, problem, path.parent.name)


def _without_parameter(problem: Problem) -> Problem:
    """Return the objectives that a peer would be given: the bases, and each distinct slope."""
    objectives = [replace(f, slope=None) for f in problem.objectives]
    slopes = {f.slope: f for f in problem.objectives if f.slope is not None and f.slope.terms}
    objectives += [Objective(f"{f.name} slope", d, sense=f.sense) for d, f in slopes.items()]
    return replace(problem, objectives=tuple(objectives))
