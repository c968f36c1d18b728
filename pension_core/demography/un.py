"""Countries from the UN's World Population Prospects 2024, made yearly and by single age."""

from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import AGES, HORIZON, WOMEN, Array
from pension_core.demography.basis import Basis, Timing
from pension_core.demography.interpolation import monotone_spline
from pension_core.demography.migration import residual_migration
from pension_core.demography.mortality import DeathRates
from pension_core.demography.population import Births, Migration

STEP = 10
DECADES = np.arange(1950, 2101, STEP)
YEARS = np.arange(DECADES[0], HORIZON + 1)
PANDEMIC = DECADES.tolist().index(2020)
TIMING = Timing(outlook_year=2025, fertility_settles=2050, gains_start=2025, gains_end=2100)

# Our assumptions: mothers' ages follow a bell around 29, and 105 boys are born for 100 girls.
_BELL = np.exp(-(((AGES + 0.5 - 29) / 6) ** 2) / 2) * ((AGES >= 15) & (AGES < 50))
MOTHERS_AGES = _BELL / _BELL.sum()
SEXES_AT_BIRTH = np.array([105, 100]) / 205


@cache
def table() -> dict[str, NDArray[Any]]:
    """The UN's figures by [country, decade, ...], as tools/build_countries.py wrote them.

    `people` is by sex and five-year group to 100+, `death_rates` by sex and the groups 0, 1-4,
    5-9 ... 100+. `birth_rate` and `migration_rate` are per 1,000 people.
    """
    with (files("pension_core") / "data" / "un-wpp-2024.npz").open("rb") as file:
        return dict(np.load(file))


def countries() -> dict[str, str]:
    """English names by ISO 3166 three-letter code, in the order of the names."""
    named = zip(table()["codes"].tolist(), table()["names"].tolist(), strict=True)
    return dict(sorted(named, key=lambda country: country[1].replace("ô", "o").replace("ü", "u")))


def single_age_hazard(death_rates: Array) -> Array:
    """Hazard of reaching each age from the one before, from the UN's 22 groups on the last axis."""
    log = np.log(np.maximum(death_rates, 1e-6))
    # A group's rate leans to its younger ages, where more are alive. Move it to the middle age.
    slope = (log[..., 3:-1] - log[..., 2:-2]) / 5
    log[..., 3:-1] += (np.minimum(death_rates[..., 3:-1], 0.6) - slope / 2) * slope * 25 / 12
    # Our assumption: the open group's rate holds at 102, and rises 5% for each further year.
    middles = [0.5, 3, *np.arange(7.5, 100, 5), 102, 111]
    log = np.concatenate([log, log[..., -1:] + 0.05 * 9], axis=-1)
    return hazard_between_ages(np.exp(monotone_spline(middles, log, AGES + 0.5)))


def hazard_between_ages(rates: Array) -> Array:
    """Hazard of reaching each age from the one before, from death rates by single age."""
    hazard = np.zeros_like(rates)
    hazard[..., 1:] = (rates[..., :-1] + rates[..., 1:]) / 2
    # Age 0 stands for the year's births, so all deaths of infants fall on the way to age 1.
    hazard[..., 1] += rates[..., 0] / 2
    return hazard


def single_age_people(groups: Array, hazard: Array, starts: NDArray[Any] = AGES[:101:5]) -> Array:
    """People by single age from groups that begin at `starts`, keeping each group's total.

    Within a group they follow the life table, tilted by a spline through the sizes at birth that
    the groups imply.
    """
    alive = np.exp(-np.cumsum(hazard, axis=-1))
    at_birth = groups / np.add.reduceat(alive, starts, axis=-1)
    edges = np.append(starts, len(AGES))
    running = np.cumsum(at_birth * np.diff(edges), axis=-1)
    running = np.concatenate([np.zeros_like(running[..., :1]), running], axis=-1)
    shape = alive * np.maximum(np.diff(monotone_spline(edges, running, np.arange(112))), 1e-9)
    scale = groups / np.add.reduceat(shape, starts, axis=-1)
    people: Array = shape * np.repeat(scale, np.diff(edges), axis=-1)
    return people


def yearly_hazard(by_decade: Array) -> Array:
    """Hazard for every year: geometric between decades, constant after the last."""
    position = np.minimum((YEARS - DECADES[0]) / STEP, len(DECADES) - 1)
    earlier = np.minimum(position.astype(int), len(DECADES) - 2)
    log = np.log(by_decade[..., 1:])
    part = (position - earlier)[:, None, None, None]
    hazard = np.zeros((len(YEARS), *by_decade.shape[1:]))
    hazard[..., 1:] = np.exp(log[earlier] + part * np.diff(log, axis=0)[earlier])
    return hazard


def country_basis(code: str, migration_until: int = int(DECADES[-1])) -> Basis:
    """The basis whose projection passes through the UN's population in every tenth year, up to
    `migration_until`. From then on migration stays at its last decade's mean.
    """
    row = table()["codes"].tolist().index(code)
    groups = table()["people"][row, :, None].astype(float)
    death_rates = table()["death_rates"][row, :, None].astype(float)
    death_rates[PANDEMIC] = np.sqrt(death_rates[PANDEMIC - 1] * death_rates[PANDEMIC + 1])
    hazard = single_age_hazard(death_rates)
    people = single_age_people(groups, hazard)
    mortality = DeathRates(yearly_hazard(hazard))

    born = table()["birth_rate"][row] / 1000 * groups.sum(axis=(1, 2, 3))
    fertility = monotone_spline(DECADES, born / (people[:, 0, WOMEN] @ MOTHERS_AGES), YEARS)[
        :, None
    ]

    migration = Migration.none(len(YEARS))
    for decade in range(DECADES.tolist().index(migration_until)):
        rows = slice(STEP * decade, STEP * (decade + 1) + 1)
        births = Births(fertility[rows], MOTHERS_AGES, SEXES_AT_BIRTH)
        found = residual_migration(
            people[decade], people[decade + 1], mortality.survival[rows], births
        )
        migration.immigrants[rows][1:] = found.immigrants[1:]
        migration.emigration[rows][1:] = found.emigration[1:]
    for flow in (migration.immigrants, migration.emigration):
        flow[rows.stop :] = flow[rows][1:].mean(axis=0)

    births = Births(fertility, MOTHERS_AGES, SEXES_AT_BIRTH)
    return Basis(int(DECADES[0]), people[0], mortality, births, migration, TIMING)


def people_in(code: str, year: int | None) -> float:
    """The UN's count of a country's people, roughly; with no year, in the outlook year."""
    counts = table()["people"][table()["codes"].tolist().index(code)].sum(axis=(1, 2), dtype=float)
    return float(np.interp(year or TIMING.outlook_year, DECADES, counts))
