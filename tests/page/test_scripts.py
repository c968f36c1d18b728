"""How the scripts are served, and what the page says when they cannot draw it."""

import mimetypes
import re
from collections import Counter
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from components.server import assets
from components.server.app import create_server

PASS_DEADLINE = "notice => notice.getAnimations().map((wait) => wait.finish()).length"


def test_each_module_loads_once_and_the_handle_cannot_be_changed(lab):
    asked = []
    lab.page.on("request", lambda request: asked.append(urlsplit(request.url).path))
    lab.open("preset=stylised")
    ours = Counter(path for path in asked if re.match(r"/assets/.*js$", path))
    assert ours == {f"/assets/{name}": 1 for name in ["main.mjs", *assets.modules()]}
    lab.page.evaluate("lab.frame().link = 'x'; lab.link = null; window.lab = null")
    assert "preset=stylised" in lab.page.evaluate("lab.link()")


def test_scripts_have_their_type_on_any_machine_and_never_go_stale(monkeypatch):
    client = create_server().test_client()
    for ending in (".js", ".mjs", ".css"):
        monkeypatch.setitem(mimetypes.types_map, ending, "text/plain")  # as on some Windows PCs
    assert mimetypes.guess_type("a.css")[0] == "text/plain"
    scripts = re.findall(r'(?:src|href)="([^"]+\.(?:m?js|css))[?"]', client.get("/").text)
    assert {"/assets/modules/state.js", "/assets/page.css"} <= set(scripts)
    for path in scripts:
        answer = client.get(path)
        assert answer.mimetype == ("text/css" if path.endswith("css") else "text/javascript"), path
        assert answer.cache_control.no_cache or not path.startswith("/assets/")


def test_only_the_vendor_files_know_the_markup_of_dash_and_plotly():
    private = re.compile(r"[.\"_-]dash[-_]|--Dash|js-plotly|Plotly\.\w+\(|_fullLayout|react-entry")
    files = (path for path in assets.FOLDER.rglob("*") if path.suffix in (".js", ".mjs", ".css"))
    knowing = {path.name for path in files if private.search(path.read_text(encoding="utf-8"))}
    assert knowing == {"vendor.js", "vendor.css"}


@pytest.mark.parametrize("first", ["view=finances", "view=lessons"])
def test_a_page_that_cannot_be_drawn_says_so(lab, first):
    renamed = (
        (assets.FOLDER / "modules/vendor.js")
        .read_text()
        .replace("(globals.Plotly)", "(globals.Gone)")
    )
    lab.page.route(
        "**/vendor.js", lambda it: it.fulfill(body=renamed, content_type="text/javascript")
    )
    lab.page.goto(f"{lab.url}?{first}")
    if first == "view=lessons":  # It has no chart, so the trouble starts later.
        lab.settle().page.get_by_role("button", name="Finances").click()
    lab.page.locator("#fund").wait_for(state="attached")
    lab.page.locator("#stalled").evaluate(PASS_DEADLINE)
    expect(lab.page.get_by_text("The page has not been drawn")).to_be_visible()


def test_the_message_waits_for_its_deadline_and_goes_when_a_slow_page_comes(lab):
    held = []
    lab.page.route("**/page/frame", lambda route: held.append(route), times=1)
    with lab.page.expect_request("**/page/frame"):
        lab.page.goto(lab.url)
    notice = lab.page.locator("#stalled")
    notice.evaluate("notice => notice.getAnimations()[0].currentTime = 0")
    expect(notice).to_be_hidden()
    assert notice.evaluate(PASS_DEADLINE) == 1
    expect(notice).to_be_visible()
    held[0].continue_()
    lab.settle()
    expect(notice).to_be_hidden()


def test_a_whole_link_replaces_the_state_and_later_changes_build_on_it(lab):
    lab.open("preset=FIN&accrual_rate=1.25&view=people").page.evaluate("""async () => {
        const state = await import("/assets/modules/state.js");
        state.change({ fertility: "2" });
        state.change({ longevity: "1" });
        state.visit("preset=SWE");
        state.change({ fertility: "1.5" });
    }""")
    assert lab.settle().page.evaluate("lab.link()") == "v=1&preset=SWE&fertility=1.5"
