"""Official projections: the UN's past, carried on by rates that are fitted to published figures.

tools/build_official_populations.py does the fitting, and docs/population.md gives the method.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from json import loads
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pension_core.arrays import AGES, HORIZON, Array
from pension_core.demography.basis import Basis
from pension_core.demography.migration import PROPENSITY, from_net, reconcile
from pension_core.demography.mortality import DeathRates
from pension_core.demography.population import Migration
from pension_core.demography.un import country_basis

JOIN = 2020  # the last year taken from the UN
SUFFIX = "-official"  # after a country's code, it names the official population

# Fitted values stand at these knots, with straight lines between them and level ones beyond.
COHORT_AGES = np.arange(0, 103, 3)
SEX_AGES = np.array([10, 30, 60, 80, 95])
FERTILITY_YEARS = np.array([2023, 2026, 2030, 2035, 2040, *range(2050, 2101, 10)])
DEATH_YEARS = np.array([2024, 2030, 2040, 2055, 2070, 2085, 2100])
DEATH_AGES = np.array([40, 65, 80, 92])
MIGRATION_YEARS = np.array([2023, 2026, 2030, 2035, 2040, *range(2050, 2101, 10)])
PROFILE_YEARS = np.array([2025, 2040, 2070, 2100])
PROFILE_AGES = np.array([1, 10, 17, 22, 27, 33, 42, 52, 62])
NO_MIGRANTS_FROM = 75

SHAPES = {
    # Logarithms of factors on the UN's figures; those named "sex" raise men's and lower women's.
    "cohorts": (len(COHORT_AGES),),
    "cohorts_sex": (len(SEX_AGES),),
    "fertility": (len(FERTILITY_YEARS),),
    "deaths": (len(DEATH_YEARS), len(DEATH_AGES)),
    "deaths_sex": (len(DEATH_YEARS),),
    # Net migrants a year per 1,000 people of 2020: at the usual ages, and more at each age.
    "migration": (len(MIGRATION_YEARS),),
    "profile": (len(PROFILE_YEARS), len(PROFILE_AGES)),
}
Fit = Mapping[str, Array]  # each of SHAPES, after an axis of paths
_MEN_OVER_WOMEN = np.array([[1], [-1]])


@dataclass(frozen=True)
class Publication:
    """An official projection, and in a sentence how closely we can follow it."""

    title: str
    method: str
    by_age: bool


@cache
def _table() -> dict[str, Any]:
    return dict(loads((files("pension_core") / "data" / "official-populations.json").read_bytes()))


def official_name(name: str) -> str:
    """The name of a country's official population; the name itself where there is none."""
    return name + SUFFIX if name in _table() else name


def un_name(name: str) -> str:
    """The name that `official_name` was given."""
    return name.removesuffix(SUFFIX)


@cache
def publication(name: str) -> Publication | None:
    """What the population of that name follows, if it is an official one."""
    entry = _table().get(un_name(name)) if name.endswith(SUFFIX) else None
    return Publication(**entry["publication"]) if entry else None


def _lines(knots: ArrayLike, points: ArrayLike) -> Array:
    """[knot, point]: each knot's weight."""
    at = np.asarray(knots, dtype=float)
    return np.array([np.interp(np.asarray(points), at, one) for one in np.eye(len(at))])


def cohort_factors(fit: Fit, ages: ArrayLike) -> Array:
    """By [path, sex, age in 2020]: a cohort's size over the UN's."""
    both = fit["cohorts"] @ _lines(COHORT_AGES, ages)
    apart = fit["cohorts_sex"] @ _lines(SEX_AGES, ages)
    factors: Array = np.exp(both[:, None] + apart[:, None] * _MEN_OVER_WOMEN)
    return factors


def fitted_rates(un: Basis, count: Array, fit: Fit, last: int) -> tuple[Array, Array, Migration]:
    """Fertility, hazard and migration by [year, path, ...] from 2020, with its `count`, to `last`.

    All three start from the UN's of 2020, so that nothing jumps at the join.
    """
    assert isinstance(un.mortality, DeathRates)
    years, rows = np.arange(JOIN, last + 1), slice(un.row(JOIN), un.row(last) + 1)

    def since_join(knots: Array) -> Array:
        return _lines([JOIN, *knots], years)[1:].T

    def surface(values: Array, year_knots: Array, by_age: Array) -> Array:
        return np.moveaxis(since_join(year_knots) @ values @ by_age, 0, 1)[:, :, None]

    fertility = un.births.fertility[rows] * np.exp(since_join(FERTILITY_YEARS) @ fit["fertility"].T)

    deaths = surface(fit["deaths"], DEATH_YEARS, _lines(DEATH_AGES, AGES))
    apart = (since_join(DEATH_YEARS) @ fit["deaths_sex"].T)[..., None, None] * _MEN_OVER_WOMEN
    hazard = un.mortality.hazard[rows] * np.exp(deaths) * np.exp(apart)

    usual = np.where(AGES < NO_MIGRANTS_FROM, PROPENSITY, 0)
    level = (since_join(MIGRATION_YEARS) @ fit["migration"].T)[..., None, None]
    ages = _lines([*PROFILE_AGES, NO_MIGRANTS_FROM], AGES)[:-1] * (AGES > 0)
    net = level * usual / usual.sum() + surface(fit["profile"], PROFILE_YEARS, ages)
    flows = from_net(net * count.sum() / 2000, count[..., 20:60].mean(axis=-1, keepdims=True))
    fading = 1 - since_join(MIGRATION_YEARS).sum(axis=1)[:, None, None, None]
    immigrants = flows.immigrants + fading * un.migration.immigrants[rows.start]
    emigration = flows.emigration + fading * un.migration.emigration[rows.start]
    return fertility, hazard, Migration(immigrants, emigration)


def official_basis(name: str) -> Basis:
    """A cohort is resized over its whole past, so that a recount does not pass for migration."""
    code = un_name(name)
    fit = {part: np.array([values]) for part, values in _table()[code]["fit"].items()}
    un = country_basis(code, migration_until=JOIN)
    assert isinstance(un.mortality, DeathRates)
    past, join = un.projected_to(JOIN), un.row(JOIN)
    fertility, hazard, ahead = fitted_rates(un, past[-1], fit, HORIZON)

    age_at_join = AGES + np.arange(join, -1, -1)[:, None]
    past *= np.moveaxis(cohort_factors(fit, np.arange(len(AGES) + join))[..., age_at_join], 2, 0)
    mortality = DeathRates(np.concatenate([un.mortality.hazard[:join], hazard]))
    births = replace(un.births, fertility=np.concatenate([un.births.fertility[:join], fertility]))
    flows = un.migration
    flows.immigrants[join:], flows.emigration[join:] = ahead.immigrants, ahead.emigration
    reconcile(flows, past, mortality.survival, births)
    return Basis(un.first_year, past[0], mortality, births, flows, un.timing)
