"""The first screen in a browser: what is in sight, in any font, and the ways back."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from pension_core import Scenario
from pension_core.analysis.scorecard import scorecard
from pension_core.scenario.levers import LEVERS
from tools.driver import LAPTOP

MAIN = ["preset", *(name for name, lever in LEVERS.items() if lever.group == "main")]
# A machine that lacks one of these falls back on its own font, and the test still holds.
FONTS = ["DejaVu Sans", "Liberation Sans Narrow"]


def link(lab):
    return lab.settle().page.evaluate("lab.link()")


def right(box):
    return box["x"] + box["width"]


def bottom(box):
    return box["y"] + box["height"]


def overlap(a, b):
    across = min(right(a), right(b)) - max(a["x"], b["x"])
    return across > 0 and min(bottom(a), bottom(b)) - max(a["y"], b["y"]) > 3


@pytest.mark.parametrize("font", FONTS)
def test_the_first_screen_is_whole_in_a_wide_and_a_narrow_font(lab, font):
    asked = []
    lab.page.on("request", lambda request: asked.append(request.url))

    def in_font(route):
        answer = route.fetch()
        route.fulfill(response=answer, body=answer.text().replace("Inter, ", f"{font}, "))

    for address in ("**/page.css*", "**/page/frame"):
        lab.page.route(address, in_font)
    lab.open("preset=USA&baseline=held&retirement_age=69&fertility=1.5&unit=money")
    charts = lab.page.locator(".chart:visible").all()[:4]
    texts = [lab.page.locator(f"#{name}") for name in ("summary", "scorecard", "source")]
    for part in [*map(lab.control, MAIN), *charts, *texts]:
        box = part.bounding_box()
        assert bottom(box) <= LAPTOP["height"] and right(box) <= LAPTOP["width"]
    buttons = [button.bounding_box() for button in lab.page.locator("header button").all()]
    assert not any(overlap(*pair) for pair in combinations(buttons, 2))
    for chart in charts:
        frame = chart.bounding_box()
        words = [t.bounding_box() for t in chart.locator(".textpoint text, .ytick text").all()]
        assert all(frame["x"] <= box["x"] and right(box) <= right(frame) for box in words)
        assert not any(overlap(*pair) for pair in combinations(words, 2))
    assert all(url.startswith(lab.url) for url in asked)


def test_back_and_forward_undo_and_redo_and_a_drag_is_one_step(lab):
    steps = [link(lab.open())]
    lab.type("fixed_rate", "14.4")
    steps.append(link(lab))
    dry = scorecard(Scenario.from_preset("USA", baseline="held", fixed_rate=14.4)).reform.runs_dry
    assert lab.text("score-0-reform") == str(dry)
    track = lab.control("retirement_age").locator(".dash-slider-root").bounding_box()
    lab.page.mouse.move(track["x"] + 0.6 * track["width"], track["y"] + 10)
    lab.page.mouse.down()
    lab.page.wait_for_timeout(400)  # A pause does not end the drag.
    lab.page.mouse.move(track["x"] + 0.9 * track["width"], track["y"] + 10, steps=6)
    lab.page.mouse.up()
    steps.append(link(lab))
    lab.click("Reset")
    assert link(lab) == steps[0] == "v=1&preset=USA&baseline=held"
    for move, step in [("back", 2), ("back", 1), ("back", 0), ("forward", 1)]:
        lab.page.evaluate(f"history.{move}()")
        lab.page.wait_for_function("link => lab.link() === link", arg=steps[step])
    expect(lab.box("fixed_rate")).to_have_value("14.4")


def test_a_sliders_step_has_its_own_entry_however_soon_the_next_change_comes(lab):
    start = link(lab.open())
    lab.page.evaluate("""() => document.addEventListener("lab:painted", ({ detail }) => {
        window.stepped = detail.link;
        document.getElementById("reset").click();
    }, { once: true })""")
    lab.control("fertility").get_by_role("slider").press("ArrowRight")
    stepped = lab.page.wait_for_function("() => window.stepped").json_value()
    assert link(lab) == start != stepped
    for earlier in (stepped, start):
        lab.page.evaluate("history.back()")
        lab.page.wait_for_function("link => lab.link() === link", arg=earlier)


def test_quick_steps_back_leave_the_history_whole(lab):
    steps = [link(lab.open())]
    for age in ("68", "69", "70"):
        lab.type("retirement_age", age)
        steps.append(link(lab))
    held = []
    lab.page.route("**/page/frame", lambda route: held.append(route))
    for step in steps[2::-1]:  # No answer comes until the last step has been taken.
        lab.page.evaluate("history.back()")
        lab.page.wait_for_function("link => location.search === `?${link}`", arg=step)
    for route in held:
        route.continue_()
    lab.page.unroute("**/page/frame")
    assert link(lab) == steps[0]
    for step in steps[1:]:
        lab.page.evaluate("history.forward()")
        lab.page.wait_for_function("link => lab.link() === link", arg=step)


def test_a_name_that_came_with_a_link_does_not_stay_in_the_address(lab):
    query = "v=1&preset=USA&baseline=held"
    assert lab.open(f"{query}#name=Ada").page.evaluate("location.href") == f"{lab.url}?{query}"


def test_two_sliders_moved_in_quick_turn_are_two_steps(lab):
    entries = lab.open().page.evaluate("history.length")
    for name in ("fertility", "retirement_age"):
        lab.control(name).get_by_role("slider").press("ArrowRight")
        lab.page.wait_for_function("name => lab.link().includes(name)", arg=name)
    assert lab.settle().page.evaluate("history.length") == entries + 2


def test_countries_are_found_by_other_names_and_keep_the_baseline(lab):
    lab.open()
    for name, code in {"UK": "GBR", "US": "USA", "Holland": "NLD", "Deutschland": "DEU"}.items():
        lab.choose("preset", name)
        assert link(lab) == f"v=1&preset={code}&baseline=held"
    expect(lab.control("baseline")).to_contain_text("German law does not hold the rate")


def test_a_flat_pension_is_a_main_lever_where_it_is_the_whole_pension(lab):
    lab.open("preset=CAN").click("low and high earners")
    for code, folded in [("GBR", 0), ("CAN", 1), ("NLD", 0)]:
        lab.go(f"preset={code}&flat_pension=20")
        assert lab.control("flat_pension").locator("xpath=ancestor::details").count() == folded
        thumb = lab.control("flat_pension").get_by_role("slider")
        expect(thumb).to_have_attribute("aria-valuenow", "20")
        thumb.press("ArrowRight")
        assert link(lab) == f"v=1&preset={code}&flat_pension=20.1"


def test_the_search_goes_to_a_lever_and_its_help_comes_with_the_focus(lab):
    search = lab.open().page.get_by_role("searchbox", name="Search the levers")
    search.fill("link life")
    search.press("Enter")
    expect(lab.box("retirement_link")).to_be_focused()
    expect(lab.page.locator("#help-retirement_link")).to_be_visible()
    expect(lab.page.locator("#help-fertility")).to_be_hidden()
    lab.type("retirement_link", "67")
    expect(lab.control("retirement_age")).to_contain_text("As lives lengthen")
    search.fill("fee on assets")
    expect(lab.page.locator("#finder button").first).to_contain_text("Applies only when")


def test_a_box_takes_what_its_slider_does_not_reach(lab):
    thumb = lab.open().control("fixed_rate").get_by_role("slider")
    assert float(thumb.get_attribute("aria-valuemax")) < 30
    for text, shown in [("45", "45"), ("2027:12.4 2037:14.4", "14.4")]:
        lab.type("fixed_rate", text)
        expect(thumb).to_have_attribute("aria-valuenow", shown)
        expect(lab.box("fixed_rate")).to_have_value(shown)


def test_a_slow_view_shows_its_scenario_before_its_charts_can_be_drawn(lab):
    held = []
    for address in ("**/plotly*.js*", "**/page/job"):
        lab.page.route(address, lambda route: held.append(route))
    lab.page.goto(f"{lab.url}?preset=FIN&accrual_rate=1.25&view=economy", wait_until="commit")
    expect(lab.page.locator("#chips")).to_contain_text("Accrual rate: 1.25", timeout=60_000)
    expect(lab.box("accrual_rate")).to_have_value("1.25")
    expect(lab.page.locator("#summary")).to_contain_text("Working out")
    lab.page.unroute_all(behavior="ignoreErrors")
