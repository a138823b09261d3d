"""`dhwidgets export`: writing a figure, a live page or a gallery."""

import argparse
import json
import re
from pathlib import Path
from typing import Any

from ..explorers.catalogue import CATALOGUE
from ..notation import units
from ..notices import Refusal
from .lite.build import run_lite
from .outputs import guard_file
from .quiz import run_quiz
from .signatures import is_exported
from .site import HOSTS, run_course, run_gallery

_FILMS = (".gif", ".mp4")
_SITE_FLAGS = {
    "lessons": ("course", "quiz"),
    "notebooks": ("course", "lite", "quiz"),
    "pyodide": ("lite",),
    **dict.fromkeys(HOSTS, ("course",)),
    "seed": ("course", "quiz"),
    "install_from": ("course",),
    "exercises": ("quiz",),
    "variants": ("quiz",),
}


def read_setting(text: str) -> tuple[str, object]:
    name, equals, value = text.partition("=")
    if not equals or name in ("solution", "controls"):
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE, such as molality=0.1")
    if name == "labels" or value.startswith('{"'):
        try:
            return name, json.loads(value)
        except ValueError:
            other_way = "; or use --label OLD=NEW" if name == "labels" else ""
            raise argparse.ArgumentTypeError(f"{name} takes a JSON object{other_way}") from None
    if name == "models":
        return name, value.split(",")
    if value.lower() in ("true", "false"):
        return name, value.lower() == "true"
    return name, value


def read_pair(text: str) -> tuple[str, str]:
    """Split at the last =, so that the first part may hold others."""
    left, equals, right = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} needs an =; see --help")
    return left, right


def _coordinates(given: str) -> tuple[list[float], list[float]]:
    """From x,y;x,y or from a file of two such columns, which may have a header."""
    if re.fullmatch(r"[-+\d.eE,;\s]+", given):
        lines = given.split(";")
    else:
        lines = Path(given).expanduser().read_text(encoding="utf-8-sig").splitlines()
        if lines and re.search(r"[^-+\d.eE,;\s]", lines[0]):
            del lines[0]
    rows = [re.split(r"\s*,\s*|\s+", line.strip()) for line in lines if line.strip()]
    for row in rows:
        if len(row) != 2:
            raise ValueError(f"{','.join(row)!r:.60} is not one point; write x,y with decimal points.")
    return [units.read(x, units.PLAIN, "x") for x, _ in rows], [
        units.read(y, units.PLAIN, "y") for _, y in rows
    ]


def _add_to(view: Any, options: argparse.Namespace) -> None:
    for label, points in options.curve:
        view.add_curve(label, *_coordinates(points))
    for label, points in options.points:
        view.add_points(label, *_coordinates(points))
    for text, places in options.text:
        for x, y in zip(*_coordinates(places), strict=True):
            view.add_text(text, x, y)


def _write(kind: str, path: Path, options: argparse.Namespace) -> str:
    """Export one explorer or figure, and return its title."""
    from ..render.files import checked_path, write_whole

    checked_path(path, (".html", ".htm", ".svg", ".png", ".pdf", ".csv", *_FILMS))
    sizing = {name: getattr(options, name) for name in ("size", "dpi") if getattr(options, name)}
    if sizing and path.suffix.lower() in (".html", ".htm", ".csv"):
        raise ValueError("--size and --dpi are for a picture or a film.")
    settings = dict(options.set)
    if "data" in settings and path.resolve() == Path(settings["data"]).expanduser().resolve():
        raise ValueError(f"{path} holds the measurements; write to another file.")
    guard_file(path, is_exported, options.overwrite)
    if options.label:
        settings["labels"] = dict(settings.get("labels", {}), **dict(options.label))
    if options.salt and CATALOGUE[kind].tab:
        settings["solution"] = options.salt
        if "data" in settings:
            settings.setdefault("salt", options.salt)
    view = CATALOGUE[kind].load()(**settings)
    try:
        _add_to(view, options)
        if view.table().empty:
            scene = view._shown().plain  # whose notices are not yet in the words of the controls
            raise Refusal("empty", scene.caption, *(part for one in scene.notices for part in (" ", one)))
        if path.suffix.lower() in (".html", ".htm"):
            view.to_html(path, options.live, title=options.title)
        elif path.suffix.lower() in _FILMS and len(options.live or ()) < 2 and not options.title:
            view.save_animation(path, *options.live or view._default_live[:1], **sizing)
        elif options.live or options.title:
            raise ValueError("--live and --title are for an .html page; a film takes one --live slider.")
        elif path.suffix.lower() == ".csv":
            write_whole(path, view._rendered("csv"))
        else:
            view.savefig(path, **sizing)
    finally:
        view.close()
    return str(view._appearance.labels(view._title))


def run_export(options: argparse.Namespace, extra: list[str]) -> int:
    for flag, kinds in _SITE_FLAGS.items():
        if getattr(options, flag) not in (None, False) and options.explorer not in kinds:
            raise ValueError(f"--{flag.replace('_', '-')} is for dhwidgets export {' or '.join(kinds)}.")
    if options.explorer == "course":
        return run_course(options)
    if options.explorer == "quiz":
        return run_quiz(options)
    if options.explorer == "lite":
        return run_lite(options)
    path = options.output.expanduser()
    is_figure = options.explorer in CATALOGUE and not CATALOGUE[options.explorer].tab
    own_salt = is_figure or (options.explorer == "fit" and "data" not in dict(options.set))
    if options.salt and own_salt:
        raise ValueError(
            f"{options.explorer} has its own salts, so --salt does not apply; a fit needs --set data=FILE."
        )
    if options.explorer != "gallery":
        _write(options.explorer, path, options)
        print(f"Wrote {path}")
        return 0
    if options.live or options.set or options.curve or options.points or options.text:
        raise ValueError(
            "A gallery uses each explorer's own controls; --live, --set and additions are for one explorer."
        )
    return run_gallery(options, _write)
