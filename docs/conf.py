"""Settings of the manual. Build it with: python -m sphinx -W docs build/manual"""

import sys
from pathlib import Path

import dhwidgets

sys.path.append(str(Path(__file__).parent / "_tools"))

project = "dhwidgets"
release = dhwidgets.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
    "sphinx_argparse_cli",
    "sphinx_copybutton",
    "api_pages",
    "live_figures",
]
myst_heading_anchors = 3
smartquotes_action = "D"  # dashes only, since quoted values are copied into code
highlight_language = "none"

default_role = "py:obj"  # `name` in a docstring is code, and a link if there is such a page
autodoc_default_options = {"members": True, "inherited-members": True}
autodoc_typehints = "none"
# Windows and macOS would take these for the files of `fit` and `exercise`.
autosummary_filename_map = {f"dhwidgets.{name}": f"dhwidgets.{name}-class" for name in ("Fit", "Exercise")}
napoleon_use_ivar = True
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"
templates_path = ["_tools"]
exclude_patterns = ["_tools"]

html_theme = "furo"
html_title = f"dhwidgets {release}"
html_theme_options = {"dark_css_variables": {"color-background-primary": "#121212"}}  # that of a figure
html_show_copyright = False
html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
copybutton_exclude = ".gp, .go"  # prompts and their output
