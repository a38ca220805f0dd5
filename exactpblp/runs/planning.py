"""Into which tiles the work on one is cut.

The work along a seam is done twice, so tiles should be few. Large ones go first and ever smaller
ones follow, so that all workers end together although the forecast errs. This is factoring (Hummel,
Schonberg and Flynn, Commun. ACM 35, 1992).
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from ..weights.decomposition import Decomposition, Focus
from ..weights.loads import Loads, forecast
from ..weights.seams import shortest_seam
from ..weights.tiles import split
from .settings import Grain


def is_surveyed(tile: Decomposition, focus: Focus | None, wanted: int) -> bool:
    """Whether the forecast is good enough. A heavy load is worth more than the vertices wanted."""
    size = len(tile.envelope.vertices)
    if focus is not None or not wanted <= size < 4 * wanted:
        return size >= wanted
    return 64 * size >= sum(forecast(tile, None).values())


def plan(
    tile: Decomposition, focus: Focus | None, workers: int, grain: Grain
) -> list[Decomposition]:
    """Use up a tile. Return its parts, large ones first, for the workers that are short of work."""
    size = len(tile.envelope.vertices)
    if workers <= 0 and size <= grain.most_vertices:
        return [tile]
    loads = forecast(tile, focus)
    if 4 * (load := sum(loads.values())) < size:  # Finishing it is quicker than cutting it.
        return [tile]
    sizes = rounds(load // workers, grain) * workers if workers > 0 else []
    if len(sizes) < 2 and size > grain.most_vertices:
        sizes = [1, 1]
    return [*_parts(tile, sorted(sizes, reverse=True), loads, grain)]


def rounds(load: int, grain: Grain) -> list[int]:
    """Return the parts in which one worker is given its load.

    >>> rounds(2000, Grain()), rounds(6000, Grain())
    ([1600, 400], [2000, 2000, 1600, 400])
    """
    # A forecast can be far too high, so it alone never makes many tiles.
    most, sizes = max(grain.most_cells, load // 5), []
    while load - (size := min(4 * load // 5, most)) >= grain.fewest_cells and size:
        sizes.append(size)
        load -= size
    return [*sizes, max(1, load)]


def _parts(
    tile: Decomposition, sizes: list[int], loads: Loads, grain: Grain
) -> Iterator[Decomposition]:
    """Cut in the ratio of the sizes, each time near the middle, which keeps the tiles stout."""
    if len(sizes) > 1:
        *sums, total = accumulate(sizes)
        count, head = min(enumerate(sums, 1), key=lambda item: abs(2 * item[1] - total))
        share = Fraction(head, total)
        if wall := shortest_seam(tile, share, loads, grain.fewest_unproven, grain.longest_seam):
            first, second = split(tile, wall)
            yield from _parts(first, sizes[:count], loads, grain)
            yield from _parts(second, sizes[count:], loads, grain)
            return
    yield tile
