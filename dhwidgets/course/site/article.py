"""A notebook that has been run, as the body of a page."""

import json
import re
from base64 import b64encode
from html import escape
from itertools import groupby
from typing import Any

from bs4 import BeautifulSoup

from ..prose import Prose
from .figures import MIME, SLOT, inline_figure, thumbnails
from .lessons import Course, Lesson, needs_notebook, unused
from .links import Links
from .offer import Offer
from .running import Outputs, without_colours

_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif")
# The repr that a cell's last line prints by accident.
_OBJECT = re.compile(r"[\[(]?(array\(\[+)?<.*>.*|Text\(.*\)", re.DOTALL)
_PROGRESS = re.compile(r"\r[^\r\n]*")  # a line that overwrites the one before it
_HEADINGS = ["h1", "h2", "h3", "h4", "h5", "h6"]
_OFFERED = (
    "This page is also a notebook, whose code you can change. It runs in Jupyter, with dhwidgets installed."
)
_NEEDED = "This part needs the notebook, because it runs Python, which this page cannot do."


def _printed(text: str) -> str:
    # A progress bar keeps only its last state.
    lines = [line.rstrip("\r").rpartition("\r")[2] for line in without_colours(text).split("\n")]
    shown = "\n".join(lines).strip("\n")
    return f'<pre class="printed scrolls">{escape(shown)}</pre>' if shown.strip() else ""


class Article:
    """`soup` holds a slot for each figure, which `html` fills."""

    def __init__(self, course: Course, lesson: Lesson, outputs: Outputs) -> None:
        self.lesson, self.soup = lesson, BeautifulSoup("", "html.parser")
        self.notes: list[str] = []
        self._pages: list[str] = []
        self._prose, links = Prose(self._note), Links(course, self._note)
        self._offer = Offer(course, lesson, self.notes.append)
        for is_absent, run in groupby(lesson.cells, lambda placed: needs_notebook(placed[1])):
            if is_absent:
                self.soup.append(self._notice(list(run)))
                continue
            for index, cell in run:
                part = self._part(index, cell, outputs)
                links.mend(part, cell.get("attachments", {}))
                self.soup.extend(part.contents)  # beautifulsoup4 before 4.15 cannot append an empty soup
        self._order_headings()
        self._tidy()
        self.files, self._figures = links.files | self._offer.files, []
        for count, page in enumerate(self._pages, 1):
            address = f"figures/{lesson.page.removesuffix('.html')}.{count}.js"
            html, self.files[address] = inline_figure(page, f"figure-{count}", address)
            self._figures.append(html)
            links.loaded.add(address)
        self.figure_bytes = sum(
            len(content) for name, content in self.files.items() if name.startswith("figures/")
        )
        self.size = len(self.html().encode()) + sum(len(self.files[name]) for name in links.loaded)

    def html(self) -> str:
        body = re.sub(SLOT.format(r"(\d+)"), lambda slot: self._figures[int(slot[1])], str(self.soup))
        return body + (
            self._offer.links and f'<div class="notebook"><p>{_OFFERED}</p>{self._offer.links}</div>'
        )

    @property
    def title(self) -> str:
        return " ".join(self.soup.find_all("h1")[0].get_text().split())

    @property
    def sections(self) -> list[tuple[str, str]]:
        """The id and the heading of each section."""
        return [(str(heading["id"]), heading.get_text()) for heading in self.soup.find_all("h2")]

    @property
    def pictures(self) -> list[str]:
        """Small pictures that could stand for the lesson, except those that give a prediction away."""
        slots = [slot for slot in self.soup.select("[data-figure]") if not slot.find_parent("template")]
        panels = [one for slot in slots for one in thumbnails(self._pages[int(str(slot["data-figure"]))])]
        small = [str(image["src"]) for image in self.soup.select("img[src]")]
        return panels + [
            f'<img src="{name}" alt="">' for name in small if 0 < len(self.files.get(name, b"")) < 60_000
        ]

    def _note(self, text: str) -> None:
        self.notes.append(f"{self._place}: {text}")

    def _part(self, index: int, cell: Any, outputs: Outputs) -> BeautifulSoup:
        self._place = self.lesson.place(index)
        is_text = cell.cell_type == "markdown"
        html = self._prose.html(cell.source) if is_text else self._shown(outputs.get(index, []))
        return BeautifulSoup(html, "html.parser")

    def _notice(self, cells: list[tuple[int, Any]]) -> BeautifulSoup:
        """Stands for cells that need the notebook. It keeps their first heading, to which links may lead."""
        headings = (self._part(index, cell, {}).find(_HEADINGS) for index, cell in cells)
        heading = next(filter(None, headings), "")
        html = f'<div class="notebook">{heading}<p>{_NEEDED}</p>{self._offer.links}</div>'
        return BeautifulSoup(html, "html.parser")

    def _shown(self, outputs: list[Any]) -> str:
        html, printed = "", ""
        has_picture = any(kind in output.get("data", {}) for output in outputs for kind in _PICTURES)
        for output in outputs:
            if output.output_type == "error":
                printed += f"{output.ename}: {output.evalue}\n"
            elif output.output_type != "stream":
                is_leftover = has_picture and output.output_type == "execute_result"
                if not (
                    is_leftover
                    and list(output.data) == ["text/plain"]
                    and output.data["text/plain"][:1] in "([<T"
                ):
                    html, printed = html + _printed(printed) + self._result(output.data, output.metadata), ""
            elif output.name == "stdout":
                printed += output.text
            elif complaint := _PROGRESS.sub("", output.text).strip():
                self._note(f"left off the page, as an error message: {complaint.splitlines()[0]:.120}")
        return html + _printed(printed)

    def _result(self, data: Any, metadata: Any) -> str:
        if MIME in data:
            for note in data[MIME]["notes"]:
                self._note(note)
            first = len(self._pages)
            self._pages += data[MIME]["pages"]
            return re.sub(
                SLOT.format(r"(\d+)"), lambda slot: SLOT.format(first + int(slot[1])), data[MIME]["html"]
            )
        if "text/html" in data:
            return f'<div class="result">{data["text/html"]}</div>'
        for kind in ("text/markdown", "text/latex"):
            if kind in data:
                return self._prose.html(data[kind])
        for kind in _PICTURES:
            if kind in data:
                encoded = b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
                given = {name: metadata.get(kind, {}).get(name) for name in ("width", "alt")}
                attributes = "".join(
                    f' {name}="{escape(str(value))}"' for name, value in given.items() if value
                )
                return f'<p class="picture"><img src="data:{kind};base64,{encoded}"{attributes}></p>'
        if "application/json" in data:
            return _printed(json.dumps(data["application/json"], indent=2, ensure_ascii=False))
        if others := [kind for kind in data if kind != "text/plain"]:
            self._note(f"an output of the kind {others[0]} needs Jupyter, and is left out.")
            return ""
        text = data.get("text/plain", "")
        return "" if _OBJECT.fullmatch(text) else _printed(text)

    def _order_headings(self) -> None:
        """One title, and no level skipped, which is how a screen reader finds its way."""
        headings = self.soup.find_all(_HEADINGS)
        if not headings or (headings[0].name != "h1" and headings[0].find_previous(["p", "div", "pre"])):
            headings.insert(0, self.soup.new_tag("h1", string=self.lesson.path.stem.replace("_", " ")))
            self.soup.insert(0, headings[0])
        taken, above = {"content", "contents"}, list[str]()
        for heading in headings:
            if heading is not headings[0]:
                above = [*(name for name in above if name < heading.name), heading.name]
            heading.name = _HEADINGS[min(len(above), 5)]
            # As Jupyter names them, so that the notebook's own links hold.
            name = re.sub(r"\s", "-", heading.get_text().strip()).replace("’", "'")
            heading["id"] = unused(str(heading.get("id") or name or "section"), taken)

    def _tidy(self) -> None:
        for style in self.soup.select("style[scoped]"):  # pandas writes one for every table
            style.decompose()
        for table in self.soup.find_all("table"):
            del table["border"]
            table.wrap(self.soup.new_tag("div", attrs={"class": "table scrolls"}))
        for header in self.soup.find_all("th"):
            if not header.get_text().strip():
                header.name = "td"
            elif all(text.find_parent("math") or text.isspace() for text in header.find_all(string=True)):
                # Some screen readers skip MathML, and would find the header empty.
                header.append(self.soup.new_tag("span", attrs={"class": "spoken"}, string=" (a formula)"))
        for block in self.soup.select("pre:not([class])"):
            block["class"] = "scrolls"
        for image in self.soup.select("img:not([alt])"):
            section = image.find_previous(_HEADINGS)
            image["alt"] = f"A picture for “{section.get_text() if section else self.title}”"
        for drawing in self.soup.select("svg:not(svg svg, .dh-task svg)"):
            is_in_ink = "currentcolor" in str(drawing).lower()
            drawing["class"] = "drawing in-ink" if is_in_ink else "drawing"
        for frame in self.soup.select("iframe:not([title])"):
            frame["title"] = "An embedded page"
        for byline in self.soup.select("h1 + p"):
            if len(byline.contents) == 1 and byline.find("em", recursive=False):
                byline["class"] = "byline"
