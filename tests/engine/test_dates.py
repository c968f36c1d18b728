"""Levers by year, and the measures that need dates."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pension_core import InputError, project
from pension_core.analysis.generations import generations
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario

US = Scenario.from_preset("USA", baseline="held")
STATIONARY = Scenario.from_preset("stylised", fertility=2.1, longevity=0)


def test_a_path_is_straight_lines_with_the_law_before_and_the_last_value_after():
    result = project(US.with_levers(fixed_rate="2030:13.4, 2040:14,4"))
    assert_allclose(
        result["paid_from_wages"], np.interp(result.years, [2030, 2040], [13.4, 14.4], left=12.4)
    )


def test_a_measure_can_end_on_the_laws_own_path():
    result = project(
        Scenario.from_preset("KOR", baseline="held", fixed_rate="2027:9 2028:9 2029:law")
    )
    before = project(result.scenario.no_reform())
    assert result.years[result["contribution_rate"] != before["contribution_rate"]].tolist() == [
        2027,
        2028,
    ]


@pytest.mark.parametrize("name", [name for name, lever in LEVERS.items() if lever.dated])
def test_a_path_of_one_value_is_that_value(name):
    rules = {"financing": "fixed", "second_pillar_points": 2, "top_up": 30, "minimum_pension": 20}
    rules |= (
        {"scheme": "notional"}
        if name in ("credited_rate", "divisor_rate", "divisor_margin", "inheritance_gains")
        else {}
    )
    rules |= {"scheme": "points"} if name == "point_value" else {}
    rules |= {"financing": "tel"} if name.startswith("prefund") else {}
    lever = LEVERS[name]
    value = round(lever.low + 0.55 * (lever.high - lever.low), 2)
    rules |= {"retirement_pace": 12, "reform_year": 2030} if "retirement_age" in name else {}
    plain, dated = (
        Scenario.from_preset("NZL", **rules | {name: v})
        for v in (value, f"{rules.get('reform_year', 2027)}:{value}")
    )
    for column in ("expenditure", "contribution_rate", "replacement_rate"):
        assert project(dated)[column][-1] == pytest.approx(project(plain)[column][-1], rel=1e-4)


@pytest.mark.parametrize(
    ("levers", "message"),
    [
        ({"fixed_rate": "2037:14 2027:13"}, "2027 after 2037"),
        ({"fixed_rate": "2200:14"}, "the year '2200'"),
        ({"fixed_rate": "2020:14"}, "before the reform year, 2027"),
        ({"fixed_rate": "2030:140"}, "cannot be '140'.*in 2030"),
        ({"fertility": "2030:1.4"}, "cannot change by year"),
    ],
)
def test_a_bad_path_is_named(levers, message):
    with pytest.raises(InputError, match=message):
        US.with_levers(**levers)


def test_a_freeze_takes_a_years_growth_off_those_who_have_retired():
    result = project(STATIONARY.with_levers(freeze_years=1))
    kept = 1 / (1.0175 * 1.015)
    assert result.at("expenditure", 2005) == pytest.approx(1.5 * (1 + 16 * kept))
    assert result.at("expenditure", 2030) == pytest.approx(25.5)
    assert_allclose(result["replacement_rate"][35:], 60)


def test_a_cut_for_new_pensioners_spares_the_old():
    cohorts = generations(US.with_levers(new_pension_level=90))
    assert np.abs(cohorts["gain"][cohorts["birth_year"] < 1956]).max() < 1e-9
    assert (cohorts["gain"][cohorts["birth_year"] > 1966] < -0.5).all()


def test_first_pensions_that_follow_prices_fall_without_end():
    result = project(STATIONARY.with_levers(first_pension_weight=0))
    assert result.at("replacement_rate", 2100) == pytest.approx(60 / 1.0175**96)


@pytest.mark.parametrize("rules", [{}, {"stabiliser": "pay_collected", "fixed_rate": 10}])
def test_a_floor_holds_the_level(rules):
    assert project(Scenario.from_preset("DEU", level_floor=98, **rules))[
        "pension_factor"
    ].min() == pytest.approx(98)


def test_damping_holds_pensions_against_the_wage_after_contributions():
    result = project(Scenario.from_preset("stylised", contribution_damping=100))
    against_net = (result["pension_factor"] / (96 - result["contribution_rate"]))[
        result.years >= 2004
    ]
    assert_allclose(against_net, against_net[0])
