"""Bensolve's files, beside those of benpy and by substitution; and the neighbours of components."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from commanding import command, refusal
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

import exactpblp
from benchmarks.bensolve import Bensolve
from exactpblp import InputError, InputWarning
from exactpblp.export.bensolve import ENDINGS
from exactpblp.problem import Cone
from exactpblp.results import incidence
from exactpblp.testing import problems

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")


def quadrilateral(sense, generators, c):
    """Its corners are (0, 4), (1, 1), (4, 0) and (5, 5)."""
    rows = [[0, 1, 4, 5], [4, 1, 0, 5]]
    plain = exactpblp.from_arrays(rows, [[1] * 4], row_lower=1, row_upper=1, sense=sense)
    *generators, c = (tuple(map(Fraction, g)) for g in (*generators, c))
    return replace(plain, cone=Cone(tuple(generators), interior=c or None))


def pairs_of_five():
    """Many images tie at most weights."""
    return exactpblp.from_arrays(np.eye(5, dtype=int), [[1] * 5], row_lower=2, upper=1)


OWN = {
    "unbounded": exactpblp.parse("min\n x - y\n x + y\nst\n 2 x + y >= 6\n x + 2 y >= 6\nend"),
    "degenerate": pairs_of_five(),
    "cone": quadrilateral("min", [(2, 1), (1, 2)], (2, 3)),
    "cone-max": quadrilateral("max", [(2, 1), (1, 2)], (2, 3)),
    "c-ends-negative": quadrilateral("min", [(2, -1), (1, -2)], (2, -3)),
    "c-ends-negative-max": quadrilateral("max", [(2, -1), (1, -2)], (2, -3)),
}


@pytest.fixture(params=[*OWN, "ex01", "ex05", "ex06", "ex08", "ex11"])
def problem(request):
    if request.param in OWN:
        return OWN[request.param]
    folder = request.getfixturevalue("reference") / "data" / "vlp"
    return exactpblp.read(folder / f"{request.param}.vlp")


def written(problem, folder):
    exactpblp.save_bensolve(exactpblp.decompose(problem, certificate=True), folder / "m")
    lines = {end[1:-4]: (folder / f"m{end}").read_text().splitlines() for end in ENDINGS}
    return {
        name: [list(map(int, row.split())) for row in rows]
        if name[:3] in ("adj", "inc")
        else np.loadtxt(rows, ndmin=2)
        for name, rows in lines.items()
    }


@pytest.mark.filterwarnings("ignore:\\sPre image")
def test_images_adjacency_and_incidence_are_those_of_benpy(problem, tmp_path):
    benpy = pytest.importorskip("benpy", reason='needs benpy: pip install ".[bench]"')
    theirs = benpy.solve(Bensolve(problem, "primal", bounded=False).vlp())
    ours, images = written(problem, tmp_path), {"p": theirs.Primal, "d": theirs.Dual}
    line = {}
    for side, image in images.items():
        records = np.column_stack([image.vertex_type, image.vertex_value])
        distances = abs(records[:, None] - ours[f"img_{side}"]).max(axis=2)
        line[side] = distances.argmin(axis=1).tolist()
        assert sorted(line[side]) == list(range(len(ours[f"img_{side}"])))
        assert distances.min(axis=1).max() < 1e-7
    for side, other in ("pd", "dp"):
        for kind, lists, rows in (
            ("adj", images[side].adj, line[side]),
            ("inc", images[side].incidence, line[other]),
        ):
            expected = {
                i: sorted(line[side][j] for j in js) for i, js in zip(rows, lists, strict=True)
            }
            assert dict(enumerate(ours[f"{kind}_{side}"])) == expected


def substitute(problem, files):
    """Each x is feasible and has its image, and each dual solution proves its facet."""
    n, sign, (c,) = len(problem.variables), problem.objectives[0].sign, files["c"]
    rows = [f.base.terms for f in problem.objectives] + [r.terms for r in problem.constraints]
    matrix = np.array([[float(dict(terms).get(j, 0)) for j in range(n)] for terms in rows])
    objectives, limited = matrix[: len(c)], np.vstack([matrix[len(c) :], np.eye(n)])
    items = [*problem.constraints, *problem.variables]
    lower = np.array([-np.inf if i.lower is None else float(i.lower) for i in items])
    upper = np.array([np.inf if i.upper is None else float(i.upper) for i in items])
    for (kind, *y), x in zip(files["img_p"], files["pre_img_p"], strict=True):
        low, high = (np.where(np.isfinite(b) & (kind == 0), 0, b) for b in (lower, upper))
        assert all(low - 1e-9 <= limited @ x)
        assert all(limited @ x <= high + 1e-9)
        assert objectives @ x == pytest.approx(y) or not (kind or x.any())
    assert not files["pre_img_d"][0].any()
    for (_, *head, value), line in zip(files["img_d"][1:], files["pre_img_d"][1:], strict=True):
        u, w = np.split(line, [len(problem.constraints)])
        assert [*(c[-1] * w[:-1]), w @ c] == pytest.approx([*head, 1])
        duals = np.concatenate([u, w @ objectives - u @ limited[: len(u)]]).round(12)
        sides = np.where(sign * duals > 0, lower, upper)
        assert duals[duals != 0] @ sides[duals != 0] == pytest.approx(value, abs=1e-9)


def test_pre_images_by_substitution(problem, tmp_path):
    substitute(problem, written(problem, tmp_path))


@pytest.mark.parametrize(
    "problem",
    [
        quadrilateral("min", [(1, 1), (1, -1)], ()),
        quadrilateral("max", [(1, 1), (1, -1)], ()),
        quadrilateral(["max", "min"], [(2, 1), (1, 2)], (2, 3)),
        exactpblp.parse("max\n x\nst\n x <= 3\nend"),
    ],
    ids=["c-ends-in-0", "c-ends-in-0-max", "two-senses", "one-objective"],
)
def test_problems_that_bensolve_does_not_take_as_they_are(problem, tmp_path):
    substitute(problem, written(problem, tmp_path))


@given(st.integers(1, 5).flatmap(lambda q: problems(q) | problems(q, cone=True)))
def test_neighbours_share_weights_that_span_a_hyperplane(problem):
    result, q = exactpblp.decompose(problem, arithmetic="rational"), len(problem.objectives)
    expected = [[] for _ in result.components]
    for (i, first), (j, second) in combinations(enumerate(result.components), 2):
        shared = {*first.weights} & {*second.weights}
        rows = [[fmpq(*a.as_integer_ratio()) for a in w] for w in shared]
        if rows and fmpq_mat(rows).rank() == q - 1:
            expected[i].append(j)
            expected[j].append(i)
    assert list(map(list, result.neighbours)) == expected


def test_a_large_result_has_the_same_files(problem, tmp_path, monkeypatch):
    small = written(problem, tmp_path)
    monkeypatch.setattr(incidence, "_MOST_BITS", 0)
    large = written(problem, tmp_path)
    assert (large["adj_p"], large["adj_d"]) == (small["adj_p"], small["adj_d"])


def test_a_stopped_result_has_no_neighbours_and_no_files(tmp_path):
    result = exactpblp.decompose(pairs_of_five(), time_limit=0)
    with pytest.raises(InputError, match="stopped"):
        _ = result.neighbours
    with pytest.raises(InputError, match="stopped"):
        exactpblp.save_bensolve(result, tmp_path / "m")


def test_multipliers_need_a_certificate(tmp_path):
    with pytest.warns(InputWarning, match="m_pre_img_d.sol is not written"):
        exactpblp.save_bensolve(exactpblp.decompose(pairs_of_five()), tmp_path / "m")
    assert len(list(tmp_path.iterdir())) == len(ENDINGS) - 1


def test_the_command_writes_every_file_and_the_same_json(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exactpblp.write(OWN["unbounded"], "m.vlp")
    outcome = command("decompose", "m.vlp", "--json", "--bensolve", "m")
    assert outcome.output == command("decompose", "m.vlp", "--json").output
    assert all(Path(f"m{ending}").exists() for ending in ENDINGS)
    assert Path("m_img_d.sol").read_text() == "0 0 -1\n1 0.25 3\n1 0.5 0\n1 0 4\n"
    assert "folder does not exist" in refusal("decompose", "m.vlp", "--bensolve", "no/m")
