"""`static()` within a frame of its host's, as in marimo."""

from html import escape

from playwright.sync_api import expect

import dhwidgets as dh


def test_a_static_figure_fits_a_frame_that_holds_it_alone_and_no_other(page, closing):
    output = closing(dh.ActivityExplorer("CaCl2")).static(live=[])._repr_html_()
    frames = (
        f'<iframe width="100%" height="400" srcdoc="{escape(one)}"></iframe>' for one in (output, output * 2)
    )
    page.set_content("".join(frames))
    alone, among_others = page.locator("iframe").all()
    for width in (900, 380):
        page.set_viewport_size({"width": width, "height": 1500})
        page.wait_for_function(
            """frame => {
              const { scrollHeight, clientHeight } = frame.contentDocument.documentElement;
              return clientHeight > 400 && scrollHeight === clientHeight;
            }""",
            arg=alone.element_handle(),
        )
        stamp = alone.content_frame.frame_locator("iframe").locator(".dh-version")
        expect(stamp).to_be_in_viewport(ratio=1)
    assert among_others.evaluate("frame => frame.clientHeight") == 400
