"""Problems in files: .pblp, CPLEX LP, MPS, MOP and VLP."""

from .reading import example, parse, read

__all__ = ["example", "parse", "read"]
