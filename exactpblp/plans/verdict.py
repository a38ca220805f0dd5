"""The path under which pickles of earlier versions name these classes."""

from ..results.verdict import ParameterInterval, Verdict, Violation

__all__ = ["ParameterInterval", "Verdict", "Violation"]
