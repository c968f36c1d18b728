"""The state in which a scenario's results start, and the past that led to it."""

import math
from dataclasses import replace
from functools import lru_cache

from pension_core.arrays import HORIZON
from pension_core.scenario.conditions import FLOORS
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.alignment import alignment_of
from pension_core.scheme.history import (
    Start,
    fitted_start,
    own_population,
    rescaled,
    run_history,
    with_fund,
)
from pension_core.scheme.inputs import Inputs, Outlook
from pension_core.scheme.span import Span, run_span


def start_of(scenario: Scenario) -> Start:
    return _start(_system(scenario))


def past_of(scenario: Scenario) -> Span:
    """`run_history` with its pensions, and the contributions that paid them, scaled to the fit."""
    return _past(_system(scenario))


def _system(scenario: Scenario) -> Scenario:
    """All that the start depends on."""
    return scenario.only("system").without(["baseline"])


@lru_cache(maxsize=64)
def _start(system: Scenario) -> Start:
    start = fitted_start(system.without(["align", "pension_spending"]))
    if system["pension_spending"] is None:
        return start
    return with_fund(system, _meet_spending(system, start))


@lru_cache(maxsize=1)  # about 7 MB
def _past(system: Scenario) -> Span:
    start = _start(system)
    span = run_history(system, start.calibration.health)
    old = span.pensions
    pensions = replace(
        old,
        level=replace(old.level, alignment=old.level.alignment * start.inherited),
        replacement=replace(
            old.replacement, average=old.replacement.average * start.calibration.full_career
        ),
        cost=old.cost * start.inherited,
    )
    finances = replace(span.finances, contribution_rate=pensions.expenditure + pensions.diverted)
    return replace(span, pensions=pensions, finances=finances)


def _more_generous(system: Scenario, start: Start, factor: float) -> Start:
    """Unlike the preset's own fit, this scales each person's pension too."""
    start = rescaled(start, factor, factor)
    state, fit = start.state.with_full_career_times(factor), start.calibration
    # Where the law has floors, today's pensions scale as a whole, or no spending below them is met.
    if not any(system[floor] for floor in FLOORS):
        state = replace(state, groups=state.groups.with_pensions_times(factor))
    return Start(state, replace(fit, full_career=fit.full_career * factor), start.inherited)


def _meet_spending(system: Scenario, start: Start) -> Start:
    """Scales all rights until the outlook year's spending is what the user typed."""
    population = own_population(system).between(system.preset.base_year - 1, HORIZON)
    outlook = Outlook(alignment=alignment_of(system))
    row = system.preset.outlook_year - population.first_year

    def scaled(log_factor: float) -> Start:
        return _more_generous(system, start, math.exp(log_factor))

    def miss(log_factor: float) -> float:
        trial = with_fund(system, scaled(log_factor))
        span = run_span(Inputs.of(system, population, trial.state, trial.calibration, outlook))
        share = span.inputs.law.wage_share(100 * span.finances.contribution_rate, span.anchor_rate)
        spent = 100 * share * span.wage_base * span.pensions.cost
        return math.log(spent[row].item() / system.number("pension_spending"))

    # Notional credits since the base year, and a stabiliser, resist the scaling: use secants.
    log_factor, missed, slope = 0.0, miss(0.0), 1.0
    for _ in range(10):
        if abs(missed) < 1e-7:
            break
        step = -missed / slope
        log_factor += step
        before, missed = missed, miss(log_factor)
        slope = min(max((missed - before) / step, 0.2), 2.0)
    return scaled(log_factor)
