"""`dhwidgets app` keeps no kernel for a page that is gone."""

import json
import time

from jupyter import server


def test_the_app_ends_the_kernel_of_a_page_that_is_left(page, tmp_path):
    (tmp_path / ".jupyter_config_dir").mkdir()
    (tmp_path / ".jupyter_config_dir/voila.json").write_text('{"MappingKernelManager": {"cull_interval": 7}}')
    with server("app", tmp_path) as address:
        page.goto(address, timeout=90_000)
        page.locator(".dh-panel").first.wait_for(state="attached", timeout=90_000)
        kernel = json.loads(page.locator("#jupyter-config-data").text_content())["kernelId"]
        assert page.request.get(f"{address}/api/kernels/{kernel}").ok
        page.goto(f"{address}/api/kernels/{kernel}")
        deadline = time.monotonic() + 20
        while page.request.get(page.url).ok and time.monotonic() < deadline:
            time.sleep(0.2)
        assert page.request.get(page.url).status == 404
    # Those that never say goodbye are culled, and the user's setting wins over ours.
    assert "> 60 seconds at 7 second intervals" in (tmp_path / "app.log").read_text()
