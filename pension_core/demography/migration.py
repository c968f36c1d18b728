"""Migration: finding it from counts of people, and adding to it."""

from functools import cache

import numpy as np

from pension_core.arrays import AGES, Array
from pension_core.demography.basis import Basis, advance
from pension_core.demography.population import Births, Migration

# Our assumption for who migrates: mostly young adults, and some small children with them.
PROPENSITY = np.exp(-(((AGES - 28) / np.where(AGES < 28, 6, 11)) ** 2) / 2) + 0.3 * np.exp(
    -AGES / 9
)
PROPENSITY[0] = 0
MOST_EMIGRATION = 0.5  # of a cohort in one year


def migrants_per_thousand(people: Array) -> Array:
    """One migrant for each 1,000 of `people[..., sex, age]`, by sex and age."""
    inclined = people * PROPENSITY
    scale = people.sum(axis=(-2, -1), keepdims=True) / inclined.sum(axis=(-2, -1), keepdims=True)
    migrants: Array = inclined * (scale / 1000)
    return migrants


def stayers_and_leavers(basis: Basis) -> Array:
    """People before the year's migration, by [year, 1, sex, age]; never quite zero."""
    flows = basis.migration
    return np.maximum((basis.population.people - flows.immigrants) / (1 - flows.emigration), 1e-9)


def net_migrants(basis: Basis) -> Array:
    """Persons by [year, 1, sex, age]."""
    return basis.migration.immigrants - basis.migration.emigration * stayers_and_leavers(basis)


def from_net(net: Array, before: Array) -> Migration:
    """Net gains as persons, and net losses as a share of the people there `before` they left."""
    immigrants = np.maximum(net, 0)
    return Migration(immigrants, np.minimum((immigrants - net) / before, MOST_EMIGRATION))


@cache
def _ages_of_gains(span: int) -> Array:
    """[cohort's final age, age]: the smooth arrivals by age that best give cohorts' gains."""
    years_to_go = AGES[:, None] - AGES
    passes = (years_to_go >= 0) & (years_to_go < span)
    bends = np.diff(np.eye(len(AGES)), 2, axis=0)
    return np.linalg.solve(1.0 * passes.T @ passes + 30 * bends.T @ bends, 1.0 * passes.T).T


def residual_migration(start: Array, end: Array, survival: Array, births: Births) -> Migration:
    """The migration that takes each cohort from `start` to `end`, both [1, sex, age].

    Rates run from the year of `start` to that of `end`, fewer years than the youngest mother's
    age. A cohort loses the same share in each year. Its gain is timed so that arrivals have
    much the same ages in all the years; else the workforce would grow in ten-year waves.
    """
    span = len(survival) - 1
    year = np.arange(span + 1)[:, None]
    final_age = AGES + span - year
    # The cohort that ends at age e is e - span + t years old in year t.
    age = AGES - span + year
    present = ((age >= 0) & (year > 0))[:, None, None]
    along = np.take_along_axis(survival, np.maximum(age, 0)[:, None, None], axis=-1)
    onward = np.cumprod(np.where(present, along, 1)[::-1], axis=0)[::-1]
    staying_on = present * np.concatenate([onward[1:], np.ones_like(onward[:1])])

    def by_year(by_cohort: Array) -> Array:
        padded = np.concatenate([by_cohort, np.zeros((1, 2, span))], axis=-1)
        return np.moveaxis(padded[..., final_age], -2, 0)

    def closing(origin: Array) -> Migration:
        survivors = origin * onward[0]
        kept = np.divide(end, survivors, out=np.ones_like(end), where=survivors > end)
        leaving = np.minimum(1 - kept ** (1 / present.sum(axis=0)), MOST_EMIGRATION)
        gains = np.maximum(end - survivors, 0)
        by_age = np.maximum(gains @ _ages_of_gains(span), 0.002 * gains.max() + 1e-12)
        timing = np.moveaxis(by_age[..., np.maximum(age, 0)], -2, 0)
        arriving = by_year(gains / (timing * staying_on).sum(axis=0)) * by_age
        return Migration(arriving, by_year(leaving))

    # Cohorts born on the way are known only once their mothers' migration is.
    origin = np.concatenate([np.zeros((1, 2, span)), start[..., :-span]], axis=-1)
    mothers = closing(origin)
    people = np.empty_like(survival)
    people[0] = start
    advance(people, survival * (1 - mothers.emigration), mothers.immigrants, births)
    born = people[:0:-1, ..., 0] - mothers.immigrants[:0:-1, ..., 0]
    origin[..., :span] = np.moveaxis(born, 0, -1)
    return closing(origin)


def reconcile(flows: Migration, past: Array, survival: Array, births: Births) -> None:
    """Sets the flows of the past's years to what takes each cohort from one year to the next."""
    rows = slice(1, len(past))
    stayed = np.empty_like(past[1:])
    stayed[..., 1:] = past[:-1, ..., :-1] * survival[rows, ..., 1:]
    born = (past[1:, :, 1] @ births.by_age) * births.fertility[rows]
    stayed[..., 0] = born[..., None] * births.by_sex
    flows.immigrants[rows] = np.maximum(past[1:] - stayed, 0)
    flows.emigration[rows] = np.clip(1 - past[1:] / np.maximum(stayed, 1e-300), 0, 1 - 1e-9)
