"""The λ, the weights and the limits that a user asks for, checked against the problem."""

from dataclasses import fields
from fractions import Fraction
from typing import Any, NamedTuple

from ..derived import Limits
from ..errors import InputError, quoted
from ..exact.rationals import Vector, format_rational, to_rational
from ..problem import Affine, Problem, require_model, to_list
from ..results.answers import LPResult, heading, rational_parameter, require_in_range
from ..results.limits import named_limits
from ..results.naming import position
from ..results.plans import PlanResult


class Question(NamedTuple):
    problem: Problem
    at: Fraction | None
    weights: Vector
    limits: Limits

    def answered(self, single: LPResult) -> PlanResult:
        """Restate the result of the question's weighted sum as a plan."""
        answer: dict[str, Any] = {f.name: getattr(single, f.name) for f in fields(single)}
        answer |= heading(self.problem)
        limits = named_limits(self.problem, self.limits)
        return PlanResult(**answer, at=self.at, weights=self.weights, limits=limits)


def checked_question(problem: Problem, at: object, weights: object, limits: object) -> Question:
    worst = _limits(problem, limits)
    return Question(
        problem, checked_parameter(problem, at), _weights(problem, weights, worst), worst
    )


def checked_parameter(problem: Problem, at: object) -> Fraction | None:
    if at is None:
        return None
    if not problem.parametric:
        raise InputError(
            "a value of λ is given, but the objectives contain no λ: leave it out, or read them "
            "with --case (case= in Python)"
        )
    require_in_range(value := rational_parameter(at), problem.range)
    return value


def checked_tolerance(value: object) -> Fraction:
    if not 0 <= (tolerance := _number(value, "tolerance")) < 1:
        raise InputError(f"the tolerance must be at least 0 and below 1, not {value}")
    return tolerance


def constant_limits(problem: Problem, limits: object) -> Limits:
    """Check limits that are to hold for every λ, so that their objectives must be without λ."""
    worst = _limits(problem, limits)
    for f in (problem.objectives[k] for k in worst):
        require_model(problem, "a limit")
        if f.slope not in (None, Affine()):
            raise InputError(
                f"{quoted(f.name)} contains λ, so a limit on it would allow other points at each "
                "λ: limit it at one value, by lp with --at (solve_lp with at= in Python)"
            )
    return worst


def _limits(problem: Problem, limits: object) -> Limits:
    """Return the limits in the order of the objectives."""
    if limits is None:
        return {}
    if not hasattr(limits, "items"):
        raise InputError(f"limits is a mapping from names to values, not a {type(limits).__name__}")
    return dict(sorted(_by_objective(problem, limits, "limit").items()))


def _weights(problem: Problem, weights: object, limits: Limits) -> Vector:
    """Without weights, optimise the first objective that has no limit, or else the very first."""
    positions = range(len(problem.objectives))
    if weights is None:
        first = next((k for k in positions if k not in limits), 0)
        return tuple(Fraction(k == first) for k in positions)
    if hasattr(weights, "keys"):
        given = _by_objective(problem, weights, "weight")
        values = tuple(given.get(k, Fraction(0)) for k in positions)
    else:
        values = tuple(_number(w, "weight") for w in to_list(weights, "weights is a list"))
    if len(values) != len(positions):
        raise InputError(
            f"each objective needs one weight, so {len(positions)} in all, not {len(values)}"
        )
    if min(values) < 0:
        raise InputError(
            f"the weight {format_rational(min(values))} is negative: an objective of the other "
            "sense is negated for you"
        )
    if not any(values):
        raise InputError("every weight is 0: at least one must be positive")
    return values


def _by_objective(problem: Problem, values: Any, what: str) -> dict[int, Fraction]:
    names = {f.name: k for k, f in enumerate(problem.objectives)}
    return {
        position(name, names, "objective"): _number(value, f"{what} of {quoted(str(name))}")
        for name, value in values.items()
    }


def _number(value: object, what: str) -> Fraction:
    try:
        return to_rational(value)
    except InputError as error:
        raise InputError(f"bad {what}: {error.cause}") from None
