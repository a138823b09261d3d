"""What every explorer is: settings, turned into a scene that is shown, printed or exported."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar

from traitlets import TraitError

from ...models.transactions import transaction
from ...notation import units
from ...notices import quietly
from ...render.files import PathLike, checked_path, write_whole
from ...render.page.embedding import Static, StaticFigure, wants_static
from ...render.page.grid import MAX_LIVE, MAX_STATES, check_size, compute
from ...scene.appearance_inputs import read_size
from ...scene.controls import Control, Slider
from ...scene.plot import Plot, Scene
from .settings import ExplorerSnapshot, Options
from .shared_settings import SHARED, shared_value
from .signatures import CONTROLS, SOLUTION, described
from .widget import ExplorerWidget

if TYPE_CHECKING:
    import pandas as pd

    from ...fitting.result import Fit
    from ...render.animation import Frame

Live = Sequence[str] | Mapping[str, Iterable[Any] | None]
_STATIC_STATES = 600


class Explorer(ExplorerWidget[Options]):
    """What every explorer has. Make one of its subclasses, such as `ActivityExplorer`.

    Each setting is a keyword of the constructor, and a trait to read, set, observe and link. An action,
    such as `pin`, can be assigned but holds no value. Settings of the Solution, such as `molality`, change
    it for every explorer that shares it. `molality` always reads in mol/kg, whatever its control shows.

    A first view shows one idea, and `details=True` draws the rest. Naming a setting that needs the rest,
    such as `models`, turns `details` on unless you also give `details=False`. A curve fades beyond its
    model's range, and a number from there stands in brackets. An explorer that opens with Pitzer's model
    changes to Davies's for a solute that Pitzer's cannot describe, and a note says so.

    `controls["molality"]`, `figures` and `readouts` are widgets that can be placed on their own.
    """

    _default_live: ClassVar[tuple[str, ...]] = ("molality",)
    _neighbours: Callable[[], list["Explorer[Any]"]] = list  # makes the other tabs

    def _take_fit(self, result: "Fit") -> None:
        """A fit was applied in another tab. Show whatever of it is no part of the Solution."""

    def _rendered(self, kind: str, dpi: float = 300, size: tuple[float, float] | None = None) -> bytes:
        from ...render.printed import render
        from ...render.table import scene_csv

        return (
            scene_csv(self._tabled_scene())
            if kind == "csv"
            else render(self._printed_scene(), kind, dpi, size)
        )

    def table(self) -> "pd.DataFrame":
        """What is plotted, with the panels and curves that wait to be asked for.

        Returns
        -------
        DataFrame
            One row per point: panel, series, kind, x_label, x, y_label, y and y_error.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("CaCl2").table().query("kind == 'points'").y.tolist()[:2]
        [0.888, 0.851]
        """
        from ...render.table import scene_table

        return scene_table(self._tabled_scene())

    def savefig(self, path: PathLike, *, dpi: float = 300, size: Sequence[float] | None = None) -> None:
        """Write the figure, with its caption and warnings.

        Parameters
        ----------
        path : str or Path
            Ending in .svg, .png or .pdf.
        dpi : float
            Of a .png, from 30 to 1200.
        size : (width, height)
            In inches, such as (13.33, 7.5) for a 16:9 slide; the text grows with it.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.AtmosphereExplorer("CaCl2").savefig("cloud.svg")
        """
        target = checked_path(path, (".svg", ".png", ".pdf"))
        resolution = units.read(dpi, units.PLAIN, "dpi", 30, 1200)
        kind = target.suffix.lower()[1:]
        inches = None if size is None else read_size(size, resolution if kind == "png" else 1)
        write_whole(target, self._rendered(kind, resolution, inches))

    def save_animation(
        self,
        path: PathLike,
        slider: str = "molality",
        values: Iterable[Any] | None = None,
        *,
        seconds: float = 4,
        size: Sequence[float] = (9.6, 5.4),
        dpi: float = 100,
    ) -> None:
        """Sweep a slider into a film, on axes that hold still. The explorer itself does not change.

        Parameters
        ----------
        path : str or Path
            Ending in .gif; or in .mp4, if ffmpeg is installed.
        slider : str
            The name of a setting that has one.
        values : list
            One for each frame, from 2 to 500. By default, up to 40 along the slider, without its extremes.
        seconds : float
            How long the sweep takes.
        size, dpi
            As for `savefig`.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.AtmosphereExplorer("NaCl").save_animation("cloud.gif", "molality", [0.003, 0.01, 0.03])
        """
        from ...render.animation import Film, write_film

        target = checked_path(path, (".gif", ".mp4"))
        resolution = units.read(dpi, units.PLAIN, "dpi", 30, 300)
        film = Film(
            read_size(size, resolution), resolution, units.read(seconds, units.PLAIN, "seconds", 0.2, 600)
        )
        write_film(target, film, lambda: self._swept(slider, values))

    def _swept(self, slider: str, values: Iterable[Any] | None) -> "list[Frame]":
        from .sweeping import frames_of

        controls = self._current_controls()
        ((name, listed),) = self._live_values({slider: values}, controls).items()

        def scene_with(changes: Mapping[str, Any]) -> Scene:
            snapshot = self._snapshot_with(changes)
            return self._finished(self._plain_scene(snapshot), snapshot, live=())

        with quietly():
            return frames_of(controls, name, listed, scene_with)

    def to_html(self, path: PathLike, live: Live | None = None, *, title: str | None = None) -> None:
        """Write one page that stays interactive with no kernel and no network.

        Parameters
        ----------
        path : str or Path
            Ending in .html.
        live : list of str, or dict
            Up to three controls; a dict maps each to the values that it offers. At most 4,000 states.
        title : str
            The page's heading.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer().to_html("salts.html", live={"solute": ["NaCl", "CaCl2"]})
        """
        target = checked_path(path, (".html", ".htm"))
        heading = self._appearance.labels(self._title) if title is None else str(title)
        write_whole(target, self._page(heading, live).encode())

    def static(self, live: Live | None = None) -> Static:
        """The live page in a frame, for documents built from the notebook, where widgets are dead.

        With the environment variable DHWIDGETS_STATIC=1, every explorer shows itself this way.

        Parameters
        ----------
        live : list of str, or dict
            As for `to_html`. By default, those named by `controls=`, or else the explorer's usual ones.

        Returns
        -------
        object
            To be displayed. Where frames are not allowed, it is a picture.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("CaCl2").static(live=["molality"])
        <Activity coefficients: a live page>
        """
        return Static([self._static_part(live)])

    def _static_part(self, live: Live | None = None) -> StaticFigure:
        return StaticFigure(
            self._appearance.labels(self._title), self._static_page(live), self._rendered("png", 100)
        )

    def _static_page(self, live: Live | None = None) -> str:
        if live is None and self._chosen is not None:
            live = self._live_among(self._chosen)
        return self._page("", live)

    def _live_among(self, names: Sequence[str]) -> list[str]:
        """As many of these controls, from the first on, as a page can keep live."""
        live: list[str] = []
        controls, states = self._current_controls(), 1
        for name in names:
            steps = len(controls[name].steps(8))
            if controls[name].applies and steps and len(live) < MAX_LIVE and states * steps <= _STATIC_STATES:
                live.append(name)
                states *= steps
        return live

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self.static()._repr_mimebundle_() if wants_static() else super()._repr_mimebundle_(**options)

    def _snapshot_with(self, changes: Mapping[str, Any]) -> ExplorerSnapshot:
        """The snapshot that these changes would give. They are not made, and no observer is called."""
        with transaction(keep=False) as trial:
            self._stage(changes)
            trial.validate()
            return self._snapshot()

    def _live_values(self, live: Live | None, controls: Mapping[str, Control]) -> dict[str, list[Any] | None]:
        if live is None:
            # A choice mostly picks the panels, which `panels=` has fixed.
            live = [
                name
                for name in self._default_live
                if self._appearance.panels is None or isinstance(controls[name], Slider)
            ]
        elif isinstance(live, str):
            live = [live]
        elif not isinstance(live, Iterable):
            raise ValueError(f"live={live!r:.60} must name controls, as in live=['molality'].")
        by_label = {control.label.casefold(): name for name, control in controls.items() if control.applies}
        by_label.setdefault("salt", "solute")
        by_label.update({control.sets: name for name, control in controls.items() if control.sets})
        wanted: dict[str, list[Any] | None] = {}
        settings: dict[str, str] = {}  # for each control, the setting in whose unit its values are given
        for name in live:
            given = live[name] if isinstance(live, Mapping) else None
            asked = name
            if not (name in controls and controls[name].applies):
                name = by_label.get(str(name).casefold(), name)
            if isinstance(given, str) or not isinstance(given, Iterable | None):
                raise ValueError(f"The values of {name} must be a list, not {given!r:.60}.")
            settings[name] = asked if asked in SHARED else name
            wanted[name] = None if given is None else list(islice(given, MAX_STATES + 1))
        check_size({name: len(values) for name, values in wanted.items() if values})
        for name, values in wanted.items():
            if values and name in controls:
                wanted[name] = [self._as_shown(controls[name], settings[name], value) for value in values]
        return wanted

    def _as_shown(self, control: Control, setting: str, value: Any) -> Any:
        """The value as its control would show it; raises if it is refused."""
        snapshot = self._snapshot_with({setting: value})
        if not isinstance(control, Slider):
            return value
        if control.name in SHARED:  # in the present unit, though the value may have brought another
            return shared_value(control.setting, snapshot.shared)
        return snapshot.controls[control.name].value

    def _page(self, title: str, live: Live | None) -> str:
        from ...render.page.document import affordable_grid, page_html

        controls, present = self._current_controls(), self._current_scene()

        def scene_at(values: Mapping[str, Any]) -> Scene:
            try:
                snapshot = self._snapshot_with(
                    {controls[name].setting: value for name, value in values.items()}
                )
            except (ValueError, TraitError) as refusal:  # such as methanol at 100 °C
                empty = (
                    Plot(plot.title, plot.x, plot.y, is_picture=plot.is_picture) for plot in present.plots
                )
                reason = self._for_reader(refusal, live=values.keys())
                return Scene(tuple(empty), reason, font_scale=present.font_scale, wording=present.wording)
            return self._finished(self._plain_scene(snapshot), snapshot, live=values.keys())

        with quietly():
            # Setting one of these brings it into play.
            waiting = controls.keys() & self._turned_on_by.get("details", ())
            offered = controls | {name: replace(controls[name], applies=True) for name in waiting}
            grid = affordable_grid(offered, self._live_values(live, offered), scene_at)
            scenes = compute(grid, scene_at)
        # The line of conditions under the caption already follows the Solution's own settings.
        skipped = {*(one.control.name for one in grid), *SHARED}
        fixed = [
            control
            for name, control in controls.items()
            if name not in skipped
            and control.applies
            and control.steps(3)
            and control.value is not False
            and not (control.folded and isinstance(control, Slider))
        ]
        # A figure that was cut down, or has a caption of the user's own, does without this list.
        is_whole = self._appearance.caption is None and self._chosen is None
        return page_html(title, grid, scenes, fixed if is_whole else ())


Explorer.__doc__ = described(
    Explorer.__doc__, [SOLUTION, CONTROLS, *Explorer._appearance_help(), *SHARED.values()]
)
