"""A model with integer variables, in integers, and the boxes into which branching divides it."""

import copy
import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple, Self

from ...derived import limited
from ...names import Namespace
from ...problem import Problem
from ...simplex.program import Program, Sparse
from .equations import obstruction
from .lattice import thin_sums
from .rows import Row, denominator, in_integers, part_without_slack, rounded_inwards, times
from .trees import Legend, Record


class Box(NamedTuple):
    """Bounds on the columns and the rows. Boxes share these lists, and never change them."""

    lower: list[int | None]
    upper: list[int | None]

    def split(self, variable: int, at: int) -> tuple["Box", "Box"]:
        """Return the parts in which a variable is at most `at`, and at least `at` + 1."""
        lower, upper = self.lower.copy(), self.upper.copy()
        upper[variable], lower[variable] = at, at + 1
        return Box(self.lower, upper), Box(lower, self.upper)

    def changed(self, bounds: Mapping[int, tuple[int | None, int | None]]) -> "Box":
        """Return the box in which some variables have other bounds."""
        if not bounds:
            return self
        lower, upper = self.lower.copy(), self.upper.copy()
        for variable, (lo, hi) in bounds.items():
            lower[variable], upper[variable] = lo, hi
        return Box(lower, upper)

    def holds(self, values: list[int], denominator: int) -> bool:
        """Whether the box holds the point whose variables have these numerators."""
        return all(
            (lo is None or lo * denominator <= a) and (hi is None or a <= hi * denominator)
            for lo, a, hi in zip(self.lower, values, self.upper, strict=True)
        )


class IntegerProgram(Program):
    """Only rows and objectives are scaled, so that x is the user's, and integer where theirs is.

    The rows are, in this order:
    - a multiple of each constraint, or a sum in its place if that has tighter bounds;
    - the fractional bounds of continuous variables. Their duals are no part of a proof, where
      those bounds take their place;
    - sums without bounds, to branch on;
    - in a `limited` program, multiples of objectives.
    """

    def __init__(self, problem: Problem) -> None:
        self.integers = [j for j, x in enumerate(problem.variables) if x.integer]
        self.cost_factor = denominator(a for f in problem.objectives for _, a in f.base.terms)
        """C is this multiple of the objectives, as minimised."""
        self._signs = [f.sign for f in problem.objectives]
        with_limits = limited(problem, dict.fromkeys(range(len(self._signs)), Fraction(0)))
        self.limit_names = [row.name for row in with_limits.constraints[len(problem.constraints) :]]
        """The name of the row that limits each objective."""

        rows = _Rows(with_limits)
        for constraint in problem.constraints:
            scaled = in_integers(constraint.terms, constraint.lower, constraint.upper)
            rows.add_constraint(constraint.name, *scaled)
        columns = rows.add_bounds()
        self._add_sums(rows, columns)

        self.legend = Legend(rows.variable_names, rows.row_names)
        self.sums = rows.sums
        """The terms of every sum that a tree may name."""
        self.prologue, self.epilogue = rows.prologue, rows.epilogue
        """The nodes before and after every tree. They prove the bounds of the sums that stand in
        place of constraints."""
        self.box = Box(
            [v.lower for v in columns + rows.rows], [v.upper for v in columns + rows.rows]
        )
        costs = [times(f.base.terms, f.sign * self.cost_factor) for f in problem.objectives]
        super().__init__([row.terms for row in rows.rows], costs, *self.box)

    def _add_sums(self, rows: "_Rows", columns: list[Row]) -> None:
        constraints, integers = rows.rows.copy(), rows.integers
        # Where items are much alike, as in a correlated knapsack, a split on their number does the
        # work of thousands of splits on single items.
        self.count = rows.add_sum(dict.fromkeys(self.integers, 1), rows.count_name)
        """The variable that is the sum of all integer columns."""
        self.priorities = dict.fromkeys([*self.integers, self.count], 0)
        """The variables to branch on. One of a higher priority goes first if it is fractional."""

        self.thin: list[int] = []
        """The sums that have fewer values than their variables."""
        self.first_split: tuple[int, int] | None = None
        """A sum, and the place to split it so that the equations fail on both sides."""
        fixed = {j: x.lower or 0 for j, x in enumerate(columns) if x.is_equation}
        if found := obstruction(constraints, fixed, integers):
            self.first_split = rows.add_sum(found.terms), found.at
            return
        parts = [part_without_slack(row, integers) for row in constraints]
        self.thin = [rows.add_sum(terms) for terms in thin_sums(constraints, columns, integers)]
        # Thin sums replace their variables, and so go first. The other sums must not wait for them.
        # The priority 1 is left for `cautious_priorities`.
        others = [rows.add_sum(terms) for terms in parts if terms]
        self.priorities |= dict.fromkeys(self.thin + others, 2 if self.thin else 0)

    @property
    def layer_depth(self) -> int:
        """A depth that few trees reach, unless branching follows a ray."""
        return 2 * len(self.integers) + 20

    def limited(self, factors: Mapping[int, int]) -> Self:
        """Append these multiples of rows of C. Each has the upper bound 0, which `root` moves."""
        program = copy.copy(self)
        rows, names = self.rows[: self.m], dict(self.legend.rows)
        for k, factor in factors.items():
            names[len(rows)] = self.limit_names[k], self._signs[k] * self.cost_factor * factor
            rows.append({j: a * factor for j, a in self.rows[self.m + k].items()})
        program.legend = self.legend._replace(rows=names)
        program.box = Box(
            self.box.lower + [None] * len(factors), self.box.upper + [0] * len(factors)
        )
        Program.__init__(program, rows, self.rows[self.m :], *program.box)
        return program

    def root(self, limits: list[int]) -> Box:
        """Return the program's box, with these upper bounds on the rows that `limited` appended."""
        kept = len(self.box.upper) - len(limits)
        return Box(self.box.lower, [*self.box.upper[:kept], *limits])

    def within(self, box: Box) -> Program:
        """Return the LP relaxation in a box."""
        return Program(self.rows[: self.m], self.rows[self.m :], *box)


def names_in(problem: Problem) -> Namespace:
    """Return the names that a sum must avoid."""
    return Namespace([x.name for x in problem.variables] + [r.name for r in problem.constraints])


class _Rows:
    """Collects the rows of a program, with the names under which a proof refers to them."""

    def __init__(self, problem: Problem) -> None:
        self._variables = problem.variables
        self.integers = {j for j, x in enumerate(problem.variables) if x.integer}
        self.rows: list[Row] = []
        self.variable_names = {j: problem.variables[j].name for j in self.integers}
        self.row_names: dict[int, tuple[str, int]] = {}
        self.sums: dict[str, Sparse] = {}
        self.prologue: list[Record] = []
        self.epilogue: list[Record] = []
        self._names = names_in(problem)
        self.count_name = self._names.fresh("sum")

    def add_constraint(self, name: str, row: Row, factor: int) -> None:
        i = len(self.rows)
        if (rounded := rounded_inwards(row, self.integers)) is None:
            self.rows.append(row)
            self.row_names[i] = name, factor
            return
        # The row is gcd times the sum. So beyond each bound of the sum, the two rows contradict
        # each other. The constraint itself is only in the legend, at an index that no row has.
        (terms, lower, upper), gcd = rounded
        variable, constraint = self.add_sum(terms), -1 - i
        self.rows[i] = Row(terms, lower, upper)
        self.row_names[constraint] = name, factor
        if lower is not None:
            self.prologue.append((variable, lower - 1, None, 1))
            self.prologue.append((None, 0, {i: -gcd, constraint: 1}, 0))
        if upper is not None:
            self.prologue.append((variable, upper, None, 1))
            self.epilogue.insert(0, (None, 0, {i: gcd, constraint: -1}, 0))

    def add_bounds(self) -> list[Row]:
        """Return whole bounds for each column, and add a row wherever those are too wide."""
        columns = []
        for j, x in enumerate(self._variables):
            up, down = (math.ceil, math.floor) if x.integer else (math.floor, math.ceil)
            lower = None if x.lower is None else up(x.lower)
            upper = None if x.upper is None else down(x.upper)
            columns.append(Row({j: 1}, lower, upper))
            if not x.integer and (lower, upper) != (x.lower, x.upper):
                self.rows.append(in_integers(((j, Fraction(1)),), x.lower, x.upper)[0])
        return columns

    def add_sum(self, terms: Sparse, name: str | None = None) -> int:
        """Add a row without bounds, and return the variable that is its activity."""
        name = name or self._names.fresh("sum")
        i, variable = len(self.rows), len(self._variables) + len(self.rows)
        self.rows.append(Row(terms))
        self.row_names[i] = name, 1
        self.variable_names[variable] = name
        self.sums[name] = terms
        return variable
