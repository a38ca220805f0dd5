"""Problems in files: .pblp, CPLEX LP, MPS, MOP and VLP."""

from .reading import example, parse, read
from .writing import write

__all__ = ["example", "parse", "read", "write"]
