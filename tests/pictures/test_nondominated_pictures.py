"""Pictures of the whole nondominated set."""

from exactpblp import example, generate, nondominated, parse
from exactpblp.pictures.labels import bounds
from exactpblp.pictures.scene import Dot, Text
from exactpblp.pictures.views import Options, scene_of

# The middle point is supported, but not extreme.
ON_A_LINE = "max f: x \n g: y st x + y <= 2 general x y end"


def texts(result):
    panels = scene_of(result, Options()).panels
    return [m.text for panel in panels for m in panel.marks if isinstance(m, Text)]


def test_the_key_has_the_colour_of_each_kind_of_point():
    (panel,) = scene_of(nondominated(parse(ON_A_LINE)), Options()).panels
    in_key = {sample.fill for sample, _ in panel.key if isinstance(sample, Dot)}
    assert in_key == {mark.fill for mark in panel.marks if isinstance(mark, Dot)}
    assert len(in_key) == 2


def test_no_name_covers_a_point():
    result = nondominated(generate("knapsack", seed=1, columns=7))
    for panel in scene_of(result, Options()).panels:
        dots = [m.at for m in panel.marks if isinstance(m, Dot)]
        names = [m for m in panel.marks if isinstance(m, Text) and m.text.startswith("y")]
        assert names
        for left, bottom, right, top in (bounds(panel, name) for name in names):
            for x, y in dots:
                assert not (left < x * panel.width < right and bottom < y * panel.height < top)


def test_the_default_fronts_are_at_short_values_of_the_parameter():
    result = nondominated(generate("knapsack", seed=1, columns=12, case=2))
    titles = [text for text in texts(result) if text.startswith("Front at λ")]
    assert len(titles) == 3
    assert not any("/" in title or "≈" in title for title in titles)


def remarks(result):
    panels = scene_of(result, Options()).panels
    return [text for panel in panels for sample, text in panel.key if sample is None]


def test_a_picture_names_the_limits_and_a_fixed_parameter():
    limited = nondominated(parse(ON_A_LINE), limits={"f": 1})
    assert "Only points with f ≥ 1 are considered." in remarks(limited)
    assert "This is the front at λ = 2." in remarks(nondominated(example("tie-case2"), at=[2]))


def test_three_continuous_objectives_show_their_faces():
    result = nondominated(generate("dense", seed=1, rows=4, columns=8))
    assert "better is nearer and higher" in texts(result)
