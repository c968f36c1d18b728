"""A country's no-reform projection beside the published one. docs/countries.md gives the method."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from pension_core.data import read_toml
from pension_core.projection import project
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.presets import OfficialPoint
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.alignment import alignment_of

# About the time over which today's rights are paid out.
_DISCOUNTING_YEARS = 40
_NO_DEPARTURE = {"baseline", "align", "reform_year"}
# Groups of levers that the yearly projection does not read.
_OF_VIEWS = ("risk", "behaviour")


@dataclass(frozen=True)
class Comparison:
    """One official figure and that of our model alone, in the unit of its column.

    `aim` is the largest gap that we aim for in that year, if there is one.
    """

    official: OfficialPoint
    ours: float
    aim: float | None

    @property
    def gap(self) -> float:
        return self.ours - self.official.value

    @property
    def misses(self) -> bool:
        return self.aim is not None and abs(self.gap) > self.aim


@dataclass(frozen=True)
class DebtSize:
    """The base year's implicit pension debt and the entitlements published for 2021, in % of GDP.

    `discount_rate` is ours: the mean real interest of the next forty years, in percent.
    """

    year: int
    ours: float
    discount_rate: float
    published: float | None


def compare(preset: str) -> list[Comparison]:
    """Every official figure that the preset has; none for most presets."""
    projection = project(Scenario.from_preset(preset, align="none"))
    preset_of = projection.scenario.preset
    # The aim is in points of GDP, and holds for countries with their own rules.
    aims = _checks()["aims"] if preset_of.has_own_rules else {}

    def aim(point: OfficialPoint) -> float | None:
        in_gdp = (
            100 if point.column.endswith("_gdp") else projection.at("wage_bill_gdp", point.year)
        )
        return 100 * aims[str(point.year)] / in_gdp if str(point.year) in aims else None

    return [
        Comparison(p, projection.at(p.column, p.year), aim(p)) for p in preset_of.official_decades
    ]


def fitted_to(scenario: Scenario) -> str | None:
    """The publication whose path sets spending with no reform, if one does."""
    return scenario.preset.spending_path[-1].publication if alignment_of(scenario) else None


def departs(scenario: Scenario) -> bool:
    """Whether no reform rests on the user's own assumptions or data, and not on the preset's."""
    moved = scenario.no_reform().in_force.changes.keys() - _NO_DEPARTURE
    return bool(scenario.preset.data) or any(LEVERS[n].group not in _OF_VIEWS for n in moved)


def coverage(preset: str) -> str | None:
    """Which schemes a country with its own rules stands for."""
    covered: str | None = _coverage().get(preset)
    return covered


def reason_for_miss(preset: str) -> str | None:
    """Why the preset falls outside an aim, if it does."""
    reason: str | None = _checks().get(preset, {}).get("miss")
    return reason


def debt_size(preset: str) -> DebtSize:
    projection = project(Scenario.from_preset(preset, align="none"))
    own = projection.scenario.preset
    return DebtSize(
        year=own.base_year,
        ours=projection.at("ipd_gdp", own.base_year),
        discount_rate=float(projection["real_interest_rate"][1 : _DISCOUNTING_YEARS + 1].mean()),
        published=_checks().get(own.name, {}).get("entitlements"),
    )


@cache
def _coverage() -> dict[str, Any]:
    return read_toml("coverage.toml")


@cache
def _checks() -> dict[str, Any]:
    return read_toml("country-checks.toml")
