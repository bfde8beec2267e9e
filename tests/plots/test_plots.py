import math
from datetime import UTC, datetime, timedelta
from xml.etree import ElementTree

import pytest

import design
from design import curves
from qc import plots, rules
from qc.plots import palette
from qc.plots.chart import number_axis
from qc.plots.shapes import Area, Dot, Label, Line
from tests.records.samples import WEAK, dollies
from tests.site import strip_case

START = datetime(2026, 3, 28, 12, tzinfo=UTC)
CASE = design.parse_case(strip_case())
MEASURED = design.Measurements(f_hm=2.25, f_hk=1.575)


def series(tests):
    typed = {str(at): rules.PullOffTest.from_json(test) for at, test in enumerate(tests)}
    elements = [rules.element_facts("1", "P1", CASE)]
    return rules.judge_series(typed, rules.get_rulebook("sia166"), elements=elements)


def climate(surfaces, minutes=60):
    times = (START + timedelta(minutes=minutes * n) for n in range(len(surfaces)))
    return [
        plots.ClimatePoint(time, 18.0, surface, 10.0) for time, surface in zip(times, surfaces, strict=True)
    ]


def shapes(figure, kind):
    return [shape for shape in figure.shapes if isinstance(shape, kind)]


def words(figure):
    return [label.text for label in shapes(figure, Label)]


def value_at(figure, y):
    """Reads a height against the grid lines and their labels, as a person does."""
    grid = [line.points[0][1] for line in shapes(figure, Line) if line.colour == palette.RULE]
    ticks = [label for label in shapes(figure, Label) if label.anchor == "end" and label.at[0] < 40]
    low, high = (float(label.text.replace("−", "-")) for label in (ticks[0], ticks[-1]))
    return low + (high - low) * (y - grid[0]) / (grid[-1] - grid[0])


def levels(figure, colour):
    across = [line for line in shapes(figure, Line) if line.points[-1][0] - line.points[0][0] > 300]
    return [value_at(figure, line.points[0][1]) for line in across if line.colour == colour]


FIGURES = {
    "pulloff": lambda language: plots.pulloff_plot(series(dollies(WEAK)), language),
    "no tests": lambda language: plots.pulloff_plot(series([]), language),
    "climate": lambda language: plots.climate_plot(climate([16.0, 12.0, None]), language),
    "one reading": lambda language: plots.climate_plot(climate([16.0]), language),
    "no readings": lambda language: plots.climate_plot([], language),
    "utilisation": lambda language: plots.utilisation_plot(
        curves.utilisation_curve(CASE, MEASURED), None, language
    ),
    "anchorage": lambda language: plots.anchorage_plot(curves.anchorage_curve(CASE, MEASURED), language),
    "section": lambda language: plots.section_plot(curves.section_drawing(CASE, MEASURED), language),
}


@pytest.mark.parametrize("name", FIGURES)
def test_a_plot_is_titled_svg_that_holds_under_a_strict_csp_and_stays_in_its_frame(name):
    figure = FIGURES[name]("fr")
    root = ElementTree.fromstring(figure.svg())
    assert root.get("role") == "img"
    assert root[0].text == figure.title != FIGURES[name]("en").title
    assert not any("style" in node.attrib or node.tag.endswith(("script", "style")) for node in root.iter())
    points = [point for shape in shapes(figure, Line | Area) for point in shape.points]
    assert all(0 <= x <= figure.width and 0 <= y <= figure.height for x, y in points)


def test_pull_off_tests_stand_at_their_strengths_above_the_limit():
    figure = FIGURES["pulloff"]("en")
    heights = [value_at(figure, dot.centre[1]) for dot in shapes(figure, Dot)[:5]]
    assert heights == pytest.approx([2.1, 2.4, 2.2, 2.3, 2.25])
    assert levels(figure, palette.FAIL) == pytest.approx([1.5])
    assert levels(figure, palette.ACCENT) == pytest.approx([0.7 * 2.25])


def test_a_low_test_and_a_void_one_differ_by_more_than_colour():
    tests = [*dollies(("1.2", *WEAK)), {"strength": "2", "void_reason": "Slipped"}]
    assert {"Below the minimum", "Test left out"} <= set(words(plots.pulloff_plot(series(tests), "en")))


def test_a_label_that_a_user_typed_stays_text():
    tests = [{"label": "<b>&f_x", "strength": "2"}]
    root = ElementTree.fromstring(plots.pulloff_plot(series(tests), "en").svg())
    assert "<b>&f_x" in [node.text for node in root.iter()]


def test_only_a_reading_within_the_margin_is_marked():
    assert "Margin not kept" not in words(plots.climate_plot(climate([16.0, 13.0]), "en"))
    assert "Margin not kept" in words(plots.climate_plot(climate([16.0, 12.9]), "en"))


def test_a_long_log_is_thinned_but_keeps_its_one_bad_minute():
    surfaces = [16 + math.sin(n / 50) for n in range(20_000)]
    surfaces[12_345] = 9.0
    figure = plots.climate_plot(climate(surfaces, minutes=1), "en")
    trace = next(line for line in shapes(figure, Line) if line.colour == palette.ACCENT)
    assert len(trace.points) < 1000
    assert value_at(figure, max(y for _, y in trace.points)) == pytest.approx(9.0)
    assert "Margin not kept" in words(figure)


def test_time_ticks_stay_on_round_local_hours_across_a_change_of_the_clocks():
    figure = plots.climate_plot(climate([16.0] * 48), "fr", time_zone="Europe/Paris")
    assert {"29/03 00:00", "29/03 12:00", "30/03 00:00"} <= set(words(figure))


def test_the_anchorage_plot_marks_the_measured_force_under_the_demand():
    figure = FIGURES["anchorage"]("en")
    assert levels(figure, palette.FAIL) == pytest.approx([20])
    mark = next(area for area in shapes(figure, Area) if area.fill == palette.FAIL)
    assert value_at(figure, sum(y for _, y in mark.points) / 4) == pytest.approx(17.57, abs=0.005)
    assert "17,57 kN à 150 mm" in words(FIGURES["anchorage"]("fr"))


def test_the_utilisation_plot_marks_the_measured_strength_over_the_limit():
    figure = FIGURES["utilisation"]("en")
    mark = next(area for area in shapes(figure, Area) if area.fill == palette.FAIL)
    assert value_at(figure, sum(y for _, y in mark.points) / 4) == pytest.approx(100 * 20 / 17.57, abs=0.1)


def test_the_section_is_to_scale():
    xs, ys = zip(*shapes(FIGURES["section"]("en"), Area)[0].points, strict=True)
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(300 / 500)


@pytest.mark.parametrize("values", [[0, 0], [-7.3, -2], [0.001, 0.004], [5, 12_000]])
def test_an_axis_takes_in_its_values_with_distinct_ticks(values):
    axis = number_axis(values, "", "fr")
    assert axis.low <= min(values) <= max(values) <= axis.high
    assert 2 <= len({label for _, label in axis.ticks}) == len(axis.ticks) <= 10
