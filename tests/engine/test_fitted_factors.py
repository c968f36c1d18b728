"""What is fitted to a country's spending must not reach a pension that a reform brings in."""

import numpy as np
import pytest

from pension_core import Scenario, project
from pension_core.analysis.career import Career
from pension_core.analysis.worker import pension_of
from pension_core.scheme.people import population_of

FLAT = {"flat_pension": 10, "flat_pension_basis": "residence"}


def added_cost(scenario, year):
    return project(scenario).at("expenditure", year) - project(scenario.no_reform()).at(
        "expenditure", year
    )


@pytest.mark.parametrize("preset", ["MEX", "GRC", "PRT", "AUT", "ISL", "CHN"])
@pytest.mark.parametrize("accrual", [1.25, 0])
def test_a_new_flat_pension_costs_its_amount_for_each_pensioner(preset, accrual):
    without = project(Scenario.from_preset(preset, accrual_rate=accrual))
    result = project(without.scenario.with_levers(**FLAT))
    for year in (2028, 2070):
        by_age = result.population.people[year - result.years[0], 0].sum(axis=0)
        older = by_age[::-1].cumsum()[::-1]
        pensioners = np.interp(result.at("retirement_age", year), np.arange(len(older)), older)
        cost = result.at("expenditure", year) - without.at("expenditure", year)
        assert cost == pytest.approx(10 * pensioners / result.at("workers", year), rel=0.02)


@pytest.mark.parametrize("year", [2027, 2070])
def test_its_cost_does_not_depend_on_what_other_pensions_cost(year):
    low, high = (Scenario.from_preset("CHN", pension_spending=s, **FLAT) for s in (3, 12))
    assert added_cost(low, year) == pytest.approx(added_cost(high, year))


def test_the_alignment_leaves_a_new_minimum_alone():
    aligned, alone = (
        Scenario.from_preset("PRT", align=align, minimum_pension=50)
        for align in ("official", "none")
    )
    assert project(aligned).at("alignment", 2070) < 60
    assert added_cost(aligned, 2070) == pytest.approx(added_cost(alone, 2070))


def test_a_new_tier_above_a_flat_pension_is_not_scaled_by_its_fit():
    """Each year worked earns 1% of the wage. The fit of the flat pension is 1.3."""
    ages = {"retirement_age": 67, "retirement_link": 0}
    fitted = project(Scenario.from_preset("NLD", **ages, accrual_rate=1, indexation="wages"))
    flat_alone = project(Scenario.from_preset("NLD", **ages, accrual_rate=0))
    tier = fitted.at("expenditure", 2100) - flat_alone.at("expenditure", 2100)
    by_age = fitted.population.people[-1, 0].sum(axis=0)
    years_worked = (
        fitted.at("workers", 2070) / fitted.population.people[2070 - 2020, 0, :, 21:67].sum() * 46
    )
    by_heads = years_worked * by_age[67:].sum() / fitted.at("workers", 2100)
    assert tier == pytest.approx(by_heads, rel=0.15)


@pytest.mark.parametrize("preset", ["MEX", "GRC", "ISL"])
def test_a_scaled_countrys_pension_is_the_generic_formulas(preset):
    result = project(Scenario.from_preset(preset))
    career = result.at("retirement_age", 2100) - 21
    assert result.at("replacement_rate", 2100) == pytest.approx(1.25 * career, rel=0.01)


@pytest.mark.parametrize(("preset", "offset"), [("GBR", {}), ("ESP", {"second_pillar_offset": 0})])
def test_an_account_that_replaces_no_rights_buys_the_same_aligned_or_not(preset, offset):
    aligned, alone = (
        project(Scenario.from_preset(preset, align=align, second_pillar_points=4, **offset))
        for align in ("official", "none")
    )
    assert aligned.at("alignment", 2090) < 90
    column = "second_pillar_replacement"
    assert aligned.at(column, 2090) == pytest.approx(alone.at(column, 2090), abs=1e-3)


ON_TOP = {"second_pillar_points": 8, "second_pillar_offset": 0}


@pytest.mark.parametrize("preset", ["USA", "ESP"])
@pytest.mark.parametrize(
    "first_pillar",
    [FLAT, FLAT | {"accrual_rate": 0}, {"accrual_rate": 0.3}, {"pension_ceiling": 60}],
)
def test_nor_does_what_it_buys_depend_on_the_first_pillars_rules(preset, first_pillar):
    usual, changed = (
        project(Scenario.from_preset(preset, **ON_TOP, **rules))["second_pillar_replacement"]
        for rules in ({}, first_pillar)
    )
    assert changed == pytest.approx(usual)


def test_it_buys_a_plain_annuity_for_workers_on_any_pay():
    """With interest, wages and pensions growing alike, money is shared out over the years lived."""
    alike = {"interest_base": "wages", "interest_margin": 0, "indexation": "wages"}
    scenario = Scenario.from_preset("USA", **ON_TOP, **alike)
    people, ages = population_of(scenario), np.arange(22, 100)
    alive = people.survival[2010 + ages - people.first_year, 0, :, ages].mean(axis=1).cumprod()
    shared_out = 8 * alive[ages < 67].sum() / alive[ages >= 67].sum()
    for pay in (50, 100, 200):
        found = pension_of(scenario, Career(2010, pay, start=22, retire=67))
        assert found.second_pillar_replacement == pytest.approx(shared_out, rel=0.03)


def test_what_an_account_buys_does_not_jump_when_contributions_stop():
    ended, all_but = (
        project(Scenario.from_preset("ESP", **ON_TOP | {"second_pillar_points": path}))
        for path in ("2027:4 2060:4 2061:0", "2027:4 2060:4 2061:0.001")
    )
    column = "second_pillar_replacement"
    assert ended[column] == pytest.approx(all_but[column], abs=0.01)


@pytest.mark.parametrize(("preset", "index"), [("NLD", "wages"), ("GBR", "triple_lock")])
def test_the_same_pension_under_another_name_saves_nothing(preset, index):
    """The top-up goes to every resident, and the flat pension only for the years that earn it."""
    flat = Scenario.from_preset(preset)
    top_up = {"top_up": flat["flat_pension"], "top_up_taper": 100, "top_up_take_up": 100}
    renamed = flat.with_levers(flat_pension=0, top_up_index=index, **top_up)
    for year in (2030, 2060):
        ratio = project(renamed).at("expenditure", year) / project(flat).at("expenditure", year)
        assert 0.99 < ratio < 1.05


def test_hungarys_extra_months_leave_the_level_lever_at_100():
    cut, usual = (project(Scenario.from_preset("HUN", pension_level=x)) for x in (90, 100))
    assert usual.at("pension_factor", 2030) == pytest.approx(100 * 14 / 12)
    assert cut.at("expenditure", 2050) == pytest.approx(0.9 * usual.at("expenditure", 2050))
