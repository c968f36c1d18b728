"""A projected population, which is all that the scheme knows of demography, and its flows."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from pension_core.arrays import AGES, Array


@dataclass(frozen=True, eq=False)
class Births:
    """Children per woman by [year, path], their shares by mother's age, and by their own sex."""

    fertility: Array
    by_age: Array
    by_sex: Array


@dataclass(frozen=True, eq=False)
class Migration:
    """By [year, path, sex, age]: persons who arrive, and the share of survivors who leave."""

    immigrants: Array
    emigration: Array

    @classmethod
    def none(cls, years: int) -> "Migration":
        shape = (years, 1, 2, len(AGES))
        return cls(np.zeros(shape), np.zeros(shape))


@dataclass(frozen=True, eq=False)
class Population:
    """People by [year, path, sex, age], one row for each year from `first_year`.

    `survival[t, ..., a]` is the share of those aged a - 1 in the year before who are alive, here
    or abroad, at age a in year t. It is 1 at age 0. `fertility` is children per woman, by
    [year, path].
    """

    first_year: int
    people: Array
    survival: Array
    fertility: Array

    @property
    def years(self) -> NDArray[np.int64]:
        return np.arange(self.first_year, self.first_year + len(self.people))

    def traced_back(self, years: int) -> "Population":
        """With earlier years that hold the first year's cohorts, at that year's death rates."""
        alive = np.cumprod(self.survival[0], axis=-1)
        born = np.divide(self.people[0], alive, out=np.zeros_like(alive), where=alive > 0)
        born = np.concatenate([born, np.zeros((*born.shape[:-1], years))], axis=-1)
        cohorts = sliding_window_view(born, alive.shape[-1], axis=-1)[..., :0:-1, :]

        def held(rows: Array) -> Array:
            return np.concatenate([rows[:1].repeat(years, axis=0), rows])

        people = np.concatenate([np.moveaxis(cohorts, -2, 0) * alive, self.people])
        people, survival = np.asfortranarray(people), np.asfortranarray(held(self.survival))
        return Population(self.first_year - years, people, survival, held(self.fertility))

    def between(self, first: int, last: int) -> "Population":
        """The years `first` to `last`, both included, as views."""
        rows = slice(first - self.first_year, last - self.first_year + 1)
        return Population(first, self.people[rows], self.survival[rows], self.fertility[rows])
