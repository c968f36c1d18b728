"""What a span of years is given: the law, the people, the opening state and the calibration."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import Array
from pension_core.demography import Population
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.earners import Earners
from pension_core.scheme.law import Law
from pension_core.scheme.state import State

# Everything that depends on later years is asked for by name. An ordinary projection works it out
# from its own population; a random path is given an estimate that ignores its own future.
Foresight = Callable[[str, Callable[[], Array]], Array]


def perfect_foresight(name: str, work_out: Callable[[], Array]) -> Array:
    return work_out()


@dataclass(frozen=True)
class Dated:
    """Rows by year from `first_year`. The first and the last hold for years beyond them."""

    first_year: int
    rows: Array

    def during(self, years: NDArray[np.int64]) -> Array:
        if len(self.rows) == 1:
            return self.rows
        return self.rows.take(years - self.first_year, axis=0, mode="clip")


@dataclass(frozen=True)
class Employment:
    """`by_age` is a table of how much the active work at each age, against other ages.

    `active_share` [year, 1, sex] is the share of ages 20 to 64 at which employment levers are read.
    """

    by_age: Dated
    active_share: Dated


@dataclass(frozen=True)
class Calibration:
    """What was set to meet the preset's figures for the base year.

    `new_rights` scales every right that pay newly earns, `flat_rights` those to a flat pension, and
    `full_career` the first in the replacement rate. `health` is the health spending, in wages,
    earned by a year of residence.
    `insured_share` is the base year's wage bill over all pay.
    """

    employment: Employment
    earners: Earners
    insured_share: float = 1.0
    new_rights: float = 1.0
    flat_rights: float = 1.0
    full_career: float = 1.0
    health: float = 0.0


@dataclass(frozen=True)
class Surprises:
    """Realised over expected return factors, by [year, path]."""

    bonds: Array
    shares: Array

    def of_mix(self, in_shares: Array | float, axes: int = 2) -> Array:
        """The same for a portfolio, with axes added to match a table if `axes` is 4."""
        widen = (..., *[None] * (axes - 2))
        return self.bonds[widen] + in_shares * (self.shares - self.bonds)[widen]


@dataclass(frozen=True)
class HeldIncome:
    """`transfer` is what the state has paid beyond the law's subsidy, up to today.

    Where the law's contribution rate is not known, `rate` stands for it.
    """

    transfer: Dated
    rate: Dated | None


@dataclass(frozen=True)
class Redistribution:
    """What the rules that are not linear in pay make of a cohort's rights.

    `weights` is a table of what is paid for each unit of pension in payment. `average` and `low`
    are series of the earnings-related pension after a full career at the average wage, and at half
    of it, over the linear pension of the first.
    """

    weights: Array
    average: Array
    low: Array


@dataclass(frozen=True)
class Outlook:
    """What is settled on the central population, so that no random draw moves it.

    The first three are those of no reform. A span works out the last two where they are not given.
    """

    held: HeldIncome | None = None
    workforce_trend: Dated | None = None
    alignment: Dated | None = None
    redistribution: Redistribution | None = None
    equal_value: float | None = None


UNSETTLED = Outlook()


@dataclass(frozen=True)
class Inputs:
    """The law and the population cover the same years. `opening` holds in the first of them.

    `financing` and `stabiliser` name the two rules, which hold for the whole span.
    """

    law: Law
    population: Population
    opening: State
    calibration: Calibration
    financing: str
    stabiliser: str
    outlook: Outlook = UNSETTLED
    foresee: Foresight = perfect_foresight
    surprises: Surprises | None = None

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        population: Population,
        opening: State,
        calibration: Calibration,
        outlook: Outlook = UNSETTLED,
        foresee: Foresight = perfect_foresight,
        surprises: Surprises | None = None,
    ) -> "Inputs":
        """With the scenario's own law and rules."""
        law = Law(scenario.in_force, population.years)
        rules = str(law["financing"]), str(law["stabiliser"])
        return cls(law, population, opening, calibration, *rules, outlook, foresee, surprises)
