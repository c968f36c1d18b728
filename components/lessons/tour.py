"""A guided tour: a script whose steps set the main dashboard's own levers."""

from functools import partial
from typing import Any

from pension_core import project
from pension_core.scenario.link import to_query
from pension_core.scenario.scenario import Scenario

from ..views.parts.view import Slot
from .script import Numbers, Settings, card, read_script, setting

SCRIPT, _WORDS = read_script("tour")
PLACE = SCRIPT.option("tour")


def _scenario(settings: Settings) -> Scenario:
    return Scenario.from_preset(_WORDS["preset"], **settings)


def query_at(place: str) -> dict[str, str]:
    """The link's settings at a place. An answer pins its step's start, unless that is no reform."""
    settings = SCRIPT.settings(str(PLACE.parse(place)))
    levers = {name: str(value) for name, value in settings.items()}
    start, now = _scenario(SCRIPT.step(place).start), _scenario(settings)
    pin = {} if start in (now, now.no_reform()) else {"pin": to_query(start)}
    return {"preset": _WORDS["preset"], **levers, **pin}


def numbers(settings: Settings) -> Numbers:
    """`ipd_2050` is that column in that year."""
    result = project(_scenario(settings))
    years = _WORDS["quoted_years"]
    return {f"{name}_{year}": result.at(name, year) for name in result.columns for year in years}


def go_to(place: str) -> dict[str, Any]:
    page = {"view": "finances", "unit": None, "pin": None, "baseline": None, PLACE.name: place}
    return setting(page | {"challenge": None} | query_at(place), reset=True)


def slot(place: str, scenario: Scenario) -> Slot:
    """The key of the step's card, and how to build it."""
    leave = setting({"view": "lessons", "pin": None, PLACE.name: None})
    moved = place.endswith("a") and scenario != _scenario(SCRIPT.settings(place))
    key = f"tour-{place}{'-moved' if moved else ''}"
    return key, partial(card, SCRIPT, place, numbers, go_to, leave, moved)
