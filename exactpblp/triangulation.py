"""The simplices of a face of a pointed cone, from its incidences alone."""

from collections.abc import Iterator
from typing import Protocol, TypeVar


class ExtremeRay(Protocol):
    @property
    def tight(self) -> set[int]:
        """The numbers of the half-spaces whose boundaries hold this ray."""


AnyRay = TypeVar("AnyRay", bound=ExtremeRay)


def simplices(face: list[AnyRay], size: int) -> Iterator[list[AnyRay]]:
    """Triangulate a face into simplices of `size` rays, where `size` is the face's dimension.

    The first ray is joined to each side of the face that does not hold it. A side of too low a
    dimension gives no simplex, or flat simplices.
    """
    if len(face) <= size:
        if len(face) == size:
            yield face
        return
    apex, sides = face[0], dict[int, list[AnyRay]]()
    for ray in face:
        for number in ray.tight - apex.tight:
            sides.setdefault(number, []).append(ray)
    for side in dict.fromkeys(map(tuple, sides.values())):
        for simplex in simplices([*side], size - 1):
            yield [apex, *simplex]
