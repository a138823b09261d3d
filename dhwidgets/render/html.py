"""The skeleton of every page that we write, and a scene's text as HTML. Everything is escaped here."""

from collections.abc import Iterable
from html import escape
from importlib import import_module
from pathlib import Path

from ..scene.caption import coloured_runs
from ..scene.plot import Scene
from .marks import text_colour

_FOLDER = Path(__file__).parent
SHARED_CSS = "".join(
    (_FOLDER / name).read_text(encoding="utf-8") for name in ("text.css", "controls.css", "figure.css")
)
# The top of the package imports every layer, so it is only looked up here.
MADE_WITH = f"dhwidgets {import_module('dhwidgets').__version__}"
STAMP = f'<small class="dh-version">{MADE_WITH}</small>'
_STAMP_CSS = (
    ".dh-version { display: block; margin-top: 2em; font-size: .75rem; text-align: right; opacity: .7; }"
)


def html_document(title: str, head: str, body: str, body_style: str = "") -> str:
    """A whole page. `title` is plain text; `head` and `body` are HTML.

    It ends with the version, unless the body has placed `STAMP` itself.
    """
    footer = "" if STAMP in body else f"<footer>{STAMP}</footer>"
    opening = f'<body style="{body_style}">' if body_style else "<body>"
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{_STAMP_CSS}</style>{head}</head>\n"
        f"{opening}{body}{footer}</body></html>\n"
    )


def row_html(cells: Iterable[str], tag: str = "td", css_class: str = "") -> str:
    content = "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells)
    return f'<tr class="{css_class}">{content}</tr>' if css_class else f"<tr>{content}</tr>"


def table_html(table: tuple[tuple[str, ...], ...]) -> str:
    if not table:
        return ""
    rows = row_html(table[0], "th") + "".join(map(row_html, table[1:]))
    return f'<table class="dh-table">{rows}</table>'


def numbers_parts(scene: Scene, folded: bool) -> list[str]:
    """The table and the read-outs that are on show, or those that fold away; nothing if there are none."""
    table = table_html(scene.table) if scene.table_folded == folded else ""
    readouts = [
        f"<div><small>{escape(one.label)}</small><b>{escape(one.value)}</b></div>"
        for one in scene.readouts
        if one.folded == folded
    ]
    if not (table or readouts):
        return []
    return [
        '<div class="dh-numbers" aria-live="off">',
        table,
        '<div class="dh-readouts">',
        *readouts,
        "</div></div>",
    ]


def notes_parts(scene: Scene) -> list[str]:
    return [f'<p class="dh-note">{escape(note)}</p>' for note in scene.notes]


def _caption_html(scene: Scene) -> str:
    return "".join(
        f'<b style="color:{text_colour(colour)}">{escape(text)}</b>' if colour else escape(text)
        for text, colour in coloured_runs(scene)
    )


def summary_parts(scene: Scene) -> list[str]:
    """Caption, numbers and warnings, in pieces that an export can store once each."""
    paragraphs = {"caption": _caption_html(scene), "conditions": escape(scene.conditions)}
    return [
        '<div class="dh-summary">',
        *(f'<p class="dh-{kind}">{text}</p>' for kind, text in paragraphs.items() if text),
        *numbers_parts(scene, folded=False),
        *(f'<p class="dh-notice">{escape(notice)}</p>' for notice in scene.warnings),
        "</div>",
    ]
