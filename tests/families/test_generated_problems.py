import hashlib
import math
import re
from fractions import Fraction

import numpy as np
import pytest
from commanding import command, refusal

from exactpblp import InputError, decompose, generate, parse, read, solve
from exactpblp.families.catalogue import FAMILIES

# Published results name a family and a seed, so these must never change.
PINNED = {
    "dense": "169715c34ecacd52ce255be2a2ebcb42",
    "sparse": "77b2c2f023a87d6d5f16b9d23562b500",
    "assignment": "cd24d60cf6f4305007f686a417797166",
    "transportation": "7d136b5586ee9b994523e52cb6c8787d",
    "knapsack": "ec4547093b3ebaca20acc8d1512ad3ea",
    "integer": "89afd7da8d2a22e3a04f3afc6ce1a625",
    "energy": "a0b1b6753961d217ee51e0d2cdc13bc2",
    "portfolio": "4c64743b8da14632fdca882c5febdc23",
    "ties": "9b9fdccf0fbfadd1b8b74b1963c7ea73",
    "near-ties": "5b939fbcc0f1c3c45a3174aa4a7e6036",
    "kinds": "fb4545fc8137fb1c4388d12391d8bd8d",
    "many-breakpoints": "7a57c864e3f965de0b037bfd30956a5f",
}
INTEGER = ["knapsack", "integer"]
CLASSICAL = ["dense", "sparse", "assignment", "transportation", "energy", "portfolio", *INTEGER]

planted = pytest.mark.parametrize(("seed", "case"), [(s, c) for s in range(6) for c in (1, 2)])


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seed_always_gives_the_same_bytes(family, tmp_path):
    digest = hashlib.sha256()
    for case in [], ["--case", 1]:
        for path in tmp_path / "p.pblp", tmp_path / ("p.mop" if family in INTEGER else "p.vlp"):
            assert command("generate", family, "--seed", 7, *case, "-o", path).exit_code == 0
            digest.update(path.read_bytes())
    assert digest.hexdigest()[:32] == PINNED[family]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_command_prints_the_problem_of_its_seed(family):
    printed = parse(command("generate", family, "--seed", 3).stdout)
    assert printed == generate(family, seed=np.int64(3)) != generate(family, seed=4)


@pytest.mark.parametrize(
    ("family", "sizes", "constraints", "variables"),
    [
        ("dense", {"rows": 3, "columns": 5}, 3, 5),
        ("dense", {"rows": 1, "columns": 1}, 1, 1),
        ("sparse", {"rows": 4, "columns": 9}, 4, 9),
        ("assignment", {"size": 4}, 8, 16),
        ("transportation", {"rows": 2, "columns": 3}, 5, 6),
    ],
)
def test_a_classical_problem_has_its_size_and_is_bounded(family, sizes, constraints, variables):
    problem = generate(family, seed=0, **sizes)
    assert (len(problem.constraints), len(problem.variables)) == (constraints, variables)
    result = decompose(problem)
    assert (result.status, result.directions) == ("optimal", ())


@pytest.mark.parametrize("family", CLASSICAL)
def test_the_cases_of_one_seed_share_their_numbers(family):
    plain = generate(family, seed=1)
    assert not plain.parametric
    for case in 1, 2:
        assert generate(family, seed=1, case=case) == plain.as_case(case)
    general = generate(family, seed=1, case="general")
    assert general.constraints == plain.constraints
    assert general.objectives[0] == plain.as_case(1).objectives[0]
    assert general.objectives[0].slope != general.objectives[1].slope


@planted
def test_the_ties_are_those_planted(seed, case):
    result = solve(generate("ties", seed=seed, case=case, size=4, ties=1 + seed))
    tied = [point for point in result.breakpoints if point.ties]
    assert [(p.value.denominator, p.belongs) for p in tied] == [(1, "both")] * (1 + seed)


@planted
@pytest.mark.parametrize("distance", ["1e-30", "1/3000"])
def test_near_ties_are_the_distance_apart(seed, case, distance):
    result = solve(generate("near-ties", seed=seed, case=case, ties=2, distance=distance))
    values = {point.value for point in result.breakpoints}
    starts = [value for value in values if value.denominator == 1]
    assert sum(value + Fraction(distance) in values for value in starts) == 2
    assert not any(point.ties for point in result.breakpoints)


@pytest.mark.parametrize("distance", ["1e-12", "1/3000"])
def test_a_near_tie_is_well_scaled_and_survives_a_decimal_format(distance, tmp_path):
    path = tmp_path / "p.vlp"
    command("generate", "near-ties", "--seed", 1, "--distance", distance, "-o", path)
    problem = generate("near-ties", seed=1, distance=distance)
    assert max(abs(a) for f in problem.objectives for _, a in f.base.terms) < 1000
    assert solve(read(path, case=2)).fingerprint == solve(problem).fingerprint


@planted
def test_all_four_kinds_occur(seed, case):
    result = solve(generate("kinds", seed=seed, case=case, size=2 + seed))
    assert {p.belongs for p in result.breakpoints} == {"before", "after", "both", "neither"}


@planted
def test_the_number_of_breakpoints_is_quadratic(seed, case):
    size = 1 + 2 * seed
    problem = generate("many-breakpoints", seed=seed, case=case, size=size)
    assert len(problem.variables) == len(problem.constraints) == size
    # Every two lines cross. In case 1 a line has one end, and in case 2 it has two.
    assert len(solve(problem).breakpoints) == math.comb(size, 2) + case * size


@pytest.mark.parametrize(
    ("family", "arguments", "cause"),
    [
        ("denser", {}, "the family is one of dense, sparse"),
        ("dense", {"seed": -1}, "seed must be a whole number from 0 up, not -1"),
        ("dense", {"seed": 1.5}, "seed must be a whole number"),
        ("dense", {"rows": 0}, "rows must be a whole number from 1 up"),
        ("dense", {"rows": True}, "rows must be a whole number"),
        ("dense", {"size": 3}, "takes rows, columns, but not size"),
        ("dense", {"rows": 10**6, "columns": 10**6}, "past the limit"),
        ("assignment", {"size": 10**6}, "past the limit"),
        ("dense", {"case": 3}, "the case is 1, 2 or 'general', not 3"),
        ("ties", {"case": "general"}, "planted for case 1 or 2"),
        ("kinds", {"size": 1}, "a size of at least 2"),
        ("near-ties", {"distance": 0}, "strictly between 0 and 1/2"),
        ("near-ties", {"distance": "tiny"}, "bad distance"),
    ],
)
def test_bad_arguments_are_named(family, arguments, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        generate(family, **{"seed": 1} | arguments)


def test_options_of_a_data_set_need_one():
    assert "need --dataset" in refusal("generate", "dense", "--seed", 1, "--count", 2)
    assert "not both" in refusal("generate", "dense", "--seed", 1, "--dataset", "d", "-o", "p.lp")
