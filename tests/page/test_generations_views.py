"""Generations and My pension, as the server answers and as a visitor uses them."""

import json
import sys
from urllib.parse import parse_qs

import pytest
from playwright.sync_api import expect

from components.server import cache
from components.server.app import create_server
from pension_core import Scenario
from pension_core.analysis.career import Career
from pension_core.analysis.worker import CAVEAT, earnings_of, worker
from pension_core.scenario.presets import preset_index
from tools.driver import PHONE, serving

MINE = "preset=USA&baseline=held&view=my_pension&born=1990"
PAY = "43217"
LOGGING_SERVER = """
import logging, sys
from app import server
logging.basicConfig(level=logging.DEBUG, stream=sys.stdout, force=True)
server.run(port=int(sys.argv[-1]))
"""


@pytest.fixture(scope="module")
def client():
    return create_server().test_client()


def frame(client, link, **more):
    answer = client.post("/page/frame", json={"link": link, **more})
    assert answer.status_code == 200, answer.json
    return answer.json | answer.json["content"]


def cells(table):
    """By row and then by place, as numbers."""
    return {
        row[0]: [float(x.replace(",", "").replace("\N{MINUS SIGN}", "-")) for x in row[1:]]
        for row in table[1:]
    }


def test_a_later_age_costs_most_to_those_who_die_soonest(client):
    shown = frame(client, "preset=GBR&retirement_age=70&view=generations")
    rows = cells(shown["tables"]["within"])
    low, middle, high = (rows[f"{name} earners"] for name in ("Low", "Middle", "High"))
    for place in (0, 3, 4):  # years left, gain, and lifetime pensions
        assert low[place] < middle[place] < high[place]
    assert rows["Men"][0] < rows["Women"][0] and rows["Men"][4] < rows["Women"][4] < 0
    # Two years less of a flat pension, which discounting makes dearer than the average year.
    assert -2 / low[0] * 1.4 < low[4] / 100 < -2 / low[0]
    assert "sooner" in shown["texts"]["within-note"]


def test_gains_lead_from_the_bill_with_no_reform_to_the_bill_with_it(client):
    shown = frame(client, "preset=USA&baseline=held&fixed_rate=14.4&view=generations")
    bills, gains = (trace["x"] for trace in shown["figures"]["unpaid"]["data"])
    assert bills[0] + sum(gains) == pytest.approx(bills[-1], abs=0.01)
    assert bills[0] > bills[-1] > 0 and "unpaid" in shown["texts"]["summary"]
    unreformed = frame(client, "preset=USA&baseline=held&view=generations")
    assert "unpaid" in unreformed["texts"]["summary"] and "gain" not in unreformed["figures"]


def test_my_pension_is_the_commands(client):
    link = f"{MINE}&retirement_age=69&pay=4,200&first_job=2015&years_out=3&retire=66"
    rows = cells(frame(client, link)["tables"]["pillars"])
    scenario = Scenario.from_preset("USA", baseline="held", retirement_age=69)
    found = worker(scenario, Career(1990, earnings_of(4200, scenario.preset), 25, 3, 66))
    cases = {"No reform: promised": "no_reform", "No reform: payable": "if_nothing_is_done"}
    cases |= {"A year less": "a_year_less", "A year more": "a_year_more"}
    for label, case in {"Reform": found, **{k: found[v] for k, v in cases.items()}}.items():
        assert rows[label][2] == pytest.approx(case["monthly_pension"], rel=0.005)
    assert rows["A year less"][2] < rows["Reform"][2] < rows["A year more"][2]


@pytest.mark.parametrize(
    "preset", [name for name, entry in preset_index().items() if entry.standing == "own rules"]
)
def test_every_country_with_its_own_rules_answers_and_says_what_it_covers(client, preset):
    shown = frame(client, f"preset={preset}&view=my_pension")
    assert "rules promise you" in shown["texts"]["summary"] and "mine" in shown["figures"]
    assert "It covers" in json.dumps(shown["mount"]["about"])


@pytest.mark.parametrize(
    ("link", "words"),
    [
        (f"{MINE}&first_job=1995", "born in 1990 cannot start work in 1995"),
        (f"{MINE}&first_job=2055&retire=60", "cannot start at 65 and end at 60"),
        (f"{MINE}&years_out=50", "50 years out of work leave nothing"),
        (f"{MINE}&pay=3", "a month's gross pay"),
        ("preset=USA&view=my_pension&born=1940", "would have retired before"),
        ("preset=USA&view=my_pension&born=2040", "year of birth up to 2030."),
        ("preset=MEX&view=my_pension", "lack the pension law of Mexico"),
    ],
)
def test_an_impossible_career_gets_its_cause_and_no_figure(client, link, words):
    shown = frame(client, link)
    assert words in shown["texts"]["summary"] and not shown["figures"]


def test_pay_is_in_the_link_only_by_consent_to_that_very_sum(client, monkeypatch):
    monkeypatch.setattr(cache, "put", lambda *_: pytest.fail("Pay was cached"))

    def step(before, **changes):
        return frame(client, before["link"], changes=changes, kept=before["kept"])

    typed = step({"link": MINE, "kept": {}}, pay=PAY)
    assert PAY not in typed["link"] and step(typed, retire="68")["controls"]["pay"]["text"] == PAY
    shared = step(typed, share_pay="yes")
    assert parse_qs(shared["link"])["pay"] == [PAY]
    assert PAY in client.post("/page/scenario", json={"link": shared["link"]}).text
    assert "pay" not in step(shared, pay="5000")["link"]
    assert "pay" not in step(shared, share_pay="no")["link"]
    abroad = step(shared, preset="HUN")
    assert "pay" not in abroad["link"] and abroad["controls"]["pay"]["text"] == "average"
    assert step(abroad, preset="USA")["controls"]["pay"]["text"] == PAY
    assert step(typed, pay="")["kept"] == {}


def test_typed_pay_reaches_no_address_file_or_log(visit, tmp_path, own_port):
    """The server logs every request here, as a proxy would."""
    command = [sys.executable, "-c", LOGGING_SERVER]
    with (tmp_path / "log").open("w") as log, serving(command, port=own_port, log=log) as server:
        lab = visit(server.url)
        addresses = []
        lab.page.on("request", lambda request: addresses.append(request.url))
        lab.open("preset=USA&baseline=held&view=generations").click("My pension")
        expect(lab.page.get_by_text(CAVEAT)).to_be_visible()
        average = lab.text("summary")
        lab.type("pay", f"{PAY} dollars")
        assert "Pay cannot be" in lab.text("message-text")
        lab.type("pay", "43,217")
        lab.type("years_out", "2")
        lab.page.go_back()
        assert lab.settle().box("pay").input_value() == PAY and lab.text("summary") != average
        lab.page.locator('[data-action="embed"]').click()
        embed = lab.page.locator("dialog textarea[name=code]").input_value()
        lab.page.keyboard.press("Escape")
        with lab.page.expect_download() as download:
            lab.page.locator('[data-action="saveScenario"]').first.dispatch_event("click")
        saved = download.value.path().read_text()
        assert "my_pension" in embed and "my_pension" in saved
        assert PAY not in " ".join([lab.page.url, embed, saved, *addresses])
        lab.click("Included")
        assert f"pay={PAY}" in lab.page.url
        lab.page.close()
    logged = (tmp_path / "log").read_text()
    assert "POST /page/frame" in logged and PAY not in logged


def test_both_views_fit_a_phone_and_a_generic_scheme_offers_no_pension(visit):
    lab = visit(viewport=PHONE).open("preset=SWE&retirement_age=69&view=generations")
    lab.click("By pay")
    assert lab.lines("gain").keys() == {"Low pay", "Middle", "High pay"}
    for _ in range(2):
        assert lab.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        lab.click("My pension")
    lab.go("preset=MEX&view=generations")
    expect(lab.page.get_by_role("button", name="My pension")).to_be_hidden()
    lab.go("preset=MEX&view=my_pension")
    expect(lab.control("pay")).to_be_hidden()
    lab.page.locator("#view").get_by_role("button", name="Canada").click()
    expect(lab.settle().control("pay")).to_be_visible()
