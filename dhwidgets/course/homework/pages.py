"""The sheets and the key as HTML, laid out for paper."""

from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path

from ...render.html import STAMP, html_document
from ..marking import shown_answer
from ..mathml import MATH_CSS
from ..question import Question
from .assignment import Sheet, right_letter

_INSTRUCTIONS = (
    "The numbers on this sheet are your own. Show your working, and give three significant figures "
    "unless a question says otherwise. Where there are choices, circle one letter."
)
_KEY = "Answer key: not for students"


@cache
def _style() -> str:
    return Path(__file__).with_name("pages.css").read_text("utf-8") + MATH_CSS


def _document(title: str, body: str) -> bytes:
    return html_document(title, f"<style>{_style()}</style>", f"<main>\n{body}\n</main>").encode()


def _section(kind: str, running: str, student: str, body: str) -> str:
    """A table, because browsers repeat its head on every page: a loose page then shows whose it is."""
    return (
        f'<section class="{kind}"><table role="presentation"><thead><tr><td><div class="running">'
        f"<span>{escape(running)}</span>{STAMP}<span>Student ID <b><bdi>{escape(student)}</bdi></b></span>"
        f"</div></td></tr></thead><tbody><tr><td>\n{body}\n</td></tr></tbody></table></section>"
    )


def _asked(asked: Question) -> str:
    if asked.choices:
        choices = "".join(f"<li>{asked._html(choice)}</li>" for choice in asked.choices)
        space = f'<ol class="choices">{choices}</ol>'
    else:
        space = f'<div class="space">Answer <span class="box"></span> <span>{escape(asked.unit)}</span></div>'
    return f"<li><div>{asked._html(asked.text)}</div>{space}</li>"


def _sheet(title: str, sheet: Sheet) -> str:
    questions = "\n".join(map(_asked, sheet.questions.values()))
    body = (
        f"<h1>{escape(title)}</h1>"
        '<p class="blanks"><span>Name</span><span>Date</span></p>'
        f'<p class="quiet">{_INSTRUCTIONS}</p><ol class="questions">{questions}</ol>'
    )
    return _section("sheet", "Debye–Hückel theory", sheet.student, body)


def sheets_page(title: str, sheets: Sequence[Sheet]) -> bytes:
    name = f"{title}: {sheets[0].student}" if len(sheets) == 1 else title
    return _document(name, "\n".join(_sheet(title, sheet) for sheet in sheets))


def _solved(asked: Question) -> str:
    if asked.choices:
        answer = f"{right_letter(asked)}. {asked._html(asked.answer)}"
    else:
        answer = escape(shown_answer(asked))
    return (
        f'<li><div class="quiet">{asked._html(asked.text)}</div><div class="solution">'
        f'<div class="answer">{answer}</div><div>{asked._html(asked.working)}</div></div></li>'
    )


def _student_key(title: str, sheet: Sheet) -> str:
    solutions = "\n".join(map(_solved, sheet.questions.values()))
    body = f'<h1>{escape(title)}: answers</h1><ol class="questions">{solutions}</ol>'
    return _section("key", _KEY, sheet.student, body)


def key_page(title: str, sheets: Sequence[Sheet]) -> bytes:
    return _document(f"{_KEY} ({title})", "\n".join(_student_key(title, sheet) for sheet in sheets))
