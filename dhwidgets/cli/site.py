"""`dhwidgets export course` and `dhwidgets export gallery`: folders of pages."""

import argparse
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ..explorers.catalogue import CATALOGUE
from ..render.folders import MANIFEST, check_folder, write_folder
from .console import say
from .notebooks import our_notebooks
from .outputs import guard_folder
from .servers import require_extra
from .signatures import is_exported

FOR_ONE_FIGURE = ("salt", "live", "set", "label", "curve", "points", "text")
HOSTS = {"binder": "Binder", "colab": "Colab", "jupyterlite": "JupyterLite"}  # by their flags


def run_course(options: argparse.Namespace) -> int:
    if given := [f"--{name}" for name in FOR_ONE_FIGURE if getattr(options, name)]:
        raise ValueError(f"A course takes its figures from its notebooks; leave out {' and '.join(given)}.")
    require_extra("course")
    from ..course.site.build import build_site
    from ..course.site.choosing import with_lessons
    from ..course.site.lessons import read_course
    from ..course.site.offer import checked_address

    folder = options.output.expanduser()
    notebooks = options.notebooks.expanduser() if options.notebooks else our_notebooks()
    course = read_course(notebooks, options.seed, options.install_from)
    addresses = {flag: getattr(options, flag) for flag in HOSTS if getattr(options, flag) is not None}
    hosts = {HOSTS[flag]: checked_address(address, f"--{flag}") for flag, address in addresses.items()}
    course = replace(course, hosts=hosts)
    if options.lessons:
        course = with_lessons(course, options.lessons)
    pages = [lesson.page for lesson in course.lessons]
    guard_folder(folder, pages)
    check_folder(folder, pages, options.overwrite)
    print(f"Running {len(course.lessons)} notebook{'s' * (len(course.lessons) > 1)}…", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        # A lecturer's notebooks read the files beside them. Ours must write nothing into the package.
        workplace = course.folder if options.notebooks else Path(scratch)
        site = build_site(course, options.title, workplace, lambda line: print(line, flush=True))
    guard_folder(folder, site.files)
    write_folder(folder, site.files, options.overwrite)
    for note in site.notes:
        say(note, options, "Note: ")
    print(f"Wrote the site. Open {folder / 'index.html'}")
    return 0


def _is_gallery_without_manifest(folder: Path) -> bool:
    """Whether every file in the way was written by a version that kept no list of its files."""
    index, pages = folder / "index.html", [folder / f"{kind}.html" for kind in CATALOGUE]
    return (
        index.is_file()
        and not (folder / MANIFEST).exists()
        and b'<ul class="gallery">' in index.read_bytes()
        and all(is_exported(page) for page in pages if page.is_file())
    )


def run_gallery(options: argparse.Namespace, export: Callable[[str, Path, argparse.Namespace], str]) -> int:
    """`export` writes one explorer's page, and returns its title."""
    from ..course.site.pages import gallery_page

    folder = options.output.expanduser()
    overwrite = options.overwrite or _is_gallery_without_manifest(folder)
    pages = [f"{name}.html" for name in ("index", *CATALOGUE)]
    guard_folder(folder, pages)
    check_folder(folder, pages, overwrite, "gallery")
    title, options.title = options.title or "Debye–Hückel explorers", None
    files, entries = {}, []
    with tempfile.TemporaryDirectory() as scratch:
        for count, kind in enumerate(CATALOGUE, 1):
            path = Path(scratch, f"{kind}.html")
            heading = export(kind, path, options)
            files[path.name] = path.read_bytes()
            entries.append((path.name, heading, files[path.name].decode()))
            print(f"{count:3}/{len(CATALOGUE)}  {path.name}", flush=True)
    write_folder(folder, files | {"index.html": gallery_page(title, entries).encode()}, overwrite, "gallery")
    print(f"Wrote {folder / 'index.html'}")
    return 0
