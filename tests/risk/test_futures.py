"""Random futures: no rule sees ahead, and with no errors they are the ordinary projection."""

import io
import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

from pension_core import project
from pension_core.arrays import HORIZON
from pension_core.cli import main
from pension_core.demography import Population, Uncertainty, draw_populations, old_age_ratio
from pension_core.risk.fans import chance_of_debt, chance_of_passing, fan, fan_table
from pension_core.risk.futures import INDICATORS, Futures, run_all, simulator
from pension_core.risk.returns import random_returns
from pension_core.risk.sharing import SOURCES, one_source, spread
from pension_core.risk.tornado import tornado
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.inputs import Surprises
from pension_core.scheme.people import assumptions_of, random_populations
from pension_core.scheme.start import start_of
from pension_core.scheme.timeline import run_from, with_reform
from tests.random_scenarios import RULES, scenarios, seeded

NO_ERRORS = {f"{source}_risk": "off" for source in SOURCES}
EVERY_RULE = [
    *({rule: choice} for rule in RULES for choice in LEVERS[rule].choices),
    {"retirement_link": 100},
    {"sustainability_factor": 50},
    {"health_spending": 3, "financing": "neutral"},
    {"second_pillar_share": 40, "asset_fee": 1},
    {"second_pillar_points": 6, "second_pillar_fund": "growth", "stabiliser": "corridor"},
]


def assert_collapses(scenario):
    model = simulator(scenario.with_levers(**NO_ERRORS))
    paths, ordinary = model.draw(range(2)), project(model.scenario)
    for name in (*INDICATORS, "population", "wage_bill_gdp"):
        scale = 1e-7 * (1 + np.abs(ordinary[name]).max())
        assert_allclose(paths[name][:, 1], ordinary[name], atol=scale, err_msg=name)


def assert_blind_to_the_future(scenario, year):
    model, row = simulator(scenario), year - scenario.preset.base_year + 2

    def spliced(own, other):
        return np.concatenate([own[:row], other[row:]])

    one, two = (random_populations(scenario, paths) for paths in (range(2), range(2, 4)))
    first, second = (random_returns(scenario, paths) for paths in (range(2), range(2, 4)))
    fields = ("people", "survival", "fertility")
    altered = Population(
        one.first_year, *(spliced(getattr(one, f), getattr(two, f)) for f in fields)
    )
    returns = Surprises(spliced(first.bonds, second.bonds), spliced(first.shares, second.shares))
    before, after = model.run(one, first), model.run(altered, returns)
    for name, rows in before.items():
        assert np.isfinite(rows).all(), name
        assert np.array_equal(rows[: row - 1], after[name][: row - 1]), name
    return before, after


@pytest.mark.parametrize("rule", EVERY_RULE, ids=str)
def test_every_rule_collapses_with_no_errors_and_cannot_see_ahead(rule):
    scenario = Scenario.from_preset("NZL", **rule)
    assert_collapses(scenario)
    before, after = assert_blind_to_the_future(scenario, 2050)
    assert any(not np.allclose(before[name], after[name]) for name in ("ipd", "pensions"))


@seeded(40)
@given(scenarios())
def test_so_does_every_mix_of_rules(scenario):
    assert_collapses(scenario)
    assert_blind_to_the_future(scenario, 2061)


def test_the_debt_of_years_with_no_surprise_is_that_of_the_projection():
    scenario = Scenario.from_preset("CAN")
    known = scenario.preset.outlook_year - scenario.preset.base_year + 1
    for path in run_all(scenario, 3)["ipd"][:known].T:
        assert path == pytest.approx(project(scenario)["ipd"][:known], rel=1e-6)


def test_paths_do_not_depend_on_how_the_work_is_split():
    scenario = Scenario.from_preset("SWE", second_pillar_share=20, seed=7)
    whole = run_all(scenario, 60)
    for name, rows in simulator(scenario).draw(range(47, 53)).items():
        assert_allclose(whole[name][:, 47:53], rows, rtol=1e-6, atol=1e-6, err_msg=name)


def test_reform_and_no_reform_share_their_draws_and_another_seed_does_not():
    reform = Scenario.from_preset("FIN", financing="neutral", reform_year=2040)
    one, two, other = (
        run_all(s, 5) for s in (reform, reform.no_reform(), reform.with_levers(seed=2))
    )
    past = one.years < 2040
    assert np.array_equal(one["old_age_ratio"], two["old_age_ratio"])
    assert np.array_equal(one["fund_assets"][past], two["fund_assets"][past])
    assert not np.allclose(one["old_age_ratio"], other["old_age_ratio"])


@pytest.mark.parametrize(
    ("preset", "slope"), [("SWE", (0.8, 1.2)), ("finland-2000", (0.8, 1.2)), ("DEU", (1.2, 1.35))]
)
def test_the_debt_as_expected_foretells_the_debt_with_full_foresight(preset, slope):
    """A sound expectation moves one for one with its outcome, and varies no more than that does.

    Germany's does not: docs/risk.md gives the miss, and this holds it from growing.
    """
    scenario = Scenario.from_preset(preset)
    source, first = scenario.preset.population, scenario.preset.base_year - 1
    paths = draw_populations(
        source, assumptions_of(scenario), Uncertainty(), 1, range(100), first, HORIZON
    )
    before = run_from(scenario.no_reform(), paths, start_of(scenario).state)
    foreseen = np.log(with_reform(before, scenario).spans[0].value.implicit_debt[2070 - first])
    expected = simulator(scenario).run(paths.between(first, 2100), None)["ipd"][2069 - first]
    assert np.corrcoef(np.log(expected), foreseen)[0, 1] > 0.8
    assert slope[0] < np.polyfit(np.log(expected), foreseen, 1)[0] < slope[1]
    assert np.log(expected).std() < 1.1 * foreseen.std()  # a tenth for sampling error


def test_returns_have_a_mean_of_one_and_spare_a_debt():
    scenario = Scenario.from_preset("NZL", opening_fund=-100)
    shares = random_returns(scenario, range(1000)).shares[7:]
    assert shares.mean() == pytest.approx(1, abs=0.003)
    assert np.log(shares).std() == pytest.approx(0.17, rel=0.02)
    assert_allclose(run_all(scenario, 5)["fund_assets"], -100, rtol=1e-6)


def test_fans_and_chances_of_paths_that_are_known():
    scenario = Scenario.from_preset("NZL")
    rising = np.arange(81.0)[:, None] + np.arange(101)
    futures = Futures(scenario, {"contribution_rate": rising, "fund_assets": 110 - rising})
    assert fan(futures, "contribution_rate")[:, 0].tolist() == [10, 25, 50, 75, 90]
    assert chance_of_passing(futures, 120)[[20, 30]] == pytest.approx([0, 100 * 10 / 101])
    assert chance_of_debt(futures)[[10, 80]] == pytest.approx([0, 100 * 70 / 101])


def test_the_rule_decides_who_carries_the_risk():
    def divided(**rule):
        # Immigrants' short careers would move pensions per head under any rule.
        scenario = Scenario.from_preset("stylised", migration_risk="off", **rule)
        return spread(run_all(scenario, 100), 2060)

    payg, fixed, collected = (
        divided(),
        divided(fixed_rate=30),
        divided(stabiliser="pay_collected"),
    )
    assert payg.workers > 10 and max(payg.pensioners, payg.fund) < 1e-3
    assert fixed.fund == pytest.approx(payg.workers, 1e-4)
    assert collected.pensioners > 5 and collected.fund < 1e-3


def test_one_source_leaves_the_others_out():
    futures = one_source(Scenario.from_preset("FIN"), "return", 20)
    assert np.ptp(futures["old_age_ratio"], axis=1).max() == 0
    assert np.ptp(futures["fund_assets"][-1]) > 10


@pytest.mark.parametrize(("path", "percent"), [("high", 90), ("low", 10)])
def test_the_high_and_low_paths_are_the_draws_nearest_the_limits(path, percent):
    scenario = Scenario.from_preset("finland-2000")
    batches = (random_populations(scenario, range(n, n + 250)) for n in range(0, 1500, 250))
    ratios = np.concatenate([old_age_ratio(batch.people[2030 - 1997]) for batch in batches])
    nearest = min(ratios, key=lambda ratio: abs(ratio - np.percentile(ratios, percent)))
    result = project(scenario.with_levers(population_path=path))
    assert result.at("old_age_ratio", 2030) == pytest.approx(nearest)


def test_the_tornado_is_ordered_and_knows_what_cannot_matter():
    swings = {
        s.lever: s for s in tornado(Scenario.from_preset("stylised"), "contribution_rate", 2100)
    }
    assert next(iter(swings)) in ("fertility", "longevity")
    assert swings["fertility"].at_low > 0 > swings["fertility"].at_high
    assert (
        max(swings[name].width for name in ("interest_margin", "inflation", "wage_growth")) < 1e-9
    )


def test_the_command_gives_the_same_numbers(capsys):
    assert main(["risk", "--preset", "POL", "--paths", "70", "--seed", "5"]) == 0
    printed = capsys.readouterr()
    rows = pd.read_csv(io.StringIO(printed.out)).query("indicator == 'ipd'")
    futures = run_all(Scenario.from_preset("POL", seed=5), 70)
    assert list(rows) == ["year", "indicator", "p10", "p25", "p50", "p75", "p90"]
    assert_allclose(rows["p90"], np.percentile(futures["ipd"], 90, axis=1), atol=1e-3)
    assert printed.err == ""


def test_the_table_gives_population_after_the_other_indicators():
    scenario = Scenario.from_preset("DEU")
    table = fan_table(run_all(scenario, 50)).to_frame().query("year == 2025")
    assert list(table["indicator"])[-2:] == ["budget_balance_gdp", "population"]
    assert table["p50"].iloc[-1] == pytest.approx(project(scenario).at("population", 2025))


@pytest.mark.parametrize("paths", ["0", "15001", "1000000000"])
def test_too_many_paths_are_refused(capsys, paths):
    assert main(["risk", "--paths", paths]) == 2
    assert "from 1 to 15000" in capsys.readouterr().err


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar():
    reader, terminal = os.openpty()
    command = [sys.executable, "-m", "pension_core.cli", "risk", "--paths", "100"]
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    assert b"50 of 100 paths" in os.read(reader, 4096)
    os.close(reader), os.close(terminal)
