"""Auditing another solver's output against the exact answer."""

from .auditing import compare
from .findings import Comparison

__all__ = ["Comparison", "compare"]
