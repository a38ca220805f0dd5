"""The parts of answers as JSON. Every number is a string."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from itertools import chain, repeat
from typing import Any

from ..exact.quadratic import Quadratic
from ..exact.rationals import format_rational, to_rational
from .lazy import BasicVertex, LazyList
from .parts import Component, Front, NamedVector, Progress, spelled
from .sharing import by_identity

FORMAT = "exactpblp-result"

SCALARS = (str, int, bool, type(None))
LISTS = (list, tuple, LazyList)

_BROKEN_ITEMS = {"cells", "boxes"}
"""An item of a list that has one of these keys holds long lists, and so takes several lines."""


class Unexpanded(ABC):
    """An object that would expand all of its parts if it were read as a mapping."""

    @abstractmethod
    def unexpanded(self) -> dict[str, Any]: ...


def outline(value: Any) -> Any:
    """Take one step towards JSON: return a scalar, or a dict or list whose items may need more."""
    if type(value) in SCALARS or type(value) in LISTS or type(value) is dict:
        return value
    if isinstance(value, str):  # Such as a status.
        return str(value)
    if isinstance(value, Fraction | float):
        return format_rational(value)
    if isinstance(value, NamedVector):
        return spelled(value)
    if isinstance(value, BasicVertex):
        return value.statement()
    if isinstance(value, Unexpanded):
        return value.unexpanded()
    if isinstance(value, Quadratic):
        return {"polynomial": [*map(format_rational, value.polynomial)], "root": value.root}
    if isinstance(value, Progress):
        seconds = to_rational(value.seconds)
        return {"found": Fraction(value.found), "proven": value.proven, "seconds": seconds}
    if isinstance(value, Front):
        return {"lambda": value.value, "images": value.images}
    if isinstance(value, tuple):
        return list(value)
    if isinstance(value, Mapping):
        return dict(value)
    if is_dataclass(value):
        items = ((field.name, getattr(value, field.name)) for field in fields(value))
        return {key: item for key, item in items if item is not None}
    return value


def encode(value: object) -> Any:
    """Return plain JSON data."""
    data = outline(value)
    if type(data) is dict:
        return {key: item if type(item) is str else encode(item) for key, item in data.items()}
    if type(data) is LazyList and data.plain:
        return list(data)
    if type(data) in LISTS:
        return [encode(item) for item in data]
    return data


def same_data(first: object, second: object) -> bool:
    """Tell whether two values have the same JSON data, without making all of the data at once."""
    if first is second:
        return True
    a, b = outline(first), outline(second)
    if type(a) is dict and type(b) is dict:
        return a.keys() == b.keys() and all(same_data(a[key], b[key]) for key in a)
    if type(a) in LISTS and type(b) in LISTS:
        return len(a) == len(b) and all(map(same_data, a, b))
    return bool(a == b)


def json_pieces(data: Mapping[str, object]) -> Iterator[str]:
    """Yield JSON text in pieces. Each item of a long list has a line, and is made in its turn."""
    yield from _layout(data, "", by_identity(encode))
    yield "\n"


def _layout(value: object, indent: str, shared: Callable[[Any], Any]) -> Iterator[str]:
    """Break objects, and lists of objects, into lines; a flat object in a list stays on one.

    `shared` encodes the weights of components, of which each can belong to hundreds.
    """
    data, inner = outline(value), indent + " "
    if type(data) is dict and data:
        for separator, (key, item) in zip(_separators("{"), data.items(), strict=False):
            yield f"{separator}{inner}{json.dumps(key)}: "
            yield from _layout(item, inner, shared)
        yield f"\n{indent}}}"
    elif type(data) in LISTS and data and type(first := outline(next(iter(data)))) is dict:
        broken = not _BROKEN_ITEMS.isdisjoint(first)
        for separator, item in zip(_separators("["), data, strict=False):
            yield separator + inner
            if broken:
                yield from _layout(item, inner, shared)
            elif isinstance(item, Component):
                weights = [*map(shared, item.weights)]
                yield json.dumps(encode(replace(item, weights=())) | {"weights": weights})
            else:
                yield json.dumps(encode(item))
        yield f"\n{indent}]"
    else:
        yield json.dumps(encode(data))


def _separators(bracket: str) -> Iterator[str]:
    return chain([f"{bracket}\n"], repeat(",\n"))
