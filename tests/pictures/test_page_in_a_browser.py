"""The HTML page in Chromium. Every test also requires a clean console and no requests."""

import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from hostile import OBJECTIVES, VARIABLES, hostile_result
from playwright.sync_api import sync_playwright

from exactpblp import decompose, example, parse, plot, read, solve
from exactpblp.results.layout import exact

CASES = Path(__file__).parent.parent / "cases"
TIE = solve(example("tie-case2"))
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]

EVERY_STOP = """() => {
  const slider = document.getElementById("slider");
  return Array.from({ length: Number(slider.max) + 1 }, (_, k) => {
    slider.value = k;
    slider.dispatchEvent(new Event("input"));
    const rows = [...document.querySelectorAll("#serving tbody tr")];
    return [slider.ariaValueText, rows.map((row) => [...row.cells].map((c) => c.textContent))];
  });
}"""


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("needs chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    path, page = tmp_path / "page.html", browser.new_page(offline=True)
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    for event in "console", "pageerror", "dialog":
        page.on(event, lambda complaint: complaints.append(str(complaint)))

    def open_result(result, **options):
        plot(result, path, **options)
        page.goto(path.as_uri())
        return page

    yield open_result
    page.close()
    assert (requests, complaints) == ([path.as_uri()], [])


def status(page):
    return page.inner_text("#status")


def serving(page):
    return [row.split("\t") for row in page.locator("#serving tbody tr").all_inner_texts()]


def marker(page):
    """The ends of the moving segment, as weights: measured against the triangle that is drawn."""
    cells = page.locator("figure").first.locator("polygon").all()[:3]
    corners = [p.split(",") for cell in cells for p in cell.get_attribute("points").split()]
    xs, ys = ([float(corner[k]) for corner in corners] for k in (0, 1))
    ends = (p.split(",") for p in page.locator(".marker").first.get_attribute("points").split())
    side = max(xs) - min(xs)
    return [round(w / side, 3) for x, y in ends for w in (float(x) - min(xs), max(ys) - float(y))]


def test_the_keyboard_leads_to_the_tie(opened):
    page = opened(TIE)
    assert status(page) == "λ = 0. The front has 2 points."
    assert marker(page) == [1, 0, 0, 1]
    page.keyboard.press("PageUp")
    assert status(page).startswith("λ = 1 is a breakpoint.")
    assert status(page).endswith("A tie: s0 and s1 share the image (5, 10).")
    assert serving(page) == [
        ["s0 (tied)", "5", "10", "x2 = 5, x3 = 5"],
        ["s1 (tied)", "5", "10", "x1 = 5, x2 = 10"],
        ["s2", "17", "2", "x1 = 15, x3 = 2"],
    ]
    assert marker(page) == [0.5, 0, 0, 0.5]
    assert "s0 = s1" in page.locator("#front text").all_text_contents()
    page.keyboard.press("ArrowRight")
    assert [row[0] for row in serving(page)] == ["s1", "s2"]
    page.keyboard.press("End")
    assert page.locator("#front circle").count() == 1
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert status(page).startswith("λ = 5 is a breakpoint.")


def test_the_mouse_snaps_to_a_breakpoint(opened):
    page = opened(TIE, at=[1])
    slider = page.locator("#slider")
    box, stop, last = slider.bounding_box(), slider.input_value(), slider.get_attribute("max")
    slider.press("Home")
    # The thumb takes 16 pixels of the track. This is one stop beside the breakpoint.
    x = 8 + (box["width"] - 16) * (int(stop) + 1) / int(last)
    slider.click(position={"x": x, "y": box["height"] / 2})
    assert slider.input_value() == stop


def test_a_typed_value_is_exact(opened):
    page = opened(TIE)

    def enter(text):
        page.fill("#value", text)
        page.press("#value", "Enter")
        return page.inner_text("#error")

    assert enter("7/3") == ""
    assert [row[:3] for row in serving(page)] == [["s1", "5", "10"], ["s2", "59/3", "14/3"]]
    assert marker(page) == [0.3, 0, 0, 0.3]
    enter("0.99999999999999999999")
    assert [row[0] for row in serving(page)] == ["s0", "s2"]
    assert enter("-1") == "λ runs from 0 to ∞."
    assert enter("1/0").startswith("Type a number")


@pytest.mark.parametrize(
    ("problem", "extent"),
    [
        (example("four-components-case1"), None),
        (example("tie-case2"), ("-inf", "inf")),
        (example("golden"), (0, 2)),
        (read(CASES / "general" / "collision.pblp"), None),
        (read(CASES / "general" / "lone-front.pblp"), None),
        (read(CASES / "general" / "random-11.pblp"), ("-inf", 5)),
        (read(CASES / "parametric" / "random-case1-25.pblp"), None),
        (parse("max f: x + 3 y + lambda (3 x + y) st x + y = 1 end"), None),
    ],
    ids=lambda _: "",
)
def test_every_stop_shows_the_front_of_the_solver(opened, problem, extent):
    result = solve(problem, range=extent)
    breakpoints = {exact(point.value): point.value for point in result.breakpoints}
    for described, rows in opened(result).evaluate(EVERY_STOP):
        text = described.partition(" ≈ ")[0]
        value = breakpoints.pop(text) if text in breakpoints else Fraction(text)
        shown = {tuple(cell.partition(" ≈ ")[0] for cell in row[1:-1]) for row in rows}
        assert shown == {tuple(map(exact, image)) for image in result.at(value)}
    assert not breakpoints


def test_names_stay_text(opened):
    page = opened(hostile_result(), at=[1])
    assert page.inner_text("h1") == ", ".join(OBJECTIVES)
    assert page.locator("#serving th").all_inner_texts()[1:3] == list(OBJECTIVES)
    assert serving(page)[2][3] == f"{VARIABLES[0]} = 15, {VARIABLES[2]} = 2"
    assert page.locator("b, img").count() == 0


def test_a_decomposition_has_a_picture_and_a_table(opened):
    page = opened(decompose(example("tie-case2")))
    titles = {"Weight set components", "Extreme nondominated images"}
    assert titles <= set(page.locator("text").all_text_contents())
    assert page.locator("tr").last.inner_text() == "y2\t15\t0\t2"


def test_the_front_has_ticks_that_measure_its_points(opened):
    page = opened(TIE, at=[0])
    dots = page.locator("#front circle").all()
    across = {t.text_content(): t.get_attribute("x") for t in page.locator(".tick.across").all()}
    assert list(across) == ["0", "5", "10", "15"]
    assert [dot.get_attribute("cx") for dot in dots] == [across["0"], across["15"]]
    assert page.locator(".tick.up").all_text_contents() == ["0", "2", "4"]


def test_digits_round_the_numbers_of_the_page(opened):
    page = opened(TIE, at=["7/3"], digits=3)
    assert status(page).startswith("λ ≈ 2.33.")
    assert [row[1:3] for row in serving(page)] == [["5", "10"], ["≈19.7", "≈4.67"]]
    values = ["-2/3", "1/8", "9999/10", "1/30000000", "123456789", "0"]
    rounded = page.evaluate("(texts) => texts.map((t) => Exact.parse(t).decimal(2))", values)
    assert rounded == ["-0.67", "0.12", "1000", "3.3e-8", "1.2e8", "0"]


def test_a_kink_is_not_called_a_tie(opened):
    page = opened(solve(parse("min f: x + 3 y + lambda (3 x + y) st x + y = 1 end")), at=[1])
    assert status(page) == "λ = 1 is a breakpoint. The optimal value is 4, at s0 and s1."
    assert [row[0] for row in serving(page)] == ["s0", "s1"]
