"""Writing the compact form, which docs/certificates.md specifies and `check.py` reads.

The writer knows no kind of answer. It walks the data of the plain JSON, and has shorter lines for
what makes that form large: long numbers, points and duals that have a basis, and trees.
"""

import json
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, is_dataclass
from fractions import Fraction
from itertools import islice, pairwise
from math import lcm
from typing import Any, NamedTuple

from ..check import COMPACT, MAX_ANCESTORS, MAX_HEX_DIGITS, members, primitive
from ..exact.rationals import Weight, format_rational
from .combining import SegmentPart
from .encoding import LISTS, SCALARS, outline
from .lazy import BasicPoint, BasicVertex, BasisModel, Json, LazyList

_SHORT = 2**24
"""A number with a smaller numerator and denominator is no longer than a reference to it."""

_LONG_LIST = 4096
"""A longer list is a stream, which a reader can leave undecoded until it needs the items."""

_ROWS = ("variables", "constraints")
_MANY_NAMES = 100
"""A shorter list of names is written out, which is easier to read."""
_BATCH = 256
_CANDIDATES = 128
"""How many of the latest bases are tried as the parent of the next."""

_AS_DIGITS = bytes.maketrans(b"NBU", b"012")
_dumps = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def compact_lines(data: Mapping[str, object]) -> Iterator[str]:
    """Yield the lines of an answer's data."""
    writer = _Writer()
    yield _dumps(COMPACT) + "\n"
    yield from writer.document(dict(data))


class _WrittenBasis(NamedTuple):
    bits: int
    """Two bits for each letter, so that the distance of two bases is quick to count."""
    line: int
    ancestors: int


@dataclass
class _WrittenModel:
    statement: Json
    line: int
    first: _WrittenBasis
    """The parent of a basis that is near no recent one: the model's own basis, later the first."""
    recent: deque[_WrittenBasis] = field(default_factory=lambda: deque(maxlen=_CANDIDATES))
    lines: dict[int, int] = field(default_factory=dict)
    """The line of each basis, by its bits."""


class _Writer:
    def __init__(self) -> None:
        self._count = 1
        self._pending: list[str] = []
        self._references: dict[tuple[int, ...], str] = {}
        """By the numerators and denominators of a number or a vector."""
        self._multiples: dict[Weight, str] = {}
        """By the numerators of a vector, which for a weight that sums to 1 are coprime."""
        self._models: dict[BasisModel, _WrittenModel] = {}

    def _line(self, *items: object) -> int:
        self._count += 1
        self._pending.append(_dumps([self._count, *items]) + "\n")
        return self._count

    def _flush(self) -> list[str]:
        lines, self._pending = self._pending, []
        return lines

    def document(self, data: Json) -> Iterator[str]:
        """Write a whole answer. A large model goes first, so that its names stand only once."""
        point = _first_point(data)
        if point is not None and len(point) > _MANY_NAMES:
            self._model(point.model)
        yield from self.fill(data)

    def fill(self, data: Any) -> Iterator[str]:
        """Write the items of an object or list that has begun, and its end."""
        items = data.items() if type(data) is dict else ((None, item) for item in data)
        for key, value in items:
            yield from self._item(key, value)
        self._line("end")
        yield from self._flush()

    def _item(self, key: str | None, value: Any) -> Iterator[str]:
        if type(value) is BasicVertex and key is None:
            self._vertex(value)
        elif type(value) is BasicPoint:
            self._line("put", key, self._inline(value))
        elif type(value) is LazyList and value.plain:
            yield from self._stream_of_batches(key, value)
        elif reference := self._rows_of_a_model(key, value):
            self._line("put", key, reference)
        else:
            data: Any = value if type(value) is Fraction else outline(value)
            if _is_long_and_flat(data) and key not in _ROWS:
                yield from self._stream_of_items(key, data)
            elif _takes_several_lines(data):
                self._line("object" if type(data) is dict else "list", key)
                yield from self.fill(data)
            else:
                self._line("put", key, self._inline(data))
        yield from self._flush()

    def _stream_of_batches(self, key: str | None, items: LazyList) -> Iterator[str]:
        self._line("stream", key)
        remaining = iter(items)
        while batch := list(islice(remaining, _BATCH)):
            self._line("batch", batch)
            yield from self._flush()
        self._line("end")

    def _stream_of_items(self, key: str | None, items: Iterable[Any]) -> Iterator[str]:
        self._line("stream", key)
        for item in items:
            if type(item) is BasicVertex:
                self._vertex(item)
            else:
                self._line("put", None, self._inline(item))
            yield from self._flush()
        self._line("end")

    def _inline(self, value: Any) -> Any:
        """Return JSON data with references, and write the lines that they refer to."""
        if isinstance(value, str):
            return f"#{value}" if value.startswith("#") else value
        if type(value) in SCALARS:
            return value
        if type(value) is Fraction:
            return self._number(value)
        if type(value) is BasicPoint:
            return f"#{self._basis(value.model, value.basis, None)}"
        if type(value) is SegmentPart and all(type(end) is BasicPoint for end in value.ends):
            first, last = map(self._inline, value.ends)
            return f"{first}-{last.removeprefix('#')}{'.slope' if value.is_slope else ''}"
        data = outline(value)
        if type(data) is dict:
            return {key: self._inline(item) for key, item in data.items()}
        if type(data) not in LISTS:
            return data
        if type(data) is not LazyList and data and all(type(a) is Fraction for a in data):
            return self._vector(data)
        return [self._inline(item) for item in data]

    # Numbers.

    def _number(self, value: Fraction) -> str:
        ratio = p, q = value.as_integer_ratio()
        if _is_short(p, q):
            return format_rational(value)
        if ratio not in self._references:
            self._references[ratio] = f"#{self._line('numbers', [f'{p:x}'], f'{q:x}')}.0"
        return self._references[ratio]

    def _vector(self, values: Sequence[Fraction]) -> str | list[str]:
        """Define a vector over one denominator, unless its numbers are shorter one by one."""
        ratios = [value.as_integer_ratio() for value in values]
        key = (0, *(part for ratio in ratios for part in ratio))  # The 0 marks a vector's key.
        if reference := self._references.get(key):
            return reference
        long = [ratio for ratio in ratios if not _is_short(*ratio)]
        new = {ratio for ratio in long if ratio not in self._references}
        if not new or len(new) < len(long):
            return [self._number(value) for value in values]
        denominator = lcm(*(q for _, q in ratios))
        numerators = tuple(p * (denominator // q) for p, q in ratios)
        together = [a.bit_length() for a in (denominator, *numerators)]
        apart = sum(p.bit_length() + q.bit_length() + 64 for p, q in ratios)
        if sum(together) > apart or max(together) > 4 * MAX_HEX_DIGITS:
            return [self._number(value) for value in values]
        line = self._line("numbers", [f"{p:x}" for p in numerators], f"{denominator:x}")
        for k, ratio in enumerate(ratios):
            self._references[ratio] = f"#{line}.{k}"
        self._references[key] = self._multiples[numerators] = f"#{line}"
        return f"#{line}"

    # Bases.

    def _vertex(self, vertex: BasicVertex) -> None:
        least = primitive(vertex.weight)
        weight = self._multiples.get(least) or self._vector([*map(Fraction, least)])
        self._line("vertex", weight, self._basis(vertex.model, vertex.basis, vertex.weight))

    def _basis(self, model: BasisModel, basis: Any, weight: Weight | None) -> int:
        """Write a basis as its difference from a similar, earlier basis, and return its line."""
        written = self._models.get(model) or self._model(model)
        letters = model.letters(basis, weight)
        bits = _bits(letters)
        if bits in written.lines:
            return written.lines[bits]
        candidates = [written.first, *written.recent]
        distances = [(bits ^ other.bits).bit_count() for other in candidates]
        parent = candidates[distances.index(min(distances))]
        if parent.ancestors == MAX_ANCESTORS:
            parent = written.first
        changes: dict[int, list[int]] = {letter: [] for letter in b"BNU"}
        for v in sorted({bit // 2 for bit in members(bits ^ parent.bits)}):
            changes[letters[v]].append(v)
        line = written.lines[bits] = self._line("basis", parent.line, *map(_gaps, changes.values()))
        new = _WrittenBasis(bits, line, parent.ancestors + 1)
        if written.first.line == written.line:
            written.first = new
        else:
            written.recent.append(new)
        return line

    def _model(self, model: BasisModel) -> _WrittenModel:
        statement = model.statement()
        line = self._line("model")
        self._pending = list(self.fill(statement))
        slack = b"N" * len(statement["variables"]) + b"B" * len(statement["constraints"])
        self._models[model] = _WrittenModel(statement, line, _WrittenBasis(_bits(slack), line, -1))
        return self._models[model]

    def _rows_of_a_model(self, key: str | None, value: Any) -> str | None:
        """Return a reference if these variables, their names or these constraints are written."""
        if key is not None and key in _ROWS:
            for written in self._models.values():
                if written.statement[key] == value:
                    return f"#{written.line}.{key}"
                if key == "variables" and type(value) in (list, tuple):
                    names = [x["name"] for x in written.statement[key]]
                    if names == list(value):
                        return f"#{written.line}.names"
        return None


def _first_point(value: Any) -> BasicPoint | None:
    """Find a point that has a basis. Of each list, only the first item is searched."""
    if type(value) is BasicPoint:
        return value
    if type(value) in SCALARS or type(value) in (Fraction, LazyList, BasicVertex):
        return None
    data = outline(value)
    if type(data) in (list, tuple):
        return _first_point(data[0]) if data else None
    parts = data.values() if type(data) is dict else ()
    return next((point for point in map(_first_point, parts) if point is not None), None)


def _is_short(p: int, q: int) -> bool:
    return q < _SHORT and -_SHORT < p < _SHORT


def _gaps(positions: list[int]) -> list[int]:
    return [second - first for first, second in pairwise([0, *positions])]


def _bits(letters: bytes) -> int:
    return int(b"0" + letters.translate(_AS_DIGITS)[::-1], 4)


def _is_long_and_flat(data: Any) -> bool:
    """Tell whether data are a long list of objects, of which the first fits on one line."""
    if type(data) not in LISTS or len(data) <= _LONG_LIST or not _takes_several_lines(data):
        return False
    return not _takes_several_lines(outline(next(iter(data))))


def _takes_several_lines(data: Any) -> bool:
    """Tell whether data are a list of objects, or an object that holds such a list."""
    if type(data) is dict:
        return any(map(_takes_several_lines, data.values()))
    if type(data) in (list, tuple) and data:
        return type(data[0]) is dict or is_dataclass(data[0])
    return type(data) is LazyList
