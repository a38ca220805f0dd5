"""The result of `solve_lp` with a value of λ, weights or limits: one plan."""

from dataclasses import dataclass
from fractions import Fraction

from ..exact.rationals import Vector
from .answers import LPResult
from .layout import Cell, Layout, printable
from .limits import Limit  # Released pickles name it in this module.
from .parts import Status
from .tables import Column, Table


@dataclass(frozen=True, slots=True)
class ImpossibleLimit:
    """An objective whose limit is better than its best value."""

    objective: str
    best: Fraction
    given: tuple[str, ...]
    """The objectives whose limits were imposed to get `best`. Empty if the limit fails alone."""


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanResult(LPResult):
    """The optimum of a weighted sum of the objectives, under limits on them.

    `value` is that sum. Each limit is a constraint, named after its objective, and so has a dual.
    """

    at: Fraction | None = None
    weights: Vector
    limits: tuple[Limit, ...] = ()
    image: Vector | None = None
    """The value of each objective at the optimal x."""
    efficient: bool | None = None
    """Whether the optimal x is efficient. If not, no point is: `ray` improves every point."""
    impossible: tuple[ImpossibleLimit, ...] = ()
    """The limits that make the problem infeasible. Empty if it is infeasible without limits."""

    @property
    def version(self) -> int:
        """A plan needs version 2. Ranges need 3, and so does a proof with λ in the constraints."""
        if self.ranged is not None:
            return 3
        stated = self.certificate["problem"] if self.certificate else {}
        if "range" in stated and "slope" not in stated["objectives"][0]:
            return 3
        return max(2, super().version)

    def _summary(self, out: Layout) -> str:
        at = "" if self.at is None else f"at λ = {out.number(self.at)}, "
        if self.value is not None:
            return f"{at}the weighted sum is {out.number(self.value)}."
        if self.status == Status.UNBOUNDED:
            return f"{at}the problem is feasible, but the weighted sum has no optimum."
        if self.impossible:
            return f"{at}no feasible point meets the limits."
        return super()._summary(out)

    def _opening(self, out: Layout) -> list[str]:
        lines = super()._opening(out) + [self._excess(out, limit) for limit in self.impossible]
        if self.efficient is None:
            return lines
        if self.efficient:
            return [*lines, "The plan is efficient."]
        return [*lines, "No plan is efficient: the ray improves an objective and worsens none."]

    def _excess(self, out: Layout, limit: ImpossibleLimit) -> str:
        asked = next(item.value for item in self.limits if item.objective == limit.objective)
        given = " and ".join(map(printable, limit.given))
        condition = f"within the limit{'s' * (len(limit.given) > 1)} on {given}, " * bool(given)
        return (
            f"The limit of {out.number(asked)} on {printable(limit.objective)} is impossible: "
            f"{condition}the best value is {out.number(limit.best)}."
        )

    def _tables(self, out: Layout) -> list[Table]:
        return [self.objective_table(), *super()._tables(out)]

    def objective_table(self) -> Table:
        limits: dict[str, Cell] = {limit.objective: limit.value for limit in self.limits}

        def cells(k: int) -> list[Cell]:
            limit = limits.get(name := self.objectives[k], [])
            value: Cell = self.image[k] if self.image else []
            return [name, self.senses[k], self.weights[k], limit, value]

        headings = "objective", "sense", "weight", "limit", "value"
        columns = [Column(heading, [heading]) for heading in headings]
        return Table(["Objectives"], columns, range(len(self.objectives)), cells)
