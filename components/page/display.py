"""Other ways to show a view: for a projector, in the tour or a challenge, or as one chart."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any
from zlib import crc32

from dash import html

from pension_core.classroom.challenge import Challenge, from_code
from pension_core.errors import InputError, quoted, suggestion
from pension_core.scenario.lever import Lever
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario

from ..charts import Figure
from ..lessons import tour
from ..lessons.challenges import solving
from ..views.parts.controls import control, data
from ..views.parts.lines import usual_note
from ..views.parts.view import Drawing, Slots, View

PRESENT = Lever("present", "Present", "", "", "page", "no", kind="choice",
                choices={"no": "No", "yes": "Yes"})  # fmt: skip
NAMES = (PRESENT.name, tour.PLACE.name, "embed", "sliders", "challenge")
PROJECTOR_SCALE = 1.4
_SIZES = {"size", "width", "standoff", "l", "r", "t", "b"}


@dataclass(frozen=True)
class Display:
    """`tour` is the place in the tour, and `embed` the one chart shown, with its `sliders`.

    A `challenge` stays in the link through Lessons and Methods, and shows in the other views.
    """

    present: bool = False
    tour: str | None = None
    embed: str | None = None
    sliders: tuple[str, ...] = ()
    challenge: str | None = None

    def challenge_in(self, view: View) -> Challenge | None:
        shows = view.page == "scenario" and not self.embed
        return from_code(self.challenge) if self.challenge and shows else None

    @property
    def query(self) -> dict[str, str]:
        texts = ("yes" if self.present else None, self.tour, self.embed, ",".join(self.sliders))
        pairs = zip(NAMES, (*texts, self.challenge), strict=True)
        return {name: text for name, text in pairs if text}


def read_display(given: Mapping[str, str], view: View, options: Mapping[str, Lever]) -> Display:
    """The display that a link asks for. The tour goes only with the dashboard's own views."""
    present = PRESENT.parse(given.get(PRESENT.name, PRESENT.default)) == "yes"
    place = str(tour.PLACE.parse(given["tour"])) if "tour" in given else None
    code = given.get("challenge")
    if "embed" not in given:
        if "sliders" in given:
            raise InputError("sliders goes with embed. Name a chart with embed, or leave it out.")
        return Display(
            present, place if view.page == "scenario" and not code else None, challenge=code
        )
    charts = _panels(view, options)
    if given["embed"] not in charts:
        cure = f"Give one of {', '.join(charts)}." if charts else "Choose a view with charts."
        raise InputError(f"The {view.title} view has no chart {quoted(given['embed'])}. {cure}")
    known = [*options, *(["preset", *LEVERS] if view.page == "scenario" else [])]
    sliders = tuple(dict.fromkeys(given.get("sliders", "").replace(",", " ").split()))
    for name in sliders:
        if name not in known:
            hint = suggestion(name, known) or " Leave it out of sliders."
            raise InputError(f"The {view.title} view has no slider {quoted(name)}.{hint}")
    return Display(present, None, given["embed"], sliders, code)


def _panels(view: View, options: Mapping[str, Lever]) -> dict[str, Any]:
    """The view's chart panels, by the chart's id."""
    if view.page == "text":  # It has no chart, and may be slow to lay out.
        return {}
    root = html.Div(view.layout(options))
    names = (name for name in root if str(name).endswith("-panel"))
    return {name.removesuffix("-panel"): root[name] for name in names}


def slots(display: Display, view: View, options: Mapping[str, Lever], scenario: Scenario) -> Slots:
    """The slots that the display fills in its own way."""
    if display.tour:
        return {"step": tour.slot(display.tour, scenario)}
    if challenge := display.challenge_in(view):
        key = f"challenge-{crc32(str(display.challenge).encode())}"
        return {
            "step": (key, partial(solving.card, challenge)),
            "settings": (key, partial(_folded_levers, challenge.levers, challenge.start)),
            "promoted": ("none", list),
        }
    if not (chart := display.embed):
        return {}

    def alone() -> list[Any]:
        whole = html.Button("Open in Pension Lab", className="link", **data(action="whole"))
        return [
            _panels(view, options)[chart],
            html.P("This chart has nothing to show with these settings.", className="if-empty"),
            html.P([html.Span(id="caption"), " ", html.Span(id="source"), " ", whole]),
        ]

    key = f"{view.name}-{chart}-{scenario.preset.base_year}"
    own: Slots = {"view": (key, alone), "step": ("none", list), "promoted": ("none", list)}
    folded = partial(_folded_levers, display.sliders, scenario)
    return own | ({"settings": (key, folded)} if view.page == "scenario" else {})


def _folded_levers(names: tuple[str, ...], scenario: Scenario) -> list[Any]:
    """Controls for those that the side panel does not always hold."""
    levers = (scenario.lever(name) for name in names if name in LEVERS)
    return [control(lever) for lever in levers if lever.group != "main"]


def adapt(display: Display, content: dict[str, Any], drawing: Drawing) -> dict[str, Any]:
    """A frame's content as the display shows it. A projector does without the `spare` controls."""
    figures, controls = content["figures"], content["controls"]
    hidden = set(drawing.spare) if display.present else set()
    if display.embed:
        figures = {name: figure for name, figure in figures.items() if name == display.embed}
        content["texts"]["caption"] = content["caption"]
        hidden = controls.keys() - set(display.sliders)
    else:
        figures = {name: figure for name, figure in figures.items() if name not in drawing.idle}
    content["texts"] |= usual_note(drawing, figures)
    if display.present:
        figures = {name: _enlarged(figure) for name, figure in figures.items()}
    controls = controls | {name: controls[name] | {"visible": False} for name in hidden}
    return content | {"figures": figures, "controls": controls}


def _enlarged(part: Figure) -> Figure:
    """A figure with larger type, lines and margins, and fewer ticks."""

    def scaled(name: str, value: Any) -> Any:
        if isinstance(value, dict):
            return _enlarged(value)
        if name in ("data", "annotations"):
            return [_enlarged(item) for item in value]
        if name == "nticks":
            return round(value / PROJECTOR_SCALE**2)
        is_size = name in _SIZES and isinstance(value, int | float)
        return round(value * PROJECTOR_SCALE, 1) if is_size else value

    return {name: scaled(name, value) for name, value in part.items()}
