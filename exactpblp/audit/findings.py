"""The path under which pickles of earlier versions name these classes."""

from ..results.comparison import Ambiguity, Cause, Comparison, Diagnosis

Crowd = Ambiguity

__all__ = ["Ambiguity", "Cause", "Comparison", "Crowd", "Diagnosis"]
