"""Solve for a target: a form whose answer moves a lever."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from dash import dcc, html

from pension_core.analysis.compare import heading
from pension_core.analysis.solve import USUAL_WAIT, Solution, about, after_waiting, solve
from pension_core.analysis.waterfall import can_run_short
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.columns import COLUMNS, SCORE_COLUMNS
from pension_core.errors import InputError
from pension_core.scenario.conditions import BRINGS
from pension_core.scenario.lever import Lever
from pension_core.scenario.levers import GROUPS, LEVERS, find_lever
from pension_core.scenario.scenario import Scenario

from ..views.parts.controls import data
from .sidebar import FOLDED

_TARGETS = (
    "expenditure",
    "expenditure_gdp",
    "contribution_rate",
    "fund_assets",
    "fund_assets_gdp",
    "ipd",
    "ipd_gdp",
    "budget_balance",
    "budget_balance_gdp",
    "replacement_rate",
    "old_age_ratio",
)
# Marks a figure of the scorecard, which takes no year. "rest" asks to close the gap.
_SCORE, _REST = "score:", "rest"
FIELDS = ("lever", "column", "target", "when", "year")
EXAMPLES = {
    "Which retirement age holds spending at today's level in 2060?": (
        "retirement_age", "expenditure", "today", "in", "2060",
    ),
    "Which constant rate keeps the fund above zero to 2100?": (
        "fixed_rate", "fund_assets", "0", "lowest", "2100",
    ),
}  # fmt: skip


def _field(label: str, widget: Any, half: bool = False) -> html.Label:
    return html.Label([label, widget], className="half" if half else "")


def _box(name: str, text: str) -> dcc.Input:
    return dcc.Input(text, id=f"solve-{name}", name=name, autoComplete="off")


def _options(pairs: Iterable[tuple[str, str]]) -> list[html.Option]:
    return [html.Option(label, value=value) for value, label in pairs]


def layout() -> list[Any]:
    numbers = [lever for lever in LEVERS.values() if lever.kind == "number"]
    levers = [
        html.Optgroup(_options((n.name, n.label) for n in numbers if n.group == group), label=title)
        for group, title in GROUPS.items()
        if group == "main" or group in FOLDED
    ]
    yearly = _options((name, f"{COLUMNS[name].label}, {COLUMNS[name].unit}") for name in _TARGETS)
    scores = _options((_SCORE + name, heading(name)) for name in SCORE_COLUMNS)
    columns = [html.Optgroup(yearly, label="In a year"), html.Optgroup(scores, label="Scorecard")]
    when = _options([("in", "in the year"), ("lowest", "at its lowest up to")])
    examples = [
        html.Button(
            text,
            type="button",
            className="reform",
            **data(action="ask", question=json.dumps(dict(zip(FIELDS, question, strict=True)))),
        )
        for text, question in EXAMPLES.items()
    ]
    fields = [
        _field("Or find the value of", html.Select(levers, name="lever")),
        _field("that brings", html.Select(columns, name="column")),
        _field("to (a number, or today)", _box("target", "today")),
        _field("When", html.Select(when, name="when"), half=True),
        _field("Year", _box("year", "2060"), half=True),
        html.Button("Solve", type="submit", className="button primary"),
        html.P(id="solve-result", role="status"),
        html.Button(
            "Use the nearest", id="solve-nearest", type="button", className="button", hidden=True
        ),
    ]
    return [html.Form([*examples, *fields], className="solve", **data(submit="solve"))]


def answer(scenario: Scenario, question: Mapping[str, str]) -> dict[str, Any]:
    """The solver's sentence, and the changes that put its value on the page."""
    name, column, target, when, year = (question.get(field, "") for field in FIELDS)
    lever = find_lever(name)
    if column == _REST:
        is_gap = can_run_short(scenario)
        column, target = (
            (f"{_SCORE}gap", "0") if is_gap else (f"{_SCORE}contribution_rate", "today")
        )
    years = Lever(
        "The year", "", "", "", "page", None,
        kind="integer", low=scenario.preset.base_year, high=LAST_SHOWN_YEAR,
    )  # fmt: skip
    # A constant rate is asked about under fixed financing, whatever the page shows now.
    rules = dict([BRINGS[name]]) if name in BRINGS else {}
    scenario = scenario.with_levers(**rules)
    scored = column.startswith(_SCORE)
    until = None if scored else int(years.show(years.parse(year)))
    asked = (
        scenario,
        name,
        column.removeprefix(_SCORE),
        target,
        until,
        when == "lowest" and not scored,
    )
    try:
        found = solve(*asked)
    except InputError as refusal:
        raise InputError(_with_labels(str(refusal), lever, column)) from refusal
    text = found.message
    if found.met and lever.role == "reform":
        with suppress(InputError):  # the reform is too late to wait, or to have an effect then
            text += _cost_of_waiting(scenario, lever, found, after_waiting(*asked))
    return {"text": text, "met": found.met, "changes": rules | {name: lever.show(found.setting)}}


def _with_labels(message: str, lever: Lever, column: str) -> str:
    """The solver names a lever and a result as a program would, and the form by their labels."""
    name = column.removeprefix(_SCORE)
    if result := (COLUMNS if name == column else SCORE_COLUMNS).get(name):
        named = f"{lever.name} does not change {name}"
        return message.replace(named, f'{lever.label} does not change "{result.label}"')
    return message


def _cost_of_waiting(scenario: Scenario, lever: Lever, now: Solution, later: Solution) -> str:
    year = scenario.number("reform_year") + USUAL_WAIT
    start = f" If the whole reform waits {USUAL_WAIT} years, to {year:.0f},"
    if not later.met:
        return f"{start} no value will do."
    if about(lever, later.value) == about(lever, now.value):
        return f"{start} it takes about the same."
    return f"{start} it takes {about(lever, later.value)}."
