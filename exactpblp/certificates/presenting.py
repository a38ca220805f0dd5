"""A result in memory as the checker's reader takes it, without the detour through text.

The checker gets the result's own x, one at a time.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from .. import check
from ..results.base import Answer
from ..results.encoding import LISTS, outline
from ..results.lazy import BasicVertex, LazyList
from ..results.parts import NamedVector, numerators_by_name


def data_of(result: Answer) -> check.Json:
    return check.require_result(_presented(result._document()))


def _presented(value: Any) -> Any:
    if type(value) in (str, int, Fraction):
        return value
    if isinstance(value, NamedVector):
        return _Vector(partial(numerators_by_name, value))
    if type(value) is BasicVertex:
        duals = _Vector(partial(value.model.duals, value.basis, value.weight))
        return {"weight": [*map(Fraction, value.weight)], "duals": duals}
    if type(value) is LazyList and value.plain:
        return _Stream(value)
    data = outline(value)
    if type(data) is dict:
        return {key: _presented(item) for key, item in data.items()}
    return [*map(_presented, data)] if type(data) in LISTS else data


class _Vector(check.Deferred):
    def __init__(self, compute: Callable[[], tuple[Mapping[str, int], int]]) -> None:
        self._compute = compute

    def named(self) -> check.Named:
        return check.Named(*self._compute())


class _Stream(check.Stream):
    def __init__(self, items: LazyList) -> None:
        self._items = items
        self.length = len(items)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)
