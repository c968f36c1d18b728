"""The page says how far each country and each lever can be trusted."""

import json

import pytest
from playwright.sync_api import expect

from components.server.app import create_server
from pension_core import Scenario, project
from pension_core.scenario.levers import LEVERS


@pytest.mark.parametrize(
    ("link", "headline", "badge", "foot"),
    [
        ("preset=DEU", "fitted to the official", "Fitted to the 2024 Ageing Report", "no check"),
        ("preset=DEU&align=none", "our model alone", "Our model alone", "quote the official"),
        ("preset=CAN", "unchecked", "unchecked", "no official projection"),
        ("preset=PRT", "generic scheme", "Generic scheme. Fitted to", "through migration"),
        ("preset=MEX", "generic scheme", "Generic", "generic scheme"),
    ],
)
def test_headline_badge_and_foot_agree(link, headline, badge, foot):
    answer = create_server().test_client().post("/page/frame", json={"link": link}).json
    assert headline in answer["content"]["texts"]["summary"]
    standing = json.dumps(answer["mount"]["standing"])
    assert badge in standing and foot in json.dumps(answer["mount"]["about"])
    assert ("badge own" in standing) == (link == "preset=DEU")


def test_the_unfitted_line_comes_on_request_and_help_says_how_far_off_a_lever_is(lab):
    lab.open("preset=ESP&baseline=held&view=people&unit=gdp").click("Show unfitted line")
    alone = project(Scenario.from_preset("ESP", baseline="held", align="none"))
    line = lab.lines("contributions")["Unfitted, paid out"]
    assert line == pytest.approx(alone["expenditure_gdp"], abs=1e-3)
    lab.click("Hide unfitted line")
    assert "Unfitted, paid out" not in lab.lines("contributions")
    lab.box("retirement_age").focus()
    caution = LEVERS["retirement_age"].caution
    expect(lab.control("retirement_age").get_by_text(caution)).to_be_visible()
