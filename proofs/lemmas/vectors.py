"""Vectors of any length ≥ 1, known only by their entries and scalar products."""

import z3
from logic import Finite, Real, assumed, for_all, lemma, symbol
from z3 import And, Implies

from .sources import NOTATION


class Space:
    """The vectors of one length. `add(u, a, v)` is u + a·v, and `at_most` compares each entry."""

    def __init__(self, name):
        self.Vector = Vector = z3.DeclareSort(name)
        self.Index = Index = z3.DeclareSort(f"{name}_index")
        self.indices = Finite(NOTATION, Index, lambda _: True)
        self.zero, self.ones = zero, ones = z3.Consts(f"{name}_zero {name}_ones", Vector)
        self.add = add = symbol(f"{name}_add", Vector, Real, Vector, Vector)

        def linear(function, vector, other):
            if vector.decl().eq(add):
                u, a, v = vector.children()
                return [function(vector, other) == function(u, other) + a * function(v, other)]
            return [function(vector, other) == 0] if vector.eq(zero) else []

        def entry_law(v, i):
            return [entry(v, i) == 1] if v.eq(ones) else linear(entry, v, i)

        def dot_law(u, v):
            return [dot(u, v) == dot(v, u), *linear(dot, u, v)]

        self.entry = entry = symbol(f"{name}_entry", Vector, Index, Real, law=entry_law)
        self.dot = dot = symbol(f"{name}_dot", Vector, Vector, Real, law=dot_law)

        @assumed(NOTATION)
        def differing_entry(u: Vector, v: Vector, *, i: Index):
            yield [u != v], entry(u, i) != entry(v, i)

        @assumed(NOTATION)
        def negative_term(u: Vector, v: Vector, j: Index, *, i: Index):
            """A sum that is less than one of its terms has a negative term."""
            yield [dot(u, v) < entry(u, j) * entry(v, j)], entry(u, i) * entry(v, i) < 0

        @for_all
        def at_most(u: Vector, v: Vector, *, i: Index):
            return entry(u, i) <= entry(v, i)

        @for_all
        def positive(v: Vector, *, i: Index):
            return entry(v, i) > 0

        def monotone(w: Vector, u: Vector, v: Vector):
            strictly = Implies(And(positive(w), u != v), dot(w, u) < dot(w, v))
            yield [at_most(zero, w), at_most(u, v)], And(dot(w, u) <= dot(w, v), strictly)
            j = differing_entry(u, v)
            for i in j, negative_term(w, add(v, -1, u), j):
                at_most.at(zero, w, i)
                at_most.at(u, v, i)
            positive.at(w, j)

        monotone.__name__ += f"_for_{name}"
        self.differing_entry, self.negative_term = differing_entry, negative_term
        self.at_most, self.positive, self.monotone = at_most, positive, lemma(monotone)

    def nonnegative(self, v):
        return self.at_most(self.zero, v)
