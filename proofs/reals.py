"""Questions to z3. No clock decides an answer, and `unknown` is a failure."""

from itertools import combinations

import z3

STEPS = 20_000_000
"""The limit on z3's own count of its work, which does not depend on the load of the machine."""

METHODS = {"is-qfnra": "qfnra-nlsat", "is-lra": "qsat", "has-quantifiers": "nlqsat"}
"""For each kind of question. z3's default solver would switch between methods by the clock."""


def subterms(formula, seen):
    """Yield each subterm whose id is not in `seen`, and add the id."""
    pending = [formula]
    while pending:
        term = pending.pop()
        if term.get_id() not in seen:
            seen.add(term.get_id())
            yield term
            pending += term.children()


def _without_functions(formula):
    """Where all unknown functions give numbers, put a variable for each value (Ackermann)."""
    terms = [term for term in subterms(formula, set()) if z3.is_app(term)]
    calls = [t for t in terms if t.decl().kind() == z3.Z3_OP_UNINTERPRETED and t.num_args()]
    compared = [t.arg(0) for t in terms if z3.is_eq(t) or z3.is_distinct(t)]
    if not all(map(z3.is_real, calls)) or not all(z3.is_real(t) or z3.is_bool(t) for t in compared):
        return formula
    agree = [
        z3.Implies(z3.And([a == b for a, b in pairs if z3.is_real(a)]), left == right)
        for left, right in combinations(calls, 2)
        if left.decl().eq(right.decl())
        and (pairs := list(zip(left.children(), right.children(), strict=True)))
        and all(z3.is_real(a) or a.eq(b) for a, b in pairs)
    ]
    names = [(call, z3.Real(f"value!{k}")) for k, call in enumerate(calls)]
    return z3.substitute(z3.And(formula, *agree), *names)


def satisfiable(*formulas):
    # In a context of its own, a question does not depend on those that were asked before.
    context = z3.Context()
    goal = z3.Goal(ctx=context)
    goal.add(_without_functions(z3.And(formulas)).translate(context))
    method = next((m for kind, m in METHODS.items() if z3.Probe(kind, context)(goal)), "smt")
    solver = z3.Then("simplify", method, ctx=context).solver()
    solver.set(rlimit=STEPS)
    solver.add(goal)
    verdict = solver.check()
    assert verdict != z3.unknown, solver.reason_unknown()
    return verdict == z3.sat


def follows(conclusion, *premises):
    """Whether the conclusion holds for all values that meet the premises. Some must meet them."""
    assert satisfiable(*premises), "the premises contradict each other"
    return not satisfiable(*premises, z3.Not(conclusion))


def equal(left, right):
    return z3.And([a == b for a, b in zip(left, right, strict=True)])


def in_simplex(weight):
    return z3.And(sum(weight) == 1, *(w >= 0 for w in weight))
