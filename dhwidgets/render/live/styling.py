"""The style sheet of the live widgets, and the layouts and styles that they share."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import ipywidgets as w
import numpy as np

from ...models.private_names import opening_traits
from ...scene.style import DASH_PATTERNS, Dash
from ..html import SHARED_CSS
from .version_7 import fitted, fitted_css

# bqplot's own dash patterns are fixed, and too sparse for short curves.
_BQPLOT_DASHES: dict[Dash, tuple[int, ...]] = {
    "dashed": (10, 10),
    "dotted": (2, 10),
    "dash_dotted": (10, 5, 2, 5),
}
_DASH_CSS = "".join(
    f'.dh-panel path[style*="stroke-dasharray: {", ".join(f"{length}{unit}" for length in theirs)};"]'
    f" {{ stroke-dasharray: {' '.join(map(str, DASH_PATTERNS[name]))} !important; }}"
    for name, theirs in _BQPLOT_DASHES.items()
    for unit in ("", "px")  # Firefox and WebKit write the unit
)
_WIDGET_CSS = "".join(
    Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("widgets.css", "panel.css")
)
_SHEET = f"<style>{SHARED_CSS}{fitted_css(_WIDGET_CSS)}{_DASH_CSS}</style>"


class StyleSheet(w.HTML):
    """Each part that can be shown alone holds it as a hidden child."""

    def __init__(self, **traits: Any) -> None:
        super().__init__(_SHEET, **traits)
        self._scale_class = ""
        self._parts: list[w.DOMWidget] = []

    def scales(self, part: w.DOMWidget) -> Any:
        """Make this part follow `font_scale`, and return it."""
        self._parts.append(part)
        return classed(part, self._scale_class) if self._scale_class else part

    def scale_text(self, font_scale: float) -> None:
        name = "" if font_scale == 1 else f"dh-scale-{round(100 * font_scale)}"
        if name == self._scale_class:
            return
        self.value = f"{_SHEET}<style>.{name} {{ --dh-scale: {font_scale:g}; }}</style>" if name else _SHEET
        for part in self._parts:
            part.remove_class(self._scale_class)
            if name:
                part.add_class(name)
        self._scale_class = name


def assign(widget: w.Widget, values: dict[str, Any]) -> None:
    """Send what differs, in one message. Even an unchanged value would cost its validation."""
    changed = {}
    for name, new in values.items():
        old = getattr(widget, name)
        if isinstance(new, np.ndarray):
            if old is None or old.shape != new.shape or old.tobytes() != new.tobytes():
                changed[name] = new
        elif old != new:
            changed[name] = new
    if changed:
        with widget.hold_sync():
            for name, value in changed.items():
                setattr(widget, name, value)


def classed(widget: w.DOMWidget, *names: str) -> w.DOMWidget:
    with widget.hold_sync():
        for name in names:
            widget.add_class(name)
    return widget


def with_layout(traits: Mapping[str, Any], **defaults: str) -> dict[str, Any]:
    """A widget's keywords, with these defaults under any layout that is given as a dict."""
    layout = traits.get("layout", {})
    return {**traits, "layout": defaults | layout if isinstance(layout, dict) else layout}


class SharedStyles:
    """Makes widgets that share their Layout and Style, each of which is a widget that costs a message.

    Each explorer has one, and closes what it holds. A shared layout or style must never be changed.
    """

    def __init__(self) -> None:
        self._shared: dict[tuple[Any, ...], w.Widget] = {}

    def __iter__(self) -> Iterator[w.Widget]:
        return iter(self._shared.values())

    @cached_property
    def sheet(self) -> StyleSheet:
        self._shared[StyleSheet,] = sheet = self.make(StyleSheet, layout={"display": "none"})
        return sheet

    def _one(self, kind: type, values: Mapping[str, str]) -> w.Widget:
        key = kind, frozenset(values.items())
        if key not in self._shared:
            self._shared[key] = kind(**values)
        return self._shared[key]

    def layout(self, **values: str) -> w.Layout:
        return self._one(w.Layout, values)

    def show(self, widget: w.DOMWidget, is_shown: bool) -> None:
        """Show or hide a widget that has no layout of its own."""
        widget.layout = self.layout() if is_shown else self.layout(display="none")

    def make(self, kind: type, *classes: str, **traits: Any) -> Any:
        """`layout` and `style` are dicts."""
        traits["layout"] = self.layout(**traits.get("layout", {}))
        if hasattr(kind, "style"):
            traits["style"] = self._one(kind.style.klass, traits.get("style", {}))
        return fitted(kind)(**traits, **opening_traits(*classes))
