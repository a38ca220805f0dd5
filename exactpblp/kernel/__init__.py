"""The optional compiled kernel: a simplex in floating point, and exact solves that prove a basis.

| files | job |
|---|---|
| `module.c`, `call.c` | the Python class; memory and the deadline |
| `program.c` | the program, exactly and as scaled doubles |
| `costs.c`, `simplex.c`, `inverse.c` | proposing a basis |
| `proof.c`, `lifting.c`, `triangular.c`, `reconstruction.c` | proving that basis |
| `lu.h`, `ordering.c` | sparse LU factors, in doubles and modulo a prime |
| `edges.c` | the edges of a new face of the envelope |
| `explore.c`, `search.c`, `model.h` | branch and bound on one box of an integer model |
| `dual.c`, `branching.c` | proposing the duals, splits and points of that search |
| `bounding.c` | the exact bounds that close the boxes of that search |
| `digits.c`, `wide.h` | long integers, and the bounds that rule out overflow |
"""

from functools import cache
from importlib import import_module

ADVICE = (
    "without the compiled kernel, and so is about ten times slower: "
    "install a C compiler and Python's headers, then run pip install -e . in the checkout again"
)


def is_built() -> bool:
    """Whether the kernel was compiled when the package was installed."""
    try:
        import_module("._native", __name__)
    except ImportError:
        return False
    return True


@cache
def advise_once() -> None:
    """Log how to get the kernel, if it is missing. Unlike a warning, a log line cannot raise."""
    if not is_built():
        import logging

        logging.getLogger("exactpblp").warning("note: this runs %s", ADVICE)
