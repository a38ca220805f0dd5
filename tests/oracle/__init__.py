"""Answers by brute force, straight from the definitions, for problems with few variables.

Nothing here runs any part of the solver: it reads a `Problem`, lists every vertex and ray
of the feasible set, and compares them all with each other.
"""
