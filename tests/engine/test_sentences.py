"""A sentence says what the charts show, and is as sure as its number."""

import re

import pytest

from pension_core import project
from pension_core.analysis.cohort_sentence import cohort_sentence
from pension_core.analysis.scorecard import scorecard, tiles
from pension_core.analysis.solve import solve
from pension_core.analysis.summary import baseline_note, summarise
from pension_core.analysis.units import OF_GDP, OF_WAGES, unit_of
from pension_core.scenario.scenario import Scenario

STYLISED = Scenario.from_preset("stylised")
US = Scenario.from_preset("USA", baseline="held")


def test_the_papers_figures_are_quoted_for_the_last_year_on_the_charts():
    reform = STYLISED.with_levers(financing="neutral", accrual_rate=1.125)
    words = summarise(reform)
    assert "from 28.1% of wages in 2004" in words and "45% of the wage, not 60%" in words
    assert f"{project(reform)['contribution_rate'][-1]:.1f}% in 2100" in words


def test_the_unit_is_that_of_the_charts():
    scenario = Scenario.from_preset("DEU", financing="neutral")
    today = project(scenario).at("contribution_rate_gdp", 2026)
    assert f"{today:.1f}% of GDP" in summarise(scenario, OF_GDP)
    assert "billion euros" in summarise(scenario, unit_of("money", scenario.preset))
    assert "of wages" not in summarise(scenario, OF_GDP)


def test_a_hump_is_named():
    result = project(Scenario.from_preset("ITA"))
    peak = result["contribution_rate"].argmax()
    turn = f"{result['contribution_rate'][peak]:.1f}% in {result.years[peak]}"
    assert turn in summarise(result.scenario)


def test_a_small_dip_does_not_introduce_a_doubling():
    assert "contributions rise from" in summarise(Scenario.from_preset("GBR"))


@pytest.mark.parametrize(
    ("levers", "is_official"),
    [
        ({"retirement_age": 69, "reform_year": 2030, "seed": 3, "openness": "open"}, True),
        ({"fertility": 1.3}, False),
        ({"loading": 5}, False),
        ({"population_source": "un"}, False),
    ],
    ids=str,
)
def test_only_the_presets_own_assumptions_are_called_official(levers, is_official):
    assert ("official" in summarise(US.with_levers(**levers))) == is_official


def test_a_shortfall_is_not_rounded_away():
    dutch = Scenario.from_preset("NLD", baseline="held", retirement_age=69)
    assert 99.5 < scorecard(dutch).reform.payable_when_dry < 100
    assert "over 99%" in tiles(dutch, OF_WAGES)[0].detail


def test_a_dry_fund_comes_with_the_share_that_income_would_pay():
    result, year = project(US), scorecard(US).no_reform.runs_dry
    share = 100 * result.at("contribution_rate", year) / result.at("expenditure", year)
    assert f"runs dry in {year}. Income then pays {share:.0f}% of pensions" in summarise(US)


def test_a_passing_dip_is_not_running_dry():
    dipping = US.with_levers(accrual_rate=0.3, interest_margin=0)
    fund = project(dipping)["fund_assets"]
    assert fund.min() < -1 and fund[-1] > 0
    assert scorecard(dipping).reform.runs_dry is None
    alone = Scenario.from_preset("USA", accrual_rate=0.3, interest_margin=0, financing="fixed")
    assert "borrows from" in summarise(alone) and "dry" not in summarise(alone)


@pytest.mark.parametrize(("age", "word"), [(69, "later"), (65, "earlier")])
def test_a_new_retirement_age_is_mentioned(age, word):
    assert re.search(rf"retire a year {word}", summarise(US.with_levers(retirement_age=age)))


def test_a_negative_contribution_rate_is_mentioned():
    rich = STYLISED.with_levers(opening_fund=500, interest_margin=5, pension_level=50)
    assert "contributions are below zero" in summarise(rich)


def test_the_solver_rounds_its_sentence_and_not_its_value():
    found = solve(STYLISED, "retirement_age", "contribution_rate", 30, 2060)
    assert f"about {found.value:.1f} years" in found.message
    assert found.value != round(found.value, 1)


def test_a_generic_scheme_is_called_so_and_never_says_you():
    cut = Scenario.from_preset("MEX", pension_level=90)
    assert "a new pension is 10% lower" in summarise(cut)
    assert "not by the law" in tiles(cut, OF_WAGES)[-1].detail
    assert "no forecast" in summarise(cut.no_reform())
    mexico = Scenario.from_preset("MEX", retirement_age=67)
    for words in (summarise(mexico), cohort_sentence(mexico, 1990)):
        assert "generic scheme" in words and not re.search(r"\byour?\b", words, re.IGNORECASE)


def test_generations_say_what_is_left_unpaid():
    assert "unpaid" in cohort_sentence(US, 1995)
    assert "with no reform" in cohort_sentence(US.with_levers(fixed_rate=14.4), 1995)


def test_germany_says_that_its_law_raises_the_rate():
    assert "raises" in baseline_note(Scenario.from_preset("DEU", baseline="held"))
    assert not baseline_note(Scenario.from_preset("DEU"))


@pytest.mark.parametrize(("ceiling", "age", "words"), [("none", 62, "more"), (100, 75, "less")])
def test_the_pay_that_is_charged_goes_the_ceilings_way_whatever_the_age(ceiling, age, words):
    alone = Scenario.from_preset("USA", baseline="held", contribution_ceiling=ceiling)
    (said,) = re.findall(rf"\d+% {words} pay", summarise(alone))
    both = alone.with_levers(retirement_age=age)
    assert said in summarise(both) and said in tiles(both, OF_WAGES)[2].detail
