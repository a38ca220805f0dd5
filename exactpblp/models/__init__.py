"""Problems from Python objects. No library is imported until one of its models is given."""

from .arrays import from_arrays

__all__ = ["from_arrays"]
