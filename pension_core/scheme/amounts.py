"""Sums that the law sets in money, as series in average wages of each year.

Each lever gives today's sum. From then on it follows its index.
"""

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.law import Law

# Pay is never this many times the average wage.
NO_LIMIT = 1e4
_TRIPLE_LOCK_FLOOR = 1.025


def ceiling(law: Law, lever: str) -> Array | None:
    """None where there is none in any year."""
    if not law.is_used(lever):
        return None
    if law.scenario.is_dated(lever):  # a line from or to no ceiling at all is drawn to the highest
        limit = law.rates(lever, auto=law.scenario.lever(lever).high / 100)
        limit = np.where(limit >= law.scenario.lever(lever).high / 100, NO_LIMIT, limit)
    else:
        limit = law.rates(lever, auto=NO_LIMIT)
    return limit * index_of(law, lever)


def counted_pay(law: Law, lever: str, pay: float) -> Array:
    """The series of one worker's pay, as far as that ceiling lets it count."""
    limit = ceiling(law, lever)
    return pay * law.ones if limit is None else np.minimum(limit, pay)


def benefit(law: Law, lever: str) -> Array | None:
    """The flat pension, the minimum or the top-up; None where there is none in any year."""
    return law.rates(lever) * index_of(law, lever, can_freeze=True) if law.is_used(lever) else None


def index_of(law: Law, lever: str, can_freeze: bool = False) -> Array:
    """How far the lever's sum has kept up with wages since today."""
    choice, today = f"{lever}_index", law.preset.today
    freezes = can_freeze and law.number("freeze_years")
    if (
        not freezes
        and law[choice] == "wages" == law.preset.defaults[choice]
        and choice not in law.preset.by_year
    ):
        return law.ones
    first = min(today, law.scenario.eve)
    since = Law(law.scenario, np.arange(first, max(law.years[-1], today) + 1))
    real_wage, prices = 1 + since.rates("wage_growth"), 1 + since.rates("inflation")
    best = np.maximum(np.maximum(real_wage, 1), _TRIPLE_LOCK_FLOOR / prices)
    real_steps = {
        "prices": 1.0,
        "nothing": 1 / prices,
        "pensions": real_wage ** since.rates("wage_weight_retired")
        / (1 + since.rates("index_deduction")),
        "triple_lock": best + since.rates("triple_lock_ratchet") / prices,
    }
    steps = real_wage
    for name, step in real_steps.items():
        steps = np.where(since.holds(choice, name), step, steps)
    steps = np.where(since.years[:, None] > today, steps, real_wage)
    if freezes:
        steps = np.where(frozen(since), 1 / prices, steps)
    return np.take(np.cumprod(steps / real_wage, axis=0), law.years - first, axis=0, mode="clip")


def frozen(law: Law) -> Array:
    """The years in which pensions in payment do not rise."""
    return np.asarray((law.reform_years > 0) & (law.reform_years <= law.number("freeze_years")))
