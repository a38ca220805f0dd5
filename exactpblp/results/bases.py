"""The bases of a compact file, for `verify` and `load`.

The kernel gives their x and duals much faster than the checker's own elimination. For `verify`
these are only hints, which the checker multiplies out.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from .. import check, kernel
from ..errors import InputError
from ..exact.rationals import Weight, format_rational
from .encoding import encode
from .lazy import BasicPoint, BasicVertex, Json, LazyList
from .parts import Names

if TYPE_CHECKING:
    from ..kernel._native import Kernel


class FileModel(check.Model):
    """Asks the kernel, and leaves to the checker's elimination whatever the kernel declines."""

    @cached_property
    def _kernel(self) -> "Kernel | None":
        if kernel.is_built():
            from ..kernel._native import Kernel

            program = self.program
            lower, upper = ([pair[side] for pair in program.bounds] for side in (0, 1))
            with suppress(OverflowError):
                return Kernel(program.rows[len(self.variables) :], lower, upper, program.q)
        return None

    def point(self, letters: bytes) -> tuple[Sequence[int], int]:
        with suppress(OverflowError):
            if self._kernel and (x := self._kernel.point(letters, _never_stop)):
                return x
        return super().point(letters)

    def prices(self, letters: bytes, on_costs: Weight) -> tuple[Sequence[int], int]:
        with suppress(OverflowError):
            if self._kernel and (prices := self._kernel.prices(letters, on_costs, _never_stop)):
                return prices
        return super().prices(letters, on_costs)

    @cached_property
    def loaded(self) -> "LoadedModel":
        return LoadedModel(self)


def _never_stop() -> None:
    pass


class LoadedModel:
    """The `BasisModel` of a loaded result."""

    def __init__(self, model: check.Model) -> None:
        self._model = model
        self.names = Names(tuple(model.variables))

    def statement(self) -> Json:
        statement: Json = encode(lazy_parts(self._model.item))
        return statement

    def letters(self, basis: check.Basis, weight: Weight | None) -> bytes:
        return basis.letters()

    def point(self, basis: check.Basis) -> tuple[Mapping[int, int], int]:
        with _damage_as_input_error():
            x = self._model.x(basis.letters())
        return {self.names.positions[name]: p for name, p in x.numerators.items()}, x.denominator

    def duals(self, basis: check.Basis, weight: Weight) -> tuple[Mapping[str, int], int]:
        with _damage_as_input_error():
            duals = self._model.duals(basis.letters(), tuple(map(Fraction, weight)))
        return duals.numerators, duals.denominator


@contextmanager
def _damage_as_input_error() -> Iterator[None]:
    try:
        yield
    except check.Rejected as damage:
        raise InputError(f"the result is damaged: {damage}") from None


def model_of(value: check.AtBasis) -> LoadedModel:
    model = value.basis.model
    assert isinstance(model, FileModel)
    return model.loaded


def _spelled_out(value: check.Deferred) -> Json:
    with _damage_as_input_error():
        vector = value.named()
    entries = vector.numerators.items()
    return {name: format_rational(Fraction(p, vector.denominator)) for name, p in entries if p}


def lazy_parts(value: Any) -> Any:
    """Replace the checker's lazy values, within data from a file, by those that results hold."""
    if type(value) is check.AtBasis:
        return BasicPoint(model_of(value).names, model_of(value), value.basis)
    if type(value) is check.OnSegment:
        return _spelled_out(value)
    if type(value) is check.Stream:
        items = value.__iter__ if value.plain else partial(map, lazy_parts, value)
        return LazyList(len(value), items, value.plain)
    if type(value) is list:
        return [lazy_parts(item) for item in value]
    if type(value) is not dict:
        return value
    duals = value.get("duals")
    if type(duals) is check.AtBasis and duals.weight is not None:
        return BasicVertex(model_of(duals), duals.basis, check.primitive(duals.weight))
    return {key: item if type(item) is str else lazy_parts(item) for key, item in value.items()}
