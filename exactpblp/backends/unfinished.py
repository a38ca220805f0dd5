"""What is known about a weighted sum when its solve is stopped."""

from fractions import Fraction

from ..deadline import Stopped
from ..oracle import Point


class Unfinished(Stopped):
    """A stop of `Oracle.minimise`, with what had been found by then, in the oracle's terms."""

    def __init__(self, point: Point | None, bound: Fraction | None) -> None:
        super().__init__(point, bound)  # Pickle the fields too, for workers.
        self.point = point
        """The best feasible point."""
        self.bound = bound
        """A proven lower bound on the weighted sum at every feasible point."""
