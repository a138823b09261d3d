"""A widget for each kind of control. It shows what it is told, and asks for changes."""

import logging
import math
import threading
from collections.abc import Callable
from functools import cached_property, partial
from html import escape
from typing import Any, Generic, TypeVar

import ipywidgets as w
from traitlets import All, Bunch, TraitError, TraitType

from ...models.private_names import opening_traits
from ...models.traits import notify
from ...models.transactions import CHANGE_LOCK, is_from_observer
from ...scene.controls import Actions, Checklist, Choice, Control, Entry, Slider, Switch
from ...scene.wording import Wording
from .closing import close_all
from .fixed_texts import FixedTexts
from .groups import GroupedRows, mark_groups
from .styling import SharedStyles, assign

C = TypeVar("C", bound=Control)
_log = logging.getLogger("dhwidgets")
_PROMPT = (None, "or pick…")


def row(children: list[w.Widget]) -> w.HBox:
    return w.HBox(children, layout={"align_items": "center", "overflow": "visible"})


def button(label: str, on_click: Callable[[], object], tooltip: str = "") -> w.Button:
    widget = w.Button(
        description=label, tooltip=tooltip or label, layout={"width": "auto", "flex": "0 0 auto"}
    )
    widget.on_click(lambda _: on_click())
    return widget


class _OwnersValue(TraitType):
    """A trait that reads and sets the explorer's. It stores nothing, so the two cannot disagree."""

    def get(self, obj: Any, cls: Any = None) -> Any:
        return None if isinstance(obj.control, Actions) else getattr(obj._owner, obj.control.name)

    def set(self, obj: Any, value: Any) -> None:
        setattr(obj._owner, obj.control.name, value)


class ControlView(w.VBox, w.ValueWidget, Generic[C]):
    """The model is the only truth: after every request the widget shows the model's value again."""

    value = _OwnersValue(help="The setting, in the model's unit; None for buttons.")
    children: tuple[w.Widget, ...]

    def __init__(self, control: C, owner: w.Widget, words: Wording, styles: SharedStyles) -> None:
        self.control, self._owner, self._styles = control, owner, styles
        self.description = control.label  # `interact` asks for one
        self._words = words
        self._fixed_texts = FixedTexts()
        self._showing_thread: int | None = None
        self._refusal: str | None = None
        parts = self._build()
        for part in parts:
            self._fixed_texts.collect(part)
        layout = {"display": None if control.applies else "none"}
        super().__init__(parts, layout=layout, **opening_traits("dh-control", *self._classes(), counted=True))
        self._sync()

    @cached_property
    def message(self) -> w.HTML:
        """Made when first wanted, since most controls never refuse anything."""
        message = self._styles.make(w.HTML, "dh-message")
        self.children = (*self.children, message)
        return message

    def _classes(self) -> tuple[str, ...]:
        """The classes by which the style sheet lays out its parts."""
        return ()

    def _build(self) -> list[w.Widget]:
        """Make the widgets with their first values, since each change by `_fill` costs a message."""
        raise NotImplementedError

    def _fill(self) -> None:
        raise NotImplementedError

    def _sync(self) -> None:
        with CHANGE_LOCK:
            self._showing_thread = threading.get_ident()
            try:
                self._fixed_texts.write(self._words)
                self._fill()
                assign(self.layout, {"display": None if self.control.applies else "none"})
            finally:
                self._showing_thread = None

    def show(self, control: C, words: Wording) -> None:
        if control != self.control or words != self._words:
            self.control, self._words = control, words
            self._sync()

    def say(self, refusal: str | None) -> None:
        if not (refusal or self._refusal):
            return
        self._refusal = refusal
        text = escape(self._words(refusal or ""))
        self.message.value = f'<div class="dh-error" role="alert">{text}</div>' if refusal else ""
        self._styles.show(self.message, bool(refusal))

    def observe(self, handler: Callable[..., Any], names: Any = All, type: Any = "change") -> None:
        super().observe(handler, names, type)
        if (names is All or "value" in names) and hasattr(self, "_owner"):
            self._owner.observe(self._relay, self.control.name)

    def _relay(self, change: Any) -> None:
        notify(self, Bunch(change, name="value", owner=self), lambda: self.value)

    def _ask(self, value: Any) -> bool:
        return self.ask_for({self.control.setting: value})

    def ask_for(self, changes: dict[str, Any]) -> bool:
        """Pass on what the user did, and return whether it was applied."""
        message, applied, shown = None, True, self.control
        try:
            self._owner.update(**changes)
        except Exception as error:
            applied = is_from_observer(error)
            if applied:
                _log.exception("An observer failed after %s changed", self.control.name)
                message = f"Changed, but code that observes it failed. {type(error).__name__}: {error}"
            elif isinstance(error, ValueError | TraitError | ImportError):  # a browser may be offline
                message = self._owner._for_reader(error)
            else:
                raise
        finally:
            if self.control is shown:  # otherwise `show` has just filled the widgets
                self._sync()
        self.say(message)
        return applied

    def _listen(self, widget: w.Widget, handle: Callable[[Any], object], trait: str = "value") -> w.Widget:
        def changed(change: Any) -> None:
            if self._showing_thread != threading.get_ident():
                handle(change["new"])

        widget.observe(changed, trait)
        return widget

    def _button(
        self, label: str, on_click: Callable[[], object], tooltip: str = "", *classes: str
    ) -> w.Button:
        widget = self._styles.make(w.Button, *classes, description=label, tooltip=tooltip or label)
        widget.on_click(lambda _: on_click())
        return widget

    def close(self) -> None:
        close_all(self, sparing=self._styles)


class SliderView(ControlView[Slider]):
    def _classes(self) -> tuple[str, ...]:
        return ("dh-slider", "dh-many-digits") if self.control.log else ("dh-slider",)

    def _build(self) -> list[w.Widget]:
        control, make = self.control, self._styles.make
        self.box = make(
            w.Text, value=control.text(control.value), description=control.label, continuous_update=False
        )
        low, high, here = self._notches()
        # Whole steps, because the browser snaps any other position and reports that as a move,
        # which would arrive late and undo a newer value.
        self.slider = make(w.IntSlider, min=low, max=high, value=here, tooltip=control.label, readout=False)
        self._listen(self.box, lambda text: self._ask(self.control.typed(text)))
        self._listen(self.slider, lambda notch: self._ask(self.control.at(notch * self.control.step)))
        self.unit = make(w.Label, value=control.unit)
        parts = [self.box, self.unit, self.slider]
        if control.resettable:
            tooltip = f"Restore the default {control.label.lower()}"
            self.reset = self._button("↺", lambda: self._ask(None), tooltip, "dh-icon")
            parts.append(self.reset)
        return parts

    def _notches(self) -> tuple[int, int, int]:
        """The lowest, the highest, and the nearest to the value."""
        control = self.control
        low, high, here = (
            round(control.position(value) / control.step, 6)
            for value in (control.low, control.high, control.value)
        )
        return math.floor(low), math.ceil(high), round(here)

    def _fill(self) -> None:
        control, slider, label = self.control, self.slider, self._words(self.control.label)
        self.box.value = control.text(control.value)
        assign(self.box, {"description": label})
        assign(self.unit, {"value": self._words(control.unit)})
        *ends, here = self._notches()
        # Leave the handle alone while it is what set the value, or it would fight the drag.
        notch = slider.value if control.at(slider.value * control.step) == control.value else here
        notch = min(max(notch, ends[0]), ends[1])
        # The browser clamps a value to the ends that it has, and reports that as a move. It reads
        # one message in no fixed order, so the ends make room first, and close in only afterwards.
        assign(slider, {"min": min(slider.min, ends[0]), "max": max(slider.max, ends[1])})
        assign(slider, {"value": notch, "tooltip": label})
        assign(slider, {"min": ends[0], "max": ends[1]})


class ChoiceView(ControlView[Choice]):
    def _classes(self) -> tuple[str, ...]:
        return ("dh-choices",) if self.control.buttons else ()

    def _build(self) -> list[w.Widget]:
        control, make = self.control, self._styles.make
        offered = _offered(control.options, control.value, self._words)
        kind = w.ToggleButtons if control.buttons else w.Dropdown
        self.picker = make(kind, description=control.label, **offered)
        return [self._listen(self.picker, self._picked, "index")]

    def _picked(self, index: int | None) -> None:
        if index is None:
            self._sync()
        else:
            self._ask(self.control.options[index][0])

    def _fill(self) -> None:
        offer(self.picker, self.control.options, self.control.value, self._words)
        if self.control.headings:
            mark_groups(self.picker, self.control, self._words)


def _offered(options: tuple[tuple[Any, str], ...], value: Any, words: Wording) -> dict[str, Any]:
    return {
        "options": tuple(words(label) for _, label in options),
        "index": next((position for position, (option, _) in enumerate(options) if option == value), None),
    }


def offer(picker: w.Widget, options: tuple[tuple[Any, str], ...], value: Any, words: Wording) -> None:
    offered = _offered(options, value, words)
    with picker.hold_sync():
        if picker.options != offered["options"]:
            picker.options = offered["options"]
        picker.index = offered["index"]


class ChecklistView(ControlView[Checklist]):
    def _classes(self) -> tuple[str, ...]:
        return ("dh-checklist",)

    def _build(self) -> list[w.Widget]:
        self.boxes: dict[Any, w.Checkbox] = {}
        self._list = GroupedRows(self._styles)
        return [self._styles.make(w.Label, value=self.control.label), self._list]

    def _toggle(self, name: Any, ticked: bool) -> None:
        others = [other for other in self.control.value if other != name]
        self._ask([*others, name] if ticked else others)

    def _fill(self) -> None:
        for name, label in self.control.options:
            if name not in self.boxes:
                box = self._styles.make(w.Checkbox, indent=False)
                self.boxes[name] = self._listen(box, partial(self._toggle, name))
            box, locked = self.boxes[name], name == self.control.locked
            box.description, box.value, box.disabled = (
                self._words(label),
                locked or name in self.control.value,
                locked,
            )
            box.tooltip = self._words("The solution's own model is always drawn") if locked else None
        self._list.fill(self.control, [self.boxes[name] for name, _ in self.control.options], self._words)


class SwitchView(ControlView[Switch]):
    def _build(self) -> list[w.Widget]:
        control = self.control
        self.box = self._styles.make(w.Checkbox, value=control.value, description=control.label, indent=False)
        return [self._listen(self.box, self._ask)]

    def _fill(self) -> None:
        self.box.value, self.box.description = self.control.value, self._words(self.control.label)


class EntryView(ControlView[Entry]):
    def _classes(self) -> tuple[str, ...]:
        return ("dh-combo",) if self.control.options else ()

    def _build(self) -> list[w.Widget]:
        make = self._styles.make
        self.box = make(
            w.Text,
            value=self.control.text,
            description=self.control.label,
            placeholder=self.control.placeholder,
            continuous_update=False,
        )
        parts = [self._listen(self.box, self._ask)]
        if self.control.options:
            offered = _offered((_PROMPT, *self.control.options), None, self._words)
            self.picker = make(w.Dropdown, tooltip=f"Pick: {self.control.label}", **offered)
            parts.append(self._listen(self.picker, self._pick, "index"))
        return parts

    def _pick(self, index: int | None) -> None:
        if index:
            self._ask(self.control.options[index - 1][0])

    def _fill(self) -> None:
        self.box.value, self.box.description = self.control.text, self._words(self.control.label)
        self.box.placeholder = self._words(self.control.placeholder)
        if self.control.options:
            offer(self.picker, (_PROMPT, *self.control.options), None, self._words)


class ActionsView(ControlView[Actions]):
    def _build(self) -> list[w.Widget]:
        self.buttons = {
            name: self._button(label, partial(self._ask, name)) for name, label in self.control.options
        }
        return list(self.buttons.values())

    def _fill(self) -> None:
        """The buttons never change."""
