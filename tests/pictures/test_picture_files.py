"""Pictures and tables in each format, and the names in them."""

import csv
import io
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from commanding import command, refusal
from hostile import OBJECTIVES, VARIABLES, hostile_result

from exactpblp import (
    InputError,
    Status,
    decompose,
    example,
    generate,
    parse,
    plot,
    save,
    solve,
    solve_lp,
    table,
    to_frame,
    write,
)

TIE = solve(example("tie-case2"))
GOLDEN = solve(example("golden"))
STARTS = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF", "tex": b"% ", "html": b"<!DOCTYPE"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(TIE, "tie.json")
    return tmp_path


def rows(result, name=None, **options):
    return list(csv.reader(io.StringIO(table(result, name, **options))))


@pytest.mark.parametrize("extension", STARTS)
def test_the_command_and_python_write_the_same_bytes(folder, extension):
    assert command("plot", "tie.json", "-o", f"a.{extension.upper()}", "--at", 1).exit_code == 0
    plot(TIE, f"b.{extension}", at=[1])
    content = (folder / f"b.{extension}").read_bytes()
    assert content == (folder / f"a.{extension.upper()}").read_bytes()
    assert content.startswith(STARTS[extension])


def test_only_matplotlib_s_formats_need_it(folder):
    # A None in sys.modules is how Python itself marks a package as absent.
    script = "import sys; sys.modules['matplotlib'] = None; from exactpblp.cli import main; main()"

    def run(name):
        arguments = [sys.executable, "-c", script, "plot", "tie.json", "-o", name]
        return subprocess.run(arguments, capture_output=True, text=True)

    assert [run(f"p.{extension}").returncode for extension in ("svg", "tex", "html")] == [0, 0, 0]
    assert 'pip install ".[plot]"' in run("p.png").stderr


def test_names_stay_text_in_svg(folder):
    plot(hostile_result(), "p.svg", view=["fronts", "weights", "plane", "variables", "images"])
    elements = list(ElementTree.parse("p.svg").iter())
    tags = {element.tag.partition("}")[2] for element in elements}
    assert tags == {"svg", "rect", "polygon", "polyline", "circle", "text"}
    assert {f"{name} (min)" for name in OBJECTIVES} <= {element.text for element in elements}


def test_names_stay_text_in_matplotlib():
    figure = plot(hostile_result(), view="fronts", at=[1])
    [label] = [text for text in figure.axes[0].texts if text.get_text().startswith(OBJECTIVES[0])]
    assert not label.get_parse_math()
    assert not label.get_usetex()


def test_names_are_no_formulas_in_csv():
    result = hostile_result()
    assert rows(result, "fronts", at=[0])[0] == ["at lambda", OBJECTIVES[0], f"'{OBJECTIVES[1]}"]
    names = {name for _, name, _ in rows(result, "points")[1:]}
    assert names == {VARIABLES[0], r"'@SUM(1)\n+1", f"'{VARIABLES[2]}"}


def test_a_notebook_shows_tables_and_a_picture_with_plain_names():
    shown = ElementTree.fromstring(hostile_result()._repr_html_())
    assert [part.tag.rpartition("}")[2] for part in shown] == ["p", "table", "table", "svg"]
    assert f"base {OBJECTIVES[0]}" in [cell.text for cell in shown.iter("th")]
    assert "mathjax_ignore" in shown.get("class")


def test_a_notebook_abbreviates_or_leaves_it_to_the_text():
    assert "… 33 more rows" in decompose(generate("dense", seed=1))._repr_html_()
    assert solve_lp(parse("min x st x >= 1 end"))._repr_html_() is None
    assert replace(TIE, status=Status.STOPPED)._repr_html_() is None


def test_the_tables_hold_the_exact_answer():
    assert rows(TIE)[1:] == [
        ["s0", "0", "5", "5", "5", "0", "1"],
        ["s1", "5", "10", "0", "0", "1", "inf"],
        ["s2", "15", "0", "2", "2", "0", "5"],
    ]
    assert rows(TIE, "pieces")[1:] == [
        ["0", "1", "both", "s0 s2"],
        ["1", "5", "none", "s1 s2"],
        ["5", "inf", "lower", "s1"],
    ]
    assert rows(TIE, "fronts", at=["1/3"])[1:] == [["1/3", "5/3", "20/3"], ["1/3", "47/3", "2/3"]]
    assert ["y1", "1/5", "3/10", "1/2"] in rows(decompose(example("tie-case2")), "weights")
    assert rows(solve_lp(parse("max x st 3 x <= 1 end")))[1:] == [["x", "x", "1/3"]]


def test_tables_round_only_on_request():
    assert rows(GOLDEN, "breakpoints")[1][0] == "(1 + √5)/2"
    assert rows(GOLDEN, "breakpoints", digits=20)[1][0] == "1.6180339887498948482"
    assert r"$(1 + \sqrt{5})/2$ & before" in table(GOLDEN, "breakpoints", format="latex")


def test_latex_sets_numbers_wholly_as_mathematics():
    result = solve(parse("min f: -7/3 x + lambda (0.00000015 x) st x = 1 end"))
    assert r"s0 & $-7/3$ & $3/20000000$ & $0$ & $\infty$ \\" in table(result, format="latex")
    assert r"$-2.3$ & $1.5\times10^{-7}$" in table(result, format="latex", digits=2)


def test_names_are_escaped_in_latex():
    text = table(hostile_result(), "points", format="latex")
    assert text.isascii()
    assert text.count(r"\end{document}") == 1
    assert r"{\ttfamily\char92}end\{document\}" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_latex_compiles_alone_and_inside_a_paper(folder):
    plot(hostile_result(), "hostile.tex", view=["weights", "fronts", "variables", "images"])
    plot(GOLDEN, "golden.tex")
    (folder / "names.tex").write_text(table(hostile_result(), "points", format="latex"))
    long = table(solve(generate("dense", seed=1, case=2)), format="latex", digits=4)
    (folder / "long.tex").write_text(long)
    (folder / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz,longtable}\begin{document}"
        r"\resizebox{\linewidth}{!}{\input{hostile}} \input{golden} \input{names} \input{long}"
        r"\typeout{The paper goes on.}\end{document}"
    )
    logs = {}
    for name in "hostile", "long", "paper":
        arguments = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", f"{name}.tex"]
        run = subprocess.run(arguments, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout
        logs[name] = run.stdout
    assert "hostile.pdf (1 page" in logs["hostile"]
    assert "The paper goes on." in logs["paper"]


@pytest.mark.parametrize(
    ("result", "options", "cause"),
    [
        (example("tie-case2"), {}, "solve it first"),
        (solve(parse("min f: lambda x st x + y <= -1 end")), {}, "the problem is infeasible"),
        (solve_lp(parse("min x st x >= 1 end")), {}, "a single LP"),
        (decompose(example("golden")), {}, "--table components"),
        (decompose(example("tie-case2")), {"at": [1]}, "this result has no λ"),
        (TIE, {"view": "values"}, "fronts, plane, variables, images, but not 'values'"),
        (TIE, {"view": "fronts", "weights": [1, 1]}, "only to the view variables"),
        (TIE, {"weights": [1]}, "2 of them, not 1"),
        (TIE, {"weights": [1, -1]}, "no weight may be negative"),
        (TIE, {"weights": [0, 0]}, "one must be positive"),
        (TIE, {"weights": "1,1"}, "the weights are a list"),
        (TIE, {"variables": "x11"}, "did you mean 'x1'?"),
        (TIE, {"digits": 0}, "from 1 to 20"),
        (decompose(example("tie-case2")), {"variables": "x1"}, "but not 'variables'"),
        (TIE, {"view": "intervals", "at": [1]}, "only to the views weights and fronts"),
        (TIE, {"at": [-1]}, "outside the range"),
        (TIE, {"at": 1}, "at is a list"),
        (TIE, {"at": range(25)}, "at most 24 fronts"),
        (replace(TIE, status=Status.STOPPED), {}, "partial"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_drawn_says_why(folder, result, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        plot(result, "p.svg", **options)
    assert not (folder / "p.svg").exists()


def test_a_partial_result_has_no_table():
    with pytest.raises(InputError, match="partial"):
        table(replace(TIE, status=Status.STOPPED))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("tie.pblp -o p.svg", "first save its result"),
        ("tie.json -o p.gif", "a picture's name ends in .svg"),
        ("tie.json -o absent/p.svg", "its folder does not exist"),
        ("tie.json -o p.html --view weights", "the page has every view"),
        ("tie.json -o p.svg --weights 1,a", "bad weight: 'a' is not a number"),
        ("tie.json -o p.csv --linear", "--linear applies to a picture"),
        ("tie.json -o p.svg --table pieces", "a table's name ends in .csv or .tex"),
        ("tie.json -o p.csv --view weights", "--view applies to a picture"),
        ("tie.json -o p.csv --table weights", "the tables solutions, breakpoints"),
        ("tie.json -o p.csv --table fronts", "needs values of λ"),
        ("tie.json -o p.csv --at 1", "only to the table of fronts"),
        ("tie.json -o p.csv --digits 0", "from 1 to 20"),
    ],
)
def test_mistakes_in_the_command(folder, arguments, cause):
    write(example("tie-case2"), "tie.pblp")
    assert cause in refusal("plot", *arguments.split())


def test_a_table_goes_to_standard_output(folder):
    run = command("plot", "tie.json", "--table", "pieces", "-o", "-")
    assert run.stdout == table(TIE, "pieces")
    assert [path.name for path in folder.iterdir()] == ["tie.json"]


@pytest.mark.parametrize("name", ["solutions", "breakpoints", "pieces", "points", "directions"])
def test_a_frame_is_the_table_of_its_name(name):
    assert to_frame(TIE, name).to_csv(index=False, lineterminator="\n") == table(TIE, name)


def test_a_frame_is_exact_unless_floats_are_asked_for():
    assert to_frame(GOLDEN, "breakpoints")["lambda"][0] == GOLDEN.breakpoints[0].value
    assert to_frame(TIE, "fronts", at=["1/3"])["f1"].tolist() == [Fraction(5, 3), Fraction(47, 3)]
    assert to_frame(TIE, "fronts", at=["1/3"], exact=False)["f1"].tolist() == [5 / 3, 47 / 3]
    duals = to_frame(solve_lp(parse("max x st cap: 3 x <= 1 end")), "duals")
    assert duals.to_dict("records") == [{"constraint": "cap", "value": Fraction(1, 3)}]
    assert set(to_frame(hostile_result(), "points")["variable"]) == set(VARIABLES)


def test_the_command_passes_on_weights_variables_and_digits(folder):
    arguments = ["--weights", "1/3,1", "--variable", "x2", "--digits", 2]
    assert command("plot", "tie.json", "-o", "p.svg", *arguments).exit_code == 0
    texts = {element.text for element in ElementTree.parse("p.svg").iter()}
    assert {"weight ≈0.33 on f1, 1 on f2", "x2"} <= texts
    assert "x1" not in texts
