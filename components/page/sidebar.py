"""The controls that stay put while the view changes."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

from dash import html

from pension_core.scenario.levers import GROUPS, LEVERS
from pension_core.scenario.presets import Preset
from pension_core.scenario.scenario import Scenario

from ..views.parts.controls import control, data, pair
from ..views.parts.view import Slot
from .countries import picker
from .files import exports
from .tabs import VIEWS

# With the baseline, these are the group "main".
_TERMS = ("retirement_age", "financing", "fixed_rate")
_PENSIONS = ("accrual_rate", "second_pillar_share")
_FUTURE = ("fertility", "longevity", "interest_margin")
# By group of levers, the view that shows it in place of the side panel.
_IN_VIEWS = {view.group: name for name, view in VIEWS.items() if view.group}
FOLDED = {group: title for group, title in GROUPS.items() if group not in ("main", *_IN_VIEWS)}


@cache
def _names(group: str) -> tuple[str, ...]:
    return tuple(name for name, lever in LEVERS.items() if lever.group == group)


def promoted(preset: Preset) -> tuple[str, ...]:
    """Levers that leave their fold for the main ones, as they are this country's whole pension."""
    return ("flat_pension",) if preset.is_all_flat else ()


def slot_of(names: Sequence[str], scenario: Scenario) -> Slot:
    """The levers' controls. Their number and the base year tell apart all that a slot can hold."""
    key = f"{len(names)}-{scenario.preset.base_year}"
    return key, lambda: [control(scenario.lever(name)) for name in names]


def folded(group: str, scenario: Scenario) -> Slot:
    gone = promoted(scenario.preset)
    return slot_of([name for name in _names(group) if name not in gone], scenario)


def _fold(title: str, slot: str, kind: str = "", **attributes: str) -> html.Details:
    """Its contents are rendered when it is first opened."""
    return html.Details(
        [html.Summary(title, **data(opens=slot)), html.Div(id=slot)],
        className=f"fold {kind}",
        **data(**attributes),
    )


def _heading(title: str, *buttons: html.Button) -> html.Div:
    return html.Div([html.H2(title), *buttons], className="side-heading")


def _link(label: str, title: str, **attributes: Any) -> html.Button:
    return html.Button(label, title=title, className="link", **attributes)


def _finder() -> html.Div:
    """The list that finder.js searches: each lever's words, and where its control is."""
    entries = [
        {
            "name": name,
            "label": lever.label,
            "place": GROUPS[lever.group],
            "words": " ".join([lever.help, *lever.choices.values()]),
            "needs": lever.when.text if lever.when else "",
            "slot": f"levers-{lever.group}" if lever.group in FOLDED else "",
            "view": _IN_VIEWS.get(lever.group, ""),
        }
        for name, lever in LEVERS.items()
    ]
    return html.Div(id="finder", **data(levers=json.dumps(entries)))


def layout() -> html.Aside:
    name: dict[str, Any] = {"aria-label": "Settings"}
    shut: dict[str, Any] = {"aria-expanded": "false"}
    handle: list[Any] = ["Settings", html.Span(id="sheet-subject"), html.Span(id="sheet-score")]
    pin = _link("Pin to compare", "Keep these lines while you try others", **data(action="pin"))
    reset = _link("Reset", "Put every lever back", id="reset", **data(set="{}", reset=""))
    explain = _link("Explain levers", "Show every lever's help", **shut, **data(action="explain"))
    return html.Aside(
        [
            html.Button(handle, id="sheet-size", **shut, **data(action="sheet")),
            picker(),
            html.Div(id="standing", className="standing help"),
            pair(LEVERS["baseline"]),
            _heading("Your reform", pin, reset),
            *(control(LEVERS[name]) for name in _TERMS),
            html.Div(id="promoted"),
            *(control(LEVERS[name]) for name in _PENSIONS),
            _heading("The future", explain),
            *(control(LEVERS[name]) for name in _FUTURE),
            _fold("Ready-made reforms", "gallery", "tool"),
            _fold("Solve for a target", "solver", "tool"),
            _finder(),
            *(
                _fold(title, f"levers-{group}", needs=" ".join(_names(group)))
                for group, title in FOLDED.items()
            ),
            _fold("Your own data", "own-data", "tool"),
            exports(),
            html.Div(id="settings"),
        ],
        **name,
    )
