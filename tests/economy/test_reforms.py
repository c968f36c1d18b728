"""Whole reforms: against the yearly projection, against theory, and from the command line."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from numpy.testing import assert_allclose

from pension_core import InputError, Scenario, project
from pension_core.cli import main
from pension_core.economy import newton
from pension_core.economy.equilibrium import NoEquilibriumError
from pension_core.economy.fund import finance
from pension_core.economy.markets import evaluate
from pension_core.economy.paths import after_reform, baseline_of
from pension_core.economy.pensions import Pensions
from pension_core.economy.reform import economy, vote, vote_years
from pension_core.scenario.levers import LEVERS
from tests.random_scenarios import scenarios, seeded

BOTH = pytest.mark.parametrize("openness", ["open", "closed"])
RULES = [
    ("stylised", {"accrual_rate": 1.125, "financing": "neutral"}),
    ("stylised", {"retirement_age": 63.5, "indexation": "prices"}),
    ("finland-2000", {"longevity_adjustment": "observed", "indexation": "pastel"}),
    ("finland-2000", {"financing": "tel_fertility"}),
    ("FRA", {"financing": "neutral", "second_pillar_share": 40, "asset_fee": 1}),
    ("DEU", {"scheme": "notional", "financing": "fair"}),
    ("ITA", {"stabiliser": "musgrave", "reform_year": 2025}),
    ("ESP", {"stabiliser": "pay_collected", "second_pillar_points": 3}),
    ("USA", {"contribution_ceiling": "none", "financing": "payg", "freeze_years": 3}),
    ("GBR", {"flat_pension_index": "prices", "new_pension_level": "2030:100 2040:80"}),
    ("FRA", {"stabiliser": "pay_collected", "fixed_rate": 24, "level_floor": 92}),
    ("ceec", {"financing": "fair", "fair_covers": "old_age"}),
]


def solved(scenario):
    return after_reform(scenario, baseline_of(scenario.no_reform()))


@pytest.mark.parametrize(("preset", "levers"), RULES)
def test_with_nobody_reacting_the_five_year_scheme_follows_the_projection(preset, levers):
    scenario = Scenario.from_preset(preset, interest_base="wages", **levers)
    baseline = baseline_of(scenario.no_reform())
    whole = solved(scenario).translation
    grid, older = whole.periods.grid, np.eye(20)[-1]
    first = baseline.equilibrium.outcome.model
    per_worker = first.opening.wage * first.opening.effort
    opening = replace(
        first.opening,
        **{name: getattr(first.opening, name) / per_worker for name in ("fund", "prefunded")},
        **dict.fromkeys(("wage", "price", "effort", "labour_cost"), 1.0),
        accounts=first.opening.accounts / per_worker,
        rights=dict.fromkeys(first.opening.rights, older),
    )

    def frozen(model):
        one = np.ones((1, model.grid.periods))
        pensions = Pensions(model, one, one, one, one, model.world.interest * one, one)
        work = (model.world.employed * model.grid.ahead)[None]
        pensions = replace(
            pensions, factor=finance(pensions, pensions.flows(work, 0 * work)).factor
        )
        flows = pensions.flows(work, 0 * work)
        outcome = replace(baseline.equilibrium.outcome, model=model, pensions=pensions)
        outcome = replace(outcome, flows=flows, finances=finance(pensions, flows))
        return replace(baseline.equilibrium, outcome=outcome)

    start = solved(scenario).start
    if start:
        later = replace(grid, periods=grid.periods - start)
        opening = frozen(replace(first, opening=opening)).opening_after(start - 1, later)
    model = replace(first, world=whole.world(), scheme=whole.scheme()).since(start, opening)
    rates = 100 * frozen(model).outcome.finances.rate[0, :14]
    yearly, year = project(scenario), int(scenario["reform_year"])
    expected = [yearly.at("contribution_rate", year + later) for later in range(70)]
    assert_allclose(rates, np.reshape(expected, (14, 5)).mean(axis=1), atol=0.5)


@BOTH
@pytest.mark.parametrize("preset", ["finland-2000", "stylised", "SWE", "POL"])
def test_a_reform_that_changes_nothing_gives_no_gain(preset, openness):
    scenario = Scenario.from_preset(preset, openness=openness, reform_year=2041)
    result = economy(scenario)
    assert np.abs([*result.welfare["percent"], result.long_run_gain]).max() < 1e-6
    assert abs(result.welfare_sum) < 1e-5
    assert_allclose(result.paths["wage_change"], 0, atol=1e-6)
    rates = result.paths["contribution_rate_without_behaviour"]
    assert_allclose(rates, result.paths["contribution_rate_no_reform"], atol=1e-6)
    assert vote(scenario, 2046).adults == 0


@BOTH
def test_a_longer_horizon_moves_nothing_and_the_path_ends_in_its_steady_state(openness):
    scenario = Scenario.from_preset("ITA", financing="neutral", openness=openness)
    usual, longer = economy(scenario), economy(scenario, 2450)
    assert_allclose(usual.welfare["percent"], longer.welfare["percent"], atol=1e-4)
    for name, values in usual.paths.columns.items():
        assert_allclose(values, longer.paths[name], atol=1e-3, err_msg=name)
    assert usual.long_run_gain == pytest.approx(longer.long_run_gain, abs=0.1)
    assert usual.welfare_sum == pytest.approx(longer.welfare_sum, abs=0.01)
    path = after_reform(scenario, baseline_of(scenario.no_reform(), 2450))
    for name, value in path.long_run.outcome.guess.items():
        assert path.equilibrium.outcome.guess[name][0, -1] == pytest.approx(value.item(), abs=1e-3)


@BOTH
def test_walras_law_holds_at_the_solution_and_fails_beside_it(openness):
    levers = {"second_pillar_points": 4, "asset_fee": 1, "reform_year": 2037}
    outcome = solved(Scenario.from_preset("USA", openness=openness, **levers)).equilibrium.outcome
    left_out = "capital" if openness == "open" else "goods"
    assert np.abs(outcome.gaps[left_out]).max() < 1e-8
    beside = evaluate(
        outcome.model, {**outcome.guess, "transfers": outcome.guess["transfers"] + 1e-4}
    )
    assert np.abs(beside.gaps[left_out]).max() > 1e-5


@BOTH
def test_national_saving_is_the_growth_of_capital_and_foreign_assets(openness):
    scenario = Scenario.from_preset("DEU", openness=openness, financing="neutral")
    outcome = solved(scenario).equilibrium.outcome
    firms, growth, abroad = outcome.firms, outcome.model.world.growth, outcome.foreign_assets[0]
    invested = (firms.prices.mix * (firms.capital - firms.used))[0, 1:]
    lent = abroad[1:] - abroad[:-1] / growth[1:]
    assert_allclose(outcome.national_saving[0, 1:], invested + lent, atol=1e-9)


def test_under_neutral_financing_a_second_pillar_only_moves_saving():
    first = Scenario.from_preset("stylised", financing="neutral")
    one, two = economy(first), economy(first.with_levers(second_pillar_share=50))
    assert_allclose(two.welfare["percent"], one.welfare["percent"], atol=0.1)
    assert_allclose(two.paths["national_saving"], one.paths["national_saving"], atol=0.1)
    assert two.paths["private_saving"][-1] > one.paths["private_saving"][-1] + 2


def test_smaller_pensions_build_capital_in_a_closed_economy_and_foreign_assets_in_an_open_one():
    closed, open_ = (
        economy(Scenario.from_preset("stylised", pension_level=70, openness=kind))
        for kind in ("closed", "open")
    )
    assert closed.paths["capital_change"][-1] > open_.paths["capital_change"][-1] + 3
    assert closed.paths["real_interest_rate"][-1] < closed.paths["real_interest_rate_no_reform"][-1]
    assert open_.paths["foreign_assets"][-1] > open_.paths["foreign_assets_no_reform"][-1] + 20
    assert_allclose(open_.paths["real_interest_rate"], 100 * (1.0175 * 1.015 - 1))
    assert closed.welfare["percent"][0] < 0 < closed.long_run_gain


def test_people_see_that_work_earns_rights():
    """At the same contribution rate, smaller rights are a lower wage."""
    scenario = Scenario.from_preset("SWE", accrual_rate=0.4)
    old, new = baseline_of(scenario.no_reform()).equilibrium.outcome, solved(scenario)
    worker = 14, 8
    kept = new.equilibrium.outcome.plan.prospects.wage[0, worker[0], worker[1]]
    assert kept < 0.97 * old.plan.prospects.wage[0, worker[0] + new.start, worker[1]]


def test_votes_count_the_people_whose_cohorts_gain():
    scenario = Scenario.from_preset("stylised", pension_level=80, openness="closed")
    welfare, population = economy(scenario).welfare, project(scenario).population
    people = population.people[2005 - population.first_year, 0].sum(axis=0)
    nearest = [np.abs(welfare["birth_year"] - (2005 - age)).argmin() for age in range(20, 90)]
    gaining = people[20:90] * (welfare["percent"][nearest] > 0)
    counted = vote(scenario, 2005)
    assert 0 < counted.adults == pytest.approx(100 * gaining.sum() / people[20:].sum())
    assert counted.workers == pytest.approx(100 * gaining[:40].sum() / people[20:60].sum())
    assert 2072 in vote_years(scenario.with_levers(reform_year=2072))


@pytest.mark.parametrize("name", [n for n in LEVERS if LEVERS[n].group == "behaviour"])
def test_a_behaviour_lever_moves_the_economy_and_not_the_projection(name):
    lever, base = LEVERS[name], Scenario.from_preset("finland-2000", pension_level=90)
    moved = base.with_levers(**{name: "closed" if lever.choices else lever.high})
    assert project(moved).to_frame().equals(project(base).to_frame())
    assert not np.allclose(economy(moved).welfare["percent"], economy(base).welfare["percent"])


@seeded(15)
@given(scenarios())
def test_any_scenario_gives_finite_numbers_in_balance_or_a_message(scenario):
    try:
        result = economy(scenario)
    except InputError:
        assume(False)
    assert result.residual <= 1e-8
    tables = (*result.paths.columns.values(), result.welfare["percent"])
    assert all(np.isfinite(column).all() for column in tables)


def test_a_scheme_that_wages_cannot_pay_for_gives_a_message_and_no_numbers():
    levers = {"fertility": 0.7, "longevity": 2, "retirement_age": 54, "accrual_rate": 3}
    with pytest.raises(NoEquilibriumError, match="outgrow what wages can pay"):
        economy(Scenario.from_preset("ALB", financing="fair", openness="closed", **levers))


@pytest.mark.parametrize("setting", ["stabiliser=neutral_accrual", "health_spending=3"])
def test_a_rule_that_the_model_lacks_is_named(setting, capsys):
    assert main(["economy", "--set", setting]) == 2
    output = capsys.readouterr()
    assert setting.split("=")[0] in output.err and not output.out


def test_the_command_gives_the_same(capsys):
    command = ["economy", "--preset", "FIN", "--set", "accrual_rate=1.2"]
    scenario = Scenario.from_preset("FIN", accrual_rate=1.2)
    assert main([*command, "--format", "json"]) == 0
    whole = json.loads(capsys.readouterr().out)
    assert whole["residual"] <= 1e-8
    assert_allclose(
        [row["percent"] for row in whole["welfare"]],
        economy(scenario).welfare["percent"],
        atol=1e-9,
    )
    assert [row["year"] for row in whole["votes"]] == list(vote_years(scenario))
    assert whole["votes"][2]["workers"] == pytest.approx(vote(scenario, 2037).workers)
    assert main([*command, "--table", "welfare"]) == 0
    assert capsys.readouterr().out.startswith("birth_year,percent\n1929,")


@pytest.mark.parametrize("preset", ["USA", "finland-2000"])
def test_a_reform_in_the_very_first_period_starts_where_the_projection_does(preset):
    scenario = Scenario.from_preset(preset, financing="neutral", interest_base="wages")
    paths, yearly = economy(scenario).paths, project(scenario)
    assert paths["year"][0] == scenario.number("reform_year")
    expected = yearly["contribution_rate"][yearly.years >= paths["year"][0]][:5].mean()
    assert paths["contribution_rate_without_behaviour"][0] == pytest.approx(expected, abs=0.5)


@BOTH
def test_a_cheap_jacobian_leads_where_the_full_one_does(openness, monkeypatch):
    scenario = Scenario.from_preset("stylised", pension_level=70, openness=openness)
    quick = solved(scenario).equilibrium.outcome.guess
    monkeypatch.setattr(newton, "_with_borrowed", lambda *_: None)
    slow = after_reform(scenario, baseline_of.__wrapped__(scenario.no_reform()))
    for name, path in slow.equilibrium.outcome.guess.items():
        assert_allclose(quick[name], path, atol=1e-8, err_msg=name)
