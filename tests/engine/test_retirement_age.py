"""The legal age, the claim and the end of work are three things; a chosen value is that value."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from pension_core import project
from pension_core.analysis.generations import first_pillar_pensions
from pension_core.analysis.solve import solve
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.timeline import timeline_of
from tests.random_scenarios import COUNTRIES, seeded

EVERYONE = {"waiting_share": 100, "spared_share": 0, "loading_kept": 0}


def pair(preset, **levers):
    reform = Scenario.from_preset(preset, **levers)
    return project(reform), project(reform.no_reform())


def test_claims_move_by_the_share_who_wait_and_jobs_by_the_share_of_those_in_work():
    reform, before = pair("FRA", retirement_age=65, waiting_share=60, waiting_in_work=40)
    assert reform.at("legal_age", 2040) - before.at("legal_age", 2040) == pytest.approx(1)
    assert reform.at("retirement_age", 2040) - before.at("retirement_age", 2040) == pytest.approx(
        0.6
    )
    cohort = reform.population.people[2040 - 2022, 0, :, 62:68].sum() / 6
    jobs = reform.at("workers", 2040) - before.at("workers", 2040)
    assert jobs == pytest.approx(0.6 * 0.4 * cohort, rel=0.12)  # fewer have a job after 62


def test_where_nobody_waits_a_higher_age_is_the_laws_deduction():
    reform, before = pair("USA", retirement_age=69, waiting_share=0)
    cut = (1 - 3.7 * 0.067) / (1 - 1.7 * 0.067)
    assert reform.at("replacement_rate", 2070) / before.at(
        "replacement_rate", 2070
    ) == pytest.approx(cut)
    assert_allclose(reform["workers"], before["workers"])


@pytest.mark.parametrize("preset", ["USA", "ESP", "FRA"])
def test_where_the_law_pays_the_same_at_the_legal_age_a_higher_one_adds_nothing(preset):
    age = Scenario.from_preset(preset).number("retirement_age") + 2
    reform, before = pair(preset, retirement_age=age, **EVERYONE)
    full = reform.years >= 2035  # until then a French career is short of the years that count
    assert (reform["replacement_rate"] <= before["replacement_rate"] + 0.05)[full].all()


def test_survivors_and_disability_pensions_do_not_shrink_with_a_later_age():
    """With a loading of 25% that stays, the saving is that on old-age pensions alone."""

    def saving(kept):
        levers = EVERYONE | {"loading_kept": kept, "disability_share": 0, "waiting_in_work": 0}
        reform, before = pair("NZL", retirement_age=69, loading=25, **levers)
        unchanged = project(reform.scenario.without(["retirement_age"]))
        return (unchanged.at("expenditure", 2090) - reform.at("expenditure", 2090)) / before.at(
            "expenditure", 2090
        )

    assert saving(100) == pytest.approx(saving(0) / 1.25, rel=0.01)


@pytest.mark.parametrize("preset", ["USA", "DEU", "FRA", "GBR"])
def test_those_who_have_retired_are_not_touched(preset):
    scenario = Scenario.from_preset(preset, retirement_age=70, contribution_damping=0)
    paid = [
        timeline_of(s).splice(first_pillar_pensions)
        for s in (scenario, scenario.without(["retirement_age"]))
    ]
    row = 2030 - scenario.preset.base_year + 1
    assert_allclose(paid[0][row, ..., 30:], paid[1][row, ..., 30:], rtol=1e-9)


@seeded(60)
@given(
    st.sampled_from([*COUNTRIES, "GRC", "DNK", "TUR"]),
    st.integers(55, 75),
    st.sampled_from([0.5, 3, 12]),
)
def test_a_chosen_age_stays_between_todays_and_the_target(preset, age, pace):
    scenario = Scenario.from_preset(
        preset, retirement_age=age, retirement_pace=pace, retirement_link=0
    )
    timeline = timeline_of(scenario)
    legal = timeline.splice(lambda span: span.work.careers.legal_age)[
        2026 - timeline.first_year :, 0, 0
    ]
    linked = timeline.spans[0].work.careers.claiming.linked_years[2026 - timeline.first_year, 0]
    low, high = sorted([legal[0], age + linked])
    assert low - 1e-9 <= legal.min() and legal.max() <= high + 1e-9
    assert pace < 3 or legal[-1] == pytest.approx(age + linked)


def test_half_a_month_a_year():
    assert pair("USA", retirement_age=68, retirement_pace=0.5)[0].at("legal_age", 2038) == 67.5


@pytest.mark.parametrize("rate", [8, 9.5, 12, 15])
def test_a_chosen_rate_stays_between_todays_and_the_target(rate):
    """Korea's law takes it from 9.5% today to 13%."""
    paid = pair("KOR", baseline="held", fixed_rate=rate)[0]["paid_from_wages"][2026 - 2020 :]
    assert paid[-1] == pytest.approx(rate)
    assert np.ptp(paid) == pytest.approx(abs(rate - 9.5))


def test_the_solver_says_the_age_that_a_link_leads_to():
    found = solve(Scenario.from_preset("FIN"), "retirement_age", "expenditure_gdp", 13.5, 2070)
    result = project(Scenario.from_preset("FIN", retirement_age=found.value))
    assert f"{result.at('legal_age', 2070):.1f}" in found.message
    assert result.at("legal_age", 2070) > found.value + 2
