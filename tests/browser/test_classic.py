"""ipywidgets 7 in classic Notebook 6. `.ci/lowest` makes the environment, and names its Python."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.skipif("DHWIDGETS_CLASSIC_PYTHON" not in os.environ, reason="run by .ci/lowest")
IONS = "document.querySelector('dh-ions canvas')?.toDataURL()"
# Each tab but the first and the last two, with words of its caption and one of its sliders.
TABS = [
    ("Atmosphere", "in the middle", "Concentration"),
    ("Mixture", "of its molality", "Concentration"),
    ("Colligative", "freezing-point depression", "Concentration"),
    ("Equilibrium", "pH", "Concentration"),
    ("Titration", "pH 7.20 takes", "Wanted pH"),
    ("Conductivity", "S cm² per equivalent", "Concentration"),
    ("Surface", "Debye length", "Concentration"),
]


def test_every_tab_is_live(open_in):
    user = open_in("classic", "dh.explore('NaCl', molality=0.1234)")
    page = user.page
    expect(page.locator(".dh-summary")).to_have_count(1)  # the other tabs are not built yet
    user.open_more_controls()
    for title, words, _ in TABS:
        user.tab(title, words)
        user.settled_picture()
    user.tab("Activity", "γ± =")
    expect(user.summary).to_contain_text("0.1234 mol/kg NaCl in water at 25 °C")  # no slider has moved
    user.changes(user.slide, "Concentration", 0.7)
    user.press("Download")
    with page.expect_download() as download:
        user.press("Data as CSV")
    assert "γ± of NaCl" in download.value.path().read_text(encoding="utf-8-sig")

    for turn, (title, words, slider) in enumerate(TABS):
        user.tab(title, words)
        user.changes(user.slide, slider, 0.65 if turn % 2 else 0.4)  # most share one concentration
    user.tab("Atmosphere", "in the middle")
    for _ in range(3):
        page.wait_for_function(f"before => {IONS} !== before", arg=page.evaluate(IONS))

    user.tab("Simulation", "Press Play")
    user.changes(user.slide, "Concentration", 0.7)
    user.press("Play")
    expect(user.caption).to_contain_text("The energy per ion is")
    user.press("Reset")
    expect(user.caption).to_contain_text("Press Play")

    user.tab("Fit", "E° = 267.99")
    with page.expect_file_chooser() as chooser:
        page.locator(".widget-upload:visible").click()
    chooser.value.set_files(Path(__file__).parents[1] / "lab_files/11-replicates-columns.csv")
    expect(user.control("Salt measured").locator("input")).to_have_value("")
    expect(page.locator(".dh-cells").first).to_contain_text("m (mol/kg)")
    user.type("Salt measured", "HCl")
    expect(user.caption).to_contain_text("15 points")
    user.changes(user.slide, "Fit up to I", 0.45)


def test_questions_are_marked_and_a_page_can_stand_for_a_widget(open_in):
    user = open_in(
        "classic",
        "dh.ActivityExplorer('NaCl')",
        "dh.Exercise('The Debye length?', 3.04, unit='nm')",
        "dh.Prediction('γ± …', 'falls', dh.ActivityExplorer('KCl'), choices=['rises', 'falls'])",
        "%env DHWIDGETS_STATIC=1\ndh.ActivityExplorer('CaCl2', controls=[])",
    )
    page = user.page
    page.get_by_label("Your answer", exact=True).first.fill("30.4 Å")
    user.press("Check")
    expect(page.locator(".dh-said.right")).to_have_text("Correct: 3.040 nm.")
    page.get_by_label("rises").check()
    user.press("Commit")
    expect(page.locator(".dh-predict .dh-caption")).to_contain_text("KCl")
    expect(page.frame_locator("iframe[name=dh-static]").locator(".dh-caption")).to_contain_text("CaCl₂")
