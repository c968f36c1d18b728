"""What must hold in the yearly accounts under every mix of rules."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from pension_core import InputError, Scenario, project, projection
from pension_core.analysis.balance_sheet import balance_sheet
from pension_core.analysis.generations import generations
from pension_core.analysis.scorecard import scorecard
from pension_core.analysis.summary import summarise
from pension_core.scenario.presets import preset_index
from pension_core.scheme import outlook, recent
from pension_core.scheme.timeline import timeline_of
from tests.random_scenarios import scenarios, seeded


def close(ours, expected, scale):
    assert_allclose(ours, expected, rtol=1e-8, atol=1e-8 * (1 + np.abs(scale).max()))


@seeded(250)
@given(scenarios())
def test_the_accounts_add_up(scenario):
    result = project(scenario)
    for name, column in result.columns.items():
        assert np.isfinite(column).all(), name
    now = {name: column[1:] for name, column in result.columns.items()}
    debt, fund = result["ipd"][:-1], result["fund_assets"][:-1]
    margin, growth = now["margin"] / 100, 1 + now["wage_bill_growth"] / 100
    first_pillar = now["contribution_rate"] - now["second_pillar_contribution"]
    after = result.years[1:] > scenario.number("reform_year")
    usual = result.years[1:] != scenario.number("reform_year")

    # The debt is valued from cohorts' rights, so its recursion is a real test.
    rolled = (1 + margin) * debt + now["new_rights"] - now["expenditure"]
    close(now["ipd"][usual], rolled[usual], debt)
    close(now["fund_assets"], (1 + margin) * fund + first_pillar - now["expenditure"], fund)
    close(now["implicit_tax"], first_pillar - now["new_rights"], debt)
    interest = (growth * (1 + margin) - 1) * fund / growth
    close(now["budget_balance"], first_pillar + interest - now["expenditure"], fund)
    close(now["actuarial_balance"], now["budget_balance"] - now["ipd"] + debt / growth, fund)
    close(now["ipd_gdp"], now["ipd"] * now["wage_bill_gdp"] / 100, debt)
    # The rules hold a stock against all pay, of which a ceiling may charge a changing share.
    charged = timeline_of(scenario).splice(lambda span: span.wage_base)[1 : len(debt) + 2, 0]
    widening = charged[1:] / charged[:-1]
    if scenario["financing"] == "neutral":
        close((now["net_debt"] * widening)[after], result["net_debt"][:-1][after], debt)
    if scenario["financing"] == "payg":
        close((now["fund_assets"] * widening)[after], fund[after], fund)
    assert (result["ipd"] >= 0).all() and (result["second_pillar_assets"] >= 0).all()


@seeded(80)
@given(scenarios())
def test_a_reform_leaves_the_past_alone(scenario):
    reform, baseline = project(scenario), project(scenario.no_reform())
    past = reform.years < scenario.number("reform_year")
    for name, column in reform.columns.items():
        assert np.array_equal(column[past], baseline[name][past]), name


@seeded(80)
@given(scenarios())
def test_every_analysis_answers(scenario):
    cohorts = generations(scenario)
    may_be_missing = ("actuariality_ratio", "internal_return")
    paid_throughout = (project(scenario)["contribution_rate"] > 0.01).all()
    for name, column in cohorts.columns.items():
        if paid_throughout or name not in may_be_missing:
            assert np.isfinite(column).all(), name
    assert "n/a" not in summarise(scenario)
    for year in (scenario.preset.base_year, 2085, 2100):
        sheet = balance_sheet(scenario, year)
        close(sheet.fund + sheet.future_tax + sheet.left_over, sheet.ipd, sheet.left_over)


def test_every_preset_runs_and_takes_both_baselines():
    for name in preset_index():
        for financing in ("payg", "neutral"):
            result = project(Scenario.from_preset(name, financing=financing))
            assert all(np.isfinite(column).all() for column in result.columns.values()), name
            assert 0 < result["expenditure_gdp"][0] < 20, name
        held = Scenario.from_preset(name, baseline="held")
        assert not held.is_reform and np.isfinite(scorecard(held).no_reform.gap), name


@seeded(40)
@given(
    scenarios(),
    st.sampled_from(sorted(recent._INDIRECT - {"baseline"} | {"wage_growth"})),
    st.data(),
)
def test_a_step_that_is_reused_gives_what_it_would_work_out(scenario, lever, data):
    neighbour = data.draw(scenarios([scenario.preset.name]))
    project(scenario)
    try:
        moved = scenario.with_levers(**{lever: neighbour[lever]})
    except InputError:
        return
    reused = project.__wrapped__(moved)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(recent.Recent, "get", lambda self, key, arrays, work_out: work_out())
        for cached in (projection._unreformed, outlook._outlook):
            cached.cache_clear()
        afresh = project.__wrapped__(moved)
    for name, column in afresh.columns.items():
        assert np.array_equal(column, reused[name]), name
