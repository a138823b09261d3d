"""Which notebooks of a folder become pages, in what order, and under what names."""

import re
import unicodedata
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import nbformat

from .filling import INSTALL_FROM, filled, line_of

FRONT_PAGE = "index.html"


@dataclass(frozen=True)
class Lesson:
    path: Path
    page: str
    notebook: Any

    @property
    def cells(self) -> list[tuple[int, Any]]:
        """The cells that have a place on the page, each with its index in the notebook."""
        return [
            (at, cell) for at, cell in enumerate(self.notebook.cells) if "notebook-only" not in tags(cell)
        ]

    @property
    def code(self) -> list[tuple[int, Any]]:
        """Those of them that are run."""
        return [
            (at, cell) for at, cell in self.cells if cell.cell_type == "code" and not needs_notebook(cell)
        ]

    def setting(self, name: str) -> Any:
        settings = self.notebook.metadata.get("dhwidgets")
        return settings.get(name) if isinstance(settings, dict) else None

    @property
    def is_appendix(self) -> bool:
        return self.setting("appendix") is True

    @property
    def is_start(self) -> bool:
        """Whether it introduces the course, and is no lesson itself."""
        return leading_number(self.path) == 0

    def place(self, index: int) -> str:
        return f"{self.path.name}, cell {index + 1}"


@dataclass(frozen=True)
class Course:
    folder: Path
    lessons: list[Lesson]
    left_out: list[Path]  # by their own metadata
    not_chosen: Sequence[Path] | None = None  # None unless the lessons were picked
    notes: Sequence[str] = ()
    hosts: Mapping[str, str] = field(default_factory=dict)  # where the notebooks run online, by name


def leading_number(path: Path) -> int | None:
    """A year is no lesson's number."""
    digits = re.match(r"\d{1,3}(?!\d)", path.name)
    return int(digits[0]) if digits else None


def tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags") or []


def needs_notebook(cell: Any) -> bool:
    return "needs-notebook" in tags(cell)


def plain_name(name: str, fallback: str) -> str:
    """A name that every host and file system takes as it is."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return re.sub(r"[^a-z0-9]+", "-", letters)[:80].strip("-") or fallback


def unused(name: str, taken: set[str]) -> str:
    """The name, numbered if it is taken. It is taken from now on."""
    chosen, count = name, 1
    while chosen in taken:
        count += 1
        chosen = f"{name}-{count}"
    taken.add(chosen)
    return chosen


def _reading_order(path: Path) -> list[Any]:
    """Week 2 comes before week 10."""
    return [int(part) if at % 2 else part.casefold() for at, part in enumerate(re.split(r"(\d+)", path.stem))]


def _read(path: Path) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # such as about cells without an id
            return nbformat.reads(path.read_text("utf-8-sig"), 4)
    except (ValueError, AttributeError, TypeError, KeyError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} cannot be read as a notebook: {error!s:.120}") from None


def with_pages(lessons: Sequence[Lesson]) -> list[Lesson]:
    """The first is the front page."""
    taken = {"index"}
    names = [f"{unused(plain_name(lesson.path.stem, 'lesson'), taken)}.html" for lesson in lessons[1:]]
    return [replace(lesson, page=page) for lesson, page in zip(lessons, [FRONT_PAGE, *names], strict=False)]


def _fill(lessons: list[Lesson], flag: str, name: str, value: int | str) -> None:
    cells = [cell for lesson in lessons for cell in lesson.notebook.cells if cell.cell_type == "code"]
    if not any(line_of(name).search(cell.source) for cell in cells):
        raise ValueError(f"{flag} replaces the line `{name} = …`, and none of these notebooks has one.")
    for cell in cells:
        cell.source = filled(cell.source, name, value)


def read_course(folder: Path, seed: str | None = None, install_from: str | None = None) -> Course:
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder; --notebooks names the folder that holds the notebooks.")
    folder = folder.resolve()
    paths = [
        path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".ipynb" and path.name[0] != "."
    ]
    every = [Lesson(path, "", _read(path)) for path in sorted(paths, key=_reading_order)]
    left_out = [lesson.path for lesson in every if lesson.setting("site") is False]
    wanted = [lesson for lesson in every if lesson.path not in left_out]
    lessons = with_pages(sorted(wanted, key=lambda lesson: lesson.is_appendix))
    if not lessons:
        raise ValueError(f"{folder} holds no notebook for the site. Its subfolders are not searched.")
    if seed is not None:
        _fill(lessons, "--seed", "SEED", int(seed) if seed.isdecimal() else seed)
    if install_from is not None:
        _fill(lessons, "--install-from", INSTALL_FROM, install_from)
    return Course(folder, lessons, left_out)
