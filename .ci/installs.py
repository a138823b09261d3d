"""Installing the wheel in fresh environments outside the checkout, and quick uses of it there."""

import os
import subprocess
import sys
import tempfile
import urllib.request
import venv
import zipfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(CHECKOUT))
from tests.browser.jupyter import TOKEN, server  # noqa: E402

USE_EVERY_EXPLORER = """
import dhwidgets as dh
from dhwidgets.explorers.catalogue import CATALOGUE
assert "site-packages" in dh.__file__, dh.__file__
for name, listing in CATALOGUE.items():
    assert len(listing.load()().table()), name
dh.ActivityExplorer().savefig("figure.pdf")
dh.ActivityExplorer().to_html("page.html")
"""


class Case(NamedTuple):
    """Each check is given the environment's Python, and runs in an empty folder of the case's own."""

    extras: str
    checks: Sequence[Callable[[Path], None]]
    pins: Sequence[str] = ()


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def dhwidgets(python: Path, arguments: str) -> None:
    run(python, "-m", "dhwidgets", *arguments.split())


def fetch(address: str) -> str:
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(address, timeout=180) as response:
        assert response.status == 200, response.status
        return response.read().decode()


def check_explorers(python: Path) -> None:
    run(python, "-c", USE_EVERY_EXPLORER)


def check_lab(python: Path) -> None:
    with server("lab", Path.cwd(), python) as address:
        assert "JupyterLab" in fetch(f"{address}/lab?token={TOKEN}")
        assert "python3" in fetch(f"{address}/api/kernelspecs?token={TOKEN}")
    run(python.with_name("jupyter"), "execute", "00-start.ipynb")


def check_app(python: Path) -> None:
    with server("app", Path.cwd(), python) as address:
        # The page names a widget only if the kernel ran the cell to its end.
        assert "application/vnd.jupyter.widget-view+json" in fetch(address), "the page holds no widget"


def check_lite(python: Path) -> None:
    dhwidgets(python, "export lite site")
    assert "00-start.ipynb" in Path("site/api/contents/all.json").read_text(encoding="utf-8")
    for front_end in ("@jupyter-widgets/jupyterlab-manager", "anywidget", "bqplot"):
        assert Path("site/extensions", front_end, "package.json").is_file(), front_end
    (wheel,) = Path("site").rglob("dhwidgets-*.whl")
    assert "dhwidgets/render/touch.js" in zipfile.ZipFile(wheel).namelist()


def _try_case(name: str, case: Case, wheel: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        venv.create(Path(folder, "venv"))
        python = Path(folder, "venv", "bin", "python")
        install = "-m", "pip", "--python", python, "install", "-q", "--no-compile"
        run(sys.executable, *install, f"{wheel}[{case.extras}]" if case.extras else wheel, *case.pins)
        for check in case.checks:
            os.chdir(tempfile.mkdtemp(dir=folder))
            check(python)
        os.chdir(CHECKOUT)
    print(f"{name}: passed", flush=True)


def try_cases(cases: Mapping[str, Case]) -> None:
    """Try those that the command line names, or all, two at a time."""
    names = sys.argv[1:] or list(cases)
    if not set(names) <= set(cases):
        sys.exit(f"Name any of: {' '.join(cases)}")
    # Nothing is compiled on installing, so what one command compiles must be kept for the next.
    for name in ("PYTHONDONTWRITEBYTECODE", "PYTHONPATH", "VIRTUAL_ENV", "JUPYTER_PATH"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as scratch:
        # A kernel or extension of the user's own must not stand in for a missing one.
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"):
            os.environ[name] = str(Path(scratch, name))
        run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", scratch, CHECKOUT)
        (wheel,) = Path(scratch).glob("*.whl")
        with ProcessPoolExecutor(2) as pool:
            for outcome in [pool.submit(_try_case, name, cases[name], wheel) for name in names]:
                outcome.result()
