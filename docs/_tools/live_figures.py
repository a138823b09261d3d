"""Replace the pictures in the manual with the live figures that the examples above them make.

In the repository a page shows `pictures/NAME.png`. On the site, the Python examples above that picture
are run, and the explorer that the last one ends with takes its place. With `-D redraw_pictures=1` the
pictures themselves are made again.
"""

import ast
from collections.abc import Sequence
from contextlib import chdir, redirect_stdout
from html import escape
from io import BytesIO, StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from docutils import nodes
from PIL import Image
from sphinx.application import Sphinx

import dhwidgets as dh
from dhwidgets.render.page.embedding import _RESIZE, Placement, placed

_AMONG_OTHERS = Placement(byte_budget=500_000, broad=True)


def _last_value(examples: Sequence[str], names: dict[str, Any]) -> Any:
    """Run the examples as a notebook runs a cell, and keep whatever they write out of the checkout."""
    *statements, last = ast.parse("\n".join(examples)).body
    with TemporaryDirectory() as folder, chdir(folder), redirect_stdout(StringIO()):
        exec(compile(ast.Module(statements, []), "example", "exec"), names)
        return eval(ast.unparse(last), names)


def _redraw(view: dh.Explorer, path: Path) -> None:
    picture = Image.open(BytesIO(view._rendered("png", 90))).convert("RGB")
    picture.quantize(256, Image.Quantize.MEDIANCUT).save(path, optimize=True)


def _live_frame(app: Sphinx, view: dh.Explorer, picture: nodes.image) -> nodes.raw:
    # The page lies beside where the picture would, so the picture's relative address leads to it too.
    address = Path(picture["uri"]).with_suffix(".html")
    page = Path(app.outdir, "pictures", address.name)
    page.parent.mkdir(parents=True, exist_ok=True)
    with placed(_AMONG_OTHERS):
        page.write_text(view._static_page(), encoding="utf-8")
    frame = (
        f'<iframe name="dh-static" src="{address.as_posix()}" title="{escape(picture["alt"])}" '
        'loading="lazy" sandbox="allow-scripts" width="100%" height="560"></iframe>'
    )
    return nodes.raw("", frame, format="html")


def bring_to_life(app: Sphinx, page: nodes.document) -> None:
    names: dict[str, Any] = {"__name__": "example"}
    examples: list[str] = []
    for node in list(page.findall(nodes.Element)):
        if isinstance(node, nodes.literal_block) and node.get("language") == "python":
            examples.append(node.astext())
        elif isinstance(node, nodes.image) and Path(node["uri"]).parent.name == "pictures":
            view = _last_value(examples, names)
            examples.clear()
            if app.config.redraw_pictures:
                _redraw(view, Path(app.srcdir, "pictures", Path(node["uri"]).name))
            node.parent.replace_self(_live_frame(app, view, node))
            view.close()


def setup(app: Sphinx) -> None:
    app.add_config_value("redraw_pictures", False, "env")
    app.add_js_file(None, body=_RESIZE)
    app.connect("doctree-read", bring_to_life, priority=100)  # before Sphinx collects the pictures
