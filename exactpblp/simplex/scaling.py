"""From a `Problem` to an integer `Program`, and from its answers back to the user's terms.

Each row is scaled to integers, all objectives share one factor, and x is measured in a unit
that makes every bound an integer. A row that only bounds one column becomes that bound.
"""

import copy
import math
from fractions import Fraction

from ..problem import Constraint, Problem, Terms, Variable
from .basis import BASIC, DEFAULT, RAISED
from .program import Program, Sparse, dot

_AS_LETTERS = bytes.maketrans(bytes([DEFAULT, BASIC, RAISED]), b"LBU")


class Scaling:
    """The program of a problem's objectives at λ = 0, and the factors that lead back."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        multiples = [_denominator(row.terms) for row in problem.constraints]
        n = len(problem.variables)
        items: list[Variable | Constraint] = [*problem.variables, *problem.constraints]
        factors = [1] * n + multiples
        sides = [item.lower for item in items], [item.upper for item in items]
        self.unit = math.lcm(*(_unit_for(bounds, factors) for bounds in sides))
        """The program's x is this multiple of the problem's."""
        lower, upper = (_scaled(bounds, factors, self.unit) for bounds in sides)

        self._lower, self._upper = lower[:n], upper[:n]
        self._rows: list[Sparse] = []
        self._origins: list[tuple[int, int, int]] = []
        """For each row of the program, its constraint, and a numerator and a denominator by which
        that constraint was multiplied.
        """
        self._folded: dict[tuple[int, bool], int] = {}
        """For (column, upper side), the constraint that gives that bound."""
        for i, multiple in enumerate(multiples):
            self._add_row(i, multiple, lower[n + i], upper[n + i])

        self.cost_factor = math.lcm(*(_denominator(f.base.terms) for f in problem.objectives))
        """The program's C is this multiple of the problem's, as minimised."""
        costs = [_integers(f.base.terms, f.sign * self.cost_factor) for f in problem.objectives]
        self.program = self._program(costs)

    def extended(self, problem: Problem) -> "Scaling":
        """Return the scaling of a problem that only appends constraints to this one.

        The rows that are already scaled are shared.
        """
        first = len(self.problem.constraints)
        added = problem.constraints[first:]
        multiples = [_denominator(row.terms) for row in added]
        sides = [row.lower for row in added], [row.upper for row in added]
        # The unit of x must shrink until the new bounds are integers too.
        unit = math.lcm(self.unit, *(_unit_for(bounds, multiples) for bounds in sides))
        lower, upper = (_scaled(bounds, multiples, unit) for bounds in sides)

        other, factor = copy.copy(self), unit // self.unit
        other.problem, other.unit = problem, unit
        other._lower = [bound and bound * factor for bound in self._lower]
        other._upper = [bound and bound * factor for bound in self._upper]
        other._rows, other._origins = [*self._rows], [*self._origins]
        other._folded = dict(self._folded)
        for i, multiple in enumerate(multiples):
            other._add_row(first + i, multiple, lower[i], upper[i])
        other.program = other._program(self.program.rows[self.program.m :])
        return other

    def _program(self, costs: list[Sparse]) -> Program:
        lower, upper = self._lower, self._upper
        self._without_lower_bound = [
            (v, ord("Z" if upper[v] is None else "U")) for v, b in enumerate(lower) if b is None
        ]
        return Program(self._rows, costs, lower, upper)

    def _add_row(self, i: int, multiple: int, lower: int | None, upper: int | None) -> None:
        row = _integers(self.problem.constraints[i].terms, multiple)
        g = math.gcd(*row.values(), lower or 0, upper or 0) or 1
        if g > 1:
            row = {j: a // g for j, a in row.items()}
            lower, upper = lower and lower // g, upper and upper // g
        if not self._fold(i, row, lower, upper):
            self._rows.append(row)
            self._lower.append(lower)
            self._upper.append(upper)
            common = math.gcd(multiple, g)
            self._origins.append((i, multiple // common, g // common))

    def _fold(self, i: int, row: Sparse, lower: int | None, upper: int | None) -> bool:
        """Turn a row ±x into bounds on x. If those would cross, keep the row for the proof."""
        if len(row) != 1:
            return False
        ((j, a),) = row.items()
        if abs(a) != 1:
            return False
        if a < 0:
            lower, upper = upper and -upper, lower and -lower
        old = self._lower[j], self._upper[j]
        lo = max((b for b in (old[0], lower) if b is not None), default=None)
        hi = min((b for b in (old[1], upper) if b is not None), default=None)
        if lo is not None and hi is not None and lo > hi:
            return False
        for side, bound in enumerate((lo, hi)):
            if bound != old[side]:
                self._folded[j, bool(side)] = i
        self._lower[j], self._upper[j] = lo, hi
        return True

    def statuses(self, basis: bytes) -> str:
        """Return a packed basis in the user's terms: a letter for each variable and constraint.

        The letters are B for basic, L and U for at the lower and the upper bound, and Z for a free
        variable at zero.
        """
        own = bytearray(basis.translate(_AS_LETTERS))
        for v, letter in self._without_lower_bound:
            if basis[v] == DEFAULT:
                own[v] = letter
        n = self.program.n
        letters = own[:n] + b"B" * len(self.problem.constraints)
        for (i, _, _), letter in zip(self._origins, own[n:], strict=True):
            letters[n + i] = letter
        for (j, upper), i in self._folded.items():
            if own[j] == b"LU"[upper]:
                letters[j], letters[n + i] = BASIC, b"LU"[upper == self._rises(i)]
        return letters.decode()

    def pinned(self) -> list[int]:
        """Return the fixed columns whose two bounds come from different constraints or bounds.

        The status of such a column does not tell which of the two takes its reduced cost.
        """
        program = self.program
        return [
            j
            for j in {j for j, _ in self._folded}
            if program.lower[j] == program.upper[j]
            and self._folded.get((j, False)) != self._folded.get((j, True))
        ]

    def packed(self, statuses: str) -> bytes:
        """Undo `statuses`, or raise ValueError."""
        program, n, m = self.program, self.program.n, len(self.problem.constraints)
        if len(statuses) != n + m or statuses.count("B") != m or statuses.strip("BLUZ"):
            raise ValueError("not a basis of the problem")
        own = [*statuses[:n], *(statuses[n + i] for i, _, _ in self._origins)]
        for (j, upper), i in self._folded.items():
            if statuses[n + i] == "LU"[upper == self._rises(i)]:
                own[j] = "LU"[upper]
        return bytes(
            BASIC if letter == "B" else RAISED if letter == "U" and v in program.boxed else DEFAULT
            for v, letter in enumerate(own)
        )

    def _rises(self, i: int) -> bool:
        """Whether a folded constraint grows with its variable."""
        return self.problem.constraints[i].terms[0][1] > 0

    def farkas(self, prices: Sparse) -> dict[int, Fraction]:
        """Return the multipliers by constraint as coprime integers, with the signs of duals."""
        duals, _ = self.duals(prices, 1)
        g = math.gcd(*duals.values())
        return {i: Fraction(y // g) for i, y in duals.items()}

    def duals(self, prices: Sparse, denominator: int) -> tuple[Sparse, int]:
        """Return the nonzero duals y by constraint, as numerators and one denominator.

        They are for the objectives as minimised. A positive dual goes with a lower bound and a
        negative one with an upper bound. The same holds for the reduced costs w·C − yᵀA, where w
        is the prices of C over the denominator.
        """
        ratios = {}
        for row, price in prices.items():
            if price and row < self.program.m:
                i, numerator, divisor = self._origins[row]
                ratios[i] = -price * numerator, divisor
        reduced = {j: dot(self.program.columns[j], prices) for j in {j for j, _ in self._folded}}
        for (j, upper), i in self._folded.items():
            if reduced[j] and (reduced[j] < 0) == upper:
                ((_, a),) = self.problem.constraints[i].terms
                ratios[i] = reduced[j] * a.denominator, a.numerator
        multiple = math.lcm(*{q for _, q in ratios.values()})
        numerators = {i: p * (multiple // q) for i, (p, q) in sorted(ratios.items())}
        return numerators, denominator * self.cost_factor * multiple


def _denominator(terms: Terms) -> int:
    return math.lcm(*[a.denominator for _, a in terms])


def _unit_for(bounds: list[Fraction | None], factors: list[int]) -> int:
    """Return the least multiple that makes the product of each bound and its factor an integer."""
    pairs = zip(bounds, factors, strict=True)
    return math.lcm(*{b.denominator // math.gcd(b.denominator, f) for b, f in pairs if b})


def _scaled(bounds: list[Fraction | None], factors: list[int], unit: int) -> list[int | None]:
    pairs = zip(bounds, factors, strict=True)
    return [None if b is None else b.numerator * f * unit // b.denominator for b, f in pairs]


def _integers(terms: Terms, multiple: int) -> Sparse:
    return {j: a.numerator * (multiple // a.denominator) for j, a in terms}
