"""The earnings groups of a cohort: their size, pay, careers and lifespans.

A paper's economy has one group, at the average wage. data/earnings.toml has the sources.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from statistics import NormalDist
from typing import Any

import numpy as np

from pension_core.arrays import Array
from pension_core.data import read_toml
from pension_core.demography.life_table import years_left
from pension_core.scenario.presets import Preset
from pension_core.scheme.cohorts import RETIRED, RETIRED_AGES, WORKING_AGES

_GAP_AGE = 65
# The ages whose pay is ranked, where only the best years count.
_CAREER = (WORKING_AGES >= 22) & (WORKING_AGES < 66)


@dataclass(frozen=True)
class Earners:
    """Groups from the worst paid to the best. Each array's first axis is the group.

    `share` is of the cohort, and `density` is time in work against the cohort's average. `pay` is
    by working age, in average wages. `alive` is [group, sex, retired age]: each group's share of
    those who are alive. `workers` weighs the working ages as in the base year.
    """

    share: Array
    density: Array
    pay: Array
    alive: Array
    workers: Array

    @cached_property
    def at_work(self) -> Array:
        """Each group's share of those in work."""
        return self.share * self.density

    @property
    def career_pay(self) -> Array:
        """Each group's mean pay over a career."""
        return np.asarray(self.pay[:, _CAREER].mean(axis=1))

    def mean_pay(self, ceiling: Array) -> Array:
        """The average of pay up to a series of ceilings: [year, age]."""
        return np.asarray(self.at_work @ np.minimum(self.pay, ceiling[..., None]))

    def best_years(self, share: Array) -> Array:
        """The share of a career's pay that falls in the best `share` of its years."""
        return np.asarray(np.interp(share.T, *self._ranked)).T

    @cached_property
    def _ranked(self) -> tuple[Array, Array]:
        falling = np.sort(self.pay[0, _CAREER])[::-1]
        return np.linspace(0, 1, len(falling) + 1), np.append(0, falling.cumsum() / falling.sum())


@cache
def _data() -> dict[str, Any]:
    return read_toml("earnings.toml")


def classes() -> dict[str, list[int]]:
    """The groups that make up low, middle and high earners."""
    return dict(_data()["groups"]["classes"])


def _by_age(name: str) -> Array:
    points = _data()[name]["by_age"]
    return np.asarray(np.interp(WORKING_AGES, [*map(int, points)], [*points.values()]))


def usual_employment(preset: Preset) -> Array:
    """How much those who have not claimed a pension work at each age, against prime age."""
    return np.ones(len(WORKING_AGES)) if preset.standing == "paper" else _usual_employment()


@cache
def _usual_employment() -> Array:
    return _by_age("employment")


def earners_of(preset: Preset, workers: Array, survival: Array, lifespan_gap: float) -> Earners:
    """`workers` is the base year's by working age, and `survival` a life table [sex, age]."""
    workers = workers / workers.sum()
    if preset.standing == "paper":
        one = np.ones(1)
        return Earners(
            one, one, np.ones((1, len(workers))), np.ones((1, 2, len(RETIRED_AGES))), workers
        )
    groups = _data()["groups"]
    edges, density = np.array(groups["edges"]), np.array(groups["density"])
    share = np.diff(edges)
    density = density / (share @ density)
    # The deciles are of those in work, among whom a group counts by its time in work.
    level = _levels(preset.name, np.append(0, np.cumsum(share * density)))
    by_age = _by_age("pay")
    pay = np.outer(level / ((share * density) @ level), by_age / (workers @ by_age))
    gaps = lifespan_gap * np.array(groups["lifespan_gap_by_sex"])
    return Earners(share, density, pay, _alive(edges, survival, gaps), workers)


def _levels(country: str, edges: Array) -> Array:
    """Each group's mean pay over the median: log-normal on either side, with a Pareto top tenth."""
    deciles = _data()["deciles"]
    entry = deciles["countries"].get(country, deciles["other"])
    below, above = (np.log(entry[name]) / NormalDist().inv_cdf(0.9) for name in ("d5_d1", "d9_d5"))
    tail = entry.get("tail", deciles["other"]["tail"])

    def total_up_to(rank: float) -> float:
        def part(spread: float, low: float, high: float) -> float:
            cuts = (NormalDist().inv_cdf(max(edge, 1e-12)) - spread for edge in (low, high))
            first, last = map(NormalDist().cdf, cuts)
            return float(np.exp(spread**2 / 2) * (last - first)) if high > low else 0.0

        beyond = max(1 - max(rank, 0.9), 0) / 0.1
        top = 0.1 * entry["d9_d5"] * tail / (tail - 1) * (1 - beyond ** (1 - 1 / tail))
        return part(below, 0, min(rank, 0.5)) + part(above, 0.5, min(rank, 0.9)) + float(top)

    return np.asarray(np.diff([*map(total_up_to, edges)]) / np.diff(edges))


def _alive(edges: Array, survival: Array, gaps: Array) -> Array:
    """Death rates fall with rank in pay, by the same factor at every age from 50.

    The slope is set so that the top third outlives the bottom third by the gap at 65.
    """
    old = np.maximum(survival[:, RETIRED], 1e-6)
    from_gap_age = old[:, _GAP_AGE - RETIRED.start :]
    slopes = np.linspace(0, 2.5, 11)[:, None, None]
    top, bottom = (years_left(from_gap_age ** np.exp(side * slopes / 3)) for side in (-1, 1))
    slope = [np.interp(gaps[sex], (top - bottom)[:, sex], slopes.ravel()) for sex in range(2)]
    ranks = (edges[1:] + edges[:-1]) / 2 - 0.5
    factor = np.exp(-np.outer(ranks, slope))[..., None]
    alive = np.diff(edges)[:, None, None] * np.cumprod(old**factor, axis=-1)
    return np.asarray(alive / alive.sum(axis=0))
