"""The edges of a pointed cone, from its incidences alone. A set of rays is the bits of an int."""


def neighbours(others: int, facets: list[int]) -> list[int]:
    """Return the others that span an edge with a ray, given the rays on each facet through it.

    They are the rays whose set of shared facets is maximal under inclusion. Each round finds one
    greedily, and drops all that share no further facet.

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
