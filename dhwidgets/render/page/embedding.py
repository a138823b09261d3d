"""A live page as the output of a cell, for documents that are built from notebooks."""

import os
from base64 import b64encode
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape
from typing import Any, NamedTuple

# The page posts its height, since a sandboxed frame cannot be measured from outside.
# marimo puts the whole output alone in a second frame, 400 px high, which must follow too.
_RESIZE = """addEventListener("message", ({ source, data }) => {
  for (const frame of document.querySelectorAll("iframe[name=dh-static]")) {
    if (frame.contentWindow === source && data.dhwidgetsHeight) frame.height = +data.dhwidgetsHeight + 2;
  }
});
if (frameElement && document.currentScript) {
  const output = document.currentScript.parentNode;
  addEventListener("DOMContentLoaded", () => {
    if (!output.matches("body > :only-child")) return;
    document.body.style.margin = 0;
    new ResizeObserver(() => (frameElement.style.height = `${output.offsetHeight + 1}px`)).observe(output);
  });
}"""


class Placement(NamedTuple):
    """How much a live figure may take: less among the others of a lesson than on a page of its own."""

    byte_budget: int
    broad: bool  # whether a lone panel spreads out, which on a phone shrinks its text


_WHOLE_PAGE = Placement(1_400_000, broad=True)
PLACEMENT = ContextVar("placement", default=_WHOLE_PAGE)


@contextmanager
def placed(placement: Placement) -> Iterator[None]:
    token = PLACEMENT.set(placement)
    try:
        yield
    finally:
        PLACEMENT.reset(token)


class StaticFigure(NamedTuple):
    title: str
    page: str
    png: bytes


def _framed(part: StaticFigure) -> str:
    """Wherever the frame is stripped as untrusted, the picture after it shows instead."""
    title, picture = escape(part.title), b64encode(part.png).decode()
    # Quotes are most of what needs escaping, and single ones are by far the fewer.
    page = part.page.replace("&", "&amp;").replace("'", "&#39;")
    return (
        f'<iframe name="dh-static" title="{title}" sandbox="allow-scripts" width="100%" height="720" '
        f"style=\"border: 0\" srcdoc='{page}'></iframe>"
        f'<img alt="{title}" style="max-width: 100%" src="data:image/png;base64,{picture}">'
    )


class Static:
    """Live pages to display. It carries no widget, since a page builder would pick that and show nothing."""

    def __init__(self, parts: Sequence[StaticFigure]) -> None:
        self._parts = parts

    def _repr_html_(self) -> str:
        if len(self._parts) == 1:
            content = _framed(self._parts[0])
        else:
            content = "".join(
                f"<details{'' if position else ' open'}><summary>{escape(part.title)}</summary>"
                f"{_framed(part)}</details>"
                for position, part in enumerate(self._parts)
            )
        style = "<style>iframe[name=dh-static] + img { display: none !important; }</style>"
        return f"<div>{style}<script>{_RESIZE}</script>{content}</div>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        picture = b64encode(self._parts[0].png).decode()
        return {"text/html": self._repr_html_(), "image/png": picture, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return f"<{self._parts[0].title}: a live page>"


def wants_static() -> bool:
    return os.environ.get("DHWIDGETS_STATIC", "").casefold() not in ("", "0", "false", "no")
