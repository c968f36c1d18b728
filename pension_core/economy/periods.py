"""From the projection's years and single ages to five-year periods and cohorts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import AGES, Array
from pension_core.demography import Population
from pension_core.demography.ageing import carry
from pension_core.economy.grid import Grid
from pension_core.economy.parameters import GROUPS, PERIOD, YOUNGEST
from pension_core.scheme.cohorts import ratio

# Births, deaths and migration stay as in the first year, so by the second the population is still.
# The yearly rules run on to the third, when the last rights earned by then have been paid.
LAST_CHANGE, SETTLED, LAST_YEAR = 2120, 2220, 2315


def settling(population: Population) -> Population:
    """The population up to `LAST_CHANGE`, and after it one that comes to a stand."""
    known = population.between(population.first_year, LAST_CHANGE)
    before, last = known.people[-2:]
    remaining, births = np.zeros_like(last), np.zeros_like(last)
    remaining[..., 1:], births[..., 0] = ratio(last[..., 1:], before[..., :-1]), last[..., 0]
    years = LAST_YEAR - LAST_CHANGE
    later = carry(last, np.broadcast_to(remaining, (years + 1, *last.shape)), births)[1:]
    survival, fertility = (
        np.concatenate([rows, np.repeat(rows[-1:], years, axis=0)])
        for rows in (known.survival, known.fertility)
    )
    return Population(known.first_year, np.concatenate([known.people, later]), survival, fertility)


# 1 where, in that year of a period, that age belongs to that group: [year, age, group].
_GROUP = (AGES - YOUNGEST - np.arange(PERIOD)[:, None]) // PERIOD
_MEMBERSHIP = (_GROUP[..., None] == np.arange(GROUPS)) * 1.0


@dataclass(frozen=True)
class Periods:
    """Periods from `first_year` to the `horizon`, for yearly arrays that start in `opening_year`.

    Years after `SETTLED` are not read: later periods repeat the last one before it.
    """

    opening_year: int
    first_year: int
    horizon: int

    @cached_property
    def grid(self) -> Grid:
        return Grid((self.horizon - self.first_year) // PERIOD + 1, GROUPS)

    @property
    def years(self) -> NDArray[np.int64]:
        """The first year of each period."""
        return self.first_year + PERIOD * np.arange(self.grid.periods)

    @property
    def rows(self) -> slice:
        """The rows of a yearly array that fall in the periods that are read."""
        first = self.first_year - self.opening_year
        return slice(first, first + (SETTLED - self.first_year) // PERIOD * PERIOD)

    def group_of(self, ages: slice) -> Array:
        """The age group of each age in each year up to the last one read: [year, age]."""
        return _GROUP[(np.arange(self.rows.stop) - self.rows.start) % PERIOD, ages]

    def mean(self, series: Array) -> Array:
        """A yearly series' mean in each period."""
        means = series[self.rows, 0].reshape(-1, PERIOD).mean(axis=1)
        return np.asarray(means.take(np.arange(self.grid.periods), mode="clip"))

    def ends(self, series: Array) -> Array:
        """A yearly series in the last year of each period, and of the one before them."""
        ends = series[self.rows.start - 1 : self.rows.stop : PERIOD, 0]
        return np.asarray(ends.take(np.arange(self.grid.periods + 1), mode="clip"))

    def sums(self, table: Array, ages: slice = slice(None)) -> Array:
        """A yearly table's mean total in each age group: [period, age group, path]."""
        both_sexes = table[self.rows].sum(axis=2)
        by_period = both_sexes.reshape(-1, PERIOD, *both_sexes.shape[1:])
        return np.asarray((by_period @ _MEMBERSHIP[:, ages]).mean(axis=1).swapaxes(1, 2))

    def stocks(self, table: Array, ages: slice = slice(None)) -> Array:
        """The same at the end of each period and of the one before them, in periods' flows."""
        ends = table[self.rows.start - 1 : self.rows.stop : PERIOD].sum(axis=2)
        return np.asarray((ends @ _MEMBERSHIP[-1, ages]).swapaxes(1, 2) / PERIOD)

    def average(self, table: Array, ages: slice = slice(None)) -> Array:
        """A yearly table's mean over each cell's years, sexes and ages: [cohort, age group]."""
        whole = np.broadcast_to(table, (*table.shape[:-1], len(AGES[ages])))
        means = ratio(self.sums(whole, ages), self.sums(np.ones(whole.shape), ages))
        return self.grid.by_cohort(means[..., 0])
