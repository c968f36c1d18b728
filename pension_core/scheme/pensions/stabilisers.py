"""Rules that move all pensions with the scheme's finances. Each gives their factor, a series."""

from collections.abc import Callable, Mapping
from typing import Any, cast

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import ratio
from pension_core.scheme.pensions.position import Budget, Position
from pension_core.scheme.work.growth import fund_return

# No rule takes pensions below a hundredth, or above three times, of what the formula gives.
LIMITS = (0.01, 3.0)
# Our assumption: the brake closes a third of the gap between assets and liabilities in a year.
_BRAKE_DAMPING = 1 / 3


def _none(position: Position) -> Array:
    return position.inputs.opening.stabiliser * position.inputs.law.ones


def _musgrave(budget: Budget) -> Array:
    """Pensions follow the wage net of contributions (Oksanen 2006, on Musgrave's rule)."""
    left = 1 - budget.other + budget.fund_yield
    opening_net_wage = np.maximum(1 - budget.opening_rate, 0.01)
    return left / (opening_net_wage / budget.inherited + budget.cost)


def _pay_collected(budget: Budget) -> Array:
    """Pensions take just the year's income (Goliaš 2005)."""
    return ratio(budget.income + budget.fund_yield, budget.cost, 1.0)


def _corridor(budget: Budget) -> Array:
    """The same, as far as the replacement rate stays between a floor and a ceiling."""
    return np.clip(_pay_collected(budget), *budget.corridor)


def brake(
    budget: Budget,
    turnover: Array,
    liability: Array,
    fund: Array,
    growth: tuple[Array, Array],
    years: int = 1,
) -> Array:
    """Pensions and accounts fall while liabilities exceed assets, and recover when they do not.

    Assets are the fund and the income times the `turnover`. A row stands for that many `years`.
    `growth` is as `fund_return` gives it.
    """
    damping = 1 - (1 - _BRAKE_DAMPING) ** years
    series = (*growth, budget.income, budget.income * turnover, liability, budget.cost)
    rows: Any = np.stack(np.broadcast_arrays(*series), axis=1)[1:]
    state: Any = np.broadcast_arrays(budget.inherited, fund, rows[0, 0])[:2]
    lower, higher = cast(Any, (np.minimum, np.maximum))
    if rows.shape[-1] == 1:  # one path is ten times as quick in plain numbers
        rows, state, lower, higher = rows[..., 0].tolist(), [x.item() for x in state], min, max
    factor, held = state
    factors = [factor]
    for expected, surprise, income, income_asset, owed, cost in rows:
        held = held * expected + higher(held, 0) * surprise + income
        balanced = (income_asset + held) / (owed + cost)
        factor = higher(lower(factor + damping * (balanced - factor), 1), LIMITS[0])
        held = held - factor * cost
        factors.append(factor)
    return np.array(factors, dtype=float).reshape(len(factors), -1)


def _brake(position: Position) -> Array:
    growth, fund = fund_return(position.inputs, position.work.growth), position.opening_fund
    return brake(position.budget, position.turnover, position.liability, fund, growth)


# These rules look at one year's budget alone.
SHARING: Mapping[str, Callable[[Budget], Array]] = {
    "musgrave": _musgrave,
    "pay_collected": _pay_collected,
    "corridor": _corridor,
}
STABILISERS: Mapping[str, Callable[[Position], Array]] = {
    "none": _none,
    "brake": _brake,
    "neutral_accrual": _none,  # it acts on new rights: see rights/neutral_accrual.py
}


def stabilise(position: Position, rule: str) -> Array:
    wanted = SHARING[rule](position.budget) if rule in SHARING else STABILISERS[rule](position)
    factor = wanted.clip(*LIMITS)
    factor[0] = position.inputs.opening.stabiliser
    return factor
