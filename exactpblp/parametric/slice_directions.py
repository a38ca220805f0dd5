"""The directions of a problem with λ in its constraints. They are the same at every feasible λ.

They are the rays of the lifted problem along which λ does not change. Those are spanned by the
known rays that leave λ alone, and by the sums of a ray on which λ rises and one on which it falls.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Backend, Ray
from ..problem import Problem
from ..results.combining import Multiples, deferred_combination
from ..results.parts import Names, ParametricDirection
from ..weights.envelope import Envelope, below
from ..weights.region import Region

_Sum = list[tuple[int, Ray]]
"""Rays of the lifted problem with positive factors."""


def slice_directions(
    problem: Problem,
    backend: Backend,
    rays: Sequence[Ray],
    weights: Sequence[Weight],
    deadline: Deadline,
) -> tuple[ParametricDirection, ...]:
    """Return the directions that bound the weights. `weights` span the bounded weights."""
    k = len(problem.objectives)
    alone = {i for w in weights for i in range(k) if 0 < w[i] == sum(w)}
    if len(alone) == k:
        return ()  # Each objective alone has an optimum.

    envelope, cuts = Envelope(Region.orthant(k), below([0] * k, 1)), dict[int, _Sum]()
    for parts in _sums(rays):
        deadline.check()
        half_space = below(_costs(parts, k), 0)
        if outside := envelope.excluded_by(half_space):
            cuts[envelope.cut(half_space, outside, deadline).number] = parts
    needed = cuts if envelope.flat else envelope.facets(set(cuts))

    def multiples(parts: _Sum) -> Multiples:
        return [(Fraction(factor), backend.x(ray)) for factor, ray in parts]

    names, signs = (
        Names(tuple(x.name for x in problem.variables)),
        [f.sign for f in problem.objectives],
    )
    directions = [
        ParametricDirection(
            base=tuple(Fraction(s * c) for s, c in zip(signs, _costs(cuts[n], k), strict=True)),
            slope=(Fraction(0),) * k,
            x=deferred_combination(names, partial(multiples, cuts[n])),
        )
        for n in needed
    ]
    return tuple(sorted(directions, key=lambda direction: direction.base))


def _sums(rays: Sequence[Ray]) -> Iterator[_Sum]:
    yield from ([(1, ray)] for ray in rays if ray.costs[-1] == 0)
    falling = [ray for ray in rays if ray.costs[-1] < 0]
    for rising in rays:
        if rising.costs[-1] > 0:
            yield from ([(-ray.costs[-1], rising), (rising.costs[-1], ray)] for ray in falling)


def _costs(parts: _Sum, k: int) -> list[int]:
    return [sum(factor * ray.costs[i] for factor, ray in parts) for i in range(k)]
