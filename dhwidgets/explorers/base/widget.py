"""An explorer as a widget: its layout, when it redraws, and how it is freed."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from html import escape
from typing import Any, ClassVar

import ipywidgets as w
from traitlets import All

from ...activity import registry
from ...models.private_names import opening_traits
from ...models.solution import Solute, Solution
from ...models.transactions import CHANGE_LOCK, open_transaction, transaction
from ...notation.keywords import check_names
from ...render.html import notes_parts, numbers_parts, summary_parts
from ...render.live.closing import close_all
from ...render.live.control_panel import ControlViews, Fold
from ...render.live.downloads import FIGURE_AND_DATA, Downloads
from ...render.live.figures import Figures
from ...render.live.styling import SharedStyles, classed, with_layout
from ...render.live.version_7 import VBox
from ...scene.appearance import applied, panel_name
from ...scene.appearance_inputs import find_panel
from ...scene.controls import Slider
from ...scene.plot import Plot, Scene
from ...scene.transitions import same_subject, with_ghosts
from ...scene.wording import Wording
from .customising import Customising
from .gestures import dragged_settings, zoomed
from .settings import Options
from .shared_settings import implied_by
from .visibility import Visibility


class ExplorerWidget(Customising[Options], VBox):
    _has_working: ClassVar[bool] = False
    _is_open = False

    def __init__(
        self,
        solution: Solution | Solute | None = None,
        *,
        controls: Sequence[str] | Mapping[str, Any] | None = None,
        **settings: Any,
    ) -> None:
        tabs, traits = settings.pop("_tabs", None), self._ordinary_traits(settings)
        given = self._assigned_early | {name: value for name, value in settings.items() if name not in traits}
        check_names(given, (*self._settings, "layout"), type(self).__name__)
        if solution is not None:
            given["solution"] = solution
        self._borrowed = list(traits.values())  # not ours to close, such as a Layout that others share
        self._chosen = [controls] if isinstance(controls, str) else None if controls is None else [*controls]
        with transaction() as change:
            self._stage(self._with_defaults(given, implied=implied_by(solution)))
            check_names(self._chosen or (), self._current_controls(), f"The panel of {type(self).__name__}")
            if isinstance(controls, Mapping):
                self._narrow(controls)
            traits = with_layout(traits, max_width="1200px")
            super().__init__(**opening_traits("dh-explorer", counted=True) | traits)
            change.validate(only=self)
            self._adopt(self._draft)  # so that it is usable even if an enclosing transaction fails
            self._build((type(self), id(self.solution), repr(controls), repr(settings), id(tabs)), tabs)

    def _narrow(self, ranges: Mapping[str, Any]) -> None:
        controls = self._current_controls()
        self._stage_own(
            narrowed={name: controls[name].narrowing(one) for name, one in ranges.items() if one is not None}
        )

    def _build(self, identity: tuple[Any, ...], tabs: w.Tab | None) -> None:
        classed(self, "dh-explorer")
        self._followed: Solution | None = None
        self._drawn: Scene | None = None
        self._drawn_subject: tuple[Any, str] | None = None
        self._ghost: tuple[Scene, str] | None = None
        self._folds: dict[str, Fold] = {}
        self._visibility = Visibility(identity, self._refresh, tabs)
        self._styles = SharedStyles()
        self._control_views = ControlViews(
            self, lambda: self._snapshot().controls, self._visibility.watch, self._styles
        )
        self._visibility.watch(self)
        self._is_open = True

    # The parts are made when first wanted, since each widget of a hidden tab would delay the one in front.
    @cached_property
    def _summary(self) -> w.HTML:
        return self._styles.make(w.HTML, "dh-text", "dh-announced")

    @cached_property
    def _figures(self) -> Figures:
        sheet = self._styles.sheet
        return self._visibility.watch(sheet.scales(Figures(sheet, self, self._styles)))

    @cached_property
    def _text(self) -> w.VBox:
        sheet = self._styles.sheet
        text = w.VBox([sheet, self._summary], **opening_traits("dh-under", counted=True))
        return self._visibility.watch(sheet.scales(text))

    @property
    def controls(self) -> ControlViews:
        """Each control's widget, by the name of its setting. Its `value` is in the model's unit."""
        return self._control_views

    @property
    def figures(self) -> w.Widget:
        """The panels alone, as a widget to place anywhere."""
        return self._figures

    def _rendered(self, kind: str) -> bytes:
        raise NotImplementedError

    def _download(self, kind: str) -> bytes:
        return self._rendered(kind)

    def _downloads(self, kinds: Sequence[str] = FIGURE_AND_DATA) -> Downloads:
        stem = type(self).__name__.removesuffix("Explorer").strip("_").lower()
        return Downloads(stem, kinds, self._download, self._for_reader)

    def _working(self) -> list[tuple[str, str]]:
        return []

    def _clicked(self, point: int) -> None:
        """A point with an id was clicked."""

    def _dragged(self, plot: Plot, position: float) -> None:
        slider = plot.handle and self._snapshot().controls.changing(plot.handle.setting)
        if isinstance(slider, Slider):
            self.controls.view(slider.name).ask_for(dragged_settings(plot, position, slider))

    def _zoomed(self, plot: Plot, how: Any) -> None:
        with transaction():
            zoom = self._appearance.zoom
            self._stage_appearance(zoom=())
            whole = applied(self._plain_scene(self._snapshot()), self._appearance)
            self._stage_appearance(zoom=zoomed(zoom, plot, find_panel(whole, panel_name(plot)), how))

    def _subject(self) -> tuple[Any, str]:
        """What the figure is of, and a label for it. When that changes, the old curve lingers faintly."""
        system = self.solution.state.system
        return system.recipe, system.label

    def _paused(self) -> None:
        """Nobody can see the explorer any more."""

    def _stage(self, changes: Mapping[str, Any]) -> None:
        super()._stage(changes)
        open_transaction().afterwards.append(self._revive)

    def _revive(self) -> None:
        self._visibility.abandoned = False

    def observe(self, handler: Callable[..., Any], names: Any = All, type: Any = "change") -> None:
        super().observe(handler, names, type)
        if self._is_open:
            with CHANGE_LOCK:
                self._follow()

    def _follow(self) -> None:
        """Subscribe to the Solution's changes while the explorer is seen or observed, and no longer."""
        is_wanted = self._is_open and (self._visibility.sees_controls or self._observed_traits())
        wanted = self.solution if is_wanted else None
        if wanted is self._followed:
            return
        with CHANGE_LOCK:
            if self._followed:
                self._followed._views = [view for view in self._followed._views if view is not self]
                registry.on_register.remove(self._refresh)
            if wanted:
                wanted._views = [*wanted._views, self]
                registry.on_register.append(self._refresh)
            self._followed = wanted

    def _refresh(self) -> None:
        if not self._is_open:
            return
        with CHANGE_LOCK:
            self._follow()
            try:
                if self._visibility.sees_figures:
                    self._draw()
                    if self._visibility.browser_has_counted:
                        self._figures.enable_touch()
                else:
                    self._paused()
            finally:
                self.controls.refresh(self._appearance.labels)

    def _lay_out(self) -> None:
        controls = self._current_controls()
        if self._chosen is None:
            shown = [name for name, control in controls.items() if not control.folded]
            folded = [name for name in controls if name not in shown]
        else:
            shown, folded = list(self._chosen), []
        folds, styles = self._folds, self._styles
        above, below = [self.controls.box(shown, "dh-bar")], []
        if folded:
            folds["more"] = Fold(styles, self, "More controls", lambda: self.controls.box(folded, "dh-more"))
            above.append(folds["more"].toggle)
        folds["numbers"] = Fold(styles, self._text, "More numbers", on_open=self._refresh)
        self._text.children += (folds["numbers"].toggle,)
        if self._has_working:
            folds["working"] = Fold(styles, self, "Show the working", on_open=self._refresh)
            below.append(folds["working"].toggle)
        folds["download"] = Fold(styles, self, "Download", self._downloads, self._refresh)
        self.children = [*above, self._figures, self._text, *below, folds["download"].toggle]
        styles.sheet.scales(self)

    def _with_ghost(self, scene: Scene) -> Scene:
        """The scene with the curve from before the last change of subject. Exports never have that curve."""
        subject, before = self._subject(), self._drawn_subject
        if self._drawn and before and before[0] != subject[0]:
            self._ghost = self._drawn, f"Before: {before[1]}"
        elif self._ghost and self._drawn and not same_subject(self._drawn, scene):
            self._ghost = None
        self._drawn_subject = subject
        return with_ghosts(scene, self._ghost[0], scene.wording(self._ghost[1])) if self._ghost else scene

    def _draw(self) -> None:
        scene = self._current_scene()
        if scene is not self._drawn:
            self._styles.sheet.scale_text(scene.font_scale)
            self._figures.draw(self._with_ghost(scene), zoomed=bool(self._appearance.zoom))
            self._summary.value = "".join(summary_parts(scene))
            if not self._folds:
                self.controls.refresh(scene.wording)
                self._lay_out()
            if downloads := self._folds["download"].content:
                downloads.say("")
            self._drawn = scene
        self._fill_folds(scene)

    def _fill_folds(self, scene: Scene) -> None:
        folds = self._folds
        if scene.notes and "notes" not in folds:  # made only now, since many views never have a note
            folds["notes"] = Fold(self._styles, self._text, "Notes", on_open=self._refresh)
            sheet, summary, *rest = self._text.children
            self._text.children = (sheet, summary, folds["notes"].toggle, *rest)
        for fold in folds.values():
            fold.reword(scene.wording)
        if "notes" in folds:
            folds["notes"].fill(lambda: notes_parts(scene), bool(scene.notes))
        has_more = bool(scene.table_folded and scene.table) or any(one.folded for one in scene.readouts)
        folds["numbers"].fill(lambda: numbers_parts(scene, folded=True), has_more)
        if "working" in folds:  # hidden where it would give away the numbers that `readouts` leaves out
            folds["working"].fill(
                lambda: self._working_parts(scene.wording), self._appearance.readouts is None
            )
        if downloads := folds["download"].content:
            downloads.reword(scene.wording)

    def _working_parts(self, words: Wording) -> list[str]:
        steps = (
            f"<dt>{escape(words(title))}</dt><dd>{escape(words(self._for_reader(text)))}</dd>"
            for title, text in self._working()
        )
        return ['<dl class="dh-working">', *steps, "</dl>"]

    def close(self) -> None:
        """Free every widget, and stop following the Solution.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.ActivityExplorer("NaCl").close()
        """
        if not self._is_open:
            return
        with CHANGE_LOCK:
            self._is_open = False
            self._follow()
            self._paused()
            if "_figures" in vars(self):
                self._figures.close()
            close_all(
                self, vars(self).get("_text"), self.controls.built, *self._styles, sparing=self._borrowed
            )

    def __repr__(self) -> str:
        return f"<{self._title}: run this cell in Jupyter to see it>"
