"""Reading, checking and fitting the user's own measurements."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any, ClassVar

import ipywidgets as w

from ...chemistry.solution_state import SolutionState
from ...fitting.findings import values_of
from ...fitting.result import Fit, write_up
from ...notices import Mention, Notice, Refusal, as_notice, quietly
from ...render.live.control_panel import Fold
from ...render.live.downloads import FIGURE_AND_DATA, WRITE_UPS, Downloads
from ...render.live.paged_table import PagedTable
from ...scene.plot import Scene
from ...scene.wording import Wording
from ..base.explorer import Explorer
from .changes import revised
from .options import COLUMN_CHOICES, FitOptions, Outcome, analyse, fit_of, measurements_of
from .rows import ReadRows, UnreadRows
from .scene import PANELS, READOUTS, fit_scene
from .wording import for_preview, with_own_settings


def _mentioned(message: str) -> set[str]:
    return {part.setting for part in as_notice(message).parts if isinstance(part, Mention)}


class FitExplorer(Explorer[FitOptions]):
    """Upload, type or pick data; choose the range; see the fit and its residuals; save the write-up.

    The Solution supplies the solvent, and changes only when the result is applied.

    The settings of the table and of the experiment are those of `read_measurements` and `fit`. The ones that
    name a single column or its unit overrule `columns`, and have controls only if `controls` names them.

    A table that is edited or uploaded again keeps every choice, as long as three quarters of its numbers are
    unchanged. Any other is a new table, which keeps only the range and the model, and the chosen columns if
    it is typed under the same headers. Your file is never changed.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> view = dh.FitExplorer(example="HCl")
    >>> round(view.result.parameters["ion_size"], 2)
    0.6
    """

    _title = "Fitting measurements"
    _panel_names, _readout_names = PANELS, (*READOUTS, "table")
    _options_type = FitOptions
    _scene = staticmethod(fit_scene)
    _default_solute = "HCl"
    _default_live = ("max_ionic_strength",)
    _turned_on_by: ClassVar = {"details": {"controls", "example"}}
    _has_working = True
    _write_ups: Downloads | None = None
    _seen_own_table = False
    _seen_caption = ""

    def _changed(self, state: SolutionState, options: FitOptions, changes: Mapping[str, Any]) -> FitOptions:
        plain = dict(changes)
        if self._draft is None and any(name in COLUMN_CHOICES for name in self._chosen or ()):
            options = replace(options, has_preview=False)
        return super()._changed(state, revised(options, plain), plain)

    def _stage(self, changes: Mapping[str, Any]) -> None:
        super()._stage({name: value for name, value in changes.items() if name != "result"})
        if "result" in changes:
            self._snapshot().controls["result"].read(changes["result"])
            result = self._fit_to_use()
            with quietly():  # the scene has the notice
                result.apply(self.solution)
            for other in self._neighbours():
                other._take_fit(result)

    def _clicked(self, point: int) -> None:
        rows = measurements_of(self._options).rows
        self.update(left_out=sorted({rows[point]} ^ set(self.left_out)))

    @property
    def _outcome(self) -> Outcome:
        return analyse(self._options, self.solution.state.system.solvent)

    def _refusal(self, opening: str) -> Refusal:
        reason = with_own_settings(self._outcome.refusal)
        return Refusal(reason.kind, opening, reason)

    def _fit_to_use(self) -> Fit:
        if not (result := self._outcome.fit):
            raise self._refusal("There is no fit yet. ")
        return result

    def _for_reader(self, message: str | Exception, live: Collection[str] | None = None) -> Notice:
        notice = as_notice(message)
        is_about_columns = _mentioned(notice) & {"columns", *COLUMN_CHOICES}
        if is_about_columns and live is None and "columns" in (self._chosen or ["columns"]):
            notice = for_preview(notice, self._options, self._outcome.refusal)
        return super()._for_reader(notice, live)

    def _worded(self, notices: Iterable[str]) -> tuple[Notice, ...]:
        return tuple(self._for_reader(with_own_settings(notice)) for notice in notices)

    def _rows(self) -> ReadRows | UnreadRows:
        outcome = self._outcome
        return ReadRows(self._options, outcome) if outcome.data else UnreadRows(self._options)

    def _working(self) -> list[tuple[str, str]]:
        _, experiment, result, _ = self._outcome
        if not (experiment and result):
            return [("Equation", "There is no fit yet.")]
        values = values_of(result)
        lines = [("" if at else "Equation", line) for at, line in enumerate(experiment.equation(values))]
        return [*lines, *experiment.constants, *experiment.held_fixed(values)]

    def _download(self, kind: str) -> bytes:
        if kind in WRITE_UPS:
            result = self._fit_to_use()
            data = replace(result.data, notices=self._worded(result.data.notices))
            worded = replace(result, data=data, notices=self._worded(result.notices))
            return write_up(worded, f".{kind}")
        if kind == "csv":
            from ...render.table import csv_bytes

            if isinstance(rows := self._rows(), UnreadRows):
                raise self._refusal("Nothing is read yet. ")
            return csv_bytes(rows.frame())
        return super()._download(kind)

    def _downloads(self, kinds: Sequence[str] = FIGURE_AND_DATA) -> Downloads:
        """A view that was cut down to a few controls keeps the write-up folded away with the rest."""
        return super()._downloads(kinds if self._chosen is None else (*WRITE_UPS, *kinds))

    def _lay_out(self) -> None:
        super()._lay_out()
        self._folds["rows"] = Fold(
            self._styles, self, "Rows as read", lambda: PagedTable(self._rows), self._refresh
        )
        if self._chosen is None:
            self._write_ups = self._downloads(WRITE_UPS)
        added = [part for part in (self._write_ups, self._folds["rows"].toggle) if part]
        self._prompt = self._styles.make(w.HTML, "dh-text")
        at = self.children.index(self._figures)
        above, below = self.children[:at], self.children[at + 2 :]
        self.children = [*above, self._prompt, self._figures, self._text, *added, *below]

    def _fill_prompt(self, plain: Scene, words: Wording) -> None:
        """Repeat what the user must mend next to the controls, since the caption is far below them."""
        urgent = [notice for notice in plain.notices if _mentioned(notice) & {"flip", "salt"}]
        stock = [notice for notice in plain.notices if as_notice(notice).kind == "stock"]
        texts = (
            words(self._for_reader(one))
            for one in (*stock, *(urgent if plain.has_result else [plain.caption]))
        )
        self._prompt.value = "".join(f'<div class="dh-prompt">{escape(text)}</div>' for text in texts)

    def _fill_folds(self, scene: Scene) -> None:
        super()._fill_folds(scene)
        plain, rows, more = self._shown().plain, self._folds["rows"], self._folds.get("more")
        self._fill_prompt(plain, scene.wording)
        if plain.caption != self._seen_caption:
            self._seen_caption, controls = plain.caption, self._snapshot().controls
            named = (controls[name] for name in _mentioned(plain.caption) if name in controls)
            if more and any(one.folded and one.applies for one in named):
                more.toggle.value = True
            if self._write_ups:
                self._write_ups.say("")
        if not (self._options.source.example or self._seen_own_table) and self._chosen is None:
            self._seen_own_table = rows.toggle.value = True
        if self._write_ups:
            self._write_ups.reword(scene.wording)
        if rows.content and rows.toggle.value:
            rows.content.fill(scene.wording)

    @property
    def result(self) -> Fit:
        """The fit on show. Raises the reason when there is none."""
        return fit_of(self._options, self.solution.state.system.solvent)
