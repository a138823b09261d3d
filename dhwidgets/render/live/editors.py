"""The two composite controls: a mixture's recipe, and a file to read."""

from functools import partial
from html import escape
from typing import Any

import ipywidgets as w

from ...scene.controls import FileInput, RecipeEditor, Typed, Upload
from .closing import close_all
from .control_views import ControlView
from .version_7 import uploaded_files


def _with_unit(text: str, unit: str) -> str:
    try:
        float(text.replace(",", "."))
    except ValueError:
        return text
    return f"{text} {unit}"


class RecipeView(ControlView[RecipeEditor]):
    def _classes(self) -> tuple[str, ...]:
        return ("dh-recipe",)

    def _build(self) -> list[w.Widget]:
        make = self._styles.make
        self.amounts: list[w.Text] = []
        self._labels: list[str] = []
        self._rows = make(w.HBox, "dh-entries")
        self.species = make(w.Text, description="New entry", placeholder="salt, ion, buffer…")
        self.amount = make(
            w.Text, "dh-amount", value="0.01", tooltip="Its amount, such as 0.01, 50 mM or 9 g/L"
        )
        self._unit = make(w.Label)
        self.add = self._button("Add", self._add)
        self.balance = self._button("", lambda: self._ask("balance"))
        self._status = make(w.HTML, "dh-status")
        self._listen(self.amount, lambda _: self._show_unit())
        adding = make(w.HBox, "dh-adding", children=[self.species, self.amount, self._unit, self.add])
        return [self._rows, adding, self._status, self.balance]

    def _show_unit(self) -> None:
        """Show the unit only while the typed amount has none of its own."""
        text, unit = self.amount.value, self.control.unit
        self._unit.value = "" if _with_unit(text, unit) == text else unit

    def _pairs(self) -> list[tuple[Any, Any]]:
        return [(one.key, one.amount) for one in self.control.rows]

    def _add(self) -> None:
        if self._ask(
            [*self._pairs(), (self.species.value, _with_unit(self.amount.value, self.control.unit))]
        ):
            self.species.value = ""

    def _edit(self, place: int, text: str | None) -> None:
        pairs, edited = self._pairs(), self.control.rows[place]
        pairs[place : place + 1] = [] if text is None else [(edited.key, _with_unit(text, edited.unit))]
        self._ask(pairs)

    def _row(self, place: int, label: str) -> w.Widget:
        box = self._styles.make(w.Text, description=label, continuous_update=False)
        self.amounts.append(self._listen(box, partial(self._edit, place)))
        remove = self._button("×", partial(self._edit, place, None), f"Remove {label}", "dh-icon")
        return self._styles.make(w.HBox, "dh-entry", children=[box, remove])

    def _fill(self) -> None:
        labels = [one.label for one in self.control.rows]
        if labels != self._labels:
            old, self.amounts, self._labels = self._rows.children, [], labels
            self._rows.children = [self._row(place, label) for place, label in enumerate(labels)]
            close_all(old, sparing=self._styles)
        for box, one in zip(self.amounts, self.control.rows, strict=True):
            box.value = one.text
        self._show_unit()
        self._status.value = escape(self._words(self.control.status))
        self.balance.description = self.balance.tooltip = self._words(self.control.remedy)
        self.balance.button_style = "warning" if self.control.is_draft else ""
        self._styles.show(self.balance, bool(self.control.remedy))


class FileView(ControlView[FileInput]):
    def _build(self) -> list[w.Widget]:
        make = self._styles.make
        self.upload = make(w.FileUpload, description="Upload", accept=".csv,.tsv,.txt,.dat,.md,.tex,.xlsx")
        self.edit = make(
            w.ToggleButton,
            description="Type, paste or correct",
            tooltip="Open the table as text",
            icon="pencil",
        )
        self.paste = make(
            w.Textarea,
            placeholder="m (mol/kg), E (mV)\n0.001, 579.1\n0.002, 544.2",
            tooltip="A header with units, then a row to a line",
            continuous_update=False,
            rows=8,
            layout={"display": "none"},
        )
        self.read = self._button("Read", lambda: self._ask(Typed(self.paste.value)), "Fit what is in the box")
        self.read.button_style = "primary"
        self._styles.show(self.read, False)
        self._in_box: object = None
        self._listen(self.upload, self._uploaded)
        self._listen(self.edit, self._toggled)
        return [self.upload, self.edit, self.read, self._guard(), self.paste]

    def _toggled(self, is_open: bool) -> None:
        self._sync()
        for part in (self.paste, self.read):
            self._styles.show(part, is_open)
        (self.add_class if is_open else self.remove_class)("dh-typing")

    def _guard(self) -> w.Widget:
        from .scripted import SizeGuard  # anywidget takes a while to import

        scope = f"dh-file-{self.upload.model_id}"
        for part in (self.upload, self.paste):
            part.add_class(scope)
        guard = SizeGuard(scope=scope, accept=self.upload.accept, limit=self.control.max_bytes)
        guard.on_msg(self._measured)
        return self._styles.make(w.Box, children=[guard], layout={"display": "none"})

    def _measured(self, _: w.Widget, file: dict[str, Any], buffers: list[Any]) -> None:
        try:
            self.control.check_size(file["size"], file["name"])
        except ValueError as refusal:
            self.say(self._owner._for_reader(refusal))
        else:
            self._ask(Upload(file["name"], b"".join(buffers)))

    def _uploaded(self, value: Any) -> None:
        if files := uploaded_files(value):
            self._ask(Upload(*files[0]))

    def _fill(self) -> None:
        """The box is overwritten only when the table changes, so half-typed or refused text stays."""
        if self.edit.value and self._in_box != self.control.text:
            self._in_box, self.paste.value = self.control.text, self.control.text()
