"""What can be held without Colab. `.ci/lowest` runs its ipywidgets in a browser."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

# From pip-freeze.txt of Google's https://github.com/googlecolab/backend-info, at commit 003ff57.
COLAB = {
    "anywidget": "0.9.21",
    "beautifulsoup4": "4.13.5",
    "bqplot": "0.12.47",
    "fonttools": "4.67.0",
    "ipykernel": "6.17.1",
    "ipywidgets": "7.7.1",
    "markdown-it-py": "4.2.0",
    "matplotlib": "3.10.0",
    "nbclient": "0.10.4",
    "numpy": "2.1.3",
    "openpyxl": "3.1.5",
    "pandas": "2.2.3",
    "scipy": "1.16.3",
    "six": "1.17.0",
    "traitlets": "5.7.1",
}
NOT_IN_COLAB = {"latex2mathml", "periodictable"}
PRINT_WHAT_COMES_FIRST = """
import sys, types, IPython, ipywidgets
IPython.InteractiveShell.instance()
events = []
colab = types.SimpleNamespace(enable_custom_widget_manager=lambda: events.append("manager"))
sys.modules["google.colab.output"] = colab
ipywidgets.Widget.on_widget_constructed(lambda _: events.append("widget"))
import dhwidgets as dh
dh.{}
print(*events[:2])
"""


def test_installing_in_colab_upgrades_nothing():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"]["course"]):
        assert needed.name in NOT_IN_COLAB or COLAB[needed.name] in needed.specifier, needed


@pytest.mark.parametrize("first_use", ["explore()", "exercise('davies')"])
def test_colabs_manager_is_on_before_the_first_widget(first_use):
    command = [sys.executable, "-c", PRINT_WHAT_COMES_FIRST.format(first_use)]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "manager widget\n"
