"""The path under which stored pickles name `Quadratic`."""

from .exact.quadratic import Quadratic

__all__ = ["Quadratic"]
