"""The rights that exist when the results start, built from the preset's past and fitted to it."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from pension_core.demography import Population, build_population, own_assumptions
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.cohorts import WORKING
from pension_core.scheme.earners import earners_of
from pension_core.scheme.inputs import Calibration, Inputs
from pension_core.scheme.law import Law
from pension_core.scheme.span import Span, run_span
from pension_core.scheme.state import State
from pension_core.scheme.work.careers import careers_of
from pension_core.scheme.work.employment import employment_rates, fit_employment

# Those who were at work in the population's first year had been earning rights before it.
YEARS_OF_EARLIER_WORK = 45
_YEARS_TO_OLD_AGE = 30


@dataclass(frozen=True)
class Start:
    """The state at the end of the year before the base year, and what was fitted.

    `inherited` is the factor by which the first pillar's rights were scaled.
    """

    state: State
    calibration: Calibration
    inherited: float


def own_population(scenario: Scenario) -> Population:
    source = scenario.preset.population
    return build_population(source, own_assumptions(source))


def run_history(system: Scenario, health: float = 1.0) -> Span:
    """The preset's law in all past years, unscaled, paid as it goes and with no stabiliser."""
    population = own_population(system).traced_back(YEARS_OF_EARLIER_WORK)
    law = Law(system, population.years)
    careers = careers_of(law, population, State())
    employment = fit_employment(law, population, careers)
    row = system.preset.base_year - population.first_year
    workers = (
        population.people[row, 0, :, WORKING] * employment_rates(law, careers, employment)[row, 0]
    )
    # The life table of those who are at work today, when they are old.
    survival = population.survival[row + _YEARS_TO_OLD_AGE, 0]
    earners = earners_of(system.preset, workers.sum(axis=0), survival, law.number("lifespan_gap"))
    unfitted = Calibration(employment, earners, health=health if law["health_spending"] else 0)
    return run_span(Inputs(law, population, State(), unfitted, financing="payg", stabiliser="none"))


@lru_cache(maxsize=64)
def fitted_start(system: Scenario) -> Start:
    """With rights scaled to the preset's published spending."""
    preset, span = system.preset, run_history(system)
    row = preset.base_year - span.first_year
    care = span.pensions.health_cost[row].item()
    pensions = span.pensions.cost[preset.spending_year - span.first_year].item()
    wage_share = span.inputs.law.rates("wage_share")[row].item()
    health = system.number("health_spending") / 100 / wage_share / care if care else 0.0
    state = span.state(preset.base_year - 1)
    state = replace(state, health=state.health.times(health))
    insured = span.work.pay.insured_share[row].item()
    start = Start(
        state, replace(span.inputs.calibration, health=health, insured_share=insured), 1.0
    )

    if preset.spending is not None:
        factor = preset.spending / 100 / wage_share / pensions
        later = factor if preset.fit_later_rights else 1.0
        start = rescaled(start, factor, later)
        if not preset.defaults["accrual_rate"]:  # The fit says nothing of a pension that it lacks.
            start = replace(start, calibration=replace(start.calibration, new_rights=1.0))
    return with_fund(system, start)


def rescaled(start: Start, factor: float, later: float) -> Start:
    """With today's rights times `factor`, and those yet to be earned times `later`."""
    fit = start.calibration
    fit = replace(fit, new_rights=fit.new_rights * later, flat_rights=fit.flat_rights * later)
    return Start(start.state.with_rights_times(factor), fit, start.inherited * factor)


def with_fund(system: Scenario, start: Start) -> Start:
    fund = start.state.prefunding_target
    if system["opening_fund"] is not None:
        fund = np.array([system.number("opening_fund") / 100])
    return replace(start, state=replace(start.state, fund=fund))
