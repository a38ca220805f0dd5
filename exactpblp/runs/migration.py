"""Converting checkpoints of version 1, whose numbers refer to the scaled program, to version 2.

This is the only stored format that depends on `Scaling`. Before that class is changed, copy it
here as it is. Otherwise the tests on the stored samples of version 1 fail.
"""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from ..exact.rationals import hexadecimal
from ..problem import Problem
from ..simplex.basis import Basis
from ..simplex.scaling import Scaling
from ..weights.envelope import below


def identity(statement: object, lifted: Problem) -> object:
    """Return the data whose digest names the problem in version 1."""
    program = Scaling(lifted).program
    rows = [[[*row], hexadecimal(row.values())] for row in program.rows]
    bounds = [[b and f"{b:x}" for b in side] for side in (program.lower, program.upper)]
    return [statement, rows, bounds]


def lines(old: Iterable[Any], lifted: Problem) -> Iterator[object]:
    scaling = Scaling(lifted)
    program, scale = scaling.program, scaling.unit * scaling.cost_factor

    def statuses(columns: list[int], rows: list[int], raised: list[int]) -> str:
        basis = Basis(tuple(columns), tuple(rows), frozenset(raised))
        return scaling.statuses(basis.packed(program))

    def costs(columns: list[int], numerators: list[str]) -> tuple[int, ...]:
        return program.costs_of({j: int(a, 16) for j, a in zip(columns, numerators, strict=True)})

    for line in old:
        match line:
            case ["point", basis, x, denominator]:
                yield (
                    "point",
                    hexadecimal((*costs(*x), int(denominator, 16) * scale)),
                    statuses(*basis),
                )
            case ["ray", [columns, numerators]]:
                g = math.gcd(*(image := costs(columns, numerators)))
                x = [
                    columns,
                    hexadecimal(int(a, 16) * scaling.cost_factor for a in numerators),
                    f"{g:x}",
                ]
                yield "ray", hexadecimal(cost // g for cost in image), x
            case ["proof", basis, [*weight, value]]:
                vertex = below([int(w, 16) * scale for w in weight], -int(value, 16))
                yield "proof", hexadecimal(vertex), statuses(*basis)
            case _:
                raise ValueError
