"""The Generations view: what each birth year pays and gets back."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dash import html

from pension_core.analysis.cohort_sentence import cohort_sentence
from pension_core.analysis.generations import generations
from pension_core.analysis.ledger import ledger
from pension_core.analysis.solvency import mean_real_interest
from pension_core.analysis.within_generations import generations_in_full
from pension_core.columns import GENERATION_COLUMNS
from pension_core.projection import project
from pension_core.scenario.lever import Lever
from pension_core.scenario.scenario import Scenario

from ...charts import BLUE, GREEN, ORANGE, Chart, Line, line_chart, number
from ..parts.controls import control
from ..parts.controls import switch as choice
from ..parts.credit import GENERIC_PENSION, credit_with_fit
from ..parts.lines import Comparison, distinct
from ..parts.view import Drawing, Selection, View
from . import switch, unpaid, within
from .switch import BORN

SPLIT = Lever(
    "split", "Lines for", "", "Divides the gain, the return and the first pension.", "page", "all",
    kind="choice", choices={"all": "Everyone", "pay": "By pay", "sex": "By sex"},
)  # fmt: skip
# The parts that each split shows, with their labels and styles.
_PARTS = {
    "pay": {
        "low": ("Low pay", ORANGE, "solid"),
        "middle": ("Middle", BLUE, "dash"),
        "high": ("High pay", GREEN, "dot"),
    },
    "sex": {"men": ("Men", BLUE, "solid"), "women": ("Women", ORANGE, "dash")},
}
_FULL_CAREER = "After a full career at the average wage."
_ACTUAL = "After their actual careers, gaps included."

# By the column that each shows.
CHARTS = {
    "gain": Chart(
        "gain",
        "Who gains and who loses",
        "The change in lifetime pensions less contributions, against no reform.",
    ),
    "actuariality_ratio": Chart(
        "actuariality",
        "What comes back for each 1 paid in",
        "This actuariality ratio values both with interest; at 1 a generation breaks even.",
    ),
    "internal_return": Chart(
        "return",
        "The return on contributions",
        "The interest at which a generation's contributions would just pay for its pensions.",
    ),
    "replacement_rate": Chart(
        "first-pension",
        "The first pension",
        "This is the replacement rate.",
    ),
    "lifetime_implicit_tax": Chart(
        "implicit-tax",
        "The tax hidden in contributions",
        "This implicit tax is what a generation pays beyond the value of its pensions.",
    ),
    "retirement_age": Chart(
        "retirement", "When each generation retires", "The average over men and women."
    ),
}


def layout(options: Mapping[str, Lever]) -> list[Any]:
    gain, *others = (chart.panel() for chart in CHARTS.values())
    panels = [gain, unpaid.CHART.panel(), within.panel(), *others]
    return [
        switch.between_views(switch.EVERYONE),
        html.Div([control(options[BORN.name]), choice(SPLIT)], className="inline toolbar"),
        html.Div([*panels, html.P(id="source", className="source")], className="grid noted"),
    ]


def _split_lines(scenario: Scenario, column: str, split: str) -> list[Line]:
    """There are none for a column that is not divided."""
    parts = {f"{part}_{column}": style for part, style in _PARTS.get(split, {}).items()}
    if not (parts and parts.keys() <= GENERATION_COLUMNS.keys()):
        return []
    table = generations_in_full(scenario)
    lines = [
        Line(label, table["birth_year"], table[name], colour, dash)
        for name, (label, colour, dash) in parts.items()
    ]
    return lines if len(distinct(lines)) > 1 else [replace(lines[0], label="All alike")]


def _lines(tables: Comparison, column: str, is_reform: bool) -> list[Line]:
    others = tables.others(column)
    if column == "gain":
        own = replace(tables.line(column, "Reform"), name="Gain")  # it may end on a loss
        return [own, *(line for line in others if line.label == "Pinned")]
    if column == "replacement_rate" and tables.own["second_pillar_replacement"].any():
        return [
            tables.line(column, "Both pillars"),
            tables.line("first_pillar_replacement", "First pillar", ORANGE, "dot"),
            tables.line("second_pillar_replacement", "Second pillar", GREEN),
            *others,
        ]
    return [tables.line(column, "Reform" if is_reform else "No reform"), *others]


def _gain_note(scenario: Scenario) -> str:
    """Every generation shown can gain if the bill is passed on, so the chart says when it is."""
    if not scenario.is_reform:
        return "With no reform, no one gains or loses."
    passed_on = ledger(scenario).passed_on
    if abs(passed_on) < 1:
        return ""
    size = f"{'larger' if passed_on > 0 else 'smaller'} by {number(abs(passed_on), 0)}%"
    return f"The bill left to later generations is {size} of today's GDP."


def _interest_note(scenario: Scenario) -> str:
    """Fewer births lower interest, and so make the same pension look a better deal."""
    rate = number(mean_real_interest(project(scenario)))
    return f"At real interest of {rate}%, which moves with the workforce."


def draw(selection: Selection) -> Drawing:
    scenario, born = selection.scenario, selection.year(BORN.name)
    drawing = draw_for(selection, born).plus(unpaid.draw(scenario))
    drawing = drawing.plus(within.draw(scenario, born))
    return replace(drawing, texts={**drawing.texts, **switch.texts(scenario.preset)})


def draw_for(selection: Selection, born: int | None) -> Drawing:
    """With no birth year, none is marked or described."""
    scenario = selection.scenario
    tables = Comparison.of(selection, generations, "birth_year")
    assumed = tables.own["birth_year"][tables.own["assumed_past"] > 0]
    shaded = (float(assumed.max()), "Past partly assumed") if len(assumed) else None
    notes = {
        "gain": _gain_note(scenario),
        "replacement_rate": GENERIC_PENSION if scenario.preset.is_generic else _FULL_CAREER,
        "actuariality_ratio": _interest_note(scenario)
        + (f" Upright line: {born}." if born else ""),
    }
    figures, texts = {}, dict[str, str]()
    for column, chart in CHARTS.items():
        divided = _split_lines(scenario, column, str(selection.options.get(SPLIT.name)))
        figures[chart.id] = line_chart(
            divided or _lines(tables, column, scenario.is_reform),
            marked=born,
            shaded=shaded,
            include={"gain": (-1, 1), "retirement_age": (60, 65)}.get(column, (0, 1)),
            level=1 if column == "actuariality_ratio" else None,
            rows="Birth year",
            decimals=2 if column == "actuariality_ratio" else None,
        )
        unit = GENERATION_COLUMNS[f"low_{column}" if divided else column].unit
        note = _ACTUAL if divided and column == "replacement_rate" else notes.get(column, "")
        texts |= chart.texts(f"{unit[0].upper()}{unit[1:]}, by birth year", note)
    shading = f" Shaded generations worked before {scenario.preset.base_year}." if shaded else ""
    source = credit_with_fit(scenario) + shading
    summary = cohort_sentence(scenario, born) if born else ""
    idle = [] if scenario.is_reform or selection.pinned else [CHARTS["gain"].id]
    return Drawing(summary, source, figures, texts, idle=idle)


def _birth_years(scenario: Scenario) -> dict[str, tuple[int, int]]:
    years = generations(Scenario.from_preset(scenario.preset))["birth_year"]
    return {BORN.name: (int(years[0]), int(years[-1]))}


VIEW = View(
    switch.EVERYONE, "Generations", layout, draw, generations_in_full, [BORN, SPLIT], _birth_years
)
