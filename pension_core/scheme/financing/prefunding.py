"""Finnish TEL prefunding (Lassila and Valkonen 2001, eqs. 14 to 17, 21 and 14')."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pension_core.arrays import AGES, Array
from pension_core.scheme.annuities import period_annuity
from pension_core.scheme.cohorts import WORKING_AGES, Stock, added, ratio, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights import Rights
from pension_core.scheme.rights.benefits import first_pension
from pension_core.scheme.work import Work

_FIRST_AGE, _LAST_AGE, _PENSION_AGE = 23, 54, 65
_HELD = slice(_FIRST_AGE, None)
_FUNDING_AGES = np.arange(_FIRST_AGE, _LAST_AGE + 1)
_FUNDING = slice(_FIRST_AGE - WORKING_AGES[0], _LAST_AGE + 1 - WORKING_AGES[0])


def _presence() -> Array:
    """Weights [years since the younger cohort's birth, age of the funding cohort].

    Our choice, as the paper gives none: the years that the younger cohort is aged 20 to 59 while
    the funding cohort is aged 65 to 84. Only cohorts born by last year count.
    """
    since_birth = np.arange(_LAST_AGE + 1)[:, None]
    gap = _FUNDING_AGES - since_birth
    overlap = np.clip(np.minimum(85, gap + 60) - np.maximum(65, gap + 20), 0, None)
    weights = overlap * (since_birth >= 1)
    return np.asarray(weights / weights.sum(axis=0))


_PRESENCE = _presence()


def prefunded(inputs: Inputs, work: Work, rights: Rights, births: Array) -> Stock | None:
    """The money held for each cohort's prefunded rights, from age 23."""
    law, population = inputs.law, inputs.population
    in_force = law.holds("financing", "tel", "tel_fertility")
    if not in_force.any():
        return None
    pension_earned = _pension_earned(work, rights)
    share = law.rates("prefunded_share") * in_force
    discount = 1 / (1 + law.rates("prefunding_rate"))
    annuity = period_annuity(population, _HELD, table(discount))
    alive = np.cumprod(
        population.survival[..., _FIRST_AGE + 1 : _PENSION_AGE + 1].mean(2)[..., ::-1], -1
    )
    reaching = alive[:, :, None, : -len(_FUNDING_AGES) - 1 : -1]
    deferred = reaching * table(discount) ** (_PENSION_AGE - _FUNDING_AGES)
    value = deferred * annuity[..., [_PENSION_AGE - _FIRST_AGE]]
    set_aside = table(share) * value * pension_earned[..., _FUNDING].sum(axis=2, keepdims=True)
    linked = law.holds("financing", "tel_fertility")
    if linked.any():
        set_aside = set_aside * np.where(linked[..., None, None], _birth_ratio(births), 1)

    promised = 1 / discount / work.growth.wage
    credited = promised + law.rates("prefunding_yield") * (work.growth.interest - promised)
    inflow = np.zeros((*set_aside.shape[:-1], annuity.shape[-1]))
    inflow[..., : len(_FUNDING_AGES)] = set_aside
    staying = 1 - (AGES[_HELD] >= _PENSION_AGE) / annuity
    return Stock.carried(inputs.opening.prefunded, table(credited) * staying, inflow)


def _pension_earned(work: Work, rights: Rights) -> Array:
    """The yearly pension that each working age earns in all."""

    def of(kind: str) -> Array:
        earned = rights.first_pillar.accrued[kind].inflow
        formula = rights.benefits.formulas[kind]
        one = np.ones((len(earned), 1, 1, earned.shape[-1]))
        worth = first_pension(one, one[..., :1], formula.conversion, work.careers.claim_age)
        worth = worth * (work.careers.own_adjustment[..., None] if formula.promised else 1)
        return earned * worth[..., None]

    return added(map(of, rights.benefits.formulas))


def recent_births(inputs: Inputs) -> Array:
    """A series of births, which starts with those of the first year's oldest funding cohort."""
    people, earlier = inputs.population.people, inputs.opening.births
    if earlier is None:
        earlier = people[0, ..., : _LAST_AGE + 1].sum(axis=1)[:, ::-1].T
    births = people[1:, :, 0, 0] + people[1:, :, 1, 0]
    return np.concatenate([earlier + np.zeros(births.shape[1]), births])


def births_up_to(births: Array, row: int) -> Array:
    """The part of `recent_births` that a span which opens in that row needs."""
    return births[row : row + _LAST_AGE + 1].copy()


def _birth_ratio(births: Array) -> Array:
    """A cohort's size at birth over that of the cohorts who will pay its pensions: b in eq. 14'."""
    by_lag = sliding_window_view(births, _LAST_AGE + 1, axis=0)[..., ::-1]
    return ratio(by_lag[..., _FIRST_AGE:], by_lag @ _PRESENCE, 1.0)[:, :, None]
