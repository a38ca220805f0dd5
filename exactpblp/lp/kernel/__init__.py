"""The optional compiled kernel: a simplex in floating point, and exact solves that prove a basis.

| files | job |
|---|---|
| `module.c`, `call.c` | the Python class; memory and the deadline |
| `program.c` | the program, exactly and as scaled doubles |
| `simplex.c`, `inverse.c` | proposing a basis |
| `proof.c`, `lifting.c`, `reconstruction.c` | proving it |
| `lu.h`, `ordering.c` | sparse LU factors, for both |
| `edges.c` | the edges of a new face of the envelope |
| `digits.c`, `wide.h` | long integers, and the bounds that rule out overflow |
"""

from importlib import import_module


def is_built() -> bool:
    """Whether the install had a C compiler."""
    try:
        import_module("._native", __name__)
    except ImportError:
        return False
    return True
