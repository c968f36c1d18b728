"""The lines that most charts share: the reform in colour, no reform in grey, pins dashed."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from pension_core.analysis.units import OF_WAGES, Unit
from pension_core.scenario.comparison import Named, names_of
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario
from pension_core.table import Table

from ...charts import BLUE, GREEN, GREY, INK, PURPLE, Line
from .view import Drawing, Selection

PIN_STYLES = ((PURPLE, "dash"), (GREEN, "longdash"), (INK, "longdashdot"))
_LONGEST_LABEL = 18
USUAL = "Usual future"
_USUAL_MEANS = f"{USUAL}: no reform, no changed assumptions."
# Lines that stay within this share of their height of each other would print as one.
_THICKNESS = 0.004


@dataclass(frozen=True)
class Comparison:
    """One kind of table for the scenario, and for what it is compared with.

    `baseline` is no reform, or None if there is none. `usual` is no reform under the preset's own
    assumptions, or None if none is moved. `pins` go by their labels. `along` names the column of
    years. Every other column is read in `unit`, so leave that alone for those that are not money.
    """

    own: Table
    baseline: Table | None
    pins: Mapping[str, Table]
    usual: Table | None
    along: str
    unit: Unit = OF_WAGES

    @classmethod
    def of(
        cls, selection: Selection, compute: Callable[[Scenario], Table], along: str
    ) -> "Comparison":
        scenario, pins = selection.scenario, selection.pins
        moved = [n for n in scenario.changes if LEVERS[n].role == "assumption"]
        moved = [name for name in moved if name != "reform_year"]
        return cls(
            compute(scenario),
            compute(scenario.no_reform()) if scenario.is_reform else None,
            {n: compute(pin.scenario) for n, pin in zip(pin_labels(selection), pins, strict=True)},
            compute(scenario.no_reform().without(moved)) if moved else None,
            along,
        )

    def line(self, column: str, label: str, colour: str = BLUE, dash: str = "solid") -> Line:
        return Line(label, self.own[self.along], self._values(self.own, column), colour, dash)

    def others(self, column: str, of: str = "") -> list[Line]:
        """The lines to compare a column with, but for any that would lie on another.

        `of` names the column, for a chart that shows more than one.
        """
        styles = [
            (self.baseline, "No reform", GREY, "solid"),
            *((t, n, *style) for (n, t), style in zip(self.pins.items(), PIN_STYLES, strict=False)),
            (self.usual, USUAL, GREY, "dashdot"),
        ]
        of = of and f", {of}"
        lines = [
            Line(label, table[self.along], self._values(table, column), colour, dash, label + of)
            for table, label, colour, dash in styles
            if table is not None
        ]
        return distinct([self.line(column, ""), *lines])[1:]

    def _values(self, table: Table, column: str) -> ArrayLike:
        values = table[column + self.unit.suffix]
        return values if self.unit.scale == 1 else values * self.unit.scale


def _shortened(name: str, each: Named) -> str:
    """A country's code stands in for its title before anything is cut off."""
    preset = each.scenario.preset
    if len(name) > _LONGEST_LABEL and not each.name and preset.standing != "paper":
        name = name.replace(preset.title, preset.name)
    if len(name) <= _LONGEST_LABEL:
        return name
    return f"{name[: _LONGEST_LABEL - 1].strip()}\N{HORIZONTAL ELLIPSIS}"


def line_labels(compared: Sequence[Named]) -> list[str]:
    """Their names, short enough for a line's end, all different, and never markup to Plotly."""
    labels = [*map(_shortened, names_of(compared), compared)]
    if len(set(labels)) < len(labels):
        labels = [f"{place}. {label}" for place, label in enumerate(labels, 1)]
    return [re.sub("[<&]", "\\g<0>\N{WORD JOINER}", label) for label in labels]


def pin_labels(selection: Selection) -> list[str]:
    if len(selection.pins) == 1 and not selection.pins[0].name:
        return ["Pinned"]
    return line_labels(selection.compared)[1:] if selection.pins else []


def tagged(lines: Iterable[Line], tag: str) -> list[Line]:
    """Lines to compare with, labelled for a chart that has them for two columns."""
    short = {USUAL: USUAL.split()[0]}
    return [replace(line, label=f"{short.get(line.label, line.label)}: {tag}") for line in lines]


def usual_note(drawing: Drawing, charts: Iterable[str]) -> dict[str, str]:
    """Explains the usual future once, under the first of the charts that has it."""
    for chart in charts:
        if any(trace.get("name", "").startswith(USUAL) for trace in drawing.figures[chart]["data"]):
            place = f"{chart}-note"
            return {place: f"{drawing.texts.get(place, '')} {_USUAL_MEANS}".strip()}
    return {}


def coincide(first: Line, second: Line, share: float = _THICKNESS) -> bool:
    one, other = np.asarray(first.values), np.asarray(second.values)
    if first.years is not second.years and not np.array_equal(first.years, second.years):
        return False
    allowed = max(share * np.fmax.reduce(np.abs(one), initial=0), 0.005)
    # The ends nearly always settle it.
    return not (abs(one[-1] - other[-1]) > allowed or (np.abs(one - other) > allowed).any())


def distinct(lines: Sequence[Line], share: float = _THICKNESS) -> list[Line]:
    """Without the lines that would print on an earlier one."""
    kept: list[Line] = []
    for line in lines:
        if not any(coincide(earlier, line, share) for earlier in kept):
            kept.append(line)
    return kept


def differ(first: ArrayLike, second: ArrayLike) -> bool:
    """Whether two series would be told apart on a chart."""
    return not np.allclose(first, second, rtol=0, atol=0.005, equal_nan=True)
