"""All floating point in the solver.

`highs` and `pivoting` propose bases, and `lifting` proposes exact solutions. They may be wrong in
any way without harm, so their tolerances only affect speed. `proving` and `screen` decide, each
under a bound that is argued beside its code.
"""
