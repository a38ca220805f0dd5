"""The certificate of a result, which reads as plain JSON data but is held in a smaller form."""

from collections.abc import Iterator, Mapping
from typing import Any

from .encoding import Unexpanded, encode, same_data


class Certificate(Unexpanded, dict[str, Any]):
    """A dict whose values become plain JSON data when they are first read.

    It is a real dict because programs pass it to `json.dumps`. The writers read `unexpanded`.
    """

    def __init__(self, parts: Mapping[str, Any]) -> None:
        super().__init__(parts)
        self._lazy = dict(parts)

    def unexpanded(self) -> dict[str, Any]:
        """Return the parts in their lazy form, unless a program has changed their plain form."""
        parts = dict(super().items())
        for key, lazy in self._lazy.items():
            if key in parts and same_data(parts[key], lazy):
                parts[key] = lazy
        return parts

    def __getitem__(self, key: str) -> Any:
        value = super().__getitem__(key)
        if key in self._lazy and value is self._lazy[key]:
            value = self[key] = encode(value)
        return value

    def __iter__(self) -> Iterator[str]:
        # With this overridden, `dict(self)`, `copy` and `|` go through `__getitem__`.
        return iter(super().keys())

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401

    def items(self) -> Any:
        return dict(self).items()

    def values(self) -> Any:
        return dict(self).values()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mapping) and same_data(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return repr(dict(self))

    def __reduce__(self) -> tuple[type[dict[str, Any]], tuple[object, ...]]:
        return dict, (dict(self),)
