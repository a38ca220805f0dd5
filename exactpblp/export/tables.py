"""The calls `table` and `to_frame`: one table of a result, by name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from importlib.util import find_spec
from typing import TYPE_CHECKING, Literal

from ..errors import InputError
from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..results import nondominated, right_side, tables
from ..results.answers import (
    DecompositionResult,
    LPResult,
    ParametricResult,
    Result,
    WeightSetResult,
)
from ..results.layout import label, require_digits
from ..results.naming import chosen_variables
from ..results.nondominated import NondominatedResult, ParametricNondominatedResult
from ..results.plans import PlanResult
from ..results.ranges import ranges_table
from ..results.right_side import RightSideResult
from ..results.tables import Field, Table
from .arguments import parameter_values
from .typesetting import as_csv, as_latex, plain_rows

if TYPE_CHECKING:
    from pandas import DataFrame


def table(
    result: Result,
    name: str | None = None,
    *,
    format: Literal["csv", "latex"] = "csv",
    digits: int | None = None,
    at: Iterable[object] = (),
    variables: str | Iterable[str] = (),
) -> str:
    """Return one table of a result as text.

    Args:
        name: "solutions", "breakpoints", "pieces" or "fronts" for `solve`; "components" or
            "weights" for `decompose`; "points" or "directions" for both; "points" or "duals" for
            `solve_lp`, and "objectives" for a plan. For `nondominated`: "images", "faces",
            "extremes", "points" or "directions"; with λ, "solutions", "fronts" or "points". A
            result with ranges also has "ranges". By default, the first. With λ in the
            constraints and one objective there is also "prices".
        digits: Round to so many significant digits. By default numbers are exact.
        at: The values of λ for the table of fronts.
        variables: The names of the variables to show. "points" then has only these, zeros
            included, and the tables of solutions, components and directions get a column for each.

    >>> from exactpblp import example, solve
    >>> print(table(solve(example("tie-case2")), "breakpoints"), end="")
    lambda,belongs to,leaving,entering,tied
    1,both,s0,s1,s0=s1
    5,after,s2,,
    """
    found = named_table(result, name, at, variables)
    if format not in ("csv", "latex"):
        raise InputError(f"the format is 'csv' or 'latex', not {format!r}")
    require_digits(digits)
    return (as_csv if format == "csv" else as_latex)(found, digits)


def to_frame(
    result: Result,
    name: str | None = None,
    *,
    exact: bool = True,
    at: Iterable[object] = (),
    variables: str | Iterable[str] = (),
) -> "DataFrame":
    """Return one table of a result as a pandas DataFrame, with the names and columns of `table`.

    Args:
        exact: Keep each number as a `Fraction`, a `Quadratic` or an infinite float. With False,
            the numbers are the nearest floats, which pandas can plot and describe.
        at: The values of λ for the table of fronts.
        variables: The names of the variables to show, as for `table`.

    >>> from exactpblp import example, solve
    >>> to_frame(solve(example("tie-case2")), "breakpoints")["lambda"].tolist()
    [Fraction(1, 1), Fraction(5, 1)]
    """
    found = named_table(result, name, at, variables)
    if find_spec("pandas") is None:
        raise InputError('to_frame needs pandas: run pip install ".[pandas]" in the checkout')
    from pandas import DataFrame

    header, *rows = plain_rows(found)
    return DataFrame(rows if exact else [[*map(_nearest_float, r)] for r in rows], columns=header)


def points_as_csv(names: Sequence[str], points: Sequence[Vector], digits: int | None) -> str:
    """Return a table with a column for each objective, and a row for each point."""
    columns = [tables.Column(None, names)]
    return as_csv(Table([], columns, points, lambda point: [point]), digits)


def _nearest_float(field: Field) -> str | float:
    if isinstance(field, str):
        return field
    try:
        return float(field)
    except OverflowError:
        raise InputError(
            "a number of this table is too large for a float: use exact=True"
        ) from None


def named_table(
    result: Result, name: str | None, at: Iterable[object] = (), variables: str | Iterable[str] = ()
) -> Table:
    """Return the table of this name, or by default the result's main one."""
    values = parameter_values(result, at)
    known = _choices(result, values)
    if result.ranged is not None:
        known["ranges"] = lambda: ranges_table(result._ranges())
    name = name or next(iter(known))
    if name not in known:
        raise InputError(f"this result has the tables {', '.join(known)}, but not {name!r}")
    if values and name != "fronts":
        raise InputError("values of λ apply only to the table of fronts")
    if (
        name == "fronts"
        and isinstance(result, ParametricResult | ParametricNondominatedResult)
        and not (values or result.fronts)
    ):
        raise InputError("the table of fronts needs values of λ: pass --at (at= in Python)")
    found, chosen = known[name](), chosen_variables(variables, result.variables)
    if chosen and not found.has_variables:
        raise InputError(f"the table {name} has no variables to choose from")
    if isinstance(result, WeightSetResult) and result.gap:
        gap = result.gap.value, result._gap_sentence(result.gap)
        return replace(found.only(chosen), gap=gap)
    return found.only(chosen)


def _choices(result: Result, at: Sequence[Real]) -> dict[str, Callable[[], Table]]:
    names = result.objectives
    if isinstance(result, ParametricResult):
        solutions, values = result.solutions, at or [front.value for front in result.fronts]
        choices: dict[str, Callable[[], Table]] = {
            "solutions": lambda: tables.solutions(solutions, names),
            "breakpoints": lambda: tables.breakpoints(result.breakpoints),
            "pieces": lambda: tables.pieces(result.pieces),
            "fronts": lambda: tables.fronts(solutions, names, values),
            "points": lambda: tables.points((label(i), s.x) for i, s in enumerate(solutions)),
            "directions": lambda: tables.parametric_directions(result.directions, names),
        }
        if isinstance(result, RightSideResult):
            choices["solutions"] = lambda: right_side.paths(result.solutions, names)
            choices["points"] = lambda: right_side.path_points(result.solutions)
            if len(names) == 1:
                choices["prices"] = lambda: right_side.shadow_prices(result.solutions)
        return choices
    if isinstance(result, DecompositionResult):
        components = result.components
        return {
            "components": lambda: tables.components(components, names),
            "weights": lambda: tables.weights(components, names, result.interior),
            "points": lambda: tables.points((f"y{i}", c.x) for i, c in enumerate(components)),
            "directions": lambda: tables.directions(
                result.directions, result.cone_directions, names
            ),
        }
    if isinstance(result, NondominatedResult):
        listed = result.points
        faces = {} if result.faces is None else {"faces": lambda: nondominated.face_table(result)}
        return {
            "images": lambda: nondominated.image_table(result),
            **faces,
            "extremes": lambda: nondominated.range_table(result),
            "points": lambda: tables.points((f"y{i}", p.x) for i, p in enumerate(listed)),
            "directions": lambda: nondominated.direction_table(result),
        }
    if isinstance(result, ParametricNondominatedResult):
        efficient, values = result.solutions, at or [front.value for front in result.fronts]
        return {
            "solutions": lambda: nondominated.solution_table(result),
            "fronts": lambda: nondominated.front_table(result, values),
            "points": lambda: tables.points((label(i), s.x) for i, s in enumerate(efficient)),
        }
    assert isinstance(result, LPResult)
    of_plan = {"objectives": result.objective_table} if isinstance(result, PlanResult) else {}
    return {
        "points": lambda: tables.points([("x", result.x), ("ray", result.ray)]),
        "duals": lambda: tables.named_vector("Duals", "constraint", result.duals),
        **of_plan,
    }
