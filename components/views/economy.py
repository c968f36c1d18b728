"""The Economy view: a reform once people and firms react to it, and who would vote for it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from dash import html

from pension_core.economy.notes import ON_AVERAGE
from pension_core.economy.parameters import PERIOD
from pension_core.economy.paths import check_rules
from pension_core.economy.reform import (
    LEAST_GAIN,
    Economy,
    Vote,
    economy,
    vote,
    vote_years,
    votes_table,
)
from pension_core.errors import InputError
from pension_core.scenario.lever import Lever
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario

from ..charts import BLUE, GREEN, GREY, ORANGE, PURPLE, Chart, Figure, Line, line_chart, number
from .parts.controls import control
from .parts.credit import credit
from .parts.view import Drawing, Progress, Selection, View

GROUP = "behaviour"

WELFARE = Chart(
    "welfare",
    "Who is better off",
    "What the reform is worth to each generation, free time included. Below zero, it loses.",
)
VOTES = Chart(
    "votes", "Who would vote for it", "The share who gain if it comes, unannounced, in that year."
)
RATE = Chart(
    "reacting-rate",
    "What pensions cost once people react",
    "A dotted line shows the same reform if hours, wages and interest stayed put.",
)
PAY = Chart(
    "pay", "Wages and work", "Employers pay the contributions, so higher ones leave less for wages."
)
OUTPUT = Chart(
    "output", "Output and capital", "Capital is machines and buildings; output is all that is made."
)
SAVING = Chart(
    "saving",
    "What the country saves",
    "National saving is private saving plus that of the public pension fund, after wear and tear.",
)
INTEREST = Chart("interest", "Interest", "In a closed economy, more saving means lower interest.")

_METHOD = (
    "An illustration, not a forecast: Lassila and Valkonen's model of overlapping generations, in "
    "five-year steps, with our parameters. "
    "Its interest is a fixed margin over wage growth, so levels can differ from the other views'. "
    f"{ON_AVERAGE} "
    "Generations counts only contributions and pensions; here wages, taxes and free time count too."
)


def layout(_: Mapping[str, Lever]) -> list[Any]:
    levers = [control(lever) for lever in LEVERS.values() if lever.group == GROUP]
    first_screen = [chart.panel() for chart in (WELFARE, VOTES, RATE, PAY)]
    heading = html.Summary("Change how people and firms react")
    return [
        html.P(id="economy-notes", className="caveat"),
        html.Div(first_screen, className="grid noted long-source"),
        html.P(id="source", className="source"),
        html.Details(
            [heading, html.Div(levers, className="settings")], className="fold tool between"
        ),
        html.Div([chart.panel() for chart in (OUTPUT, SAVING, INTEREST)], className="grid"),
    ]


def draw(selection: Selection) -> Drawing:
    scenario = selection.scenario
    try:
        check_rules(scenario)
    except InputError as error:
        return Drawing(str(error), "", {}, {"economy-notes": ""})
    waiting = "Working out how people and firms react\N{HORIZONTAL ELLIPSIS}"
    return Drawing(waiting, f"{credit(scenario.preset)} {_METHOD}", {}, {"economy-notes": ""})


def job(selection: Selection) -> Iterator[Progress]:
    scenario = selection.scenario
    yield Progress(0, "Finding prices")
    result = economy(scenario)
    drawing = _drawing(selection, result)
    years = vote_years(scenario) if scenario.is_reform else range(0)
    votes: list[Vote] = []
    for year in years:
        done = (len(votes) + 2) / (len(years) + 2)
        yield Progress(done, f"Votes for a start in {year}", None if votes else drawing)
        votes.append(vote(scenario, year))
    yield Progress(1, "", drawing.plus(_votes(votes, selection) if votes else None))


def _drawing(selection: Selection, result: Economy) -> Drawing:
    scenario, paths = selection.scenario, result.paths
    reformed = paths["year"] >= scenario.number("reform_year")
    pinned, about_pinned = _pinned(selection.pinned)
    notes = [note for note in result.notes if note != ON_AVERAGE]  # the source line has that one
    cost, cost_name = _cost_shown(scenario)

    def line(label: str, column: str, colour: str = BLUE, dash: str = "solid") -> Line:
        return Line(label, paths["year"][reformed], paths[column][reformed], colour, dash)

    def baseline(label: str, column: str, colour: str = GREY) -> Line:
        return Line(label, paths["year"], paths[f"{column}_no_reform"], colour)

    def saved(label: str, column: str, colour: str) -> Line:
        if not scenario.is_reform:
            return baseline(label, column, colour)
        change = paths[column] - paths[f"{column}_no_reform"]
        return Line(label, paths["year"][reformed], change[reformed], colour)

    lines = {
        RATE: [baseline("No reform", cost)],
        SAVING: [
            saved("National", "national_saving", BLUE),
            saved("Private", "private_saving", GREEN),
        ],
        INTEREST: [baseline("No reform", "real_interest_rate")],
    }
    figures = {}
    if scenario.is_reform:
        figures[WELFARE.id] = _welfare(result, pinned)
        static = line("No reaction", f"{cost}_without_behaviour", ORANGE, "dot")
        lines[RATE][:0] = [static, line("Reform", cost)]
        lines[INTEREST][:0] = [line("Reform", "real_interest_rate")]
        lines[PAY] = [line("Hourly wage", "wage_change"), line("Work", "labour_change", ORANGE)]
        lines[OUTPUT] = [line("Output", "output_change"), line("Capital", "capital_change", ORANGE)]
    if pinned:
        rates = pinned.paths["year"], pinned.paths[cost]
        lines[RATE].append(Line("Pinned", *rates, PURPLE, "dash"))
    if scenario["openness"] == "open":
        del lines[INTEREST]
    for chart, drawn in lines.items():
        include = (0, 1) if chart in (RATE, INTEREST) else (-0.5, 0.5)
        figures[chart.id] = line_chart(drawn, reform_year=selection.reform_year, include=include)

    against = "above or below no reform"
    texts = (
        WELFARE.texts("% of remaining lifetime spending, by birth year", _sum_note(result))
        | RATE.texts(f"{cost_name.capitalize()}, % of wages")
        | PAY.texts(f"% {against}")
        | OUTPUT.texts(f"% {against}")
        | SAVING.texts(f"Points of GDP {against}" if scenario.is_reform else "% of GDP")
        | INTEREST.texts("% a year, after inflation")
        | {"economy-notes": " ".join([*notes, *about_pinned])}
    )
    summary = _summary(scenario, result)
    return replace(draw(selection), summary=summary, figures=figures, texts=texts)


def _cost_shown(scenario: Scenario) -> tuple[str, str]:
    """A column and its name. A fixed rate cannot show how people react, so spending does."""
    if scenario["financing"] == "fixed":
        return "expenditure", "pensions"
    return "contribution_rate", "contributions"


def _pinned(scenario: Scenario | None) -> tuple[Economy | None, list[str]]:
    try:
        return economy(scenario) if scenario else None, []
    except InputError as error:
        return None, [f"The pinned scenario is not drawn. {error}"]


def _welfare(result: Economy, pinned: Economy | None) -> Figure:
    styles = [(result, "Reform", BLUE, "solid", "Gain"), (pinned, "Pinned", PURPLE, "dash", "")]
    lines = [
        Line(label, one.welfare["birth_year"], one.welfare["percent"], colour, dash, name)
        for one, label, colour, dash, name in styles
        if one
    ]
    return line_chart(lines, include=(-0.5, 0.5), rows="Birth year", decimals=2)


def _sum_note(result: Economy) -> str:
    if np.isnan(result.welfare_sum):
        return ""
    net = "gain" if result.welfare_sum >= 0 else "loss"
    size = number(abs(result.welfare_sum))
    return f"All generations, discounted and added up: a {net} of {size}% of one year's GDP."


def _votes(votes: Sequence[Vote], selection: Selection) -> Drawing:
    table = votes_table(votes)
    lines = [
        Line("All adults", table["year"], table["adults"]),
        Line("Workers", table["year"], table["workers"], ORANGE, "dot"),
    ]
    figure = line_chart(lines, level=50, include=(0, 100), rows="Start of the reform", decimals=0)
    missing = ", ".join(str(one.year) for one in votes if np.isnan(one.adults))
    (own,) = (one for one in votes if one.year == selection.reform_year)
    note = f"In {own.year}, {own.adults:.0f}% of adults and {own.workers:.0f}% of workers gain."
    note += f" No equilibrium was found for {missing}." if missing else " Above 50 is a majority."
    return Drawing("", "", {VOTES.id: figure}, VOTES.texts("%, by starting year", note))


def _summary(scenario: Scenario, result: Economy) -> str:
    if not scenario.is_reform:
        return (
            "Here people choose how much to work and save, and firms how much to invest. "
            "Change a rule to see who gains, who loses and who would vote for it."
        )
    born, percent = result.welfare["birth_year"], result.welfare["percent"]
    losers = np.flatnonzero(percent <= -LEAST_GAIN)
    if not len(losers):
        who = "No generation shown loses."
    else:
        worst = int(percent.argmin())
        who = (
            f"Those born around {born[worst]} lose most: {number(-percent[worst], 2)}% of what "
            "they will spend."
        )
    if np.isfinite(result.long_run_gain):
        later = "gain" if result.long_run_gain >= 0 else "lose"
        who += f" Generations far beyond the chart {later} {number(abs(result.long_run_gain), 2)}%."
    paths, row = result.paths, -1
    cost, cost_name = _cost_shown(scenario)
    rate, static = (paths[f"{cost}{end}"][row] for end in ("", "_without_behaviour"))
    year = paths["year"][row]
    return (
        f"{who} In {year}\N{EN DASH}{year + PERIOD - 1} {cost_name} take {number(rate)}% of "
        f"wages, against {number(static)}% if no one reacted."
    )


VIEW = View("economy", "Economy", layout, draw, lambda s: economy(s).paths, group=GROUP, job=job)
