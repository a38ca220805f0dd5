"""A complete tree in the user's terms, as docs/certificates.md specifies it."""

import json
import zlib
from collections import Counter
from fractions import Fraction
from operator import mul
from typing import Any

from ...exact.rationals import format_rational
from ...problem import Problem
from .goal import Duals
from .program import IntegerProgram, integer_sum
from .search import Node, Search


def statement(problem: Problem, program: IntegerProgram, search: Search) -> dict[str, Any]:
    """Return a `weight`, a `bound` on its weighted sum, and the `tree` that proves it."""
    nodes = list(search.root.preorder())
    # The weight is scaled so that most duals are integers.
    scales = Counter(node.duals.scale for node in nodes if node.duals and node.duals.scale)
    scale = max(scales, key=scales.__getitem__, default=1)

    def multipliers(duals: Duals) -> dict[str, str]:
        whole = duals.scale in (0, scale)
        products = ((i, y * program.multiples[i]) for i, y in duals.y.items() if i < count)
        return {
            program.names[program.n + i]: format_rational(
                y if whole else Fraction(y * scale, duals.scale)
            )
            for i, y in products
        }

    def described(node: Node) -> dict[str, object]:
        item: dict[str, object] = {}
        if node.children:
            item = {"branch": program.names[node.variable], "at": format_rational(node.at)}
        if node.duals:
            item["duals" if node.duals.scale else "farkas"] = multipliers(node.duals)
        return item

    count = len(program.multiples)
    weight = [w * scale * program.cost_factor for w in search.goal.weight]
    constant = sum(map(mul, weight, [f.sign * f.base.constant for f in problem.objectives]))
    return {
        "weight": [*map(format_rational, weight)],
        "bound": format_rational(search.goal.value * scale + constant),
        "tree": [*map(described, nodes)],
    }


def sums(problem: Problem) -> list[dict[str, object]]:
    """Return the rows, beyond the constraints, that the trees of a problem may use."""
    row = integer_sum(problem)
    return [{"name": row.name, "terms": dict.fromkeys(problem.integers, "1")}]


def packed(data: object) -> bytes:
    """A run keeps every proof, so it keeps them compressed."""
    return zlib.compress(json.dumps(data, separators=(",", ":")).encode(), level=1)


def unpacked(proof: bytes) -> dict[str, Any]:
    return dict(json.loads(zlib.decompress(proof)))
