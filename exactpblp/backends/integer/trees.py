"""Complete trees of branch and bound, as proofs. docs/certificates.md says what a tree proves.

A run keeps every tree, and a tree can have millions of nodes. So a tree holds its nodes as the
search wrote them, by index and compressed, and puts them into the user's terms as they are read.
"""

import marshal
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeAlias

from ...exact.rationals import Vector, common_denominator, format_rational, parse_rational
from ...simplex.program import Sparse

Record: TypeAlias = tuple[int | None, int, Sparse | None, int]
"""A node by index: the variable to branch on (None in a leaf), `at`, and duals with their scale.

The duals are y / scale by row, or absent. With a scale of 0 they are a Farkas vector."""

_BLOCK_LENGTH = 4096


class Block(NamedTuple):
    """Consecutive records, compressed."""

    length: int
    data: bytes

    @classmethod
    def of(cls, records: Sequence[Record]) -> Self:
        return cls(len(records), zlib.compress(marshal.dumps([*records]), level=1))

    def records(self) -> Sequence[Record]:
        records: Sequence[Record] = marshal.loads(zlib.decompress(self.data))
        return records


def packed(parts: Iterable[Record | Block]) -> Iterator[Block]:
    """Compress each run of records, and pass on the blocks between those runs."""
    records: list[Record] = []
    for part in parts:
        if records and (isinstance(part, Block) or len(records) == _BLOCK_LENGTH):
            yield Block.of(records)
            records = []
        if isinstance(part, Block):
            yield part
        else:
            records.append(part)
    if records:
        yield Block.of(records)


class Legend(NamedTuple):
    """The user's variables and rows that the indices in a tree's records stand for."""

    variables: Mapping[int, str]
    rows: Mapping[int, tuple[str, int]]
    """The name of a user's row, and the multiple of it that the index stands for. The duals of
    any other index are no part of the proof."""


class Node(NamedTuple):
    """An inner node splits `branch` at `at`, and its duals tighten bounds. A leaf has no branch."""

    branch: str | None
    at: int
    duals: dict[str, int | Fraction] | None
    farkas: bool

    def statement(self) -> dict[str, Any]:
        """Return the node as JSON data."""
        item: dict[str, Any] = {}
        if self.branch is not None:
            item = {"branch": self.branch, "at": format_rational(self.at)}
        if self.duals is not None:
            spelled = {name: format_rational(y) for name, y in self.duals.items()}
            item["farkas" if self.farkas else "duals"] = spelled
        return item


@dataclass(frozen=True)
class Tree:
    """A proof that `bound` ≤ `weight`·f(x) at every feasible x, where f is as minimised."""

    weight: Vector
    bound: Fraction
    legend: Legend
    blocks: tuple[Block, ...]
    scale: int = 1
    """The `weight` is this multiple of the weight that the records' duals are for."""

    def __len__(self) -> int:
        return sum(block.length for block in self.blocks)

    def nodes(self) -> Iterator[Node]:
        """Yield each node before its lower subtree, and that subtree before the upper one."""
        for block in self.blocks:
            for variable, at, y, scale in block.records():
                branch = None if variable is None else self.legend.variables[variable]
                yield Node(branch, at, None if y is None else self._duals(y, scale), scale == 0)

    def statement(self) -> dict[str, Any]:
        """Return the tree as JSON data."""
        return {
            "weight": [*map(format_rational, self.weight)],
            "bound": format_rational(self.bound),
            "tree": [node.statement() for node in self.nodes()],
        }

    @classmethod
    def from_statement(cls, data: Any, renamed: Mapping[str, str] | None = None) -> Self:
        """Undo `statement`. Nothing here checks the proof.

        `renamed` has new names for sums. A name counts as that of a sum if the tree splits it.
        """
        indices: dict[str, int] = {}
        split = {item["branch"] for item in data["tree"] if "branch" in item}
        new_names = {old: new for old, new in (renamed or {}).items() if old in split}

        def index(name: str) -> int:
            return indices.setdefault(name, len(indices))

        def record(item: Any) -> Record:
            variable = index(item["branch"]) if "branch" in item else None
            at = 0 if variable is None else int(parse_rational(item["at"]))
            kind = "farkas" if "farkas" in item else "duals"
            if kind not in item:
                return variable, at, None, 1
            spelled = dict(item[kind])
            numerators, scale = common_denominator([*map(parse_rational, spelled.values())])
            y = dict(zip(map(index, spelled), numerators, strict=True))
            return variable, at, y, 0 if kind == "farkas" else scale

        blocks = tuple(packed(map(record, data["tree"])))
        names = {i: new_names.get(name, name) for name, i in indices.items()}
        legend = Legend(names, {i: (name, 1) for i, name in names.items()})
        weight = tuple(map(parse_rational, data["weight"]))
        return cls(weight, parse_rational(data["bound"]), legend, blocks)

    def _duals(self, y: Sparse, scale: int) -> dict[str, int | Fraction]:
        rows = self.legend.rows
        duals: dict[str, int | Fraction]
        duals = {row[0]: value * row[1] for i, value in y.items() if (row := rows.get(i))}
        if scale in (0, self.scale):
            return duals
        return {name: Fraction(value * self.scale, scale) for name, value in duals.items()}
