"""The lines with which a notebook installs the package, and the flag that gives them an address."""

import subprocess
import venv
import zipfile
from base64 import b64decode
from pathlib import Path

import nbformat
import pip
import pytest
from bs4 import BeautifulSoup
from small_course import code, write

from dhwidgets.cli import main
from dhwidgets.cli.notebooks import our_notebooks
from dhwidgets.course.site.filling import filled

AWKWARD = """a b/it's "{x}" & $HOME; \\1 é #\n.whl"""


def first_code(path):
    return next((cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"), "")


LINES = first_code(our_notebooks() / "12-for-lecturers.ipynb")


def address_in(source):
    exec(source, names := {})
    return names["INSTALL_FROM"]


def lab(folder, *options):
    assert main(["lab", str(folder), "--copy-only", *options]) == 0


def test_every_notebook_with_code_starts_with_the_same_lines_and_no_address():
    sources = [source for source in map(first_code, our_notebooks().glob("*.ipynb")) if source]
    assert len(sources) > 10 and all(LINES in source for source in sources)
    assert address_in(LINES) == ""


def test_nothing_happens_where_the_package_is_present(monkeypatch, capfd):
    monkeypatch.delattr(subprocess, "run")
    assert address_in(filled(LINES, "INSTALL_FROM", "a.whl")) == "a.whl"
    assert capfd.readouterr() == ("", "")


def test_a_missing_package_is_installed_from_the_address_and_never_by_name(tmp_path, monkeypatch):
    venv.create(tmp_path / "env", symlinks=True)
    python = tmp_path / "env/bin/python"
    (tmp_path / "tools").mkdir()
    (tmp_path / "tools/pip").symlink_to(Path(pip.__file__).parent)  # quicker than installing it
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "tools"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    wheel = tmp_path / "it's {a} & $b" / "dhwidgets-9-py3-none-any.whl"
    wheel.parent.mkdir()
    with zipfile.ZipFile(wheel, "w") as packed:
        packed.writestr("dhwidgets.py", "print('imported')")
        packed.writestr(
            "dhwidgets-9.dist-info/METADATA", "Metadata-Version: 2.1\nName: dhwidgets\nVersion: 9"
        )
        packed.writestr("dhwidgets-9.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        packed.writestr("dhwidgets-9.dist-info/RECORD", "")

    def run(address):
        command = [python, "-c", filled(LINES, "INSTALL_FROM", address)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    for address in ("", "dhwidgets"):
        assert run(address).stderr.endswith("Put your lecturer's address in INSTALL_FROM.\n")
    assert "lost-1-py3-none-any.whl" in run("lost-1-py3-none-any.whl").stderr.partition("pip said:\n")[2]
    assert run(str(wheel)).stdout.endswith("imported\n")


def test_copies_get_the_address_and_stay_the_same_edition(tmp_path, capsys):
    lab(tmp_path, "--install-from", AWKWARD)
    assert address_in(first_code(tmp_path / "01-activity.ipynb")) == AWKWARD
    (tmp_path / ".dhwidgets-edition.json").unlink()
    lab(tmp_path, "--install-from", AWKWARD)
    assert not (tmp_path / "edition-2").exists() and not capsys.readouterr().err


def test_copies_that_were_there_are_kept_and_named(tmp_path, capsys):
    lab(tmp_path)
    (tmp_path / "01-activity.ipynb").unlink()
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    lab(tmp_path, "--install-from", "a.whl")
    assert {path: path.read_bytes() for path in before} == before
    assert "did not get the address: 00-start.ipynb, 02-" in capsys.readouterr().err


def test_a_course_offers_its_notebooks_with_the_address(tmp_path):
    source = filled(LINES, "INSTALL_FROM", "old;/address")
    write(tmp_path / "week.ipynb", code(source, metadata={"tags": ["needs-notebook"]}))
    command = ["export", "course", str(tmp_path / "site"), "--notebooks", str(tmp_path)]
    assert main([*command, "--install-from", AWKWARD]) == 0
    page = BeautifulSoup((tmp_path / "site/index.html").read_text("utf-8"), "html.parser")
    offered = nbformat.reads(b64decode(page.select_one(".offer a")["href"].partition(",")[2]), 4)
    assert address_in(offered.cells[0].source) == AWKWARD


def test_an_address_that_would_have_no_effect_or_is_a_name_is_refused(tmp_path, capsys):
    write(tmp_path / "week.ipynb", code("1"))
    for kind, message in (("course", "none of these notebooks has one"), ("lite", "--install-from is for")):
        options = ["--notebooks", str(tmp_path), "--install-from", "a.whl"]
        assert main(["export", kind, str(tmp_path / "site"), *options]) == 1
        assert message in capsys.readouterr().err
    with pytest.raises(SystemExit):
        lab(tmp_path / "copies", "--install-from", "dhwidgets")
    assert "is not a wheel's URL" in capsys.readouterr().err
