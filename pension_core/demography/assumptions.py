"""The demographic levers: reading them from a basis, and moving a basis to meet them."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from pension_core.arrays import LAST_SHOWN_YEAR, Array
from pension_core.demography.basis import Basis
from pension_core.demography.descent import Descent
from pension_core.demography.migration import (
    from_net,
    migrants_per_thousand,
    net_migrants,
    stayers_and_leavers,
)
from pension_core.demography.mortality import Mortality
from pension_core.demography.population import Births, Migration, Population

MIGRATION_PHASE_IN = 10  # years
LEAST_FERTILITY = 0.5


@dataclass(frozen=True)
class Assumptions:
    """Long-run children per woman, years of life expectancy at 65 gained per decade, and net
    migrants a year per 1,000 people. `fertility_year`, if given, is when fertility gets there.
    """

    fertility: float
    longevity: float
    migration: float
    fertility_year: int | None = None


@dataclass(frozen=True, eq=False)
class Outlook:
    """A basis, with what is needed to move it quickly to other assumptions."""

    basis: Basis

    @cached_property
    def own(self) -> Assumptions:
        """The assumptions that the basis embodies, to two decimals."""
        basis, timing = self.basis, self.basis.timing
        last = basis.row(LAST_SHOWN_YEAR)
        decades = (timing.gains_end - timing.gains_start) / 10
        settled = slice(basis.row(timing.outlook_year + MIGRATION_PHASE_IN), last + 1)
        migrants = self._net_migrants[settled].sum(axis=(1, 2, 3))
        people = basis.population.people[settled].sum(axis=(1, 2, 3))
        fertility, longevity, migration = (
            basis.births.fertility[last, 0],
            self._gains[basis.row(timing.gains_end), 0] / decades,
            1000 * np.mean(migrants / people),
        )
        return Assumptions(_rounded(fertility), _rounded(longevity), _rounded(migration))

    def shifted(self, wanted: Assumptions) -> Basis:
        """The basis under other assumptions."""
        return replace(
            self.basis,
            births=self._births(wanted.fertility, wanted.fertility_year),
            mortality=self._mortality(wanted.longevity),
            migration=self._migration(wanted.migration),
        )

    def population(self, wanted: Assumptions) -> Population:
        """The projection under other assumptions, with one path."""
        if wanted == self.own:
            return self.basis.population
        births = self._births(wanted.fertility, wanted.fertility_year)
        return _descent(self, wanted.longevity, wanted.migration).population(births)

    def _ramp(self, start: int, end: int) -> Array:
        return ((self.basis.years - start) / (end - start)).clip(0, 1)

    def _births(self, fertility: float, year: int | None) -> Births:
        """With a year, a straight line to it and level after; with none, the own path shifted."""
        births, timing = self.basis.births, self.basis.timing
        if year is not None:
            start = timing.outlook_year
            now = births.fertility[self.basis.row(start)]
            line = now + (fertility - now) * self._ramp(start, max(year, start + 1))
            path = np.where(self.basis.years > start, line, births.fertility)
            return replace(births, fertility=path)
        phase = self._ramp(timing.outlook_year, timing.fertility_settles)
        path = births.fertility + (fertility - self.own.fertility) * phase
        floor = np.minimum(births.fertility, LEAST_FERTILITY)
        return replace(births, fertility=np.maximum(path, floor))

    def _mortality(self, longevity: float) -> Mortality:
        mortality, timing, own = self.basis.mortality, self.basis.timing, self.own.longevity
        if longevity == own:
            return mortality
        if longevity < own:
            # Scaling the own gains down keeps life expectancy from rising and then falling.
            return mortality.lengthened(self._gains * (longevity / own - 1))
        years = np.clip(self.basis.years, timing.gains_start, timing.gains_end) - timing.gains_start
        return mortality.lengthened((longevity - own) * years / 10)

    def _migration(self, migration: float) -> Migration:
        if migration == self.own.migration:
            return self.basis.migration
        start = self.basis.timing.outlook_year
        extra = (migration - self.own.migration) * self._ramp(start, start + MIGRATION_PHASE_IN)
        before, per_thousand = self._exposure
        return from_net(self._net_migrants + extra[..., None, None] * per_thousand, before)

    @cached_property
    def _gains(self) -> Array:
        """Life expectancy at 65 gained since the gains start, by [year, 1]."""
        expectancy, start = self.basis.mortality.expectancy, self.basis.timing.gains_start
        return np.where(self.basis.years > start, expectancy - expectancy[self.basis.row(start)], 0)

    @cached_property
    def _net_migrants(self) -> Array:
        return net_migrants(self.basis)

    @cached_property
    def _exposure(self) -> tuple[Array, Array]:
        return stayers_and_leavers(self.basis), migrants_per_thousand(self.basis.population.people)


@lru_cache(maxsize=2)  # about 1 MB each
def _descent(outlook: Outlook, longevity: float, migration: float) -> Descent:
    own = outlook.basis
    past = own.population.people[: own.row(own.timing.outlook_year) + 1]
    moved = replace(outlook.own, longevity=longevity, migration=migration)
    return outlook.shifted(moved).descent(past)


def _rounded(value: float) -> float:
    return round(float(value), 2) + 0.0
