"""What an exercise and a prediction share: the question, and a way to answer it."""

from collections.abc import Callable, Mapping
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as w

from ..notation.keywords import check_names
from ..render.live.closing import close_all
from ..render.live.control_views import button, row
from ..render.live.styling import classed
from ..render.live.version_7 import VBox, fitted_css
from ..render.page.embedding import wants_static
from .marking import shown_answer
from .mathml import MATH_CSS
from .question import Question

RIGHT, WRONG, NEUTRAL = "right", "wrong", "neutral"


@cache
def _style() -> str:
    here = Path(__file__).parent
    colours, card = (
        path.read_text("utf-8") for path in (here.parent / "render/text.css", here / "asking.css")
    )
    return f"<style>{colours}{fitted_css(card)}.dh-question {{ {MATH_CSS} }}</style>"


class Asking(VBox):
    _spared: tuple[w.Widget, ...] = ()

    def __init__(self, traits: Mapping[str, Any]) -> None:
        check_names(traits, [name for name in self.trait_names() if name[0] != "_"], type(self).__name__)
        super().__init__(**traits)

    def _ask(self, question: Question, kind: str, action: str, submit: Callable[[Any], object]) -> None:
        self._question, self._reply, self._solution = question, w.HTML(), w.HTML()
        self._text = w.HTML(f'{_style()}<b class="dh-kind">{kind}</b>{question._html(question.text)}')
        self._button = classed(button(action, lambda: submit(self._box.value)), "dh-submit")
        if question.choices:
            from .choices import Choices

            options = [(choice, question._html(choice)) for choice in question.choices]
            self._box, self._row = classed(Choices(options=options), "dh-options"), row([self._button])
            answering = [self._box, self._row]
        else:
            self._box = w.Text(description="Your answer", continuous_update=False)
            self._box.observe(lambda change: submit(change["new"]), "value")
            self._row = row([self._box, w.HTML(escape(question.unit)), self._button])
            answering = [self._row]
        card = w.VBox([self._text, *answering, self._reply, self._solution])
        classed(self, "dh-asking", f"dh-{kind.lower()}").children = (classed(card, "dh-question"),)

    def _said(self, text: str, tone: str) -> str:
        """The HTML of a reply, which is written as the question is."""
        return f'<div class="dh-said {tone}" role="status">{self._question._html(text)}</div>'

    @property
    def answer(self) -> float | str:
        """The right number, in the question's unit, or the right choice."""
        return shown_answer(self._question) if self._question.choices else self._question.answer

    def _static_html(self) -> str:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: Any) -> Any:
        if wants_static():
            return {"text/html": self._static_html(), "text/plain": repr(self)}
        return super()._repr_mimebundle_(**options)

    def close(self) -> None:
        """Free every widget.

        Examples
        --------
        >>> import dhwidgets as dh
        >>> dh.exercise("davies").close()
        """
        close_all(self, sparing=self._spared)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._question._plain(self._question.text)}>"
