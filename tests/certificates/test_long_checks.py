"""The proof of completeness for many objectives, and what a long check says meanwhile."""

import io
from itertools import combinations
from unittest.mock import patch

import pytest
from effort import effort
from flint import fmpz_mat
from forging import answer, any_problems, as_data, changed, failure, self_contained
from hypothesis import assume, given
from hypothesis import strategies as st
from test_false_results import ENVELOPE, proven, restricted, with_envelope

import exactpblp
from exactpblp import check


def cut_cube(q):
    """The images are the 0-1 points with two ones. Most weights tie many of them."""
    names = [f"x{k}" for k in range(q)]
    bounds = [f"{x} <= 1" for x in names]
    lines = ["min", *names, "st", " + ".join(names) + " >= 2", "bounds", *bounds, "end"]
    return exactpblp.parse("\n".join(lines))


def rays_by_rank(sides):
    """An extreme ray is a solution of all sides on which n − 1 independent ones are tight."""
    n, rays = len(sides[0]), set()
    for rows in combinations(sides, n - 1):
        solutions, nullity = fmpz_mat(rows).nullspace()
        for sign in (1, -1) * (nullity == 1):
            ray = check.primitive(sign * int(solutions[i, 0]) for i in range(n))
            if all(check.dot(side, ray) >= 0 for side in sides):
                rays.add(ray)
    return rays if fmpz_mat(sides).rank() == n else set()


@effort(2)
@given(st.integers(2, 5), st.data())
def test_the_extreme_rays_of_any_cone(n, data):
    side = st.tuples(st.integers(0, 2), *[st.integers(-1, 1)] * (n - 1))
    sides = data.draw(st.lists(side, min_size=n, max_size=11))
    rays = check.extreme_rays(sides)
    assert set(rays) == rays_by_rank(sides)
    for ray, tight in rays.items():
        assert tight == {h for h, side in enumerate(sides) if not check.dot(side, ray)}


@given(any_problems(), st.randoms(use_true_random=True))
def test_both_proofs_accept_the_same_parts_of_a_certificate(problem, random):
    data, envelope = with_envelope(as_data(answer(problem)))
    assume(envelope)
    for share in (1, 0.9, 0.9, 0.7, 0.5):

        def some(items, share=share):
            keep = random.choice([1, share])
            return [item for item in items if random.random() < keep]

        part = restricted(envelope, some(range(len(envelope["vertices"]))))
        for key in ("cells", "rays"):
            part[key] = [item | {"vertices": some(item["vertices"])} for item in some(part[key])]
        part["equations"] = some(part["equations"])
        with patch.object(check, "by_enumeration", lambda sides, rank: False):
            by_faces = proven(data, part)
        with patch.object(check, "by_enumeration", lambda sides, rank: rank > 1):
            assert proven(data, part) == by_faces
        assert by_faces or share < 1


def test_sixteen_objectives():
    result = exactpblp.decompose(cut_cube(16), certificate=True)
    assert exactpblp.verify(result) == "Verified: optimal; components: 120."


def test_nothing_can_be_spared_with_seven_objectives():
    data, envelope = with_envelope(as_data(answer(cut_cube(7))))
    count, cells = len(envelope["vertices"]), envelope["cells"]
    parts = [restricted(envelope, [u for u in range(count) if u != v]) for v in range(count)]
    for i, cell in enumerate(cells):
        parts.append(envelope | {"cells": cells[:i] + cells[i + 1 :]})
        parts.append(changed(envelope, ("cells", i, "vertices"), cell["vertices"][1:]))
    assert failure(data) is None
    for part in parts:
        assert "do not close up" in failure(changed(data, ENVELOPE, part))


def test_a_component_cannot_hide_behind_a_short_list_of_vertices():
    data = self_contained(as_data(answer(cut_cube(7))))
    del data["components"][0], data["certificate"]["envelopes"][0]["cells"][0]["vertices"][0]
    assert "do not close up" in failure(data)


@pytest.mark.parametrize("q", [3, 7])
def test_a_long_check_says_so_and_how_far_it_is(q, monkeypatch):
    text, said = exactpblp.to_json(answer(cut_cube(q))), []
    exactpblp.verify(io.StringIO(text), progress=said.append)
    assert said == []
    monkeypatch.setattr(check, "LONG_CHECK", 100)
    monkeypatch.setattr(check.Progress, "SECONDS", 0)
    exactpblp.verify(io.StringIO(text), progress=said.append)
    cells = q * (q - 1) // 2
    notice = next(line for line in said if line.startswith("This check may take"))
    assert notice.endswith(f"{cells} cells, for {q} objectives.")
    assert said.index(notice) < said.index(f"checking components: 1 of {cells}")
    assert any(line.startswith("closing up: 1 of") for line in said)
