"""What surrounds a lesson: contents, neighbours and style. The gallery has the same look."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

from ...render.html import SHARED_CSS, STAMP, html_document
from ...render.page.document import FIGURE_SCRIPT
from ...render.touch import SCRIPT
from ..answers.parts import PANEL, SCRIPT_ADDRESS
from .figures import thumbnails
from .fonts import font_files

_ASSETS = Path(__file__).parent
# Whatever a notebook's own HTML asks of the network, the browser refuses.
_POLICY = (
    '<meta http-equiv="Content-Security-Policy" '
    """content="default-src 'self' file: data: blob: 'unsafe-inline' 'unsafe-eval'">"""
)
_NUMBERED = re.compile(r"(\d+)[.):]\s+(.+)")


class PageLink(NamedTuple):
    page: str
    title: str
    sections: Sequence[tuple[str, str]]


def _assets(*names: str) -> str:
    return "".join((_ASSETS / name).read_text("utf-8") for name in names)


def shared_files() -> dict[str, bytes]:
    style = SHARED_CSS + _assets(
        "text.css",
        "layout.css",
        "figures.css",
        "../math.css",
        "fonts.css",
        "../static.css",
        "../answers/answers.css",
    )
    script = f"(() => {{\n{FIGURE_SCRIPT}{_assets('site.js', '../static.js')}}})();\n"
    return {"assets/site.css": style.encode(), "assets/site.js": script.encode()} | font_files()


def _name(title: str) -> str:
    """A title as HTML, with its number apart so that it can hang in the margin."""
    if numbered := _NUMBERED.fullmatch(title):
        return f'<span class="number">{numbered[1]}</span> <span>{escape(numbered[2])}</span>'
    return f"<span>{escape(title)}</span>"


def card(page: str, title: str, picture: str, remark: str = "") -> str:
    """`picture` and `remark` are HTML."""
    return (
        f'<li><div class="thumbnail">{picture}</div><a href="{page}">{_name(title)}</a>'
        f"{remark and f'<p>{remark}</p>'}</li>"
    )


def cards(items: Iterable[str]) -> str:
    return f'<ul class="cards">{"".join(items)}</ul>'


def _contents(title: str, entries: Sequence[PageLink], here: PageLink) -> str:
    items = ""
    for entry in entries:
        name = "<span>Start</span>" if entry is entries[0] and entry.title == title else _name(entry.title)
        if entry is here:
            sections = "".join(
                f'<li><a href="#{escape(to)}">{escape(text)}</a></li>' for to, text in here.sections
            )
            within = sections and f"<ul>{sections}</ul>"
            items += f'<li><a href="{entry.page}" aria-current="page">{name}</a>{within}</li>'
        else:
            items += f'<li><a href="{entry.page}">{name}</a></li>'
    return (
        f'<header class="masthead"><a class="skip" href="#content">Skip to the text</a>'
        f'<a class="course" href="{entries[0].page}">{escape(title)}</a>'
        '<button type="button" popovertarget="contents">Contents</button>'
        f'<nav id="contents" aria-label="Contents" popover><ol>{items}</ol></nav></header>'
    )


def _neighbours(entries: Sequence[PageLink], position: int) -> str:
    links = "".join(
        f'<a rel="{relation}" href="{entries[at].page}"><small>{word}</small> {escape(entries[at].title)}</a>'
        for relation, word, at in (("prev", "Previous", position - 1), ("next", "Next", position + 1))
        if 0 <= at < len(entries)
    )
    return links and f'<nav class="neighbours" aria-label="Previous and next">{links}</nav>'


def lesson_page(title: str, entries: Sequence[PageLink], position: int, article: str) -> str:
    here, kind = entries[position], "lesson" if position else "front"
    for following in entries[position + 1 : position + 2]:  # the notebook's own link would repeat ours
        article = re.sub(rf'<p>Next: <a href="{re.escape(following.page)}">[^<]*</a>\.?</p>', "", article)
    return html_document(
        title if here.title == title else f"{here.title} · {title}",
        f'{_POLICY}<link rel="stylesheet" href="assets/site.css"><script src="assets/site.js"></script>'
        f'<script src="{SCRIPT_ADDRESS}"></script>',
        f'{_contents(title, entries, here)}\n<main id="content"><article class="{kind}">\n'
        f"{article}\n</article>{_neighbours(entries, position)}{PANEL}{STAMP}</main>",
    )


def gallery_page(title: str, entries: Iterable[tuple[str, str, str]]) -> str:
    """Each entry is a live page's address, title and HTML."""
    items = (card(address, heading, "".join(thumbnails(page)[:1])) for address, heading, page in entries)
    return html_document(
        title,
        f"{_POLICY}<style>{SHARED_CSS}{_assets('text.css', 'layout.css')}</style><script>{SCRIPT}</script>",
        f'<main><article class="front gallery"><h1>{escape(title)}</h1>{cards(items)}</article>'
        f"{STAMP}</main>",
    )
