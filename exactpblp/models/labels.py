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
        """Each list of labels met so far, keyed by the name of the argument that had it first."""
        self._implied_orders: list[list[Hashable]] = []
        """Orders that arguments imply: pandas' default index, or the names of a list of Series.

        Labels that are a permutation of such an order are aligned with it. Other labels cause no
        warning.
        """
        self._series_names: list[str] | None = None
        self.warnings: list[str] = []

    @property
    def names(self) -> Iterable[str] | None:
        """The given names, or with `use_labels` those that the labels supply."""
        if _is(self._names, "Series"):
            return self._aligned_names(self._names)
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
        # In D the name of a Series says what it holds, not to which objective it belongs.
        names = [getattr(row, "name", None) for row in value]
        if argument != "D" and None not in names and len(set(names)) == len(names):
            self._series_names = list(map(_as_name, names))
            self._implied_orders.append(names)
        return [columns.vector(row, f"{argument}[{i}]") for i, row in enumerate(value)]

    def _positions(self, index: Any, argument: str) -> Sequence[int]:
        """Return the position in an argument of each item of this axis."""
        labels = list(index)
        given = list(self._names) if isinstance(self._names, Iterable) else []
        are_names = all(isinstance(name, str) for name in given) and _permutes(given, labels)
        if are_names and labels and not self._orders:
            self._orders[argument] = list(given)
        if (positions := self._aligned(labels)) is not None:
            return positions
        if _is(index, "RangeIndex") and (index.start, index.step) == (0, 1):
            self._implied_orders.append(labels)
        else:
            if self._orders:
                self._report(labels, argument)
            self._orders[argument] = labels
        return range(len(labels))

    def _aligned(self, labels: list[Hashable]) -> Sequence[int] | None:
        """Return the positions of labels that an earlier argument had, in any order."""
        for order in (*self._orders.values(), *self._implied_orders):
            if labels == order:
                return range(len(labels))
            if _permutes(order, labels):
                return _positions_in(labels, order)
        return None

    def _aligned_names(self, series: Any) -> list[str]:
        """Return a Series of names in the order of this axis."""
        names = list(series)
        positions = self._aligned(list(series.index))
        if positions is None or names in self._orders.values():
            return names
        return [names[i] for i in positions]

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
    """Return the entries as NumPy's scalars. As a Python float, a float32 would gain digits."""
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
