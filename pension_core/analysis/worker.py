"""One person's first pension, by the scheme's own rules."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from pension_core.analysis.career import FIELDS, Career
from pension_core.analysis.generations import with_past
from pension_core.analysis.person import Person
from pension_core.analysis.solvency import dry_year, payable
from pension_core.analysis.units import currency_of
from pension_core.arrays import LAST_SHOWN_YEAR, MEN, WOMEN
from pension_core.errors import InputError
from pension_core.projection import project
from pension_core.scenario.lever import read_number, show_number
from pension_core.scenario.presets import Preset
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.cohorts import RETIRING_AGES, WORKING_AGES
from pension_core.scheme.law import Law
from pension_core.scheme.timeline import Timeline

CAVEAT = "This is an illustration from simplified rules, and no entitlement."
_FEW_YEARS = 20
_SHORT_CAREER = " Many laws pay less, or nothing, after so short a career; we leave that out."


@dataclass(frozen=True)
class Pension:
    """Rates are in percent of the worker's own last pay. Sums are a month's, in today's money.

    The pension starts at `claim_age`, which is later than `retirement_age` if the law has no
    pension that early.
    """

    retirement_age: float
    claim_age: float
    legal_age: float
    year: int
    first_pillar_replacement: float
    second_pillar_replacement: float
    replacement_rate: float
    monthly_pension: float | None
    monthly_first_pillar: float | None
    monthly_second_pillar: float | None
    monthly_last_pay: float | None


@dataclass(frozen=True)
class Answer:
    """A career's pension with the reform, without it, and for a year less or more of work.

    If nothing is done at all, the money runs out in `runs_dry`, and `payable` percent of
    first-pillar pensions is paid in the year in which this one starts.
    """

    own: Pension
    no_reform: Pension
    a_year_less: Pension | None
    a_year_more: Pension | None
    payable: float
    runs_dry: int | None

    @property
    def unmended(self) -> Pension:
        """The pension with no reform, cut to what is payable."""
        promised, pay = self.no_reform, self.no_reform.monthly_last_pay
        first = promised.first_pillar_replacement * self.payable / 100
        both = first + promised.second_pillar_replacement
        return replace(
            promised,
            first_pillar_replacement=first,
            replacement_rate=both,
            monthly_first_pillar=pay and pay * first / 100,
            monthly_pension=pay and pay * both / 100,
        )


def read_sum(given: object) -> float | None:
    """A sum of money, whose thousands may be marked: "4,200", "4.200" and "4 200" are the same."""
    if isinstance(given, str):
        given = re.sub(r"[\s']|[.,](?=\d{3}(\D|$))", "", given)
    return read_number(given)


def average_wage(preset: Preset) -> float | None:
    """A year's, in the country's money of the year of `Currency`."""
    currency = currency_of(preset)
    return preset.average_wage or (currency.average_wage if currency else None)


def earnings_of(monthly_pay: object, preset: Preset) -> float:
    """Pay in the country's money, in percent of the average wage."""
    if not (wage := average_wage(preset)):
        raise InputError(f"We have no average wage for {preset.title}. Give pay in percent of it.")
    percent, limits = 1200 * (read_sum(monthly_pay) or 0) / wage, FIELDS["earnings"]
    if not limits.low <= percent <= limits.high:
        low, high = (f"{share * wage / 1200:,.0f}" for share in (limits.low, limits.high))
        raise InputError(f"The pay cannot be used. Give a month's gross pay, from {low} to {high}.")
    return percent


def pension_of(scenario: Scenario, career: Career) -> Pension:
    preset = scenario.preset
    if preset.is_generic:
        raise InputError(
            f"We do not have the pension law of {preset.title}, so we cannot say what one person "
            "would get. Choose a country with its own rules."
        )
    timeline = with_past(scenario)
    if career.born + WORKING_AGES[0] <= timeline.first_year:
        raise InputError(f"We have no figures for those born in {career.born}. Give a later year.")
    legal = _legal_age(timeline, career)
    retire = legal if career.retire is None else career.retire
    claim = min(max(retire, legal - preset.early_claim, RETIRING_AGES[0]), RETIRING_AGES[-1] - 1)
    _check(career, retire, claim, preset)

    # A claim between two birthdays reads both years, and must not feel a reform of the next.
    if scenario.is_reform and career.born + claim < scenario.eve + 1:
        before = pension_of(scenario.no_reform(), career)
        if before.year <= scenario.eve:
            return before

    person = Person(timeline, scenario.in_force, career, retire)
    below, part = int(claim), claim % 1
    first, second = (1 - part) * person.pensions(below, legal) + part * person.pensions(
        below + 1, legal
    )
    pay, year = career.earnings / 100, round(career.born + claim)
    wage = _monthly_wage(scenario, year)
    return Pension(
        retirement_age=float(retire),
        claim_age=float(claim),
        legal_age=legal,
        year=year,
        first_pillar_replacement=float(100 * first / pay),
        second_pillar_replacement=float(100 * second / pay),
        replacement_rate=float(100 * (first + second) / pay),
        monthly_pension=wage and float((first + second) * wage),
        monthly_first_pillar=wage and float(first * wage),
        monthly_second_pillar=wage and float(second * wage),
        monthly_last_pay=wage and pay * wage,
    )


def answer(scenario: Scenario, career: Career) -> Answer:
    own = pension_of(scenario, career)
    before = pension_of(scenario.no_reform(), career) if scenario.is_reform else own
    held = project(scenario.no_reform().with_levers(baseline="held"))
    year, dry = min(before.year, LAST_SHOWN_YEAR), dry_year(held)
    share = float(payable(held)[year - held.years[0]]) if dry and dry <= year else 100.0

    def shifted(years: int) -> Pension | None:
        retire = own.retirement_age + years
        if (
            retire - career.start <= career.years_out
            or career.born + retire < scenario.preset.base_year
        ):
            return None
        return pension_of(scenario, replace(career, retire=retire))

    return Answer(own, before, shifted(-1), shifted(1), share, dry)


def short_career_note(preset: Preset, career: Career, pension: Pension) -> str:
    years = career.years_worked(pension.retirement_age)
    if years < preset.least_years:
        return f" The law asks for at least {preset.least_years:g} years of work."
    return _SHORT_CAREER if years < _FEW_YEARS and not preset.least_years else ""


def worker(scenario: Scenario, career: Career) -> dict[str, object]:
    """`answer`, as the command gives it."""
    found, currency = answer(scenario, career), currency_of(scenario.preset)
    return vars(found.own) | {
        "no_reform": vars(found.no_reform),
        "a_year_less": found.a_year_less and vars(found.a_year_less),
        "a_year_more": found.a_year_more and vars(found.a_year_more),
        "if_nothing_is_done": {
            "payable": found.payable,
            "replacement_rate": found.unmended.replacement_rate,
            "monthly_pension": found.unmended.monthly_pension,
        },
        "currency": currency.code if currency else None,
        "note": CAVEAT + short_career_note(scenario.preset, career, found.own),
    }


def _check(career: Career, retire: float, claim: float, preset: Preset) -> None:
    start, end = show_number(career.start), f"{retire:.3g}"
    if retire <= career.start:
        raise InputError(
            f"Work cannot start at {start} and end at {end}. Start earlier, or retire later."
        )
    if career.years_out >= retire - career.start:
        raise InputError(
            f"{show_number(career.years_out)} years out of work leave nothing of a career from "
            f"{start} to {end}. Give fewer."
        )
    if career.born + claim < preset.base_year:
        raise InputError(
            f"Someone born in {career.born} would have retired before {preset.base_year}, when our "
            "figures start. Give a later year of birth, or a later age."
        )


def _legal_age(timeline: Timeline, career: Career) -> float:
    """The age at which the person's own age meets the legal age of the year."""
    by_year = timeline.splice(lambda span: span.work.careers.legal_age)
    legal = by_year[:, 0, WOMEN if career.sex == "woman" else MEN]
    reaching = np.maximum.accumulate(timeline.first_year + np.arange(len(legal)) - legal)
    return round(float(np.interp(career.born, reaching, legal)), 6)


def _monthly_wage(scenario: Scenario, year: int) -> float | None:
    """The average wage of a year, at today's prices."""
    wage, currency = average_wage(scenario.preset), currency_of(scenario.preset)
    if not (wage and currency):
        return None
    years = np.arange(min(year, currency.year), max(year, currency.year) + 1)
    growth = math.prod(1 + Law(scenario.in_force, years).rates("wage_growth")[1:, 0])
    return float(wage / 12 * (growth if year > currency.year else 1 / growth))
