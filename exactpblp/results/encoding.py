"""The parts of answers as JSON. Every number is a string."""

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from typing import Any

from ..exact.quadratic import Quadratic
from ..exact.rationals import format_rational, to_rational
from .parts import Component, Front, NamedVector, Progress, spelled
from .sharing import by_identity

FORMAT = "exactpblp-result"


def json_text(data: Mapping[str, object]) -> str:
    """Return JSON text with one line for each item of a long list."""
    return _layout(data, "") + "\n"


def encode(value: object) -> Any:
    if isinstance(value, Fraction | float):
        return format_rational(value)
    if isinstance(value, Quadratic):
        return {"polynomial": [*map(format_rational, value.polynomial)], "root": value.root}
    if isinstance(value, NamedVector):
        return spelled(value)
    if isinstance(value, Progress):
        numbers = Fraction(value.found), value.proven, to_rational(value.seconds)
        return dict(zip(("found", "proven", "seconds"), map(format_rational, numbers), strict=True))
    if isinstance(value, Front):
        return {"lambda": encode(value.value), "images": encode(value.images)}
    if isinstance(value, tuple) and value and isinstance(value[0], Component):
        spell = by_identity(encode)
        return [
            encode(replace(component, weights=())) | {"weights": [*map(spell, component.weights)]}
            for component in value
        ]
    if isinstance(value, tuple):
        return [encode(item) for item in value]
    if is_dataclass(value):
        items = ((field.name, getattr(value, field.name)) for field in fields(value))
        return {key: encode(item) for key, item in items if item is not None}
    return value


def _layout(value: object, indent: str) -> str:
    """Break objects, and lists of objects, into lines; a flat object in a list stays on one."""
    inner = indent + " "
    if isinstance(value, Mapping) and value:
        lines = [f"{inner}{json.dumps(key)}: {_layout(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], Mapping):
        nested = "cells" in value[0]  # An envelope of a certificate has long lists of its own.
        lines = [inner + (_layout(item, inner) if nested else json.dumps(item)) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value)
