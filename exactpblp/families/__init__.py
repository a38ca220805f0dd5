"""Seeded families of problems, and data sets of them with certified answers."""

from .catalogue import generate

__all__ = ["generate"]
