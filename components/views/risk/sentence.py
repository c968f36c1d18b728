"""The Risk view's sentence: the range of whatever the rules leave to chance."""

import numpy as np

from pension_core.analysis.units import Unit
from pension_core.analysis.words import listed, number
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.risk.fans import dry_years, fan
from pension_core.risk.futures import Futures

# In points: a narrower range is rounding.
_LEAST_SPREAD = 0.1
# In percent of futures.
_NEARLY_ALL = 90


def has_spread(futures: Futures, name: str) -> bool:
    return bool(np.ptp(futures[name], axis=1).max() > _LEAST_SPREAD)


def _between(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"


def _dry_range(futures: Futures) -> str:
    """Empty unless the money runs out in nine futures of ten."""
    first, last = np.percentile(dry_years(futures), [10, 90], method="nearest")
    if np.isinf(last):
        return ""
    return f"in {first:.0f}" if first == last else f"between {first:.0f} and {last:.0f}"


def _lasting(futures: Futures) -> float:
    """The percent of futures in which the money does not run out."""
    return 100 * float(np.isinf(dry_years(futures)).mean())


def _lasts(futures: Futures) -> str:
    return f"lasts to {LAST_SHOWN_YEAR} in {number(_lasting(futures), 0)}%"


def _range(futures: Futures, name: str, row: int, unit: Unit) -> str:
    """A shortfall below zero is called a surplus."""
    low, high = fan(futures, name + unit.suffix)[[0, -1], row] * unit.scale
    if name != "shortfall":
        return f"a contribution rate of {_between(unit.figure(low), unit.figure(high))}"
    if low < 0 < high:
        return f"between a surplus of {unit.figure(-low)} and a shortfall of {unit.figure(high)}"
    ends = map(unit.figure, sorted([abs(low), abs(high)]))
    return f"a {'surplus' if low < 0 else 'shortfall'} of {_between(*ends)}"


def sentence(own: Futures, baseline: Futures | None, year: int, unit: Unit) -> str:
    row = year - int(own.years[0])
    is_held = not has_spread(own, "contribution_rate") and has_spread(own, "shortfall")
    name = "shortfall" if is_held else "contribution_rate"
    parts = [f"there is {_range(own, name, row, unit)} {unit.words} in {year}"]
    pensions = [f"{number(end, 0)}%" for end in fan(own, "replacement_rate")[[0, -1], row]]
    if pensions[0] != pensions[1]:
        parts.append(f"a new pension is then {_between(*pensions)} of the wage")
    scheme = " of a generic scheme" if own.scenario.preset.is_generic else ""
    futures = f"of {own.count:,} futures{scheme}"
    opening = f"In 80% {futures}"
    if dry := _dry_range(own):
        parts.insert(0, f"the money runs out {dry}")
    elif any(_lasting(each) < _NEARLY_ALL for each in (own, baseline) if each):
        opening = f"The money {_lasts(own)} {futures}. In 80% of them"
    without = f" {_without(baseline, name, row, unit)}" if baseline else ""
    return f"{opening}, {listed(parts)}.{without}"


def _without(baseline: Futures, name: str, row: int, unit: Unit) -> str:
    """Where the money runs out, that says enough; the chart has the range."""
    if dry := _dry_range(baseline):
        return f"With no reform, the money runs out {dry}."
    if _lasting(baseline) < _NEARLY_ALL:
        return f"With no reform, the money {_lasts(baseline)} of futures."
    return f"With no reform, there is {_range(baseline, name, row, unit)} in that year."
