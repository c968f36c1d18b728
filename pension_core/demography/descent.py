"""One path of a population, split into what births move and what they do not."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import AGES, MAX_AGE, WOMEN, Array, by_year_and_age
from pension_core.demography.ageing import carry
from pension_core.demography.population import Births, Migration, Population


@dataclass(frozen=True, eq=False)
class Descent:
    """Tables from the last year of the `past`, but for `survival`, which starts in `first_year`.

    `others` are all who are not born here in later years. `staying` is the share of each later
    year's births who are of that sex, and still here.
    """

    first_year: int
    past: Array
    survival: Array
    others: Array
    staying: Array

    @classmethod
    def of(
        cls, first_year: int, past: Array, survival: Array, migration: Migration, by_sex: Array
    ) -> "Descent":
        ahead = slice(len(past) - 1, None)
        kept = np.asfortranarray(survival[ahead] * (1 - migration.emigration[ahead]))
        others = carry(past[-1], kept, migration.immigrants[ahead])
        staying = carry(np.zeros(1), kept, kept[..., :1] * np.outer(by_sex, AGES == 0))
        return cls(
            first_year, np.asfortranarray(past), np.asfortranarray(survival), others, staying
        )

    def population(self, births: Births) -> Population:
        """The same people as `advance` gives, read-only."""
        known = len(self.past)
        born = self._born(births.fertility[known - 1 :, 0], births)
        people = np.empty(self.survival.shape, order="F")
        ahead = people[known - 1 :]
        ahead[:] = born[:, None, None]
        ahead *= self.staying
        ahead += self.others
        people[:known] = self.past
        for table in (people, self.survival, births.fertility):
            table.setflags(write=False)
        return Population(self.first_year, people, self.survival, births.fertility)

    def _born(self, fertility: Array, births: Births) -> Array:
        """The births of the year in which each cohort was born: [year, age].

        No girl bears children for many years, so that many are worked out at once.
        """
        youngest, oldest = np.flatnonzero(births.by_age)[[0, -1]]
        ages, at_once = slice(youngest, oldest + 1), max(youngest, 1)
        by_age = births.by_age[ages]
        of_others = self.others[:, 0, WOMEN, ages] @ by_age
        per_birth = self.staying[:, 0, WOMEN, ages] * by_age
        series = np.zeros(MAX_AGE + len(fertility))
        by_year, born = series[MAX_AGE:], by_year_and_age(series, len(AGES))
        for first in range(1, len(fertility), at_once):
            years = slice(first, first + at_once)
            mothers = of_others[years] + np.vecdot(per_birth[years], born[years, ages])
            by_year[years] = mothers * fertility[years]
        return born
