"""A frame: everything that the page shows for one state, as plain data for assets/modules/state.js.

The page has *slots*, whose Dash components seldom change: the view, the notes on a preset, a fold
of levers. Each has a key. The browser says which keys it holds, and gets only those that differ.
"""

import re
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from dash import html

from pension_core.scenario.comparison import names_of
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.link import to_query
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.timing import in_words

from ..lessons.challenges import solving
from ..views import finances
from ..views.finances import compare
from ..views.parts.controls import control_state, data, describe
from ..views.parts.lever_states import lever_states
from ..views.parts.lines import pin_labels
from ..views.parts.view import Drawing, Selection, Slots
from . import about, display, files, gallery, sidebar, solver
from .reform_link import PINS
from .state import VIEW, State

# Chips would push the charts out of sight if more than so many, a dated one counting as two, were
# written in full.
_MOST_IN_FULL = 5
_LONGEST_CHIP = 70


def frame_key(state: State) -> list[object]:
    """All that a view's drawing depends on."""
    selection = state.selection
    compared = [[each.scenario.key, each.name, each.picked] for each in selection.compared]
    return [compared, state.view.name, selection.options, state.display.query]


def frame(state: State, mounted: Mapping[str, str], opened: Collection[str]) -> dict[str, Any]:
    """All but the frame's `content` and `job`, which the server adds from its cache."""
    return {
        "link": state.link,
        "kept": state.kept,
        "message": state.notice,
        "scenario": to_query(state.selection.scenario),
        "display": {"page": state.view.page, **state.display.query}
        | ({"scored": "yes"} if state.view.scored else {}),
        "mount": {
            slot: {"key": key, "children": html.Div(build(), id=f"{slot}-{key}", **data(key=key))}
            for slot, (key, build) in _slots(state, opened).items()
            if mounted.get(slot) != key
        },
    }


def _slots(state: State, opened: Collection[str]) -> Slots:
    scenario = state.selection.scenario
    preset = scenario.preset
    ranges = (f"{option.low:g}-{option.high:g}" for option in state.options.values())
    always: Slots = {
        "view": ("-".join([state.view.name, *ranges]), partial(state.view.layout, state.options)),
        **about.slots(scenario, state.page),
        "step": ("none", list),
        "settings": ("none", list),
        "promoted": sidebar.slot_of(sidebar.promoted(preset), scenario),
    }
    always |= state.view.slots(state.selection.options)
    always |= display.slots(state.display, state.view, state.options, scenario)
    folded: Slots = {
        "gallery": ("cards", gallery.layout),
        "own-data": (preset.key, partial(files.own_data, preset)),
        "solver": ("form", solver.layout),
    }
    for group in sidebar.FOLDED:
        folded[f"levers-{group}"] = sidebar.folded(group, scenario)
    if state.display.challenge_in(state.view):  # It shows its own levers, outside the folds.
        return {slot: ("none", list) for slot in folded if slot in opened} | always
    return always | {slot: contents for slot, contents in folded.items() if slot in opened}


def _about(figure: re.Match[str]) -> str:
    """A solved value has more digits than anyone would read."""
    value = float(figure[0])
    return figure[0] if f"{value:.4g}" == figure[0] else f"{round(value, 1 if value > 10 else 2):g}"


def _chip(scenario: Scenario, name: str) -> dict[str, Any]:
    text = f"{LEVERS[name].label}: {in_words(scenario, name)}"
    weight = sum(1 + scenario.is_dated(each) for each in scenario.changes if each != "baseline")
    if scenario.is_dated(name) and name not in scenario.idle and weight > _MOST_IN_FULL:
        short = f"{LEVERS[name].label}: {scenario.number(name):.4g}, dated"
        return {"name": name, "text": short, "title": f"Undo this: {text}"}
    if name in scenario.idle:
        title = scenario.idle[name]
        return {"name": name, "text": f"{text} (no effect)", "idle": True, "title": title}
    if (short := re.sub(r"\d+\.\d{3,}", _about, text)) != text:
        return {"name": name, "text": short, "title": f"Undo this: {text}"}
    return {"name": name, "text": text}


def _ways_on(state: State) -> list[dict[str, Any]]:
    """A chip for a lone pin, and links to the views that have something to show."""
    selection, view, chips = state.selection, state.view, []
    if len(selection.pins) == 1 and view is not compare.VIEW:
        (pin,) = selection.pins
        whole = describe(pin.scenario)
        is_long = pin.name or len(whole) > _LONGEST_CHIP
        text = names_of(selection.compared)[1] if is_long else whole
        chips.append({"name": "pin", "text": f"Pinned: {text}", "title": f"Remove: {whole}"})
    if view is finances.VIEW and selection.scenario.is_reform:
        chips.append({"name": "view", "text": "What each measure does", "to": "measures"})
    if selection.pins and view.tab != finances.VIEW.name:
        text = f"Compare {len(selection.compared)} scenarios"
        chips.append({"name": "view", "text": text, "to": "compare"})
    return chips


def _compared(selection: Selection) -> list[dict[str, Any]]:
    """For assets/modules/compared.js. The scenario on the levers is first, and is no pin."""
    each = zip(
        ("", *PINS), selection.compared, names_of(selection.compared), compare.STYLES, strict=False
    )
    return [
        {"pin": key, "name": named.name, "standIn": name, "colour": colour}
        | {"text": describe(named.scenario)}
        for key, named, name, (colour, _) in each
    ]


def content(state: State, drawing: Drawing) -> dict[str, Any]:
    selection = state.selection
    scenario = selection.scenario
    controls = lever_states(scenario)
    controls["preset"] = {"value": scenario.preset.name, "visible": True}
    controls["view"] = control_state(VIEW, state.view.tab or state.view.name)
    for name, option in state.options.items():
        controls[name] = control_state(option, selection.options[name], drawing.resolved.get(name))
        controls[name]["changed"] = selection.options[name] != option.default
    chips = [_chip(scenario, name) for name in scenario.changes if name != "baseline"]
    if tables := scenario.preset.data.tables:
        kinds = ", ".join(files.KIND_NAMES[table.kind].lower() for table in tables)
        chips.insert(0, {"name": "data", "text": f"Your data: {kinds}"})
    caption = f"{describe(scenario)}."
    for label, pin in zip(pin_labels(selection), selection.pins, strict=True):
        caption += f" {label}: {describe(pin.scenario)}."
    chips += _ways_on(state)
    subject = f"{scenario.preset.title}: " if state.view.page == "scenario" else ""
    shown = {
        "title": f"{subject}{state.view.title} | Pension Lab",
        "caption": drawing.caption or caption,
        "controls": controls,
        "chips": chips,
        "compared": _compared(selection) if state.view is compare.VIEW else [],
        "figures": drawing.figures,
        "texts": {"summary": drawing.summary, "source": drawing.source, **drawing.texts}
        | {"sheet-subject": scenario.preset.title if subject else state.view.title},
        "tables": drawing.tables,
    }
    if challenge := state.display.challenge_in(state.view):
        shown = solving.confine(challenge, scenario, shown)
    return display.adapt(state.display, shown, drawing)
