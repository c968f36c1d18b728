"""The Risk view and its streamed job, on a real server and in a real browser."""

import http.client
import json
from contextlib import closing

import pytest
from numpy.testing import assert_allclose

from pension_core import Scenario, project
from pension_core.risk.fans import fan
from pension_core.risk.futures import run_all
from tools.driver import DASHBOARD, serving

LINK = "view=risk&preset=NZL&financing=neutral"


def start_job(server, link):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request("POST", "/page/job", json.dumps({"link": link}))
    return closing(connection), connection.getresponse()


def whole_job(server, link):
    connection, response = start_job(server, link)
    with connection:
        return [json.loads(line) for line in response]


@pytest.fixture(scope="module")
def one_slot():
    with serving((*DASHBOARD, "--workers", "1"), env={"PENSION_LAB_JOBS": "1"}) as server:
        yield server


def test_a_job_sharpens_step_by_step_and_its_end_is_cached(one_slot):
    *steps, last = whole_job(one_slot, "view=risk&preset=NZL")
    done = [step["done"] for step in steps]
    assert done == sorted(done) and "of 50 futures" in steps[0]["drawn"]["texts"]["summary"]
    assert "of 1,500 futures" in last["drawn"]["texts"]["summary"]
    assert whole_job(one_slot, "view=risk&preset=NZL") == [last]


def test_a_dropped_job_stops_and_frees_its_place(one_slot):
    link = "view=risk&preset=SWE&second_pillar_share=20"
    # Had the first job run to its end, asking again would give just its cached last line.
    for _ in range(2):
        connection, response = start_job(one_slot, link)
        with connection, response:
            assert "done" in next(line for line in map(json.loads, response) if "place" not in line)


def test_the_page_shows_the_engines_fans_for_the_last_value_and_keeps_its_seed(lab):
    lab.page.goto(f"{lab.url}?{LINK}")
    lab.page.locator("summary", has_text="sources of risk").click()
    for name, text in (("accrual_rate", "1.1"), ("seed", "42")):
        lab.box(name).fill(text)
        lab.box(name).press("Enter")
    lab.page.locator("#progress").wait_for()
    lab.settle()
    scenario = Scenario.from_preset("NZL", financing="neutral", accrual_rate=1.1, seed=42)
    expected, lines = fan(run_all(scenario, 1500), "ipd"), lab.lines("fan-debt")
    assert_allclose([lines["10th percentile"], lines["Median"]], expected[[0, 2]], atol=1e-3)
    assert "seed=42" in lab.page.evaluate("lab.link()")
    assert lab.page.locator("#sources tbody tr").count() == 5
    assert lab.page.locator(".outdated:visible, #progress:visible").count() == 0

    lab.click("High age ratio")
    high = project(scenario.with_levers(population_path="high"))
    assert_allclose(lab.lines("debt")["Pension debt"], high["ipd"], atol=1e-3)
