"""All floating point in the solver.

`highs` and `tableau` propose bases, and may be wrong in any way without harm: their tolerances
only affect speed. `screen` settles signs, under an error bound that is proven there.
"""
