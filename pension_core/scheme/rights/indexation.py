"""How rights and pensions grow, against the average wage. All results are series."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array, mean_of_sexes
from pension_core.demography import Population
from pension_core.demography.ageing import discount
from pension_core.scheme.amounts import frozen
from pension_core.scheme.annuities import period_annuity, unisex_survival
from pension_core.scheme.cohorts import chained, growth_of, year_before
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.law import Law
from pension_core.scheme.work import Work
from pension_core.scheme.work.careers import pensioners
from pension_core.scheme.work.growth import Growth

_ADJUSTMENT_AGES = slice(65, None)
# Our assumption: the adjustment values a pension that is level in real terms at 2% a year.
_ADJUSTMENT_DISCOUNT = 1 / 1.02


def at_work(law: Law, growth: Growth) -> Array:
    return _index(law, growth, "wage_weight_work", "index_base_work")


def of_pay_record(law: Law, growth: Growth) -> Array:
    """How past pay is revalued for a formula: as a defined benefit is, and else with wages."""
    defined = law.preset.defaults["scheme"] == "defined_benefit"
    return at_work(law, growth) if defined else law.ones


def in_retirement(law: Law, growth: Growth) -> Array:
    index = _index(law, growth, "wage_weight_retired", "index_base_retired")
    index = index / (1 + law.rates("index_deduction"))
    return np.where(frozen(law), 1 / growth.wage, index) if law["freeze_years"] else index


@dataclass(frozen=True)
class Awards:
    """Factors on each year's new pensions. `first_pension` is what they have lost against wages."""

    level: Array
    first_pension: Array
    longevity: Array
    since_indexing: Array

    @property
    def of_any_kind(self) -> Array:
        return self.level * self.first_pension

    @property
    def promised(self) -> Array:
        return self.of_any_kind * self.longevity * self.since_indexing


def awards_of(inputs: Inputs, work: Work) -> Awards:
    law, growth = inputs.law, work.growth
    steps = growth.real_wage ** (law.rates("first_pension_weight") - 1)
    first_pension = chained(inputs.opening.first_pension_index, steps)
    return Awards(
        level=law.rates("new_pension_level"),
        first_pension=first_pension,
        longevity=_longevity_coefficient(inputs),
        since_indexing=since_indexing(law, mean_of_sexes(work.careers.claim_age)),
    )


def since_indexing(law: Law, claim_age: Array | float) -> Array:
    """What rights lose against wages between `wage_indexing_age` and the claim.

    It is reckoned at the long-run growth of wages, so that one year's growth does not make it jump.
    """
    if not law.is_used("wage_indexing_age"):
        return np.ones(1)
    years = np.maximum(claim_age - law.path("wage_indexing_age", auto=200), 0)
    usual = float(str(law.preset.defaults["wage_growth"]))
    long_run = usual + law.path("wage_growth") - law.own("wage_growth")
    return np.asarray((1 + long_run / 100) ** -years)


def _index(law: Law, growth: Growth, weight: str, base: str) -> Array:
    """A geometric mix of prices with wages or the wage bill (Lassila and Valkonen 2001, eq. 5')."""
    on_wage_bill = law.holds(base, "wage_bill")
    real_growth = growth.real_wage
    if on_wage_bill.any():
        real_growth = real_growth * np.where(on_wage_bill, growth.workforce, 1)
    return real_growth ** law.rates(weight) / growth.real_wage


def sustainability_factor(inputs: Inputs, work: Work) -> Array:
    """Takes a share of each rise in pensioners per worker off all pensions."""
    weight = inputs.law.rates("sustainability_factor")
    steps = inputs.law.ones
    if weight.any():
        burden = pensioners(inputs.population, work.careers.active) / work.headcount
        steps = np.clip(1 - weight * (growth_of(np.maximum(burden, 1e-9)) - 1), 0.8, 1.2)
    factor = chained(inputs.opening.sustainability_factor, steps)
    return np.maximum(factor, inputs.law.rates("level_floor"))


def _longevity_coefficient(inputs: Inputs) -> Array:
    """An annuity at 65 when the rule began, over today's (Lassila and Valkonen 2001, eq. 26)."""
    law, population = inputs.law, inputs.population
    on = ~law.holds("longevity_adjustment", "none")
    if not on.any():
        return chained(inputs.opening.longevity_coefficient, law.ones)
    now = period_annuity(population, _ADJUSTMENT_AGES, _ADJUSTMENT_DISCOUNT)[..., 0, 0]
    base = year_before(now)
    looks_ahead = law.holds("longevity_adjustment", "forecast", "mixed")
    if looks_ahead.any():
        forecast = inputs.foresee("cohort annuity", lambda: _cohort_annuity(population))
        mixed = law.holds("longevity_adjustment", "mixed")
        mixed_begins = mixed & ~np.roll(mixed, 1, axis=0)
        base = np.where(looks_ahead & ~mixed_begins, year_before(forecast), base)
        now = np.where(looks_ahead, forecast, now)
    steps = (base / now) ** law.rates("longevity_share")
    return chained(inputs.opening.longevity_coefficient, np.where(on, steps, 1))


def _cohort_annuity(population: Population) -> Array:
    """The annuity of those who turn 65, with the last year's mortality held for later years."""
    survival = unisex_survival(population, _ADJUSTMENT_AGES)
    beyond = np.repeat(survival[-1:], survival.shape[-1], axis=0)
    factor = np.concatenate([survival, beyond]) * _ADJUSTMENT_DISCOUNT
    return 1 + discount(factor, factor)[: len(survival), :, 0, 0]
