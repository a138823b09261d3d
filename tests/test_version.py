"""Whatever we write says which version wrote it."""

from pathlib import Path

import openpyxl
import pytest
from bs4 import BeautifulSoup
from small_course import text, write

import dhwidgets as dh
from dhwidgets.cli import main
from dhwidgets.course.site.pages import gallery_page

MADE_WITH = f"dhwidgets {dh.__version__}"


def stamps(page):
    return [stamp.string for stamp in BeautifulSoup(page, "html.parser").select(".dh-version")]


def test_the_flag_prints_the_bare_number_as_it_always_has(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"{dh.__version__}\n"


def test_a_figure_page_of_another_version_is_still_an_earlier_result(tmp_path):
    path = tmp_path / "figure.html"
    assert main(command := ["export", "activity", str(path), "--live"]) == 0
    path.write_bytes(path.read_bytes().replace(MADE_WITH.encode(), b"dhwidgets 9.9"))
    assert main(command) == 0
    assert stamps(path.read_bytes()) == [MADE_WITH]


def test_the_site_the_gallery_and_each_sheet_of_a_homework(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path("own/week.ipynb"), text("# Acids"))
    Path("ids.txt").write_text("s1\ns2\n")
    assert main(["export", "course", "site", "--notebooks", "own"]) == 0
    assert main(["homework", "ids.txt", "out", "--exercises", "davies"]) == 0
    assert stamps(Path("site/index.html").read_bytes()) == stamps(gallery_page("All", [])) == [MADE_WITH]
    for page in ("for-students/all-sheets.html", "for-teacher/answer-key.html"):
        assert stamps(Path("out", page).read_bytes()) == [MADE_WITH] * 2


def test_a_write_up(tmp_path):
    result = dh.fit(dh.example_measurements("NaCl"), "NaCl", max_ionic_strength=0.1)
    for name in ("fit.html", "fit.xlsx"):
        result.save(tmp_path / name)
    assert stamps((tmp_path / "fit.html").read_bytes()) == [MADE_WITH]
    assert openpyxl.load_workbook(tmp_path / "fit.xlsx")["Results"]["A3"].value == MADE_WITH
