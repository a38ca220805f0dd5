"""Stopping, resuming and sharing a search, and showing its result."""

import io
import json
import pickle
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, Interrupted, nondominated, verify
from exactpblp.backends.integer.backend import IntegerBackend
from exactpblp.dominance import sharing
from exactpblp.dominance.zones import Search
from exactpblp.oracle import Point

CASES = Path(__file__).parents[1] / "cases" / "nondominated"
PICK = "max f: 3 x + y  g: 3 z + y  st x + y + z <= 1  binary x y z end"


def case(name):
    return exactpblp.read(CASES / f"{name}.pblp")


@pytest.fixture
def solves(monkeypatch):
    """Count the solves of searches, and press Ctrl-C during the one numbered `stop`."""
    examine, state = sharing.examine, {"count": 0, "stop": None}

    def counted(*arguments):
        outcome = examine(*arguments)
        state["count"] += 1
        if state["count"] == state["stop"]:
            signal.raise_signal(signal.SIGINT)
        return outcome

    monkeypatch.setattr(sharing, "examine", counted)
    return state


def interrupted(solves, stop, problem, **options):
    solves.update(count=0, stop=stop)
    with pytest.raises(Interrupted) as caught:
        nondominated(problem, **options)
    solves.update(count=0, stop=None)
    return caught.value.result


@pytest.mark.parametrize("name", ["integer-3-objectives-3", "integer-4-objectives-9", "mixed-6"])
def test_a_stopped_search_lists_only_nondominated_points(solves, name):
    whole = {point.image for point in nondominated(case(name)).points}
    sizes = []
    for stop in range(1, solves["count"], 1 + solves["count"] // 12):
        result = interrupted(solves, stop, case(name))
        assert (result.status, result.nadir) == ("stopped", None)
        assert {point.image for point in result.points} <= whole
        assert "NOT THE WHOLE ANSWER" in str(result)
        sizes.append(len(result.points))
    assert sizes == sorted(sizes)
    assert sizes[0] == 0 < sizes[-1]


def test_a_point_that_makes_no_new_zone_replaces_those_that_it_dominates():
    problem = exactpblp.parse("min f: x  g: y  h: z  st x + y + z >= 0  binary x y z end")
    search = Search(IntegerBackend(problem, "rational"), keep_trees=False)
    for costs in (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0):
        search.add_point(Point(costs, 1, None))
    assert [point.costs for point in search.nondominated()] == [(0, 0, 0)]


def test_a_point_that_only_ties_in_the_minimised_objective_is_not_listed(solves):
    problem = exactpblp.parse("min f: 9 x  g: - x + y - z  st y + z <= 2  binary x y z end")
    whole = {point.image for point in nondominated(problem).points}
    for stop in range(1, solves["count"]):
        assert {point.image for point in interrupted(solves, stop, problem).points} <= whole


@pytest.mark.parametrize("name", ["integer-3-objectives-3", "lambda-general-0", "mixed-6"])
def test_a_checkpoint_resumes_with_its_trees(solves, tmp_path, name):
    problem, options = case(name), {"checkpoint": tmp_path / "run", "certificate": True}
    expected, total = nondominated(problem), solves["count"]
    stopped = interrupted(solves, total // 2, problem, **options)
    exactpblp.save(stopped, tmp_path / "stopped.json")
    assert exactpblp.load(tmp_path / "stopped.json") == stopped
    result = nondominated(problem, **options)
    assert result.fingerprint == expected.fingerprint
    assert solves["count"] < 0.8 * total
    assert verify(result, problem).startswith("Verified")
    solves["count"] = 0
    assert nondominated(problem, time_limit=0, **options).fingerprint == expected.fingerprint
    assert solves["count"] == 0


def test_a_checkpoint_without_trees_still_leads_to_a_certificate(tmp_path):
    problem, path = case("integer-3-objectives-3"), tmp_path / "run"
    nondominated(problem, checkpoint=path)
    assert verify(nondominated(problem, checkpoint=path, certificate=True)).startswith("Verified")
    for call in (
        lambda: exactpblp.decompose(problem, checkpoint=path),
        lambda: nondominated(problem, checkpoint=path, limits={"f1": 0}),
    ):
        with pytest.raises(InputError, match="another problem"):
            call()


def test_a_stored_checkpoint_and_stored_results_still_open(solves, tmp_path):
    samples = Path(__file__).parent / "samples"
    (path := tmp_path / "run").write_bytes((samples / "pick.checkpoint").read_bytes())
    result = nondominated(exactpblp.parse(PICK), checkpoint=path, certificate=True)
    assert (solves["count"], len(result.points)) == (0, 3)
    assert verify(result).startswith("Verified")
    for kind in ("points", "efficient", "faces"):
        assert exactpblp.load(samples / f"{kind}.json").certificate["kind"] == kind
        assert verify(samples / f"{kind}.json").startswith("Verified: optimal")


@pytest.mark.parametrize("name", ["integer-2-objectives-8", "integer-4-objectives-9", "mixed-0"])
def test_workers_give_the_same_answer(name):
    with ThreadPoolExecutor(3) as executor:
        result = nondominated(case(name), executor=executor, jobs=3, certificate=True)
    assert result.fingerprint == nondominated(case(name)).fingerprint
    assert verify(result).startswith("Verified")


def test_processes_and_batches(tmp_path):
    paths = [CASES / "lambda-case2-0.pblp", CASES / "continuous-3-objectives-2.pblp"]
    result = nondominated(exactpblp.read(paths[0]), jobs=2, certificate=True)
    assert verify(result).startswith("Verified")
    run = command("nondominated", *paths, "--into", tmp_path)
    assert (run.exit_code, run.stdout.count("optimal")) == (0, 2)
    assert exactpblp.load(tmp_path / "lambda-case2-0.json").fingerprint == result.fingerprint


@pytest.mark.parametrize("name", ["knapsack-3x20", "lambda-case2-0", "continuous-3-objectives-2"])
def test_a_time_limit_gives_status_3(name):
    run = command("nondominated", CASES / f"{name}.pblp", "--time-limit", 0)
    assert (run.exit_code, run.stdout.split(":")[0]) == (3, "Stopped")


def test_progress_ends_complete():
    reports = []
    result = nondominated(case("integer-3-objectives-3"), progress=reports.append)
    assert (reports[-1].proven, reports[-1].found) == (1, len(result.points))


@pytest.mark.parametrize("damage", [{"points": [7]}, {"faces": [[5]]}, {"nadir": ["1"]}])
def test_a_damaged_result_is_named(damage):
    data = json.loads((Path(__file__).parent / "samples" / "faces.json").read_text()) | damage
    with pytest.raises(InputError, match=f"damaged: {min(damage)}"):
        exactpblp.load(io.StringIO(json.dumps(data)))


def test_tables():
    result = nondominated(exactpblp.parse(PICK))
    assert pickle.loads(pickle.dumps(result)) == result
    assert exactpblp.table(result, variables="y").splitlines() == [
        "point,f,g,support,y",
        "y0,0,3,extreme,0",
        "y1,1,1,unsupported,1",
        "y2,3,0,extreme,0",
    ]
    assert exactpblp.to_frame(result, "extremes")["nadir"].tolist() == [0, 0]
    faces = exactpblp.table(nondominated(case("continuous-3-objectives-2")), "faces")
    assert faces.splitlines()[1] == "F0,y0 y1 y2,"
    moving = nondominated(exactpblp.parse(PICK.replace("3 x + y", "3 x + lambda y")))
    assert exactpblp.table(moving).splitlines()[1:] == [
        "s0,0,1,1,0,0,inf,none",
        "s1,0,3,0,0,0,inf,lower",
        "s2,3,0,0,0,0,3,lower",
    ]
    assert exactpblp.to_frame(moving, "fronts", at=[3])["g"].tolist() == [3, 1]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("integer-2-objectives-8", "front of the convex hull"),
        ("integer-3-objectives-1", "unsupported"),
        ("integer-5-objectives-1", "f5 ("),
        ("lambda-general-0", "Where each solution is efficient"),
        ("continuous-2-objectives-2", "Extreme nondominated images"),
        ("continuous-3-objectives-2", "y5"),
    ],
)
def test_pictures(tmp_path, name, words):
    result = nondominated(case(name))
    for ending in ("svg", "html", "tex"):
        exactpblp.plot(result, tmp_path / f"picture.{ending}")
    assert words in "".join(ElementTree.parse(tmp_path / "picture.svg").getroot().itertext())
    assert "<table" in (tmp_path / "picture.html").read_text()
    assert "<svg" in result._repr_html_()


def test_too_many_objectives_point_to_the_table(tmp_path):
    exactpblp.save(nondominated(case("continuous-4-objectives-10")), saved := tmp_path / "r.json")
    assert "--table images" in refusal("plot", saved, "-o", tmp_path / "picture.svg")
    assert command("plot", saved, "--table", "images", "-o", "-").stdout.startswith("point,f1")
