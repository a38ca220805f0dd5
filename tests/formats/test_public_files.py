"""Files that other people wrote, with their published sizes and optima."""

import csv
from decimal import Context, Decimal

import pytest

import exactpblp

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.errors.InputWarning")

REFUSED = {
    "quirks/qjh.lp": "quadratic",
    "quirks/semi-continuous.lp": "semi-continuous",
    "quirks/stacked_data.mps": "given twice",
}


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_every_file_has_its_stated_size_or_is_refused(reference):
    for entry in table(reference / "data" / "SOURCES.tsv"):
        path = reference / "data" / entry["file"]
        if entry["file"] in REFUSED:
            with pytest.raises(exactpblp.InputError, match=REFUSED[entry["file"]]):
                exactpblp.read(path, relax=True)
            continue
        format = "moip" if "moip_aira dialect" in entry["note"] else None
        problem = exactpblp.read(path, format=format, relax=True)
        sizes = [len(problem.objectives), len(problem.constraints), len(problem.variables)]
        assert sizes == [int(entry[key]) for key in ("objectives", "rows", "columns")], path.name


def test_netlib_optima_to_32_digits(reference):
    folder = reference / "data" / "netlib"
    for entry in table(folder / "published.tsv"):
        problem = exactpblp.read(folder / entry["file"])
        result = exactpblp.solve_lp(problem)
        assert result.status == entry["status"], entry["file"]
        if result.value is not None:
            constant = problem.objectives[0].base.constant
            assert constant == Decimal(entry["objective_constant"])
            rounded = Context(prec=32).divide(*(result.value - constant).as_integer_ratio())
            assert rounded == Decimal(entry["published_value"]), entry["file"]
