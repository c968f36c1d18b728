"""What no reform settles on the central population, for reforms and random paths to share."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from pension_core.arrays import HORIZON
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.alignment import alignment_of
from pension_core.scheme.cohorts import WORKING, growth_of, total
from pension_core.scheme.inputs import Dated, HeldIncome, Inputs, Outlook
from pension_core.scheme.people import population_of
from pension_core.scheme.rights.groups import YEARS_AHEAD
from pension_core.scheme.span import run_span
from pension_core.scheme.start import start_of
from pension_core.scheme.work import working_lives
from pension_core.scheme.work.growth import trend_of

_NOT_OF_THE_OUTLOOK = ("reform_year", "population_path", "population_path_year")


def outlook_of(scenario: Scenario) -> Outlook:
    return _outlook(scenario.no_reform().without(_NOT_OF_THE_OUTLOOK))


@lru_cache(maxsize=256)
def _outlook(no_reform: Scenario) -> Outlook:
    preset, start = no_reform.preset, start_of(no_reform)
    population = population_of(no_reform).between(preset.base_year - 1, HORIZON)
    balanced = no_reform.without(["baseline"])
    inputs = Inputs.of(balanced, population, start.state, start.calibration)
    outlook = Outlook(
        workforce_trend=_workforce_trend(inputs) if no_reform["interest_base"] == "trend" else None,
        alignment=alignment_of(no_reform),
    )
    is_level = preset.state_balances and preset.defaults["financing"] != "fixed"
    if no_reform["baseline"] != "held" or not is_level:
        return outlook
    # The state would take whatever more the fund is assumed to earn, so no assumption moves its
    # part. A paper's economy is different: there assumptions rewrite the years before today.
    as_it_was = balanced if preset.standing == "paper" else balanced.only("system")
    return replace(outlook, held=_held_income(as_it_was))


def _workforce_trend(inputs: Inputs) -> Dated:
    _, employment = working_lives(inputs)
    headcount = total(inputs.population.people[..., WORKING], employment)
    return Dated(inputs.population.first_year, trend_of(growth_of(headcount)))


@lru_cache(maxsize=64)
def _held_income(no_reform: Scenario) -> HeldIncome:
    """The income that has kept the scheme level up to today. Its last value then holds."""
    start, first = start_of(no_reform), no_reform.preset.base_year - 1
    until_today = population_of(no_reform).between(first, no_reform.preset.today + YEARS_AHEAD)
    balanced = Inputs.of(
        no_reform, until_today, start.state, start.calibration, _outlook(no_reform)
    )
    law = balanced.law
    from_wages = run_span(balanced).finances.contribution_rate - law.rates("state_subsidy")
    known = slice(law.preset.today - first + 1)
    if law["fixed_rate"] is None:
        return HeldIncome(
            Dated(first, np.zeros_like(from_wages[known])), Dated(first, from_wages[known])
        )
    transfer = np.maximum(from_wages - law.rates("fixed_rate"), -law.rates("state_subsidy"))
    return HeldIncome(Dated(first, transfer[known]), None)
