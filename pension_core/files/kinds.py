"""For each kind of table: its unit, its checks, and its schedules."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import AGES, Array
from pension_core.demography import countries
from pension_core.demography.own_data import (
    FERTILITY_RANGE,
    OLD_AGE_DEATH_RATES,
    RANGES,
    Kind,
    Schedule,
)
from pension_core.demography.un import people_in
from pension_core.errors import InputError
from pension_core.files.ages import OPEN, describe
from pension_core.files.choices import Dialogue
from pension_core.files.death_rates import single_age_rates
from pension_core.files.facts import DEATH_MEASURES
from pension_core.files.plausibility import are_survivors
from pension_core.files.series import Gap, Series

COUNT_UNITS = {"persons": 1.0, "thousands": 1e3, "ten-thousands": 1e4, "millions": 1e6}
RATE_UNITS = {"per-person": 1.0, "percent": 1e-2} | {f"per-{10**n}": 10.0**-n for n in (3, 4, 5)}
_MOST_PEOPLE = 2e9
_NEGATIVE = "it cannot be negative. Mend the cell."


@dataclass(frozen=True)
class Context:
    """`country` is the code of the file's own country, and `usual` that of the preset's."""

    talk: Dialogue
    measure: str | None
    year: int | None
    country: str | None
    usual: str | None


def _stated_unit(series: list[Series], units: dict[str, float]) -> str | None:
    stated = {each.facts[0].tags.unit for each in series}
    if len(stated & units.keys()) and len(stated) > 1:
        raise InputError("The men's and women's tables state different units. Give them in one.")
    return next(iter(stated & units.keys()), None)


def _in_unit(
    series: list[Series], units: dict[str, float], default: str | None, doubt: str, talk: Dialogue
) -> list[Series]:
    question = doubt if default is None else "The unit may be another."
    factor = units[talk.choose("unit", question, list(units), default)]
    return [each.scaled(factor) for each in series]


def _rates(
    series: list[Series],
    level: float,
    bounds: tuple[float, float],
    example: str,
    talk: Dialogue,
) -> list[Series]:
    """Rates in the stated unit, or per person, provided that this puts `level` within bounds."""
    fitting = [unit for unit, size in RATE_UNITS.items() if bounds[0] <= level * size <= bounds[1]]
    stated = _stated_unit(series, RATE_UNITS) or "per-person"
    if not fitting:
        size = "small" if level < bounds[0] else "large"
        raise InputError(
            f"{example}: too {size} for a rate in any usual unit. Give rates, and not counts; "
            "check whether they were divided or multiplied by 1,000."
        )
    likely = "per-1000" if "per-1000" in fitting else fitting[0]
    doubt = (
        f"{example}, which is implausible {stated}. Unless they are counts, which will not do, "
        f"the figures look {likely}."
    )
    units = {unit: RATE_UNITS[unit] for unit in fitting}
    if talk.picks.get("unit") in RATE_UNITS.keys() - units.keys():
        raise InputError(f"{example}, which cannot be {talk.picks['unit']}. Choose {likely}.")
    return _in_unit(series, units, stated if stated in fitting else None, doubt, talk)


def _population(series: list[Series], context: Context) -> list[Schedule]:
    talk = context.talk
    for each in series:
        each.refuse(each.values < 0, "a count of people cannot be negative. Mend the cell.")
        if are_survivors(each.values.tolist()):
            raise InputError(
                f"{each.cite(0)}, and the figures only fall from there: these are a life table's "
                "survivors, and not people. Give the file as mortality."
            )
        _check_top(each, talk)
        widths = np.array([min(end, 100) - first for first, end in each.spans])
        each.refuse(widths[:-1] > 20, "the group is over 20 years wide. Use finer groups.")
        young = np.array([first < 80 for first, _ in each.spans])
        each.refuse(young & (each.values == 0), "every age up to 80 needs people. Mend the cell.")
        each.refuse_spikes(each.values / np.maximum(widths, 1), floor=0, dips=True)
    total = sum(each.values.sum() for each in series) * (
        2 if len(series) == 1 and series[0].sex != "both" else 1
    )
    if any(each.facts[0].tags.unit == "percent" for each in series) and total < 250:
        raise InputError("The table holds shares, and not numbers of people. Export the counts.")
    stated = _stated_unit(series, COUNT_UNITS)
    unit = stated or _unstated_unit(series, total, context)
    added = sum(each.values.sum() for each in series)
    doubt = f"No unit is stated, and the ages add up to only {added:,.0f}."
    most = 5 * people_in(context.country, context.year) if context.country else _MOST_PEOPLE
    if stated and total * COUNT_UNITS[stated] > most > total:
        unit, doubt = None, f"The file speaks of {stated}, but {added:,.0f} {stated} are too many."
    if unit == "persons" and total < 1e6 and not context.country and "unit" not in talk.picks:
        talk.note(f"No unit was found, so the total is read as {added:,.0f} persons.")
    schedules = []
    for raw, each in zip(series, _in_unit(series, COUNT_UNITS, unit, doubt, talk), strict=True):
        counted = each.values.sum() + each.unknown
        each.refuse(
            each.values > RANGES["population"][1], "no country has so many. Check the unit."
        )
        rounding = len(raw.values) / 2 * each.values.sum() / raw.values.sum()
        if each.total and abs(counted - each.total) > min(rounding, 0.002 * counted):
            talk.warn(
                f"The ages add up to {counted:,.0f}{each.who}, but the file's own total is "
                f"{each.total:,.0f}. The ages are used."
            )
        if each.unknown > 0:
            talk.note(f"{each.unknown:,.0f} of unknown age{each.who} are shared among all ages.")
            each = replace(each, values=each.values * counted / each.values.sum())
        schedules.append(each.counts())
    return schedules


def _check_top(series: Series, talk: Dialogue) -> None:
    """The last group must be open, or so old that it does not matter, or plainly hold the rest."""
    (first, end), values = series.spans[-1], series.values
    holds_rest = len(values) > 1 and first >= 75 and values[-1] > 1.3 * values[-2]
    series.require(0, first if holds_rest else 94)
    if first < 65:
        cure = "Give age groups up to 65 or more."
        if first <= 55 and values[0] < values.max() / 20:
            cure = "These look like births by the mother's age. Give rates per woman, not counts."
        raise Gap(f"{series.cite(-1)}, with no detail above it. {cure}")
    if end <= 100:
        talk.note(f"The last group, {describe((first, end))}, is read as {first} and over.")


def _unstated_unit(series: list[Series], total: float, context: Context) -> str | None:
    if "unit" in context.talk.picks:
        return None
    if context.country and 0.75 < 1000 * total / people_in(context.country, context.year) < 1.33:
        name = countries()[context.country]
        context.talk.warn(f"No unit is stated. Only thousands fit the UN's count for {name}.")
        return "thousands"
    code = context.country or context.usual
    if code and total > people_in(code, context.year) / 100:
        return "persons"
    whole = all((each.values == each.values.round()).all() for each in series)
    like_thousands = code and 0.5 < 1000 * total / people_in(code, context.year) < 2
    return "persons" if total > (20_000 if whole else 2e6) and not like_thousands else None


def _mortality(series: list[Series], context: Context) -> list[Schedule]:
    talk, measure = context.talk, context.measure
    shown = next(each for each in series if each.year == context.year)
    shown.require(65, 79)
    for each in series:
        each.refuse(each.values < 0, _NEGATIVE)
    measure = _death_measure(shown, measure, talk)
    if measure != "survivors":
        old = [i for i, (first, end) in enumerate(shown.spans) if end > 70 and first < 80]
        per = [min(shown.spans[i][1] - shown.spans[i][0], 10) for i in old]
        level = float(np.median(shown.values[old] / (per if measure == "probability" else 1)))
        series = _rates(series, level, OLD_AGE_DEATH_RATES, shown.cite(old[0]), talk)
    schedules = []
    for each in series:
        try:
            schedules.append(single_age_rates(each, measure))
        except Gap:
            if each.year == context.year:
                raise
            talk.note(f"{each.year} is left out: some ages are missing.")
    first, (last, end) = shown.spans[0][0], shown.spans[-1]
    if first:
        talk.note(f"Death rates below age {first} come from the preset.")
    if last < 100:
        talk.note(f"Death rates from age {last if end == OPEN else end} are extrapolated.")
    return schedules


def _death_measure(shown: Series, named: str | None, talk: Dialogue) -> str:
    """What the file names, unless the figures speak against it. Only a probability ends at 1."""
    values = shown.values
    falling = (np.diff(values) <= 0).all() and values[-1] < values[0]
    certain = (
        values[-1] == values.max() and values[-1] in (1, 100, 1000) and values[-2] < values[-1]
    )
    usual = "survivors" if falling else "probabilities" if certain else "rates"
    question = "The file does not say if these are death rates or probabilities of dying."
    if named == "death_rate" and usual != "rates":
        question = f"The file speaks of death rates, but the figures look like {usual}."
    elif named in DEATH_MEASURES.values():
        usual = next(option for option, measure in DEATH_MEASURES.items() if measure == named)
        if "measure" not in talk.picks:
            return DEATH_MEASURES[usual]
    elif falling:
        question = "The figures fall with age, as survivors do."
    return DEATH_MEASURES[talk.choose("measure", question, list(DEATH_MEASURES), usual)]


def _per_year(series: Series, widths: Array, talk: Dialogue) -> Series:
    """Some offices give each group the sum of its ages' birth rates, and not their mean."""
    per_woman = float(series.values @ widths) / (1000 if series.values.max() > 5 else 1)
    if np.median(widths) > 1 and (per_woman > 4 or "groups" in talk.picks):
        question = "A group's figure may be the mean of its ages' rates, or their sum."
        if talk.choose("groups", question, ["means", "sums"], "means") == "sums":
            return replace(series, values=series.values / widths)
    return series


def _births(series: list[Series], context: Context) -> list[Schedule]:
    (each,) = series
    each.refuse(each.values < 0, _NEGATIVE)
    each.require(20, 39)
    edges = [first for first, _ in each.spans] + [each.spans[-1][1]]
    # An open group at either end is read as the five years next to the closed ones.
    if edges[0] < 10 <= edges[1]:
        edges[0] = max(edges[1] - 5, 10) if edges[1] > 10 else edges[0]
    if edges[-1] == OPEN:
        edges[-1] = edges[-2] + (5 if edges[-2] <= 50 else 1)
    outside = np.array([first < 10 or first >= 65 for first in edges[:-1]])
    each.refuse(outside & (each.values > 0), "these are no mothers' ages. Choose another file.")
    if edges[0] > 15 or edges[-1] < 45:
        context.talk.note(f"No births are counted outside ages {edges[0]} to {edges[-1] - 1}.")
    each.refuse_spikes(each.values, floor=float(np.median(each.values)))
    each = _per_year(each, np.diff(edges).astype(float), context.talk)
    level = float(each.values @ np.diff(edges))
    peak = each.cite(int(each.values.argmax()))
    (each,) = _rates([each], level, FERTILITY_RANGE, peak, context.talk)
    each.refuse(each.values > RANGES["births"][1], "no birth rate is that high. Check its unit.")
    kept = np.flatnonzero(~outside)
    return [each.schedule(edges[kept[0] : kept[-1] + 2], each.values[kept])]


def _migration(series: list[Series], context: Context) -> list[Schedule]:
    if any(each.facts[0].tags.unit in RATE_UNITS for each in series):
        raise InputError("The table holds rates of migration. Give net migrants in persons a year.")
    if all((each.values >= 0).all() for each in series):
        context.talk.note("The figures are read as net migration: arrivals less departures.")
    unit = _stated_unit(series, COUNT_UNITS) or "persons"
    schedules = []
    for each in _in_unit(series, COUNT_UNITS, unit, "", context.talk):
        each.require(20, 49)
        first, end = each.spans[-1]
        schedules.append(each.counts(top=first + 10 if end == OPEN else end))
    return schedules


def _employment(series: list[Series], context: Context) -> list[Schedule]:
    for each in series:
        each.refuse(each.values < 0, _NEGATIVE)
        each.require(20, 64)
    unit = "per-person" if max(each.values.max() for each in series) <= 1 else "percent"
    schedules = []
    for each in _in_unit(series, {"percent": 1, "per-person": 100}, unit, "", context.talk):
        each.refuse(each.values > 100, "give the percent in work at each age, and not counts.")
        starts = [first for first, _ in each.spans if first < AGES[-1]]
        end = each.spans[len(starts) - 1][1]
        edges = [*starts, min(starts[-1] + 5 if end == OPEN else end, len(AGES))]
        schedules.append(each.schedule(edges, each.values[: len(starts)]))
    return schedules


SCHEDULES: dict[Kind, Callable[[list[Series], Context], list[Schedule]]] = {
    "population": _population,
    "mortality": _mortality,
    "births": _births,
    "migration": _migration,
    "employment": _employment,
}
