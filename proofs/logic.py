"""A small proof checker: the proof names each instance that it needs, and z3 does the rest.

A lemma is a generator. It yields its hypotheses and its conclusion, for all values of its
positional arguments and some value of its keyword-only ones. The code after the `yield` is the
proof, and returns those values. It can only collect facts of these kinds, each true in any context:

- `name(…)`: an earlier lemma or an assumption, at these terms, with new constants for what exists;
- `name.at(…)`, `name.pick(…)`: a quantified definition, at these terms or at new constants;
- `name.unfold(…)`: the definition of a function;
- `Finite.least(…)`: a function has a least value on a finite set;
- the laws that a function was declared with, at each term that applies it.

The lemma is proved if these facts and the hypotheses contradict the negated conclusion. That
question has no quantifiers.
"""

import inspect
from contextvars import ContextVar
from functools import cached_property

import z3
from reals import satisfiable, subterms

Real = z3.RealSort()

LEMMAS = {}
"""All lemmas by name, in the order of their statement."""

_NAMES = set()
_LAWS = {}
_proof = ContextVar("proof")


class Proof:
    """The facts collected so far, and the lemmas and assumptions that they come from."""

    def __init__(self):
        self.facts, self.lemmas, self.assumptions, self._constants = [], set(), set(), 0

    def new_constant(self, sort):
        self._constants += 1
        return z3.Const(f"new!{self._constants}", sort)

    def add_laws(self, *formulas):
        seen, pending = set(), [*formulas, *self.facts]
        while pending:
            for term in subterms(pending.pop(), seen):
                if law := _LAWS.get(term.decl().name()):
                    facts = law(*term.children())
                    self.facts += facts
                    pending += facts


def symbol(name, *sorts, law=None):
    """Declare a function. `law` gives, for its arguments, the facts that always hold of it."""
    assert name not in _NAMES, f"{name} is declared twice"
    _NAMES.add(name)
    _LAWS[name] = law
    return z3.Function(name, *sorts)


class _Schema:
    """A Python function, called once with a constant for each argument."""

    def __init__(self, function):
        self.name = function.__name__
        parameters = inspect.signature(function).parameters.values()
        constants = {p.name: z3.Const(f"{self.name}!{p.name}", p.annotation) for p in parameters}
        self._outer = [constants[p.name] for p in parameters if p.kind != p.KEYWORD_ONLY]
        self._inner = [constants[p.name] for p in parameters if p.kind == p.KEYWORD_ONLY]
        self._body = function(**constants)

    def _instance(self, formula, terms):
        pairs = zip(self._outer + self._inner, terms, strict=True)
        return z3.substitute(formula, *((c, c.sort().cast(term)) for c, term in pairs))

    def _new_constants(self):
        return [_proof.get().new_constant(c.sort()) for c in self._inner]


def _one_or_all(values):
    return values[0] if len(values) == 1 else values


class define(_Schema):
    """A function whose value stays hidden from z3 until it is unfolded."""

    def __init__(self, function):
        super().__init__(function)
        name = function.__qualname__ + "".join(f":{c.sort()}" for c in self._outer)
        self._symbol = symbol(name, *(c.sort() for c in self._outer), self._body.sort())

    def __call__(self, *terms):
        return self._symbol(*terms)

    def _state(self, relation, terms):
        _proof.get().facts.append(self._instance(relation(self(*self._outer), self._body), terms))

    def unfold(self, *terms):
        assert not self._inner
        self._state(lambda name, body: name == body, terms)


class for_all(define):
    """The predicate that the body holds for all values of the keyword-only arguments."""

    def at(self, *terms):
        self._state(z3.Implies, terms)

    def pick(self, *terms):
        """Return values at which the body fails, if there are any."""
        values = self._new_constants()
        self._state(lambda name, body: z3.Implies(body, name), [*terms, *values])
        return _one_or_all(values)


class exists(define):
    """The predicate that the body holds for some values of the keyword-only arguments."""

    def at(self, *terms):
        self._state(lambda name, body: z3.Implies(body, name), terms)

    def pick(self, *terms):
        """Return values at which the body holds, if there are any."""
        values = self._new_constants()
        self._state(z3.Implies, [*terms, *values])
        return _one_or_all(values)


class _Statement(_Schema):
    def __init__(self, function):
        super().__init__(function)
        self.given, self.claim = next(self._body)
        mentioned = {term.get_id() for term in subterms(z3.And(self.given), set())}
        assert not any(c.get_id() in mentioned for c in self._inner)

    def __call__(self, *terms):
        proof, values = _proof.get(), self._new_constants()
        self._cite(proof)
        statement = z3.Implies(z3.And(self.given), self.claim)
        proof.facts.append(self._instance(statement, [*terms, *values]))
        return _one_or_all(values)


class Assumption(_Statement):
    def __init__(self, function, source):
        super().__init__(function)
        self.source = source

    def _cite(self, proof):
        proof.assumptions.add(self.source)


def assumed(source):
    """Take a statement without proof, as a case of the named result."""
    return lambda function: Assumption(function, source)


class Lemma(_Statement):
    def _cite(self, proof):
        proof.lemmas.add(self)

    @cached_property
    def proof(self):
        """Run the proof, and keep as its `goal` the claim at the values that it returns."""
        proof = Proof()
        token = _proof.set(proof)
        try:
            next(self._body)
        except StopIteration as end:
            values = [end.value] if len(self._inner) == 1 else end.value or []
        finally:
            _proof.reset(token)
        proof.goal = self._instance(self.claim, [*self._outer, *values])
        proof.add_laws(proof.goal, *self.given)
        earlier = [*LEMMAS.values()][: [*LEMMAS, self.name].index(self.name)]
        assert proof.lemmas <= set(earlier), f"{self.name} cites a lemma that is not earlier"
        return proof

    def follows_from(self, hypotheses):
        return not satisfiable(*self.proof.facts, *hypotheses, z3.Not(self.proof.goal))

    @cached_property
    def chain(self):
        """This lemma and all that it rests on."""
        return {self}.union(*(cited.chain for cited in self.proof.lemmas))


def lemma(function):
    assert function.__name__ not in LEMMAS
    return LEMMAS.setdefault(function.__name__, Lemma(function))


class Finite:
    """The assumption that finitely many values of a sort have `member`, by the named result."""

    def __init__(self, source, sort, member):
        self.source, self.sort, self.member = source, sort, member

    def least(self, size, where=lambda _: True):
        """Return a member of least size among those with `where`, and a step that compares it.

        The step takes any term, and states that if it is such a member, so is the least one,
        and no larger.
        """
        proof = _proof.get()
        proof.assumptions.add(self.source)
        best, other = (proof.new_constant(self.sort) for _ in range(2))
        chosen, rival = (z3.And(self.member(v), where(v)) for v in (best, other))
        fact = z3.Implies(rival, z3.And(chosen, size(best) <= size(other)))
        return best, lambda term: proof.facts.append(z3.substitute(fact, (other, term)))
