"""Annuities on the mortality of one year, for both sexes together."""

import numpy as np

from pension_core.arrays import MEN, WOMEN, Array, order_for
from pension_core.demography import Population
from pension_core.scheme.cohorts import ratio


def unisex_survival(population: Population, ages: slice) -> Array:
    """The share who reach each age from the one before, in an even mix of the sexes at the first.

    [year, path, 1, age]; 1 at the first age.
    """
    alive = _alive(population, ages)
    return np.concatenate([alive[..., :1], ratio(alive[..., 1:], alive[..., :-1])], axis=-1)


def period_annuity(population: Population, ages: slice, factor: Array | float) -> Array:
    """The value at each age of 1 paid now, `factor` next year, `factor`^2 then, and so on for life.

    [year, path, 1, age]. `factor` is a number or a table [year, path, 1, 1].
    """
    alive = _alive(population, ages)
    powers = np.power(factor, np.arange(alive.shape[-1]), order=order_for(alive.shape))
    weighted = alive * powers
    return ratio(np.cumsum(weighted[..., ::-1], axis=-1)[..., ::-1], weighted, 1.0)


def _alive(population: Population, ages: slice) -> Array:
    survival = population.survival[..., ages].copy(order="K")
    survival[..., 0] = 0.5
    alive = np.cumprod(survival, axis=-1, out=survival)
    return (alive[:, :, MEN] + alive[:, :, WOMEN])[:, :, None]
