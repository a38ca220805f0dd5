"""Problems from lists, NumPy arrays and SciPy sparse matrices."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, NamedTuple

from ..errors import InputError, InputWarning
from ..problem import (
    Affine,
    Case,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Terms,
    Variable,
    sparse,
)
from .labels import Axis
from .values import bound, finished, number, senses


class _Matrix(NamedTuple):
    rows: list[Terms]
    width: int


def from_arrays(
    C: object,
    A: object = None,
    *,
    row_lower: object = None,
    row_upper: object = None,
    lower: object = 0,
    upper: object = None,
    integer: object = False,
    D: object = None,
    case: Case | None = None,
    sense: str | Sequence[str] = "min",
    constants: object = 0,
    slope_constants: object = None,
    row_lower_slope: object = None,
    row_upper_slope: object = None,
    lower_slope: object = None,
    upper_slope: object = None,
    variable_names: Iterable[str] | None = None,
    constraint_names: Iterable[str] | None = None,
    objective_names: Iterable[str] | None = None,
    use_labels: bool = False,
    snap: bool = False,
) -> Problem:
    """Build the problem

        minimise     Cx + constants + λ·(Dx + slope_constants)
        subject to   row_lower ≤ Ax ≤ row_upper,   lower ≤ x ≤ upper.

    A matrix is a list of rows, a NumPy array, a SciPy sparse matrix or a pandas DataFrame; a
    vector is one row. Bounds, constants, `sense` and `integer` (True or False) are one value for
    all, or one each. None or an infinity is no bound. In place of D, `case` takes the rows of C
    as (c₁, c₂, d) or (c₁, c₂, d₁, d₂). `snap` is as in `read`.

    λ may stand in the bounds instead of the objectives: with `row_upper_slope`, the upper sides
    are row_upper + λ·row_upper_slope, and likewise for the other three bounds.

    pandas objects that have the same labels in another order are aligned. Labels that differ give
    a warning, and are matched by position. With `use_labels` they are an error, and labels become
    the names that are not given.

    >>> from_arrays([[1, 0], [0, 1], [1, 1]], [[1, "1/3"]], row_lower=0.1, case=2)
    <parametric Problem: objectives 2, constraints 1, variables 2>
    """
    by_objective = Axis("objectives", objective_names, use_labels)
    by_row = Axis("constraints", constraint_names, use_labels)
    by_column = Axis("variables", variable_names, use_labels)
    C = by_objective.matrix(C, "C", by_column)
    A = by_row.matrix(A, "A", by_column)
    D = by_objective.matrix(D, "D", by_column)
    sense = by_objective.vector(sense, "sense")
    constants = by_objective.vector(constants, "constants")
    slope_constants = by_objective.vector(slope_constants, "slope_constants")
    row_lower = by_row.vector(row_lower, "row_lower")
    row_upper = by_row.vector(row_upper, "row_upper")
    lower, upper = by_column.vector(lower, "lower"), by_column.vector(upper, "upper")
    integer = by_column.vector(integer, "integer")
    row_slopes = {"row_lower_slope": row_lower_slope, "row_upper_slope": row_upper_slope}
    row_slopes = {name: by_row.vector(value, name) for name, value in row_slopes.items()}
    bound_slopes = {"lower_slope": lower_slope, "upper_slope": upper_slope}
    bound_slopes = {name: by_column.vector(value, name) for name, value in bound_slopes.items()}
    for mismatch in by_objective.warnings + by_row.warnings + by_column.warnings:
        warnings.warn(mismatch, InputWarning, stacklevel=2)

    costs = _matrix(C, "C")
    if not costs.rows:
        raise InputError("C has no rows: a problem needs an objective")
    rows = [] if A is None else _matrix(A, "A", costs.width).rows
    if rows and row_lower is None and row_upper is None:
        raise InputError("A needs row_lower or row_upper, or it constrains nothing")
    q, m, n = len(costs.rows), len(rows), costs.width
    objectives = map(
        Objective,
        _names(by_objective.names, q, "objective_names", "f"),
        _functions(costs.rows, constants, "constants"),
        _slopes(D, slope_constants, costs),
        senses(sense, q),
    )
    constraints = map(
        Constraint,
        _names(by_row.names, m, "constraint_names", "r"),
        rows,
        _bounds(row_lower, m, "row_lower", -1),
        _bounds(row_upper, m, "row_upper", 1),
    )
    variables = map(
        Variable,
        _names(by_column.names, n, "variable_names", "x"),
        _bounds(lower, n, "lower", -1),
        _bounds(upper, n, "upper", 1),
        _integrality(integer, n),
    )
    problem = Problem(tuple(objectives), tuple(constraints), tuple(variables))
    if any(value is not None for value in (row_slopes | bound_slopes).values()):
        of_rows, of_bounds = _side_slopes(row_slopes, m), _side_slopes(bound_slopes, n)
        problem = RightSideProblem.of(problem, of_rows, of_bounds)
    return finished(problem, case, snap)


def _side_slopes(arguments: Mapping[str, object], count: int) -> list[SideSlopes]:
    """Pair the entries of the two arguments that give the lower and the upper slopes."""
    lower, upper = (
        [
            Fraction(0) if entry is None else number(entry, f"{name}[{i}]")
            for i, entry in enumerate(_vector(values, count, name))
        ]
        for name, values in arguments.items()
    )
    return list(map(SideSlopes, range(count), lower, upper))


def _slopes(D: object, constants: object, costs: _Matrix) -> Sequence[Affine | None]:
    count = len(costs.rows)
    if D is None and constants is None:
        return [None] * count
    rows = [()] * count if D is None else _matrix(D, "D", costs.width).rows
    if len(rows) != count:
        raise InputError(f"D has {len(rows)} rows, but C has {count}")
    return _functions(rows, 0 if constants is None else constants, "slope_constants")


def _functions(rows: Sequence[Terms], constants: object, name: str) -> list[Affine]:
    values = _vector(constants, len(rows), name)
    return [Affine(row, number(values[k], f"{name}[{k}]")) for k, row in enumerate(rows)]


def _bounds(values: object, count: int, name: str, side: int) -> list[Fraction | None]:
    return [bound(v, side, f"{name}[{i}]") for i, v in enumerate(_vector(values, count, name))]


def _integrality(values: object, count: int) -> list[bool]:
    flags = _vector(values, count, "integer")
    for j, flag in enumerate(flags):
        if _items(flag, "integer") is not None or flag not in (0, 1):
            raise InputError(
                f"integer[{j}] is {flag!r}: give True or False for each variable, not positions; "
                "semi-continuous variables are not supported"
            )
    return list(map(bool, flags))


def _names(names: Iterable[str] | None, count: int, name: str, stem: str) -> list[str]:
    if names is None:
        return [f"{stem}{k}" for k in range(1, count + 1)]
    given = _items(names, name)
    if given is None or len(given) != count or not all(isinstance(s, str) and s for s in given):
        raise InputError(f"{name} must be a list of {count} strings, none of them empty")
    return list(map(str, given))


def _items(value: Any, name: str) -> list[Any] | None:
    """Return the entries or rows of an array, or None for a single value."""
    if isinstance(value, Mapping | Set):
        raise InputError(f"{name} must be a list or an array, not a {type(value).__name__}")
    if hasattr(value, "__array__") and not hasattr(value, "is_Matrix"):
        import numpy

        if numpy.ma.is_masked(value):
            raise InputError(f"{name} has masked entries")
        # Iterating keeps NumPy's scalars, whose shortest decimals `tolist` would lengthen.
        array = numpy.asarray(value)
        return list(array) if array.ndim else None
    if hasattr(value, "tolist"):
        value = value.tolist()
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else None


def _vector(value: object, count: int, name: str) -> list[object]:
    entries = _items(value, name)
    if entries is None:
        return [value] * count
    if len(entries) != count:
        raise InputError(f"{name} has {len(entries)} entries, but {count} are needed")
    # A column vector holds each entry in a row of its own.
    return [row[0] if len(row := _items(v, name) or []) == 1 else v for v in entries]


def _matrix(value: object, name: str, width: int | None = None) -> _Matrix:
    matrix = _sparse(value, name) if hasattr(value, "tocoo") else _dense(value, name)
    if matrix.rows and width not in (None, matrix.width):
        raise InputError(f"{name} has {matrix.width} columns, but C has {width}")
    return matrix


def _dense(value: object, name: str) -> _Matrix:
    items = _items(value, name)
    if items is None:
        raise InputError(f"{name} must be a matrix, not a value of type {type(value).__name__}")
    if items and _items(items[0], name) is None:
        items = [items]
    width = len(_items(items[0], name) or ()) if items else 0
    rows = []
    for i, item in enumerate(items):
        row = _items(item, name)
        if row is None or len(row) != width:
            raise InputError(f"{name}[{i}] is not a row of {width} entries, as {name}[0] is")
        rows.append(sparse({j: number(a, f"{name}[{i}][{j}]") for j, a in enumerate(row)}))
    return _Matrix(rows, width)


def _sparse(value: Any, name: str) -> _Matrix:
    if value.ndim > 2:
        raise InputError(f"{name} has {value.ndim} dimensions, but a matrix has 2")
    matrix = (value.reshape(1, -1) if value.ndim == 1 else value).tocoo()
    height, width = matrix.shape
    rows: list[dict[int, Fraction]] = [defaultdict(Fraction) for _ in range(height)]
    # Entries at one position add up, which SciPy would do in floating point.
    for i, j, a in zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data, strict=True):
        rows[i][j] += number(a, f"{name}[{i}][{j}]")
    return _Matrix(list(map(sparse, rows)), width)
