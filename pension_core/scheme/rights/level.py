"""The factors that multiply all first-pillar pensions alike."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import WORKING, chained, growth_of, total
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.law import Law
from pension_core.scheme.rights.indexation import sustainability_factor
from pension_core.scheme.work import Work
from pension_core.scheme.work.careers import Careers, pensioners


@dataclass(frozen=True)
class Level:
    """Series. The first four move each person's pension, and the last two only spending.

    `by_law` is general cuts, rises and extra months. `loading` adds survivors' and disability
    pensions, and `alignment` fits spending to an official projection.
    """

    by_law: Array
    sustainability: Array
    damping: Array
    stabiliser: Array
    loading: Array
    alignment: Array

    @property
    def before_stabiliser(self) -> Array:
        return self.by_law * self.sustainability * self.damping

    @property
    def old_age(self) -> Array:
        """On one person's old-age pension."""
        return self.before_stabiliser * self.stabiliser

    @property
    def unstabilised(self) -> Array:
        return self.before_stabiliser * self.loading * self.alignment

    @property
    def spending(self) -> Array:
        """On all that the scheme pays."""
        return self.unstabilised * self.stabiliser

    def discount(self, interest: Array) -> Array:
        """Each year's step in a present value, for payments that follow this level."""
        return growth_of(self.spending) / interest


def expected_level(inputs: Inputs, work: Work, support: Array) -> Level:
    """With damping and stabiliser where they stand. `support` is `workers_per_pensioner`."""
    law, aligned = inputs.law, inputs.outlook.alignment
    return Level(
        by_law=law.rates("pension_level") * _for_extra_months(law),
        sustainability=sustainability_factor(inputs, work),
        damping=inputs.opening.damping,
        stabiliser=inputs.opening.stabiliser,
        loading=1 + law.rate("loading") * (1 + law.rate("disability_share") * (support - 1)),
        alignment=aligned.during(law.years) if aligned else law.ones,
    )


def _for_extra_months(law: Law) -> Array | float:
    if not (extra := law.preset.extra_months):
        return 1.0
    return 1 + np.interp(law.years, [*extra], [*extra.values()])[:, None] / 12


def workers_per_pensioner(inputs: Inputs, careers: Careers) -> Array:
    """Against the year of the fit, at the law's own ages. Disability pensions follow it."""
    law, population = inputs.law, inputs.population
    if not (law["loading"] and law["disability_share"]):
        return law.ones
    active = total(population.people[..., WORKING], careers.usually_active)
    steps = growth_of(active / np.maximum(pensioners(population, careers.usually_active), 1e-9))
    later = law.years[:, None] > max(law.preset.base_year, law.preset.spending_year)
    return chained(inputs.opening.workers_per_pensioner, np.where(later, steps.clip(0.8, 1.25), 1))
