"""Held contributions, the gap, and the scorecard."""

import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

from pension_core import InputError, project
from pension_core.analysis.generations import generations
from pension_core.analysis.goals import score
from pension_core.analysis.ledger import ledger
from pension_core.analysis.scorecard import scorecard, tiles
from pension_core.analysis.units import unit_of
from pension_core.cli import main
from pension_core.scenario.scenario import Scenario
from tests.random_scenarios import OWN, scenarios, seeded

STATE_BALANCED = [
    name
    for name in [*OWN, "GRC", "NER"]
    if name not in ("USA", "SWE", "CAN", "KOR", "JPN", "slovakia-2004")
]


def held(preset, **levers):
    return Scenario.from_preset(preset, baseline="held", **levers)


def test_the_us_fund_runs_dry_within_a_year_of_the_trustees_date():
    result, card = project(held("USA")), scorecard(held("USA"))
    assert card.no_reform.runs_dry == pytest.approx(2034, abs=1)
    assert result["paid_from_wages"] == pytest.approx(12.4)
    assert result.at("expenditure", 2025) > result.at("contribution_rate", 2025) + 1


@pytest.mark.parametrize("preset", STATE_BALANCED)
def test_a_scheme_that_the_state_balances_is_level_until_today_and_takes_no_step(preset):
    result, balanced = project(held(preset)), project(Scenario.from_preset(preset))
    today = result.scenario.preset.today
    past = result.years <= today
    for column in ("contribution_rate", "fund_assets"):
        assert_allclose(result[column][past], balanced[column][past], atol=1e-8)
    dated = result.scenario.preset.by_year.get("fixed_rate", {today: 0})
    law = np.interp(result.years, list(dated), list(dated.values()))
    ahead = result.years >= today
    assert_allclose(np.diff(result["contribution_rate"][ahead]), np.diff(law[ahead]), atol=1e-9)


@pytest.mark.parametrize("preset", ["FIN", "FRA", "DEU", "SVK"])
def test_no_assumption_moves_the_states_part_and_it_is_never_negative(preset):
    usual = project(held(preset))["state_subsidy"]
    assert_allclose(project(held(preset, interest_margin=4, fertility=1))["state_subsidy"], usual)
    assert project(held(preset, state_subsidy=0))["state_subsidy"].min() >= 0


@pytest.mark.parametrize(
    ("scenario", "change"), [(held("FIN"), -1), (held("SVK", pension_spending=8), 1)], ids=str
)
def test_a_point_of_subsidy_is_a_point_of_the_gap(scenario, change):
    card = scorecard(scenario.with_levers(state_subsidy=scenario["state_subsidy"] + change))
    assert card.no_reform.gap - card.reform.gap == pytest.approx(change)


@pytest.mark.parametrize("preset", ["FIN", "JPN", "CAN", "KOR"])
def test_a_large_fund_keeps_what_more_it_earns(preset):
    """A point of interest on a fund of a year's wages or more is worth about a point of them."""
    scenario = held(preset)
    richer = scenario.with_levers(interest_margin=scenario["interest_margin"] + 1)
    assert scorecard(richer).no_reform.gap < scorecard(scenario).no_reform.gap - 1


def test_letting_the_rate_rise_is_a_reform_that_closes_the_gap():
    reform = held("DEU", financing="payg")
    assert reform.is_reform and scorecard(reform).share_closed == pytest.approx(100)
    assert_allclose(
        project(reform)["contribution_rate"],
        project(Scenario.from_preset("DEU"))["contribution_rate"],
    )


@pytest.mark.parametrize("preset", [name for name in [*OWN, "GRC"] if name != "SWE"])
@pytest.mark.parametrize("is_reformed", [False, True])
def test_raising_the_rate_by_the_gap_closes_it(preset, is_reformed):
    # Where a rise is under way, a lower rate first calls that off, so there the gap is kept open.
    more = {"accrual_rate": 2 if preset in ("KOR", "ESP") else 0.7, "fertility": 1.9}
    scenario = held(preset, **(more if is_reformed else {}))
    rate = project(scenario).resolved.get("fixed_rate", scenario["fixed_rate"])
    closed = scenario.with_levers(fixed_rate=rate + scorecard(scenario).reform.gap)
    assert project(closed)["fund_assets"][-1] == pytest.approx(0, abs=1e-6)
    assert scorecard(closed).reform.gap == pytest.approx(0, abs=1e-9)
    assert scorecard(closed).reform.runs_dry is None


def test_the_gap_of_a_stationary_scheme_is_its_yearly_deficit():
    stationary = held("stylised", fertility=2.1, longevity=0)
    card = scorecard(stationary.with_levers(fixed_rate=20.5))  # pensions cost 1.5 * 17
    assert card.share_closed is None and card.reform.gap == pytest.approx(5)
    assert card.reform.runs_dry == 2005
    assert card.reform.payable_at_end == pytest.approx(100 * 20.5 / 25.5)


def test_more_workers_count_as_income():
    """The gap is over the wage bill with no reform, so the same debt is the same gap."""
    reform = held("DEU", retirement_age=70)
    result, before = project(reform), project(reform.no_reform())
    later = result.years > 2026
    growth = np.cumprod(1 + result["interest_rate"][later] / 100)
    money = [np.cumprod(1 + each["wage_bill_growth"][later] / 100) for each in (result, before)]
    debt = -result["fund_assets"][-1] * money[0][-1] / growth[-1]
    assert scorecard(reform).reform.gap == pytest.approx(debt / (money[1] / growth).sum())


def test_a_higher_payroll_tax_costs_workers_and_lowers_the_bill_for_later_ones():
    reform = held("USA", fixed_rate=14.4)
    cohorts, found = generations(reform), ledger(reform)
    assert cohorts["gain"][cohorts["birth_year"] == 2020] == pytest.approx(-2, abs=0.01)
    assert cohorts["gain"].max() < 1e-9 and found.bill < found.bill_no_reform


def test_money_is_a_share_of_the_published_gdp():
    scenario = held("DEU")
    card, unit = scorecard(scenario), unit_of("money", scenario.preset)
    assert card.no_reform.gap_money == pytest.approx(card.no_reform.gap_gdp / 100 * 4328.97)
    assert card.no_reform.gap_in(unit) == pytest.approx(card.no_reform.gap_money)
    assert unit.say(123.4) == "120 billion euros"
    assert unit_of("money", held("stylised").preset).name == "gdp"


@seeded(60)
@given(scenarios())
def test_any_scenario_has_a_scorecard_in_any_unit(scenario):
    json.dumps(score(scenario), allow_nan=False)
    for name in ("wages", "gdp", "money"):
        for tile in tiles(scenario, unit_of(name, scenario.preset)):
            assert tile.no_reform and bool(tile.reform) == scenario.is_reform
            assert "n/a" not in f"{tile.no_reform} {tile.reform} {tile.detail}"


def test_the_command_gives_both_sides_and_judges_goals(capsys):
    goals = ["share_closed>=100", "runs_dry > 2040", "contribution_rate<=15,5%"]
    command = ["score", "--preset", "USA", "--set", "baseline=held", "--set", "fixed_rate=14.4"]
    command += [part for goal in goals for part in ("--goal", goal)]
    assert main([*command, "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["no_reform"]["gap"] - found["reform"]["gap"] == pytest.approx(2)
    assert found["share_closed"] == pytest.approx(200 / found["no_reform"]["gap"])
    assert [goal["met"] for goal in found["goals"]] == [False, True, True]
    assert main(command) == 0
    assert "share_closed>=100,,not met,goal" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("goal", "message"),
    [("gapp<1", "Did you mean gap"), ("gap", "cannot be read"), ("gap<lots", "cannot be read")],
)
def test_a_bad_goal_is_named(goal, message):
    with pytest.raises(InputError, match=message):
        score(held("USA"), [goal])


def test_a_workbook_opens_on_its_summary_and_a_program_still_reads_the_table(tmp_path):
    path = tmp_path / "run.xlsx"
    assert main(f"run --preset USA --set baseline=held --output {path}".split()) == 0
    assert "contribution_rate" in pd.read_excel(path).columns
    shown = {row[0]: row[1] for row in openpyxl.load_workbook(path).active.values}
    assert shown["Money runs out"] == scorecard(held("USA")).no_reform.runs_dry
