"""The rules that are not linear in pay, for one person. Amounts are in average wages.

Earnings groups, the replacement rate and `pension-core worker` all go through these.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from pension_core.arrays import Array
from pension_core.scenario.lever import schedule_pairs
from pension_core.scheme import amounts
from pension_core.scheme.law import Law

LOW_PAY = 0.5
# A formula gives the pension after so many years, unless the law averages pay over its own number.
_FORMULA_YEARS = 40


def _like(series: Array, other: Array) -> Array:
    """A series with axes added, to go with an array whose first axis is the year too."""
    return series.reshape(*series.shape, *[1] * (other.ndim - series.ndim))


def formula_factor(
    law: Law, pay: Array, years: Array, best_years: Callable[[Array], Array] = np.asarray
) -> Array:
    """The earnings-related pension over the one that is linear in pay.

    `pay` is a career's pensionable pay, revalued and summed, and `years` its length. `best_years`
    gives the share of that pay which falls in a share of the years.
    """
    years = np.maximum(years, 1e-9)
    over, counted, career = years, np.ones_like(years), years / _FORMULA_YEARS
    if law.is_used("years_counted"):
        limit = _like(law.path("years_counted", auto=100), years)
        counted, over = best_years(np.minimum(limit / years, 1)), np.minimum(limit, years)
        career = over / _FORMULA_YEARS
        if law.preset.averages_pay:
            over, career = np.where(limit < 100, limit, over), np.where(limit < 100, 1.0, career)
    if not law.is_used("pension_formula"):
        return counted * np.ones_like(pay)
    index = _like(amounts.index_of(law, "pension_formula"), pay)
    # The accrual rate scales the formula, which holds as it stands at the preset's own rate.
    linear = np.maximum(pay, 1e-9) * (float(str(law.preset.defaults["accrual_rate"])) or 1.0) / 100

    def under(formula: object) -> Array:
        if not isinstance(formula, str):
            return counted * np.ones_like(pay)
        return _bent(pay * counted / over / index, formula) * index * career / linear

    own = under(law.preset.defaults["pension_formula"])
    if not law.scenario.differs("pension_formula"):
        return own
    return np.where(_like(law.reform_years, pay) > 0, under(law["pension_formula"]), own)


def _bent(average_pay: Array, formula: str) -> Array:
    return np.asarray(np.interp(average_pay.T, *_bends(formula))).T


@lru_cache(maxsize=16)
def _bends(formula: str) -> tuple[Array, Array]:
    """The pay at each bend point, and the pension there."""
    points, rates = (np.array(numbers) / 100 for numbers in schedule_pairs(formula))
    points = np.append(points, amounts.NO_LIMIT)
    return points, np.append(0, np.cumsum(rates * np.diff(points)))


@dataclass(frozen=True)
class Floors:
    """The flat pension, the minimum and the means-tested top-up, in that order.

    Unless people are `credited`, their years out of work do not count towards a flat pension.
    """

    law: Law
    credited: bool = True

    @cached_property
    def flat(self) -> Array | None:
        return amounts.benefit(self.law, "flat_pension")

    @cached_property
    def minimum(self) -> Array | None:
        return amounts.benefit(self.law, "minimum_pension")

    @cached_property
    def top_up(self) -> Array | None:
        return amounts.benefit(self.law, "top_up")

    def shares(self, years: Array, adjustment: Array) -> tuple[Array, Array]:
        """The shares of the flat and of the minimum pension that so many years of work give.

        `adjustment` is the deduction or the bonus, and any cut in new pensions.
        """
        qualified = np.minimum(years / _like(self.law.path("qualifying_years"), years), 1)
        if self.flat is None:
            return qualified, qualified
        for_all = ("residence", "credits") if self.credited else ("residence",)
        resident = _like(self.law.holds("flat_pension_basis", *for_all) * 1.0, years)
        return np.maximum(qualified, resident) * adjustment, qualified

    def flat_pension(self, share: Array) -> Array:
        return np.zeros(1) if self.flat is None else _like(self.flat, share) * share

    def supplement(self, pension: Array, of_minimum: Array, all_claim: bool = True) -> Array:
        """What the minimum and then the top-up add. Unless `all_claim`, that is at its take-up."""
        law, added = self.law, np.zeros(1)
        if self.minimum is not None:
            added = np.maximum(_like(self.minimum, pension) * of_minimum - pension, 0)
        if self.top_up is not None:
            share = np.ones(1) if all_claim else law.rates("top_up_take_up")
            full, taper = (
                _like(x * share, pension) for x in (self.top_up, law.rates("top_up_taper"))
            )
            added = added + np.maximum(full - taper * (pension + added), 0)
        return added

    def pension(self, earnings_related: Array, years: Array, adjustment: Array) -> Array:
        """The whole first pension from the first pillar."""
        if self.flat is None and self.minimum is None and self.top_up is None:
            return earnings_related
        of_flat, of_minimum = self.shares(years, adjustment)
        pension = earnings_related + self.flat_pension(of_flat)
        return pension + self.supplement(pension, of_minimum)
