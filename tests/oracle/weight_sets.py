"""The extreme images of a multi-objective LP, and the weights for which each is optimal."""

from fractions import Fraction

from .cones import generators, minus, rank, undominated, units
from .feasible import along, points_and_rays, value_at


def signed(problem, image):
    """Turn the user's image into that of objectives which are all minimised, or back."""
    senses = [f.sense for f in problem.objectives]
    return tuple(y if sense == "min" else -y for y, sense in zip(image, senses, strict=True))


def extreme_weights(q, gaps):
    """The vertices of the set of w ≥ 0 with sum 1 and w·g ≥ 0 for each gap g, in order."""
    _, rays = generators(q, units(q) + gaps)
    return sorted(tuple(Fraction(a, sum(w)) for a in w) for w in rays)


class WeightSets:
    """The answer to a problem without λ. Images have the user's signs."""

    def __init__(self, problem):
        self.problem = problem
        self._q = len(problem.objectives)
        points, rays = points_and_rays(problem)
        least = undominated(signed(problem, self.image(x)) for x in points)
        self.images = [signed(problem, image) for image in least]
        self.directions = [self.direction(r) for r in rays]
        self.bounded_weights = self.weights_along(self.directions)
        every = {image: self.weights_of(image) for image in self.images}
        self.components = {y: w for y, w in every.items() if rank(w, self._q) == self._q}
        """The extreme weights of each vertex of the upper image."""

        self.status, self.reason = "optimal", None
        if not points:
            self.status = "infeasible"
        elif not self.components:
            self.status = "unbounded"
            self.reason = "no-extreme-image" if self.bounded_weights else "no-optimum"

    def image(self, x):
        return tuple(value_at(f.base, x) for f in self.problem.objectives)

    def direction(self, ray):
        return tuple(along(f.base, ray) for f in self.problem.objectives)

    def weights_along(self, changes):
        """The extreme ones among the weights for which none of these changes is a gain."""
        return extreme_weights(self._q, [signed(self.problem, change) for change in changes])

    def weights_of(self, image):
        return self.weights_along([minus(y, image) for y in self.images] + self.directions)
