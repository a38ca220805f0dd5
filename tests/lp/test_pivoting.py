"""Proposals decide nothing, but they must be bases, and good ones on ordinary problems."""

from random import Random

import numpy as np
import pytest
from substitution import (
    all_bases,
    is_feasible,
    is_optimal,
    mixed,
    near,
    nonbasic,
    packing,
    point_of,
    random_program,
    small,
)

from exactpblp.lp.basis import Basis
from exactpblp.lp.floating import stack
from exactpblp.lp.floating.approximation import Approximation
from exactpblp.lp.floating.pivoting import PivotingProposer
from exactpblp.lp.simplex import Ray, Simplex


def propose(program, weights, starts):
    approximation = Approximation(program)
    with np.errstate(all="ignore"):
        proposer = PivotingProposer(approximation, stack.Stacker(approximation))
        return proposer.propose(weights, starts)


def test_ordinary_walks_end_at_the_optimum_whatever_the_bounds():
    random = Random(1)
    for _ in range(30):
        program = random_program(random, 5, 7)
        simplex, weights = Simplex(program), [tuple(map(small, [random] * 3)) for _ in range(5)]
        start = simplex.start(weights[0])
        bases = propose(program, weights, [start.basis] * 5)
        for weight, basis in zip(weights, bases, strict=True):
            assert is_feasible(program, point_of(program, basis))
            unbounded = isinstance(simplex.minimise(weight, start), Ray)
            assert is_optimal(program, basis, weight) != unbounded


def test_a_walk_longer_than_one_run_with_no_room_in_the_cache(monkeypatch):
    monkeypatch.setattr(stack, "_CACHED_ENTRIES", 0)
    monkeypatch.setattr("exactpblp.lp.floating.pivoting._PIVOTS_IN_A_RUN", 3)
    program, weight = packing(Random(2), 15, 30), (1, 2, 3)
    (basis,) = propose(program, [weight], [Basis()])
    assert len(basis.columns) > 3
    assert is_optimal(program, basis, weight)
    assert propose(program, [weight], [basis])[0] is basis


@pytest.mark.parametrize("number", [near(10**8), near(10**11), near(10**15), mixed(2000)])
def test_even_singular_and_infeasible_starts_lead_to_well_formed_bases(number):
    random = Random(3)
    for _ in range(15):
        program = random_program(random, 4, 4, number)
        starts = [*all_bases(program, random)]
        weights = [tuple(map(number, [random] * 3)) for _ in starts]
        for basis in propose(program, weights, starts):
            assert len(basis.columns) == len(basis.rows)
            assert basis.raised <= program.boxed.intersection(nonbasic(program, basis))
