"""The axes that every model shares.

A table has axes [year, path, sex, age] and a series [year, path]. An ordinary projection has one
path, and an array with one path broadcasts against an array with many.

NumPy is quickest along the axis that is contiguous in memory, and a result lies as its operands do.
So the tables of a single path are made with the year, their longest axis, contiguous.
"""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]

MEN, WOMEN = 0, 1
MAX_AGE = 110
AGES = np.arange(MAX_AGE + 1)

LAST_SHOWN_YEAR = 2100
# Someone who starts work at 15 in the last year shown reaches the top age in this year.
HORIZON = LAST_SHOWN_YEAR + MAX_AGE - 15


def order_for(shape: tuple[int, ...]) -> Literal["C", "F"]:
    """How a new table should lie in memory. No result depends on it."""
    return "F" if shape[1] == 1 else "C"


def by_year_and_age(by_cohort: Array, ages: int, has_ages: bool = False) -> Array:
    """A view of [..., cohort], or of [..., age, cohort], as [year, ..., age].

    The cohorts run from the oldest in the first year, and the array must be contiguous.
    """
    *shape, cohorts = by_cohort.shape
    *strides, next_cohort = by_cohort.strides
    next_age = -next_cohort
    if has_ages:
        shape.pop()
        next_age += strides.pop()
    return np.ndarray(
        (cohorts - ages + 1, *shape, ages),
        by_cohort.dtype,
        by_cohort,
        offset=(ages - 1) * next_cohort,
        strides=(next_cohort, *strides, next_age),
    )


def mean_of_sexes(by_sex: Array) -> Array:
    """[..., sex] -> [...]."""
    return (by_sex[..., MEN] + by_sex[..., WOMEN]) / 2


def same(one: Array | None, other: Array | None) -> bool:
    if one is other or one is None or other is None:
        return one is other
    if one.base is other.base is not None and one.__array_interface__ == other.__array_interface__:
        return True
    return one.shape == other.shape and not np.count_nonzero(one != other)
