"""The Economy view in a real browser."""

from numpy.testing import assert_allclose

from pension_core import Scenario
from pension_core.economy.reform import economy, vote


def test_the_page_shows_the_models_numbers_for_the_last_values(lab):
    lab.open("view=economy&preset=finland-2000&longevity_adjustment=observed")
    lab.click("how people and firms react")
    for name, text in (("accrual_rate", "1.3"), ("work_response", "0.9")):
        lab.box(name).fill(text)
        lab.box(name).press("Enter")
    lab.page.locator("#progress").wait_for()
    lab.settle()
    levers = {"longevity_adjustment": "observed", "accrual_rate": 1.3, "work_response": 0.9}
    scenario = Scenario.from_preset("finland-2000", **levers)
    assert_allclose(lab.lines("welfare")["Gain"], economy(scenario).welfare["percent"], atol=1e-3)
    assert_allclose(lab.lines("votes")["All adults"][1], vote(scenario, 2006).adults, atol=1e-3)
    assert lab.page.locator(".outdated:visible, #progress:visible").count() == 0

    lab.click("Finances")
    assert lab.control("work_response").count() == 0


def test_a_rule_it_lacks_or_a_failed_search_leaves_words_and_no_charts(lab):
    lab.open("view=economy&preset=ITA&health_spending=3")
    assert "cannot represent health care" in lab.text("summary")
    assert lab.page.locator("#view .chart:visible").count() == 0

    levers = "fertility=0.7&longevity=2&retirement_age=54&accrual_rate=3"
    lab.go(f"view=economy&preset=ALB&financing=fair&openness=closed&{levers}")
    assert "found no prices" in lab.text("summary")
    assert lab.page.locator("#view .chart:visible").count() == 0
