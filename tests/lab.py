"""The dashboard as a visitor uses it."""

from axe_playwright_python.sync_playwright import Axe

from tools.driver import IDLE

ARRIVE = "to => { history.pushState(null, '', to); dispatchEvent(new PopStateEvent('popstate')) }"
FEW_OPTIONS = "() => !document.querySelector('.dash-dropdown-content').innerText.includes('Japan')"


class Lab:
    def __init__(self, page, url):
        self.page, self.url = page, url

    def open(self, query=""):
        self.page.goto(f"{self.url}?{query}")
        return self.settle()

    def go(self, query=""):
        """Another link in the open page, as Back or Forward gives it. It saves loading the page."""
        self.page.evaluate(ARRIVE, f"?{query}")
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
