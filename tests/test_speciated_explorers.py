"""Explorers of speciated, neutral and molar solutions show what the Solution itself gives."""

import numpy as np
import pytest
from pytest import approx
from test_gestures import drag

import dhwidgets as dh
from dhwidgets.notation.text import measure

WATER = {
    "Ca": "80 mg/L",
    "Mg": "12 mg/L",
    "Na": "23 mg/L",
    "HCO3": "244 mg/L",
    "SO4": "48 mg/L",
    "Cl": "30 mg/L",
}
SOLUTIONS = {
    "acetic acid": lambda: dh.Solution("acetic acid", 0.1),
    "Tris saline": lambda: dh.Solution({"Tris": "50 mM", "NaCl": "150 mM"}, ph=7.4),
    "Tris": lambda: dh.Solution("Tris", 0.05),
    "glucose": lambda: dh.Solution("glucose", 0.3),
    "glucose saline": lambda: dh.Solution({"glucose": 0.28, "NaCl": 0.05}),
    "H2SO4": lambda: dh.Solution("H2SO4", 0.02, speciate=True),
    "MgSO4": lambda: dh.Solution("MgSO4", 0.02, speciate=True),
    "analysis": lambda: dh.Solution(WATER, ph=7.6),
    "Buffer": lambda: dh.Solution(dh.Buffer("lactate", 3.86), 0.05, ph=4.0),
    "molar": lambda: dh.Solution("NaCl", "2 M"),
    "molar with density": lambda: dh.Solution("NaCl", "2 M", density=1090),
}
WITH_IONS = [name for name in SOLUTIONS if name != "glucose"]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def shown(view):
    return {one.name: one.value.strip("()") for one in view._current_scene().readouts}


def assert_marker_on_curve(plot):
    (dot,) = (one for one in plot.points if one.kind == "marker")
    x, y = np.concatenate([[one.x, one.y] for one in plot.curves if one.is_subject], axis=1)
    found = np.isfinite(x + y)
    assert plot.in_view(dot).all()
    assert np.interp(dot.x, x[found], y[found]) == approx(dot.y, rel=2e-3)
    return dot.y[0]


@pytest.mark.parametrize("name", WITH_IONS)
def test_activity_is_the_solutions_own(name, closing):
    solution = SOLUTIONS[name]()
    view = closing(dh.ActivityExplorer(solution))

    def gamma(model=None):
        if view.salt:
            return solution.mean_activity_coefficient(view.salt, model)
        return solution.activity_coefficient("lactate-" if name == "Buffer" else "TrisH+", model)

    assert shown(view)["gamma"] == measure(gamma())
    assert shown(view)["ionic_strength"].endswith(measure(solution.ionic_strength, "mol/kg"))
    assert shown(view)["debye_length"] == measure(solution.debye_length, "nm")
    table = {row[0]: row[1].strip("()") for row in view._current_scene().table}
    assert table["Davies"] == measure(gamma("davies"))
    assert any(f"{gamma():.4g}" in text for _, text in view._working()[-2:])
    for x in ("sqrt", "ionic_strength", "molality"):
        view.x = x
        markers = [
            assert_marker_on_curve(plot) for plot in view._current_scene().plots if "activity" in plot.names
        ]
        assert approx(gamma()) in markers


def test_single_ions_are_the_free_ones(closing):
    solution = SOLUTIONS["MgSO4"]()
    plots = closing(dh.ActivityExplorer(solution, y="ions", log_x=True))._current_scene().plots
    expected = [solution.activity_coefficient(ion) for ion in ("Mg+2", "SO4-2")]
    assert [assert_marker_on_curve(plot) for plot in plots] == approx(expected)


def test_measurements_and_pins_lie_at_the_ionic_strength_of_the_species(closing):
    view = closing(dh.ActivityExplorer("H2SO4", molality=0.1, speciate=True))
    view.pin()
    rows = view.table()
    assert rows.query("kind == 'points'").x.iloc[0] ** 2 == approx(view.solution.ionic_strength)
    assert rows.series.str.contains("Pinned: H₂SO₄, speciated").any()


def test_a_weak_acid_is_said_to_be_mostly_bound(closing):
    caption = closing(dh.ActivityExplorer(SOLUTIONS["acetic acid"]()))._current_scene().caption
    assert "Only 1.4% is free ions" in caption  # √(Ka/m) ÷ γ± = 0.0132 ÷ 0.96


def test_glucose_is_said_to_have_no_ions(closing):
    view = closing(dh.ActivityExplorer("NaCl"))
    view.controls["solute"].box.value = "glucose"
    assert "no γ±" in view._current_scene().caption
    with pytest.raises(ValueError, match="no curve"):
        view.pin()
    assert "water's own" in closing(dh.AtmosphereExplorer("glucose"))._current_scene().notices[0]


@pytest.mark.parametrize("name", SOLUTIONS)
def test_colligative_properties_are_the_solutions_own(name, closing):
    solution = SOLUTIONS[name]()
    view = closing(dh.ColligativeExplorer(solution, models=["davies"]))
    assert shown(view)["factor"] == measure(solution.van_t_hoff_factor())
    assert shown(view)["osmotic_coefficient"] == measure(solution.osmotic_coefficient())
    for quantity, unit, scale in [
        ("freezing_point_depression", "K", 1),
        ("osmotic_pressure", "bar", 1),
        ("vapour_pressure_lowering", "%", 100),
    ]:
        view.quantity, method = quantity, getattr(solution, quantity)
        scene = view._current_scene()
        assert shown(view)["value"] == measure(scale * method(), unit)
        assert {row[0]: row[1] for row in scene.table}["Davies"] == measure(scale * method("davies"))
        markers = [assert_marker_on_curve(plot) for plot in scene.plots]
        assert markers == approx([scale * method(), solution.van_t_hoff_factor()])


def test_ideal_means_the_same_species_with_no_interactions(closing):
    solution = SOLUTIONS["MgSO4"]()
    ideal = float(shown(closing(dh.ColligativeExplorer(solution)))["ideal"].split()[0])
    assert ideal == approx(1.86 * sum(solution.species.values()), rel=2e-3)


@pytest.mark.parametrize("kind", [dh.ColligativeExplorer, dh.EquilibriumExplorer, dh.MixtureExplorer])
def test_the_default_model_gives_way_where_it_has_no_parameters_and_says_so(kind, closing):
    def says_so(view):
        return any("changed to Davies" in notice for notice in view._current_scene().notices)

    tris = {"Tris": "50 mM", "NaCl": "150 mM"}
    opened, changed = closing(kind(tris, ph=7.4)), closing(kind("NaCl"))
    assert not says_so(changed)
    changed.update(solute=tris, ph=7.4)
    for view in (opened, changed):
        assert view.model == "davies" and says_so(view)
        view.update(model="davies")
        assert not says_so(view)
    assert not says_so(closing(kind("Tris", model="davies")))
    with pytest.raises(ValueError, match="Pitzer"):
        kind(tris, ph=7.4, model="pitzer")
    assert changed.controls["speciate"].control.label == "Speciate acids, bases and pairs"


@pytest.mark.parametrize("name", SOLUTIONS)
def test_every_tab_uses_the_species_and_says_so(name, closing):
    solution = SOLUTIONS[name]()
    tabs = closing(dh.explore(solution, tabs=["activity", "atmosphere", "colligative", "simulation", "fit"]))
    said = f"speciated, pH {solution.ph:.2f}" if solution.speciate else "fully dissociated"
    assert [shown(tabs[tab])["speciation"] for tab in tabs] == [said] * 4 + ["fully dissociated"]
    cloud = tabs["atmosphere"]
    atmosphere = solution.atmosphere(next(one for one in solution.state.species if one.name == cloud.ion))
    assert shown(cloud)["potential"] == measure(float(atmosphere.potential(cloud.probe)), "mV")
    assert shown(cloud)["ln_gamma"] == measure(atmosphere.charging_work)
    cloud.update(profile="all", nonlinear=True, ion=cloud._snapshot().controls["ion"].options[-1][0])
    tabs["simulation"].update(ions=64)
    tabs["simulation"].step(1)
    for tab in ("atmosphere", "simulation"):
        assert shown(tabs[tab])["debye_length"] == measure(solution.debye_length, "nm")
    assert shown(tabs["simulation"])["theory_energy"] == measure(
        dh.Simulation(solution, ions=64).debye_huckel_energy, "kT"
    )


@pytest.mark.parametrize("name", WITH_IONS[:-1])
@pytest.mark.parametrize(
    "make", [dh.ActivityExplorer, lambda one: dh.ActivityExplorer(one, x="molality"), dh.ColligativeExplorer]
)
def test_the_marker_lands_where_it_is_dragged(name, make, closing):
    view = closing(make(SOLUTIONS[name]()))
    basis, wanted = view.basis, view._current_scene().plots[0].x.value_at(0.6)
    drag(view, 0, 0.6)
    assert view._current_scene().plots[0].handle.x == approx(wanted, rel=5e-3)  # amounts get three digits
    assert view.basis == basis


@pytest.mark.parametrize("figure", [dh.limiting_slopes, dh.theory_and_experiment, dh.pairing_anomaly])
def test_ready_made_figures_keep_their_own_salts(figure, closing):
    view = closing(figure(solution=SOLUTIONS["glucose"]()))
    assert view.table().equals(closing(figure(solution=dh.Solution("NaCl"))).table())
    assert "fully dissociated" in view._current_scene().conditions


def test_a_fit_applied_to_species_says_that_it_differs(closing):
    view = closing(dh.FitExplorer(dh.Solution("HCl", speciate=True)))
    view.result = "apply"
    assert any("speciated" in notice for notice in view._current_scene().notices)
    with pytest.warns(UserWarning, match="fully dissociated"):
        view.result.apply(view.solution)


def test_the_concentration_control_follows_the_basis(closing):
    view = closing(dh.ColligativeExplorer("NaCl", molality=3.2))
    control = view.controls["molality"]
    view.controls["basis"].picker.index = 1
    assert float(control.box.value) == approx(3.0, abs=0.01)
    assert view.molality == control.value == approx(3.2)
    assert (control.unit.value, view.table().x_label[0]) == ("mol/L", "Molarity (mol/L)")
    control.box.value = "0.5"
    assert view.molarity == 0.5
    control.slider.value = -50
    assert view.molarity == 0.1
    control.box.value = "9 g/L"
    assert view.molarity == approx(9 / 58.44, rel=1e-3)
    view.molality = 1
    assert (control.box.value, control.unit.value, view.basis) == ("1", "mol/kg", "molality")
    with pytest.raises(ValueError, match="Choose from"):
        view.basis = "gallons"


def test_curves_reach_the_end_of_an_axis_in_mol_per_litre(closing):
    for view in (
        dh.ColligativeExplorer("NaCl", molarity=0.1, xlim=(0, 3)),
        dh.ActivityExplorer("NaCl", molarity=0.1, x="molality", xlim=(0, 3)),
    ):
        curves = closing(view)._current_scene().plots[0].curves
        assert max(one.x.max() for one in curves) == approx(3)


def test_a_page_steps_in_the_unit_of_its_slider(closing, tmp_path):
    view = closing(dh.ActivityExplorer("acetic acid", molarity=0.1))
    view.to_html(tmp_path / "page.html", live={"molarity": [0.5, "20 mM"], "speciate": None})
    page = (tmp_path / "page.html").read_text()
    assert "At 0.5 mol/L" in page and "At 0.02 mol/L" in page
    assert f"speciated, pH {dh.Solution('acetic acid', '0.5 M').ph:.2f}" in page


def test_a_refusal_far_beyond_the_axis_does_not_stop_the_curve(closing):
    """Pitzer's model lacks Zn²⁺–OH⁻, which matters only where it has run away, near 30 mol/kg."""
    solution = dh.Solution("Zn(NO3)2", 0.05, model="pitzer", speciate=True)
    view = closing(dh.ActivityExplorer(solution, x="molality"))
    curve = view.table().query("panel == 'Mean activity coefficient' and series == 'Pitzer'")
    assert np.interp(0.05, curve.x, curve.y) == approx(solution.mean_activity_coefficient(), rel=1e-3)
