"""Choosing and ordering the objectives of a problem."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError, quoted
from ..names import distinct_names
from ..problem import Affine, Objective, Problem
from .draft import Notes

_SEPARATOR = re.compile(r",(?![^()\[\]]*[)\]])")  # Not the comma of cost[1,2].


def pick_objectives(problem: Problem, choices: Sequence[str | int], notes: Notes) -> Problem:
    """Take objectives by name or by number from 1, and constraints or variables by name."""
    if problem.cone:
        raise InputError("objectives cannot be picked: the ordering cone ties them together")
    if isinstance(choices, str):
        choices = [choice.strip() for choice in _SEPARATOR.split(choices)]
    picked = [_pick(problem, choice, notes) for choice in choices]
    names = distinct_names([f.name for f in picked], "f")
    objectives = tuple(replace(f, name=name) for f, name in zip(picked, names, strict=True))
    return replace(problem, objectives=objectives)


def _pick(problem: Problem, choice: str | int, notes: Notes) -> Objective:
    objectives = problem.objectives
    by_name = {f.name: f for f in objectives}
    by_number = {str(k): f for k, f in enumerate(objectives, 1)}
    if choice in by_name:
        return by_name[str(choice)]
    if str(choice) in by_number:
        return by_number[str(choice)]
    slope = None if objectives[0].slope is None else Affine()
    for row in problem.constraints:
        if row.name == choice:
            if (row.lower, row.upper) != (None, None):
                notes.add("is taken as an objective and stays a constraint", about=row.name)
            return Objective(row.name, Affine(row.terms), slope, objectives[0].sense)
    for j, variable in enumerate(problem.variables):
        if variable.name == choice:
            return Objective(variable.name, Affine(((j, Fraction(1)),)), slope, objectives[0].sense)
    known = ", ".join(f"{k} {quoted(f.name)}" for k, f in enumerate(objectives[:8], 1))
    raise InputError(
        f"{quoted(str(choice))} is no objective or constraint, and no variable; "
        f"the objectives are {known}{', ...' * (len(objectives) > 8)}"
    )
