"""How wages and the workforce grow, and the interest that goes with them."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import growth_of
from pension_core.scheme.inputs import Inputs

# Our assumption: the first pillar's fund holds this much in shares.
_FUND_IN_SHARES = 0.4
# Our assumption: the trend averages the workforce's growth with this standard deviation, in years.
_TREND_YEARS = 3
_TREND_WEIGHTS = np.exp(
    -0.5 * (np.arange(-3 * _TREND_YEARS, 3 * _TREND_YEARS + 1) / _TREND_YEARS) ** 2
)


@dataclass(frozen=True)
class Growth:
    """Series of yearly factors. `wage` is nominal; `wage_bill` and `interest` are over wages.

    The wage bill grows as the `workforce` does, unless the ceiling on contributions moves.
    """

    workforce: Array
    wage_bill: Array
    real_wage: Array
    wage: Array
    interest: Array

    @property
    def margin(self) -> Array:
        """Expected interest over growth of the wage bill: d in Oksanen (2006)."""
        return self.interest / self.wage_bill - 1

    @property
    def spare_yield(self) -> Array:
        """What last year's fund can pay out, over the wage bill, and keep up with all pay."""
        return (self.interest - self.workforce) / self.wage_bill


def growth_with(inputs: Inputs, headcount: Array, wage_bill: Array) -> Growth:
    law, workforce = inputs.law, growth_of(headcount)
    real_wage = 1 + law.rates("wage_growth")
    if law["interest_base"] == "trend":
        given = inputs.outlook.workforce_trend
        base = given.during(law.years) if given else trend_of(workforce)
    else:
        base = law.ones if law["interest_base"] == "wages" else workforce
    return Growth(
        workforce=workforce,
        wage_bill=growth_of(wage_bill),
        real_wage=real_wage,
        wage=real_wage * (1 + law.rates("inflation")),
        interest=base * (1 + law.rate("interest_margin")),
    )


def trend_of(growth: Array) -> Array:
    """A smooth line through one path's growth factors, of which the first year's is not known."""
    known = np.append(0, np.ones(len(growth) - 1))
    sums = (np.convolve(x, _TREND_WEIGHTS, "same") for x in (known * np.log(growth[:, 0]), known))
    return np.asarray(np.exp(np.divide(*sums)))[:, None]


def fund_return(inputs: Inputs, growth: Growth) -> tuple[Array, Array]:
    """The expected return factor over the wage bill, and the surprise on top, which debt lacks."""
    expected = 1 + growth.margin
    surprise = inputs.surprises.of_mix(_FUND_IN_SHARES) - 1 if inputs.surprises else 0.0
    return expected, expected * surprise
