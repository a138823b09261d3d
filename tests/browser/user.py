"""Someone at a browser, who knows the explorers only by what they show."""

import re

from playwright.sync_api import expect

expect.set_options(timeout=30_000)
# Every curve and symbol that is on show, as drawn.
PICTURE = """() => [...document.querySelectorAll('.dh-panel')].filter(panel => panel.offsetParent)
  .flatMap(panel => [...panel.querySelectorAll('path.line, g.object_grp')])
  .map(node => node.getAttribute('d') ?? node.getAttribute('transform')).join()"""

# A box holds an empty stand-in for each child until the browser has made that child's view.
FOLD_IS_FILLED = """toggle => {
  const controls = [...toggle.parentElement.querySelector('.dh-more')?.children ?? []];
  return controls.length > 0 && controls.every(one => one.matches('.dh-control'));
}"""
# touch.js names controls 120 ms after the page last changed. The page's own timers fire in order,
# however busy the machine is, so this longer one ends after that.
PAGE_IS_QUIET = """() => new Promise(resolve => {
  const finish = () => { observer.disconnect(); resolve(); };
  let timer = setTimeout(finish, 300);
  const observer = new MutationObserver(() => { clearTimeout(timer); timer = setTimeout(finish, 300); });
  observer.observe(document.querySelector('.jp-Notebook, #notebook'), { subtree: true, childList: true });
})"""


class User:
    def __init__(self, page):
        self.page = page
        self.caption = page.locator(".dh-caption:visible").first
        self.summary = page.locator(".dh-summary:visible").first

    def control(self, label):
        name = re.compile(f"^\\s*{re.escape(label)}\\s*$")
        return self.page.locator(".dh-control:visible").filter(
            has=self.page.locator("label, .widget-label, button").filter(has_text=name)
        )

    def settled_picture(self):
        picture = None
        for _ in range(100):
            previous, picture = picture, self.page.evaluate(PICTURE)
            if picture and picture == previous:
                return picture
            self.page.wait_for_timeout(150)
        raise AssertionError("the figure never came to rest")

    def changes(self, action, *arguments):
        before = self.settled_picture()
        action(*arguments)
        self.page.wait_for_function(f"before => ({PICTURE})() !== before", arg=before)

    def type(self, label, text):
        box = self.control(label).locator("input[type=text]").first
        box.fill(text)
        box.press("Enter")

    def slide(self, label, fraction):
        track = self.control(label).locator(".noUi-base, .ui-slider").bounding_box()
        self.control(label).locator(".noUi-handle, .ui-slider-handle").hover()
        self.page.mouse.down()
        self.page.mouse.move(track["x"] + fraction * track["width"], track["y"], steps=3)
        self.page.mouse.up()

    def pick(self, label, option):
        self.control(label).locator("select").select_option(label=option)

    def tick(self, label):
        self.page.locator(".dh-control:visible").get_by_label(label, exact=True).click()

    def press(self, label):
        self.page.locator("button:visible").filter(
            has_text=re.compile(f"^\\W*{re.escape(label)}\\s*$")
        ).first.click()

    def open_more_controls(self):
        """Returns when the controls have come from the kernel, and are named for a screen reader."""
        toggle = self.page.locator("button.dh-fold:visible", has_text="More controls")
        toggle.click()
        self.page.wait_for_function(FOLD_IS_FILLED, arg=toggle.element_handle())
        expect(toggle).to_have_attribute("aria-expanded", "true")  # so touch.js has loaded
        self.page.evaluate(PAGE_IS_QUIET)

    def tab(self, title, words):
        self.page.locator(".dh-tabs :is(.lm-TabBar-tab, .p-TabBar-tab)", has_text=title).click()
        expect(self.caption).to_contain_text(words)


def place(frame, x, y):
    """The pixel at these fractions of a plot area."""
    frame.scroll_into_view_if_needed()
    box = frame.evaluate("frame => frame.getBoundingClientRect().toJSON()")
    return box["x"] + x * box["width"], box["y"] + (1 - y) * box["height"]


def drag(page, frame, start, end):
    page.mouse.move(*place(frame, *start))
    page.mouse.down()
    page.mouse.move(*place(frame, *end), steps=8)
    page.mouse.up()
