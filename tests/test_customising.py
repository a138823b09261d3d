"""What a lecturer changes comes out the same everywhere, and survives every update."""

import html
import json
import re
from xml.etree import ElementTree

import ipywidgets as w
import numpy as np
import pytest
from pytest import approx

import dhwidgets as dh
from dhwidgets.cli import main
from dhwidgets.explorers.catalogue import CATALOGUE
from dhwidgets.scene.wording import read_labels

HOSTILE = "</script><b>$x$ & 'y'"


def texts(widget):
    """All the words under a live widget."""
    found = [getattr(widget, name, None) for name in ("description", "placeholder", "label")]
    found += list(getattr(widget, "options", ()))
    if isinstance(widget, w.HTML | w.Label):
        found.append(html.unescape(re.sub(r"<style>.*</style>|<[^>]*>", " ", widget.value, flags=re.S)))
    found += getattr(widget, "text", np.array([])).tolist()
    parts = [part for name in ("children", "axes", "marks") for part in getattr(widget, name, ())]
    is_control = hasattr(widget, "control")  # its own description is only for `interact`
    return " ".join([*(one for one in found if isinstance(one, str) and not is_control), *map(texts, parts)])


def everywhere(view, folder):
    view.savefig(folder / "figure.svg")
    view.to_html(folder / "page.html")
    page = (folder / "page.html").read_text(encoding="utf-8")
    assert page.count("</script>") == 2
    shown = re.sub(
        r"<style>.*?</style>|<metadata>.*?</metadata>|<[^>]*>", " ", page.partition("<script")[0], flags=re.S
    )
    return (
        texts(view),
        " ".join(ElementTree.parse(folder / "figure.svg").getroot().itertext()),
        html.unescape(shown),
    )


@pytest.mark.parametrize("key", CATALOGUE)
def test_every_explorer_takes_it_all_and_keeps_it(key, closing, tmp_path):
    view = closing(CATALOGUE[key].load()(font_scale=1.5, caption="Unterschrift"))
    plot = next(plot for plot in view._current_scene().plots if not (plot.is_picture or plot.y.categories))
    x, y = ([axis.value_at(place) for place in (0.2, 0.4, 0.6)] for axis in (plot.x, plot.y))
    view.update(
        xlim=(x[0], x[2]), ylim=(y[0], y[2]), labels={plot.x.label: "Achse"}, readouts=[], panels=[plot.title]
    )
    view.add_curve("Kurve", x, y)
    view.add_points("Punkte", x, y)
    view.add_text(HOSTILE, x[1], y[1])
    view.update(temperature=298.2, molality=0.02)
    scene = view._current_scene()
    (plot,) = scene.plots
    assert (plot.x.low, plot.x.high, plot.y.low, plot.y.high) == (x[0], x[2], y[0], y[2])
    assert (scene.readouts, scene.table) == ((), ())
    for shown in everywhere(view, tmp_path):
        assert [
            one for one in ("Achse", "Kurve", "Punkte", HOSTILE, "Unterschrift") if one not in shown
        ] == []


@pytest.mark.parametrize("key", CATALOGUE)
def test_the_names_in_the_help_are_those_of_the_scene(key, closing):
    view = closing(CATALOGUE[key].load()())
    scene = view._current_scene()
    assert {name for plot in scene.plots for name in plot.names} <= set(view._panel_names)
    assert {one.name for one in scene.readouts} <= set(view._readout_names)
    assert sum(not one.folded for one in scene.readouts) <= 4


def test_limits_and_additions_follow_the_axes_to_another_form(closing):
    view = closing(dh.ActivityExplorer("CaCl2", xlim=(0, 2), ylim=(0.1, 1)))
    assert view.table().query("series == 'Pitzer'").x.max() == approx(2)
    view.add_points("Ours", [0.3], [0.5])
    view.add_points("Ours", [0.6], [0.5])
    view.update(x="molality", y="log10")
    plot = view._current_scene().plots[0]
    assert (plot.x.high, plot.y.low, plot.y.high) == approx((4 / 3, -1, 0))
    assert view.table().query("series == 'Ours'")[["x", "y"]].values.tolist() == [approx([0.12, -0.30103])]
    assert (view.xlim, view.ylim) == ((0, 2), (0.1, 1))
    view.clear_added()
    assert "Ours" not in set(view.table().series)


def test_an_addition_is_never_drawn_on_axes_of_another_quantity(closing):
    view = closing(dh.AtmosphereExplorer("NaCl"))
    view.add_curve("Mine", [1, 2], [10, 5])
    view.profile = "ions"
    assert "Mine" not in set(view.table().series) and "added to other axes" in texts(view)
    view.update(profile="potential", reduced=True)
    assert view.table().query("series == 'Mine'").y.tolist() == approx([10 / 25.693, 5 / 25.693], rel=1e-4)


def test_a_figure_can_be_wholly_in_another_language(closing, tmp_path):
    words = [
        "Concentration",
        "Mean activity coefficient",
        "Extended law",
        "Debye length",
        "Download",
        "or pick",
    ]
    view = closing(dh.ActivityExplorer("NaCl", caption="γ± ist {gamma}"))
    view.labels = {word: f"Wort{position}" for position, word in enumerate(words)}
    for shown in everywhere(view, tmp_path):
        assert [word for word in words if word in shown] == []
        assert f"γ± ist {view.solution.mean_activity_coefficient():.3f}" in shown and "Wort3" in shown
    view.update(labels=None, caption=False)
    assert [word for word in words if word not in texts(view)] == [] and "gives" not in texts(view)


def test_phrases_are_replaced_whole_longest_first_and_once():
    words = read_labels({"Ion": "Salz", "Ion size": "Größe", "Salz": "no"})
    assert words("Ion size of an Ion; Ionic") == "Größe of an Salz; Ionic"


def test_hiding_the_caption_hides_no_warning(closing):
    assert "is meant for I up to" in texts(
        closing(dh.ActivityExplorer(molality=1, caption=False, readouts=[]))
    )
    assert "Too few points" in texts(closing(dh.FitExplorer(max_ionic_strength=1e-4, caption=False)))


def test_text_grows_in_print_and_on_a_page(closing, tmp_path):
    sizes = []
    for scale in (1, 2):
        everywhere(closing(dh.ActivityExplorer(font_scale=scale)), tmp_path)
        printed = re.search(
            r"font(?:-size)?: ([\d.]+)px", (tmp_path / "figure.svg").read_text(encoding="utf-8")
        )
        page = re.search(r'font-size="([\d.]+)"', (tmp_path / "page.html").read_text(encoding="utf-8"))
        sizes.append(np.array([printed[1], page[1]], dtype=float))
    assert sizes[1] == approx(2 * sizes[0])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda view: view.update(molality=1, xlim=(1, 0)), "low end below"),
        (lambda view: view.update(ylim=(0, np.nan)), "impossible"),
        (lambda view: view.update(xlim=0.5), "must be a list"),
        (lambda view: view.update(xlim=(0, 1, 2)), "two numbers"),
        (lambda view: view.update(log_x=True, xlim=(0, 1)), "above 0"),
        (lambda view: view.update(panels=["deviations"]), "Did you mean deviation"),
        (lambda view: view.update(panels=[]), "at least one"),
        (lambda view: view.update(readouts=["pH"]), "Choose from gamma"),
        (lambda view: view.update(labels={"Salt": 3}), "must be text"),
        (lambda view: view.update(font_scale=0), "from 0.5 to 4"),
        (lambda view: view.add_curve("a", [1, 2], [1]), "equally long"),
        (lambda view: view.add_points("a", ["x"], [1]), "list of numbers"),
        (lambda view: view.add_points("a", [1], [1], panel="cloud"), "no panel"),
        (lambda view: view.add_text("a", np.inf, 1), "finite"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(change, words, closing):
    view = closing(dh.ActivityExplorer())
    before = view._current_scene()
    with pytest.raises(ValueError, match=words):
        change(view)
    assert view._current_scene() is before or view.table().equals(closing(dh.ActivityExplorer()).table())


def test_the_command_gives_the_same_figure(closing, tmp_path):
    (tmp_path / "class.csv").write_text("root I,gamma\n0.1,0.91\n0.2,0.83\n")
    settings = [
        "xlim=0,0.45",
        "ylim=0.6,1",
        "panels=activity",
        "readouts=gamma",
        "font_scale=1.8",
        "caption=false",
    ]
    arguments = [part for setting in settings for part in ("--set", setting)]
    arguments += ["--label", "Limiting law=Grenzgesetz", "--curve", "My fit=0,1;0.4,0.7"]
    arguments += ["--points", f"Our class={tmp_path / 'class.csv'}", "--text", "a = b=0.3,0.9"]
    assert main(["export", "activity", str(tmp_path / "shell.html"), "--live", "model", *arguments]) == 0
    view = closing(
        dh.ActivityExplorer(xlim=(0, 0.45), ylim=(0.6, 1), panels=["activity"], readouts=["gamma"])
    )
    view.update(font_scale=1.8, caption=False, labels={"Limiting law": "Grenzgesetz"})
    view.add_curve("My fit", [0, 0.4], [1, 0.7])
    view.add_points("Our class", [0.1, 0.2], [0.91, 0.83])
    view.add_text("a = b", 0.3, 0.9)
    view.to_html(tmp_path / "python.html", ["model"])
    assert (tmp_path / "shell.html").read_bytes() == (tmp_path / "python.html").read_bytes()


def test_static_output_is_a_live_frame_and_a_picture_with_no_widget(closing, monkeypatch):
    view = closing(dh.ActivityExplorer(controls=["temperature", "pin"], caption=HOSTILE))
    assert any("widget" in kind for kind in view._repr_mimebundle_())
    monkeypatch.setenv("DHWIDGETS_STATIC", "1")
    for shown in (closing(dh.explore(molality=0, tabs=["atmosphere", "simulation"])), view):
        bundle = shown._repr_mimebundle_()
        assert set(bundle) == {"text/html", "image/png", "text/plain"}
    page = html.unescape(re.search("srcdoc='([^']*)'", bundle["text/html"])[1])
    assert json.loads(re.search(r'id="states">(.*?)</script>', page, re.S)[1])["settings"] == ["temperature"]
    assert "<b>$x$" not in page


def test_explore_takes_tabs(closing):
    assert closing(dh.explore(tabs=["fit", "activity"])).titles == ("Fit", "Activity")
    with pytest.raises(ValueError, match="must list some of activity"):
        dh.explore(tabs=["activty"])


def test_the_working_gives_away_no_number_that_was_left_out(closing):
    view = closing(dh.ActivityExplorer(readouts=[]))
    assert view._folds["working"].toggle.layout.display == "none"
    view.update(readouts=None)
    assert view._folds["working"].toggle.layout.display is None


@pytest.mark.parametrize(
    ("limits", "ends"),
    [({"xlim": (-4, 4)}, (4, 3)), ({"ylim": (-6, 6)}, (8, 6)), ({"xlim": (-3, 3), "ylim": (-3, 3)}, (4, 3))],
)
def test_a_picture_with_limits_stays_to_scale(limits, ends, closing):
    (plot,) = closing(dh.AtmosphereExplorer(panels=["cloud"], **limits))._current_scene().plots
    assert (plot.x.high, plot.y.high) == ends == (-plot.x.low, -plot.y.low)


def test_added_points_are_in_view_unless_the_user_set_the_limits(closing):
    view = closing(dh.ActivityExplorer("NaCl"))
    before = view._current_scene().plots[0].y
    view.add_points("High", [0.2, 50], [1.4, 9])  # the second is beyond the x axis
    after = view._current_scene().plots[0].y
    assert after.low == before.low and 1.4 < after.high < 2
    view.ylim = (0.5, 1)
    assert view._current_scene().plots[0].y.high == 1
