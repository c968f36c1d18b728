"""The Risk view: fans of random futures, and who carries their risk."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import repeat
from typing import Any

import numpy as np
from dash import html

from pension_core.analysis.solvency import pay_charged
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.columns import COLUMNS, MONEY
from pension_core.demography import error_model
from pension_core.projection import project
from pension_core.risk.fans import chance_of_passing, chance_of_running_dry, fan, fan_table
from pension_core.risk.futures import Futures, run_all, simulate
from pension_core.risk.sharing import SOURCES, one_source, sources_in_use
from pension_core.scenario.lever import Lever
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.people import USUAL_PATHS
from pension_core.table import Table

from ...charts import CUT_NOTE, GREY, Chart, Line, debt_floor, fan_chart, line_chart
from ..parts.controls import control, switch
from ..parts.credit import credit_with_fit
from ..parts.lines import Comparison, distinct
from ..parts.unit import UNIT, chosen_unit
from ..parts.view import Drawing, Progress, Selection, View
from . import bearers, edges, tornado
from .sentence import has_spread, sentence

YEAR = Lever(
    "risk_year", "Look at the year", "", "The year that the sentence and the bars describe.",
    "page", 2070, kind="integer", low=2030, high=LAST_SHOWN_YEAR, step=1,
)  # fmt: skip
LEVEL = Lever(
    "risk_level", "Level, % of wages", "", "The contribution rate whose passing is counted.",
    "page", None, low=0, high=80, step=0.5, auto="five points above today's rate",
)  # fmt: skip

# The numbers of futures at which the fans are redrawn, and the share of the job that they take.
_REDRAWN_AT = (50, 200, 500, 1000, USUAL_PATHS)
_FANS_SHARE = 0.65
_BANDS = "Bands: 50% and 80% of futures."

FANS = {
    "contribution_rate": Chart(
        "fan-contributions",
        "What workers may have to pay",
        "The contribution rate in many futures, each with its own random births, deaths, "
        "migration and returns.",
    ),
    "shortfall": Chart(
        "fan-shortfall",
        "How far income may fall short",
        "Spending less contributions in many futures, each with its own random births, deaths, "
        "migration and returns.",
    ),
    "fund_assets": Chart(
        "fan-fund", "What the public fund may hold", "Below zero, the fund is a debt."
    ),
    "ipd": Chart(
        "fan-debt",
        "What may have been promised",
        "The implicit pension debt: pensions already earned, valued on what is known that year.",
    ),
    "budget_balance": Chart(
        "fan-balance",
        "The yearly surplus or deficit",
        "The budget balance, with the fund's unexpected gains and losses.",
    ),
    "replacement_rate": Chart(
        "fan-pension",
        "What a new pensioner may get",
        "This replacement rate is the first pension after a full career at the average wage.",
    ),
    "old_age_ratio": Chart(
        "fan-ageing", "How old the population may become", "People aged 65 and over."
    ),
}
DRY = Chart(
    "chance-dry",
    "The chance that the fund runs dry",
    "The share in which the scheme is in debt for good by each year.",
)
PASSING = Chart(
    "chance-level",
    "The chance that contributions pass a level",
    "The share in which the rate has been above it by each year.",
)


def layout(options: Mapping[str, Lever]) -> list[Any]:
    fans = [chart.panel() for chart in FANS.values()]
    year, level = (html.Div(control(options[o.name]), className="inline") for o in (YEAR, LEVEL))
    source = html.P(id="source", className="source")
    panels = [*fans[:3], DRY.panel(), *fans[3:], PASSING.panel(level), source]
    return [
        switch(UNIT),
        html.Div(panels, className="grid noted"),
        _sources_of_risk(),
        html.Div(year, className="between"),
        html.Div([*bearers.panels(), tornado.panel(), edges.panel()], className="grid"),
    ]


def _sources_of_risk() -> html.Details:
    pairs = [
        html.Div([control(LEVERS[f"{source}_risk{part}"]) for part in ("", "_size")])
        for source in SOURCES
    ]
    controls = html.Div([*pairs, control(LEVERS["seed"])], className="settings")
    heading = html.Summary("Switch or resize the sources of risk")
    return html.Details([heading, controls], className="fold tool between")


def _level(selection: Selection) -> float:
    level, scenario = selection.options[LEVEL.name], selection.scenario
    if isinstance(level, int | float):
        return level
    return round(project(scenario).at("contribution_rate", scenario.preset.outlook_year)) + 5


def _source(scenario: Scenario) -> str:
    grey = " Grey is no reform on the same draws." if scenario.is_reform else ""
    fitted_to = error_model(scenario.preset.population).fitted_to
    return (
        f"{credit_with_fit(scenario)} Demographic surprises are fitted to {fitted_to}; "
        f"those in returns are our assumption.{grey} The upright line is the sentence's year."
    )


def draw(selection: Selection) -> Drawing:
    waiting = f"Running {USUAL_PATHS:,} random futures\N{HORIZONTAL ELLIPSIS}"
    return Drawing(
        waiting, _source(selection.scenario), {}, resolved={LEVEL.name: _level(selection)}
    )


def job(selection: Selection) -> Iterator[Progress]:
    scenario, year = selection.scenario, selection.year(YEAR.name)
    baselines = simulate(scenario.no_reform(), USUAL_PATHS) if scenario.is_reform else repeat(None)
    swings = None
    for own, baseline in zip(simulate(scenario, USUAL_PATHS), baselines, strict=False):
        label = f"{own.count:,} of {USUAL_PATHS:,} futures"
        progress = Progress(_FANS_SHARE * own.count / USUAL_PATHS, label)
        if own.count in _REDRAWN_AT:
            drawing = _drawing(selection, own, baseline)
            progress = replace(progress, drawing=drawing.plus(swings))
        yield progress
        swings = swings or tornado.drawing(selection, year)

    pairs = {"All together": (own, baseline)}
    sources = sources_in_use(scenario)
    for done, source in enumerate(sources):
        share = _FANS_SHARE + (1 - _FANS_SHARE) * done / len(sources)
        yield Progress(share, f"{bearers.SOURCES[source]} alone")
        alone = one_source(scenario, source)
        pairs[bearers.SOURCES[source]] = (
            alone,
            baseline and one_source(scenario.no_reform(), source),
        )
    yield Progress(
        1, "", drawing.plus(swings).plus(bearers.by_source(pairs, year, chosen_unit(selection)))
    )


def _outlook(scenario: Scenario) -> Table:
    """The fans' series in the one future with no surprises."""
    result = project(scenario)
    columns = {name: result[name] for name in result.columns}
    for unit in ("", "_gdp"):
        paid = result[f"expenditure{unit}"] + result[f"second_pillar_pensions{unit}"]
        columns[f"shortfall{unit}"] = paid - result[f"contribution_rate{unit}"]
    return Table(columns)


def _drawing(selection: Selection, own: Futures, baseline: Futures | None) -> Drawing:
    unit, year = chosen_unit(selection), selection.year(YEAR.name)
    figures, texts = {}, edges.texts(selection.scenario)
    outlooks = replace(Comparison.of(selection, _outlook, "year"), baseline=None, pins={})
    for name, chart in FANS.items():
        is_money = name in MONEY or name == "shortfall"
        column, scale = (name + unit.suffix, unit.scale) if is_money else (name, 1)
        blue = fan(own, column) * scale
        grey = fan(baseline, column) * scale if baseline else None
        if grey is not None and np.allclose(grey, blue, atol=0.005):
            grey = None
        compared = replace(outlooks, unit=unit) if is_money else outlooks
        usual = compared.others(name)
        floor = None
        if name == "fund_assets":
            rows = [*blue, *([] if grey is None else grey)]
            floor = debt_floor(
                [Line("", own.years, row) for row in rows], own.scenario.preset.today
            )
        figures[chart.id] = fan_chart(
            own.years, blue, grey, selection.reform_year, floor=floor, marked=year, others=usual
        )
        key = _BANDS if grey is None else f"{_BANDS} Dotted: 80%, no reform."
        if is_money and not unit.suffix and pay_charged(selection.scenario) is not None:
            key += " The ceiling moves the wage bill: compare in % of GDP."
        label = unit.label if is_money else COLUMNS[name].unit.replace("per 100", "Per 100")
        texts |= chart.texts(label, key if floor is None else f"{key} {CUT_NOTE}")

    level = _level(selection)
    passing = partial(chance_of_passing, level=level)
    for chart, chance in ((DRY, chance_of_running_dry), (PASSING, passing)):
        lines = [Line("Reform" if baseline else "No reform", own.years, chance(own))]
        lines += [Line("No reform", own.years, chance(baseline), GREY)] if baseline else []
        figures[chart.id] = line_chart(
            distinct(lines), reform_year=selection.reform_year, include=(0, 100), decimals=0
        )
        texts |= chart.texts("% of futures")
    texts[f"{PASSING.id}-note"] = f"The level is {level:g}% of the wage bill."
    fans = replace(
        draw(selection),
        summary=sentence(own, baseline, year, unit),
        figures=figures,
        texts=texts,
        idle=_idle([own, baseline] if baseline else [own]),
    )
    return fans.plus(bearers.drawing(own, baseline, year, unit))


def _idle(sides: list[Futures]) -> list[str]:
    """The charts of what the rules hold still. The shortfall stands in for held contributions."""
    moves = {name: any(has_spread(side, name) for side in sides) for name in FANS}
    moves["shortfall"] &= not moves["contribution_rate"]
    moves["budget_balance"] &= moves["fund_assets"]
    speaks = {FANS[name]: has_news for name, has_news in moves.items()}
    speaks[PASSING] = moves["contribution_rate"]
    speaks[DRY] = any(chance_of_running_dry(side)[-1] >= 0.5 for side in sides)
    # With every source of risk switched off, the fans close to lines, and stay.
    return [chart.id for chart, has in speaks.items() if not has] if any(moves.values()) else []


VIEW = View(
    "risk",
    "Risk",
    layout,
    draw,
    lambda scenario: fan_table(run_all(scenario, USUAL_PATHS)),
    [UNIT, YEAR, LEVEL, tornado.RESULT],
    group="risk",
    job=job,
)
