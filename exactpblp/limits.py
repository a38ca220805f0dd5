"""Limits on input, far above real use, so that a damaged file is refused at once."""

MAX_DIGITS = 100_000
"""Digits in one integer or decimal."""

MAX_EXPONENT = 10_000
"""Absolute value of a decimal exponent."""
