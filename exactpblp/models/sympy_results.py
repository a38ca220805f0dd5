"""Results as SymPy objects."""

from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from .builder import library


def to_sympy(
    result: object, symbols: Iterable[object] = (), *, parameter: object = None
) -> dict[str, Any]:
    """Return the main parts of a result as SymPy objects, under the keys of its JSON.

    Besides "status" there are, from

    - `solve`: "breakpoints", and "solutions", each with an "image" (a matrix in λ), "x" and
      "intervals" (a set). With λ in the constraints, "x" is in λ too;
    - `decompose`: "components", each with an "image", "x" and "weights";
    - `solve_lp`: "value" and "x", which are None where the result has none.

    A result within a gap also has "gap", with its "value" and "scale".

    SymPy tells symbols apart by their assumptions, so pass your own `symbols` and `parameter`.
    Any others are plain symbols, and λ is named lambda.

    >>> from exactpblp import example, solve
    >>> solution = to_sympy(solve(example("tie-case2")))["solutions"][0]
    >>> solution["image"].T, solution["x"], solution["intervals"]
    (Matrix([[5*lambda, 5*lambda + 5]]), {x1: 0, x2: 5, x3: 5}, Interval(0, 1))
    """
    from ..results.answers import DecompositionResult, LPResult, ParametricResult
    from ..results.right_side import PathSolution

    if not isinstance(result, ParametricResult | DecompositionResult | LPResult):
        raise InputError(f"a result is needed, not a {type(result).__name__}")
    sympy = library("sympy")
    own = {str(symbol): symbol for symbol in symbols}
    variables = {name: own.get(name, sympy.Symbol(name)) for name in result.variables}

    def point(x: Any) -> dict[Any, Any]:
        return {variables[name]: sympy.Rational(value) for name, value in x.items()}

    def path(s: PathSolution, symbol: Any) -> dict[Any, Any]:
        x, above = point(s.x), point(s.x_slope)
        below = above if s.x_slope_negative is None else point(s.x_slope_negative)
        slopes = {v: sympy.Piecewise((below[v], symbol < 0), (above[v], True)) for v in x}
        return {v: x[v] + symbol * slopes[v] for v in x}

    parts: dict[str, Any] = {"status": str(result.status)}
    if not isinstance(result, LPResult) and (gap := result.gap):
        parts["gap"] = {"value": sympy.Rational(gap.value), "scale": sympy.Matrix(gap.scale)}
    if isinstance(result, ParametricResult):
        symbol = sympy.Symbol("lambda") if parameter is None else parameter
        parts["breakpoints"] = [sympy.sympify(b.value) for b in result.breakpoints]
        parts["solutions"] = [
            {
                "image": sympy.Matrix(s.base) + symbol * sympy.Matrix(s.slope),
                "x": path(s, symbol) if isinstance(s, PathSolution) else point(s.x),
                "intervals": sympy.Union(*(sympy.Interval(*ends) for ends in s.intervals)),
            }
            for s in result.solutions
        ]
    elif isinstance(result, DecompositionResult):
        parts["components"] = [
            {
                "image": sympy.Matrix(c.image),
                "x": point(c.x),
                "weights": [sympy.Matrix(weight) for weight in c.weights],
            }
            for c in result.components
        ]
    else:
        parts["value"] = None if result.value is None else sympy.Rational(result.value)
        parts["x"] = None if result.x is None else point(result.x)
    return parts
