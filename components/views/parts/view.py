"""What a view is: a fixed layout, and a drawing that fills it for one scenario."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from pension_core.scenario.comparison import Named, WithPins
from pension_core.scenario.lever import Lever, Value
from pension_core.scenario.scenario import Scenario
from pension_core.table import Table

from ...charts import Figure

# By slot, its key and how to build its contents; see page/frame.py.
Slot = tuple[str, Callable[[], list[Any]]]
Slots = dict[str, Slot]


@dataclass(frozen=True)
class Selection(WithPins):
    """What the visitor has chosen: a scenario, those pinned beside it, and the view's options.

    `name` is the visitor's own for the scenario, and `picked` is as in scenario/package.py.
    """

    scenario: Scenario
    pins: Sequence[Named]
    options: Mapping[str, Value]
    name: str = ""
    picked: tuple[str, ...] = ()

    def year(self, option: str) -> int:
        value = self.options[option]
        assert isinstance(value, int), option
        return value

    @property
    def reform_year(self) -> float | None:
        return self.scenario.number("reform_year") if self.scenario.is_reform else None


@dataclass(frozen=True)
class Drawing:
    """A view's contents, by the ids in its layout. Tables are rows of text, headings first.

    `summary` is the sentence above the view, and `source` the credit below its charts.
    `caption` states the settings, if they are not the scenario's. `spare` names options that
    presentation mode leaves out. `resolved` holds the numbers that automatic options stand for.
    `idle` names figures that the rules leave nothing to say: only an embedded chart shows one.
    """

    summary: str
    source: str
    figures: Mapping[str, Figure]
    texts: Mapping[str, str] = field(default_factory=dict)
    tables: Mapping[str, Sequence[Sequence[str]]] = field(default_factory=dict)
    caption: str = ""
    spare: Sequence[str] = ()
    resolved: Mapping[str, float] = field(default_factory=dict)
    idle: Sequence[str] = ()

    def plus(self, other: "Drawing | None") -> "Drawing":
        """This drawing with another's figures, texts and tables too."""
        if other is None:
            return self
        return replace(
            self,
            figures={**self.figures, **other.figures},
            texts={**self.texts, **other.texts},
            tables={**self.tables, **other.tables},
            idle=[*self.idle, *other.idle],
        )


@dataclass(frozen=True)
class Progress:
    """A step of a long job: the share `done`, and perhaps all that can be drawn by now."""

    done: float
    label: str
    drawing: Drawing | None = None


class Private(NamedTuple):
    """An option that stays out of links unless the option `consent` is "yes"."""

    option: str
    consent: str


@dataclass(frozen=True)
class View:
    """One tab of the page. Add it to `VIEWS` in page/tabs.py.

    `options` are the view's own settings: declared like levers, kept in the link under their
    names, and checked by the server. `ranges` narrows them for a scenario, to (low, high) by
    name. `layout` is given them so narrowed, and `table` is the CSV download.

    `page` says what the side panel holds: the scenario's levers, a lesson's own, or nothing.
    A view with a `tab` has no tab of its own. `slots` fills "step" and "settings" from the options.

    `group` names levers that matter to this view alone: its layout shows them, not the side panel.
    `draw` must be quick. Work that takes longer goes in `job`, which yields every fifth of a
    second or so; its drawings are laid over the quick one. See server/jobs.py.
    `prepare` is slow work that each worker does once, as a heavy job, before it first draws.
    A `scored` view has the scorecard above it, and its drawing holds `scorecard.texts`.
    For a `private` option, see page/private.py.
    """

    name: str
    title: str
    layout: Callable[[Mapping[str, Lever]], list[Any]]
    draw: Callable[[Selection], Drawing]
    table: Callable[[Scenario], Table] | None = None
    options: Sequence[Lever] = ()
    ranges: Callable[[Scenario], Mapping[str, tuple[int, int]]] = lambda _: {}
    page: Literal["scenario", "lesson", "text"] = "scenario"
    tab: str | None = None
    slots: Callable[[Mapping[str, Value]], Slots] = lambda _: {}
    group: str | None = None
    job: Callable[[Selection], Iterator[Progress]] | None = None
    prepare: Callable[[], object] | None = None
    scored: bool = False
    private: Private | None = None
