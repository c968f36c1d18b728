"""Write pension_core/data/official-populations.json, by fitting rates to published figures.

python -m tools.build_official_populations --help names the files, and docs/population.md gives the
method. It prints each country's misses, and the rates that the fit implies.
"""

import argparse
import json
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from pension_core.arrays import AGES, LAST_SHOWN_YEAR, Array
from pension_core.demography import life_expectancy, official, un
from pension_core.demography.basis import advance
from pension_core.demography.official import JOIN, SHAPES, Fit
from pension_core.demography.population import Births, Population
from tools.official_figures import BOTH, Figure, eurostat, national, trustees

TABLE = Path(__file__).parents[1] / "pension_core" / "data" / "official-populations.json"
FILES = {
    "groups": "EUROPOP2023 by five-year group: iso3, year, age_from, people",
    "ratios": "Eurostat's OLDDEP1, with a row for each variant and area and a column for each year",
    "spain_ages": "EUROPOP2023 for Spain: year, age, men, women",
    "spain_report": "the 2024 Ageing Report for Spain: indicator, year, value",
    "us_ages": "the 2024 Trustees Report: year, age, men, women",
    "us_report": "the 2026 Trustees Report: alternative, year, indicator, value",
}
# Our assumptions: the distance from the UN's value, and the step from one knot to the next, that
# cost as much as a figure missed by its slack.
LEEWAY = {
    "cohorts": (0.03, 0.015),
    "cohorts_sex": (0.02, 0.01),
    "fertility": (0.15, 0.015),
    "deaths": (0.15, 0.03),
    "deaths_sex": (0.05, 0.015),
    "migration": (4.0, 0.8),
    "profile": (0.02, 0.008),
}
FEW_FIGURES = {"cohorts": (0.015, 0.008), "deaths": (0.06, 0.02)}
ROUNDS = 8
LAST_OPEN_YEAR = 2023  # on 1 January; the variant without migration parts from the baseline then


class Problem:
    """Least squares over one country's figures. A part with no figure to go by stays the UN's."""

    def __init__(self, code: str, figures: list[Figure], by_age: bool) -> None:
        self.figures, self.un = figures, un.country_basis(code, migration_until=JOIN)
        self.count = self.un.projected_to(JOIN)[-1]
        unknown = set() if by_age else {"profile", "cohorts_sex"}
        if all(figure.sexes == BOTH for figure in figures):
            unknown |= {"cohorts_sex", "deaths_sex"}
        self.free = [part for part in SHAPES if part not in unknown]
        self.leeway = LEEWAY if by_age else LEEWAY | FEW_FIGURES
        rates = un.table()["migration_rate"][un.table()["codes"].tolist().index(code)]
        later = official.MIGRATION_YEARS.clip(2040)  # past the waves of the 2020s
        self.start = {part: np.zeros((1, *shape)) for part, shape in SHAPES.items()}
        self.start["migration"][0] = np.interp(later, un.DECADES, rates)

    def fit(self, moves: Array) -> Fit:
        """The start, with `moves[path, free value]` added."""
        fit = {part: values.repeat(len(moves), axis=0) for part, values in self.start.items()}
        ends = np.cumsum([self.start[part].size for part in self.free])
        for part, move in zip(self.free, np.split(moves, ends[:-1], axis=1), strict=True):
            fit[part] += move.reshape(fit[part].shape)
        return fit

    def misses(self, fit: Fit) -> Array:
        """By [figure, path]: the logarithm of ours over the published value."""
        fertility, hazard, flows = official.fitted_rates(self.un, self.count, fit, LAST_SHOWN_YEAR)
        survival, people = np.exp(-hazard), np.empty(hazard.shape)
        people[0] = self.count * official.cohort_factors(fit, AGES)
        births = Births(fertility, un.MOTHERS_AGES, un.SEXES_AT_BIRTH)
        advance(people, survival * (1 - flows.emigration), flows.immigrants, births)
        ours = Population(JOIN, people, survival, fertility)
        closed = ours
        if any(figure.kind == "closed ratio" for figure in self.figures):
            closed = replace(ours, people=people.copy())
            rows = slice(LAST_OPEN_YEAR - JOIN, None)
            births = replace(births, fertility=fertility[rows])
            advance(closed.people[rows], survival[rows].copy(), 0 * survival[rows], births)
        return np.log(
            [
                _ours(closed if figure.kind == "closed ratio" else ours, figure) / figure.value
                for figure in self.figures
            ]
        )

    def costs(self, moves: Array) -> Array:
        """By [term, path]; the fit makes the sum of their squares least."""
        fit = self.fit(moves)
        terms = [self.misses(fit).T / [figure.slack for figure in self.figures]]
        for part in self.free:
            (distance, step), values = self.leeway[part], fit[part]
            terms.append((values - self.start[part]) / distance)
            terms.append(np.diff(values, axis=1) / step)
        terms.append(np.diff(fit["deaths"], axis=2) / self.leeway["deaths"][0])
        return np.hstack([term.reshape(len(moves), -1) for term in terms]).T

    def solve(self) -> Fit:
        """Gauss-Newton, with the best of a few step lengths in each round."""
        size, nudge = sum(self.start[part].size for part in self.free), 1e-5
        moves = np.zeros(size)
        for _ in range(ROUNDS):
            costs = self.costs(moves + nudge * np.eye(size + 1, size, -1))
            slopes = (costs[:, 1:] - costs[:, :1]) / nudge
            step = np.linalg.solve(slopes.T @ slopes, -slopes.T @ costs[:, 0])
            tries = moves + np.outer([1, 0.5, 0.2, 0], step)
            moves = tries[(self.costs(tries) ** 2).sum(axis=0).argmin()]
        return {part: values.round(4) + 0.0 for part, values in self.fit(moves[None]).items()}


def _ours(population: Population, figure: Figure) -> Array:
    row = figure.year - population.first_year
    people = population.people[row, :, figure.sexes].sum(axis=1)
    if figure.kind == "people":
        values = people[:, figure.ages].sum(axis=1)
    elif figure.kind in ("ratio", "closed ratio"):
        older = people[:, figure.ages.stop :].sum(axis=1)
        values = 100 * older / people[:, figure.ages].sum(axis=1)
    elif figure.kind == "life":
        survival = population.survival[row, :, figure.sexes]
        if figure.ages.start:
            values = life_expectancy(survival, figure.ages.start).mean(axis=1)
        else:
            values = life_expectancy(survival, 0).mean(axis=1) - 0.5  # age 0 is the year's births
    else:
        values = population.fertility[row]
    return np.asarray(values)


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit the official populations.")
    for name, holds in FILES.items():
        parser.add_argument(name, type=Path, help=f"a CSV file of {holds}")
    paths = [getattr(parser.parse_args(), name) for name in FILES]
    published = eurostat(*paths[:4]) | trustees(*paths[4:]) | national()
    lines = []
    for code, (publication, figures) in sorted(published.items()):
        problem = Problem(code, figures, publication.by_age)
        fit = problem.solve()
        misses = 100 * np.abs(problem.misses(fit))
        print(
            f"{code}: misses {np.median(misses):.2f}% at the median, {misses.max():.1f}% at most; "
            f"migration {fit['migration'][0].round(1).tolist()}"
        )
        entry = {
            "publication": asdict(publication),
            "fit": {k: v[0].tolist() for k, v in fit.items()},
        }
        lines.append(f'"{code}": {json.dumps(entry)}')
    TABLE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
