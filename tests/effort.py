"""How many examples a property gets, relative to the Hypothesis profile in use."""

from hypothesis import settings


def effort(factor):
    return settings(max_examples=round(factor * settings().max_examples))
