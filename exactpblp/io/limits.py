"""Limits on input, far above real use, so that a damaged file is refused at once."""

MAX_DIGITS = 100_000
"""Digits in one integer or decimal."""

MAX_HEX_DIGITS = 83_049
"""Digits in one integer of a compact result. The checker has the same limit."""

MAX_EXPONENT = 10_000
"""Absolute value of a decimal exponent."""

MAX_NESTING = 100
"""Depth of brackets."""

MAX_LATEX = 2**20
"""Characters of a problem in LaTeX."""

MAX_DECLARED = 1_000_000
"""Rows, columns or entries of a cone that a header declares."""

MAX_OBJECTIVES = 1_000
"""Objectives that a header declares."""

MAX_BYTES = 256 * 2**20
"""Size of a file, once unpacked."""

MAX_RESULT_BYTES = 2 * 2**30
"""Size of a result, once unpacked. The checker has the same limit."""

MAX_EXPANSION = 1032
"""Unpacked size over packed size, for a result or checkpoint past `MAX_BYTES`.

gzip cannot exceed this. bzip2 and xz can, and would take minutes to reach the larger limits.
"""
