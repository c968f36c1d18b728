"""Lessons, presentation mode and embedding, as a teacher uses them."""

import re
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect

from components.lessons.syllabus import LESSONS
from pension_core import Scenario, project
from tools.driver import IDLE, LAPTOP, PHONE


def bottom(locator):
    box = locator.bounding_box()
    return box["y"] + box["height"]


def press(lab, key):
    lab.page.keyboard.press(key)
    lab.settle()


def teach(lab, lesson):
    lab.click(lesson.script.title)
    formulas = lab.page.locator('.formula mjx-container[display="true"] > svg')
    expect(formulas).to_have_count(len(lesson.words["formulas"]))
    assert lab.page.locator("[data-mjx-error]").count() == 0
    for step in lesson.script.steps:
        before = lab.text("summary")
        assert "What happened" not in lab.text("answer")
        press(lab, "Enter")
        assert "What happened" in lab.text("answer")
        assert lab.text("summary") != before
        for name, value in step.then.items():
            slider = lesson.sliders[name]
            expect(lab.control(slider.name)).to_be_visible()
            if slider.kind != "choice":
                assert float(lab.box(slider.name).input_value()) == value
        assert bottom(lab.page.locator(".plot").last) <= LAPTOP["height"]
        press(lab, "Enter")
    expect(lab.page.locator("#syllabus")).to_be_visible()


def test_each_lesson_is_taught_with_one_key_and_no_other_host(lab):
    asked = []
    lab.page.on("request", lambda request: asked.append(request.url))
    lab.open("view=lessons&present=yes")
    for lesson in LESSONS:
        teach(lab, lesson)
    assert all(url.startswith(lab.url) for url in asked)


def test_a_link_keeps_the_step_and_the_sliders(lab, visit):
    lab.open("view=funding").click("Try it")
    assert "from 19.8% to 25.8%" in lab.text("answer")  # Kuné's Table 1
    lab.type("funding_interest", "4")
    assert "Funding takes 18.8%" in lab.text("summary")
    lab.page.wait_for_url(re.compile("funding_interest=4"))
    pupil = visit(viewport=PHONE).open(lab.page.url.partition("?")[2])
    assert pupil.text("answer") == lab.text("answer")
    assert pupil.lines("price") == lab.lines("price")
    pupil.click("Table 1")
    row = pupil.page.get_by_role("row", name="65, for 30 years").first
    expect(row).to_contain_text("74.28\N{NOT EQUAL TO} 74.8")
    assert pupil.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    lab.click("Table 1")
    assert lab.serious_faults() == []


def test_dragging_moves_a_lessons_chart_and_table(lab):
    lab.open("view=ageing")
    box = lab.control("ageing_fewer_children").locator(".dash-slider-root").bounding_box()
    lab.page.mouse.move(box["x"] + 5, box["y"] + 10)
    lab.page.mouse.down()
    lab.page.mouse.move(box["x"] + box["width"] + 20, box["y"] + 10, steps=12)
    lab.page.mouse.up()
    assert lab.settle().lines("deal")["Pays"] == [30, 30, 60, 60, 60]
    assert "Contribution30.030.060.0" in lab.text("accounts")


def test_the_tour_drives_the_dashboard_from_a_clicker(lab):
    lab.open("preset=FIN&accrual_rate=1&view=lessons&present=yes").click("A tour")
    assert lab.box("fertility").input_value() == "2.1"
    for _ in range(7):
        press(lab, "PageDown")
    reform = Scenario.from_preset("stylised", financing="neutral", second_pillar_share=50)
    expected = project(reform)["budget_balance"]
    assert lab.lines("balance")["Budget"] == pytest.approx(expected, abs=6e-4)
    assert bottom(lab.page.locator("#balance")) <= LAPTOP["height"]
    assert lab.serious_faults() == []
    press(lab, "PageUp")
    assert lab.box("second_pillar_share").input_value() == "0"
    lab.click("All lessons")
    lab.click("Finances")
    expect(lab.page.locator("#step")).to_be_hidden()
    assert lab.page.evaluate("lab.link()") == "v=1&preset=FIN&accrual_rate=1&present=yes"


def test_presenting_enlarges_type_and_leaves_few_controls(visit):
    lab = visit(viewport={"width": 1024, "height": 768}).open("view=funding")

    def seen():
        tick = lab.page.locator("#price .xtick text").first
        size = tick.evaluate("text => parseFloat(getComputedStyle(text).fontSize)")
        return size, lab.page.locator("aside [data-control]:visible").count()

    size, controls = seen()
    lab.click("Present")
    assert seen() == (pytest.approx(1.4 * size), 2)
    press(lab, "Escape")
    assert seen() == (size, controls)
    lab.click("Finances")
    assert lab.page.locator("header nav").evaluate("nav => nav.scrollWidth <= nav.clientWidth")


@pytest.fixture
def course_page():
    """Serves some HTML from another origin on loopback, and gives its address."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(site.html.encode())

    def publish(html):
        site.html = html
        return f"http://127.0.0.1:{site.server_port}/"

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        Thread(target=site.serve_forever, daemon=True).start()
        yield publish
        site.shutdown()


def test_a_chart_is_embedded_live_in_another_site(lab, course_page):
    lab.open("preset=stylised&financing=neutral").click("Change the timing")
    lab.page.get_by_role("button", name="Embed: What has been saved").click()
    lab.page.get_by_role("checkbox", name="Financing").uncheck()
    for name in ("Fertility", "Reform year"):
        lab.page.get_by_role("checkbox", name=name).check()
    assert lab.serious_faults() == []
    lab.page.goto(course_page(lab.page.get_by_label("HTML").input_value()))
    frame = lab.page.frames[1]
    frame.wait_for_function(IDLE)
    expect(frame.locator("[data-control]:visible")).to_have_count(2)
    expect(frame.locator(".chart:visible")).to_have_count(1)
    assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight")

    box = frame.locator('[data-control="reform_year"] .box input')
    box.fill("2030")
    box.press("Enter")
    expect(frame.locator("#caption")).to_contain_text("2030")
    frame.wait_for_function(IDLE)
    line = "plot => [...plot.data.find(trace => trace.name === 'Public fund').y]"
    expected = project(Scenario.from_preset("stylised", financing="neutral", reform_year=2030))
    drawn = frame.locator("#fund .js-plotly-plot").evaluate(line)
    assert drawn == pytest.approx(expected["fund_assets"], abs=6e-4)
