"""When people start work, and when they claim their pensions.

The legal age, the claim and the end of work are three things. A reform moves the first; a share
of that move shows in the second; and employment.py says who works in the years between.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import Array, mean_of_sexes
from pension_core.demography import Population
from pension_core.scheme.cohorts import (
    N_RETIRING,
    RETIRING_AGES,
    WORKING_AGES,
    arriving,
    as_working,
    ratio,
    table,
    total,
)
from pension_core.scheme.law import Law
from pension_core.scheme.state import Claiming, State
from pension_core.scheme.work.ages import chosen_ages, legislated_ages, linked_years

_CLAIMING_LEVERS = ("retirement_age", "retirement_age_women", "retirement_link", "early_retirement")


@dataclass(frozen=True)
class Careers:
    """Ages are [year, path, sex]; `usual` is how people would claim under the preset's own law.

    `started` and `active` (started, and not yet claiming) are tables of shares at the working
    ages, and so is the share of rights that is `unclaimed`. `hazard` is the share of those that
    starts to be paid in a year, and `adjustment` the deduction or bonus on them, at the retiring
    ages. `own_adjustment` is the series of the same for someone who claims at the average age.
    """

    legal_age: Array
    claiming: Claiming
    usual: Claiming
    started: Array
    active: Array
    usually_active: Array
    unclaimed: Array
    hazard: Array
    adjustment: Array
    own_adjustment: Array

    @property
    def claim_age(self) -> Array:
        return self.claiming.age


def careers_of(law: Law, population: Population, opening: State) -> Careers:
    spread = law.number("age_spread")
    started = share_past(WORKING_AGES, law.path("career_start")[..., None], spread)
    linked, usually_linked = linked_years(law, population)
    linked = linked + opening.claiming.linked_years
    usually_linked = usually_linked + opening.usual_claiming.linked_years
    usual_age = legislated_ages(law) + usually_linked[..., None]
    early, usually_early = law.path("early_retirement"), law.own("early_retirement")
    usual = Claiming(
        _feasible(usual_age - usually_early[..., None], opening.usual_claiming, spread),
        usually_linked,
    )
    usual_wait = _waiting(usual, spread)
    usual_adjustment = early_or_late(law, usually_early)
    usually_active = started * usual_wait
    if not any(map(law.scenario.differs, _CLAIMING_LEVERS)):
        hazard, adjustment = _hazard(usual_wait), table(usual_adjustment)
        return Careers(
            usual_age, usual, usual, started, usually_active, usually_active,
            usual_wait, hazard, adjustment, usual_adjustment,
        )  # fmt: skip

    legal_age = chosen_ages(law) + linked[..., None]
    rise, waits = legal_age - usual_age, law.rate("waiting_share")
    wanted = usual_age + waits * rise - early[..., None]
    claiming = Claiming(_feasible(wanted, opening.claiming, spread), linked)
    wait = _waiting(claiming, spread)
    years_early = early + law.rate("deduction_share") * (1 - waits) * mean_of_sexes(rise)
    own_adjustment = early_or_late(law, years_early)

    # Survivors, the disabled and those who turn to disability keep the usual age and amount.
    loading = law.rate("loading")
    untouched = (loading * law.rate("loading_kept") + law.rate("spared_share")) / (1 + loading)
    moved, unmoved = (1 - untouched) * wait, untouched * usual_wait
    claims, usual_claims = _claims(moved), _claims(unmoved)
    share_unmoved = ratio(usual_claims, claims + usual_claims)
    adjustment = table(own_adjustment) + share_unmoved * table(usual_adjustment - own_adjustment)
    return Careers(
        legal_age, claiming, usual, started, started * wait, usually_active,
        moved + unmoved, _hazard(moved + unmoved), adjustment, own_adjustment,
    )  # fmt: skip


def early_or_late(law: Law, years_early: Array) -> Array:
    """The factor on a promised pension that starts so many years before the legal age."""
    per_year = np.where(years_early > 0, law.rates("early_deduction"), law.rates("late_bonus"))
    return np.asarray(np.maximum(1 - years_early * per_year, 0))


def pensioners(population: Population, active: Array) -> Array:
    """Residents who have retired: a series."""
    grown_up = population.people[..., RETIRING_AGES[0] :]
    return total(grown_up) - total(grown_up[..., :N_RETIRING], active[..., -N_RETIRING:])


def share_past(ages: NDArray[np.integer], threshold: Array, spread: float) -> Array:
    """The share of each age that has passed a threshold, which is spread evenly around its mean."""
    return np.clip((ages + 0.5 - threshold[..., None]) / (1 + spread) + 0.5, 0, 1)


def _feasible(wanted: Array, opening: Claiming, spread: float) -> Array:
    """An age that rose by more than a year in a year would send pensioners back to work."""
    wanted = np.clip(wanted, RETIRING_AGES[0] + spread / 2, RETIRING_AGES[-1] - spread / 2)
    if opening.age.size:
        wanted = np.concatenate([np.broadcast_to(opening.age, wanted[:1].shape), wanted[1:]])
    elapsed = np.arange(len(wanted))[:, None, None]
    return np.asarray(np.minimum.accumulate(wanted - elapsed) + elapsed)


def _waiting(claiming: Claiming, spread: float) -> Array:
    """The share of each working age that has not claimed."""
    return as_working(1 - share_past(RETIRING_AGES, claiming.age, spread), 1.0)


def _claims(waiting: Array) -> Array:
    return np.maximum(arriving(waiting) - waiting[..., -N_RETIRING:], 0)


def _hazard(waiting: Array) -> Array:
    return np.clip(1 - ratio(waiting[..., -N_RETIRING:], arriving(waiting)), 0, 1)
