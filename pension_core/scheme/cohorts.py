"""The ages that the scheme follows, and the arithmetic of its tables and series."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from pension_core.arrays import AGES, MAX_AGE, Array
from pension_core.demography.ageing import carry

# Tables keep only the ages that matter to them.
WORKING = slice(15, 80)
RETIRING = slice(50, 80)
RETIRED = slice(50, MAX_AGE + 1)
WORKING_AGES, RETIRING_AGES, RETIRED_AGES = AGES[WORKING], AGES[RETIRING], AGES[RETIRED]
# The retiring ages are the last of the working ages, and the first of the retired ones.
N_RETIRING = len(RETIRING_AGES)


def table(series: Array) -> Array:
    """[year, path] -> [year, path, 1, 1]."""
    return series[:, :, None, None]


def total(amounts: Array, prices: Array | None = None) -> Array:
    """The sum over sex and age, each amount times its price if given: a series."""
    if prices is None:
        return np.asarray(np.einsum("ypsa->yp", amounts))
    return np.asarray(np.einsum("ypsa,ypsa->yp", amounts, prices))


def added(amounts: Iterable[Array]) -> Array:
    """The sum of one array or more."""
    first, *rest = amounts
    return sum(rest, first)


def year_before(rows: Array) -> Array:
    """Each year's previous row; the first year repeats itself."""
    return np.concatenate([rows[:1], rows[:-1]])


def growth_of(series: Array) -> Array:
    """Each year over the one before; 1 in the first."""
    return series / year_before(series)


@dataclass(frozen=True)
class Stock:
    """An `amount` by cohort, with the `factor` and the `inflow` that `carry` built it from."""

    amount: Array
    factor: Array
    inflow: Array

    @classmethod
    def carried(cls, opening: Array | None, factor: Array, inflow: Array) -> "Stock":
        return cls(carry(opening, factor, inflow), factor, inflow)


def chained(opening: Array, steps: Array) -> Array:
    """A series that starts at `opening`, and is multiplied by each later year's step."""
    return np.asarray(opening * steps.cumprod(axis=0) / steps[0])


def arriving(stock: Array) -> Array:
    """Last year's stock of each cohort that is now at a retiring age; zero in the first year."""
    moved = np.empty_like(stock[..., :N_RETIRING])
    moved[0], moved[1:] = 0, stock[:-1, ..., -N_RETIRING - 1 : -1]
    return moved


def as_retired(awards: Array) -> Array:
    """A table over the retiring ages, padded with zeros to all the retired ages."""
    padded = np.empty_like(awards, shape=(*awards.shape[:-1], len(RETIRED_AGES)))
    padded[..., :N_RETIRING], padded[..., N_RETIRING:] = awards, 0
    return padded


def as_working(values: Array, younger: float) -> Array:
    """A table over the retiring ages, padded with `younger` to all the working ages."""
    padded = np.empty_like(values, shape=(*values.shape[:-1], len(WORKING_AGES)))
    padded[..., :-N_RETIRING], padded[..., -N_RETIRING:] = younger, values
    return padded


def accumulate(opening: Array | float, factor: Array, inflow: Array) -> Array:
    """series[t] = series[t - 1] * factor[t] + inflow[t], in closed form; factors are positive."""
    compounded = factor[1:].cumprod(axis=0)
    later = compounded * (opening + (inflow[1:] / compounded).cumsum(axis=0))
    return np.concatenate([opening + np.zeros(later[:1].shape), later])


def ratio(above: Array | float, below: Array, otherwise: Array | float = 0.0) -> Array:
    """above / below, or `otherwise` where `below` is not positive."""
    usable = below > 1e-300
    return np.where(usable, above / np.where(usable, below, 1), otherwise)
