"""However the weights are cut into tiles, the answer is that of one piece, and it verifies."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from random import Random

import pytest
from effort import effort
from hypothesis import assume, given
from hypothesis import strategies as st

from exactpblp import decompose, from_arrays, generate, parse, solve, verify
from exactpblp.certificates.writing import decomposition_certificate
from exactpblp.lp.scaling import Scaling
from exactpblp.lp.simplex import Farkas, Simplex
from exactpblp.parametric.reduction import Reduction
from exactpblp.pipeline import solve_parametric, solve_weight_set
from exactpblp.runs.settings import Grain, Settings
from exactpblp.runs.workers import Partners
from exactpblp.testing import parametric_problems, problems
from exactpblp.weights.components import Reader
from exactpblp.weights.cones import weights_of
from exactpblp.weights.decomposition import begin, steps
from exactpblp.weights.findings import Findings
from exactpblp.weights.loads import forecast
from exactpblp.weights.seams import shortest_seam
from exactpblp.weights.tiles import can_glue, clipped, copy, glue
from exactpblp.weights.volume import open_volume, whole_volume

FINEST = Grain(seed=4, fewest_cells=1, fewest_unproven=2, longest_seam=100, seconds=0, portion=2)
ANY_PROBLEM = st.one_of(
    problems(q, cone=cone, max_variables=6) for q in (2, 3, 4) for cone in (False, True)
)


class Start:
    def __init__(self, problem):
        self.scaling = Scaling(problem)
        self.region = weights_of(problem.cone, len(problem.objectives))
        self.simplex = Simplex(self.scaling.program)
        self.tile = begin(self.simplex, self.region)

    def advance(self, tile, count=None):
        list(islice(steps(self.simplex, tile, None), count))
        return tile

    def tiles(self, walls):
        """Cut every tile by each wall that passes through it, and complete them all."""
        tiles = [self.tile]
        for wall in walls:
            for tile in [*tiles]:
                slacks = [v.slack(wall) for v in tile.envelope.vertices]
                if min(slacks, default=0) < 0 < max(slacks, default=0):
                    tiles += [clipped(copy(tile), wall)]
                    clipped(tile, [-a for a in wall])
        return [*map(self.advance, tiles)]

    def certified(self, decomposition):
        weight_set = Reader(self.scaling, self.region).read(decomposition)
        proof = decomposition_certificate(weight_set, lambda job, items: [*job(items)])
        return replace(weight_set.result(), certificate=proof)


def graph(decomposition):
    envelope = decomposition.envelope
    return {
        v.coordinates: {u.coordinates for u in v.neighbours}
        for v in (*envelope.vertices, envelope.down)
    }


@effort(3)
@given(ANY_PROBLEM, st.data())
def test_seams_through_vertices_and_along_walls(problem, data):
    start = Start(problem)
    assume(not isinstance(start.tile, Farkas))
    whole = start.advance(copy(start.tile))
    # The hardest seams are those that the answer has too.
    sides = [h[:-1] for h in whole.envelope.half_spaces.values() if h[-1] == 0]
    images = [h for h in whole.envelope.half_spaces.values() if h[-1]]
    sides += [
        tuple(a * g[-1] - b * h[-1] for a, b in zip(h[:-1], g[:-1], strict=True))
        for h in images
        for g in images
    ]
    small = st.tuples(*[st.integers(-2, 2)] * start.region.q)
    tiles = start.tiles(data.draw(st.lists(st.sampled_from(sides) | small, min_size=2, max_size=4)))

    findings, expected = Findings(), decompose(problem, arithmetic="rational")
    for tile in tiles:
        findings.add(tile)
    assert can_glue(tiles) == (not whole.envelope.flat)
    for merged in [
        findings.decomposition(start.region),
        *([glue(tiles)] if can_glue(tiles) else []),
    ]:
        assert graph(merged) == graph(whole)
        assert not merged.unproven()
        result = start.certified(merged)
        assert result.fingerprint == expected.fingerprint
        assert result.cone_directions == expected.cone_directions
        verify(result)


@given(ANY_PROBLEM, st.data())
def test_cells_that_are_read_ahead_are_those_of_the_answer(problem, data):
    """However far each tile was read, and whether the tiles are then glued or built anew."""
    start = Start(problem)
    assume(not isinstance(start.tile, Farkas))
    walls = st.lists(st.tuples(*[st.integers(-2, 2)] * start.region.q), min_size=1, max_size=3)
    tiles, findings = start.tiles(data.draw(walls)), Findings()
    reader, ahead = Reader(start.scaling, start.region), []
    for tile in tiles:
        ahead += islice(reader.cells(tile), data.draw(st.integers(0, 5)))
        findings.add(tile)
    glued = can_glue(tiles) and data.draw(st.booleans())
    merged = glue(tiles) if glued else findings.decomposition(start.region)
    weight_set = reader.read(merged)
    result = weight_set.result()
    assert result.fingerprint == decompose(problem).fingerprint
    assert {c.component.image: c.component.weights for c in ahead}.items() <= {
        component.image: component.weights for component in result.components
    }.items()
    for cell in weight_set.cells:
        assert cell.envelope is merged.envelope
        assert {*cell.vertices} == {*merged.envelope.incidence()[cell.number]}


def test_a_seam_on_the_border_of_the_bounded_weights():
    problem = parse("minimize\n f: x + z\n g: y - z\n h: u\n subject to x + y + u >= 1 end")
    start = Start(problem)
    inside, outside = sorted(start.tiles([(1, -1, 0)]), key=lambda tile: tile.envelope.flat)
    assert outside.envelope.flat
    assert not inside.rays
    result = start.certified(glue([inside, outside]))
    assert [d.image for d in result.directions] == [(1, -1, 0)]
    assert result.fingerprint == decompose(problem).fingerprint
    verify(result)


@given(ANY_PROBLEM, st.integers(0, 12))
def test_what_is_proven_midway_is_part_of_the_answer(problem, count):
    start = Start(problem)
    assume(not isinstance(start.tile, Farkas))
    tile, findings = start.advance(start.tile, count), Findings()
    so_far = Reader(start.scaling, start.region).read(tile).cells
    final = decompose(problem, arithmetic="rational")
    assert {(c.component.image, c.component.weights) for c in so_far} <= {
        (component.image, component.weights) for component in final.components
    }
    findings.add(tile)
    resumed = findings.decomposition(start.region)
    assert graph(resumed) == graph(tile)
    assert len(resumed.proofs) == len(tile.proofs)
    assert start.certified(start.advance(resumed)).fingerprint == final.fingerprint


@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 7])
def test_the_cells_of_an_envelope_have_the_volume_of_the_region(q):
    costs = "\n".join(f"f{k}: x{k} + {k + 1} y" for k in range(q))
    total = " + ".join(f"{k + 1} x{k}" for k in range(q))
    start = Start(parse(f"minimize\n{costs}\nsubject to {total} + {q * q} y >= 1 end"))
    tile = start.advance(start.tile)
    assert len(tile.points) >= q
    assert open_volume(tile, None) == 0
    tile.proofs.clear()
    assert math.isclose(Fraction(open_volume(tile, None), whole_volume(start.region)), 1)


@pytest.mark.parametrize("q", [3, 7])
def test_half_of_the_weights_have_half_the_volume(q):
    costs = "\n".join(f"f{k}: 0 x" for k in range(q))
    start = Start(parse(f"minimize\n{costs}\nend"))
    half = clipped(start.tile, (1, -1, *[0] * (q - 2)))
    assert abs(open_volume(half, None) / whole_volume(start.region) - 0.5) < 0.1


def test_a_seam_that_would_outweigh_its_tile_is_not_made():
    def can_halve(q):
        dice = Random(q)
        costs = [[-dice.randint(1, 99) for _ in range(30)] for _ in range(q)]
        start = Start(from_arrays(costs, [[1] * 30], row_upper=10, upper=1))
        tile = start.advance(start.tile, 30)
        return shortest_seam(tile, Fraction(1, 2), forecast(tile, None), 4, Fraction(3, 10))

    assert can_halve(3)
    assert not can_halve(7)


@pytest.fixture(scope="module", params=["workers alone", "with the caller"])
def finely(request):
    alone = request.param == "workers alone"
    with ThreadPoolExecutor(1) if alone else Partners(2, "rational") as executor:
        executor.submit(int).result()
        yield Settings("rational", jobs=2, executor=executor, grain=FINEST)


@effort(1.5)
@given(
    st.one_of(parametric_problems(case, any_range=True) for case in (1, 2, "general")),
    st.booleans(),
)
def test_solve_on_the_finest_tiles(finely, problem, certificate):
    result = solve_parametric(Reduction(problem), finely, certificate=certificate)
    expected = solve(problem, arithmetic="rational")
    assert (result.fingerprint, result.reason) == (expected.fingerprint, expected.reason)
    if certificate:
        verify(result)


@effort(0.3)
@given(parametric_problems(any_range=True))
def test_the_enumeration_in_portions(finely, problem):
    result = solve_parametric(Reduction(problem), finely, algorithm="enumeration")
    assert result.fingerprint == solve(problem, arithmetic="rational").fingerprint


@given(ANY_PROBLEM)
def test_decompose_on_the_finest_tiles(finely, problem):
    result = solve_weight_set(problem, finely, certificate=True)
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
def test_many_tiles(problem, certificate):
    class Counting(ThreadPoolExecutor):
        count = 0

        def submit(self, *arguments):
            self.count += 1
            return super().submit(*arguments)

    with Counting(2) as threads:
        settings = Settings(jobs=8, executor=threads, grain=FINEST)
        result = solve_parametric(Reduction(problem), settings, certificate=certificate)
    assert threads.count >= 24
    assert result.fingerprint == solve(problem).fingerprint
    if certificate:
        verify(result)
