"""The one class that draws a Plot with bqplot."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from html import escape
from typing import Any, NamedTuple

import bqplot as bq
import ipywidgets as w
import numpy as np

from ...models.private_names import opening_traits
from ...scene.axis import Axis
from ...scene.labelling import Size, Tag
from ...scene.plot import Curve, Plot, Scene
from ...scene.style import INK
from ..marks import tags_html, title_html
from .closing import close_all
from .styling import SharedStyles, assign
from .version_7 import THEME_INK

_MARGIN = {"top": 10, "bottom": 46, "left": 58, "right": 14}
_LENS = (
    '<svg viewBox="0 0 15 15" width="15" aria-hidden="true" fill="none" stroke="currentColor">'
    '<circle cx="6" cy="6" r="5"/><path d="M10 10l4 4{}"/></svg>'
)
# bqplot 0.13 takes this from the side, and warns if it is given.
_UPRIGHT = {"orientation": "vertical"} if "orientation" in bq.Axis.class_trait_names() else {}


def _colour(colour: str) -> str:
    return THEME_INK if colour == INK else colour


def _lines(plot: Plot, curves: Sequence[Curve]) -> dict[str, Any]:
    # Rows of one mark must be equally long, so short ones start with a gap, which costs the browser nothing.
    padded = np.full((2, len(curves), max(len(curve.x) for curve in curves)), np.nan)
    for row, curve in enumerate(curves):
        padded[:, row, -len(curve.x) :] = curve.x, curve.y
    x, y = plot.x.drawn(padded[0]), plot.y.drawn(padded[1])
    undrawable = np.isnan(x)
    x[undrawable], y[undrawable] = plot.x.ends[0], np.nan
    colours, opacities = [_colour(curve.colour) for curve in curves], [curve.opacity for curve in curves]
    paint = (
        {"fill_colors": colours, "fill_opacities": opacities}
        if curves[0].kind == "area"
        else {"opacities": opacities}
    )
    return {
        "x": x.astype(np.float32).squeeze(),
        "y": y.astype(np.float32).squeeze(),
        "colors": colours,
        "labels": [curve.label or " " for curve in curves],  # for hovering; bqplot would number an empty one
        **paint,
    }


def _look_the_same(new: list[Any], old: list[Any]) -> bool:
    """A scene makes its guides anew at each step, though few of them move."""
    if new == old or len(new) != len(old) or not isinstance(new[0], Curve):
        return new == old
    for a, b in zip(new, old, strict=True):
        is_in_place = a.y.tobytes() == b.y.tobytes() and a.x.tobytes() == b.x.tobytes()
        if not (is_in_place and (a.label, a.colour, a.opacity) == (b.label, b.colour, b.opacity)):
            return False
    return True


def _zoom_buttons(scene: Scene, zoomed: bool) -> str:
    buttons = [
        ("in", _LENS.format("M3.5 6h5M6 3.5v5"), "Zoom in"),
        ("out", _LENS.format("M3.5 6h5"), "Zoom out"),
        ("reset", "↺", "Whole figure"),
    ]
    html = "".join(
        f'<button data-zoom="{action}" title="{name}" aria-label="{name}">{sign}</button>'
        for action, sign, english in (buttons if zoomed else buttons[:1])
        for name in [escape(scene.wording(english))]
    )
    return f'<span class="dh-zoom{" dh-zoomed" if zoomed else ""}">{html}</span>'


def _ticks(axis: Axis) -> tuple[list[float], dict[float, str]]:
    ticks = axis.ticks
    # Rounded, so that Python and JavaScript write the same key for each label.
    places = [float(f"{place:.12g}") for place in axis.drawn([value for value, _ in ticks]).round(4).tolist()]
    return places, {
        int(place) if place.is_integer() else place: label
        for place, (_, label) in zip(places, ticks, strict=True)
    }


def _limits(axis: Axis) -> dict[str, float]:
    return dict(zip(("min", "max"), axis.ends, strict=True))


class _Spacing(NamedTuple):
    label_offsets: dict[str, str]
    margin: dict[str, int]


def _spacing(plot: Plot, scale: float) -> _Spacing:
    """Larger text and long tick labels push the axis labels out."""
    extra = 7 * max([0, *(len(label) - 5 for _, label in plot.y.ticks)])
    margin = {side: round(scale * size) for side, size in _MARGIN.items()}
    margin["left"] += round(scale * extra)
    offsets = {"x": f"{4 + 32 * scale:.0f}px", "y": f"{scale * (45 + extra) - 10 * (scale - 1):.0f}px"}
    return _Spacing(offsets, margin)


class PlotView(w.VBox):
    """Curves that look alike share one mark, and marks are made once: the browser pays per mark.

    It pays per message too, so every part is made with the values of the first plot.
    """

    def __init__(
        self,
        plot: Plot,
        scene: Scene,
        names: tuple[list[Tag], Size],
        zoomed: bool,
        class_name: str,
        styles: SharedStyles,
        on_click: Callable[[int], None],
    ) -> None:
        self._styles, self._on_click = styles, on_click
        self._plot, self._font_scale = plot, scene.font_scale
        self._scales: dict[str, bq.Scale] = {}
        self._axes: dict[str, bq.Axis] = {}
        self._marks: dict[tuple[Any, ...], bq.Mark] = {}
        self._shown: dict[tuple[Any, ...], list[Any]] = {}
        spacing = _spacing(plot, scene.font_scale)
        self._add_axis("x", plot.x, label_offset=spacing.label_offsets["x"])
        self._add_axis("y", plot.y, label_offset=spacing.label_offsets["y"], side="left", **_UPRIGHT)
        self.figure = bq.Figure(
            marks=self._drawn_marks(plot, moved=True),
            axes=list(self._axes.values()),
            scale_x=self._scales["x"],  # or it would make two more
            scale_y=self._scales["y"],
            padding_y=0,
            background_style={"fill": "none"},
            layout=styles.layout(),
            fig_margin=spacing.margin,
        )
        self._margin = spacing.margin
        self._words = styles.make(w.HTML, "dh-words", value=self._words_html(scene, names, zoomed))
        super().__init__(
            [self._words, self.figure], layout=styles.layout(), **opening_traits("dh-panel", class_name)
        )

    def _words_html(self, scene: Scene, names: tuple[list[Tag], Size], zoomed: bool) -> str:
        """The title, and a layer of names over the plot area. Together they cost one message and no mark."""
        inset = ";".join(f"{side}:{pixels}px" for side, pixels in self._margin.items() if side != "top")
        return title_html(self._plot) + _zoom_buttons(scene, zoomed) + tags_html(*names, inset)

    def _add_axis(self, name: str, axis: Axis, **traits: Any) -> None:
        places, labels = _ticks(axis)
        self._scales[name] = bq.LinearScale(allow_padding=False, **_limits(axis))
        self._axes[name] = bq.Axis(
            scale=self._scales[name],
            label=axis.label,
            tick_values=np.array(places),
            tick_labels=labels,
            grid_lines="solid" if name == "y" and not axis.categories else "none",
            **traits,
        )

    def _set_axis(self, name: str, axis: Axis) -> None:
        places, labels = _ticks(axis)
        # bqplot draws new limits or ticks a frame later, with the labels that it had when they came.
        # So the labels go first, and the ticks last, in an order that always counts as a change.
        widget = self._axes[name]
        assign(widget, {"label": axis.label, "tick_labels": labels})
        assign(self._scales[name], _limits(axis))
        widget.tick_values = np.array(places[::-1] if np.array_equal(widget.tick_values, places) else places)

    def _set_spacing(self, spacing: _Spacing) -> None:
        for name, offset in spacing.label_offsets.items():
            self._axes[name].label_offset = offset
        self.figure.fig_margin = self._margin = spacing.margin

    def _new_mark(self, key: tuple[Any, ...], values: dict[str, Any]) -> bq.Mark:
        kind, *look = key
        # The limits are ours, so the browser need not search each mark for its own.
        values = {**values, "scales": self._scales, "preserve_domain": {"x": True, "y": True}}
        if kind == "area":
            return bq.Lines(fill="inside", close_path=True, stroke_width=look[1], **values)
        if kind == "line":
            return bq.Lines(line_style=look[0], stroke_width=look[1], **values)
        mark = bq.Scatter(stroke_width=1.3, apply_clip=False, **values)
        mark.on_element_click(lambda _, event: self._clicked(key, event["data"]["index"]))
        return mark

    def _clicked(self, key: tuple[Any, ...], position: int) -> None:
        for points in self._shown.get(key, ()):
            if points.ids:
                for point in np.array(points.ids)[self._plot.in_view(points)][
                    position : position + 1
                ].tolist():
                    self._on_click(point)

    def _values(self, plot: Plot, items: list[Any]) -> dict[str, Any]:
        first = items[0]
        if isinstance(first, Curve):
            return _lines(plot, items)
        seen = plot.in_view(first)
        return {
            "x": plot.x.drawn(first.x[seen]).astype(np.float32),
            "y": plot.y.drawn(first.y[seen]).astype(np.float32),
            "colors": [_colour(first.colour)],
            "stroke": _colour(first.colour),
            "marker": first.shape,
            "fill": not first.hollow,
            "default_size": round(0.75 * first.size**2),
        }

    def draw(self, plot: Plot, scene: Scene) -> None:
        last, self._plot = self._plot, plot
        if last.x != plot.x:
            self._set_axis("x", plot.x)
        if last.y != plot.y:
            self._set_axis("y", plot.y)
        moved = (last.x, last.y) != (plot.x, plot.y)
        if moved or self._font_scale != scene.font_scale:
            self._font_scale = scene.font_scale
            self._set_spacing(_spacing(plot, scene.font_scale))
        assign(self.figure, {"marks": self._drawn_marks(plot, moved)})

    def write(self, scene: Scene, names: tuple[list[Tag], Size], zoomed: bool) -> None:
        assign(self._words, {"value": self._words_html(scene, names, zoomed)})

    def _drawn_marks(self, plot: Plot, moved: bool) -> list[bq.Mark]:
        groups: dict[tuple[Any, ...], list[Any]] = defaultdict(list)
        for curve in plot.lines:
            groups["area" if curve.kind == "area" else "line", curve.dash, curve.width].append(curve)
        for position, points in enumerate(plot.points):
            groups["points", position] = [points]
        for key, items in groups.items():
            if key not in self._marks:
                self._marks[key] = self._new_mark(key, self._values(plot, items))
            elif moved or not _look_the_same(items, self._shown.get(key, [])):
                assign(self._marks[key], self._values(plot, items))
        self._shown = groups
        return [self._marks[key] for key in groups]

    def close(self) -> None:
        close_all(self, getattr(self, "_marks", {}), sparing=self._styles)
