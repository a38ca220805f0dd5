"""Seeded integer models whose numbers span many orders of magnitude."""

from fractions import Fraction as F
from random import Random

from exactpblp.problem import Affine, Constraint, Objective, Problem, Variable, sparse

RANGES = [(0, 1), (0, 1), (-2, 4), (-4, 1), (0, 30), (F(-7, 3), F(9, 2))]


def badly_scaled(seed, objectives=1):
    """Integer variables are bounded. The rows nearly hold at some point, so most are feasible."""
    random = Random(seed)
    span = random.choice([0, 0, 3, 6, 9, 12, 16, 25])

    def number():
        size = F(10) ** random.randint(-span, span // 2) if random.random() < 0.3 else 1
        return random.choice([-1, 1]) * F(random.randint(1, 40), random.choice([1, 1, 1, 3])) * size

    def terms():
        return sparse({j: number() for j in range(len(variables)) if random.random() < 0.7})

    variables, point, mixed = [], [], random.random() < 0.5
    for j in range(random.randint(2, 10)):
        lower, upper = map(F, random.choice(RANGES))
        point.append(random.randint(int(lower), int(upper)))
        if j and mixed and random.random() < 0.4:
            sides = random.choice([(lower, upper), (lower, None), (None, upper), (None, None)])
            variables.append(Variable(f"x{j}", *sides))
        else:
            variables.append(Variable(f"x{j}", lower, upper, integer=True))
    rows = []
    for i in range(random.randint(1, 5)):
        row = terms()
        level = sum(a * point[j] for j, a in row) + (number() if random.random() < 0.2 else F(0))
        below, above = level - abs(number()), level + abs(number())
        sides = random.choice([(below, None), (None, above), (below, above), (level, level)])
        rows.append(Constraint(f"r{i}", row, *sides))
    costs = tuple(
        Objective(f"f{k}", Affine(terms(), number()), None, random.choice(["min", "max"]))
        for k in range(objectives)
    )
    return Problem(costs, tuple(rows), tuple(variables))
