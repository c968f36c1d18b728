"""Random paths through the engine. Scenarios with the same seed share their draws."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import LAST_SHOWN_YEAR, Array
from pension_core.demography import Population, old_age_ratio
from pension_core.errors import InputError, quoted
from pension_core.risk.foresight import Forecast, forecast_of, signals
from pension_core.risk.returns import random_returns
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.cohorts import N_RETIRING, RETIRED, as_retired, total
from pension_core.scheme.inputs import Outlook, Surprises
from pension_core.scheme.law import Law
from pension_core.scheme.people import BATCH, USUAL_PATHS, random_populations
from pension_core.scheme.results import wage_share, yearly_accounts
from pension_core.scheme.span import Span
from pension_core.scheme.start import start_of
from pension_core.scheme.state import State
from pension_core.scheme.timeline import Timeline, run_from, timeline_of
from pension_core.table import finite

MOST_PATHS = 15_000
INDICATORS = (
    "contribution_rate",
    "fund_assets",
    "ipd",
    "budget_balance",
    "replacement_rate",
    "old_age_ratio",
)

# Series [year, path] from the base year: the indicators, and beside them `population`,
# `wage_bill_gdp`, `pensions` (per head of the old, over the wage) and `shortfall` (spending less
# contributions).
Series = Mapping[str, Array]


@dataclass(frozen=True)
class Futures:
    """The paths run so far."""

    scenario: Scenario
    series: Series

    @property
    def years(self) -> NDArray[np.int64]:
        return np.arange(self.scenario.preset.base_year, LAST_SHOWN_YEAR + 1)

    @property
    def count(self) -> int:
        return int(self.series["ipd"].shape[1])

    def __getitem__(self, name: str) -> Array:
        """A series; money comes in percent of GDP too, with `_gdp` appended."""
        if name in self.series:
            return self.series[name]
        return self.series[name.removesuffix("_gdp")] * self.series["wage_bill_gdp"] / 100


@dataclass(frozen=True)
class Simulator:
    """A scenario, ready for any populations and returns. Make one with `simulator`."""

    scenario: Scenario
    forecast: Forecast
    retired_share: Array
    anchor_rate: Array | None
    outlooks: tuple[Outlook, ...]

    def run(self, paths: Population, returns: Surprises | None) -> Series:
        """Results for paths that run from the year before the base year to 2100."""
        scenario, seen = self.scenario, signals(self.forecast.population, paths)
        eve = scenario.eve if scenario.is_reform else LAST_SHOWN_YEAR

        def span(of: Scenario, first: int, last: int, opening: State, which: int) -> Span:
            rows = slice(first - paths.first_year, last - paths.first_year + 1)
            surprises = returns and Surprises(returns.bonds[rows], returns.shares[rows])
            foresight = (self.forecast.before, self.forecast.after)[which].foresight(seen[rows])
            return run_from(
                of, paths.between(first, last), opening, foresight, surprises, self.outlooks[which]
            )

        opening = start_of(scenario).state
        spans = [span(scenario.no_reform(), paths.first_year, eve, opening, 0)]
        if scenario.is_reform:
            spans.append(span(scenario, eve, LAST_SHOWN_YEAR, spans[0].state(eve), 1))
        return self._series(Timeline(tuple(spans)), paths)

    @cached_property
    def on_outlook(self) -> Series:
        """The one path with no surprises."""
        population = self.forecast.population
        return self.run(population.between(population.first_year, LAST_SHOWN_YEAR), None)

    def draw(self, paths: range, risks: Scenario | None = None) -> Series:
        """`run` on numbered paths, with the sources of risk of `risks` if given."""
        risks = risks or self.scenario
        return self.run(random_populations(risks, paths), random_returns(risks, paths))

    def _series(self, timeline: Timeline, paths: Population) -> Series:
        accounts, people = yearly_accounts(timeline), paths.people
        share = wage_share(accounts, Law(self.scenario, paths.years), self.anchor_rate)
        paid = accounts["expenditure"] + accounts["second_pillar_pensions"]
        # The old are counted as on the outlook, so that retiring later is a lower pension.
        old = total(people[..., RETIRED], self.retired_share)
        series = accounts | {
            "old_age_ratio": old_age_ratio(people),
            "population": total(people),
            "wage_bill_gdp": 100 * share,
            "pensions": paid * accounts["workers"] * accounts["wage_base"] / old,
            "shortfall": paid - accounts["contribution_rate"],
        }
        kept = (*INDICATORS, "population", "wage_bill_gdp", "pensions", "shortfall")
        return finite({name: np.broadcast_to(series[name], people.shape[:2])[1:] for name in kept})


def around_outlook(scenario: Scenario) -> Scenario:
    """Random paths lie around the outlook, even if other views use a high or low path."""
    return scenario.without(["population_path", "population_path_year"])


@lru_cache(maxsize=4)
def simulator(scenario: Scenario) -> Simulator:
    scenario = around_outlook(scenario)
    timeline, rows = timeline_of(scenario), LAST_SHOWN_YEAR - scenario.preset.base_year + 2
    active = timeline.splice(lambda span: span.work.careers.active)[:rows, ..., -N_RETIRING:]
    outlooks = tuple(span.as_outlook for span in timeline.spans)
    forecast, anchor_rate = forecast_of(scenario, outlooks), timeline.spans[0].anchor_rate
    return Simulator(scenario, forecast, 1 - as_retired(active), anchor_rate, outlooks)


def check_count(paths: int) -> int:
    if not 1 <= paths <= MOST_PATHS:
        raise InputError(f"paths cannot be {quoted(paths)}. Give a number from 1 to {MOST_PATHS}.")
    return paths


def simulate(scenario: Scenario, count: int, risks: Scenario | None = None) -> Iterator[Futures]:
    """The first paths, and then more and more of them until there are `count`."""
    check_count(count)
    scenario = around_outlook(scenario)
    finished = _finished(scenario, count, risks) if count <= USUAL_PATHS else {}
    store = dict(finished)
    is_known = bool(store)
    for first in range(0, count, BATCH):
        done = min(first + BATCH, count)
        if not is_known:
            for name, rows in simulator(scenario).draw(range(first, done), risks).items():
                if name not in store:
                    store[name] = np.empty((len(rows), count), np.float32)
                store[name][:, first:done] = rows
        if done == count:
            finished.update(store)
        yield Futures(scenario, {name: rows[:, :done] for name, rows in store.items()})


def run_all(scenario: Scenario, count: int, risks: Scenario | None = None) -> Futures:
    return deque(simulate(scenario, count, risks), maxlen=1).pop()


@lru_cache(maxsize=12)  # one view's worth: two runs of 5 MB, and eight small ones
def _finished(scenario: Scenario, count: int, risks: Scenario | None) -> dict[str, Array]:
    """A place for a run's series, which stays empty until the run has ended."""
    return {}
