"""Whether the first pillar can pay: the gap, and when its fund is gone."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pension_core.arrays import Array
from pension_core.projection import Projection, project
from pension_core.scenario.scenario import Scenario

# In percent of the wage bill: less than this is rounding, not a fund or a debt.
NOTHING = 0.05
# A fund that never held this many years of spending is a float, and not a reserve.
_RESERVE_YEARS = 0.25


@dataclass(frozen=True)
class Debt:
    """The first spell in which the scheme borrows, or the one that lasts to 2100 if there is one.

    `until` is its last year, or None if it lasts. `had_fund` says whether a reserve came before.
    """

    since: int
    until: int | None
    had_fund: bool


def gaps(reform: Projection, baseline: Projection) -> tuple[float, float]:
    """The constant rise in contributions after today that leaves the fund at zero in 2100.

    It is in percent of the wage bill, and of GDP, that there would be with no reform.
    """
    later = reform.years > reform.scenario.preset.today
    present = 1 / np.cumprod(1 + reform["margin"][later] / 100)
    own, usual = (np.cumprod(1 + p["wage_bill_growth"] / 100) for p in (reform, baseline))
    wage_bills = present * (usual / own)[later]
    missing = -reform["fund_assets"][-1] * present[-1]
    gdp = 100 * wage_bills / baseline["wage_bill_gdp"][later]
    return float(missing / wage_bills.sum()) + 0.0, float(missing / gdp.sum()) + 0.0


def _moves_ceiling(scenario: Scenario) -> bool:
    moved = map(scenario.in_force.differs, ("contribution_ceiling", "contribution_ceiling_index"))
    return scenario.is_reform and any(moved)


def base_widening(scenario: Scenario) -> float:
    """The share by which a new ceiling raises the pay charged in 2100, more workers aside."""
    if not _moves_ceiling(scenario):
        return 0.0
    own, usual = (project(each)["wage_bill_gdp"][-1] for each in (scenario, scenario.no_reform()))
    return float(own / usual - 1)


def pay_charged(scenario: Scenario) -> Array | None:
    """The wage bill as a multiple of that with no reform, if the reform moves the ceiling."""
    if not _moves_ceiling(scenario):
        return None
    own, usual = (
        np.cumprod(1 + project(each)["wage_bill_growth"] / 100)
        for each in (scenario, scenario.no_reform())
    )
    return np.asarray(own / usual)


@lru_cache(maxsize=8)  # one drawing asks many times
def debt_spell(projection: Projection) -> Debt | None:
    """None if the scheme never passes from assets, or from none, into debt."""
    fund, years = projection["fund_assets"], projection.years
    in_debt = np.concatenate([[opening_fund(projection)], fund]) < -NOTHING
    falls = np.flatnonzero(in_debt[1:] & ~in_debt[:-1])
    if not len(falls):
        return None
    row = falls[-1] if in_debt[-1] else falls[0]
    until = None if in_debt[-1] else int(years[row + np.argmin(in_debt[row + 1 :]) - 1])
    most = fund[:row].max(initial=opening_fund(projection))
    return Debt(int(years[row]), until, most > _RESERVE_YEARS * projection["expenditure"][0])


def dry_year(projection: Projection) -> int | None:
    """The year from which the scheme is in debt for good. A passing dip does not count."""
    spell = debt_spell(projection)
    return spell.since if spell and spell.until is None else None


def payable(projection: Projection) -> Array:
    """The percent of each year's spending that the year's income would pay, at most 100."""
    income = projection["contribution_rate"] - projection["second_pillar_contribution"]
    return np.asarray(100 * (income / np.maximum(projection["expenditure"], 1e-9)).clip(0, 1))


def opening_fund(projection: Projection) -> float:
    if "opening_fund" in projection.resolved:
        return projection.resolved["opening_fund"]
    return projection.scenario.number("opening_fund")


def mean_real_interest(projection: Projection) -> float:
    """In percent a year, over the years that the assumptions cover."""
    ahead = projection.years > projection.scenario.preset.outlook_year
    return float(projection["real_interest_rate"][ahead].mean())
