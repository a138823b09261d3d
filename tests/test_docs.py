"""The manual's examples run and print what they promise. Building it checks its cross-references."""

import re
import shlex
import warnings
from pathlib import Path

import pytest

import dhwidgets as dh
from dhwidgets.cli.arguments import _parser
from dhwidgets.explorers.catalogue import CATALOGUE

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def examples(page, language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S))


@each_page
def test_examples_print_what_they_promise(page, tmp_path, monkeypatch, capsys, scratch_registry):
    monkeypatch.chdir(tmp_path)
    code = examples(page, "python")
    warnings.simplefilter("error", dh.ValidityWarning)  # a reader who copies an example gets no surprise
    exec(compile(code, page.name, "exec"), {"__name__": __name__})
    promised = re.findall(r"^(?:print|solution\.update)\(.*  # (.*)", code, re.M)
    assert capsys.readouterr().out.splitlines() == promised


@each_page
def test_commands_exist_and_links_lead_somewhere(page):
    commands = re.findall(r"^dhwidgets (.*)", examples(page, "sh"), re.M)
    assert [one for one in commands if _parser().parse_known_args(shlex.split(one, comments=True))[1]] == []
    links = re.findall(r"\]\(([^)#:]+)[#)]", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_reference_has_every_name_and_the_gallery_every_figure():
    listed = (ROOT / "docs/reference/index.md").read_text(encoding="utf-8").split()
    assert [name for name in dh.__all__ if f"~dhwidgets.{name}" not in listed] == []
    shown = examples(ROOT / "docs/gallery.md", "python")
    assert [name for name, listing in CATALOGUE.items() if f"dh.{listing.public_name}(" not in shown] == []


def test_ci_runs_the_readmes_test_command():
    command = re.search(r"^(.*pytest)\s+#", (ROOT / "README.md").read_text(encoding="utf-8"), re.M)[1]
    assert command in (ROOT / ".ci" / "run").read_text().replace(" -q", "")
