"""Scenario -> population -> rights -> money -> Projection."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import HORIZON, LAST_SHOWN_YEAR, Array, mean_of_sexes
from pension_core.columns import COLUMNS
from pension_core.demography import Population, life_expectancy, old_age_ratio
from pension_core.errors import InputError
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.cohorts import total
from pension_core.scheme.income import fixed_income, state_subsidy
from pension_core.scheme.pensions.position import corridor
from pension_core.scheme.people import population_of
from pension_core.scheme.results import accounts_from, span_columns, with_gdp
from pension_core.scheme.rights.formulas import UNIT_POINT, unit_credit
from pension_core.scheme.span import Span
from pension_core.scheme.state import State
from pension_core.scheme.timeline import run_from, run_unreformed
from pension_core.scheme.work.ages import final_ages
from pension_core.table import Table, finite

_FIGURES = tuple(name for name in COLUMNS if name != "year")


@dataclass(frozen=True, eq=False)
class Projection(Table):
    """A row for each year from the preset's base year to 2100.

    Public are `to_frame`, `at`, `years` and `projection[column]`; other members may change.
    `resolved` holds the numbers that levers left on "auto" stand for.
    """

    scenario: Scenario
    resolved: Mapping[str, float] = field(repr=False)

    @property
    def years(self) -> NDArray[Any]:
        return self.columns["year"]

    @property
    def population(self) -> Population:
        """The people of the same years, by sex and age."""
        return population_of(self.scenario).between(int(self.years[0]), LAST_SHOWN_YEAR)

    def at(self, column: str, year: int) -> float:
        """One column's value in one year."""
        first = int(self.years[0])
        if not first <= year <= LAST_SHOWN_YEAR:
            raise InputError(
                f"There is no year {year}. Give one from {first} to {LAST_SHOWN_YEAR}."
            )
        return float(self[column][year - first])


@dataclass(frozen=True)
class _Eve:
    """All that a reform's projection needs of the years before it."""

    state: State
    implicit_debt: Array
    anchor_rate: Array | None
    opening_fund: float


@dataclass(frozen=True)
class _Run:
    """`table` is by [column of `_FIGURES`, year]."""

    table: Array
    resolved: Mapping[str, float]


# About 50 kB each. What a student's charts compare with must outlast the moves of a whole class.
@lru_cache(maxsize=256)
def project(scenario: Scenario) -> Projection:
    """The yearly accounts of a scenario."""
    run = _reformed(scenario) if scenario.is_reform else _unreformed(scenario.no_reform())[0]
    columns = {
        "year": _years(scenario.preset.base_year),
        **dict(zip(_FIGURES, run.table, strict=True)),
    }
    if not np.isfinite(run.table).all():
        finite(columns)
    resolved = {name: value for name, value in run.resolved.items() if scenario[name] is None}
    return Projection(columns, scenario, resolved)


@cache
def _years(first: int) -> NDArray[np.int64]:
    return np.arange(first, LAST_SHOWN_YEAR + 1)


@lru_cache(maxsize=128)  # about 90 kB each
def _unreformed(scenario: Scenario) -> tuple[_Run, _Eve]:
    span, year = run_unreformed(scenario), scenario.eve
    debt, fund = span.value.implicit_debt[year - span.first_year], span.finances.fund[0, 0]
    eve = _Eve(span.state(year), debt, span.anchor_rate, 100 * fund)
    people = span.inputs.population.between(span.first_year, LAST_SHOWN_YEAR)
    series = _money(span, span_columns(span), eve) | {
        "population": total(people.people),
        "old_age_ratio": old_age_ratio(people.people),
        "fertility": people.fertility,
        "life_expectancy_65": mean_of_sexes(life_expectancy(people.survival, 65)),
    }
    table = np.array([series[name][1 : len(people.people), 0] for name in _FIGURES])
    return _Run(table, _resolved(span, eve, table)), eve


def _reformed(scenario: Scenario) -> _Run:
    """The table with no reform, written over from the reform year."""
    (before, eve), year = _unreformed(scenario.no_reform()), scenario.eve
    span = run_from(scenario, population_of(scenario).between(year, HORIZON), eve.state)
    given = span_columns(span)
    given["ipd"] = np.concatenate([eve.implicit_debt[None], given["ipd"][1:]])
    series, table, later = _money(span, given, eve), before.table.copy(), LAST_SHOWN_YEAR - year
    for name, row in zip(_FIGURES, table[:, -later:], strict=True):
        if name in series:
            row[:] = series[name][1 : later + 1, 0]
    return _Run(table, _resolved(span, eve, table))


def _money(span: Span, given: dict[str, Array], eve: _Eve) -> dict[str, Array]:
    law, accounts = span.inputs.law, accounts_from(given)
    real_interest = (100 + accounts["interest_rate"]) / (1 + law.rates("inflation")) - 100
    return with_gdp(accounts, law, eve.anchor_rate) | {"real_interest_rate": real_interest}


def _resolved(span: Span, eve: _Eve, table: Array) -> dict[str, float]:
    """What each lever that can be left on "auto" then stands for, under the span's law."""
    inputs, scenario, scale = span.inputs, span.inputs.law.scenario, span.rights.equal_value

    def at(column: str, year: int) -> float:
        return float(table[_FIGURES.index(column), year - scenario.preset.base_year])

    today = scenario.preset.outlook_year
    men, women = inputs.calibration.employment.active_share.rows[-1, 0]
    floor, ceiling = corridor(inputs.law, eve.state)
    automatic = {
        "corridor_floor": 100 * floor[0],
        "corridor_ceiling": 100 * ceiling[0],
        "retirement_age_women": final_ages(inputs.law)[1],
        "fixed_rate": 100 * (fixed_income(inputs) - state_subsidy(inputs))[-1, 0]
        if inputs.financing == "fixed"
        else at("paid_from_wages", scenario.eve),
        "credited_rate": 100 * scale * np.ravel(unit_credit(scenario.preset, eve.state))[0],
        "point_value": 100 * scale * UNIT_POINT,
        "opening_fund": eve.opening_fund,
        "pension_spending": at("expenditure_gdp", today) - at("health_expenditure_gdp", today),
        "employment_men": 100 * men,
        "employment_women": 100 * women,
    }
    return {name: float(value) for name, value in automatic.items()}
