"""Sparse models with 17-digit data, like those that planners and analysts bring.

The data come from +, − and × on floats alone, which every machine rounds alike.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from ..exact.rationals import to_rational
from ..problem import Affine, Case, Constraint, Objective, Problem, Variable, sparse
from .stable_random import StableRandom

_Row = dict[str, float]


class _Plant(NamedTuple):
    capacity_cost: float
    running_cost: float
    emissions: float
    land: float
    fuel: float


_PLANTS = {
    "coal": _Plant(22, 28, 0.95, 0.4, 2.6),
    "gas": _Plant(9, 62, 0.37, 0.1, 1.8),
    "wind": _Plant(17, 1, 0.012, 2.4, 0.01),
    "solar": _Plant(7, 0.5, 0.04, 1.5, 0.02),
}
_TAIL = 0.1
"""The share of the worst scenarios over which the loss is averaged."""


def energy(rng: StableRandom, case: Case | None, size: int) -> Problem:
    """Capacities and hourly dispatch, with a store. The objectives are cost, land and emissions."""
    cost = {name: size * p.capacity_cost * rng.uniform(0.8, 1.2) for name, p in _PLANTS.items()}
    cost["store"] = size * rng.uniform(1, 2)
    land = {name: p.land * rng.uniform(0.8, 1.2) for name, p in _PLANTS.items()}
    emissions, fuel, rows = _Row(), _Row(), list[tuple[str, _Row, float | None, float]]()
    wind, efficiency = rng.uniform(0.2, 0.6), rng.uniform(0.85, 0.95)
    for t in range(size):
        day = max(0, 1 - (t % 24 - 12) * (t % 24 - 12) / 49)
        wind = 0.7 * wind + 0.3 * rng.uniform(0, 0.9)
        available = {"wind": wind, "solar": day * rng.uniform(0.5, 0.9)}
        supply = {f"out{t}": efficiency, f"in{t}": -1.0}
        for name, plant in _PLANTS.items():
            output, wear = f"{name}{t}", rng.uniform(0.9, 1.1)
            supply[output], cost[output] = 1, plant.running_cost * rng.uniform(0.9, 1.1)
            emissions[output], fuel[output] = plant.emissions * wear, plant.fuel * wear
            rows.append((f"{output}_limit", {output: 1, name: -available.get(name, 1)}, None, 0))
        demand = (60 + 30 * day) * rng.uniform(0.9, 1.1)
        stored = {f"level{t}": 1, f"in{t}": -efficiency, f"out{t}": 1}
        rows += [
            (f"demand{t}", supply, demand, demand),
            (f"stored{t}", stored | ({f"level{t - 1}": -1} if t else {}), 0, 0),
            (f"level{t}_limit", {f"level{t}": 1, "store": -1}, None, 0),
        ]
    objectives = {"cost": cost, "land": land, "emissions": emissions, "fuel": fuel}
    return _problem(case, objectives, rows)


def portfolio(rng: StableRandom, case: Case | None, rows: int, columns: int) -> Problem:
    """Shares of assets over scenarios. The objectives are mean loss, its CVaR and a risk score."""
    assets = [f"share{j + 1}" for j in range(columns)]
    drifts = [rng.uniform(0, 0.02) for _ in assets]
    exposures = [rng.uniform(0.3, 1.5) for _ in assets]
    mean, tail = dict.fromkeys(assets, 0.0), {"threshold": 1.0}
    constraints: list[tuple[str, _Row, float | None, float]] = [
        ("budget", dict.fromkeys(assets, 1.0), 1, 1)
    ]
    for s in range(1, rows + 1):
        market = rng.uniform(-0.05, 0.05) + rng.uniform(-0.05, 0.05)
        losses = {
            name: rng.uniform(-0.08, 0.08) - drift - exposure * market
            for name, drift, exposure in zip(assets, drifts, exposures, strict=True)
        }
        mean = {name: mean[name] + loss * (1 / rows) for name, loss in losses.items()}
        tail[f"excess{s}"] = 1 / (_TAIL * rows)
        constraints.append((f"scenario{s}", losses | {"threshold": -1, f"excess{s}": -1}, None, 0))
    score, fees = ({name: rng.uniform(0, 1) for name in assets} for _ in range(2))
    objectives = {"loss": mean, "cvar": tail, "score": score, "fees": fees}
    return _problem(case, objectives, constraints, free="threshold")


def _problem(
    case: Case | None,
    objectives: Mapping[str, _Row],
    rows: list[tuple[str, _Row, float | None, float]],
    free: str | None = None,
) -> Problem:
    """Build the problem. The fourth objective is used only for a general D."""
    names = dict.fromkeys(chain(*objectives.values(), *(row for _, row, _, _ in rows)))
    columns = {name: j for j, name in enumerate(names)}
    variables = (Variable(name, None) if name == free else Variable(name) for name in names)

    def terms(row: _Row) -> tuple[tuple[int, Fraction], ...]:
        return sparse({columns[name]: to_rational(a) for name, a in row.items()})

    functions = [Objective(name, Affine(terms(row))) for name, row in objectives.items()]
    constraints = (
        Constraint(name, terms(row), None if lo is None else to_rational(lo), to_rational(hi))
        for name, row, lo, hi in rows
    )
    count = 4 if case == "general" else 3
    problem = Problem(tuple(functions[:count]), tuple(constraints), tuple(variables))
    return problem if case is None else problem.as_case(case)
