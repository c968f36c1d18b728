"""The legal pension age. Results are [year, path, sex]."""

import numpy as np

from pension_core.arrays import Array
from pension_core.demography import Population, life_expectancy
from pension_core.scheme.cohorts import year_before
from pension_core.scheme.law import Law

_MEN, _WOMEN = "retirement_age", "retirement_age_women"


def _by_sex(men: Array, women: Array) -> Array:
    return np.array([men.T, women.T]).T


def legislated_ages(law: Law) -> Array:
    """The preset's own ages, before any link to life expectancy."""
    men = law.own(_MEN)
    return _by_sex(men, law.own(_WOMEN, auto=men))


def final_ages(law: Law) -> tuple[float, float]:
    """The ages that men and women end at, before any link to life expectancy."""
    men, women = chosen_ages(Law(law.scenario, np.array([9999]))).ravel()
    return float(men), float(women)


def chosen_ages(law: Law) -> Array:
    """The same with the reform. Unless women's age is set, it moves as far as men's."""
    own = legislated_ages(law)
    if not (law.scenario.differs(_MEN) or law.scenario.differs(_WOMEN)):
        return own
    before = legislated_ages(law.on_eve).ravel()
    final = legislated_ages(Law(law.scenario, np.array([9999]))).ravel()

    def towards(target: float, sex: int) -> Array:
        """A higher age adds to the law's path, and a lower one stops it there or turns it back."""
        reach, path = law.reform_years * law.number("retirement_pace") / 12, own[..., sex]
        if target >= final[sex]:
            return np.asarray(path + np.minimum(target - final[sex], reach))
        lowered = np.minimum(path, np.maximum(target, before[sex] - reach))
        return np.where(reach > 0, lowered, path)

    women: Array
    if law.scenario.is_dated(_MEN):
        men = law.path(_MEN)
        women = own[..., 1] + men - own[..., 0]
    else:
        men = towards(law.number(_MEN), 0)
        women = towards(final[1] + law.number(_MEN) - final[0], 1)
    if law.scenario.is_dated(_WOMEN):
        women = law.path(_WOMEN, auto=own[..., 0])
    elif law[_WOMEN] is not None:
        women = towards(law.number(_WOMEN), 1)
    return _by_sex(men, women)


def linked_years(law: Law, population: Population) -> tuple[Array, Array]:
    """Series of the years that gains in observed life expectancy at 65 add after the first year.

    The first is with the reform, and the second by the preset's own law.
    """
    shares = law.rates("retirement_link"), law.own("retirement_link") / 100
    if not any(share.any() for share in shares):
        return shares
    years_left = life_expectancy(population.survival, 65).mean(-1)
    gains = years_left - year_before(years_left)
    return np.cumsum(shares[0] * gains, axis=0), np.cumsum(shares[1] * gains, axis=0)
