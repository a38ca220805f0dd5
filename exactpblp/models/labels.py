"""pandas objects as plain lists, aligned by their labels. pandas itself is never imported."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

from ..errors import InputError

_MOST_LISTED = 8


class Axis:
    """The variables, the constraints or the objectives, as the arguments label them.

    The first argument that has labels sets the order, unless the given names are those labels.
    """

    def __init__(self, kind: str, names: Iterable[str] | None, use_labels: bool) -> None:
        self._kind, self._use_labels = kind, use_labels
        self._names = list(names) if isinstance(names, Iterator) else names
        self._orders: dict[str, list[Hashable]] = {}
        """Each set of labels met so far, by the argument that had it first."""
        self._default_index: range | None = None
        """pandas' default index, once an argument has been taken in that order."""
        self._series_names: list[str] | None = None
        self.warnings: list[str] = []

    @property
    def names(self) -> Iterable[str] | None:
        """The given names, or with `use_labels` those that the labels supply."""
        if self._names is not None or not self._use_labels:
            return self._names
        labels = next(iter(self._orders.values()), None)
        return self._series_names if labels is None else list(map(_as_name, labels))

    def vector(self, value: Any, argument: str) -> Any:
        """Return a Series, or a frame of one column, as a list in the order of this axis."""
        if _is(value, "DataFrame") and value.shape[1] == 1:
            value = value.iloc[:, 0]
        if not _is(value, "Series"):
            return value
        entries = _entries(value)
        return [entries[i] for i in self._positions(value.index, argument)]

    def matrix(self, value: Any, argument: str, columns: "Axis") -> Any:
        """Return a frame, a Series or a list of Series as rows, with both axes in order."""
        if _is(value, "DataFrame"):
            # Column by column: one array for the whole frame would turn integers into floats.
            data = [_entries(value.iloc[:, j]) for j in columns._positions(value.columns, argument)]
            return [[column[i] for column in data] for i in self._positions(value.index, argument)]
        if _is(value, "Series"):
            if all(isinstance(row, Iterable) and not isinstance(row, str) for row in value):
                value = self.vector(value, argument)
            else:
                value = [value]
        if not isinstance(value, list | tuple) or not any(_is(row, "Series") for row in value):
            return value
        # The name of a Series says what it holds, not which row it belongs to: it aligns nothing.
        names = [getattr(row, "name", None) for row in value]
        if argument != "D" and None not in names and len(set(names)) == len(names):
            self._series_names = list(map(_as_name, names))
        return [columns.vector(row, f"{argument}[{i}]") for i, row in enumerate(value)]

    def _positions(self, index: Any, argument: str) -> Sequence[int]:
        """Return the position in an argument of each item of this axis."""
        unchanged = range(len(index))
        labels = list(index)
        if _is(index, "RangeIndex") and (index.start, index.step) == (0, 1):
            # A default index names nothing, but it does align with a sorted copy of itself.
            if not any(_permutes(order, labels) for order in self._orders.values()):
                self._default_index = unchanged
                return unchanged
        elif self._default_index is not None and _permutes(self._default_index, labels):
            return _positions_in(labels, self._default_index)
        if not self._orders:
            names = list(self._names) if isinstance(self._names, Iterable) else []
            named = all(isinstance(name, str) for name in names) and _permutes(names, labels)
            self._orders[argument] = list(names) if named else labels
        for order in self._orders.values():
            if labels == order:
                return unchanged
            if _permutes(order, labels):
                return _positions_in(labels, order)
        self._report(labels, argument)
        self._orders[argument] = labels
        return unchanged

    def _report(self, labels: list[Hashable], argument: str) -> None:
        first, order = next(iter(self._orders.items()))
        differences = [
            f"only {owner} has {_listed(surplus)}"
            for owner, own, other in ((first, order, set(labels)), (argument, labels, set(order)))
            if (surplus := [label for label in own if label not in other])
        ]
        detail = "; ".join(differences) or "some occur more than once"
        mismatch = f"{first} and {argument} label the {self._kind} differently ({detail})"
        if self._use_labels:
            raise InputError(mismatch)
        self.warnings.append(f"{mismatch}: they are matched by position")


def _is(value: object, kind: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def _entries(series: Any) -> list[Any]:
    """Keep NumPy's scalars: as a Python float, a float32 has a longer shortest decimal."""
    return list(series.to_numpy())


def _permutes(first: Sequence[Hashable], second: Sequence[Hashable]) -> bool:
    return len(first) == len(second) == len(set(first)) and set(first) == set(second)


def _positions_in(labels: Sequence[Hashable], order: Iterable[Hashable]) -> list[int]:
    positions = {label: i for i, label in enumerate(labels)}
    return [positions[label] for label in order]


def _as_name(label: Hashable) -> str:
    return "_".join(map(str, label)) if isinstance(label, tuple) else str(label)


def _listed(labels: Sequence[Hashable]) -> str:
    more = len(labels) - _MOST_LISTED
    return ", ".join(map(repr, labels[:_MOST_LISTED])) + (f" and {more} more" if more > 0 else "")
