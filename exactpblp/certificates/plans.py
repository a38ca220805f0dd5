"""The certificate of a plan: the user's problem, and a proof for each sum that was solved.

The checker derives the LP of each sum by itself, from its weights and limits.
"""

from ..deadline import Deadline
from ..exact.rationals import format_rational
from ..plans.choosing import Choice
from ..problem import Problem
from ..results.statement import Json, describe, spelled_list
from .writing import lp_proof


def plan_certificate(problem: Problem, choice: Choice, deadline: Deadline) -> Json:
    certificate: Json = {"kind": "plan", "problem": describe(problem)}
    certificate["optimum"] = lp_proof(choice.optimum.single, deadline)
    if (positive := choice.efficiency) is not None:
        limits = [
            {"objective": problem.objectives[k].name, "value": format_rational(value)}
            for k, value in positive.limits.items()
        ]
        certificate["efficiency"] = {
            "weights": spelled_list(positive.weights),
            "limits": limits,
            "proof": lp_proof(positive.single, deadline),
        }
    if choice.best:
        certificate["best"] = [
            {"x": x, "proof": lp_proof(best.single, deadline)}
            for best in choice.best
            if (x := best.result.x) is not None
        ]
    return certificate
