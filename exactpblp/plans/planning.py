"""From a checked question to its plan, within a time limit and with a certificate."""

from dataclasses import replace

from ..backends.single import stopped_single
from ..certificates.statement import Json, describe, spelled_list
from ..certificates.writing import lp_proof
from ..deadline import Deadline, Stopped
from ..exact.rationals import format_rational
from ..problem import Problem
from ..results.parts import spelled
from ..results.plans import PlanResult
from ..runs.settings import Settings
from .choosing import Choice, choose
from .question import Question
from .sums import Solved, Solver, fixed, limited


def solve_plan(question: Question, settings: Settings, *, certificate: bool) -> PlanResult:
    try:
        choice = choose(question, Solver(settings.arithmetic, Deadline(settings.time_limit)))
    except Stopped:
        return question.answered(stopped_single(question.problem, settings.time_limit or 0))
    proof = _certificate(question.problem, choice) if certificate else None
    return replace(choice.result, certificate=proof)


def _certificate(problem: Problem, choice: Choice) -> Json:
    """Give the user's problem and the proof of each sum, whose LP the checker derives by itself."""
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
