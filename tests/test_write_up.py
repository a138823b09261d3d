import pickle
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from practicals import measured
from pytest import approx

import dhwidgets as dh
from dhwidgets.fitting.examples import EXAMPLES
from dhwidgets.fitting.write_up.contents import contents_of
from dhwidgets.fitting.write_up.scene import MEANS

KINDS = [name for name in EXAMPLES if name not in ("NaCl", "CaCl2", "solubility", "cell")]
HOSTILE = '=HYPERLINK("x")<script>alert(1)</script>\x01'


def example_fit(name, **choices):
    example = EXAMPLES[name]
    return dh.fit(dh.example_measurements(name), example.salt, added_salt=example.added_salt, **choices)


@pytest.mark.parametrize("name", KINDS)
def test_every_experiment_is_written_up_whole(name, tmp_path, closing):
    result = pickle.loads(pickle.dumps(example_fit(name, exclude=[1])))
    table = result.table()
    assert (table.row.tolist(), table.used.tolist()) == (list(result.data.rows), result.used.tolist())
    assert table.iloc[:, 2].tolist() == result.data.values.tolist() and table.note[1] == "left out"
    result.save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert len(re.findall(r"<tr[^>]*><td>\d+</td>", page)) == len(table) and page.count('class="unused"') == 1
    assert all(part in page for part in ("<svg", "Equation", "Held fixed", "95% interval"))
    assert not re.search(r'<script|<link(?! rel="icon" href="data:,")|src=|>nan<|undefined', page)
    assert closing(dh.FitExplorer(example=name)).result.parameters.keys() == result.parameters.keys()


@pytest.mark.parametrize("name", KINDS)
def test_each_plots_line_runs_through_its_points(name):
    result = example_fit(name, max_ionic_strength=0.1)
    for plot in (
        one for scene in contents_of(result).figures for one in scene.plots if one.names == ("fit",)
    ):
        line, points = plot.curves[0], plot.points[0]
        assert plot.in_view(points).all()
        # A residual in log Λ is about twice as large in pK, since K goes as α².
        factor = 2.1 if "pka" in result.parameters else 1.05
        allowed = factor * abs(result.residuals[result.used]).max()
        assert np.interp(points.x, line.x, line.y) == approx(points.y, abs=allowed)


def test_the_workbook_holds_numbers_and_text_stays_text(tmp_path):
    data = replace(dh.example_measurements("salt effect"), name=HOSTILE, unit=HOSTILE, notices=(HOSTILE,))
    result = dh.fit(replace(data, report=HOSTILE), exclude=[0])
    result.save(tmp_path / "report.xlsx")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type in "fe"]
    found = {row[0]: row[1:5] for row in book["Results"].values}
    name = "charge_product"
    expected = result.parameters[name], result.errors[name], *result.intervals[name]
    assert found["Charge product z₁z₂"] == approx(expected)
    assert HOSTILE.replace("\x01", "\ufffd") in found and len(book["Results"]._images) == 1
    rows = list(book["Data"].values)[1:]
    assert [row[2] for row in rows] == approx(data.values) and rows[0][-2:] == (False, "left out")
    result.save(tmp_path / "report.html")
    assert "<script" not in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_replicates_show_their_mean_and_scatter_and_leave_together(closing):
    values = [0.964, 0.965, 0.966, 0.901, 0.903, 0.905, 0.777, 0.779, 0.781]
    data = measured("gamma", np.repeat([0.001, 0.01, 0.1], 3), values, rows=(2, 2, 2, 3, 3, 3, 4, 4, 4))
    plot = contents_of(dh.fit(data, "NaCl")).figures[0].plots[0]
    means, logs = next(one for one in plot.points if one.label == MEANS), np.log10(values).reshape(3, 3)
    assert (means.y, means.errors) == (approx(logs.mean(axis=1)), approx(logs.std(axis=1, ddof=1)))
    view = closing(dh.FitExplorer(data=data, salt="NaCl", left_out=[3]))
    assert (view.result.used.sum(), view.left_out) == (6, (3,))


def test_a_failed_save_loses_nothing(tmp_path, monkeypatch):
    result, report = example_fit("cell"), tmp_path / "report.html"
    report.write_text("yesterday's")
    with pytest.raises(ValueError, match=r"\.html or \.xlsx"):
        result.save(tmp_path / "report.pdf")

    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(OSError, match="No space"):
        result.save(report)
    assert (list(tmp_path.iterdir()), report.read_text()) == ([report], "yesterday's")


def test_rows_that_gave_no_point_are_written_up_as_text(tmp_path):
    data = dh.read_measurements("m,gamma,note\n0.001,0.965\n0.002,n/a,<spilt>\n0.005,0.927\n0.01,0.901")
    dh.fit(data, "NaCl").save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Row 3: " in page and "&lt;spilt&gt;" in page


def test_a_write_up_keeps_a_notice_but_not_its_advice_for_python(tmp_path):
    data = dh.read_measurements("m,E1 (mV),E2 (mV)\n0.005,498.3,498.4\n0.01,464.1,464.2\n0.02,430.2,430.3")
    assert any("pass value=" in one for one in data.notices)
    dh.fit(data, "HCl").save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "were read as replicates." in page and "value=" not in page
