"""Random populations: their errors, and their independence of how they are asked for."""

import numpy as np
import pytest

from pension_core.arrays import HORIZON
from pension_core.demography import (
    Assumptions,
    Population,
    Uncertainty,
    build_population,
    countries,
    draw_populations,
    error_model,
    life_expectancy,
    outlook_year,
    own_assumptions,
)
from pension_core.demography.forecast_errors import ALHO, Process
from pension_core.demography.papers import descriptions
from pension_core.errors import InputError

TABLES = ("people", "survival", "fertility")
FITTED = Uncertainty()


def draw(
    source: str, paths: range, first: int, last: int, sizes: Uncertainty = FITTED, seed: int = 7
) -> Population:
    return draw_populations(source, own_assumptions(source), sizes, seed, paths, first, last)


@pytest.mark.parametrize("source", ["FIN", "stylised", "ceec"])
@pytest.mark.parametrize("years", [(1950, HORIZON), (2040, 2100), (1960, 1965)])
def test_no_uncertainty_gives_the_outlook(source: str, years: tuple[int, int]) -> None:
    assumptions = Assumptions(1.4, 1.6, -3)
    drawn = draw_populations(source, assumptions, Uncertainty(0, 0, 0), 1, range(3), *years)
    central = build_population(source, assumptions).between(*years)
    assert drawn.years.tolist() == central.years.tolist()
    for table in TABLES:
        # The two add up the births in another order.
        expected = getattr(central, table).repeat(3, 1)
        np.testing.assert_allclose(getattr(drawn, table), expected, rtol=1e-13)


@pytest.mark.parametrize("source", ["FIN", "stylised"])
def test_a_path_does_not_depend_on_the_batch_or_the_years(source: str) -> None:
    whole = draw(source, range(60), 2000, 2100)
    for paths in (range(17, 41), range(59, 60), range(3, 60, 11)):
        part = draw(source, paths, 2000, 2100)
        longer = draw(source, paths, 1950, HORIZON).between(2000, 2100)
        for table in TABLES:
            expected = getattr(whole, table)[:, paths]
            np.testing.assert_array_equal(getattr(part, table), expected)
            np.testing.assert_allclose(getattr(longer, table), expected, rtol=1e-12)
    assert len(np.unique(whole.fertility[-1])) == 60
    assert (draw(source, range(60), 2100, 2100, seed=8).fertility != whole.fertility[-1]).all()


def test_a_source_draws_the_same_whether_or_not_the_others_are_on() -> None:
    sizes = (FITTED, Uncertainty(1, 0, 0), Uncertainty(0, 1, 0))
    together, births, deaths = (draw("FIN", range(5), 2025, 2060, size) for size in sizes)
    np.testing.assert_array_equal(together.fertility, births.fertility)
    np.testing.assert_array_equal(together.survival, deaths.survival)


@pytest.mark.parametrize("source", ["FIN", "finland-2000", "stylised"])
@pytest.mark.parametrize("sizes", [Uncertainty(*row) for row in np.eye(3).tolist()])
def test_errors_start_after_the_outlook_year_and_grow(source: str, sizes: Uncertainty) -> None:
    year = outlook_year(source)
    drawn = draw(source, range(100), year - 5, year + 40, sizes)
    central = build_population(source, own_assumptions(source)).between(year - 5, year)
    np.testing.assert_array_equal(drawn.people[:6], central.people.repeat(100, 1))
    spread = drawn.people[[6, 15, 45]].sum(axis=(2, 3)).std(axis=1)
    assert 1 < spread[0] < spread[1] < spread[2]


def test_alhos_errors_have_the_stated_size_persistence_and_correlation() -> None:
    drawn = draw("finland-2000", range(1500), 2027, 2028)
    central = build_population("finland-2000", own_assumptions("finland-2000")).between(2027, 2028)
    fertility = np.log(drawn.fertility / central.fertility)
    deaths = np.log(np.log(drawn.survival[1, ..., 1:]) / np.log(central.survival[1, ..., 1:]))
    men_70, men_90, women_70 = deaths[:, 0, 69], deaths[:, 0, 89], deaths[:, 1, 69]
    thirty_steps = np.sqrt((1 - 0.99**60) / (1 - 0.99**2))
    assert fertility[1].std() == pytest.approx(ALHO.fertility.scale * thirty_steps, rel=0.06)
    assert men_70.std() == pytest.approx(ALHO.mortality.scale * thirty_steps, rel=0.06)
    assert np.corrcoef(fertility)[0, 1] > 0.95
    correlations = np.corrcoef([men_70, men_90, women_70, fertility[1]])[0, 1:]
    assert correlations == pytest.approx([0.98**20, 0.85, 0], abs=0.06)


def test_a_process_follows_its_plain_recursion() -> None:
    process = Process(0, persistence=0.9, scale=2, momentum=0.5, stretch=(1, 3, 2))
    draws, step, error, expected = np.random.default_rng(1).normal(size=90), 0, 0, []
    for ahead, drawn in enumerate(draws, 1):
        step = 0.5 * step + 2 * drawn
        error = 0.9 * error + step
        expected.append(error * np.interp(ahead, [5, 25, 75], [1, 3, 2]))
    np.testing.assert_allclose(process.errors(draws), expected)


def test_each_country_has_its_own_errors_and_each_paper_alhos() -> None:
    assert len({error_model(code) for code in countries()} - {ALHO}) == len(countries())
    assert {error_model(name) for name in descriptions()} == {ALHO}


@pytest.mark.parametrize("code", ["DEU", "USA", "JPN", "NER", "UKR"])
def test_a_countrys_life_expectancy_does_not_jump(code: str) -> None:
    years_left = life_expectancy(draw(code, range(100), 2025, 2100).survival, 65).mean(axis=-1)
    assert np.diff(years_left, axis=0).std(axis=1).max() < 0.2
    assert years_left[-1].std() > 2


@pytest.mark.parametrize(("code", "low", "high"), [("DEU", 1.219, 1.912), ("NER", 1.574, 3.352)])
def test_fertility_is_as_uncertain_as_the_uns_in_a_year_not_fitted(code, low, high) -> None:
    """The 80% bounds for 2075 in World Population Prospects 2024."""
    ours = np.percentile(np.exp(error_model(code).draw(7, range(1500), 50).fertility[-1]), [10, 90])
    assert np.log(ours[1] / ours[0]) == pytest.approx(np.log(high / low), rel=0.15)


def test_people_die_as_the_paths_own_survival_says() -> None:
    drawn = draw("ceec", range(5), 2000, 2100, Uncertainty(1, 1, 0))
    survivors = drawn.people[:-1, ..., :-1] * drawn.survival[1:, ..., 1:]
    np.testing.assert_allclose(drawn.people[1:, ..., 1:], survivors, rtol=1e-12)
    assert np.ptp(life_expectancy(drawn.survival[-1], 65)[:, 0]) > 1


def test_intervals_are_as_wide_as_alhos() -> None:
    """Lassila and Valkonen (2001), section 2. The scales are fitted to these, on another seed."""
    figures = []
    for first in range(0, 3000, 100):
        people = draw("finland-2000", range(first, first + 100), 2030, 2050).people
        early, late = people[[0, -1]].sum(axis=2)
        figures.append([early.sum(1), late.sum(1), early[:, 60:].sum(1) / early[:, 20:60].sum(1)])
    low, high = np.percentile(np.concatenate(figures, axis=1), [10, 90], axis=1)
    assert np.log(high / low) == pytest.approx(np.log([6 / 4.7, 6.7 / 3.8, 787 / 613]), rel=0.08)


@pytest.mark.parametrize("source", ["NER", "MCO", "QAT", "stylised"])
@pytest.mark.parametrize("assumptions", [Assumptions(0.5, 0, -10), Assumptions(4, 2.5, 20)])
def test_the_largest_errors_leave_a_sound_population(source: str, assumptions: Assumptions) -> None:
    drawn = draw_populations(source, assumptions, Uncertainty(3, 3, 3), 0, range(50), 2000, HORIZON)
    assert np.isfinite(drawn.people).all() and drawn.people.min() >= 0
    assert drawn.people[..., 20:60].sum(axis=(2, 3)).min() > 0
    assert drawn.survival.min() >= 0 and drawn.survival.max() <= 1


@pytest.mark.parametrize(
    ("request_", "cure"),
    [
        ((range(1), 1900, 2000), "years from 1950"),
        ((range(0), 2000, 2100), "at least one path"),
        ((range(1), 2000, 2100, Uncertainty(float("nan"))), "size from 0 to 3"),
        ((range(1), 2000, 2100, FITTED, -1), "from 0 up"),
    ],
)
def test_impossible_requests_say_how_to_mend_them(request_: tuple, cure: str) -> None:  # type: ignore[type-arg]
    with pytest.raises(InputError, match=cure):
        draw("FIN", *request_)
