"""The papers' populations, built from the files in data/populations.

A file names its `kind`; each other entry is a table that holds its own `source`.
"""

import tomllib
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from pension_core.arrays import AGES, HORIZON, Array
from pension_core.demography.basis import Basis, Timing
from pension_core.demography.interpolation import invert_falling
from pension_core.demography.migration import migrants_per_thousand, reconcile
from pension_core.demography.mortality import (
    LOG_MULTIPLIERS,
    DeathRates,
    LifeSpan,
    expectancy_by_multiplier,
)
from pension_core.demography.population import Births, Migration
from pension_core.demography.un import country_basis

Description = dict[str, Any]


@cache
def descriptions() -> dict[str, Description]:
    """The files' contents by name."""
    return {
        file.name.removesuffix(".toml"): tomllib.loads(file.read_text(encoding="utf-8"))
        for file in (files("pension_core") / "data" / "populations").iterdir()
        if file.name.endswith(".toml")
    }


def paper_basis(description: Description) -> Basis:
    return _KINDS[description["kind"]](description)


def _path(entry: Description, years: Array) -> Array:
    """Straight lines through the entry's `years` and `values`, level beyond them."""
    return np.interp(years, entry["years"], entry["values"])


def _life_span(description: Description) -> Basis:
    """A stationary population in which all give birth at one age and live equally long."""
    start, fertility, span = (description[key] for key in ("start", "fertility", "life_span"))
    years = np.arange(start["year"], HORIZON + 1.0)[:, None]
    girls = 1 / fertility["values"][0]
    births = Births(
        _path(fertility, years),
        1.0 * (fertility["mothers_age"] == AGES),
        np.array([1 - girls, girls]),
    )
    alive = np.clip(span["values"][0] - AGES, 0, 1)
    return Basis(
        first_year=start["year"],
        opening=description["births"]["value"] * births.by_sex[None, :, None] * alive,
        mortality=LifeSpan(_path(span, years)),
        births=births,
        migration=Migration.none(len(years)),
        timing=Timing(*fertility["years"], *span["years"]),
    )


def _period_gains(entry: Description, hazard: Array, years: Array) -> Array:
    """Rates at all ages fall so that life expectancy at 65 rises in a straight line."""
    held = DeathRates(np.repeat(hazard[None], len(years), axis=0))
    gain = entry["value"] - held.expectancy[0, 0]
    gains = np.interp(years, [years[0, 0], entry["year"]], [0, gain])
    return held.lengthened(gains, reach=np.ones(len(AGES))).hazard


def _cohort_gains(entry: Description, hazard: Array, years: Array) -> Array:
    """From one age on, each cohort's rates are scaled to give it the stated life expectancy."""
    age = entry["age"]
    table = expectancy_by_multiplier(hazard[0], age)
    reaches_age = years - (AGES - age)
    by_sex = []
    for expectancy, values in zip(table, (entry["men"], entry["women"]), strict=True):
        log = invert_falling(LOG_MULTIPLIERS, expectancy, np.array(values))
        by_sex.append(np.exp(np.interp(reaches_age, entry["years"], log)))
    scaled: Array = hazard * np.where(age <= AGES, np.stack(by_sex, axis=1)[:, None], 1)
    return scaled


def _past_outlook(description: Description) -> Basis:
    """A country's history up to a year, and after it what was expected at the time."""
    history, gains = description["history"], description["life_expectancy"]
    country, year = country_basis(history["country"]), history["until"]
    assert isinstance(country.mortality, DeathRates)
    now = country.row(year)
    ahead, years = slice(now + 1, None), country.years[now:]

    hazard = country.mortality.hazard.copy()
    hazard[ahead] = _GAINS[gains["kind"]](gains, hazard[now], years)[1:]
    fertility = country.births.fertility.copy()
    fertility[ahead] = _path(description["fertility"], years[1:])
    flows = Migration(country.migration.immigrants.copy(), country.migration.emigration.copy())
    flows.emigration[ahead] = 0
    past = country.population.people[: now + 1]
    if sizes := description.get("cohort_sizes"):
        age_then = AGES + year - country.years[: now + 1]
        past = past * np.interp(age_then, sizes["ages"], sizes["values"])[:, None, None]
        reconcile(flows, past, country.mortality.survival, country.births)
    # Net immigration stays at the number that the stated rate gives in the last year of history.
    arrivals = migrants_per_thousand(past[-1])
    flows.immigrants[ahead] = description["immigration"]["value"] * arrivals

    settled = description["settled"]["year"]
    return replace(
        country,
        opening=past[0],
        mortality=DeathRates(hazard),
        births=replace(country.births, fertility=fertility),
        migration=flows,
        timing=Timing(year, settled, year, settled),
    )


_GAINS = {"period": _period_gains, "cohort": _cohort_gains}
_KINDS: dict[str, Callable[[Description], Basis]] = {
    "life-span": _life_span,
    "past-outlook": _past_outlook,
}
