"""However the weights are cut into parts, the answer is that of one piece, and it verifies."""

import gc
import math
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import islice

import pytest
from effort import effort
from hypothesis import assume, given
from hypothesis import strategies as st
from substitution import NEVER

from exactpblp import decompose, generate, parse, solve, verify
from exactpblp.backends.linear import LinearBackend
from exactpblp.certificates.writing import decomposition_certificate
from exactpblp.oracle import Infeasible
from exactpblp.parallel import sharing, workers
from exactpblp.parallel.parts import clipped, divide, merge
from exactpblp.testing import parametric_problems, problems
from exactpblp.weights.components import WeightSet
from exactpblp.weights.cones import weights_of
from exactpblp.weights.decomposition import begin, steps
from exactpblp.weights.findings import Findings
from exactpblp.weights.volume import open_share

ANY_PROBLEM = st.one_of(
    problems(q, cone=cone, max_variables=6) for q in (2, 3, 4) for cone in (False, True)
)


class Start:
    def __init__(self, problem):
        self.backend = LinearBackend(problem, "rational")
        self.region = weights_of(problem.cone, len(problem.objectives))
        self.part = begin(self.backend.oracle, self.region, NEVER)

    def advance(self, part, count=None):
        list(islice(steps(self.backend.oracle, part, NEVER), count))
        return part

    def parts(self, normals):
        """Cut every part by each plane that passes through it, and complete them all."""

        def halves(part, normal):
            slacks = [v.slack((*normal, 0)) for v in part.envelope.vertices]
            if min(slacks, default=0) < 0 < max(slacks, default=0):
                return [clipped(part, side, NEVER) for side in (normal, [-a for a in normal])]
            return [part]

        parts = [self.part]
        for normal in normals:
            parts = [half for part in parts for half in halves(part, normal)]
        return [*map(self.advance, parts)]

    def read(self, decomposition):
        return WeightSet(self.backend, self.region, decomposition).read(NEVER)

    def certified(self, decomposition):
        weight_set = self.read(decomposition)
        proof = decomposition_certificate(weight_set.backend.problem, weight_set, NEVER)
        return replace(weight_set.result(), certificate=proof)


def graph(decomposition):
    envelope = decomposition.envelope
    return {
        v.coordinates: {u.coordinates for u in v.neighbours}
        for v in (*envelope.vertices, envelope.down)
    }


@effort(3)
@given(ANY_PROBLEM, st.data())
def test_borders_through_vertices_and_along_normals(problem, data):
    start = Start(problem)
    assume(not isinstance(start.part, Infeasible))
    whole = start.advance(pickle.loads(pickle.dumps(start.part)))
    # The hardest borders are those that the answer has too.
    sides = [h[:-1] for h in whole.envelope.half_spaces.values() if h[-1] == 0]
    images = [h for h in whole.envelope.half_spaces.values() if h[-1]]
    sides += [
        tuple(a * g[-1] - b * h[-1] for a, b in zip(h[:-1], g[:-1], strict=True))
        for h in images
        for g in images
    ]
    small = st.tuples(*[st.integers(-2, 2)] * start.region.q)
    parts = start.parts(data.draw(st.lists(st.sampled_from(sides) | small, min_size=2, max_size=4)))

    findings, expected = Findings(), decompose(problem, arithmetic="rational")
    for part in parts:
        findings.add(part)
    for merged in [findings.decomposition(start.region, NEVER), merge(parts, NEVER)]:
        assert graph(merged) == graph(whole)
        assert not merged.unproven()
        result = start.certified(merged)
        assert result.fingerprint == expected.fingerprint
        assert result.cone_directions == expected.cone_directions
        verify(result)


def test_a_border_on_the_boundary_of_the_bounded_weights():
    problem = parse("minimize\n f: x + z\n g: y - z\n h: u\n subject to x + y + u >= 1 end")
    start = Start(problem)
    inside, outside = sorted(start.parts([(1, -1, 0)]), key=lambda part: part.envelope.flat)
    assert outside.envelope.flat
    assert not inside.rays
    result = start.certified(merge([inside, outside], NEVER))
    assert [d.image for d in result.directions] == [(1, -1, 0)]
    assert result.fingerprint == decompose(problem).fingerprint
    verify(result)


@given(ANY_PROBLEM, st.integers(0, 12))
def test_what_is_proven_midway_is_part_of_the_answer(problem, count):
    start = Start(problem)
    assume(not isinstance(start.part, Infeasible))
    part, findings = start.advance(start.part, count), Findings()
    so_far = start.read(part).cells
    final = decompose(problem, arithmetic="rational")
    assert {(c.component.image, c.component.weights) for c in so_far} <= {
        (component.image, component.weights) for component in final.components
    }
    findings.add(part)
    resumed = findings.decomposition(start.region, NEVER)
    assert graph(resumed) == graph(part)
    assert len(resumed.proofs) == len(part.proofs)
    assert start.certified(start.advance(resumed)).fingerprint == final.fingerprint


@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 7])
def test_the_cells_of_an_envelope_have_the_volume_of_the_region(q):
    costs = "\n".join(f"f{k}: x{k} + {k + 1} y" for k in range(q))
    total = " + ".join(f"{k + 1} x{k}" for k in range(q))
    start = Start(parse(f"minimize\n{costs}\nsubject to {total} + {q * q} y >= 1 end"))
    part = start.advance(start.part)
    assert len(part.points) >= q
    assert open_share(part) == 0
    part.proofs.clear()
    assert math.isclose(open_share(part), 1)


@pytest.mark.parametrize("q", [3, 7])
def test_half_of_the_weights_have_half_the_volume(q):
    costs = "\n".join(f"f{k}: 0 x" for k in range(q))
    start = Start(parse(f"minimize\n{costs}\nend"))
    half = clipped(start.part, (1, -1, *[0] * (q - 2)), NEVER)
    assert abs(open_share(half) - 0.5) < 0.1


def test_parts_have_about_equally_many_open_vertices():
    start = Start(generate("dense", seed=1, rows=30, columns=60))
    whole = start.advance(start.part, 150)
    parts = divide(whole, 3, NEVER)
    inner = [sum(p.borders().isdisjoint(v.tight) for v in p.unproven()) for p in parts]
    assert len(parts) == 3
    assert sum(inner) == len(whole.unproven())
    assert max(inner) - min(inner) <= 3


@pytest.fixture(scope="module")
def finely():
    """Options with which even a tiny problem is divided, and each task takes a single step."""
    with pytest.MonkeyPatch.context() as patch, ThreadPoolExecutor(1) as executor:
        for name, value in {"_PARTS_PER_WORKER": 1, "_VERTICES_PER_PART": 2, "_SECONDS": 0}.items():
            patch.setattr(sharing, name, value)
        patch.setattr(workers, "_PORTION", 2)
        yield {"arithmetic": "rational", "jobs": 2, "executor": executor}


@effort(1.5)
@given(
    st.one_of(parametric_problems(case, any_range=True) for case in (1, 2, "general")),
    st.booleans(),
)
def test_solve_on_the_finest_parts(finely, problem, certificate):
    result = solve(problem, certificate=certificate, **finely)
    expected = solve(problem, arithmetic="rational")
    assert (result.fingerprint, result.reason) == (expected.fingerprint, expected.reason)
    if certificate:
        verify(result)


@effort(0.3)
@given(parametric_problems(any_range=True))
def test_the_enumeration_in_portions(finely, problem):
    result = solve(problem, algorithm="enumeration", **finely)
    assert result.fingerprint == solve(problem, arithmetic="rational").fingerprint


@given(ANY_PROBLEM)
def test_decompose_on_the_finest_parts(finely, problem):
    result = decompose(problem, certificate=True, **finely)
    assert result.fingerprint == decompose(problem, arithmetic="rational").fingerprint
    verify(result)


@pytest.mark.parametrize(
    "problem",
    [
        generate("assignment", seed=1, size=8, case=2),
        generate("ties", seed=1, size=10, ties=3),
        generate("dense", seed=1, rows=8, columns=16, case="general"),
    ],
    ids=["assignment", "ties", "general"],
)
@pytest.mark.parametrize("certificate", [False, True])
def test_many_parts(finely, problem, certificate):
    class Counting(ThreadPoolExecutor):
        count = 0

        def submit(self, *arguments):
            self.count += 1
            return super().submit(*arguments)

    with Counting(2) as threads:
        result = solve(problem, jobs=8, executor=threads, certificate=certificate)
    assert threads.count >= 24
    assert result.fingerprint == solve(problem).fingerprint
    if certificate:
        verify(result)


def test_a_run_leaves_the_settings_of_the_interpreter_alone(finely):
    def settings(*_):
        seen.add((gc.get_threshold(), gc.isenabled(), sys.getswitchinterval()))

    seen = set()
    settings()
    solve(generate("dense", seed=1, case=2), progress=settings, **finely)
    assert len(seen) == 1
