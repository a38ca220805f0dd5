"""The names of the classical results. Each statement taken without proof cites one of them."""

DUALITY = "LP duality"
MINKOWSKI = "Minkowski and Weyl"
FINITE = "finitely many faces"
FACES = "faces of a polyhedron"
CONNECTED = "an interval is connected"

NOTATION = "notation"
"""What vectors, matrices, sets and rational numbers are. Every proof may use it."""
