"""Writing a decomposition as Bensolve's `.sol` files. Their numbers are rounded decimals."""

import os
import warnings
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from operator import mul
from pathlib import Path
from typing import TypeAlias

from ..errors import InputError, InputWarning
from ..exact.quadratic import rounded
from ..exact.rationals import Vector, dot, parse_rational
from ..io.files import FilePath, write_atomically
from ..results.answers import DecompositionResult
from ..results.gaps import OPENING
from ..results.incidence import Incidence
from ..results.parts import Status

_DIGITS = 17
_Rows: TypeAlias = Iterable[Iterable[Fraction | int]]

_KINDS = "img", "adj", "inc", "pre_img"
ENDINGS = (*(f"_{kind}_{side}.sol" for kind in _KINDS for side in "pd"), "_c.sol")


def save_primal_image(result: DecompositionResult, path: FilePath) -> None:
    """Write Bensolve's `_img_p.sol`: `1 y` for each vertex, and `0 d` for each extreme direction.

    A direction has the largest entry ±1. The numbers are rounded to 17 digits. The format has no
    comments, so a gap is stated in a file beside it, whose name ends in `_gap.txt`.
    """
    _require_image(result)
    _write(path, _primal_image(result))
    _state_gap(result, os.path.splitext(path)[0].removesuffix("_img_p"))


def save_bensolve(result: DecompositionResult, stem: FilePath) -> None:
    """Write all of Bensolve's files, from `STEM_img_p.sol` to `STEM_c.sol`, rounded to 17 digits.

    `STEM_pre_img_d.sol` has the duals of the certificate. Without them it is left out, with a
    warning. A gap is stated in `STEM_gap.txt`.

    >>> import pathlib, tempfile
    >>> from exactpblp import decompose, example
    >>> result = decompose(example("tie-case2"), certificate=True)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save_bensolve(result, f"{folder}/tie")
    ...     pathlib.Path(folder, "tie_c.sol").read_text()
    '1 1 1\\n'
    """
    _require_image(result)
    incidence = Incidence(result.components, _directions(result), result.senses)
    dual = _Dual(result, incidence)
    files: list[_Rows | None] = [
        _primal_image(result),
        dual.image(),
        incidence.adjacent_generators(),
        incidence.adjacent_facets(),
        incidence.generators_on,
        incidence.facets_through,
        _points(result),
        dual.multipliers(),
        [dual.c],
    ]
    for ending, rows in zip(ENDINGS, files, strict=True):
        path = os.fspath(stem) + ending
        if rows is None:
            message = f"{path} is not written: it needs the certificate of a linear program"
            message += ", without limits or a gap" * bool(result.limits or result.gap)
            warnings.warn(message, InputWarning, stacklevel=2)
        else:
            _write(path, rows)
    _state_gap(result, os.fspath(stem))


def _state_gap(result: DecompositionResult, stem: str) -> None:
    """Write what the gap means. Without a gap, remove such a note about earlier files."""
    if stem == "-":
        return
    path = Path(f"{stem}_gap.txt")
    if result.gap:
        write_atomically(path, result._gap_sentence(result.gap) + "\n")
        return
    with suppress(OSError):
        if path.is_file() and path.read_bytes().startswith(OPENING.encode()):
            path.unlink()


def _require_image(result: DecompositionResult) -> None:
    if not isinstance(result, DecompositionResult):
        raise InputError("only a result of decompose has a primal image")
    if result.status == Status.STOPPED:
        raise InputError("there is no primal image to write: the run was stopped")
    if result.status != Status.OPTIMAL:
        raise InputError(f"there is no primal image to write: the problem is {result.status}")


def _write(path: FilePath, rows: _Rows) -> None:
    def decimal(a: Fraction | int) -> str:
        return str(a) if isinstance(a, int) or not a else rounded(a, _DIGITS)

    write_atomically(path, "".join(" ".join(map(decimal, row)) + "\n" for row in rows))


def _directions(result: DecompositionResult) -> list[Vector]:
    return sorted([*(d.image for d in result.directions), *result.cone_directions])


def _primal_image(result: DecompositionResult) -> _Rows:
    for d in _directions(result):
        yield [0, *(a / max(map(abs, d)) for a in d)]
    for component in result.components:
        yield [1, *component.image]


def _points(result: DecompositionResult) -> _Rows:
    """Yield x for each line of the primal image: zeros for a direction of the ordering cone."""
    rays = {direction.image: direction.x for direction in result.directions}
    for d in _directions(result):
        size = max(map(abs, d))
        yield [a / size for a in rays[d].values()] if d in rays else [0] * len(result.variables)
    yield from (component.x.values() for component in result.components)


class _Dual:
    """The dual problem in Bensolve's terms: one sense for all objectives, and |c_q| = 1."""

    def __init__(self, result: DecompositionResult, incidence: Incidence) -> None:
        self.result, self.incidence = result, incidence
        signs = [1 if sense == "min" else -1 for sense in result.senses]
        self.sign, self.flips = signs[0], [signs[0] * sign for sign in signs]
        c = result.interior or (Fraction(1),) * len(signs)
        if not c[-1]:  # Bensolve needs c_q ≠ 0. Adding a direction to c keeps w·c positive.
            d = next(d for d in (*result.cone_directions, *_directions(result)) if d[-1])
            c = tuple(a + sign * b for a, sign, b in zip(c, signs, d, strict=True))
        self.c = tuple(flip * a / abs(c[-1]) for flip, a in zip(self.flips, c, strict=True))
        self.weights = list(map(self._scaled, incidence.weights))

    def _scaled(self, weight: Vector) -> Vector:
        w = tuple(map(mul, self.flips, weight))
        size = dot(w, self.c)
        return w if size == 1 else tuple(a / size for a in w)

    def image(self) -> _Rows:
        components, skipped = self.result.components, len(self.incidence.generators_on[0])
        yield [0] * len(self.c) + [-self.sign]
        for w, generators in zip(self.weights, self.incidence.generators_on[1:], strict=True):
            value = dot(w, components[generators[-1] - skipped].image)
            yield (1, *(self.c[-1] * a for a in w[:-1]), value)

    def multipliers(self) -> _Rows | None:
        """Return the duals of the rows and the weight, for each line of the image."""
        if (certificate := self.result.certificate) is None or self.result.integers:
            return None
        if self.result.limits or self.result.gap:  # The duals are then of another problem.
            return None
        rows = [row["name"] for row in certificate["problem"]["constraints"]]
        proofs: dict[Vector, list[Fraction | int]] = {}
        for vertex in certificate["envelopes"][0]["vertices"]:
            weight = tuple(map(parse_rational, vertex["weight"]))
            scale = self.sign * dot(map(mul, self.flips, weight), self.c)
            duals = {row: parse_rational(y) / scale for row, y in vertex["duals"].items()}
            proofs[self._scaled(weight)] = [duals.get(row, 0) for row in rows]
        lines = ([*proofs[w], *w] for w in self.weights)
        return [[0] * (len(rows) + len(self.c)), *lines]
