"""Everything that differs on ipywidgets 7, which Colab has. On version 8 it all passes through unchanged.

Two front ends talk to a version 7 kernel. Classic Notebook's is version 7 too. Colab's is an early
version 8, which reads the new names of traits. Both must be served, since the kernel cannot tell them apart.
"""

import re
import sys
from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets as w
from IPython import get_ipython
from IPython.display import display
from traitlets import Bool, Bunch, CInt, HasTraits, Tuple, Unicode, observe

IS_7 = w.__version__.startswith("7.")

# Colab draws bqplot and anywidget only with this manager, which must be on before the first widget is made.
if "google.colab.output" in sys.modules and get_ipython():
    sys.modules["google.colab.output"].enable_custom_widget_manager()

# Version 7 refuses a CSS variable as a colour, so its style sheet puts the theme's ink in place of this grey.
THEME_INK = "#555555" if IS_7 else "var(--jp-ui-font-color1, #555555)"

_CLOCK_SCRIPT = """export default { initialize({ model }) {
  const timer = setInterval(() => {
    if (!model.get("playing")) return;
    model.set("value", model.get("value") + 1);
    model.save_changes();
  }, model.get("interval"));
  return () => clearInterval(timer);
} };"""


def fitted_css(css: str) -> str:
    """A style sheet that was written for version 8, for the version in use."""
    if not IS_7:
        return css
    css += Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    either_prefix = re.sub(r"\.lm-([\w-]+)", r":is(.lm-\1, .p-\1)", css)
    return either_prefix.replace(".jupyter-widget-tab", ".widget-tab")


class _Tooltip(HasTraits):
    tooltip = Unicode(None, allow_none=True).tag(sync=True)


class _IntSlider(_Tooltip, w.IntSlider):
    """Colab floors the handle's place, so 24.999… would move it to 24. Each notch lies a hair high."""

    step = CInt(1).tag(sync=True, to_json=lambda step, _: step + 1e-9)
    max = CInt(100).tag(sync=True, to_json=lambda end, _: end + 1e-4)  # or the last notch would not fit


@cache
def fitted(kind: Any) -> Any:
    """That kind of widget, with what we use of version 8."""
    if not IS_7 or hasattr(kind, "tooltip") or not hasattr(kind, "description"):
        return kind
    return _IntSlider if kind is w.IntSlider else type(kind.__name__, (_Tooltip, kind), {})


def new_clock(interval: int) -> w.DOMWidget:
    """An unseen widget whose `value` the browser counts up, every so many ms, while it is `playing`."""
    if not IS_7:
        return w.Play(max=100_000, interval=interval, layout={"display": "none"})
    from anywidget import AnyWidget  # classic Notebook starts a Play only at a click on its own button

    class Clock(AnyWidget):
        _esm = _CLOCK_SCRIPT
        playing = Bool().tag(sync=True)
        value = CInt().tag(sync=True)
        interval = CInt().tag(sync=True)

    return Clock(interval=interval, layout={"display": "none"})


def carrier(hidden: w.DOMWidget) -> w.DOMWidget:
    """Stands for a hidden child, so that `carry` can add to it without redrawing its neighbours."""
    return w.Box([hidden], layout=hidden.layout) if IS_7 else hidden


def carry(box: w.DOMWidget, unseen: w.DOMWidget) -> None:
    """Colab makes only the widgets that something on show refers to."""
    if IS_7:
        box.children += (unseen,)


def uploaded_files(value: Any) -> list[tuple[str, bytes]]:
    """The name and the content of each file in the value of a FileUpload."""
    named = value.items() if isinstance(value, dict) else ((file["name"], file) for file in value)
    return [(name, bytes(file["content"])) for name, file in named]


def titles_of(box: w.Tab | w.Accordion) -> list[str]:
    return [box.get_title(position) or "" for position in range(len(box.children))]


def show_by_mimebundle(shell: Any) -> None:
    """Let a shell's own formatter of widgets come before version 7's way of showing them."""

    def decline(_: w.Widget) -> None:
        raise NotImplementedError

    if IS_7:
        shell.display_formatter.ipython_display_formatter.for_type(w.Widget, decline)


class _VBox(_Tooltip, w.VBox):
    """It shows what `_repr_mimebundle_` returns, so a subclass can show a page in place of itself."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), "application/vnd.jupyter.widget-view+json": self.get_view_spec()}

    def _ipython_display_(self) -> None:
        display(self._repr_mimebundle_(), raw=True)  # Colab names its manager only in what is displayed


class _Tab(_Tooltip, w.Tab):
    titles = Tuple().tag(sync=True)
    _repr_mimebundle_, _ipython_display_ = _VBox._repr_mimebundle_, _VBox._ipython_display_

    @observe("titles")
    def _copy_titles(self, change: Bunch) -> None:
        self._titles = {str(position): title for position, title in enumerate(change.new)}

    def set_title(self, index: int, title: str) -> None:
        titles = [*self.titles, *[""] * (index + 1 - len(self.titles))]
        self.titles = (*titles[:index], title, *titles[index + 1 :])

    def _handle_displayed(self) -> None:
        """Version 7 would read `children` here, which makes every page of a LazyTab."""


VBox: Any = _VBox if IS_7 else w.VBox
Tab: Any = _Tab if IS_7 else w.Tab
