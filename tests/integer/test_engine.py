"""Branch and bound itself: with each source of duals, under limits, and on awkward numbers."""

import json
import pickle
import shutil
from dataclasses import replace
from fractions import Fraction as F
from itertools import product
from operator import mul
from pathlib import Path
from random import Random

import pytest
from badly_scaled import badly_scaled

from exactpblp import check, decompose, generate, parse, read, solve_lp, verify
from exactpblp.backends.integer import kernel
from exactpblp.backends.integer.backend import IntegerBackend
from exactpblp.backends.integer.search import Search
from exactpblp.backends.integer.trees import Tree
from exactpblp.deadline import Deadline
from exactpblp.derived import limited
from exactpblp.oracle import Ray
from exactpblp.problem import Affine

NEVER = Deadline()
SAMPLES = Path(__file__).parent / "samples"


def counted(monkeypatch, method):
    """Return a list that gets an item for each call of a method of the search."""
    calls, original = [], getattr(Search, method)

    def counting(*arguments):
        calls.append(None)
        return original(*arguments)

    monkeypatch.setattr(Search, method, counting)
    return calls


def test_entries_that_crash_the_mip_solver_of_highs():
    problem = read(SAMPLES / "tiny-entries-in-a-mip.pblp")
    result = solve_lp(problem, certificate=True)
    assert result.value == F(-150000499999999983, 10**16)
    assert verify(result, problem).startswith("Verified")


def test_badly_scaled_models_get_proven_answers(engine):
    statuses = set()
    for seed in range(40):
        problem = badly_scaled(seed, objectives=2)
        limits = {"f1": F(seed - 30, 1 + seed % 3)} if seed % 2 else {}
        result = solve_lp(
            problem, weights=(1, seed % 3), limits=limits, arithmetic=engine, certificate=True
        )
        assert verify(result, problem).startswith(f"Verified: {result.status}")
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_the_least_sum_under_limits_is_that_of_enumeration(engine):
    random = Random(1)
    costs = [[F(random.randint(-20, 9), 2) for _ in range(7)] for _ in range(3)]
    sizes = [random.randint(1, 9) for _ in range(7)]
    lines = [" ".join(f"{float(a):+} x{j}" for j, a in enumerate(row)) for row in (*costs, sizes)]
    binaries = " ".join(f"x{j}" for j in range(7))
    text = "min\nf: {}\ng: {}\nh: {}\nst\n{} <= 17\nbinary {}\nend".format(*lines, binaries)
    oracle = IntegerBackend(parse(text), engine).oracle
    points = [x for x in product((0, 1), repeat=7) if sum(map(mul, sizes, x)) <= 17]
    images = [[sum(map(mul, row, x)) for row in costs] for x in points]
    kinds = set()
    for _ in range(60):
        weight = tuple(random.choice([0, 1, 1, 5, 10**25]) for _ in range(3))
        limits = {k: F(random.randint(-60, 0), 3) for k in range(3) if random.random() < 0.5}
        below = random.choice([None, F(random.randint(-90, 9), 7) * sum(weight)])
        within = [y for y in images if all(y[k] <= limit for k, limit in limits.items())]
        best = min((sum(map(mul, weight, y)) for y in within), default=None)
        point, tree = oracle.least(weight, NEVER, limits=limits, below=below)
        if found := best is not None and (below is None or best < below):
            assert F(sum(map(mul, weight, point.costs)), point.denominator) == best
        else:
            assert point is None
        if any(tree.weight):
            assert tree.bound * sum(weight) == (best if found else below) * sum(tree.weight)
        kinds.add((found, below is None))
    assert len(kinds) == 4


@pytest.mark.parametrize("below", [None, F(-1), F(1, 2), F(40)])
@pytest.mark.parametrize("weight", [(0, 0, 0), (0, 0, 1), (1, 2, 0)])
def test_the_checker_accepts_the_trees_of_the_least_sum(weight, below, engine):
    """A constant objective matters here, since its grid does not grow with the tree's scale."""
    knapsack = generate("knapsack", seed=3, rows=2, columns=9)
    constant = replace(knapsack.objectives[2], base=Affine((), F(5)))
    problem = replace(knapsack, objectives=(*knapsack.objectives[:2], constant))
    oracle = IntegerBackend(problem, engine).oracle
    best, _ = oracle.least((1, 1, 0), NEVER)
    for slack in 30, -1:
        limits = {k: F(best.costs[k], best.denominator) + slack for k in range(2)}
        point, tree = oracle.least(weight, NEVER, limits=limits, below=below)
        assert slack > 0 or point is None
        worst = {k: problem.objectives[k].sign * value for k, value in limits.items()}
        stated = json.loads(decompose(limited(problem, worst), certificate=True).to_json())
        stated["certificate"]["sums"] = oracle.sums()
        read, proof = check.read_certificate(stated, "cone")[:2]
        nodes = [check.read_node(node) for node in tree.statement()["tree"]]
        check.Tree(check.Program(read, proof.sums), tree.weight, tree.bound).prove(nodes)


def test_a_ray_counts_only_if_some_point_meets_the_limits(engine):
    problem = parse("minimize\n -y\n x\n -x\nsubject to\n y - x >= 0\nbinary x\nend")
    oracle = IntegerBackend(problem, engine).oracle
    point, end = oracle.least((1, 0, 0), NEVER, below=F(-5))
    assert point is not None
    assert isinstance(end, Ray)
    point, end = oracle.least((1, 0, 0), NEVER, limits={1: F(2, 3), 2: F(-1, 3)}, below=F(-5))
    assert (point, end.weight) == (None, (0, 0, 0))


@pytest.mark.parametrize("names", [("sum", "sum_2"), ("cap", "cap limit"), ("cap limit", "cap")])
@pytest.mark.parametrize("which", [0, 1])
def test_a_limit_and_a_sum_never_share_a_name(names, which):
    problem = parse(
        "maximize\n f: 9 a + 2 b + 5 c + 4 d + 1\n g: a + 9 b + 4 c + 3 d + 2\n"
        "subject to\n cap: 4 a + 4 b + 4 c + 2 d <= 9\nbinary a b c d\nend"
    )
    objectives = (replace(f, name=name) for f, name in zip(problem.objectives, names, strict=True))
    problem = replace(problem, objectives=tuple(objectives))
    weights = (which, 1 - which)
    result = solve_lp(problem, weights=weights, limits={names[which]: 10}, certificate=True)
    assert result.value == 12
    assert verify(result, problem).startswith("Verified")


def test_a_copy_of_a_limited_backend_names_the_same_sums():
    problem = parse("minimize\n -x - y\n 2 x + 4 y\nsubject to\n x + y <= 9\ngeneral x y\nend")
    backend = IntegerBackend(problem, "hybrid").limited({1: F(7)})
    copy = pickle.loads(pickle.dumps(backend))
    assert (copy.problem, copy.definitions()) == (backend.problem, backend.definitions())


def test_a_tree_survives_pickling_and_json(engine):
    oracle = IntegerBackend(generate("knapsack", seed=3, rows=2, columns=12), engine).oracle
    _, tree = oracle.least((1, 2, 3), NEVER, limits={0: F(-101, 3)})
    statement = json.loads(json.dumps(tree.statement()))
    assert len(tree) == len(statement["tree"]) > 5
    for copy in pickle.loads(pickle.dumps(tree)), Tree.from_statement(statement):
        assert copy.statement() == statement


def test_the_trees_of_a_released_checkpoint_join_a_new_certificate(tmp_path, monkeypatch):
    """The release called the count of the items `sum`, although an objective has that name."""
    problem = read(SAMPLES / "objective-named-sum.pblp")
    checkpoint = shutil.copy(SAMPLES / "objective-named-sum.checkpoint", tmp_path)
    visits = counted(monkeypatch, "_visit")
    result = decompose(problem, checkpoint=checkpoint, certificate=True)
    assert not visits
    assert '"branch":"sum"' in (SAMPLES / "objective-named-sum.checkpoint").read_text()
    assert verify(result, problem).startswith("Verified")


def test_a_stored_tree_keeps_the_name_of_a_limit():
    backend = IntegerBackend(read(SAMPLES / "objective-named-sum.pblp"), "hybrid")
    _, tree = backend.oracle.least((0, 1), NEVER, limits={0: F(-20)})
    assert any("sum" in (node.duals or {}) for node in tree.nodes())
    assert backend.decode(backend.encode(tree)).statement() == tree.statement()


def test_a_tree_from_many_calls_of_the_kernel_is_whole(monkeypatch):
    problem = generate("knapsack", seed=1, rows=3, columns=16)
    expected = decompose(problem).fingerprint
    monkeypatch.setattr(kernel, "_FIRST_BUDGET", 3)
    result = decompose(problem, certificate=True)
    assert result.fingerprint == expected
    assert verify(result, problem).startswith("Verified")


@pytest.mark.parametrize("demand", [20, 900])
def test_the_first_point_of_one_row_takes_one_box(demand, engine, monkeypatch):
    sizes = [5 + j * j % 5 for j in range(300)]
    row = " + ".join(f"{a} x{j}" for j, a in enumerate(sizes))
    binaries = " ".join(f"x{j}" for j in range(300))
    problem = parse(f"minimize x0 subject to {row} >= {demand + 1}\nbinary {binaries}\nend")
    visits = counted(monkeypatch, "_visit")
    x, _ = IntegerBackend(problem, engine).oracle.minimise((1,), None, NEVER).witness
    assert sum(sizes[j] * value for j, value in x.items()) > demand
    assert len(visits) == 1
