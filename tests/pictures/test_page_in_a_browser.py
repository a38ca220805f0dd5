"""The HTML page in Chromium. Every test also requires a clean console and no requests."""

import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from hostile import OBJECTIVES, VARIABLES, hostile_result
from playwright.sync_api import expect, sync_playwright

from exactpblp import decompose, example, from_arrays, generate, parse, plot, read, solve
from exactpblp.results.layout import exact

CASES = Path(__file__).parent.parent / "cases"
TIE = solve(example("tie-case2"))
TUTORIAL = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text("utf-8")
POWER = solve(parse(re.search(r"```pblp\n(.*?)```", TUTORIAL, re.DOTALL)[1]))
# Below λ = 1, the free x gives the upper image a line. At λ = 1 it has no effect.
LINE = "min f: y + x + lambda (-x) \n g: - x + lambda x st y <= 1 bounds x free end"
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

RECORD_VALUES = """() => {
  window.recorded = [];
  addEventListener("input", () => recorded.push(document.getElementById("value").value));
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
    assert (set(requests), complaints) == ({path.as_uri()}, [])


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


def type_in(page, text):
    page.click("#value", click_count=3)
    page.keyboard.type(f"{text}\n")


def track(page, stop):
    """The point of the window at which the slider's thumb, 16 pixels wide, is at this stop."""
    box, last = page.locator("#slider").bounding_box(), int(page.get_attribute("#slider", "max"))
    return box["x"] + 8 + (box["width"] - 16) * stop / last, box["y"] + box["height"] / 2


def drag(page, stop):
    """Take the thumb with the pointer, and move it to a stop."""
    page.mouse.move(*track(page, int(page.input_value("#slider"))))
    page.mouse.down()
    page.mouse.move(*track(page, stop), steps=3)
    page.mouse.up()


def stop_of(page, text):
    type_in(page, text)
    return int(page.input_value("#slider"))


def test_the_box_always_shows_the_present_value(opened):
    page = opened(POWER)
    far = stop_of(page, "80")
    type_in(page, "45")
    drag(page, far)
    assert page.input_value("#value") == "80"
    assert status(page).startswith("λ = 80.")
    type_in(page, "45")
    assert status(page).startswith("λ = 45.")
    page.click("#next")
    assert page.input_value("#value") == "1100/23"


def test_going_back_restores_the_value_and_its_plans(opened):
    page = opened(POWER)
    far = stop_of(page, "80")
    type_in(page, "45")
    drag(page, far)
    page.goto("about:blank")
    page.go_back()
    assert page.input_value("#value") == "80"
    assert status(page).startswith("λ = 80.")
    assert int(page.input_value("#slider")) == far
    assert [row[0] for row in serving(page)] == ["s5", "s3"]


def test_the_pointer_reaches_a_round_value_beside_a_breakpoint(opened):
    page = opened(POWER)
    round_value, breakpoint = stop_of(page, "45"), stop_of(page, "1100/23")
    drag(page, round_value)
    assert status(page).startswith("λ = 45.")
    drag(page, breakpoint)
    assert status(page).startswith("λ = 1100/23 is a breakpoint.")
    page.mouse.click(*track(page, round_value))
    assert status(page).startswith("λ = 45.")
    type_in(page, "44.9")
    page.mouse.click(*track(page, round_value))
    assert status(page).startswith("λ = 45.")


def test_a_drag_reaches_every_piece_among_many_breakpoints(opened):
    result = solve(generate("many-breakpoints", seed=1, size=6))
    page = opened(result)
    page.mouse.move(*track(page, 0))
    page.mouse.down()
    page.evaluate(RECORD_VALUES)
    last = int(page.get_attribute("#slider", "max"))
    page.mouse.move(*track(page, last), steps=last)
    page.mouse.up()
    seen = {*map(Fraction, page.evaluate("recorded"))}
    assert {point.value for point in result.breakpoints} <= seen
    for piece in result.pieces:
        assert piece.lower == piece.upper or any(piece.lower < v < piece.upper for v in seen)


@pytest.mark.parametrize(
    ("typed", "key", "reached"),
    [
        ("33", "ArrowRight", "100/3"),
        ("33.1", "ArrowRight", "100/3"),
        ("33.5", "ArrowLeft", "100/3"),
        ("1000", "ArrowLeft", "90"),
        ("1000", "End", "90"),
    ],
)
def test_a_key_steps_from_a_typed_value(opened, typed, key, reached):
    page = opened(POWER)
    type_in(page, typed)
    page.press("#slider", key)
    assert page.input_value("#value") == reached


def test_a_value_off_the_scale_has_a_note_and_no_marker(opened):
    page = opened(solve(example("golden")))
    type_in(page, "3")
    assert {m.get_attribute("points") for m in page.locator(".marker").all()} == {""}
    assert set(page.locator(".off-scale").all_text_contents()) == {"λ = 3 is off the scale →"}
    page.click("#previous")
    assert page.input_value("#value") == "(1 + √5)/2"
    assert set(page.locator(".off-scale").all_text_contents()) == {""}
    dashed = page.locator("#intervals polyline[stroke-dasharray]").first
    ends = [line.get_attribute("points") for line in (dashed, page.locator("#intervals .marker"))]
    drawn, moving = (float(points.partition(",")[0]) for points in ends)
    assert moving == pytest.approx(drawn, abs=0.02)


@pytest.mark.parametrize(
    ("objectives", "direction", "heading"),
    [
        ("min f: x - y + lambda y \n g: y + z", "(-1, 1)", (-1, 1)),
        ("max f: y - x + lambda (-y) \n g: - y - z", "(1, -1)", (1, -1)),
        ("min f: y + z \n g: x - y + lambda y", "(1, -1)", (1, -1)),
    ],
)
def test_the_front_has_its_ray(opened, objectives, direction, heading):
    page = opened(solve(parse(f"{objectives} st x + z >= 1 end")))
    assert f"in the direction {direction}." in status(page)
    assert "unbounded edge" in page.locator("#front .key").all_text_contents()
    points = page.get_attribute("#front .ray", "points").split()
    (x0, y0), (x1, y1) = (map(float, point.split(",")) for point in points)
    assert ((x1 - x0) * heading[0] > 0, (y0 - y1) * heading[1] > 0) == (True, True)
    type_in(page, "2")
    assert page.locator("#front .ray").count() == 0


def test_an_empty_front_has_its_reason(opened):
    page = opened(solve(parse("min f: -x + lambda x + y \n g: - x + lambda x - y st y <= 1 end")))
    assert status(page) == "λ = 0. The front is empty: no weighted sum has an optimum."


def test_a_front_without_a_vertex_has_its_reason(opened):
    page = opened(solve(parse(LINE)))
    assert status(page).endswith("empty: the upper image contains a line, so it has no vertex.")


def test_the_line_of_an_integer_model_is_called_the_hull(opened):
    page = opened(solve(generate("knapsack", seed=1, columns=8, case=2)))
    assert "The front of the convex hull has" in status(page)
    assert "front of the convex hull" in page.locator("#front .key").all_text_contents()
    assert page.get_attribute("#front .edges", "stroke-dasharray") != "none"


def test_a_narrow_window_shows_the_values_of_x(opened):
    page = opened(POWER)
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for cell in page.locator("#serving td:last-child").all():
        box = cell.bounding_box()
        assert box["width"] > 300
        assert 0 <= box["x"] <= 390 - box["width"]
        assert box["y"] < 800


@pytest.mark.parametrize("width", [390, 1280])
def test_a_typing_error_moves_no_button(opened, width):
    page = opened(POWER)
    page.set_viewport_size({"width": width, "height": 800})
    before = page.locator("#next").bounding_box()
    page.click("#value", click_count=3)
    page.keyboard.type("abc")
    page.mouse.move(before["x"] + 3, before["y"] + 3)
    page.mouse.down()
    assert page.inner_text("#error").startswith("Type a number")
    assert page.locator("#next").bounding_box() == before
    page.mouse.up()
    assert page.input_value("#value") == "25"


def test_long_numbers_are_rounded_until_they_are_unfolded(opened):
    a, b = Fraction(3**2000, 2**3170), Fraction(5**1400, 7**1158)
    result = solve(from_arrays([[a, 0], [0, b], [b, a]], [[1, 1]], row_lower=1, case=2))
    page = opened(result, at=["1/3"])
    folded = page.locator("#serving details").first
    image = result.at("1/3")[0]
    assert Fraction(folded.inner_text().lstrip("≈")) == round(image[0], 6)
    folded.click()
    expect(folded).to_contain_text(exact(image[0]))


def test_a_few_long_variables_can_be_read_while_they_are_folded(opened):
    bound = Fraction(10**150 + 1, 3 * 10**150)
    page = opened(solve(from_arrays([[1], [1], [1]], [[1]], row_lower=bound, case=2)))
    folded = page.locator("#serving td:last-child details")
    assert folded.inner_text() == "x1 ≈ 0.333333"
    folded.click()
    expect(folded).to_contain_text(f"x1 = {bound}")


def test_the_list_has_the_chosen_variables(opened):
    page = opened(TIE, variables=["x3", "x1"])
    assert [row[3] for row in serving(page)] == ["x3 = 5, x1 = 0", "x3 = 2, x1 = 15"]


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


def test_a_cap_that_varies(opened):
    page = opened(solve(read(CASES / "right-side" / "carbon-cap.pblp")))
    assert status(page) == "λ = 0. The front is empty: no point is feasible."
    page.fill("#value", "65")
    page.keyboard.press("Enter")
    assert serving(page)[0] == ["s5", "4050", "13", "x1 = λ = 65, x4 = 100 - λ = 35"]


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        ("max x st x <= lambda - 1 end", "no point is feasible"),
        ("min f: -x + lambda x st x >= 0 end", "the objective is unbounded"),
    ],
)
def test_a_missing_optimum_has_its_reason(opened, model, reason):
    assert status(opened(solve(parse(model)))) == f"λ = 0. There is no optimum: {reason}."


def test_a_front_within_a_gap_is_called_approximate(opened):
    page = opened(solve(generate("dense", seed=1, case=2), gap="1/10"))
    assert status(page).startswith("λ = 0. The approximate front has")
    assert "The approximate front" in page.locator("#front text").all_text_contents()
