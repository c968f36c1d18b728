"""What a visitor does, in a real browser against a real server."""

import struct
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from pension_core import Scenario, project
from pension_core.analysis.generations import generations
from pension_core.scenario.gallery import reforms_for
from tools.driver import PHONE

# Two tests go through the tabs, and so share the long jobs.
EVERY_TAB = "v=1&preset=stylised&baseline=held&accrual_rate=1.495"


def drawn(preset, column, **levers):
    """The engine's column, to the three decimals that charts carry."""
    return pytest.approx(project(Scenario.from_preset(preset, **levers))[column], abs=6e-4)


@pytest.mark.parametrize("delay_ms", [0, 100])
def test_charts_move_during_a_drag_and_end_on_its_last_value(lab, delay_ms):
    lab.open("preset=stylised&financing=neutral")
    session = lab.page.context.new_cdp_session(lab.page)
    session.send("Network.enable")
    unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    session.send("Network.emulateNetworkConditions", unlimited | {"latency": delay_ms})
    track = lab.control("accrual_rate").locator(".dash-slider-root").bounding_box()
    history, seen = lab.page.evaluate("history.length"), set()
    lab.page.mouse.move(track["x"] + 0.5 * track["width"], track["y"] + 10)
    lab.page.mouse.down()
    for step in range(1, 41):
        lab.page.mouse.move(track["x"] + (0.5 - step / 160) * track["width"], track["y"] + 10)
        lab.page.wait_for_timeout(15)
        seen.add(lab.page.locator("#fund .js-line").last.get_attribute("d"))
    lab.page.mouse.up()
    value = float(lab.settle().box("accrual_rate").input_value())
    assert len(seen) > 3
    assert value == pytest.approx(0.75, abs=0.03)
    ended = drawn("stylised", "ipd", financing="neutral", accrual_rate=value)
    assert lab.lines("debt")["Pension debt"] == ended
    assert lab.page.evaluate("history.length") == history + 1


def test_a_chart_fills_its_room_and_when_nudged_looks_as_plotly_would_draw_it(lab):
    lab.open("preset=POL&financing=neutral").page.set_viewport_size({"width": 1200, "height": 700})
    room = lab.settle().page.locator("#contributions")
    assert room.locator("svg").first.bounding_box() == pytest.approx(room.bounding_box(), abs=1)
    shapes = """() => [...document.querySelectorAll(
        "#contributions :is(.js-line, .point, .textpoint)")]
        .map((part) => part.getBoundingClientRect()).flatMap((box) => [box.x, box.y, box.height])"""
    before = lab.page.evaluate(shapes)
    lab.page.evaluate("""async () => {
        const { plotly } = await import("/assets/modules/vendor.js");
        const plot = document.querySelector("#contributions .js-plotly-plot");
        const data = plot.data.map((trace) => ({ ...trace, y: trace.y.map((y) => 0.9 * y) }));
        window.redraw = () => Plotly.react(plot, data, plot.layout).then(() => {});
        if (!plotly.nudge(plot, data)) throw new Error("declined");
    }""")
    nudged = lab.page.evaluate(shapes)
    lab.page.evaluate("redraw()")
    assert nudged == pytest.approx(lab.page.evaluate(shapes), abs=0.5)
    assert nudged != pytest.approx(before, abs=5)


def test_a_shared_link_and_a_reload_restore_the_whole_page(visit):
    lab = visit().open("preset=stylised")
    lab.choose("preset", "Finland")
    lab.choose("financing", "Neutral")
    lab.type("accrual_rate", "1.3")
    lab.click("Pin to compare")
    lab.type("accrual_rate", "1.125")
    lab.click("GDP")
    lines = lab.lines("debt")
    assert lines["Pension debt"] == drawn("FIN", "ipd_gdp", financing="neutral", accrual_rate=1.125)
    assert lines["Pinned, pension debt"] == drawn(
        "FIN", "ipd_gdp", financing="neutral", accrual_rate=1.3
    )
    assert lines["No reform, pension debt"] == drawn("FIN", "ipd_gdp")
    lab.click("Copy link")
    link = lab.page.evaluate("navigator.clipboard.readText()")
    lab.page.reload()
    for copy in (lab.settle(), visit(stranger=True).open(urlsplit(link).query)):
        assert copy.lines("debt") == lines
        assert copy.box("accrual_rate").input_value() == "1.125"
        assert "Finland" in copy.control("preset").text_content()


def test_chips_and_reset_undo_changes(lab):
    lab.open("preset=stylised&accrual_rate=1.125&fertility=2&financing=neutral")
    lab.click("Accrual rate: 1.125% a year")
    assert lab.box("accrual_rate").input_value() == "1.5"
    assert lab.lines("debt")["Pension debt"] == drawn("stylised", "ipd", fertility=2)
    lab.click("Reset")
    assert lab.lines("debt") == {"Pension debt": drawn("stylised", "ipd")}
    assert lab.text("chips") == ""


def test_downloads_and_the_table_hold_the_chart(lab):
    lab.open("preset=FIN&accrual_rate=1.25").click("Save, open and export")
    with lab.page.expect_download() as csv:
        lab.click("Download CSV")
    assert csv.value.suggested_filename == "FIN-finances.csv"
    saved = pd.read_csv(csv.value.path())
    assert saved["ipd"].to_numpy() == drawn("FIN", "ipd", accrual_rate=1.25)
    with lab.page.expect_download() as image:
        lab.page.get_by_label("Image download: What has been promised").click()
    png = image.value.path().read_bytes()
    assert png.startswith(b"\x89PNG")
    assert struct.unpack(">II", png[16:24]) == (1800, 1120)
    lab.page.get_by_label("Table: What has been promised").click()
    last_row = lab.page.locator("#debt-table tr").last
    assert last_row.locator("th").text_content() == "2100"
    shown = float(last_row.locator("td").first.text_content())
    assert shown == pytest.approx(saved["ipd"].iloc[-1], abs=0.006)


def test_a_bad_value_is_named_and_the_charts_stay(lab):
    good = lab.open("preset=stylised").lines("debt")
    for text in ["250", "", "NaN", "<img src=x>"]:
        lab.type("accrual_rate", text)
        message = lab.text("message-text")
        assert all(part in message for part in ("accrual_rate", "from 0 to 3", text))
        assert lab.lines("debt") == good
        assert lab.box("accrual_rate").input_value() == "1.5"
    for text, value in [("1,25", 1.25), ("1.75%", 1.75)]:
        lab.type("accrual_rate", text)
        assert lab.lines("debt")["Pension debt"] == drawn("stylised", "ipd", accrual_rate=value)
        expect(lab.page.locator("#message")).to_be_hidden()


def test_a_mangled_link_is_explained_and_left_to_be_mended(lab):
    lab.open("preset=FIN&acrual_rate=1")
    assert "Did you mean accrual_rate?" in lab.text("message-text")
    assert lab.lines("debt")["Pension debt"] == drawn("FIN", "ipd")
    assert "acrual_rate" in lab.page.url


def test_a_lever_shows_only_under_its_rule_and_keeps_its_value(lab):
    lab.open("preset=stylised&financing=fixed&fixed_rate=10")
    assert "in debt from" in lab.text("summary")
    expect(lab.settle().box("fixed_rate")).to_have_value("10")
    lab.choose("financing", "Neutral")
    expect(lab.control("fixed_rate")).to_be_hidden()
    expect(lab.page.locator(".chip-fixed_rate.idle")).not_to_have_attribute("title", "Undo this")
    lab.choose("financing", "Fixed")
    expect(lab.box("fixed_rate")).to_have_value("10")


def test_the_gallery_the_solver_and_the_balance_sheet(lab):
    lab.open("preset=stylised&fertility=3")
    lab.click("Ready-made reforms")
    reform = reforms_for("stylised")[0]
    lab.page.get_by_label(f"Add: {reform.title}", exact=True).click()
    wanted = drawn("stylised", "ipd", fertility=3, **reform.levers)
    assert lab.settle().lines("debt")["Pension debt"] == wanted

    lab.click("Reset")
    lab.click("Solve for a target")
    lab.click("Which retirement age")
    expect(lab.page.locator("#chips")).to_contain_text("Retirement age")
    rates = lab.settle().lines("contributions")["Paid in"]
    assert rates[2060 - 1970] == pytest.approx(rates[2004 - 1970], abs=0.01)
    lab.page.locator("#solve-target").fill("1")
    lab.page.locator("#solve-target").press("Enter")
    expect(lab.page.locator("#solve-result")).to_contain_text("No value")
    lab.click("Use the nearest")
    assert lab.lines("contributions")["Paid in"][2060 - 1970] < rates[2060 - 1970]
    lab.click("Retirement age: ")

    lab.type("sheet_year", "2050")
    cells = lab.page.locator("#sheet td:nth-child(2)").all_text_contents()
    *assets, debt = (float(cell.replace(",", "")) for cell in cells)
    assert sum(assets) == pytest.approx(debt, abs=0.2)
    assert debt == pytest.approx(lab.lines("debt")["Pension debt"][2050 - 1970], abs=0.06)

    expect(lab.page.locator("#transition")).to_be_hidden()
    lab.type("second_pillar_share", "25")
    cost = drawn("stylised", "net_transition_cost", second_pillar_share=25)
    assert lab.lines("transition")["Net cost"] == cost
    assert lab.page.locator("#transition .main-svg").first.bounding_box()["height"] < 300


def test_people_and_generations_follow_their_own_sliders(lab):
    lab.open("preset=FIN&financing=neutral")
    lab.click("People")
    lab.type("pyramid_year", "2080")
    plot = lab.page.locator("#pyramid .js-plotly-plot")
    people = plot.evaluate("p => p.data.filter(t => t.fill).flatMap(t => t.x)")
    expected = project(Scenario.from_preset("FIN")).at("population", 2080)
    assert 1000 * sum(map(abs, people)) == pytest.approx(expected, rel=1e-4)

    lab.click("Generations")
    lab.type("born", "1985")
    assert "born in 1985" in lab.text("summary")
    gains = generations(Scenario.from_preset("FIN", financing="neutral"))["gain"]
    assert lab.lines("gain")["Gain"] == pytest.approx(gains, abs=6e-4)
    lab.page.wait_for_url("**/*born=1985*")
    assert parse_qs(urlsplit(lab.page.url).query)["view"] == ["generations"]


def test_the_keyboard_works_and_axe_finds_nothing_serious(lab):
    lab.open("preset=stylised")
    lab.page.get_by_role("slider", name="Accrual rate").press("ArrowLeft")
    assert lab.settle().box("accrual_rate").input_value() == "1.495"
    lab.page.get_by_role("link", name="Limits").press("Tab")
    lab.page.keyboard.press("Enter")
    assert lab.settle().page.evaluate("lab.link()") == EVERY_TAB
    finances, *others = lab.page.locator("header [data-switch]").all()
    for tab in others:
        tab.press("Enter")
        assert lab.settle().serious_faults() == []
    finances.press("Enter")
    for fold in ("Ready-made reforms", "Solve for a target", "how pensions are earned"):
        lab.settle().click(fold)
    assert lab.serious_faults() == []


def test_a_phone_fits_every_tab_and_shows_a_chart_beside_the_controls(visit):
    lab = visit(viewport=PHONE, has_touch=True, is_mobile=True).open(EVERY_TAB)
    for tab in lab.page.locator("header nav button").all():
        box = tab.bounding_box()
        assert box["x"] + box["width"] <= PHONE["width"]
        tab.tap()
        assert lab.settle().page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    for query, slider, chart in [
        ("", "retirement_age", "contributions"),
        ("view=funding", "funding_interest", "price"),
    ]:
        assert lab.open(query).page.locator("aside").bounding_box()["height"] < 50
        before = lab.text("summary")
        lab.page.get_by_role("button", name="Settings").tap()
        lab.control(slider).locator(".dash-slider-root").tap(position={"x": 60, "y": 15})
        assert lab.settle().text("summary") != before
        box = lab.page.locator(f"#{chart}").bounding_box()
        assert 0 <= box["y"] <= lab.page.locator("aside").bounding_box()["y"] - box["height"]


@pytest.mark.parametrize("view", ["finances", "generations"])
def test_a_small_projector_shows_four_whole_charts_with_legible_years(visit, view):
    lab = visit(viewport={"width": 1024, "height": 768})
    lab.open(f"preset=USA&financing=neutral&view={view}&present=yes")
    for chart in lab.page.locator(".grid > :is(.chart, .panel):visible").all()[:4]:
        frame = chart.bounding_box()
        assert frame["y"] + frame["height"] <= 768
        if not chart.locator(".plot").count():
            continue
        years = [tick.bounding_box() for tick in chart.locator(".xtick text").all()]
        assert len(years) >= 2
        expect(chart.locator(".xtick text").first).to_have_css("font-size", "16.8px")
        assert all(left["x"] + left["width"] < right["x"] for left, right in pairwise(years))
        for label in chart.locator(".textpoint text").all():
            box = label.bounding_box()
            assert box["x"] + box["width"] <= frame["x"] + frame["width"]


def test_the_note_on_official_figures_says_how_far_off_we_are(lab):
    lines = lab.open("preset=USA&baseline=held&align=none").lines("contributions")
    gap = 100 * (lines["Paid out"][-1] / lines["Official"][-1] - 1)
    assert f"Ours is {abs(gap):.0f}% " in lab.text("contributions-note")
    assert "spending is fitted to it." in lab.go().text("contributions-note")
