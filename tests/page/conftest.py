"""The dashboard as a visitor uses it. Any error in the browser's console fails the test."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tools.driver import IDLE, LAPTOP

FEW_OPTIONS = "() => !document.querySelector('.dash-dropdown-content').innerText.includes('Japan')"


class Lab:
    def __init__(self, page, url):
        self.page, self.url = page, url

    def open(self, query=""):
        self.page.goto(f"{self.url}?{query}")
        return self.settle()

    def settle(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        self.page.wait_for_function(IDLE)
        return self

    def control(self, name):
        return self.page.locator(f'[data-control="{name}"]')

    def box(self, name):
        return self.control(name).locator(".box input")

    def type(self, name, text):
        self.box(name).fill(text)
        self.box(name).press("Enter")
        self.settle()

    def choose(self, name, label):
        self.control(name).locator("button.dash-dropdown").click()
        if name == "preset":
            self.page.locator(".dash-dropdown-content :focus").wait_for()
            self.page.keyboard.type(label)
            self.page.wait_for_function(FEW_OPTIONS)
            self.page.keyboard.press("Enter")
        else:
            self.page.get_by_role("option", name=label).first.click()
        self.settle()

    def faults(self, *impacts):
        """What axe finds wrong, of those impacts if any are named."""
        found = Axe().run(self.page).response["violations"]
        kept = [fault for fault in found if not impacts or fault["impact"] in impacts]
        return [(fault["id"], fault["nodes"][0]["html"]) for fault in kept]

    def serious_faults(self):
        return self.faults("serious", "critical")

    def click(self, text):
        self.page.locator("button, summary").filter(has_text=text).first.click()
        self.settle()

    def text(self, element):
        return self.page.locator(f"#{element}").text_content()

    def lines(self, chart):
        """The values that Plotly holds for a chart, by the name of the line."""
        plot = self.page.locator(f"#{chart} .js-plotly-plot")
        return dict(plot.evaluate("p => p.data.filter(t => t.name).map(t => [t.name, [...t.y]])"))


@pytest.fixture
def visit(browser, profile, server):
    """Opens a new visitor's window; takes Playwright's context options.

    The page stores nothing beyond its tab, so a tab of the kept profile will do. A visitor with
    options, or who is a `stranger`, shares nothing with it.
    """
    windows, errors = [], []

    def note(expected, message):
        # A refused value is a 400, and a lost connection fails too: both are said on the page.
        if message.type == "error" and not any(x in message.text for x in (expected, "net::ERR_")):
            errors.append(message.text)

    def new(url=server.url, viewport=LAPTOP, expected=" 400 ", stranger=False, **options):
        if stranger or options:
            page = browser.new_page(viewport=viewport, **options)
        else:
            page = profile.new_page()
            page.set_viewport_size(viewport)
        windows.append(page)
        page.set_default_timeout(90_000)  # A Risk job on a busy machine can pass the usual 30 s.
        page.on("console", lambda message: note(expected, message))
        page.on("pageerror", lambda error: errors.append(str(error)))
        return Lab(page, url)

    yield new
    for page in windows:
        page.close()
    assert errors == []


@pytest.fixture
def lab(visit):
    return visit()
