"""The few figures by which a reform is judged, without it and with it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from pension_core.analysis.solvency import (
    NOTHING,
    base_widening,
    debt_spell,
    dry_year,
    gaps,
    payable,
)
from pension_core.analysis.units import Unit, currency_of
from pension_core.analysis.words import number, short_share
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.columns import SCORE_COLUMNS
from pension_core.projection import Projection, project
from pension_core.scenario.scenario import Scenario

# In percent of the wage bill: a smaller gap would print as zero.
LEAST_GAP = 0.005
# A gap that is within the model's error has no share worth quoting.
_LEAST_TO_CLOSE = 0.1
Figure = float | int | None


@dataclass(frozen=True)
class Score:
    """One side of a scorecard. data/columns.toml says what each figure means."""

    gap: float
    gap_gdp: float
    gap_money: float | None
    runs_dry: int | None
    payable_when_dry: float | None
    payable_at_end: float | None
    contribution_rate: float
    highest_contribution_rate: float
    replacement_rate: float
    low_earner: float
    retirement_age: float

    def gap_in(self, unit: Unit) -> float:
        return (self.gap_gdp if unit.suffix else self.gap) * unit.scale


@dataclass(frozen=True)
class Scorecard:
    reform: Score
    no_reform: Score

    @property
    def share_closed(self) -> float | None:
        """The percent of the gap that the reform closes, or None where there is no gap."""
        before = self.no_reform.gap
        return 100 * (1 - self.reform.gap / before) + 0.0 if before > _LEAST_TO_CLOSE else None


@dataclass(frozen=True)
class Tile:
    """A figure of the scorecard in words. `reform` is empty where there is none."""

    name: str
    label: str
    no_reform: str
    reform: str
    detail: str
    meaning: str


@lru_cache(maxsize=64)
def scorecard(scenario: Scenario) -> Scorecard:
    baseline = project(scenario.no_reform())
    before = _score(baseline, baseline)
    return Scorecard(_score(project(scenario), baseline) if scenario.is_reform else before, before)


def _score(result: Projection, baseline: Projection) -> Score:
    preset = result.scenario.preset
    (gap, gap_gdp), dry, currency = gaps(result, baseline), dry_year(result), currency_of(preset)
    shares = payable(result)
    return Score(
        gap=gap,
        gap_gdp=gap_gdp,
        gap_money=gap_gdp * currency.gdp / 1e5 if currency else None,
        runs_dry=dry,
        payable_when_dry=float(shares[dry - preset.base_year]) if dry else None,
        payable_at_end=float(shares[-1]) if dry else None,
        contribution_rate=float(result["contribution_rate"][-1]),
        highest_contribution_rate=float(
            result["contribution_rate"][result.years > preset.today].max()
        ),
        replacement_rate=float(result["replacement_rate"][-1]),
        low_earner=float(result["low_earner_replacement"][-1]),
        retirement_age=float(result["retirement_age"][-1]),
    )


def tiles(scenario: Scenario, unit: Unit) -> list[Tile]:
    """The scorecard as the page, the brief and the workbook show it."""
    card, results = scorecard(scenario), (project(scenario.no_reform()), project(scenario))
    sides, today = (card.no_reform, card.reform), scenario.preset.today

    def tile(name: str, label: str, texts: list[str], detail: str) -> Tile:
        reform = texts[1] if scenario.is_reform else ""
        return Tile(name, label, texts[0], reform, detail, SCORE_COLUMNS[name].meaning)

    dry = card.reform.payable_when_dry
    closed = card.share_closed if scenario.is_reform else None
    rates = [result["contribution_rate" + unit.suffix] * unit.scale for result in results]
    rate_today = unit.figure(rates[0][today - scenario.preset.base_year])
    pension_today = number(results[0].at("replacement_rate", today), 0)
    low = dict.fromkeys(f"{number(side.low_earner, 0)}%" for side in sides)
    low_earner = " \N{RIGHTWARDS ARROW} ".join(low)
    of_pension = f"of the wage; {pension_today}% in {today}. A low earner: {low_earner} of own pay"
    pensions = [side.replacement_rate for side in sides]
    if scenario.preset.is_generic:
        of_pension = f"of the wage in a generic scheme, not by the law; {pension_today}% in {today}"
    subsidy = results[1]["state_subsidy" + unit.suffix][-1] * unit.scale
    is_subsidised = results[1]["state_subsidy"][-1] > NOTHING
    taxes = ", with taxes" if is_subsidised else ""
    from_taxes = f" ({unit.figure(subsidy)} from taxes)" if is_subsidised else ""
    if _has_a_gap_to_show(results):
        first = [
            tile(
                "runs_dry",
                *_debt_words(results),
                f"then income pays {short_share(dry)} of pensions"
                if dry
                else _dip_words(results[1]),
            ),
            tile(
                "gap",
                "Yearly gap",
                [unit.figure(side.gap_in(unit)) for side in sides],
                unit.words + _closed_words(closed, card.reform.gap),
            ),
        ]
    else:
        ahead = results[0].years > today
        age_today = number(results[0].at("retirement_age", today))
        first = [
            tile(
                "retirement_age",
                f"Retiring in {LAST_SHOWN_YEAR} at",
                [number(side.retirement_age) for side in sides],
                f"on average; {age_today} in {today}",
            ),
            tile(
                "highest_contribution_rate",
                "Highest contributions",
                [unit.figure(rate[ahead].max()) for rate in rates],
                f"{unit.words}{taxes}, at their peak up to {LAST_SHOWN_YEAR}",
            ),
        ]
    return [
        *first,
        tile(
            "contribution_rate",
            f"Contributions in {LAST_SHOWN_YEAR}",
            [unit.figure(rate[-1]) for rate in rates],
            f"{unit.words}{from_taxes}; {rate_today} in {today}{_base_words(scenario, unit)}",
        ),
        tile(
            "replacement_rate",
            f"A new pension in {LAST_SHOWN_YEAR}",
            [f"{number(each, 0)}%" for each in pensions],
            of_pension,
        ),
    ]


def _has_a_gap_to_show(results: Sequence[Projection]) -> bool:
    """A rate that follows the cost leaves none."""
    return any(each.scenario["financing"] == "fixed" for each in results)


def _base_words(scenario: Scenario, unit: Unit) -> str:
    """A rate says little of what is paid in, once it is charged on more pay or on less."""
    more = 0 if unit.suffix else round(100 * base_widening(scenario))
    return f". Charged on {abs(more)}% {'more' if more > 0 else 'less'} pay" if more else ""


def _debt_words(results: Sequence[Projection]) -> tuple[str, list[str]]:
    """The tile's label, and its figure for each side. A debt that is repaid shows its years."""
    spells = [*map(debt_spell, results)]
    if not any(spell and spell.until for spell in spells):
        first = spells[0] or spells[1]
        label = "In debt from" if first and not first.had_fund else "Money runs out"
        return label, [*map(_dry_words, results)]
    return "Years in debt", [
        f"{spell.since}\N{EN DASH}{str(spell.until or LAST_SHOWN_YEAR).removeprefix('20')}"
        if spell
        else ("All" if result["fund_assets"][-1] < -1 else "None")
        for spell, result in zip(spells, results, strict=True)
    ]


def _dry_words(result: Projection) -> str:
    if year := dry_year(result):
        return str(year)
    return "In debt" if result["fund_assets"][-1] < -1 else "No"


def _dip_words(result: Projection) -> str:
    if debt_spell(result):
        return "it borrows, and then repays"
    return "from the start" if result["fund_assets"][-1] < -1 else f"not by {LAST_SHOWN_YEAR}"


def _closed_words(closed: float | None, gap: float) -> str:
    if closed is None:
        if gap > LEAST_GAP:
            return f", the extra needed each year until {LAST_SHOWN_YEAR}"
        return "; below zero is a surplus" if gap < -LEAST_GAP else ""
    if closed >= 105:
        return "; closed, with money to spare"
    return f"; {number(abs(closed), 0)}% {'closed' if closed > -0.5 else 'wider'}"
