"""The edges of a pointed cone, from its incidences alone. A set of rays is the bits of an int."""


def neighbours(others: int, facets: list[int]) -> list[int]:
    """Return those rays among `others` that span an edge of the cone together with a given ray.

    The given ray is described by `facets`: for each facet through it, the set of rays on that
    facet. Another ray is its neighbour if the set of facets that the two share is maximal under
    inclusion. Each round finds one neighbour greedily, and then drops the rays that lie on none of
    the facets that this neighbour misses.

    >>> neighbours(0b1110, [0b0011, 0b1001])  # Corner 0 of a square.
    [1, 3]
    """
    found = []
    while others:
        nearest, elsewhere = others, 0
        for facet in facets:
            if narrower := nearest & facet:
                nearest = narrower
            else:
                elsewhere |= facet
        found.append(nearest.bit_length() - 1)
        others &= elsewhere
    return found
