"""All the panels of a scene with their legend, and what the user does to them."""

import math
from typing import Any, Protocol

import ipywidgets as w

from ...models.private_names import opening_traits
from ...models.transactions import CHANGE_LOCK
from ...scene.labelling import Size, Tag, lettering
from ...scene.plot import Plot, Scene
from ..marks import WIDE_PANEL, graph_size, legend_html, picture_size
from ..page.svg import SvgWriter
from ..touch import description, handle_origin, tips
from .closing import close_all
from .plot_view import PlotView
from .styling import SharedStyles, assign
from .version_7 import carrier, carry

_STEP = 0.02  # of the axis, for an arrow key


class FigureOwner(Protocol):
    """What can be done to a figure. Places are fractions of the plot area."""

    def _clicked(self, point: int) -> None: ...
    def _dragged(self, plot: Plot, position: float) -> None: ...
    def _zoomed(self, plot: Plot, how: Any) -> None: ...


def _handle(plot: Plot) -> dict[str, Any] | None:
    position = float(plot.x.position(plot.handle.x)) if plot.handle else math.nan
    return {"x": round(position, 4), "origin": handle_origin(plot)} if math.isfinite(position) else None


class Figures(w.Box):
    def __init__(self, style_sheet: w.Widget, owner: FigureOwner, styles: SharedStyles) -> None:
        self._hidden, self._owner, self._styles = carrier(style_sheet), owner, styles
        self.panels: list[w.Widget] = []
        self._made: dict[tuple[int, bool], w.Widget] = {}
        self.legend = styles.make(w.HTML, "dh-key")
        self.touch: Any = None
        self._scene: Scene | None = None
        self._is_zoomed = False
        self._gesture: tuple[Any, Plot] | None = None
        super().__init__([self._hidden], layout=styles.layout(), **opening_traits("dh-figures", counted=True))
        self._scope = self.model_id

    def draw(self, scene: Scene, zoomed: bool) -> None:
        self._scene, self._is_zoomed = scene, zoomed
        for position, plot in enumerate(scene.plots):  # curves go first, as bqplot takes a frame to draw them
            if not plot.is_picture and (graph := self._made.get((position, False))):
                graph.draw(plot, scene)
        size = graph_size(scene.font_scale, self.touch.panel_width if self.touch else WIDE_PANEL)
        sizes = [picture_size(scene.font_scale) if plot.is_picture else size for plot in scene.plots]
        tags, legend = lettering(scene, sizes)
        self.panels = [
            self._panel(scene, position, names)
            for position, names in enumerate(zip(tags, sizes, strict=True))
        ]
        assign(self, {"children": (self._hidden, *self.panels, self.legend)})
        assign(self.legend, {"value": legend_html(legend)})
        self._tell_browser()

    def _panel(self, scene: Scene, position: int, names: tuple[list[Tag], Size]) -> w.Widget:
        """A graph is bqplot's. A picture is the same HTML as on a page, which picture.js brings to life."""
        plot, name = scene.plots[position], f"dh-touch-{self._scope}-{position}"
        panel = self._made.get(key := (position, plot.is_picture))
        if plot.is_picture:
            # The widget outlasts its content, so touch.js gives it the focus and the description.
            html = "".join(SvgWriter().picture(scene, plot, names[0], 'aria-hidden="true"'))
            panel = panel or self._styles.make(w.HTML, "dh-panel", "dh-picture", name, value=html)
            assign(panel, {"value": html})
        elif panel:
            panel.write(scene, names, self._is_zoomed)
        else:
            panel = PlotView(plot, scene, names, self._is_zoomed, name, self._styles, self._owner._clicked)
        self._made[key] = panel
        return panel

    def enable_touch(self) -> None:
        """Start hover, drag and zoom. It is called late, so that the first figure does not wait for it."""
        if self.touch is None:
            from .scripted import Touch

            self.touch = Touch(scope=self._scope)
            self.touch.observe(self._on_drag, "dragged")
            self.touch.observe(self._on_resize, "panel_width")
            self.touch.on_msg(self._on_message)
            self._tell_browser()
            carry(self._hidden, self.touch)

    def _tell_browser(self) -> None:
        if self.touch and (scene := self._scene):
            self.touch.panels = [
                {"description": description(plot, scene.wording), "points": tips(plot)}
                for plot in scene.plots
            ]
            self.touch.handles = [_handle(plot) for plot in scene.plots]

    def _plot(self, message: dict[str, Any]) -> Plot | None:
        """None if the panel has gone since the message was sent."""
        return dict(enumerate(self._scene.plots if self._scene else ())).get(message["panel"])

    def _on_resize(self, _: Any) -> None:
        with CHANGE_LOCK:
            if self._scene:
                self.draw(self._scene, self._is_zoomed)

    def _on_drag(self, change: Any) -> None:
        message = change["new"]
        # A whole drag is read against the axis that it began on, even if that moves meanwhile.
        if self._gesture is None or self._gesture[0] != message["gesture"]:
            plot = self._plot(message)
            self._gesture = (message["gesture"], plot) if plot else None
        if self._gesture:
            self._owner._dragged(self._gesture[1], message["x"])

    def _on_message(self, _: w.Widget, message: dict[str, Any], buffers: Any) -> None:
        plot = self._plot(message)
        if plot and "zoom" in message:
            self._owner._zoomed(plot, message["zoom"])
        elif plot and plot.handle:
            here = _handle(plot) or {"x": 0.0}
            self._owner._dragged(plot, min(max(here["x"] + _STEP * message["step"], 0), 1))

    def close(self) -> None:
        for panel in getattr(self, "_made", {}).values():
            panel.close()
        close_all(self, getattr(self, "legend", None), getattr(self, "touch", None), sparing=self._styles)
