"""The benchmark command, on tiny problems and without its peers."""

import subprocess
import sys
from pathlib import Path

import pytest

import exactpblp
from benchmarks.expected import observed
from benchmarks.parts import PARTS
from benchmarks.product import product


def run(output, *arguments):
    options = ["--quick", "--no-peers", "--repeats=1", f"--output={output}"]
    command = [sys.executable, "-m", "benchmarks", *options, *map(str, arguments)]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)


def test_every_part_prints_and_saves_its_table(tmp_path):
    finished = run(tmp_path)
    assert finished.returncode == 0, finished.stderr
    assert finished.stdout.count("### ") == finished.stdout.count("|---|") == len(PARTS)
    assert "Bensolve is left out." in finished.stdout
    assert (tmp_path / "tables.md").read_text(encoding="utf-8").strip() == finished.stdout.strip()


@pytest.mark.parametrize(("images", "status", "verdict"), [(3, 0, "digests"), (4, 1, "**wrong**")])
def test_a_folder_is_held_to_its_expected_answers(tmp_path, images, status, verdict):
    problem = exactpblp.example("tie-case2")
    exactpblp.write(problem, tmp_path / "tie.pblp")
    row = observed(exactpblp.solve(problem), 2) | {"name": "tie", "images": str(images)}
    (tmp_path / "expected.tsv").write_text("\t".join(row) + "\n" + "\t".join(row.values()))
    finished = run(tmp_path, "bensolve", "--folder", tmp_path)
    assert finished.returncode == status
    assert f"| tie | 3 | {verdict} |" in finished.stdout


def test_a_table_in_another_layout_is_skipped_and_the_answers_are_certified(tmp_path):
    exactpblp.write(exactpblp.example("tie-case2"), tmp_path / "tie.pblp")
    (tmp_path / "published.tsv").write_text("file\tvalue\ntie.pblp\t1\n")
    finished = run(tmp_path, "bensolve", "--folder", tmp_path)
    assert finished.returncode == 0
    assert "skipped published.tsv" in finished.stderr
    assert "| tie | 3 | certificate |" in finished.stdout


def test_an_answer_without_a_certificate_is_marked_as_unchecked(tmp_path):
    finished = run(tmp_path, "real", "--no-certificates")
    assert finished.returncode == 0
    assert "| none |" in finished.stdout


def test_a_missing_folder_is_a_usage_error(tmp_path):
    finished = run(tmp_path, "--folder", tmp_path / "absent")
    assert finished.returncode == 2
    assert "is not a folder" in finished.stderr


@pytest.mark.parametrize("size", [2, 7])
def test_the_product_has_as_many_solutions_as_it_says(size):
    assert len(exactpblp.solve(product(size)).solutions) == size**2


@pytest.mark.parametrize(("facets", "status"), [(6, 0), (7, 1)])
def test_many_objectives_are_held_to_their_published_counts(tmp_path, facets, status):
    units = [[int(i == j) for j in range(5)] for i in range(5)]
    exactpblp.write(exactpblp.from_arrays(units, [[1] * 5], row_lower=1), tmp_path / "units.vlp")
    (tmp_path / "published.tsv").write_text(f"name\timages\tfacets\nunits\t5\t{facets}\n")
    finished = run(tmp_path, "many", "--folder", tmp_path)
    assert finished.returncode == status
    assert ("there are 6 facets, not 7" if status else "| units | 5 | 5 | 6 |") in finished.stdout
