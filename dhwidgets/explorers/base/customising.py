"""An explorer's scene, and everything by which a lecturer makes it her own."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple

from numpy.typing import ArrayLike

from ...chemistry.solution_state import SolutionState
from ...models.traits import Input
from ...models.transactions import transaction
from ...notation import units
from ...notation.docstrings import HelpItem
from ...notices import Mention, Notice, as_notice, quietly
from ...scene import appearance_inputs as inputs
from ...scene.appearance import (
    Addition,
    applied,
    chosen_panels,
    main_panel,
    on_show,
    panel_name,
    wanted_extents,
)
from ...scene.controls import Control, Switch, Unlisted
from ...scene.plot import Curve, Label, Points, Scene
from ...scene.style import added_style
from ...scene.transitions import hold_axes
from ...scene.voice import in_export, in_notebook
from ...scene.wording import read_labels, read_text
from .settings import APPEARANCE, ExplorerSnapshot, Options, Settings

_MOST_ADDITIONS, _MOST_SYMBOLS = 200, 5000
_LIMITS = "(low, high), or a dict of those by panel"
_LIMITS_HELP = "In the units of the {} axis as it stands; they follow it to another form. None is automatic."


class _Readouts(Input):
    """`readouts` is also the widget that shows them, and that is what reading it gives."""

    def get(self, obj: Any, cls: Any = None) -> Any:
        return obj._text


def _read_caption(given: Any) -> str | None:
    if given is None or given is True:
        return None
    return "" if given is False else read_text(given, "The caption")


def _without_sliders(snapshot: ExplorerSnapshot) -> tuple[Any, ...]:
    """All that stays the same while a slider is dragged."""
    system = snapshot.state.system
    choices = (value for value in vars(snapshot.options).values() if not isinstance(value, float))
    return system.recipe, system.solvent.name, snapshot.state.model, snapshot.laws, *choices


class _LastScene(NamedTuple):
    snapshot: ExplorerSnapshot
    plain: Scene
    finished: Scene


class Customising(Settings[Options]):
    _panel_names: ClassVar[Collection[str]] = ()
    _readout_names: ClassVar[Collection[str]] = ()
    _control_names: ClassVar[Mapping[str, str]] = {}  # by the setting that a notice names, where they differ
    # By the switch that shows more: the settings, or each "readout NAME", whose naming turns it on.
    _turned_on_by: ClassVar[Mapping[str, Collection[str]]] = {}
    _last: _LastScene | None = None
    _chosen: Sequence[str] | None = None  # the only controls to show

    panels = Input("list of {}", "The only panels to show, in this order.", lambda now: now.appearance.panels)
    readouts = _Readouts(
        "list of {}",
        "The only numbers to show. Read as an attribute, it is the widget that shows them.",
        lambda now: now.appearance.readouts,
    )
    xlim = Input(_LIMITS, _LIMITS_HELP.format("x"), lambda now: inputs.write_limits(now.appearance.xlim))
    ylim = Input(_LIMITS, _LIMITS_HELP.format("y"), lambda now: inputs.write_limits(now.appearance.ylim))
    labels = Input(
        "dict",
        "Maps words or phrases to your own in titles, axes, names of curves, numbers and controls. "
        "In a caption or a notice, only a whole sentence is replaced.",
        lambda now: dict(now.appearance.labels.replacements),
    )
    caption = Input(
        "str, False or None",
        "Your own text in place of the caption and the conditions, where {name} stands for a read-out. "
        "False hides them. Notices always stay.",
        lambda now: now.appearance.caption,
    )
    font_scale = Input("float, from 0.5 to 4", "The size of all text.", lambda now: now.appearance.font_scale)
    marker = Input(
        "bool",
        "False leaves out the dot and the line of the present state.",
        lambda now: now.appearance.marker,
    )

    def _scene(self, state: SolutionState, options: Options) -> Scene:
        raise NotImplementedError

    @classmethod
    def _appearance_help(cls) -> list[HelpItem]:
        choices = {"panels": cls._panel_names, "readouts": cls._readout_names}
        traits = {name: getattr(Customising, name) for name in APPEARANCE}
        return [
            HelpItem(name, trait.accepts.format(", ".join(choices.get(name, ())) or "names"), trait.help)
            for name, trait in traits.items()
        ]

    def _plain_scene(self, snapshot: ExplorerSnapshot) -> Scene:
        options: Any = snapshot.options
        # Options have this field where `panels=` can ask for a panel that they would not draw otherwise.
        if snapshot.appearance.panels and hasattr(options, "asked_panels"):
            options = replace(options, asked_panels=snapshot.appearance.panels)
        with quietly():
            scene = self._scene(snapshot.state, options)
            if extents := wanted_extents(scene, snapshot.appearance):
                scene = self._scene(snapshot.state, replace(options, **extents))
        return scene

    def _current_controls(self) -> dict[str, Control]:
        return {name: one for name, one in self._snapshot().controls.items() if not isinstance(one, Unlisted)}

    def _for_reader(self, message: str | Exception, live: Collection[str] | None = None) -> Notice:
        """A notice or a refusal in the words of the controls. `live` names those of an export."""
        notice = as_notice(message)
        settings = {part.setting for part in notice.parts if isinstance(part, Mention)}
        if not settings:
            return notice
        offered = self._snapshot().controls
        found = {one: offered.changing(self._control_names.get(one, one)) for one in settings}
        controls = {setting: control for setting, control in found.items() if control}
        text = (
            in_notebook(notice, controls, self._chosen) if live is None else in_export(notice, controls, live)
        )
        return notice.changed(parts=[text])

    def _finished(
        self, plain: Scene, snapshot: ExplorerSnapshot, live: Collection[str] | None = None
    ) -> Scene:
        """The scene as its reader gets it: with its notices worded, and the user's appearance applied."""
        notices = tuple(self._for_reader(one, live) for one in (*snapshot.notices, *plain.notices))
        caption = (
            self._for_reader(plain.caption, live) if isinstance(plain.caption, Notice) else plain.caption
        )
        scene = applied(replace(plain, caption=caption, notices=notices), snapshot.appearance)
        return on_show(scene, snapshot.appearance)

    def _tabled_scene(self) -> Scene:
        """With its hidden panels and curves too."""
        shown = self._shown()
        return applied(shown.plain, shown.snapshot.appearance)

    def _printed_scene(self) -> Scene:
        shown = self._shown()
        return self._finished(shown.plain, shown.snapshot, live=())

    def _current_scene(self) -> Scene:
        return self._shown().finished

    def _shown(self) -> _LastScene:
        snapshot, last = self._snapshot(), self._last
        if last and last.snapshot is snapshot:
            return last
        plain = self._plain_scene(snapshot)
        if last:
            only_sliders_moved = _without_sliders(last.snapshot) == _without_sliders(snapshot)
            plain = hold_axes(last.plain, plain, dragging=only_sliders_moved)
        self._last = last = _LastScene(snapshot, plain, self._finished(plain, snapshot))
        return last

    def _stage(self, changes: Mapping[str, Any]) -> None:
        named = {name for name, value in changes.items() if value is not None}
        if self._draft is None and self._chosen is not None:
            named |= {"controls", *self._chosen}
        changes = self._switches_for(named) | dict(changes)
        super()._stage({name: value for name, value in changes.items() if name not in APPEARANCE})
        given = {name: changes[name] for name in APPEARANCE if name in changes}
        if isinstance(labels := given.get("labels"), Mapping) and "caption" in labels:
            given.setdefault("caption", labels["caption"] or False)
        for name, value in given.items():  # in this order, since limits are for the panels that are shown
            self._stage_appearance(**{name: self._read_appearance(name, value)})
        if given.keys() & {"xlim", "ylim"}:
            self._stage_appearance(zoom=())
        if "readouts" in given:
            switches = self._switches_for({f"readout {name}" for name in self._appearance.readouts or ()})
            super()._stage({name: True for name in switches if name not in changes})

    def _switches_for(self, named: set[str]) -> dict[str, Any]:
        return {switch: True for switch, names in self._turned_on_by.items() if named.intersection(names)}

    def _read_appearance(self, name: str, value: Any) -> Any:
        if name == "labels":
            return read_labels(value)
        if name == "caption":
            return _read_caption(value)
        if name == "marker":
            return Switch(name, name).read(value)
        if name == "font_scale":
            return units.read(value, units.PLAIN, "font_scale", 0.5, 4)
        if name in ("xlim", "ylim"):
            if value is None:
                return ()
            return inputs.read_limits(value, name, self._panel_names, self._shown_panels())
        if value is None:
            return None
        scene = self._plain_scene(self._snapshot())
        if name == "panels":
            return inputs.read_panels(value, self._panel_names, scene)
        return inputs.read_readouts(value, self._readout_names, scene)

    def _shown_panels(self) -> Scene:
        return chosen_panels(self._plain_scene(self._snapshot()), self._appearance.panels)

    def _add(self, item: Curve | Points | Label, panel: Any) -> None:
        with transaction():
            scene = self._shown_panels()
            if panel is None:
                plot = main_panel(scene)
            else:
                plot = inputs.find_panel(scene, inputs.read_panel(panel, self._panel_names, scene))
            addition = Addition(item, plot.x.form, plot.y.form, panel_name(plot))
            additions = {one.identity: one for one in (*self._appearance.additions, addition)}
            if len(additions) > _MOST_ADDITIONS:
                raise ValueError(
                    f"A figure takes at most {_MOST_ADDITIONS} additions; call clear_added() first."
                )
            self._stage({})
            self._stage_appearance(additions=tuple(additions.values()))

    def _style_for(self, label: str, kind: type) -> tuple[Any, ...]:
        """An addition's style follows its place among those of its kind, so a replacement keeps it."""
        labels = [one.identity[1] for one in self._appearance.additions if isinstance(one.item, kind)]
        return added_style([*labels, label].index(label))

    def add_curve(self, label: str, x: ArrayLike, y: ArrayLike, *, panel: str | None = None) -> None:
        """Draw a curve of your own. It stays through every update, and replaces one of the same label.

        Parameters
        ----------
        label : str
            Written beside it.
        x, y : array
            Equally long, in the units of the axes as they stand. NaN makes a gap. The axes do not grow
            to hold a curve, so set `ylim` if it leaves them.
        panel : str
            By default the first graph.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("NaCl").add_curve("My fit", [0, 0.1, 0.3], [1, 0.9, 0.78])
        """
        across, up = inputs.read_coordinates(x, y)
        if len(across) < 2:
            raise ValueError("A curve needs at least two points; for one, use add_points.")
        label = read_text(label, "The label")
        colour, dash, _ = self._style_for(label, Curve)
        self._add(Curve(label, across, up, colour, dash), panel)

    def add_points(self, label: str, x: ArrayLike, y: ArrayLike, *, panel: str | None = None) -> None:
        """Draw points of your own. They stay through every update, and replace those of the same label.

        Parameters
        ----------
        label : str
            Written beside them.
        x, y : array
            Equally long, in the units of the axes as they stand; up to 5,000. The y axis grows to hold
            them, unless `ylim` is set.
        panel : str
            By default the first graph.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("NaCl").add_points("Our class", [0.1, 0.2], [0.91, 0.83])
        """
        across, up = inputs.read_coordinates(x, y)
        if len(across) > _MOST_SYMBOLS:
            raise ValueError(f"{len(across):,} points are too many to draw; the limit is {_MOST_SYMBOLS:,}.")
        label = read_text(label, "The label")
        colour, _, shape = self._style_for(label, Points)
        self._add(Points(label, across, up, colour, shape, size=9), panel)

    def add_text(self, text: str, x: float, y: float, *, panel: str | None = None) -> None:
        """Write on the figure. It stays through every update.

        Parameters
        ----------
        text : str
            One line, shown as it is.
        x, y : float
            Where it starts, in the units of the axes as they stand.
        panel : str
            By default the first graph.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("NaCl").add_text("Here it fails", 0.35, 0.9)
        """
        self._add(
            Label(
                read_text(text, "The text"), units.read(x, units.PLAIN, "x"), units.read(y, units.PLAIN, "y")
            ),
            panel,
        )

    def clear_added(self) -> None:
        """Remove every curve, point and text that you added.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("NaCl").clear_added()
        """
        with transaction():
            self._stage_appearance(additions=())
