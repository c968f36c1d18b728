"""Dates, cards, the waterfall and Compare, as a visitor uses them."""

import re
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

from components.page.gallery import cards
from components.page.state import read_state
from pension_core import InputError, Scenario, project

HELD = "preset=USA&baseline=held"
US = Scenario.from_preset("USA", baseline="held")


def after(link, *steps):
    for changes in steps:
        link = read_state(link, changes).link
    return read_state(link)


def press(lab, name):
    lab.page.get_by_role("button", name=name, exact=True).first.click()
    lab.settle()


def test_a_card_that_replaces_another_takes_its_name_too():
    state = after(HELD, {"measure.usa-higher-ceiling": "yes"}, {"measure.usa-no-ceiling": "yes"})
    assert state.selection.picked == ("usa-no-ceiling",)
    by_name = {card["name"]: card for card in cards(state.selection)}
    assert "Charge all pay" in by_name["usa-higher-ceiling"]["clash"]
    closed = US.with_levers(new_pension_level=95).score()["share_closed"]
    assert by_name["usa-new-pensions"]["effect"] == f"Closes {closed:.0f}% of the gap"
    assert read_state(state.link, reset=True).link == f"v=1&{HELD}"


def test_a_card_that_ends_the_triple_lock_says_so():
    british = cards(read_state("preset=GBR&baseline=held").selection)
    (target,) = (card for card in british if card["name"] == "gbr-target")
    assert "triple lock ends" in target["sentence"]


def test_a_card_has_its_share_of_the_gap_under_either_baseline():
    held, balanced = (
        cards(read_state(link).selection)[2]["effect"] for link in (HELD, "preset=USA")
    )
    assert balanced == f"{held}, if contributions stay put"


@pytest.mark.parametrize(
    "link", ["preset=FIN", "preset=SWE&baseline=held", "preset=NER&baseline=held", "preset=ceec"]
)
def test_every_card_draws_in_both_views(link):
    for card in cards(read_state(link).selection):
        for view in ("measures", "compare"):
            state = after(
                f"{link}&pin=preset%3Dstylised&view={view}", {f"measure.{card['name']}": "y"}
            )
            assert state.selection.picked == (card["name"],)
            assert state.view.draw(state.selection).figures


def test_pins_fill_up_swap_and_close_ranks():
    steps = [s for rate in ["13", "14", "15"] for s in ({"fixed_rate": rate}, {"pin.add": "yes"})]
    full = after(HELD, *steps, {"pin2.label": "A & B"}, {"fixed_rate": "16"})
    with pytest.raises(InputError, match="Up to 4 scenarios"):
        after(full.link, {"pin.add": "yes"})
    compared = after(full.link, {"pin2.edit": "yes"}, {"pin": None}).selection.compared
    assert [(e.scenario["fixed_rate"], e.name) for e in compared] == [
        (14, "A & B"),
        (16, ""),
        (15, ""),
    ]


def test_the_tour_gives_a_comparison_back():
    start = after(
        HELD,
        {"measure.usa-age-69": "yes"},
        {"pin.add": "yes"},
        {"fixed_rate": "14"},
        {"pin.add": "yes"},
    )
    touring = after(start.link, {"tour": "1", "preset": "stylised"})
    assert not touring.selection.pins
    assert after(touring.link, {"tour": None}).selection.compared == start.selection.compared


def test_a_package_is_dated_stacked_and_closed(lab):
    lab.open(f"{HELD}&fertility=1.6")
    lab.type("fixed_rate", "14")
    press(lab, "Dates: Contribution rate")
    for part, text in {"start": "2030", "over": "10", "until": "2020"}.items():
        box = lab.control("fixed_rate").locator(f"[name={part}]")
        box.fill(text)
        box.press("Enter")
        lab.settle()
    assert "from 2040 to 2100" in lab.text("message-text")
    lab.type("fixed_rate", "13.4")
    assert "fixed_rate=2030:law+2040:13.4" in lab.page.evaluate("lab.link()")

    lab.click("What each measure does")
    press(lab, "Add: Retire at 69")
    press(lab, "Adjust retirement age: 69 years")
    expect(lab.box("retirement_age")).to_be_focused()
    lab.type("retirement_age", "68")
    (bars,) = lab.page.evaluate("lab.frame().figures.waterfall.data")
    assert bars["y"][1:4] == ["Retirement age", "Contribution rate", "Overlap"]
    same = US.with_levers(fertility=1.6, retirement_age=68, fixed_rate="2030:law 2040:13.4")
    assert bars["x"][-1] == pytest.approx(same.score()["reform"]["gap"], abs=0.001)

    shapes = (
        "[...document.querySelectorAll('#waterfall .point path')].map(p => p.getAttribute('d'))"
    )
    before = lab.page.evaluate(shapes)
    lab.control("fixed_rate").get_by_role("slider").press("ArrowRight")
    assert lab.settle().page.evaluate(shapes) != before

    assert lab.faults() == []
    press(lab, "Contributions")
    expect(lab.page.locator("#rest-result")).to_contain_text("waits 10 years, to 2037")
    assert re.search(r"fixed_rate=2030:law\+2040:1[78]", lab.settle().page.evaluate("lab.link()"))
    assert abs(lab.page.evaluate("lab.frame().figures.waterfall.data[0].x.at(-1)")) < 0.002
    press(lab, "Remove: Retire at 69")
    assert lab.text("rest-result") == "" and "retirement_age" not in lab.page.evaluate("lab.link()")


def test_a_released_pin_is_a_comparison_that_grows_and_is_saved(lab, tmp_path):
    lab.open(f"{HELD}&fixed_rate=15&{urlencode({'pin': 'v=1&preset=SWE'})}")
    press(lab, "Compare 2 scenarios")
    sweden = project(Scenario.from_preset("SWE"))["expenditure"]
    assert lab.lines("paid-out")["Sweden"] == pytest.approx(np.round(sweden, 3))
    name = "<a href=x>Tax</a>"
    lab.page.get_by_label("Name of scenario 1").fill(name)
    lab.page.keyboard.press("Enter")
    lab.settle()
    press(lab, "Keep this one, and try another")
    lab.type("fixed_rate", "17")
    assert name in lab.text("compared-scores") and "17% of wages" in lab.text("compared-levers")
    assert lab.page.locator("#view a").count() == 0
    assert lab.faults() == []
    link = lab.page.evaluate("lab.link()")

    lab.click("Save, open and export")
    with lab.page.expect_download() as saved:
        lab.click("Save scenario")
    saved.value.save_as(file := tmp_path / "three.json")
    press(lab, "As code")
    assert "--set fixed_rate=17" in lab.page.locator("#code [name=command]").input_value()
    lab.page.keyboard.press("Escape")
    press(lab, "Brief")
    expect(lab.page.locator("#brief article").first).to_contain_text(name)

    lab.open().click("Save, open and export")
    with lab.page.expect_file_chooser() as chooser:
        lab.click("Open scenario")
    chooser.value.set_files(file)
    expect(lab.page.locator("#compared input")).to_have_count(3)
    assert lab.page.evaluate("lab.link()") == link
