"""The rational simplex, started from the basis at which HiGHS ends."""

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Answer, Point
from ..simplex.basis import Basis
from ..simplex.elimination import SingularBasis
from .rational import RationalOracle

if TYPE_CHECKING:
    from ..simplex.highs import HighsProposer


class HighsOracle(RationalOracle):
    """Uses the basis that HiGHS proposes, pivoting on exactly if it is not optimal.

    If HiGHS gives no usable basis, the rational simplex works alone.
    """

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        start = None if hint is None else Basis.unpacked(self.program, hint.witness)
        if (proposal := self._highs.propose(weight, start, deadline)) is not None:
            with suppress(SingularBasis):
                return self._pivot_from(proposal, weight, hint, deadline, self._highs.advice())
        return super().minimise(weight, hint, deadline)

    @cached_property
    def _highs(self) -> "HighsProposer":
        from ..simplex.highs import HighsProposer  # Loads NumPy and HiGHS.

        return HighsProposer(self.program)
