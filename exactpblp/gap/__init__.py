"""Answers within a proven gap: few nondominated points, whose envelope is near the optimum.

`optima` solves and remembers weighted sums. `bounded` finds the weights that have an optimum, and
turns their optima into nondominated ones. `refinement` cuts the envelope until the gap holds.
"""
