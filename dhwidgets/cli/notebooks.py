"""Copying our notebooks to a user's folder, with nothing overwritten and no two editions mixed.

An edition is one set of notebooks, known by their names and by what their cells say.
"""

import hashlib
import json
import os
from itertools import count
from pathlib import Path

from ..course.site.filling import INSTALL_FROM, filled
from ..render.files import write_whole
from .outputs import clearing_leftovers

START = "00-start.ipynb"
_PACKAGE = Path(__file__).parents[1]
# Says which edition was copied to its folder, however the notebooks are edited afterwards.
_MARKER = ".dhwidgets-edition.json"
# The first release left no marker. No later one needs listing here.
_FIRST_RELEASE = (
    *("00-start", "01-activity", "02-atmosphere", "03-limiting-law", "04-experiment"),
    *("05-consequences", "06-beyond-linear", "07-lab", "08-for-lecturers"),
)

Edition = dict[str, str]


def our_notebooks() -> Path:
    """A wheel carries the notebooks inside the package; a checkout has them beside it."""
    return next(path for path in (_PACKAGE / "notebooks", _PACKAGE.parent / "notebooks") if path.is_dir())


def _sources(notebook: Path) -> list[str]:
    """Nothing if it cannot be read."""
    try:
        return ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"]]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def _fingerprint(notebook: Path) -> str:
    """Running a notebook, saving it or giving it an address to install from does not change this."""
    sources = [filled(text, INSTALL_FROM, "") for text in _sources(notebook) if text]
    return hashlib.sha256(json.dumps(sources).encode()).hexdigest()[:16]


def _our_edition() -> Edition:
    return {path.name: _fingerprint(path) for path in sorted(our_notebooks().glob("*.ipynb"))}


def _marked_edition(folder: Path) -> Edition:
    try:
        marked = json.loads((folder / _MARKER).read_bytes())
    except (OSError, ValueError):
        return {}
    return marked if isinstance(marked, dict) else {}


def _lessons_in(folder: Path, ours: Edition) -> list[str]:
    """The names there that belong to any edition."""
    names = {*ours, *_marked_edition(folder), *(f"{stem}.ipynb" for stem in _FIRST_RELEASE)}
    return [name for name in names if os.path.lexists(folder / name)]


def _holds(folder: Path, ours: Edition) -> bool:
    if _marked_edition(folder) == ours:
        return True
    names = _lessons_in(folder, ours)
    return bool(names) and all(name in ours and _fingerprint(folder / name) == ours[name] for name in names)


def place_for_notebooks(folder: Path) -> Path:
    """The folder itself, or a subfolder such as `edition-2` if another edition got there first."""
    ours = _our_edition()
    for place in (folder, *sorted(folder.glob("edition-*"))):
        if _holds(place, ours):
            return place
    if not _lessons_in(folder, ours):
        return folder
    subfolders = (folder / f"edition-{number}" for number in count(2))
    return next(place for place in subfolders if not os.path.lexists(place))


def _with_address(content: bytes, address: str) -> bytes:
    notebook = json.loads(content)
    for cell in notebook["cells"]:
        cell["source"] = filled("".join(cell["source"]), INSTALL_FROM, address).splitlines(keepends=True)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def without_address(folder: Path, address: str) -> list[str]:
    """The names of the copies there that would not install from this address."""
    return [
        name
        for name in _our_edition()
        if any(filled(text, INSTALL_FROM, address) != text for text in _sources(folder / name))
    ]


def copy_notebooks(folder: Path, install_from: str | None = None) -> list[str]:
    """Copy those that are missing, and return their names. A student's edits are never touched."""
    source, ours = our_notebooks(), _our_edition()
    folder.mkdir(parents=True, exist_ok=True)
    missing = [name for name in ours if not os.path.lexists(folder / name)]
    # The marker goes first, so that an interrupted copy is finished next time.
    if _marked_edition(folder) != ours and not folder.samefile(source) and os.access(folder, os.W_OK):
        (folder / _MARKER).unlink(missing_ok=True)
        (folder / _MARKER).write_text(json.dumps(ours, indent=1), encoding="utf-8")
    with clearing_leftovers(folder):
        for name in missing:
            content = (source / name).read_bytes()
            write_whole(folder / name, _with_address(content, install_from) if install_from else content)
    return missing
