"""`dhwidgets lab` and `dhwidgets app`: starting a Jupyter server."""

import argparse
import os
import sys
import tempfile
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from traitlets.config import Config

from .notebooks import START, copy_notebooks, place_for_notebooks, without_address

EXTRAS = {
    "lab": ("jupyterlab", "ipykernel"),
    "app": ("voila", "ipykernel"),
    "lite": ("jupyterlite_core", "jupyterlite_pyodide_kernel", "jupyter_server", "packaging"),
    "course": ("bs4", "fontTools", "ipykernel", "nbclient"),
}
PACKAGES = {"bs4": "beautifulsoup4", "fontTools": "fonttools"}


def require_extra(extra: str) -> None:
    """Refuse here, because a server with no kernel starts and fails only in the browser."""
    missing = [PACKAGES.get(module, module) for module in EXTRAS[extra] if find_spec(module) is None]
    if missing:
        raise ValueError(
            f"This command needs {' and '.join(missing)}, from the '{extra}' extra. "
            f"Install what is missing with: {sys.executable} -m pip install {' '.join(missing)}"
        )


def _serve(module: str, arguments: list[str], **traits: Any) -> int:
    """Run a Jupyter server in this process, so that Ctrl-C reaches it."""
    # Its kernel must be this Python, even when the environment was never activated.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    import_module(module).main(arguments, **traits)
    return 0


def run_lab(options: argparse.Namespace, extra: list[str]) -> int:
    if not options.copy_only:
        require_extra("lab")
    folder = options.folder.expanduser().resolve()
    place = place_for_notebooks(folder)
    if place != folder:
        print(
            f"The lessons have changed. This version's have a folder of their own, {place.name}; "
            f"your other notebooks in {folder} are untouched."
        )
    copied = copy_notebooks(place, options.install_from)
    print(f"Copied {len(copied)} notebooks to {place}; any already there were left as they are.", flush=True)
    if options.install_from and (lacking := without_address(place, options.install_from)):
        print(
            f"These were there already, and did not get the address: {', '.join(lacking)}. "
            "Set INSTALL_FROM in their first code cell, or copy to a new folder.",
            file=sys.stderr,
        )
    if options.copy_only:
        return 0
    start = (place / START).relative_to(folder).as_posix()
    opening = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{start}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        opening.append("--allow-root")
    return _serve("jupyterlab.labapp", [*opening, *extra])


def _voila_defaults() -> Config:
    """They end the kernels of closed pages. The command line and configuration files override them."""
    from jupyter_core.utils import ensure_async
    from jupyter_server.auth.identity import PasswordIdentityProvider

    class WithXsrfCookie(PasswordIdentityProvider):
        """A closing page asks Voilà to end its kernel, and without this cookie is refused."""

        async def get_user(self, handler: Any) -> Any:
            handler.current_user = await ensure_async(super().get_user(handler))
            _ = handler.xsrf_token  # reading it sets the cookie, and needs the user
            return handler.current_user

    # A page that crashes, or is left while loading, never asks. A slow one needs this long to connect.
    unconnected = {"cull_idle_timeout": 60, "cull_interval": 5}
    return Config({"Voila": {"identity_provider_class": WithXsrfCookie}, "MappingKernelManager": unconnected})


def run_app(options: argparse.Namespace, extra: list[str]) -> int:
    require_extra("app")
    import nbformat

    from ..models.solution import Solution
    from ..notices import quietly

    with quietly():
        Solution(options.salt)  # a bad formula is refused here, not in the audience's browser
    cell = nbformat.v4.new_code_cell(f"import dhwidgets as dh\ndh.explore({options.salt!r})")
    metadata = {
        "title": "Debye–Hückel explorers",
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "explorers.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=metadata), path)
        arguments = [str(path), f"--Voila.ip={options.host}", f"--port={options.port}", *extra]
        return _serve("voila.app", arguments, config=_voila_defaults())
