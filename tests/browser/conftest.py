import os
import sys
import time
from contextlib import ExitStack
from functools import cache

import pytest
from jupyter import chromium, chromium_path, run_notebook, server, stop_kernel, write_notebook
from user import User


@pytest.fixture(scope="session")
def browser():
    if not chromium_path():
        (pytest.fail if os.environ.get("DHWIDGETS_REQUIRE_BROWSER") else pytest.skip)(
            "Chromium is not on PATH"
        )
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1400, "height": 1500})
    page.set_default_timeout(30_000)
    yield page
    page.close()


@pytest.fixture(scope="session")
def serve(browser, tmp_path_factory):
    """Starts each kind of server once, and gives its address and folder."""
    with ExitStack() as stack:

        @cache
        def start(kind):
            folder = tmp_path_factory.mktemp(kind)
            python = os.environ["DHWIDGETS_CLASSIC_PYTHON"] if kind == "classic" else sys.executable
            return stack.enter_context(server(kind, folder, python)), folder

        yield start


@pytest.fixture
def open_in(page, serve):
    def start(kind, *cells):
        address, folder = serve(kind)
        if kind == "app":
            page.goto(address, timeout=90_000)
        else:
            name = f"test-{time.monotonic_ns()}.ipynb"
            write_notebook(folder / name, ["import dhwidgets as dh", *(cells or ['dh.explore("CaCl2")'])])
            run_notebook(page, address, name, kind)
        page.locator(".dh-panel path.line").first.wait_for(state="attached", timeout=90_000)
        return User(page)

    yield start
    stop_kernel(page)
