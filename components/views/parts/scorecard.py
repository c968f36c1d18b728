"""The scorecard above a view's charts: each figure with no reform, then with the reform."""

from dash import html

from pension_core.analysis.scorecard import tiles
from pension_core.analysis.units import Unit
from pension_core.scenario.scenario import Scenario

from .controls import data

_PLACES = range(4)
_MY_PENSION = '{"view": "my_pension"}'
_PARTS = ("label", "no_reform", "reform", "detail", "meaning")


def _tile(place: int) -> html.Div:
    label, before, after, detail, meaning = (f"score-{place}-{part}" for part in _PARTS)
    # The reform comes first so that the style sheet can grey what follows it; it is shown second.
    figures = [html.B(id=after, className="after"), html.B(id=before, className="before")]
    parts = [
        html.H2(id=label),
        html.P(figures, className="figures"),
        html.P(id=detail, className="detail"),
        html.P(id=meaning, className="meaning"),
    ]
    if place == _PLACES[-1]:
        parts.append(html.Button(id="score-mine", className="link", **data(set=_MY_PENSION)))
    return html.Div(parts, className="tile", tabIndex=0)


def layout() -> html.Section:
    return html.Section([*map(_tile, _PLACES)], id="scorecard")


def texts(scenario: Scenario, unit: Unit) -> dict[str, str]:
    shown = tiles(scenario, unit)
    figures = {f"score-{at}-{part}": getattr(shown[at], part) for at in _PLACES for part in _PARTS}
    chief = shown[1]
    sides = " \N{RIGHTWARDS ARROW} ".join(filter(None, [chief.no_reform, chief.reform]))
    return figures | {
        "score-mine": "Mine" if scenario.preset.has_own_rules else "",
        "sheet-score": f"{chief.label}: {sides}",
    }


def table(scenario: Scenario, unit: Unit) -> list[list[str]]:
    """The same figures, for print."""
    rows = [["Scorecard", "No reform", "Reform", "Note"]]
    rows += [[t.label, t.no_reform, t.reform, t.detail] for t in tiles(scenario, unit)]
    return rows if scenario.is_reform else [[*row[:2], row[3]] for row in rows]
