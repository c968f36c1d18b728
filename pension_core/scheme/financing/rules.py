"""Financing rules: each gives the first pillar's contribution rate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import year_before

# Our assumption: a prefunded scheme makes up a tenth of an unexpected gain or loss in each year.
_SMOOTHING = 0.1


@dataclass(frozen=True)
class Obligations:
    """Series in shares of the wage bill. `diverted` goes to the second pillar."""

    expenditure: Array
    implicit_debt: Array
    new_rights: Array
    diverted: Array
    prefunded: Array


@dataclass(frozen=True)
class Terms:
    """Series: interest over growth of the wage bill, the next generation's growth over the
    workforce's (worked out on request), and both pillars' income under a fixed rate.
    """

    margin: Array
    heirs_growth: Callable[[], Array]
    fixed_income: Array


# A rule gives (base, k): the contribution rate is base + k * last year's fund.
Rule = Callable[[Terms, Obligations, Array], tuple[Array, Array]]


def _payg(terms: Terms, owed: Obligations, opening_fund: Array) -> tuple[Array, Array]:
    """Each year pays for itself, and a fund or debt keeps its size against the wage bill."""
    return owed.expenditure, -terms.margin


def _fixed(terms: Terms, owed: Obligations, opening_fund: Array) -> tuple[Array, Array]:
    return terms.fixed_income - owed.diverted, np.zeros(1)


def _neutral(terms: Terms, owed: Obligations, opening_fund: Array) -> tuple[Array, Array]:
    """Net debt keeps its size against the wage bill (Oksanen 2006)."""
    return _servicing(owed, terms.margin)


def _fair(terms: Terms, owed: Obligations, opening_fund: Array) -> tuple[Array, Array]:
    """Net debt keeps its size, in wages, per member of the next generation (Oksanen 2001)."""
    return _servicing(owed, 1 + terms.margin - terms.heirs_growth())


def _servicing(owed: Obligations, rate: Array) -> tuple[Array, Array]:
    return owed.new_rights + rate * year_before(owed.implicit_debt), -rate


def _tel(terms: Terms, owed: Obligations, opening_fund: Array) -> tuple[Array, Array]:
    """The fund follows the prefunded rights (Lassila and Valkonen 2001, eq. 22)."""
    target = owed.prefunded + opening_fund - owed.prefunded[0]
    base = owed.expenditure + target - (1 - _SMOOTHING) * year_before(target)
    return base, -(terms.margin + _SMOOTHING)


FINANCING: Mapping[str, Rule] = {
    "payg": _payg,
    "fixed": _fixed,
    "neutral": _neutral,
    "fair": _fair,
    "tel": _tel,
    "tel_fertility": _tel,
}
