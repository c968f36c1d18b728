"""What a random path expects of its future, from what it has seen so far.

The engine asks by name for everything that depends on later years. A path is given the outlook's
answer, moved by two signals: how much longer people live than foreseen, and how much faster the
workforce is set to grow. The answers' elasticities to these are fitted, year by year, on a few
paths that each have a single surprise and are foreseen in full.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pension_core.arrays import AGES, HORIZON, LAST_SHOWN_YEAR, Array
from pension_core.demography import Population, life_expectancy
from pension_core.demography.random_paths import single_surprises
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.inputs import Foresight, Outlook
from pension_core.scheme.people import assumptions_of, population_of
from pension_core.scheme.start import start_of
from pension_core.scheme.timeline import run_from, with_reform

# Our assumption: the workforce's prospects are read over the next thirty years.
_YEARS_AHEAD = 30
_ROUNDING = 1e-13
_WORKING = (AGES >= 20) & (AGES < 65)

Answers = dict[str, Array]


@dataclass(frozen=True)
class Expectations:
    """One span's answers on the outlook, and their elasticities to the signals.

    An elasticity is [year, signal, the answer's other axes as one].
    """

    answers: Mapping[str, Array]
    elasticities: Mapping[str, Array]

    def foresight(self, seen: Array) -> Foresight:
        """`seen` holds the signals from the span's opening year."""

        def estimate(name: str, work_out: Callable[[], Array]) -> Array:
            answer = self.answers[name][: len(seen)]
            exponent = seen @ self.elasticities[name][: len(seen)]
            moved = np.exp(exponent, out=exponent).reshape(*seen.shape[:2], *answer.shape[2:])
            return np.asarray(answer * moved)

        return estimate


@dataclass(frozen=True)
class Forecast:
    """The central population, and expectations without the reform and with it."""

    population: Population
    before: Expectations
    after: Expectations


def signals(outlook: Population, paths: Population) -> Array:
    """[year, path, signal], from each year's own people and death rates; 0 on the outlook."""
    central = outlook.between(paths.first_year, int(paths.years[-1]))
    longevity = np.log(_years_left(paths) / _years_left(central))
    seen = np.stack([longevity, _growth(outlook, paths, central)], axis=-1)
    # In a year with no surprise, least squares would take rounding errors for a signal.
    return np.where(np.abs(seen) < _ROUNDING, 0, seen).astype(np.float32)


def _growth(outlook: Population, paths: Population, central: Population) -> Array:
    """The yearly gain on the outlook in people of working age, if each cohort keeps its lead.

    Cohorts not yet born are given the lead of this year's births.
    """
    years = len(central.people)
    later = outlook.people[_YEARS_AHEAD : _YEARS_AHEAD + years, 0].sum(axis=1)
    now = np.maximum(central.people[:, 0].sum(axis=1), 1e-9)
    coming = later * _WORKING
    by_age_now = np.zeros_like(now)
    by_age_now[:, :-_YEARS_AHEAD] = coming[:, _YEARS_AHEAD:]
    by_age_now[:, 0] += coming[:, :_YEARS_AHEAD].sum(axis=1)
    weights = np.stack([by_age_now / now, _WORKING + 0 * now], axis=1)

    def growth(population: Population) -> Array:
        sums = np.einsum("ypsa,yka->kyp", population.people[..., :65], weights[..., :65])
        return np.asarray(np.log(sums[0] / sums[1]) / _YEARS_AHEAD)

    return growth(paths) - growth(central)


def forecast_of(scenario: Scenario, outlooks: Sequence[Outlook]) -> Forecast:
    first, eve = scenario.preset.base_year - 1, scenario.eve
    central = population_of(scenario).between(first, HORIZON)
    surprised = single_surprises(scenario.preset.population, assumptions_of(scenario), first)
    seen = signals(central, surprised.between(first, LAST_SHOWN_YEAR))
    least_squares = np.linalg.pinv(seen.astype(float), rtol=1e-6)

    def expectations(answers: Answers, moved: Answers, row: int) -> Expectations:
        weights, elasticities = least_squares[row:], {}
        for name, answer in answers.items():
            changes = _log_ratio(moved[name][: len(weights)], answer[: len(weights)])
            changes = np.broadcast_to(changes, (len(weights), seen.shape[1], changes.shape[-1]))
            elasticities[name] = (weights @ changes).astype(np.float32)
        return Expectations(answers, elasticities)

    spans = zip(
        _answers(scenario, central, outlooks),
        _answers(scenario, surprised, outlooks),
        (0, eve - first),
        strict=True,
    )
    return Forecast(central, *(expectations(*span) for span in spans))


def _answers(
    scenario: Scenario, population: Population, outlooks: Sequence[Outlook]
) -> tuple[Answers, Answers]:
    """All that the two spans ask about the future, answered with perfect foresight."""

    def recording(answers: Answers) -> Foresight:
        return lambda name, work_out: answers.setdefault(name, work_out())

    before: Answers = {}
    after: Answers = {}
    span = run_from(
        scenario.no_reform(),
        population,
        start_of(scenario).state,
        recording(before),
        outlook=outlooks[0],
    )
    with_reform(span, scenario, recording(after), outlooks[-1])
    return before, after


def _log_ratio(moved: Array, answer: Array) -> Array:
    """[year, path, other axes as one]. It is limited, as the last age of life gives tiny values."""
    ratio = np.divide(moved, answer, out=np.ones_like(moved), where=(moved > 0) & (answer > 0))
    return np.log(ratio).clip(-0.3, 0.3).reshape(*moved.shape[:2], -1)


def _years_left(population: Population) -> Array:
    return np.asarray(life_expectancy(population.survival, 65).mean(axis=-1))
