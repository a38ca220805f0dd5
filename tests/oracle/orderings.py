"""The upper image of a problem with an ordering cone, by double description in image space."""

from fractions import Fraction

from .cones import dot, generators, rank
from .feasible import along, points_and_rays, value_at
from .weight_sets import signed


class UpperImage:
    """The hull of the images, plus the rays and the ordering cone. All is as minimised.

    The facets of that set are found first. Its vertices and directions are what they leave.
    """

    def __init__(self, problem):
        self.problem, q = problem, len(problem.objectives)
        given = list(problem.cone.generators)
        self.ordering = generators(q, given)[1] if problem.cone.dual else given
        points, rays = points_and_rays(problem)
        spanning = [(*self.image(x), 1) for x in points]
        spanning += [(*r, 0) for r in [*map(self.direction, rays), *self.ordering]]
        _, self._facets = generators(q + 1, spanning)
        self.status, self.reason = "optimal", None
        self.vertices, self.directions = [], []
        if not points:
            self.status = "infeasible"
        elif rank(self._facets, q + 1) <= q:
            bounded = any(any(h[:q]) for h in self._facets)
            self.status = "unbounded"
            self.reason = "no-extreme-image" if bounded else "no-optimum"
        else:
            _, extreme = generators(q + 1, self._facets)
            self.vertices = [tuple(Fraction(a, z[q]) for a in z[:q]) for z in extreme if z[q]]
            self.directions = sorted(z[:q] for z in extreme if not z[q])

    def image(self, x):
        return signed(self.problem, [value_at(f.base, x) for f in self.problem.objectives])

    def direction(self, ray):
        return signed(self.problem, [along(f.base, ray) for f in self.problem.objectives])

    def weights_of(self, vertex, interior):
        """The normals w of the facets at a vertex, scaled to w·interior = 1, in order."""
        normals = [h[:-1] for h in self._facets if not dot(h, (*vertex, 1))]
        return sorted(tuple(Fraction(a) / dot(w, interior) for a in w) for w in normals)

    def is_inside_the_cone(self, vector):
        _, normals = generators(len(vector), self.ordering)
        return all(dot(w, vector) > 0 for w in normals)
