"""Exact numbers: rationals, and the quadratic irrationals of a general D."""
