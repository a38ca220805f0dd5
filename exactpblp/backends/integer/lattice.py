"""Sums that take few values where single variables take many (Lenstra, 1983).

On 1000003 p + 999983 q = 1, branching on p and q visits a million boxes between two whole points.
But the sum that numbers those points has only a few values within the bounds. To find such sums,
replace the bounds and the narrow rows by an ellipsoid, and reduce the lattice of all sums by their
widths on that ellipsoid (Aardal, Hurkens and Lenstra, 2000, do the same for equations).

The sums only guide the search. They are found without floats, so that they are the same everywhere.
"""

from collections.abc import Container, Sequence
from operator import mul

from ...simplex.program import Sparse
from .rows import Row

_MOST_VARIABLES = 20
_LONGEST_ENTRY = 100
"""In bits. Past these two limits the reduction would take more than a moment."""
_MOST_STEPS = 4000

_WIDE = 64
"""Plain branching does well enough on a variable with fewer values."""
_MISSING_WIDTH = 2**32
_EQUATION_BITS = 10
"""An equation counts as a row whose width is 2 to minus this power."""


def thin_sums(rows: list[Row], columns: list[Row], integers: Container[int]) -> list[Sparse]:
    """Return sums that take fewer values than some variable in them, the thinnest sum first."""
    widths = [_width(column) for column in columns]
    wide = {j for j, width in enumerate(widths) if width >= _WIDE and j in integers}
    narrow = [row for row in rows if _is_narrow(row, wide)]
    variables = sorted({j for row in narrow for j in row.terms if widths[j] > 0})
    if not 0 < len(variables) <= _MOST_VARIABLES:
        return []

    sides = [columns[j] for j in variables] + narrow
    squared_widths = _squared_widths(sides, variables)
    places = [k for k, j in enumerate(variables) if j in integers]
    gram = [[squared_widths[k][other] for other in places] for k in places]
    found = []
    for vector in _reduced_basis(gram):
        squared = _dot(vector, [_dot(row, vector) for row in gram])
        if any(a and gram[k][k] > squared for k, a in enumerate(vector)):
            found.append((squared, vector))
    return [
        {variables[k]: a for k, a in zip(places, vector, strict=True) if a}
        for _, vector in sorted(found)
    ]


def _width(row: Row) -> int:
    return _MISSING_WIDTH if row.lower is None or row.upper is None else row.upper - row.lower


def _is_narrow(row: Row, wide: set[int]) -> bool:
    """Whether one step of a wide variable can cross the row, and such steps differ in length."""
    if row.lower is None or row.upper is None or row.lower > row.upper:
        return False
    steps = {abs(a) for j, a in row.terms.items() if j in wide}
    short = all(a.bit_length() <= _LONGEST_ENTRY for a in row.terms.values())
    return short and len(steps) > 1 and max(steps) > _width(row)


def _squared_widths(sides: Sequence[Row], variables: Sequence[int]) -> list[list[int]]:
    """Return a G such that cᵀGc is about proportional to the squared width of the sum c·x.

    The ellipsoid is Σ (a·x / width)² ≤ 1 over the sides. If that is xᵀHx ≤ 1, then G is H⁻¹.
    """
    import flint

    # Each width is rounded to a power of 2, and all are divided by the largest.
    bits = [min(_width(side).bit_length(), _LONGEST_ENTRY) or -_EQUATION_BITS for side in sides]
    scaled = flint.fmpz_mat(
        [
            [side.terms.get(j, 0) << (max(bits) - length) for j in variables]
            for side, length in zip(sides, bits, strict=True)
        ]
    )
    form = scaled.transpose() * scaled
    # The least eigenvalue of H⁻¹ is at least 1 / trace(H). At this scale it is far more than the
    # rounding of the entries can take away, so G stays positive definite.
    scale = sum(form[k, k] for k in range(len(variables))) << 16
    return [[int(a.p * scale // a.q) for a in row] for row in form.inv().tolist()]


def _reduced_basis(gram: list[list[int]]) -> list[list[int]]:
    """Return a basis of the integer vectors that is LLL-reduced for a positive definite form.

    This is the variant in integers (de Weger, 1987). d[k] is the determinant of the form on the
    first k vectors, and coefficients[k][j] is a Gram–Schmidt coefficient times d[j + 1].
    """
    n = len(gram)
    basis = [[int(i == j) for j in range(n)] for i in range(n)]
    d, coefficients = [1] * (n + 1), [[0] * n for _ in range(n)]
    k = 0
    for _ in range(_MOST_STEPS):
        if k == n:
            break
        own, image = coefficients[k], [_dot(row, basis[k]) for row in gram]
        for j in range(k + 1):
            own[j] = _dot(image, basis[j])
            for i in range(j):
                own[j] = (d[i + 1] * own[j] - own[i] * coefficients[j][i]) // d[i]
        d[k + 1] = own[k]

        for j in reversed(range(k)):
            nearest = (2 * own[j] + d[j + 1]) // (2 * d[j + 1])
            basis[k] = [a - nearest * b for a, b in zip(basis[k], basis[j], strict=True)]
            for i in range(j + 1):
                own[i] -= nearest * coefficients[j][i]

        if k and 4 * (d[k + 1] * d[k - 1] + own[k - 1] ** 2) < 3 * d[k] ** 2:
            basis[k - 1], basis[k] = basis[k], basis[k - 1]
            k -= 1
        else:
            k += 1
    return basis


def _dot(first: Sequence[int], second: Sequence[int]) -> int:
    return sum(map(mul, first, second))
