"""The first pillar's contributions and fund, by the projection's own financing rules.

A rule that holds a fund or debt steady holds it against the cost of the projected workforce.
Against the wage bill, a rise in contributions would lower wages and so call for another rise.
In a closed economy, rights are valued at the market's interest but never at less than the
scenario's: a low rate would call for more funding, which would lower it further.
"""

from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.economy.parameters import PERIOD
from pension_core.economy.pensions import Flows, Pensions
from pension_core.scheme.cohorts import accumulate, growth_of, year_before
from pension_core.scheme.financing.rules import FINANCING, Obligations, Terms
from pension_core.scheme.pensions.position import Budget
from pension_core.scheme.pensions.stabilisers import LIMITS, SHARING, brake

# Our assumption: a fixed rate gives way once the debt or the fund is this many years' wages.
DEBT_LIMIT, FUND_LIMIT = 2, 5


@dataclass(frozen=True)
class Finances:
    """Series. `rate` is both pillars' income over the wage bill, and `factor` the stabiliser's."""

    wage_bill: Array
    spending: Array
    rate: Array
    fund: Array
    prefunded: Array
    factor: Array


def finance(pensions: Pensions, flows: Flows) -> Finances:
    model = pensions.model
    grid, opening = model.grid, model.opening
    wage_bill: Array = grid.total(flows.earnings + flows.late_earnings) * model.scheme.charged
    spending, diverted, prefunded = map(
        grid.total, (flows.pensions, flows.diverted, flows.prefunded)
    )
    yields = pensions.interest / model.world.growth
    if grid.steady:
        fund, factor = opening.fund * wage_bill, pensions.factor
    else:
        if model.scheme.financing == "fixed":
            surplus = model.scheme.fixed_income * wage_bill - diverted - spending
            fund = _at_fixed_rate(pensions, surplus)
        else:
            fund = _by_rule(pensions, flows, spending, diverted, prefunded)
        last, base = int(model.scheme.rule_lasts.sum()) - 1, pensions.base
        fund[:, last:] = (fund / base)[:, [last]] * base[:, last:]
        factor = _stabilised(pensions, wage_bill, spending, diverted)
    income = spending + diverted + fund - yields * grid.lag(fund, opening.fund)
    return Finances(wage_bill, spending, income / wage_bill, fund, prefunded, factor)


def _rows(opening: Array | float, series: Array) -> Array:
    """The projection's layout, [period, trial], with the period before as row 0."""
    later = np.atleast_2d(series).T
    return np.concatenate([np.broadcast_to(opening, later[:1].shape), later])


def _by_rule(
    pensions: Pensions, flows: Flows, spending: Array, diverted: Array, prefunded: Array
) -> Array:
    model = pensions.model
    if not model.parameters.trade:
        pensions = replace(pensions, interest=np.maximum(model.world.interest, pensions.interest))
    discount, new_rights = pensions.discount, flows.earnings * pensions.rights_value
    grid, opening, scheme = model.grid, model.opening, model.scheme
    added = grid.so_far(discount * (new_rights - flows.pensions))
    debt = grid.total((pensions.opening_debt[..., None] + added) / discount)
    base = _rows(1.0, pensions.base)
    covered = _rows(scheme.covered[0], scheme.covered) / base
    owed = Obligations(
        expenditure=_rows(0.0, spending) * covered,
        implicit_debt=_rows(pensions.opening_debt.sum(-1), debt) * covered,
        new_rights=_rows(0.0, grid.total(new_rights)) * covered,
        diverted=_rows(0.0, diverted) / base,
        prefunded=_rows(opening.prefunded, prefunded) / base,
    )
    margin = _rows(1.0, pensions.interest / model.world.growth) / growth_of(base) - 1
    terms = Terms(margin, lambda: _rows(1.0, scheme.heirs_growth), _rows(0.0, scheme.fixed_income))
    income, on_fund = FINANCING[scheme.financing](terms, owed, np.array(opening.fund))
    fund = accumulate(opening.fund, 1 + margin + on_fund, income - owed.expenditure)
    return (fund * base)[1:].T


def _at_fixed_rate(pensions: Pensions, surplus: Array) -> Array:
    """The fund takes the surplus or deficit up to its limits."""
    model = pensions.model
    opening, base = model.opening, pensions.base
    yields = np.broadcast_to(pensions.interest / model.world.growth, surplus.shape)
    a_year = opening.wage * opening.effort * opening.charged / PERIOD
    lowest = min(-DEBT_LIMIT * a_year, opening.fund) * base
    highest = max(FUND_LIMIT * a_year, opening.fund) * base
    fund, last = np.empty_like(surplus), np.full(len(surplus), opening.fund)
    for t in range(model.grid.periods):
        last = np.minimum(
            np.maximum(last * yields[:, t] + surplus[:, t], lowest[:, t]), highest[:, t]
        )
        fund[:, t] = last
    return fund


def _stabilised(pensions: Pensions, wage_bill: Array, spending: Array, diverted: Array) -> Array:
    model = pensions.model
    opening, stabiliser = model.opening, model.scheme.stabiliser
    if not stabiliser:
        return pensions.factor
    bill = _rows(opening.wage * opening.effort * opening.charged, wage_bill)
    yields = _rows(1.0, pensions.interest / model.world.growth)
    base = _rows(1.0, pensions.base)
    other = _rows(0.0, diverted) / bill
    budget = Budget(
        cost=_rows(0.0, spending / pensions.factor) / bill,
        other=other,
        income=_rows(0.0, model.scheme.fixed_income) - other,
        fund_yield=opening.fund * (yields * year_before(base) - base) / bill,
        opening_rate=np.array(opening.contribution_rate),
        inherited=np.array(opening.factor),
        corridor=(_rows(1.0, stabiliser.floor), _rows(1.0, stabiliser.ceiling)),
    )
    if stabiliser.rule in SHARING:
        factor = SHARING[stabiliser.rule](budget)
    else:
        turnover, fund = _rows(0.0, stabiliser.turnover), opening.fund / bill[0]
        liability = np.maximum(_rows(0.0, stabiliser.liability) * budget.cost, 1e-9)
        growth = yields / growth_of(bill)
        factor = brake(budget, turnover, liability, fund, (growth, 0 * growth), PERIOD)
    return np.maximum(np.clip(factor, *LIMITS)[1:].T, stabiliser.lowest)
