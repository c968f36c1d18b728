"""The Finances view: what the scheme collects, pays, holds and owes."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from dash import html

from pension_core.analysis.solvency import dry_year, payable
from pension_core.analysis.summary import summarise
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.projection import project
from pension_core.scenario.lever import Lever
from pension_core.scenario.scenario import Scenario
from pension_core.table import Table

from ...charts import BLUE, CUT_NOTE, GREEN, GREY, ORANGE, Chart, Line, debt_floor, line_chart
from ..parts import scorecard
from ..parts.controls import switch
from ..parts.credit import credit
from ..parts.lines import Comparison, coincide, differ, distinct, line_labels, tagged
from ..parts.unit import UNIT, chosen_unit
from ..parts.view import Drawing, Selection, View
from . import balance_sheet, notes, unfitted, usual_pay

# In percent of the wage bill: a fund that moves by less has nothing to show.
_VISIBLE_FUND = 1
# Two series are one line if they stay within this share of each other.
_ALIKE = 0.04
# As a share of the lowest value shown.
_AXIS_FROM = 0.8

CONTRIBUTIONS = Chart(
    "contributions", "What is paid in and out", "Paid in includes money from taxes."
)
FUND = Chart("fund", "What has been saved", "Below zero, the public fund is a debt.")
PAYABLE = Chart("payable", "What could be paid", "With no borrowing once the fund is dry.")
PENSION = Chart("pension", "What a new pensioner gets", "After a full career at the average wage.")
BALANCE = Chart(
    "balance",
    "The yearly surplus or deficit",
    "The budget counts cash and interest; the actuarial balance also counts new promises.",
)
DEBT = Chart(
    "debt",
    "What has been promised",
    "The implicit debt: public pensions already earned.",
)
AGEING = Chart("ageing", "How the population ages", "This is the old-age ratio.")
TRANSITION = Chart(
    "transition",
    "What the second pillar costs the first",
    "The gross cost is the contributions lost; the net cost deducts the pensions no longer owed.",
)
# The first four that have something to say fill the first screen.
CHARTS = (CONTRIBUTIONS, FUND, PAYABLE, PENSION, BALANCE, DEBT, AGEING, TRANSITION)
_OWN_UNITS = {
    PAYABLE: "% of pensions due",
    PENSION: "% of own pay",
    AGEING: "People aged 65 and over per 100 aged 20 to 64",
}


def layout(options: Mapping[str, Lever]) -> list[Any]:
    panels = [
        *(chart.panel() for chart in CHARTS),
        html.P(id="source", className="source"),
        balance_sheet.panel(options[balance_sheet.YEAR.name]),
    ]
    return [switch(UNIT), html.Div(panels, className="grid noted terse")]


@lru_cache(maxsize=8)  # The usual future is the same for a whole class.
def _derived(scenario: Scenario) -> Table:
    """What is payable, and the actuarial balance without a reform's one-off revaluation."""
    result = usual_pay.drawn(scenario)
    # Under any other rule a debt is planned, and later contributions service it.
    since = dry_year(project(scenario)) if scenario["financing"] == "fixed" else None
    dry = result.years >= (since or np.inf)
    running = {
        f"actuarial{unit}": result[f"actuarial_balance{unit}"] + result[f"revaluation{unit}"]
        for unit in ("", "_gdp")
    }
    share = np.where(dry, payable(result), 100)
    cut = result["replacement_rate"] - result["first_pillar_replacement"] * (1 - share / 100)
    return Table({"year": result.years, "payable": share, "payable_pension": cut, **running})


def _flows(money: Comparison) -> list[Line]:
    paid_in = money.line("contribution_rate", "Paid in")
    paid_out = money.line("expenditure", "Paid out", ORANGE)
    ins = money.others("contribution_rate", "paid in")
    outs = [
        replace(line, dash="dot") if line.dash == "solid" else line
        for line in money.others("expenditure", "paid out")
        if not any(coincide(line, other, _ALIKE) for other in ins)
    ]
    if len(money.pins) > 1:  # two lines for each would crowd the chart; Compare has both
        outs = [line for line in outs if line.colour == GREY]
    own = [paid_in, paid_out]
    if coincide(paid_in, paid_out, _ALIKE):
        own = [replace(paid_in, label="In and out", name=paid_in.label)]
    if len(own) > 1 or outs:
        ins, outs = tagged(ins, "in"), tagged(outs, "out")
    return distinct([*own, *ins, *outs])


def _pensions(plain: Comparison, derived: Comparison, two_pillars: bool) -> list[Line]:
    """A career at the average wage, and one at half of it."""
    cut = derived.line("payable_pension", "Payable", BLUE, "dot")
    is_cut = derived.own["payable"].min() < 100
    average = plain.line("replacement_rate", "Promised" if is_cut else "Pension")
    low = plain.line("low_earner_replacement", "Low earner", ORANGE, "dot")
    second = plain.line("second_pillar_replacement", "Second pillar", GREEN)
    extras = [cut, low, *([second] if two_pillars else [])]
    return [*distinct([average, *extras], _ALIKE), *plain.others("replacement_rate")]


def _lines(selection: Selection, plain: Comparison) -> dict[Chart, list[Line]]:
    unit, own = chosen_unit(selection), plain.own
    money, derived = replace(plain, unit=unit), Comparison.of(selection, _derived, "year")
    two_pillars = bool(own["second_pillar_assets"].any())
    accounts = money.line("second_pillar_assets", "Second pillar", GREEN)
    net_debt = money.line("net_debt", "Net of the fund", ORANGE, "dot")
    is_funded = own["fund_assets"].max() > 5 * _VISIBLE_FUND and own["fund_assets"][-1] > 0
    lines = {
        CONTRIBUTIONS: [*_flows(money), *unfitted.lines(selection)],
        FUND: [
            money.line("fund_assets", "Public fund"),
            *([accounts] if two_pillars else []),
            *money.others("fund_assets", "public fund"),
        ],
        PAYABLE: [derived.line("payable", "Payable"), *derived.others("payable")],
        PENSION: _pensions(plain, derived, two_pillars),
        BALANCE: [
            money.line("budget_balance", "Budget"),
            replace(derived, unit=unit).line("actuarial", "Actuarial", ORANGE, "dot"),
            *money.others("budget_balance", "budget"),
        ],
        DEBT: [
            money.line("ipd", "Pension debt"),
            *([net_debt] if is_funded else []),
            *money.others("ipd", "pension debt"),
        ],
        AGEING: [plain.line("old_age_ratio", "Ratio"), *plain.others("old_age_ratio")],
    }
    if two_pillars:
        gross = money.line("second_pillar_contribution", "Gross cost", GREEN)
        lines[TRANSITION] = distinct([money.line("net_transition_cost", "Net cost"), gross])
    return lines


def _idle(plain: Comparison, lines: Mapping[Chart, list[Line]]) -> list[str]:
    """Pay-as-you-go leaves the fund where it is, and a fund that lasts pays every pension."""
    tables = [
        table for table in (plain.own, plain.baseline, *plain.pins.values()) if table is not None
    ]
    moves = any(np.ptp(table["fund_assets"]) > _VISIBLE_FUND for table in tables)
    speaks = {
        FUND: moves or TRANSITION in lines,
        BALANCE: moves,
        TRANSITION: TRANSITION in lines
        and plain.baseline is not None
        and differ(*(table["second_pillar_contribution"] for table in tables[:2])),
        PAYABLE: any(np.min(line.values) < 100 for line in lines[PAYABLE]),
    }
    return [chart.id for chart, has_news in speaks.items() if not has_news]


def _named(lines: list[Line], country: str) -> list[Line]:
    """Beside other countries, the main lines go by their country's name too."""
    labels = {lines[0].label: country, "Paid in": f"{country}: in", "Paid out": f"{country}: out"}
    return [
        replace(line, label=labels.get(line.label, line.label), name=line.name or line.label)
        for line in lines
    ]


def _lowest(lines: list[Line]) -> list[float]:
    """An axis from zero would press these lines together."""
    return [_AXIS_FROM * min(float(np.asarray(line.values).min()) for line in lines)]


def draw(selection: Selection) -> Drawing:
    scenario, unit = selection.scenario, chosen_unit(selection)
    own, plain = project(scenario), Comparison.of(selection, usual_pay.drawn, "year")
    lines = _lines(selection, plain)
    points, official_note = notes.official(project(scenario.no_reform()), unit)
    floors = {chart: debt_floor(lines[chart], scenario.preset.today) for chart in (FUND, BALANCE)}
    foreign = any(pin.scenario.preset.name != scenario.preset.name for pin in selection.pins)
    pin_note = " Pins are scaled to this country's GDP." if foreign and unit.scale != 1 else ""
    remarks = {
        CONTRIBUTIONS: official_note,
        FUND: notes.fund(own),
        PAYABLE: "The other charts pay pensions in full, and borrow the rest.",
        PENSION: notes.pension([line.label for line in lines[PENSION]], scenario.preset),
        BALANCE: notes.revaluation(usual_pay.drawn(scenario), unit),
        DEBT: notes.discount(own),
    }
    label = usual_pay.label(unit, selection.compared)
    figures, texts = {}, scorecard.texts(scenario, unit) | {"sheet-unit": f"{label}."}
    for chart, shown in lines.items():
        figures[chart.id] = line_chart(
            _named(shown, line_labels(selection.compared)[0]) if foreign else shown,
            points=points if chart is CONTRIBUTIONS else None,
            floor=floors.get(chart),
            include=_lowest(shown) if chart in (CONTRIBUTIONS, PAYABLE) else (0, 1),
            reform_year=selection.reform_year,
            decimals=0 if chart in _OWN_UNITS else None,
        )
        note = f"{remarks.get(chart, '')} {CUT_NOTE if floors.get(chart) else ''}".strip()
        texts |= chart.texts(_OWN_UNITS.get(chart, label), note)
    return Drawing(
        summarise(scenario, unit),
        credit(scenario.preset) + pin_note,
        figures,
        texts,
        {"sheet": balance_sheet.table(selection, unit)},
        idle=_idle(plain, lines),
    )


VIEW = View(
    "finances",
    "Finances",
    layout,
    draw,
    project,
    [UNIT, balance_sheet.YEAR, unfitted.SHOWN],
    lambda scenario: {balance_sheet.YEAR.name: (scenario.preset.base_year, LAST_SHOWN_YEAR)},
    scored=True,
)
