"""What each lever's control shows for a scenario."""

import math
from functools import lru_cache
from typing import Any

from pension_core.analysis.summary import baseline_note
from pension_core.analysis.words import number
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.projection import Projection, project
from pension_core.scenario.lever import Value
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.timing import timing_of
from pension_core.scheme.outlook import outlook_of

from .controls import control_state

# How far a slider reaches to each side of the preset's value. Its box takes any allowed value.
_REACH = {"fixed_rate": 10, "retirement_age": 6, "accrual_rate": 1.5, "fertility": 0.9}
_MIDWAY = 2070
_NOTICEABLE = 0.05


def lever_states(scenario: Scenario) -> dict[str, dict[str, Any]]:
    result = project(scenario)
    states = {
        name: _plain(name, scenario[name], result.resolved.get(name), scenario.applies(name))
        for name in LEVERS
    }
    for name in scenario.changes:
        states[name] = states[name] | {"changed": True, "label": LEVERS[name].label}
        states[name] |= _dates(scenario, name)
    for name in _REACH:
        states[name] = states[name] | {"span": _span(result, name, states[name]["value"])}
    # Reset leaves the baseline, so for the page it is no lever.
    extras: dict[str, dict[str, Any]] = {
        "baseline": {"lever": False, "changed": False, "note": baseline_note(scenario)},
        "retirement_age": {"note": _linked_age(result)},
        "state_subsidy": {"note": _whole_subsidy(result)},
    }
    return states | {name: states[name] | extra for name, extra in extras.items()}


@lru_cache(maxsize=1024)
def _plain(name: str, value: Value, resolved: float | None, visible: bool) -> dict[str, Any]:
    """Most levers stand still from one frame to the next, so this is shared: do not alter it."""
    return control_state(LEVERS[name], value, resolved) | {"lever": True, "visible": visible}


def _dates(scenario: Scenario, name: str) -> dict[str, Any]:
    state: dict[str, Any] = {}
    is_dated = LEVERS[name].kind == "number" and isinstance(scenario[name], str)
    if timing := timing_of(scenario, name):
        dates = {"start": timing.start, "over": timing.over, "until": timing.until or ""}
        state["timing"] = {part: str(year) for part, year in dates.items()}
    if is_dated:
        state["value"] = scenario.number(name)
        state |= (
            {"timed": True, "text": LEVERS[name].show(timing.value)} if timing else {"dated": True}
        )
    return state


def _span(result: Projection, name: str, value: float) -> list[float]:
    """The slider's ends, on whole or half numbers, and wide enough to hold the value."""
    lever, usual = LEVERS[name], result.scenario.defaults[name]
    if not isinstance(usual, int | float):
        usual = result.at("contribution_rate", result.scenario.preset.outlook_year)
    low, high = min(usual - _REACH[name], value), max(usual + _REACH[name], value)
    return [max(math.floor(2 * low) / 2, lever.low), min(math.ceil(2 * high) / 2, lever.high)]


def _whole_subsidy(result: Projection) -> str:
    """Held contributions add to the lever whatever keeps the scheme level today."""
    scenario = result.scenario
    held = outlook_of(scenario).held
    if not held or abs(transfer := 100 * held.transfer.rows[-1].item()) < _NOTICEABLE:
        return ""
    more = f"{number(abs(transfer))} points {'more' if transfer > 0 else 'less'}"
    return f"The state pays {more} than this, which keeps the scheme level today."


def _linked_age(result: Projection) -> str:
    if not result.scenario.number("retirement_link"):
        return ""
    midway, last = (number(result.at("legal_age", year)) for year in (_MIDWAY, LAST_SHOWN_YEAR))
    return f"As lives lengthen: {midway} by {_MIDWAY}, {last} by {LAST_SHOWN_YEAR}."
