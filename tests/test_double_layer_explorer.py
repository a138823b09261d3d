"""The double layer's explorer shows the numbers of `Solution.double_layer`, and answers to touch."""

import numpy as np
import pytest
from hard_use import check_agreement
from pytest import approx
from test_gestures import drag

import dhwidgets as dh
from dhwidgets.explorers.double_layer.options import VIEWS
from dhwidgets.explorers.double_layer.scene import PANELS


def readouts(view):
    return {one.name: one.value for one in view._current_scene().readouts}


def test_the_profiles_are_those_of_the_solution(closing):
    view = closing(dh.DoubleLayerExplorer("CaCl2", molarity=0.05, potential=40))
    table = view.table()
    for name, nonlinear in (("Poisson–Boltzmann", True), ("Linear theory", False)):
        curve = table[table.series == name]
        layer = view.solution.double_layer(potential=40, nonlinear=nonlinear)
        assert curve.y.to_numpy() == approx(layer.potential(curve.x.to_numpy()))
    assert readouts(view)["debye_length"] == f"{view.solution.debye_length:.3f} nm"
    assert "average field" in view._current_scene().conditions


def test_the_last_one_set_is_held_and_the_other_follows(closing):
    view = closing(dh.DoubleLayerExplorer("NaCl", charge=-0.05))
    potential = view.potential
    view.held = "potential"
    assert (view.charge, view.potential) == approx((-0.05, potential))
    view.molality = 0.04
    assert (view.charge, view.potential) == approx((-0.1, potential))
    with pytest.raises(ValueError, match="each decides the other"):
        view.update(charge=0.01, potential=10)


@pytest.mark.parametrize("show", VIEWS)
@pytest.mark.parametrize("given", [{}, {"potential": -60, "stern_capacitance": 0.5, "molarity": 0.01}])
def test_every_view_starts_well_and_follows_the_pointer(show, given, closing):
    view = closing(dh.DoubleLayerExplorer("CaCl2", show=show, **given))
    scene = view._current_scene()
    assert [notice.kind for notice in scene.notices] in ([], ["picture"])
    for panel, plot in enumerate(scene.plots):
        if plot.handle:
            assert 0.15 < plot.x.position(plot.handle.x) < 0.85
            drag(view, panel, 0.7)
            now = view._current_scene().plots[panel]
            assert now.x == plot.x
            assert now.x.position(now.handle.x) == approx(0.7, abs=0.005)


def test_an_axis_that_has_grown_holds_still_during_a_drag(closing):
    view = closing(dh.DoubleLayerExplorer(show="linear", charge=-0.18))
    drag(view, 1, 0.3, 0.45, 0.55)
    plot = view._current_scene().plots[1]
    assert plot.x.position(plot.handle.x) == approx(0.55)


def test_the_trace_is_the_mixture_that_one_would_make(closing):
    view = closing(dh.DoubleLayerExplorer("NaCl", molarity=0.1, charge=-0.2, show="trace", trace="3 mM"))
    layer = dh.Solution({"NaCl": "0.1 M", "CaCl2": "3 mM"}).double_layer(charge=-0.2)
    calcium, sodium = 0.003 * layer.concentration("Ca+2", 0), 0.1 * layer.concentration("Na+", 0)
    assert readouts(view)["share"] == f"{calcium / (calcium + sodium):.0%}"
    assert readouts(view)["surface_potential"] == f"−{-layer.surface_potential:.1f} mV"
    view.solute = "CaCl2"
    assert "NaCl of the same I" in view._current_scene().conditions
    view.charge = 0.02
    assert "SO₄²⁻" in view._current_scene().caption


@pytest.mark.parametrize("given", [{"charge": -0.02}, {"potential": -40, "stern_capacitance": 1}])
def test_the_barrier_vanishes_where_it_is_said_to(given, closing):
    view = closing(dh.DoubleLayerExplorer(show="particles", molarity=0.01, **given))
    critical = view.table().query("series == 'No barrier left'").x.tolist()
    for salt, amount in zip(("NaCl", "CaCl2", "LaCl3"), critical, strict=True):
        for factor in (0.99, 1.01):
            view.update(solute=salt, molarity=factor * amount)
            energy = view.table().query("series == 'Together'").y
            assert (readouts(view)["barrier"] == "0 kT") == (factor > 1)
            assert factor < 1 or energy.max() < 0


@pytest.mark.parametrize("show", VIEWS)
def test_nothing_and_too_much(show, closing):
    view = closing(dh.DoubleLayerExplorer("1x PBS", ph=7.4, show=show, show_probe=True))
    assert readouts(view)["speciation"].startswith("speciated")
    assert sum(not one.folded for one in view._current_scene().readouts) == 4
    view.solution = dh.Solution("NaCl")
    for changes in ({"charge": 0}, {"molality": 0}, {"charge": -0.02}, {"potential": 50}):
        view.update(**changes)
        assert view._current_scene().has_result
        assert "undefined" not in str(readouts(view))
        check_agreement(view)
    view.update(molality=0.1, potential=-1000)
    assert any("denser than they can pack" in notice for notice in view._current_scene().notices)


@pytest.mark.parametrize("panel", PANELS)
def test_any_panel_can_be_asked_for_alone(panel, closing):
    view = closing(dh.DoubleLayerExplorer(panels=[panel]))
    assert [plot.names for plot in view._current_scene().plots] == [(panel,)]
    assert panel in VIEWS[view.show][1]
    assert np.isfinite(view.table().y).any()


def test_a_held_charge_keeps_its_signs_as_salt_is_added(closing):
    view = closing(dh.DoubleLayerExplorer("NaCl", molarity=0.01, charge=-0.02))

    def strokes():
        return [len(one.x) for one in view._current_scene().plots[0].curves if one.width == 2.4]

    dilute = strokes()
    view.molarity = 1
    assert strokes() == dilute and dilute[0] > 30
