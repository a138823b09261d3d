"""Chemistry that the models leave out must be said, and only where it matters."""

import warnings

import pytest

import dhwidgets as dh
from dhwidgets import Solution as S

DOUBTFUL = [
    (lambda: dh.ph("acetic acid", 0.01, S("GaCl3", 0.05)), "Ga³⁺ can take up"),
    (lambda: dh.ph("phosphoric acid", 0.01, S("Na2WO4", 0.02)), "WO₄²⁻ can take up"),
    (lambda: dh.ph(1.8e-5, 0.01), "looks like a Ka"),
    (lambda: dh.ph("Tris", "1 M"), "dilute conversion"),
    (lambda: dh.solubility("Fe(OH)3", ksp=2.8e-39), "weak base or a solid"),
    (lambda: dh.solubility("Ag2CO3", ksp=8e-12), "Hydrolysis of CO₃²⁻"),
    (lambda: dh.solubility("PbCl2", ksp=1.7e-5), "form complexes"),
    (lambda: S("Fe(NO3)3", 0.001).ionic_strength, "Hydrolysis of Fe³⁺"),
    (lambda: S("Na3PO4", 0.01).ionic_strength, "Hydrolysis of PO₄³⁻"),
    (lambda: S("CaCl2", 0.01).activity_coefficient("SO4-2"), "pairing is strong"),
    (lambda: S("MgSO4", 0.01).mean_activity_coefficient(model="bjerrum"), "depends strongly on the ion size"),
    (lambda: dh.kinetic_salt_effect(3, 3, S("NaCl", 0.005), "poisson-boltzmann"), "too strongly"),
    (lambda: S("2:1", 2).molarity, "dilute conversion"),
    (lambda: S("NaCl", molarity=1, density=500), "unlikely"),
]
SOUND = [
    lambda: dh.ph("acetic acid", 0.02, S("NaCl", 0.05), base=0.01),
    lambda: dh.ph("phosphoric acid", 0.01, S("Na2SO4", 0.02), base=0.015),
    lambda: dh.solubility("AgCl", S("KNO3", 0.01)),
    lambda: S("NH4Cl", 0.001).mean_activity_coefficient(),
    lambda: S("NaCH3COO", 0.001).mean_activity_coefficient(),
    lambda: S("NaHCO3", 0.001).mean_activity_coefficient(),
    lambda: S("PBS"),
    lambda: S("NaCl", 0.1).molarity,
    lambda: S("NaCl", 2, density=1070).molarity,
]


@pytest.mark.parametrize(("call", "message"), DOUBTFUL)
def test_what_is_left_out_is_said(call, message):
    with pytest.warns(dh.ValidityWarning) as caught:
        call()
    assert any(message in str(warning.message) for warning in caught)


@pytest.mark.parametrize("call", SOUND)
def test_ordinary_cases_are_quiet(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    assert not caught


def test_the_cell_fades_or_refuses_a_salt_that_reacts(closing):
    view = closing(dh.EquilibriumExplorer("Na2SO4", experiment="cell", model="davies"))
    assert view.table().query("series == 'Davies' and kind == 'curve'").x.max() < 0.01
    assert "can take up" in view._summary.value
    view.update(solute="NaOH")
    assert view.table().empty
    assert "neutralise" in view._summary.value


def test_an_acid_beside_a_hydroxide_is_said_to_form_water():
    assert "H⁺ and OH⁻ form water" in " ".join(dh.Solution({"HCl": 0.01, "NaOH": 0.005}).notices)


def test_a_warning_from_reading_a_trait_points_at_the_users_line():
    strong = dh.Solution("NaCl", 2, model="limiting")
    with pytest.warns(dh.ValidityWarning) as caught:
        _ = strong.ph
    assert [one.filename for one in caught] == [__file__]


def test_a_missing_enthalpy_says_which_of_several_pka_values_it_is_of():
    acid = dh.Solution("40 mM HEPES", ph=3.5, temperature="37 °C")
    assert any("No ΔH is tabulated for the pKa near 3.0 of HEPES" in one for one in acid.notices)
