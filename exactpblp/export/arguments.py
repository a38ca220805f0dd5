"""Checks of the arguments of pictures and tables."""

from collections.abc import Iterable

from ..errors import InputError
from ..exact.quadratic import Quadratic, Real
from ..exact.rationals import Vector, to_rational
from ..problem import to_list
from ..results.answers import ParametricResult, Result, rational_parameter, require_in_range
from ..results.nondominated import ParametricNondominatedResult
from ..results.parts import Status


def parameter_values(result: Result, at: Iterable[object]) -> list[Real]:
    """Require a finished result, and convert values of λ, which must lie in its range."""
    if not isinstance(result, Result):
        raise InputError(f"a result is needed, not a {type(result).__name__}: solve it first")
    if result.status == Status.STOPPED:
        raise InputError("the result is partial, since its run was stopped: finish the run first")
    at = to_list(at, "at is a list of values of λ")
    values = [value if isinstance(value, Quadratic) else rational_parameter(value) for value in at]
    for value in values:
        if not isinstance(result, ParametricResult | ParametricNondominatedResult):
            raise InputError("this result has no λ")
        require_in_range(value, result.range)
    return values


def weight_vector(result: Result, weights: Iterable[object] | None) -> Vector | None:
    if weights is None:
        return None
    given, count = to_list(weights, "the weights are a list of numbers"), len(result.objectives)
    try:
        vector = tuple(map(to_rational, given))
    except InputError as error:
        raise InputError(f"bad weight: {error.cause}") from None
    if len(vector) != count:
        raise InputError(f"each objective needs a weight: {count} of them, not {len(vector)}")
    if min(vector) < 0 or not any(vector):
        raise InputError("no weight may be negative, and one must be positive")
    return vector
