"""Linear programs in integers: the rational simplex, and the floats that propose bases to it."""
