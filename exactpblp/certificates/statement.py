"""A problem as a certificate states it."""

from ..results.statement import Json, describe, spelled_list

__all__ = ["Json", "describe", "spelled_list"]
