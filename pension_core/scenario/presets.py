"""Presets: the economies and laws that a scenario starts from. docs/presets.md gives the format.

A preset with its own file in data/presets/ is read from it. Every other country is
data/generic-scheme.toml with its entry in data/country-facts.toml laid over it.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import Any, Literal

from pension_core import demography
from pension_core.data import read_toml, toml_names
from pension_core.demography.own_data import AgeTable, OwnData
from pension_core.errors import InputError, quoted, suggestion
from pension_core.scenario.lever import Value
from pension_core.scenario.levers import LEVERS

Standing = Literal["own rules", "scaled", "illustrative", "paper"]
# Besides the levers, these have a source.
_FIGURES = (
    *("spending", "participation", "average_wage"),
    *("early_claim", "late_claim", "least_years", "extra_months"),
)


@dataclass(frozen=True)
class OfficialPoint:
    """A published figure for one of our columns."""

    column: str
    year: int
    value: float
    source: str
    publication: str


@dataclass(frozen=True, eq=False)
class PresetEntry:
    """A preset as a list shows it."""

    name: str
    title: str
    standing: Standing

    @property
    def has_own_rules(self) -> bool:
        return self.standing == "own rules"

    @property
    def is_generic(self) -> bool:
        """Whether the scheme that runs is not the country's own."""
        return self.standing in ("scaled", "illustrative")


@dataclass(frozen=True, eq=False)
class Preset(PresetEntry):
    """An economy and its law with no reform.

    Results start in `base_year`. Rights are scaled to `spending`, in percent of GDP, in
    `spending_year`. `by_year` holds the levers whose value changes over time; a lever's
    default is its last value. If `labour_cost_year` is set, wages plus contributions are a fixed
    share of GDP, and `wage_share` holds in that year only. `sources` is by lever or figure.
    Unless `state_balances`, the scheme has run real deficits and surpluses up to today.
    `rate_note` says where the law would not leave the contribution rate alone. `participation` is
    the official outlook by year, in percent, at ages 20-24, 25-54, 55-64 and 65-74.
    `early_claim` is the most years by which a pension can start before the legal age, and
    `late_claim` the most after it that earn a bonus. Under `least_years` of work earn nothing.
    If the law `averages_pay`, its formula reads the mean of the years counted, and not their sum.
    `extra_months` are the months' pensions paid beyond twelve, by year.
    """

    note: str
    population: demography.Source
    base_year: int
    spending: float | None
    spending_year: int
    fit_later_rights: bool
    labour_cost_year: int | None
    defaults: Mapping[str, Value]
    by_year: Mapping[str, Mapping[int, Value]]
    sources: Mapping[str, str]
    official: tuple[OfficialPoint, ...]
    state_balances: bool
    rate_note: str
    participation: Mapping[int, Sequence[float]]
    average_wage: float | None
    early_claim: float
    late_claim: float
    least_years: float
    averages_pay: bool
    extra_months: Mapping[int, float]

    def defaults_under(self, baseline: Value) -> Mapping[str, Value]:
        return self._held_defaults if baseline == "held" else self.defaults

    @cached_property
    def _held_defaults(self) -> Mapping[str, Value]:
        return {**self.defaults, "financing": "fixed"}

    @property
    def is_all_flat(self) -> bool:
        """Whether a flat pension is the law's only one."""
        return bool(self.defaults["flat_pension"]) and not self.defaults["accrual_rate"]

    @cached_property
    def spending_path(self) -> list[OfficialPoint]:
        """The official projection of spending, in order and in one unit, if we have one."""
        points = [p for p in self.official if p.column.removesuffix("_gdp") == "expenditure"]
        return sorted((p for p in points if p.column == points[0].column), key=lambda p: p.year)

    @cached_property
    def official_decades(self) -> list[OfficialPoint]:
        """The part of that path which is shown and compared: every tenth year."""
        return [p for p in self.spending_path if p.year % 10 == 0 and p.year > self.base_year]

    @cached_property
    def today(self) -> int:
        """The last year before the preset's own reform year."""
        return int(str(self.defaults["reform_year"])) - 1

    @property
    def data(self) -> OwnData:
        """The user's own tables, if any are laid over the preset."""
        return OwnData() if isinstance(self.population, str) else self.population.data

    @property
    def key(self) -> str:
        name = f"{self.name}-un" if self.population_source != self.usual_source else self.name
        return f"{name}-{self.data.digest}" if self.data else name

    @property
    def publication(self) -> demography.Publication | None:
        """The official projection that the population follows, if any."""
        return demography.publication(demography.name_of(self.population))

    @property
    def population_source(self) -> Value:
        return "official" if self.publication else "un"

    @property
    def usual_source(self) -> Value:
        return self.defaults["population_source"]

    @property
    def outlook_year(self) -> int:
        """The last year that no assumption about people, work or wages can alter."""
        return max(self.base_year, demography.outlook_year(self.population))


@cache
def preset_index() -> Mapping[str, PresetEntry]:
    """Every preset by name, in the order of their titles."""
    names = {*demography.countries(), *toml_names("presets")}
    entries = [PresetEntry(name, (d := _describe(name))["title"], d["standing"]) for name in names]
    return {entry.name: entry for entry in sorted(entries, key=lambda entry: entry.title)}


def find_preset(name: object) -> Preset:
    """The preset of that name in any letter case, or a message that suggests the nearest."""
    if isinstance(name, Preset):
        return name
    index, text = preset_index(), str(name).strip()
    for spelling in (text, text.upper(), text.lower()):
        if spelling in index:
            return _load(spelling)
    by_title = {f"{entry.title} ({entry.name})": entry for entry in index.values()}
    named = [title for title, entry in by_title.items() if entry.title.lower() == text.lower()]
    hint = f" Did you mean {named[0]}?" if named else suggestion(text, [*index, *by_title])
    raise InputError(
        f"There is no preset {quoted(name)}.{hint} Use a country's three-letter code, such as FIN; "
        "`pension-core presets` lists them all."
    )


def with_data(preset: Preset, data: OwnData) -> Preset:
    """The preset with these tables in place of any that it had."""
    return _variant(preset.name, preset.population_source, data)


def with_source(preset: Preset, source: Value) -> Preset:
    """The preset on the UN's population or the official one, where it has both."""
    if preset.usual_source == "un" or source == preset.population_source:
        return preset
    return _variant(preset.name, source, preset.data)


@lru_cache(maxsize=32)
def _variant(name: str, population_source: Value, data: OwnData) -> Preset:
    preset = _load(name)
    if population_source == preset.usual_source and not data:
        return preset
    named = demography.name_of(preset.population)
    if population_source == "un":
        named = demography.un_name(named)
    source = demography.OwnSource(named, data, preset.base_year) if data else named
    defaults = {**preset.defaults, **asdict(demography.own_assumptions(source))}
    preset = replace(preset, population=source, defaults=defaults)
    table = data.get("employment")
    return _with_employment(preset, table) if table else preset


def _with_employment(preset: Preset, table: AgeTable) -> Preset:
    """The table's rates at 20 to 64 become the employment levers' defaults from its year on."""
    year = table.schedules[0].year or preset.base_year
    own = demography.own_assumptions(preset.population)
    people = demography.build_population(preset.population, own).between(year, year).people[0, 0]
    defaults, by_year, sources = {**preset.defaults}, {**preset.by_year}, {**preset.sources}
    for weights, sex in zip(people[:, 20:65], ("men", "women"), strict=True):
        if schedule := table.of(sex):
            lever = f"employment_{sex}"
            rate = round(float(schedule.by_age()[20:65] @ weights / weights.sum()), 1)
            earlier = {y: value for y, value in by_year.get(lever, {}).items() if y < year}
            defaults[lever], by_year[lever] = rate, earlier | {year: rate}
            sources[lever] = f"Your file {table.credit}"
    return replace(preset, defaults=defaults, by_year=by_year, sources=sources)


@cache
def _shared_files() -> tuple[dict[str, Any], dict[str, Any], frozenset[str]]:
    generic, facts = read_toml("generic-scheme.toml"), read_toml("country-facts.toml")
    return generic, facts, frozenset(toml_names("presets"))


@cache
def _outlooks() -> dict[str, Any]:
    return read_toml("outlooks.toml")


def _describe(name: str) -> dict[str, Any]:
    generic, facts, own_files = _shared_files()
    if name in own_files:
        described = read_toml(f"presets/{name}.toml")
        common = {} if described["standing"] == "paper" else generic["every_country"]
        return described | {"levers": common | described["levers"]}
    own: dict[str, Any] = facts.get(name, {})
    levers = generic["every_country"] | generic["levers"] | own.get("levers", {})
    scaled = generic["scaled"] if "spending" in own else {}
    return generic | scaled | {"title": demography.countries()[name]} | own | {"levers": levers}


def _source(entry: Mapping[str, Any], shorthand: Mapping[str, str]) -> str:
    if "source" in entry:
        return str(shorthand.get(entry["source"], entry["source"]))
    return f"Our assumption: {entry['assumption']}"


def _by_year(described: Mapping[str, Any], figure: str) -> dict[int, Any]:
    path = described.get(figure, {}).get("by_year", {})
    return {int(year): value for year, value in path.items()}


@cache
def _load(name: str) -> Preset:
    described = _outlooks().get(name, {}) | _describe(name)
    shorthand = _shared_files()[1].get("sources", {}) | described.get("sources", {})
    population = demography.official_name(described.get("population", name))
    defaults = {lever.name: lever.default for lever in LEVERS.values()}
    defaults |= asdict(demography.own_assumptions(population))
    defaults["population_source"] = "official" if demography.publication(population) else "un"
    by_year: dict[str, dict[int, Value]] = {}
    sources = {}
    for lever, entry in described["levers"].items():
        sources[lever] = _source(entry, shorthand)
        if "by_year" in entry:
            path = {int(y): LEVERS[lever].parse(value) for y, value in entry["by_year"].items()}
            by_year[lever] = dict(sorted(path.items()))
            defaults[lever] = path[max(path)]
        else:
            defaults[lever] = LEVERS[lever].parse(entry["value"])
        if LEVERS[lever].follows_law:
            by_year.setdefault(lever, {described["base_year"]: defaults[lever]})
            defaults[lever] = None
    spending = described.get("spending")
    for figure in filter(described.get, _FIGURES):
        sources[figure] = _source(described[figure], shorthand)
    return Preset(
        name=name,
        title=described["title"],
        standing=described["standing"],
        note=described["note"],
        population=population,
        base_year=described["base_year"],
        spending=spending["value"] if spending else None,
        spending_year=(spending or {}).get("year", described["base_year"]),
        fit_later_rights=described.get("fit_later_rights", True),
        labour_cost_year=described.get("labour_cost_year"),
        state_balances=described.get("state_balances", True),
        rate_note=described.get("rate_note", ""),
        participation=_by_year(described, "participation"),
        extra_months=_by_year(described, "extra_months"),
        early_claim=described.get("early_claim", {}).get("value", math.inf),
        late_claim=described.get("late_claim", {}).get("value", math.inf),
        least_years=described.get("least_years", {}).get("value", 0),
        averages_pay=described.get("averages_pay", False),
        average_wage=described.get("average_wage", {}).get("value"),
        defaults=defaults,
        by_year=by_year,
        sources=sources,
        official=tuple(
            OfficialPoint(
                series["column"],
                int(year),
                value,
                _source(series, shorthand),
                series["publication"],
            )
            for series in described.get("official", [])
            for year, value in series.get("by_year", {}).items()
            or zip(series["years"], series["values"], strict=True)
        ),
    )
