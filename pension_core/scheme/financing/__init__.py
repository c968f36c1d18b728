"""Step 5: the contribution rate that the financing rule sets, and the fund that follows from it."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.demography import Population
from pension_core.scheme.cohorts import Stock, accumulate, growth_of, total, year_before
from pension_core.scheme.financing.prefunding import prefunded, recent_births
from pension_core.scheme.financing.rules import FINANCING, Obligations, Terms
from pension_core.scheme.income import fixed_income
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.pensions import Pensions
from pension_core.scheme.rights import Rights
from pension_core.scheme.value import Value
from pension_core.scheme.work import Work
from pension_core.scheme.work.growth import fund_return

# The children of those in mid-career, whose fertility Oksanen (2001, footnote 3) reads, are about
# ten. The next generation is the thirty ages from theirs upwards.
_NEXT_GENERATION = slice(10, 40)


@dataclass(frozen=True)
class Finances:
    """Series are shares of the wage bill. `contribution_rate` covers both pillars.

    `prefunding_target` is the total of the money `prefunded` for each cohort, which follows
    recent `births` under one rule.
    """

    contribution_rate: Array
    fund: Array
    prefunding_target: Array
    prefunded: Stock | None
    births: Array


def finance(
    inputs: Inputs, work: Work, rights: Rights, pensions: Pensions, value: Value
) -> Finances:
    births = recent_births(inputs)
    held = prefunded(inputs, work, rights, births)
    target = total(held.amount) / work.wage_bill if held else np.zeros(work.wage_bill.shape)
    owed = _covered(inputs, pensions, value, target)
    terms = Terms(
        work.growth.spare_yield, lambda: _heirs_growth(inputs, work), fixed_income(inputs)
    )
    opening_fund = target[0] if inputs.opening.fund is None else inputs.opening.fund
    base, on_fund = FINANCING[inputs.financing](terms, owed, opening_fund)
    fund = _fund(inputs, work, opening_fund, base - owed.expenditure, on_fund)
    uncovered = pensions.expenditure - owed.expenditure
    rate = base + on_fund * year_before(fund) + uncovered + pensions.diverted
    return Finances(rate, fund, target, held, births)


def _covered(inputs: Inputs, pensions: Pensions, value: Value, target: Array) -> Obligations:
    """What the financing rule answers for. Any other spending is paid as it falls due."""
    if inputs.financing == "fair" and inputs.law["fair_covers"] == "old_age":
        cost: Array = pensions.cost / pensions.level.loading
        debt, new_rights = value.old_age_debt, value.old_age_new_rights
    else:
        cost, debt, new_rights = pensions.expenditure, value.implicit_debt, value.new_rights
    return Obligations(cost, debt, new_rights, pensions.diverted, target)


def next_generation(population: Population) -> Array:
    return total(population.people[..., _NEXT_GENERATION])


def _heirs_growth(inputs: Inputs, work: Work) -> Array:
    """Where interest follows the wage bill, the workforce is read as those aged 20 to 64.

    Otherwise a year's jump in employment would lift interest, and the rate with it.
    """
    adults = growth_of(total(inputs.population.people[..., 20:65]))
    workforce = adults if inputs.law["interest_base"] == "wage_bill" else work.growth.workforce
    return growth_of(next_generation(inputs.population)) / workforce


def _fund(inputs: Inputs, work: Work, opening: Array, saved: Array, on_fund: Array) -> Array:
    expected, surprise = fund_return(inputs, work.growth)
    growth = expected + on_fund
    if not inputs.surprises:
        return accumulate(opening, growth, saved)
    fund = np.zeros_like(saved) + opening
    for t in range(1, len(fund)):
        fund[t] = fund[t - 1] * growth[t] + np.maximum(fund[t - 1], 0) * surprise[t] + saved[t]
    return fund
