"""The My pension view: one person's first pension, without the reform and with it."""

import json
from collections.abc import Mapping
from typing import Any

from dash import html

from pension_core.analysis.units import currency_of
from pension_core.analysis.words import number
from pension_core.analysis.worker import (
    CAVEAT,
    Answer,
    Pension,
    answer,
    average_wage,
    short_career_note,
)
from pension_core.errors import InputError
from pension_core.scenario.lever import Lever
from pension_core.scenario.presets import Preset, preset_index

from ...charts import BLUE, GREY, ORANGE, Bars, Chart, bar_chart
from ..parts.controls import data, pair, typed
from ..parts.credit import credit_with_fit
from ..parts.published import scrolling
from ..parts.view import Drawing, Private, Selection, View
from . import career, switch
from .switch import BORN

CHART = Chart("mine", "Your first pension", "Before tax.")
_UNMENDED = "With no reform and no rise in contributions"
_REFORM = "Reform"
_LIGHT = "#8db8dc"


def layout(options: Mapping[str, Lever]) -> list[Any]:
    fields = [options[each.name] for each in career.OPTIONS]
    form = [pair(each) if each.kind == "choice" else typed(each) for each in fields]
    countries = [
        html.Button(entry.title, className="button", **data(set=json.dumps({"preset": name})))
        for name, entry in preset_index().items()
        if entry.has_own_rules
    ]
    table = [
        html.H2("By pillar"),
        html.P(id="pillars-unit", className="explain"),
        scrolling("Your pension by pillar", id="pillars"),
        html.P(id="pillars-note", className="note"),
    ]
    return [
        switch.between_views(switch.MINE),
        html.P(id="mine-absent"),
        html.Div(countries, className="mine-countries"),
        html.Div(form, className="mine-form"),
        html.P(id="mine-problem"),
        html.P(CAVEAT, className="caveat"),
        html.Div([CHART.panel(), html.Section(table, className="panel")], className="grid mine"),
        html.P(id="source", className="source"),
    ]


def _money(preset: Preset) -> tuple[str, float]:
    """The currency's name, and the average wage of a month in it."""
    currency, wage = currency_of(preset), average_wage(preset)
    assert currency and wage, "Every country with its own rules has both"
    return currency.name, wage / 12


def _sum(amount: float | None) -> str:
    """Three digits are all that the rules can tell."""
    return number(float(f"{amount or 0:.3g}"), 0)


def _age(age: float) -> str:
    return number(age).removesuffix(".0")


def _unreformed(found: Answer, is_reform: bool) -> tuple[str, str]:
    """The labels of what the rules promise with no reform, and of what the money covers."""
    if not is_reform:
        return "Promised", "Payable"
    return "No reform" + (": promised" if found.payable < 100 else ""), "No reform: payable"


def _cases(found: Answer, is_reform: bool) -> dict[str, Pension]:
    promised, payable = _unreformed(found, is_reform)
    cases = {
        promised: found.no_reform,
        payable: found.unmended if found.payable < 100 else None,
        _REFORM: found.own if is_reform else None,
        "A year less": found.a_year_less,
        "A year more": found.a_year_more,
    }
    return {label: pension for label, pension in cases.items() if pension}


def _sentence(found: Answer, currency: str, is_reform: bool) -> str:
    before, own = found.no_reform, found.own
    sentences = [
        f"With no reform, the rules promise you about {_sum(before.monthly_pension)} {currency} a "
        f"month at today's prices, {number(before.replacement_rate, 0)}% of your last pay, "
        f"from {_age(before.claim_age)}, in {before.year}."
    ]
    if found.payable < 100:
        covered = _sum(found.unmended.monthly_pension)
        sentences.append(f"Of that, {covered} is payable.")
    if is_reform:
        was, now = ((_sum(each.monthly_pension), _age(each.claim_age)) for each in (before, own))
        change = "nothing changes" if was == now else f"the rules promise {now[0]}, from {now[1]}"
        sentences.append(f"With the reform, {change}.")
    return " ".join(sentences)


def _unmended_note(found: Answer) -> str:
    if found.payable < 100:
        return (
            f"{_UNMENDED}, the scheme is in debt from {found.runs_dry}, and income "
            f"pays {number(found.payable, 0)}% of first-pillar pensions when yours starts."
        )
    if found.runs_dry:
        return (
            f"{_UNMENDED}, the scheme is in debt from {found.runs_dry}, after your "
            "pension has started in full."
        )
    return f"{_UNMENDED}, the money does not run out."


def _chart(found: Answer, is_reform: bool) -> dict[str, Any]:
    cases, (promised, payable) = _cases(found, is_reform), _unreformed(found, is_reform)
    rows = [f"{label}, from {_age(each.claim_age)}" for label, each in cases.items()]
    values = [each.monthly_pension or 0 for each in cases.values()]
    figure = bar_chart("Case", rows, [Bars("Pension", values, [*map(_sum, values)])], overlay=True)
    colours = {payable: ORANGE, promised: GREY if is_reform else BLUE, _REFORM: BLUE}
    figure["data"][0]["marker"]["color"] = [colours.get(label, _LIGHT) for label in cases]
    figure["layout"]["xaxis"] |= {"range": [0, 1.45 * max(*values, 1)], "visible": False}
    return figure


def _table(cases: Mapping[str, Pension]) -> list[list[str]]:
    rows = [["Case", "First pillar", "Second pillar", "Together", "% of last pay"]]
    for label, each in cases.items():
        sums = (each.monthly_first_pillar, each.monthly_second_pillar, each.monthly_pension)
        rows.append([label, *map(_sum, sums), number(each.replacement_rate, 0)])
    return rows


def _table_note(own: Pension) -> str:
    notes = [
        "The first pillar is the public pension, and the second a compulsory account.",
        f"Your pay keeps up with the average wage, and ends at {_sum(own.monthly_last_pay)}.",
    ]
    if own.claim_age > own.retirement_age:
        notes.append(f"Work ends at {_age(own.retirement_age)}, but no pension starts that early.")
    return " ".join([*notes, "Workplace and private pensions are left out."])


def _help(selection: Selection) -> dict[str, str]:
    (currency, wage), born = _money(selection.scenario.preset), selection.year(BORN.name)
    pay = f"Gross {currency} a month today; on average {number(wage, 0)}."
    shared, start = selection.options[career.SHARE_PAY.name] == "yes", career.USUAL_START
    return {
        "help-born": "",
        "help-pay": pay,
        "help-first_job": f"Auto is {born + start:.0f}, at age {start:.0f}.",
        "help-years_out": "They earn no rights, except to a pension for all residents.",
        "help-retire": "Normal is the legal age.",
        "help-share_pay": "Anyone with the link or the file sees it."
        if shared
        else "Links and files use the average wage.",
    }


def draw(selection: Selection) -> Drawing:
    """An impossible career is explained in place of the answer, so that what was typed stays."""
    scenario = selection.scenario
    preset = scenario.preset
    if not preset.has_own_rules:
        why = f"We lack the pension law of {preset.title}, so we cannot work out yours."
        return Drawing(why, "", {}, {"mine-absent": "These countries have their own rules:"})
    texts = _help(selection) | {"mine-absent": "", "mine-problem": ""}
    try:
        own = career.career_of(selection.options, preset)
        found = answer(scenario, own)
    except InputError as error:
        return Drawing(str(error), "", {}, texts | {"mine-problem": str(error)})
    cases, currency = _cases(found, scenario.is_reform), _money(preset)[0]
    unit = f"{currency[0].upper()}{currency[1:]} a month, at today's prices"
    under = ", with the reform" if scenario.is_reform else ""
    of_work = f"The pale bars are for a year less or more of work{under}."
    if found.a_year_less and found.a_year_less.claim_age == found.own.claim_age:
        of_work += " No pension starts earlier."
    texts |= CHART.texts(unit, f"{of_work} {_unmended_note(found)}")
    note = _table_note(found.own) + short_career_note(preset, own, found.own)
    texts |= {"pillars-unit": f"{unit}.", "pillars-note": note}
    return Drawing(
        _sentence(found, currency, scenario.is_reform),
        credit_with_fit(scenario),
        {CHART.id: _chart(found, scenario.is_reform)},
        texts,
        {"pillars": _table(cases)},
    )


VIEW = View(
    switch.MINE,
    "My pension",
    layout,
    draw,
    options=career.OPTIONS,
    tab=switch.EVERYONE,
    private=Private(career.PAY.name, career.SHARE_PAY.name),
)
