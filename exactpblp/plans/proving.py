"""The certificate of a plan: the user's problem, and the proof of each sum that was solved.

The checker derives the LP of each sum from that problem, so a proof does not repeat it.
"""

from ..certificates.statement import Json, describe, spelled_list
from ..certificates.writing import lp_proof
from ..exact.rationals import format_rational
from ..problem import Problem
from ..results.parts import spelled
from .choosing import Choice
from .sums import Solved, fixed, limited


def plan_certificate(problem: Problem, choice: Choice) -> Json:
    plain = fixed(problem, choice.result.at)

    def proof(solved: Solved) -> Json:
        return lp_proof(limited(plain, solved.limits), solved.result, solved.tree)

    certificate: Json = {"kind": "plan", "problem": describe(problem)}
    certificate["optimum"] = proof(choice.optimum)
    if (positive := choice.efficiency) is not None:
        limits = [
            {"objective": problem.objectives[k].name, "value": format_rational(value)}
            for k, value in positive.limits.items()
        ]
        weights = spelled_list(positive.weights)
        certificate["efficiency"] = {"weights": weights, "limits": limits, "proof": proof(positive)}
    if choice.best:
        certificate["best"] = [
            {"x": spelled(x), "proof": proof(best)}
            for best in choice.best
            if (x := best.result.x) is not None
        ]
    return certificate
