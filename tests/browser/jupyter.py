"""Real Jupyter servers and a real Chromium, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import nbformat

TOKEN = "local-test"
CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]
LAB_IS_READY = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
CLASSIC_IS_READY = """() => {
  const kernel = window.Jupyter?.notebook?.kernel;
  return Boolean(kernel?.info_reply.status && kernel.widget_manager);
}"""


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("DHWIDGETS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@contextmanager
def server(kind, folder, python=sys.executable):
    """Yields the address of `dhwidgets lab`, `dhwidgets app`, Notebook 7 or classic Notebook 6."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    quiet = [f"--IdentityProvider.token={TOKEN}", "--ServerApp.ip=127.0.0.1", "--ServerApp.port_retries=0"]
    command = {
        "lab": [
            *("dhwidgets", "lab", str(folder), *quiet, "--LabApp.expose_app_in_browser=True"),
            *("--LabApp.news_url=None", "--LabApp.extension_manager=readonly"),
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ],
        "notebook": ["notebook", *quiet, "--allow-root", "--JupyterNotebookApp.expose_app_in_browser=True"],
        "classic": ["notebook", f"--NotebookApp.token={TOKEN}", "--ip=127.0.0.1", "--allow-root"],
        "app": ["dhwidgets", "app"],
    }[kind]
    private = {
        name: str(folder / f".{name.lower()}")
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    }
    log = folder / f"{kind}.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [python, "-m", *command, "--no-browser", f"--port={port}"],
            cwd=folder,
            env=os.environ | private,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    address = f"http://127.0.0.1:{port}"
    try:
        for _ in range(300):
            assert process.poll() is None, log.read_text()
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.2)
        yield address
    finally:
        process.terminate()
        process.wait(60)


def write_notebook(path, cells):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(notebook, path)


def command(page, name, arguments=None):
    page.evaluate(
        "([name, args]) => window.jupyterapp.commands.execute(name, args).then(() => null)",
        [name, arguments or {}],
    )


def open_notebook(page, address, name, kind="lab"):
    path = f"lab/workspaces/{time.monotonic_ns()}/tree" if kind == "lab" else "notebooks"
    page.goto(f"{address}/{path}/{name}?token={TOKEN}")
    page.wait_for_function(CLASSIC_IS_READY if kind == "classic" else LAB_IS_READY, timeout=90_000)
    if kind == "lab":
        page.evaluate("window.jupyterapp.shell.collapseLeft()")


def run_notebook(page, address, name, kind="lab"):
    open_notebook(page, address, name, kind)
    if kind == "classic":
        # Its widget manager may miss a starting kernel's reply. It then asks again after 4 s,
        # and blanks every widget that was made in the meantime.
        page.wait_for_timeout(4500)
        page.evaluate("new Promise(done => Jupyter.notebook.kernel.kernel_info(() => done(null)))")
        page.evaluate("Jupyter.notebook.execute_all_cells()")
    else:
        command(page, "notebook:run-all-cells")


def stop_kernel(page):
    page.evaluate("window.jupyterapp?.shell.currentWidget?.sessionContext?.shutdown()")
    page.evaluate("window.Jupyter?.notebook?.session?.delete()")
