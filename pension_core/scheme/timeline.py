"""A scenario's years: the preset's law up to the reform year, and the reform from then on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pension_core.arrays import HORIZON, Array
from pension_core.demography import Population
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.inputs import Foresight, Inputs, Outlook, Surprises, perfect_foresight
from pension_core.scheme.outlook import outlook_of
from pension_core.scheme.people import population_of
from pension_core.scheme.span import Span, run_span
from pension_core.scheme.start import start_of
from pension_core.scheme.state import State


@dataclass(frozen=True)
class Timeline:
    """Spans in order. Each takes over in the year after its opening year."""

    spans: tuple[Span, ...]

    @property
    def first_year(self) -> int:
        return self.spans[0].first_year

    def splice(self, rows_of: Callable[[Span], Array]) -> Array:
        """One array by year, with each year taken from the span that is in force."""
        return self.joined([rows_of(span) for span in self.spans])

    def joined(self, by_span: Sequence[Array]) -> Array:
        whole = by_span[0]
        for span, rows in zip(self.spans[1:], by_span[1:], strict=True):
            before, after = whole[: span.first_year - self.first_year + 1], rows[1:]
            rest = tuple(map(max, before.shape[1:], after.shape[1:]))
            whole = np.empty((len(before) + len(after), *rest))
            whole[: len(before)], whole[len(before) :] = before, after
        return whole


def run_from(
    scenario: Scenario,
    population: Population,
    opening: State,
    foresight: Foresight = perfect_foresight,
    surprises: Surprises | None = None,
    outlook: Outlook | None = None,
) -> Span:
    """The scenario's rules from the population's first year, in which `opening` holds."""
    fit, outlook = start_of(scenario).calibration, outlook or outlook_of(scenario)
    return run_span(Inputs.of(scenario, population, opening, fit, outlook, foresight, surprises))


def timeline_of(scenario: Scenario) -> Timeline:
    return with_reform(_no_reform_span(scenario.no_reform()), scenario)


def with_reform(
    before: Span,
    scenario: Scenario,
    foresight: Foresight = perfect_foresight,
    outlook: Outlook | None = None,
) -> Timeline:
    """The no-reform span, and the scenario's reform, if any, in the same world."""
    if not scenario.is_reform:
        return Timeline((before,))
    eve = scenario.eve
    population = before.inputs.population.between(eve, HORIZON)
    return Timeline(
        (before, run_from(scenario, population, before.state(eve), foresight, outlook=outlook))
    )


def run_unreformed(scenario: Scenario) -> Span:
    population = population_of(scenario).between(scenario.preset.base_year - 1, HORIZON)
    return run_from(scenario, population, start_of(scenario).state)


_no_reform_span = lru_cache(maxsize=3)(run_unreformed)  # about 3 MB each
