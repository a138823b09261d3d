"""Fit the docstrings to the reference, and link `dh.name` in the manual's prose to its page."""

import inspect
import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from traitlets import HasTraits

import dhwidgets as dh

_PARAMETER = re.compile(r"^[\w*]+(?: : .*)?\n(?: {4}.*\n)+", re.MULTILINE)
# What all explorers take is described once, and its last entry becomes a pointer to that place.
_SOLUTION, *_SHARED, _LAST = _PARAMETER.findall(f"{inspect.getdoc(dh.Explorer)}\n")
_SHARED_SETTINGS = dict.fromkeys(_SHARED, "") | {
    _LAST: "**settings\n    Those of every `Explorer`, such as `molality` and `caption`.\n"
}


def skip_member(app: Sphinx, what: str, name: str, member: Any, skip: bool, options: Any) -> bool:
    """Show our own methods, each once. Traits are listed in the docstring of their class."""
    is_ours = str(getattr(member, "__module__", "")).startswith("dhwidgets")
    if skip or not inspect.isroutine(member) or not is_ours:
        return True
    owner = getattr(dh, app.env.current_document.autodoc_class, object)
    return owner is not dh.Explorer and issubclass(owner, dh.Explorer) and hasattr(dh.Explorer, name)


def _has_shared_settings(item: Any) -> bool:
    return item is not dh.Explorer and "\nlabels : " in (inspect.getdoc(item) or "")


def write_signature(app: Sphinx, what: str, name: str, item: Any, *_: Any) -> tuple[str, None] | None:
    """A class with traits would show the signature of its `__new__`, and an explorer forty keywords."""
    if not inspect.isclass(item):
        return ("(**settings)", None) if _has_shared_settings(item) else None
    if issubclass(item, dh.Explorer):
        return "(solution=None, **settings)", None
    if issubclass(item, HasTraits):
        parameters = list(inspect.signature(item.__init__).parameters.values())[1:]
        return str(inspect.Signature([one.replace(annotation=one.empty) for one in parameters])), None
    # A result, such as a Fit, is never made by hand.
    return None if what == "exception" or "\nParameters\n" in (inspect.getdoc(item) or "") else ("", None)


def prepare_docstring(app: Sphinx, what: str, name: str, item: Any, options: Any, lines: list[str]) -> None:
    text = "\n".join(lines) + "\n"
    if _has_shared_settings(item):
        text = _PARAMETER.sub(lambda entry: _SHARED_SETTINGS.get(entry[0], entry[0]), text)
    # To Sphinx, |z| would name a substitution.
    lines[:] = [line if ">>>" in line else line.replace("|", r"\|") for line in text.splitlines()]


def link_names(app: Sphinx, page: nodes.document) -> None:
    for code in list(page.findall(nodes.literal)):
        found = re.fullmatch(r"dh\.([\w.]+)(\(\))?", code.astext())
        if found and not isinstance(code.parent, nodes.reference | nodes.title):
            target = f"dhwidgets.{found[1]}"
            link = pending_xref("", refdomain="py", reftype="obj", reftarget=target, refwarn=True)
            code.replace_self(link)
            link += code


def setup(app: Sphinx) -> None:
    app.connect("autodoc-skip-member", skip_member)
    app.connect("autodoc-process-signature", write_signature)
    app.connect("autodoc-process-docstring", prepare_docstring, priority=100)  # before Napoleon's
    app.connect("doctree-read", link_names)
