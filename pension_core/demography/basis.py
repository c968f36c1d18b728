"""What a population is projected from, and the cohort-component projection itself."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pension_core.arrays import HORIZON, WOMEN, Array
from pension_core.demography.descent import Descent
from pension_core.demography.mortality import Mortality
from pension_core.demography.population import Births, Migration, Population


@dataclass(frozen=True)
class Timing:
    """When assumptions take hold. None alters `outlook_year` or any year before it."""

    outlook_year: int
    fertility_settles: int
    gains_start: int
    gains_end: int


@dataclass(frozen=True, eq=False)
class Basis:
    """People by [1, sex, age] in `first_year`, and rates for each year from then to the horizon."""

    first_year: int
    opening: Array
    mortality: Mortality
    births: Births
    migration: Migration
    timing: Timing

    @cached_property
    def years(self) -> Array:
        """The calendar by [year, 1]."""
        return np.arange(self.first_year, HORIZON + 1, dtype=float)[:, None]

    def row(self, year: int) -> int:
        return year - self.first_year

    @cached_property
    def population(self) -> Population:
        """The projection, with one path."""
        return self.descent(self.projected_to(self.timing.outlook_year)).population(self.births)

    def projected_to(self, year: int) -> Array:
        """People by [year, 1, sex, age], no further than `year`."""
        rows, births = slice(self.row(year) + 1), self.births
        staying = self.mortality.survival[rows] * (1 - self.migration.emigration[rows])
        people = np.empty_like(staying)
        people[0] = self.opening
        births = Births(births.fertility[rows], births.by_age, births.by_sex)
        advance(people, staying, self.migration.immigrants[rows], births)
        return people

    def descent(self, past: Array) -> Descent:
        """The years that follow `past[year, 1, sex, age]`, which starts in `first_year`."""
        survival = self.mortality.survival
        return Descent.of(self.first_year, past, survival, self.migration, self.births.by_sex)


def advance(people: Array, staying: Array, immigrants: Array, births: Births) -> None:
    """Fill the contiguous `people[year, path, sex, age]` from its first row.

    Each cohort grows a year older, keeps the share `staying` and gains the immigrants. That
    year's women then bear the cohort aged 0. `staying` is used up as working space.
    """
    newborn = staying[1:, ..., 0] * births.by_sex * births.fertility[1:, :, None]
    staying[..., 0] = 0
    # Laid flat, ageing is a shift by one place. The zeros keep the oldest from becoming infants.
    flat = people.reshape(len(people), -1)
    flat[1:, 0] = 0
    rows = zip(
        flat[:-1, :-1],
        flat[1:, 1:],
        staying.reshape(flat.shape)[1:, 1:],
        people[1:],
        immigrants[1:],
        people[1:, :, WOMEN, None],
        people[1:, ..., 0],
        newborn,
        strict=True,
    )
    for before, older, share, year, arrivals, women, infants, per_woman in rows:
        np.multiply(before, share, out=older)
        year += arrivals
        infants += np.vecdot(women, births.by_age) * per_woman
