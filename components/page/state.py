"""The page's whole state as a link: the scenario's query, with the view, options and pins."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from urllib.parse import parse_qsl, urlencode

from pension_core.demography.own_data import OwnData
from pension_core.errors import InputError, quoted, suggestion
from pension_core.scenario.comparison import Named
from pension_core.scenario.lever import Lever, Value
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.link import from_query, no_data, to_query
from pension_core.scenario.presets import preset_index
from pension_core.scenario.scenario import Scenario

from ..lessons import tour
from ..views.parts.view import Selection, View
from . import challenge, moving, private, reform_link
from .countries import FIRST
from .display import NAMES as DISPLAY_NAMES
from .display import Display, read_display
from .tabs import VIEWS

OPENING = {"preset": FIRST, "baseline": "held"}
LONGEST_LINK = 8000
# Gives the own data that a link names by digest.
FindData = Callable[[str], OwnData]

VIEW = Lever(
    "view", "View", "", "", "page", next(iter(VIEWS)), kind="choice",
    choices={name: view.title for name, view in VIEWS.items()},
)  # fmt: skip
_OPTIONS = {option.name: option for view in VIEWS.values() for option in view.options}
_PAGE_NAMES = {"view", "back", *reform_link.NAMES, *_OPTIONS, *DISPLAY_NAMES}
# Added by mail programs and social networks to links that pass through them.
_TRACKERS = ("utm_", "fbclid", "gclid", "mc_cid", "mc_eid")


@dataclass(frozen=True)
class State:
    """`options` are the current view's. `page` is the link's page-only part, as checked text.

    `kept` is what the browser's tab holds beside the link; see private.py. `notice` tells of a
    side effect of the change that led here.
    """

    view: View
    options: Mapping[str, Lever]
    selection: Selection
    page: Mapping[str, str]
    display: Display
    kept: Mapping[str, str]
    notice: str = ""

    @property
    def link(self) -> str:
        """A lesson's link leaves out a scenario that nobody has touched."""
        scenario = self.selection.scenario
        implied = self.view.page != "scenario" and scenario == from_query(OPENING)
        parts = ["" if implied else to_query(scenario), urlencode(self.page, safe=",")]
        if self.display.challenge:
            parts = [parts[1], challenge.moves(self.display.challenge, scenario)]
        return "&".join(filter(None, parts))


def read_query(link: str) -> dict[str, str]:
    """A link's names and values. A name given twice must have one value."""
    if len(link) > LONGEST_LINK:
        raise InputError(f"The link is longer than {LONGEST_LINK:,} characters. Copy it again.")
    query: dict[str, str] = {}
    for name, value in parse_qsl(link, keep_blank_values=True):
        name = name.removeprefix("amp;").strip()
        if not name.startswith(_TRACKERS) and query.setdefault(name, value) != value:
            raise InputError(f"The link gives {quoted(name)} two values. Keep one of them.")
    return query


def read_scenario(link: str) -> Scenario:
    """The scenario in a link, whether or not the link also holds the page's state."""
    query = challenge.with_start(read_query(link))
    return from_query({k: v for k, v in query.items() if k not in _PAGE_NAMES})


def read_state(
    link: str,
    changes: Mapping[str, str | None] | None = None,
    *,
    reset: bool = False,
    find: FindData = no_data,
    kept: Mapping[str, str] | None = None,
) -> State:
    """The state in a link after some changes, of which None means "back to the default".

    `reset` first clears every lever but the baseline. reform_link.py lists the changes with a dot.
    """
    edits = {name: text for name, text in (changes or {}).items() if "." in name}
    changes = {name: text for name, text in (changes or {}).items() if name not in edits}
    kept = kept or {}
    query = challenge.with_start(read_query(link))
    if not query.keys() - _PAGE_NAMES:
        query |= tour.query_at(query["tour"]) if "tour" in query else OPENING
    if changes.get("tour") and "tour" not in query:
        query["back"] = urlencode({n: text for n, text in query.items() if _tour_replaces(n)})
        query = {n: text for n, text in query.items() if n not in reform_link.NAMES}
    if reset:
        query = {n: text for n, text in query.items() if n not in LEVERS or n == "baseline"}
    left = moving.left_behind(query, changes)
    query = {name: text for name, text in query.items() if name not in left}
    query = {name: text for name, text in {**query, **changes}.items() if text is not None}
    query = _after_tour(challenge.with_start(query))
    back = query.pop("back", None)
    page = {name: query.pop(name) for name in sorted(query.keys() & _PAGE_NAMES)}
    query |= {name: page.pop(name) for name in ("label", "measures") if name in page}
    own = reform_link.read_named(query, partial(_scenario, find=find))
    given = {name: _pinned(page.pop(name), find) for name in reform_link.PINS if name in page}
    own, pins = reform_link.edited(own, given, edits)
    scenario = own.scenario
    page = private.joined(page, kept, changes, scenario.preset.name)

    view = VIEWS[str(VIEW.parse(page.pop("view", VIEW.default)))]
    asked = {name: page.pop(name) for name in DISPLAY_NAMES if name in page}
    values = {name: _OPTIONS[name].parse(text) for name, text in page.items()}
    options = _options(view, scenario)
    for name in options.keys() & values.keys():
        if (changes or edits) and name not in changes:
            values[name] = _nearest(options[name], values[name])
        options[name].parse(values[name])

    page = {"view": view.name} if view.name != VIEW.default else {}
    page |= {n: _OPTIONS[n].show(v) for n, v in values.items() if v != _OPTIONS[n].default}
    page |= reform_link.query_of(own, pins)
    page |= {"back": back} if back else {}
    shown = read_display(asked, view, options)
    page |= shown.query
    chosen = {name: values.get(name, option.default) for name, option in options.items()}
    page, kept = private.parted(page, kept, scenario.preset.name)
    selection = Selection(scenario, pins, chosen, own.name, own.picked)
    return State(view, options, selection, page, shown, kept, moving.notice(left, scenario))


def _tour_replaces(name: str) -> bool:
    return name in LEVERS or name in ("preset", "unit", *reform_link.NAMES)


def _after_tour(query: dict[str, str]) -> dict[str, str]:
    """The tour keeps what it replaced in `back`, and gives that back when it is left."""
    if "back" not in query:
        return query
    kept = {name: text for name, text in read_query(query["back"]).items() if _tour_replaces(name)}
    try:
        read_scenario(urlencode(kept))
    except InputError as error:
        raise InputError(f"In the scenario to go back to after the tour: {error}") from error
    if (
        "tour" in query
        and VIEWS[str(VIEW.parse(query.get("view", VIEW.default)))].page == "scenario"
    ):
        return query
    return {n: text for n, text in query.items() if not _tour_replaces(n) and n != "back"} | kept


def fallback(link: str) -> str:
    """Where to start when a link is refused: its preset if that can be read, else the opening."""
    preset = dict(parse_qsl(link[:LONGEST_LINK])).get("preset")
    alone = urlencode({"preset": preset})
    return alone if preset in preset_index() and alone != link else ""


def _scenario(query: dict[str, str], find: FindData) -> Scenario:
    for name in query.keys() - LEVERS.keys() - {"v", "preset", "data"}:
        known = [*LEVERS, *_PAGE_NAMES, "preset"]
        raise InputError(f"There is no setting {quoted(name)}.{suggestion(name, known)}")
    return from_query(query, find)


def _pinned(link: str, find: FindData) -> Named:
    try:
        return reform_link.read_named(read_query(link), partial(from_query, find_data=find))
    except InputError as error:
        raise InputError(f"In the pinned scenario: {error}") from error


def _options(view: View, scenario: Scenario) -> dict[str, Lever]:
    options = {option.name: option for option in view.options}
    for name, (low, high) in view.ranges(scenario).items():
        option = replace(options[name], low=low, high=high)
        options[name] = replace(option, default=_nearest(option, option.default))
    return options


def _nearest(option: Lever, value: Value) -> Value:
    """A year chosen for one preset may lie outside the years of the next."""
    return int(min(max(value, option.low), option.high)) if isinstance(value, int) else value
