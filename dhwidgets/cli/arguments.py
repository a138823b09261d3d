"""The command line: its commands and their options."""

import argparse
import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from .. import __version__
from ..explorers.catalogue import CATALOGUE
from .console import readable_output, say
from .export import read_pair, read_setting, run_export
from .homework import add_homework
from .interruption import run_interruptibly
from .outputs import clearing_leftovers
from .quiz import VARIANTS
from .servers import run_app, run_lab
from .site import HOSTS
from .tabulate import run_tabulate

_SERVER_FLAGS = ("--no-browser", "--allow-root", "--debug")


def _install_address(text: str) -> str:
    """pip would look a bare name up in its registry, where it is a stranger's package."""
    if not ("/" in text or text.endswith(".whl")):
        raise argparse.ArgumentTypeError(f"{text!r} is not a wheel's URL or path, or git+https://…")
    return text


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("dhwidgets", description="Debye–Hückel theory that you can touch.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, dest="command")

    lab = commands.add_parser(
        "lab", help="open the lessons in JupyterLab", epilog="Other --options=values go to JupyterLab."
    )
    lab.add_argument(
        "folder", nargs="?", type=Path, default=Path("dhwidgets-notebooks"), help="default: %(default)s"
    )
    lab.add_argument("--copy-only", action="store_true", help="copy the notebooks and stop")
    lab.add_argument("--port", type=int, help="default: the first free one from 8888")
    lab.set_defaults(run=run_lab)

    app = commands.add_parser(
        "app", help="serve the explorers with no code in sight", epilog="Other options go to Voilà."
    )
    app.add_argument("salt", nargs="?", default="CaCl2", help="the salt to start with (default: %(default)s)")
    app.add_argument("--host", default="127.0.0.1", help="default: %(default)s, this machine only")
    app.add_argument("--port", type=int, default=8866, help="default: %(default)s")
    app.set_defaults(run=run_app)

    export = commands.add_parser("export", help="write a figure, a live page, a gallery, a site or a quiz")
    export.add_argument("explorer", choices=(*CATALOGUE, "gallery", "course", "lite", "quiz"))
    export.add_argument(
        "output",
        type=Path,
        help="an .html, .svg, .png, .pdf, .gif, .mp4 or .csv file; for a gallery or a site, a folder; "
        "for a quiz, .xml (Moodle) or .zip (Canvas)",
    )
    export.add_argument("--salt", help="a formula, a name or a preset")
    export.add_argument("--live", nargs="*", metavar="CONTROL", help="up to three controls that stay live")
    export.add_argument(
        "--set",
        type=read_setting,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="any setting, such as xlim=0,0.5 or panels=cloud; repeatable",
    )
    for flag, form, text in (
        ("--label", "OLD=NEW", "replace a word or phrase"),
        ("--curve", "LABEL=POINTS", "add a curve; POINTS is x,y;x,y or a file of two columns"),
        ("--points", "LABEL=POINTS", "add points, likewise"),
        ("--text", "TEXT=X,Y", "write on the figure"),
    ):
        export.add_argument(flag, type=read_pair, action="append", default=[], metavar=form, help=text)
    export.add_argument("--size", metavar="WxH", help="of a picture or a film, in inches, such as 13.33x7.5")
    export.add_argument("--dpi", help="of a .png or a film")
    export.add_argument("--title", help="the page's heading")
    export.add_argument(
        "--notebooks", type=Path, metavar="DIR", help="for a site or a quiz: your own notebooks"
    )
    export.add_argument(
        "--lessons", type=int, nargs="+", metavar="N", help="the lessons to take, in order; default: all"
    )
    export.add_argument("--overwrite", action="store_true", help="replace files that are yours")
    export.add_argument(
        "--pyodide", type=Path, metavar="PATH", help="for lite: a Pyodide release to put in the site"
    )
    export.add_argument("--seed", help="any number or text, for other numbers in the exercises")
    export.add_argument("--exercises", nargs="+", metavar="NAME", help="for a quiz: alone, or with --lessons")
    export.add_argument("--variants", type=int, metavar="N", help=f"of each exercise; default: {VARIANTS}")
    for flag, host in HOSTS.items():
        export.add_argument(
            f"--{flag}", metavar="ADDRESS", help=f"for a course: opens any one of its notebooks in {host}"
        )
    export.set_defaults(run=run_export)
    for command, which in ((lab, "the copies"), (export, "for a course: its notebooks")):
        command.add_argument(
            "--install-from",
            type=_install_address,
            metavar="ADDRESS",
            help=f"{which} install dhwidgets from here if it is missing, as in Colab: "
            "a wheel's URL, its path from the notebook, or git+https://…",
        )

    table = commands.add_parser("tabulate", help="compute a table of samples, a row each")
    table.add_argument("samples", type=Path, help="a CSV, text or xlsx file with a column per ion or salt")
    table.add_argument("output", nargs="?", type=Path, help="a .csv or .xlsx file; default: print CSV")
    for flag, text in (
        ("--unit", "of the columns whose header has none, such as mg/L; default: mol/kg"),
        ("--model", "the activity model; default: extended"),
        ("--temperature", "of the rows that give none, such as 10C; default: 25C"),
        ("--balance", "the ion that closes each charge balance, such as Cl-; or ignore"),
        ("--ion-size", "in nm"),
        ("--sheet", "the name of a workbook's sheet"),
        ("--encoding", "default: detected"),
        ("--decimal", "the decimal mark; default: detected"),
    ):
        table.add_argument(flag, help=text)
    table.add_argument(
        "--speciate", action=argparse.BooleanOptionalAction, help="default: rows with a pH or a weak acid"
    )
    table.add_argument(
        "--column",
        dest="columns",
        type=read_pair,
        action="append",
        default=[],
        metavar="HEADER=MEANING",
        help="what a column is, such as 'Ca_tot=Ca (mg/L)'; TH= leaves that column alone; repeatable",
    )
    table.add_argument("--overwrite", action="store_true", help="replace an output file that is yours")
    table.set_defaults(run=run_tabulate)
    add_homework(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    with readable_output():
        return run_interruptibly(lambda: _run(arguments), end_process=arguments is None)


def _run(arguments: Sequence[str] | None) -> int:
    parser = _parser()
    options, extra = parser.parse_known_args(arguments)
    if extra and options.command in ("export", "tabulate", "homework"):
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    for option, following in pairwise(sys.argv[1:] if arguments is None else arguments):
        # The value of a server's option would be taken for our folder or salt.
        if (
            option in extra
            and option[:2] == "--"
            and "=" not in option
            and option not in _SERVER_FLAGS
            and following[:1] != "-"
        ):
            parser.error(f"write {option}={following}, or put {following} first")
    if options.command == "lab" and options.port:
        extra.append(f"--port={options.port}")
    try:
        with clearing_leftovers(getattr(options, "output", None)):
            return int(options.run(options, extra))
    except (ValueError, OSError) as error:
        say(error, options, "dhwidgets: ")
        return 1
