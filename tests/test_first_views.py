"""A first view shows one idea plainly, and whatever a user asks for is drawn."""

import numpy as np
import pytest
from pytest import approx

import dhwidgets as dh

KINDS = ("Activity", "Mixture", "Colligative", "Equilibrium", "Titration")


def plots(view):
    return view._current_scene().plots


def names(view):
    return {one.label for plot in plots(view) for one in (*plot.curves, *plot.points)} - {""}


def axes(view):
    return [(plot.x, plot.y) for plot in plots(view)]


def positions(view, name):
    slider = view.controls[name].control
    return [slider.at(place) for place in np.linspace(*map(slider.position, (slider.low, slider.high)), 25)]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("salt", [None, "NaCl", "CaCl2"])
def test_the_gap_from_the_ideal_is_plain_to_see(closing, kind, salt):
    view = closing(getattr(dh, f"{kind}Explorer")(salt and dh.Solution(salt, 0.01)))
    plot = plots(view)[-1]
    ideal = next(one for one in plot.curves if one.label == "Ideal")
    dot = plot.points[0]
    level = np.interp(dot.x, ideal.x, ideal.y)
    assert plot.in_view(dot).all()
    assert abs(plot.y.position(level) - plot.y.position(dot.y)) > 0.05
    assert len(names(view)) <= 5 and "ideal" in view._current_scene().caption


@pytest.mark.parametrize("kind", [*KINDS, "Fit"])
def test_the_table_holds_what_more_detail_would_draw(closing, kind):
    view = closing(getattr(dh, f"{kind}Explorer")(dh.Solution("NaCl", 0.01)))
    first, table = (names(view), len(plots(view))), view.table()
    view.details = True
    assert (names(view), len(plots(view))) != first
    assert view.table().equals(table)


@pytest.mark.parametrize("kind", ["Activity", "Colligative", "Equilibrium", "Titration"])
def test_models_that_are_named_are_drawn(closing, kind):
    assert "Limiting law" in names(closing(getattr(dh, f"{kind}Explorer")(models=["limiting"])))


def test_naming_the_default_asks_for_it_too(closing, tmp_path):
    assert "Davies" in names(closing(dh.ActivityExplorer(models=("limiting", "davies", "pitzer"))))
    assert "Within 1%" in names(closing(dh.ActivityExplorer(controls=["deviation"])))
    closing(dh.ActivityExplorer()).to_html(tmp_path / "page.html", live=["deviation"])
    assert "Within 1%" in (tmp_path / "page.html").read_text("utf-8")


def test_only_a_preset_s_minor_ions_wait(closing):
    assert "K⁺" not in names(closing(dh.MixtureExplorer("seawater")))
    assert "K⁺" in names(closing(dh.MixtureExplorer({"NaCl": 0.5, "KCl": 0.001})))


def test_a_pin_keeps_its_measurements_and_says_only_what_differs(closing):
    view = closing(dh.ActivityExplorer("NaCl", models=[]))
    view.pin()
    view.temperature = "100 °C"
    assert names(view) == {"Extended law", "Water at 25 °C", "Measured at 25 °C"}
    assert "hidden" not in view._current_scene().caption
    full = "Pinned: NaCl, the extended law, water at 25 °C"
    assert full in set(view.table().series)
    view.labels = {full: "Cool"}
    assert "Cool" in names(view)


def test_salts_that_are_compared_each_keep_their_name_and_measurements(closing):
    view = closing(dh.ActivityExplorer("LiCl", models=[]))
    alone = view.table().query("kind == 'points'").y.tolist()
    view.pin()
    view.solute = "CsCl"
    assert {"LiCl", "LiCl, measured", "Extended law (CsCl)"} < names(view)
    assert view.table().query("series == 'LiCl, measured'").y.tolist() == alone
    assert view._current_scene().plots[0].y.label == "γ±"


def test_the_share_of_the_ideal_is_that_of_the_freezing_point(closing):
    view = closing(dh.ColligativeExplorer("NaCl", molality=0.001))
    (plot,) = plots(view)
    ideal = 2 * 0.001 * 1.86
    assert plot.points[0].y == approx(100 * view.solution.freezing_point_depression() / ideal, rel=1e-3)
    assert plot.x.position(plot.points[0].x) > 0.2
    assert "at 25 °C" not in view._current_scene().conditions


@pytest.mark.parametrize(
    ("kind", "end"),
    [("Activity", "max_ionic_strength"), ("Colligative", "max_molality"), ("Equilibrium", "max_molality")],
)
def test_a_cut_down_figure_s_slider_ends_with_its_axis(closing, kind, end):
    view = closing(getattr(dh, f"{kind}Explorer")("NaCl", controls=["molality"], **{end: 0.232}))
    before, reached = axes(view), positions(view, "molality")
    for molality in reached:
        view.molality = molality
        assert axes(view) == before
    assert view.controls["molality"].control.high == 0.232


@pytest.mark.parametrize("acid", ["acetate", "citrate"])
def test_the_close_up_holds_still_while_the_ph_is_dragged(closing, acid):
    view = closing(dh.TitrationExplorer(acid=acid))
    before = axes(view)
    for position in (0, 1, 0.5):
        view._dragged(plots(view)[1], position)
        assert axes(view) == before
        assert plots(view)[1].x.position(plots(view)[1].handle.x) == approx(position, abs=0.02)


@pytest.mark.parametrize("example", ["cell", "HCl", "conductivity", "acetic acid"])
@pytest.mark.parametrize("end", ["min_ionic_strength", "max_ionic_strength"])
def test_every_position_of_a_range_slider_gives_a_fit(closing, example, end):
    view, counts = closing(dh.FitExplorer(example=example)), set()
    for value in positions(view, end):
        view.update(**{end: value})
        counts.add(view.result.used.sum())
    assert min(counts) <= 4 and len(counts) > 2


def test_too_few_points_names_only_the_end_that_leaves_some_out(closing):
    view = closing(dh.FitExplorer(controls=["min_ionic_strength"], min_ionic_strength=0.009))
    assert "Add points, lower “Fit from I” or fit" in view._current_scene().caption


@pytest.mark.parametrize("example", ["acetic acid", "cell", "conductivity", "salt effect"])
def test_a_point_above_the_line_has_a_positive_residual(closing, example):
    fit, residuals = plots(closing(dh.FitExplorer(example=example, details=True)))
    line, points = next(one for one in fit.curves if one.kind == "curve"), fit.points[0]
    drawn = residuals.points[0].y
    assert drawn == approx(points.y - np.interp(points.x, line.x, line.y), abs=0.02 * abs(drawn).max())


def test_a_short_table_keeps_its_axis_whatever_range_is_fitted(closing):
    view = closing(dh.FitExplorer(example="conductivity"))
    before = plots(view)[0].x
    view.max_ionic_strength = 0.002
    assert plots(view)[0].x == before
