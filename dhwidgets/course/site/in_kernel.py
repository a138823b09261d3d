"""Runs in a notebook's kernel, where it turns each widget that is shown into HTML for the site."""

import json
import warnings
from base64 import b64encode
from collections.abc import Sequence
from html import escape
from typing import Any, cast

import ipywidgets as w
from IPython.display import display

from ...explorers.base.explorer import Explorer
from ...render.live.control_views import ControlView
from ...render.live.figures import Figures
from ...render.live.version_7 import show_by_mimebundle, titles_of
from ...render.page.embedding import Placement, Static, placed
from ..exercise import Exercise
from ..prediction import Prediction
from ..prose import Prose
from ..question import PlainQuestion, Question
from ..static import exercise_html, prediction_html
from .boxes import FigureBox
from .figures import MIME, SLOT
from .sharing import View


class _Output:
    """`html` has a slot for each of `pages`. `notes` are for whoever builds the site."""

    def __init__(self, shown: w.Widget | Static) -> None:
        self.pages: list[str] = []
        self.notes: list[str] = []
        self._box: FigureBox | None = None
        self.html = self._html(shown)

    def _slot(self, page: str) -> str:
        self.pages.append(page)
        return SLOT.format(len(self.pages) - 1)

    def _figure(self, view: View) -> str:
        box = self._box or FigureBox(view, self.notes.append)
        wanted, controls = box.wanted(view), view._current_controls()
        live = view._live_among(wanted or ())
        for name in wanted or ():
            if name not in live and controls[name].applies and controls[name].steps(3):
                self.notes.append(f"a page cannot hold the control {name} as well, so it stays fixed.")
        if keys := box.keys(view):
            slot = self._slot(view._page("", box.live_values(view)))
            return f'<div data-shared="{escape(json.dumps(keys))}">{slot}</div>'
        # For its own `controls=`, the explorer picks the live ones: a simulation, for one, keeps none.
        return self._slot(view._static_page(None if wanted is view._chosen else live))

    def _outermost(self, shown: w.Box) -> str:
        """A control that several figures share stands once, above them all."""
        self._box = box = FigureBox(shown, self.notes.append)
        html = self._html(shown)
        self._box = None
        return f'<div class="together"><div class="dh-bar"></div>{html}</div>' if box.shared else html

    def _sections(self, titles: Sequence[str], contents: Sequence[str]) -> str:
        return "".join(
            f'<details class="tab"{"" if at else " open"}>'
            f"<summary>{escape(title or f'Part {at + 1}')}</summary>{content}</details>"
            for at, (title, content) in enumerate(zip(titles, contents, strict=True))
        )

    def _check_tex(self, asked: Question) -> None:
        """The author may never open the hints and the working."""
        if not isinstance(asked, PlainQuestion):
            for text in (asked.text, asked.working, *asked.slips, *asked.choices, *asked.choices.values()):
                Prose(self.notes.append, is_question=True).html(text)

    def _html(self, shown: Any) -> str:
        match shown:
            case Static():
                slots = [self._slot(part.page) for part in shown._parts]
                return self._sections([part.title for part in shown._parts], slots) if slots[1:] else slots[0]
            case Explorer():
                return self._figure(shown)
            case Figures():
                return self._figure(cast(View, shown._owner))
            case Exercise():
                self._check_tex(shown._question)
                return exercise_html(shown._question, shown._with_new_numbers())
            case Prediction():
                figure = shown._figure_html(self._html)
                return prediction_html(shown._question, shown._explanation, figure)
            case _ if self._box and self._box.is_shown_with_a_figure(shown):
                return ""
            case w.Tab() | w.Accordion():
                solutions = [id(child.solution) for child in shown.children if isinstance(child, Explorer)]
                if not self._box and len(set(solutions)) < len(solutions):
                    self.notes.append(
                        "these tabs share a Solution, but on the page each has its own controls."
                    )
                return self._sections(titles_of(shown), [self._html(child) for child in shown.children])
            case w.Box() if not isinstance(shown, ControlView):
                if not self._box:
                    return self._outermost(shown)
                parts = [self._html(child) for child in shown.children]
                if isinstance(shown, w.HBox) and sum("data-figure" in part for part in parts) > 1:
                    columns = "".join(f"<div>{part}</div>" for part in parts if part)
                    return f'<div class="side-by-side">{columns}</div>'
                return "".join(parts)
            case w.HTML() | w.HTMLMath():
                return f"<div>{shown.value}</div>"
            case w.Label():
                return f"<p>{escape(shown.value)}</p>"
            case w.Image() if shown.format != "url":
                return f'<img src="data:image/{shown.format};base64,{b64encode(shown.value).decode()}">'
            case w.Output():
                return ""  # what it would catch goes to the cell instead
        name = getattr(shown, "description", "") or type(shown).__name__
        self.notes.append(f"the widget “{name}” needs a kernel, so the page only mentions it.")
        return f'<p class="absent">“{escape(name)}” works only in the notebook.</p>'


def _show_warning(message: Warning | str, category: type[Warning], *_: Any) -> None:
    """A doubt about a number belongs beside the number, without the path and the line of code."""
    if category.__module__.startswith("dhwidgets"):
        html = f'<p class="dh-notice">{escape(str(message))}</p>'
        display({MIME: {"html": html, "pages": [], "notes": []}}, raw=True)
    elif not issubclass(category, DeprecationWarning | PendingDeprecationWarning):
        display({MIME: {"html": "", "pages": [], "notes": [f"{category.__name__}: {message}"]}}, raw=True)


def prepare(shell: Any, figure_bytes: int) -> None:
    def bundle(shown: w.Widget | Static) -> dict[str, Any]:
        with placed(Placement(figure_bytes, broad=False)):
            output = _Output(shown)
        return {MIME: {"html": output.html, "pages": output.pages, "notes": output.notes}}

    show_by_mimebundle(shell)
    for kind in (w.Widget, Static):
        shell.display_formatter.mimebundle_formatter.for_type(kind, bundle)
    warnings.showwarning = _show_warning  # type: ignore[assignment]
