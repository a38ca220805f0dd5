"""The paper's maps between weights, for fractions, SymPy symbols and z3 terms alike."""


def into_triangle(case, t, value):
    """The weight of (c₁, c₂, d) that acts as (t, 1 − t) does at λ = value: Definitions 13, 18."""
    third = t * value if case == 1 else value
    return t / (1 + third), (1 - t) / (1 + third), third / (1 + third)


def out_of_triangle(case, weight):
    """The inverse (t, λ): equation (2), with its weights scaled to sum 1, and equation (5)."""
    w1, w2, w3 = weight
    if case == 1:
        return w1 / (w1 + w2), w3 / w1
    return w1 / (1 - w3), w3 / (1 - w3)


def off_segment(case, weight, value):
    """Zero exactly on the line of λ = value: part ii of Remarks 16 and 21."""
    w1, w2, _ = weight
    return w1 * (1 + value) + w2 - 1 if case == 1 else w1 + w2 - 1 / (1 + value)
