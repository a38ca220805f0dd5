"""The problem that a certificate states: the inverse of `describe`."""

import warnings
from collections.abc import Sequence

from .. import check
from ..errors import InputError, InputWarning
from ..problem import (
    NON_NEGATIVE,
    Affine,
    Cone,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Terms,
    Variable,
    sparse,
)
from ..results.base import Answer


def certified_problem(answer: Answer) -> Problem:
    """Return the problem of a certified result. It is read just as the checker reads it."""
    certificate = getattr(answer, "certificate", None)
    if certificate is None:
        raise InputError("the result has no certificate, and only a certificate holds the problem")
    try:
        with check.at("certificate: problem"):
            item = check.typed(certificate.get("problem"), dict)
            stated = check.read_problem(item, *item.keys() & {"range", "cone"})
            problem = _problem(stated, getattr(answer, "interior", None))
    except check.Rejected as damage:
        raise InputError(f"the result is damaged: {damage}") from None
    except check.Unreadable as error:
        raise InputError(str(error)) from None
    if getattr(answer, "limits", None):
        message = "the result was computed under limits, which are no part of its problem"
        warnings.warn(message, InputWarning, stacklevel=2)
    return problem


def _problem(stated: check.Problem, interior: check.Vector | None) -> Problem:
    columns = {x.name: j for j, x in enumerate(stated.variables)}

    def terms(entries: check.Terms) -> Terms:
        check.require_names(entries, columns)
        return sparse({columns[name]: a for name, a in entries.items()})

    def affine(function: check.Affine) -> Affine:
        return Affine(terms(function.terms), function.constant)

    def objective(f: check.Objective) -> Objective:
        slope = None if f.slope is None else affine(f.slope)
        return Objective(f.name, affine(f.base), slope, "min" if f.sense == "min" else "max")

    cone, extent = stated.cone, stated.range or NON_NEGATIVE
    problem = Problem(
        objectives=tuple(map(objective, stated.objectives)),
        constraints=tuple(
            Constraint(row.name, terms(row.terms), row.lower, row.upper)
            for row in stated.constraints
        ),
        variables=tuple(Variable(x.name, x.lower, x.upper, x.integer) for x in stated.variables),
        relaxed=stated.relaxed,
        cone=None if cone is None else Cone(tuple(cone.generators), cone.dual, interior),
        range=NON_NEGATIVE if stated.has_moving_bounds else extent,
    )
    if not stated.has_moving_bounds:
        return problem
    slopes = _slopes(stated.constraints), _slopes(stated.variables)
    return RightSideProblem.of(problem, *slopes, range=extent)


def _slopes(items: Sequence[check.Variable | check.Constraint]) -> list[SideSlopes]:
    return [SideSlopes(i, *item.slopes) for i, item in enumerate(items)]
