"""What a user has changed about how a scene looks, and laying that over any scene."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..notices import as_notice, warning
from ..properties.crowd import ASPECT
from .axis import Axis, Form
from .guess import in_sight
from .picture_key import with_scale_and_key
from .plot import Curve, Label, Plot, Points, Scene, converted
from .wording import ENGLISH, Wording

Ends = tuple[float | None, float | None]


class Limit(NamedTuple):
    """The ends of an axis, in the form that it had when they were given. With no `panel`, in every panel."""

    ends: Ends
    form: Form
    panel: str = ""


class Addition(NamedTuple):
    """A user's own curve, points or text, in the forms that the axes had when it was added."""

    item: Curve | Points | Label
    x: Form
    y: Form
    panel: str

    @property
    def identity(self) -> tuple[Any, ...]:
        """An addition replaces an earlier one of the same identity, so a cell can be run again."""
        name = self.item if isinstance(self.item, Label) else self.item.label or id(self.item)
        return type(self.item), name, self.panel


@dataclass(frozen=True, eq=False)
class Appearance:
    panels: tuple[str, ...] | None = None
    readouts: tuple[str, ...] | None = None
    xlim: tuple[Limit, ...] = ()
    ylim: tuple[Limit, ...] = ()
    zoom: tuple[tuple[Limit, Limit], ...] = ()
    labels: Wording = ENGLISH
    caption: str | None = None
    font_scale: float = 1.0
    marker: bool = True
    additions: tuple[Addition, ...] = ()


PLAIN = Appearance()


def panel_name(plot: Plot) -> str:
    return plot.names[0] if plot.names else plot.title


def _is_named(plot: Plot, name: str) -> bool:
    return name in plot.names or name == panel_name(plot)


def main_panel(scene: Scene) -> Plot:
    """The first graph, rather than a picture or a chart of bars."""
    return next((plot for plot in scene.plots if not (plot.is_picture or plot.y.categories)), scene.plots[0])


def _limited(axis: Axis, limit: Limit, plot: Plot) -> Axis:
    if limit.form.quantity != axis.form.quantity or (limit.panel and not _is_named(plot, limit.panel)):
        return axis
    given = [math.nan if end is None else end for end in limit.ends]
    low, high = limit.form.converted(given, axis.form).tolist()
    if not math.isfinite(low) or (axis.log and low <= 0):
        low = axis.low
    if not math.isfinite(high):
        high = axis.high
    return replace(axis, low=low, high=high) if low < high else axis


def _spanning(axis: Axis, span: float) -> Axis:
    middle = (axis.low + axis.high) / 2
    return replace(axis, low=middle - span / 2, high=middle + span / 2)


def _framed(plot: Plot, appearance: Appearance) -> Plot:
    x, y = plot.x, plot.y
    for limit in appearance.xlim:
        x = _limited(x, limit, plot)
    for limit in appearance.ylim:
        y = _limited(y, limit, plot)
    for across, up in appearance.zoom:
        x, y = _limited(x, across, plot), _limited(y, up, plot)
    if (x, y) == (plot.x, plot.y):
        return plot
    if plot.is_picture:  # which stays to scale, and shows at least what was asked for
        for_x = x.high - x.low if x != plot.x else 0
        for_y = (y.high - y.low) / ASPECT if y != plot.y else 0
        width = max(for_x, for_y)
        x, y = _spanning(x, width), _spanning(y, ASPECT * width)
    return replace(plot, x=x, y=y)


def wanted_extents(scene: Scene, appearance: Appearance) -> dict[str, float]:
    """The options with which the curves reach to the end of each axis that has been moved."""
    wanted = {}
    for plot in scene.plots if appearance.xlim or appearance.zoom else ():
        end = _framed(plot, appearance).x.high
        if plot.extent and end != plot.x.high:
            option, factor = plot.extent
            if (extent := converted(float(plot.x.form.to_quantity(end)), factor)) > 0:
                wanted[option] = min(extent, 1e4)
    return wanted


def _belongs(addition: Addition, plot: Plot) -> bool:
    same_axes = (addition.x.quantity, addition.y.quantity) == (plot.x.form.quantity, plot.y.form.quantity)
    return same_axes and _is_named(plot, addition.panel)


def _with_additions(plot: Plot, additions: tuple[Addition, ...]) -> Plot:
    for addition in additions:
        if not _belongs(addition, plot):
            continue
        item = addition.item
        x, y = addition.x.converted(item.x, plot.x.form), addition.y.converted(item.y, plot.y.form)
        if isinstance(item, Curve):
            plot = replace(plot, curves=(*plot.curves, replace(item, x=x, y=y)))
        elif isinstance(item, Points):
            is_free = not (plot.is_picture or plot.y.categories or item.guessed_in is not None)
            upright = plot.y.holding(y[plot.x.holds(x)]) if is_free else plot.y
            plot = replace(plot, y=upright, points=(*plot.points, replace(item, x=x, y=y)))
        else:
            plot = replace(plot, labels=(*plot.labels, replace(item, x=float(x), y=float(y))))
    return plot


def _hidden_additions(plots: tuple[Plot, ...], additions: tuple[Addition, ...]) -> tuple[str, ...]:
    names = [
        one.item.text if isinstance(one.item, Label) else one.item.label
        for one in additions
        if not any(_belongs(one, plot) for plot in plots)
    ]
    return tuple(warning("hidden", f"“{name}” was added to other axes, so it is hidden.") for name in names)


def _worded(plot: Plot, words: Wording) -> Plot:
    def axis(one: Axis) -> Axis:
        categories = tuple((place, words(name)) for place, name in one.categories)
        return replace(one, label=words(one.label), categories=categories)

    def labelled(items: tuple[Any, ...]) -> tuple[Any, ...]:
        renamed = dict(words.replacements)
        return tuple(
            replace(item, label=words(item.label), short="" if item.label in renamed else words(item.short))
            for item in items
        )

    return replace(
        plot,
        title=words(plot.title),
        x=axis(plot.x),
        y=axis(plot.y),
        curves=labelled(plot.curves),
        points=tuple(replace(one, tips=tuple(map(words, one.tips))) for one in labelled(plot.points)),
        ions=plot.ions
        and replace(plot.ions, kinds=tuple(one._replace(label=words(one.label)) for one in plot.ions.kinds)),
        labels=tuple(replace(label, text=words(label.text)) for label in plot.labels),
    )


def enlarged(scene: Scene, factor: float) -> Scene:
    """Larger text wants bolder lines and fewer ticks."""
    bolder = math.sqrt(factor)

    def plot_with(plot: Plot) -> Plot:
        ticks = max(4, round(plot.x.most_ticks / max(bolder, 1)))
        return replace(
            plot,
            x=replace(plot.x, most_ticks=ticks),
            y=replace(plot.y, most_ticks=ticks),
            curves=tuple(replace(curve, width=round(curve.width * bolder, 2)) for curve in plot.curves),
            points=tuple(replace(points, size=round(points.size * bolder, 1)) for points in plot.points),
        )

    return replace(scene, plots=tuple(map(plot_with, scene.plots)), font_scale=scene.font_scale * factor)


def _unmarked(plot: Plot) -> Plot:
    """Without what shows the present state: its dots, and the guides that stand on them or join them."""
    dots = [points for points in plot.points if points.kind == "marker"]
    places = {*(x for dot in dots for x in dot.x.tolist()), plot.handle and plot.handle.x}
    curves = (one for one in plot.curves if one.kind != "guide" or not places.issuperset(one.x.tolist()))
    points = (one for one in plot.points if one not in dots)
    return replace(plot, curves=tuple(curves), points=tuple(points), handle=None)


def chosen_panels(scene: Scene, names: tuple[str, ...] | None) -> Scene:
    """The scene with only these panels, in this order; or with its first, if it has none of them."""
    if names is None:
        return scene
    chosen = dict.fromkeys(plot for name in names for plot in scene.plots if _is_named(plot, name))
    return replace(scene, plots=tuple(chosen) or scene.plots[:1])


def on_show(scene: Scene, appearance: Appearance) -> Scene:
    """The scene without what is hidden. A panel shows once it is chosen, framed or added to by name."""
    named = {limit.panel for limit in (*appearance.xlim, *appearance.ylim)}
    named |= {addition.panel for addition in appearance.additions} | set(appearance.panels or ())
    plots = [plot for plot in scene.plots if not plot.hidden or named.intersection(plot.names)]
    if appearance.panels is None:
        plots.sort(key=lambda plot: not plot.is_picture)  # the thing itself comes first
    return replace(scene, plots=tuple(with_scale_and_key(_as_drawn(one)) for one in plots or scene.plots))


def _as_drawn(plot: Plot) -> Plot:
    def drawn(items: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(one, label=one.short) if one.short else one for one in items if not one.hidden)

    points = tuple(in_sight(one, plot.y) for one in drawn(plot.points))
    return replace(plot, curves=drawn(plot.curves), points=points)


def _chosen_readouts(scene: Scene, names: tuple[str, ...]) -> Scene:
    readouts = tuple(
        one._replace(folded=False) for name in names for one in scene.readouts if one.name == name
    )
    return replace(
        scene, readouts=readouts, table=scene.table if "table" in names else (), table_folded=False
    )


def _in_words(scene: Scene, words: Wording) -> Scene:
    return replace(
        scene,
        plots=tuple(_worded(plot, words) for plot in scene.plots),
        caption=words(scene.caption),
        conditions=words(scene.conditions),
        readouts=tuple(
            one._replace(label=words(one.label), value=words(one.value)) for one in scene.readouts
        ),
        table=tuple(tuple(map(words, row)) for row in scene.table),
        notices=tuple(as_notice(one).changed(parts=[words(one)]) for one in scene.notices),
        wording=words,
    )


def applied(scene: Scene, appearance: Appearance) -> Scene:
    if appearance is PLAIN:
        return scene
    values = {one.name: appearance.labels(one.value) for one in reversed(scene.readouts)}
    hidden = _hidden_additions(scene.plots, appearance.additions)
    scene = chosen_panels(scene, appearance.panels)
    plots = tuple(_framed(_with_additions(plot, appearance.additions), appearance) for plot in scene.plots)
    if not appearance.marker:
        plots = tuple(map(_unmarked, plots))
    scene = replace(scene, plots=plots, notices=scene.notices + hidden)
    if appearance.font_scale != 1:
        scene = enlarged(scene, appearance.font_scale)
    if appearance.readouts is not None:
        scene = _chosen_readouts(scene, appearance.readouts)
    if appearance.labels.replacements:
        scene = _in_words(scene, appearance.labels)
    if appearance.caption is not None:
        caption = re.sub(r"\{(\w+)\}", lambda name: values.get(name[1], name[0]), appearance.caption)
        # A caption that says why there is no result must not vanish with the rest.
        reasons = () if scene.has_result else (scene.caption,)
        scene = replace(scene, caption=caption, conditions="", notices=reasons + scene.notices)
    return scene
