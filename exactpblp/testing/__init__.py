"""Hypothesis strategies, to test a conjecture or an algorithm of your own on small problems.

A failing example is shrunk, and reported as the text of a .pblp file, or with a cone of a VLP file.
"""

try:
    import hypothesis as _hypothesis  # noqa: F401
except ImportError as error:
    raise ImportError(
        'exactpblp.testing needs Hypothesis: run pip install ".[testing]" in the checkout'
    ) from error

from .dense import Matrices, matrices
from .search import find_counterexample
from .strategies import hard_numbers, parametric_problems, problems

__all__ = [
    "Matrices",
    "find_counterexample",
    "hard_numbers",
    "matrices",
    "parametric_problems",
    "problems",
]
