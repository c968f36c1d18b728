"""Earnings groups, the rules that are not linear in pay, and one worker's pension."""

import json

import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

from pension_core import InputError, project
from pension_core.analysis.career import Career
from pension_core.analysis.generations import all_contributions, all_pensions
from pension_core.analysis.within_generations import _parts, generations_in_full
from pension_core.analysis.worker import earnings_of, pension_of, worker
from pension_core.cli import main
from pension_core.demography.life_table import years_left
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.start import start_of
from pension_core.scheme.timeline import timeline_of
from tests.random_scenarios import COUNTRIES, scenarios, seeded

# Forty years of work and 17 of retirement, for ever.
STATIONARY = Scenario.from_preset("stylised", fertility=2.1, longevity=0)
US = Scenario.from_preset("USA", baseline="held")


@pytest.mark.parametrize("preset", ["USA", "FIN", "NER"])
def test_groups_add_up_to_the_population_and_the_wage_bill(preset):
    scenario = Scenario.from_preset(preset, fertility=1.2)
    earners, span = start_of(scenario).calibration.earners, timeline_of(scenario).spans[0]
    assert earners.share.sum() == pytest.approx(1) and earners.at_work.sum() == pytest.approx(1)
    assert_allclose(earners.alive.sum(axis=0), 1)
    assert_allclose(
        (span.work.workers * span.work.pay.insured).sum(axis=(2, 3)), span.work.wage_bill
    )
    assert project(scenario)["wage_bill_gdp"] == pytest.approx(scenario["wage_share"])
    parts = _parts(len(earners.share))
    for whole, of in ((all_contributions, "contributions"), (all_pensions, "pensions")):
        for names in (("low", "middle", "high"), ("men", "women")):
            assert_allclose(
                sum(getattr(parts[name], of)(span) for name in names)[1:], whole(span)[1:]
            )


def test_the_better_paid_live_longer_by_about_the_published_gap():
    scenario = Scenario.from_preset("FRA")
    earners = start_of(scenario).calibration.earners
    survival = project(scenario).population.survival[30, 0, :, 65:]
    own = survival * earners.alive[..., 15:] / earners.alive[..., 14:-1]
    left = years_left(np.nan_to_num(own))
    assert (np.diff(left, axis=0) > 0).all()
    # The second and the fifth group lie at the middle of the bottom and the top third.
    assert left[4] - left[1] == pytest.approx([3.5, 2.5], abs=0.15)


@pytest.mark.parametrize(
    ("levers", "pension"),
    [
        ({"pension_ceiling": 50}, 30),
        ({"years_counted": 30}, 45),
        ({"pension_formula": "0:90 20:30"}, 18 + 24),
        ({"pension_formula": "0:90 20:30", "years_counted": 30}, (18 + 24) * 30 / 40),
        ({"pension_formula": "0:90 20:30", "accrual_rate": 0.75}, 21),
        ({"flat_pension": 10}, 70),
        ({"flat_pension": 10, "flat_pension_basis": "contributions", "qualifying_years": 50}, 68),
        ({"accrual_rate": 0, "minimum_pension": 25}, 25),
        ({"accrual_rate": 0.5, "top_up": 30, "top_up_taper": 50}, 40),
        ({"new_pension_level": 90}, 54),
    ],
    ids=str,
)
def test_each_rule_has_its_closed_form_in_a_stationary_economy(levers, pension):
    scenario = STATIONARY.with_levers(**levers)
    result = project(scenario)
    assert result.at("replacement_rate", 2100) == pytest.approx(pension, abs=1e-3)
    assert result.at("expenditure", 2100) == pytest.approx(pension * 17 / 40, abs=1e-3)
    assert pension_of(scenario, Career(2030, start=20)).replacement_rate == pytest.approx(
        pension, abs=1e-3
    )


@pytest.mark.parametrize(
    ("index", "step"),
    [("wages", 1), ("prices", 1 / 1.0175), ("triple_lock", (1.0175 + 0.006 / 1.015) / 1.0175)],
)
def test_a_flat_pension_follows_its_index(index, step):
    result = project(STATIONARY.with_levers(flat_pension=10, flat_pension_index=index))
    assert result.at("expenditure", 2054) == pytest.approx((60 + 10 * step**50) * 17 / 40)


def test_the_triple_lock_has_a_floor():
    still = STATIONARY.with_levers(wage_growth=0, inflation=0, triple_lock_ratchet=0)
    result = project(still.with_levers(flat_pension=10, flat_pension_index="triple_lock"))
    assert result.at("replacement_rate", 2014) == pytest.approx(60 + 10 * 1.025**10)


def test_lifting_the_ceiling_widens_the_base_and_gives_no_rights():
    reform, before = project(US.with_levers(contribution_ceiling="none")), project(US)
    assert_allclose(reform["expenditure_gdp"], before["expenditure_gdp"], rtol=2e-3)
    assert reform.at("wage_bill_gdp", 2030) / before.at("wage_bill_gdp", 2030) == pytest.approx(
        1 / 0.83, rel=0.01
    )
    cohorts = generations_in_full(reform.scenario)
    assert np.abs(cohorts["low_gain"]).max() < 0.02 and cohorts["high_gain"][-1] < -3


def test_a_later_age_costs_most_to_those_who_die_soonest():
    """With a linear pension and no deduction, only their lives set the groups apart."""
    scenario = Scenario.from_preset(
        "NZL", baseline="held", retirement_age=68, waiting_share=100, waiting_in_work=0
    )
    cohorts = generations_in_full(scenario)
    before = generations_in_full(scenario.no_reform())
    lost = {
        p: (before[f"{p}_internal_return"] - cohorts[f"{p}_internal_return"])[-1]
        for p in ("low", "high", "men", "women")
    }
    assert lost["low"] > lost["high"] > 0 and lost["men"] > lost["women"]


def test_an_americans_pension_by_hand():
    """The best 35 years, the formula of 2024, and prices alone from 60."""
    formula = 0.9 * 22.1 + 0.32 * (133.1 - 22.1) + 0.15 * (200 - 133.1)
    found = pension_of(US, Career(2002, earnings=200))
    assert found.retirement_age == 67
    assert found.replacement_rate == pytest.approx(formula / 2 / 1.011**7)
    assert pension_of(US, Career(2002, earnings=200, retire=70)).replacement_rate == pytest.approx(
        1.24 * formula / 2 / 1.011**10
    )
    short = pension_of(US, Career(2002, earnings=200, years_out=27.5))
    assert short.replacement_rate == pytest.approx(
        (0.9 * 22.1 + 0.32 * (100 - 22.1)) / 2 / 1.011**7
    )


@pytest.mark.parametrize(
    "preset", [name for name in COUNTRIES if name not in ("POL", "HUN", "SVK")]
)
def test_the_average_worker_gets_the_projections_replacement_rate(preset):
    """Where men and women retire alike."""
    scenario = Scenario.from_preset(preset, second_pillar_share=20, accrual_rate=1.2)
    result = project(scenario)
    age = round(result.at("retirement_age", 2070))
    early = scenario.number("early_retirement") + result.at("retirement_age", 2070) - age
    scenario = scenario.with_levers(early_retirement=early, waiting_share=100)
    found = pension_of(scenario, Career(2070 - age, start=21, retire=age))
    if found.claim_age == age:
        assert found.replacement_rate == pytest.approx(
            project(scenario).at("replacement_rate", 2070), rel=0.01
        )
    else:
        assert found.claim_age > age  # the law has no pension so early


@seeded(40)
@given(scenarios(COUNTRIES))
def test_a_worker_always_gets_an_answer(scenario):
    found = worker(scenario, Career(1985, earnings=70, years_out=5))
    json.dumps(found, allow_nan=False)
    assert found["monthly_pension"] == pytest.approx(
        found["monthly_last_pay"] * found["replacement_rate"] / 100
    )


@pytest.mark.parametrize(
    ("career", "message"),
    [
        ({"born": 1990, "start": 66, "retire": 60}, "cannot start at 66 and end at 60"),
        ({"born": 1990, "years_out": 50}, "leave nothing"),
        ({"born": 1940}, "retired before 2025"),
        ({"born": "soon"}, "whole number"),
        ({"born": 1990, "retire": 90}, "from 40 to 76, or normal"),
    ],
)
def test_an_impossible_career_is_named(career, message):
    with pytest.raises(InputError, match=message):
        pension_of(US, Career.read(**career))


@pytest.mark.parametrize("text", ["5820.58", "5,820.58", "5.820,58", "5 820,58"])
def test_pay_is_read_however_it_is_typed(text):
    assert earnings_of(text, US.preset) == pytest.approx(100, abs=0.01)


def test_the_command_answers_in_money_and_says_what_a_dry_fund_would_pay(capsys):
    assert (
        main(
            [
                "worker",
                "--preset",
                "USA",
                "--born",
                "1990",
                "--earnings",
                "50",
                "--retire",
                "normal",
                "--format",
                "json",
            ]
        )
        == 0
    )
    found = json.loads(capsys.readouterr().out)
    assert (
        found["a_year_less"]["monthly_pension"]
        < found["monthly_pension"]
        < found["a_year_more"]["monthly_pension"]
    )
    assert 0.6 < found["if_nothing_is_done"]["monthly_pension"] / found["monthly_pension"] < 0.85
    assert main(["worker", "--preset", "MEX", "--born", "1990"]) == 2
    assert "do not have the pension law of Mexico" in capsys.readouterr().err


@pytest.mark.parametrize(("years", "share"), [(40, 1), (28, 28 / 35), (9, 0)])
def test_a_british_pension_follows_the_years_paid(years, share):
    britain = Scenario.from_preset("GBR")
    full, own = (pension_of(britain, Career(2000, years_out=out)) for out in (0, 46 - years))
    assert own.replacement_rate == pytest.approx(share * full.replacement_rate, abs=1e-3)


def test_an_american_bonus_ends_at_seventy():
    at_70, at_74 = (pension_of(US, Career(1990, retire=age)).monthly_pension for age in (70, 74))
    assert at_74 == pytest.approx(at_70, rel=0.03)


def test_a_pension_that_starts_on_the_eve_of_a_reform_is_spared():
    reform = Scenario.from_preset("DEU", new_pension_level=80)
    for born, year, share in [(1960, 2026, 1), (1961, 2028, 0.8)]:
        found = worker(reform, Career(born))
        assert found["year"] == year
        assert found["monthly_pension"] == pytest.approx(
            share * found["no_reform"]["monthly_pension"]
        )
