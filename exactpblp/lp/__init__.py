"""Exact linear programming: the rational simplex, and the floats that advise it."""
