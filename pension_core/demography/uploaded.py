"""A preset's basis with a user's own tables laid over it. docs/files.md gives the method."""

from dataclasses import replace

import numpy as np

from pension_core.arrays import AGES, Array
from pension_core.demography.basis import Basis, Timing
from pension_core.demography.migration import from_net, reconcile
from pension_core.demography.mortality import DeathRates
from pension_core.demography.own_data import AgeTable, OwnData, Schedule
from pension_core.demography.population import Births, Migration
from pension_core.demography.un import hazard_between_ages, single_age_people
from pension_core.errors import InputError

# The counts of a few very old people say little of their cohorts' past.
_THIN_AGE = 90
_YEARS_TO_SETTLE = 10
_TRACE = 1e-9  # of a person: no cohort is quite empty, so that ratios exist


def own_basis(basis: Basis, data: OwnData, undated: int) -> Basis:
    """Up to the year of the count the people are given, and migration is what reconciles them
    with the rates. From then on they are projected. A table with no year is placed in `undated`.
    """
    if not isinstance(basis.mortality, DeathRates):
        raise InputError(
            "This economy has a fixed life span and no death rates, so it cannot take real data. "
            "Choose a country as the preset, or leave the data out."
        )
    own, hazard, births = basis.population.people, basis.mortality.hazard, basis.births
    if table := data.get("mortality"):
        hazard = _hazard(basis, hazard, table, undated)
    if table := data.get("births"):
        births = _births(basis, table.schedules[0], undated)

    year = basis.timing.outlook_year
    past, size = own[: basis.row(year) + 1], 1.0
    if table := data.get("population"):
        year = table.schedules[0].year or undated
        counted = _counted(table, own[basis.row(year), 0], hazard[basis.row(year), 0])
        past = _traced_back(own[: basis.row(year) + 1], counted)
        size = counted.sum() / own[basis.row(year)].sum()

    mortality = DeathRates(hazard)
    flows = Migration(basis.migration.immigrants * size, basis.migration.emigration.copy())
    reconcile(flows, past, mortality.survival, births)
    if table := data.get("migration"):
        start = basis.row(max(year + 1, table.schedules[0].year or 0))
        net = _by_sex([each.spread() for each in table.schedules], table, share=0.5)
        given = from_net(net, past[-1])
        for sex in np.flatnonzero(~np.isnan(net[:, 0])):
            flows.immigrants[start:, 0, sex] = given.immigrants[sex]
            flows.emigration[start:, 0, sex] = given.emigration[0, sex]
    return Basis(basis.first_year, past[0], mortality, births, flows, _timing(basis.timing, year))


def _timing(timing: Timing, year: int) -> Timing:
    """No lever may alter a year that was counted."""
    if year <= timing.outlook_year:
        return timing
    settles = max(timing.fertility_settles, year + _YEARS_TO_SETTLE)
    return Timing(year, settles, max(timing.gains_start, year), timing.gains_end)


def _by_sex(rows: list[Array], table: AgeTable, share: float) -> Array:
    """[sex, age], with NaN for a sex not given. Each sex gets `share` of a figure for both."""
    both = np.full((2, len(AGES)), np.nan)
    for row, schedule in zip(rows, table.schedules, strict=True):
        if schedule.sex == "both":
            both[:] = row * share
        else:
            both[int(schedule.sex == "women")] = row
    return both


def _hazard(basis: Basis, own: Array, table: AgeTable, undated: int) -> Array:
    """The given rates in their years. In other years they keep their ratio to the preset's."""
    ratios: list[dict[int, Array]] = [{}, {}]
    for schedule in table.schedules:
        year = schedule.year or undated
        given = hazard_between_ages(schedule.by_age(outside=np.nan))
        theirs = own[basis.row(year), 0]
        if schedule.sex == "both":  # the preset's gap between the sexes is kept
            alive = np.exp(-np.cumsum(theirs, axis=-1))
            theirs = np.tile((theirs * alive).sum(axis=0) / alive.sum(axis=0), (2, 1))
        for sex, name in enumerate(("men", "women")):
            if schedule.sex in (name, "both"):
                ratio = given / np.maximum(theirs[sex], 1e-12)
                ratios[sex][year] = np.nan_to_num(ratio, nan=1.0)
    hazard = own.copy()
    for sex, by_year in enumerate(ratios):
        if years := sorted(by_year):
            at_ages = np.array([by_year[year] for year in years]).T
            paths = [np.interp(basis.years[:, 0], years, ratio) for ratio in at_ages]
            hazard[:, 0, sex] *= np.array(paths).T
    return hazard


def _births(basis: Basis, schedule: Schedule, undated: int) -> Births:
    """The given rates hold from their year on."""
    rates = schedule.by_age()
    since = basis.years >= (schedule.year or undated)
    fertility = np.where(since, rates.sum(), basis.births.fertility)
    return replace(basis.births, fertility=fertility, by_age=rates / rates.sum())


def _counted(table: AgeTable, own: Array, hazard: Array) -> Array:
    """People by [sex, single age]. Each given group keeps its total."""
    people = []
    for schedule in table.schedules:
        starts, groups = np.array(schedule.edges[:-1]), np.array(schedule.values)
        sexes = [0, 1] if schedule.sex == "both" else [int(schedule.sex == "women")]
        shares = np.add.reduceat(own[sexes] + _TRACE, starts, axis=-1)
        groups = groups * shares / shares.sum(axis=0)
        single = single_age_people(groups, hazard[sexes], starts)
        # An open group holds cohorts of very different sizes, which the preset knows better.
        top = own[sexes, starts[-1] :] + _TRACE
        single[:, starts[-1] :] = groups[:, -1:] * top / top.sum(axis=-1, keepdims=True)
        people += [*zip(sexes, single, strict=True)]
    return np.maximum([dict(people)[0], dict(people)[1]], _TRACE)


def _traced_back(own: Array, counted: Array) -> Array:
    """The preset's past by [year, 1, sex, age], with each cohort scaled to meet the count."""
    now = np.maximum(own[-1, 0], _TRACE)
    pooled = counted[:, 80:].sum(axis=-1, keepdims=True) / now[:, 80:].sum(axis=-1, keepdims=True)
    ago = np.arange(len(own))[::-1, None]
    age_at_count = AGES + ago
    ratio = np.moveaxis((counted / now)[:, np.minimum(age_at_count, AGES[-1])], 0, 1)
    fading = np.maximum(1 - ago / _YEARS_TO_SETTLE, 0) * (age_at_count <= AGES[-1])
    trust = np.where(age_at_count < _THIN_AGE, 1, fading)[:, None]
    past: Array = np.maximum(own, _TRACE) * (ratio**trust * pooled ** (1 - trust))[:, None]
    return past
