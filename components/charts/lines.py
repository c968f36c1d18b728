"""Line charts, labelled at the ends of their lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pension_core.analysis.words import number

from .style import (
    BLUE,
    GREY,
    INK,
    PALE,
    QUIET,
    Figure,
    base_layout,
    caption,
    rounded,
)

# Room is kept for a label of this many letters, so that neighbouring charts line up.
_USUAL_LABEL = 13
# A debt gets room for this many years from today. It is cut off if it then grows by this factor.
_YEARS_THAT_MATTER, _RUNAWAY = 30, 1.5
CUT_NOTE = "\N{DOWNWARDS ARROW} Off the chart; the label is its last value."


@dataclass(frozen=True)
class Line:
    """Values along years, or any other rising numbers, labelled at the line's end.

    `name` is for the table and the hover text, where the label would not do alone.
    """

    label: str
    years: ArrayLike
    values: ArrayLike
    colour: str = BLUE
    dash: str = "solid"
    name: str = ""


@dataclass(frozen=True)
class Points:
    """Single values, such as published figures. Named only on hover and in the table."""

    label: str
    years: Sequence[float]
    values: Sequence[float]


def line_trace(line: Line, decimals: int) -> dict[str, Any]:
    behind, along = line.colour == GREY, np.asarray(line.years)
    yearly = along.dtype.kind == "i" and along[-1] - along[0] == len(along) - 1
    yearly = yearly or (along[0] % 1 == 0 and (np.diff(along) == 1).all())
    return {
        "name": line.name or line.label,
        "mode": "lines",
        **({"x0": int(along[0])} if yearly else {"x": rounded(along)}),
        "y": rounded(line.values),
        "line": {
            "color": PALE if behind else line.colour,
            "width": 2.5 if line.dash == "solid" else 2,
            "dash": line.dash,
            "simplify": False,
        },
        "hovertemplate": f"%{{y:,.{decimals}f}}",
    }


def debt_floor(lines: Sequence[Line], today: int) -> float | None:
    """Where to cut the axis, if a runaway debt would flatten the decades ahead."""
    values = np.concatenate([line.values for line in lines])
    soon = np.concatenate([line.years for line in lines]) <= today + _YEARS_THAT_MATTER
    floor = float(min(values[soon].min(), -values.max(), values.min() / 8))
    return floor if values.min() < _RUNAWAY * floor < -1 else None


def line_chart(
    lines: Sequence[Line],
    *,
    points: Points | None = None,
    reform_year: float | None = None,
    marked: float | None = None,
    shaded: tuple[float, str] | None = None,
    level: float | None = None,
    floor: float | None = None,
    include: Sequence[float] = (0, 1),
    rows: str = "Year",
    decimals: int | None = None,
    end_values: bool = True,
) -> Figure:
    """Lines over years, the first on top, each with its name and last value at the right.

    The vertical axis takes in the values `include`. `marked` is a year to point at, and
    `shaded` the last year and the caption of a band that starts at the left edge. `level` is a
    value to rule a line at. Lines leave the chart at `floor`, and their labels stay there.
    """
    data = [line_trace(line, decimals or 1) for line in reversed(lines)]
    first = min(np.asarray(line.years).item(0) for line in lines)
    last = max(np.asarray(line.years).item(-1) for line in lines)
    if points:
        marker = {
            "symbol": "diamond",
            "size": 7,
            "color": INK,
            "line": {"color": "#fff", "width": 1},
        }
        data.append(
            {"name": points.label, "mode": "markers", "marker": marker, "cliponaxis": False}
            | {"x": points.years, "y": rounded(points.values)}
            | {"hovertemplate": "%{y:,.1f} in %{x}"},
        )
    values = np.concatenate([include, *(trace["y"] for trace in data)])
    low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
    low = low if floor is None else floor
    pad = 0.08 * (high - low or 1)

    ends = [(line, end) for line in lines if (end := _last_known(line.values)) is not None]
    labels = {
        "meta": "labels",
        "mode": "text",
        "x": [last] * len(ends),
        "y": [float(max(end, low + (end - low) * 1e-6)) for _, end in ends],
        "text": [
            f"\N{EN SPACE}{line.label} {number(end, decimals) if end_values else ''}"
            + ("\N{DOWNWARDS ARROW}" if floor is not None and end < floor else "")
            for line, end in ends
        ],
        "textfont": {"color": [line.colour for line, _ in ends], "size": 11.5, "weight": 600},
        "textposition": "middle right",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    data.append(labels)
    if marked is not None:
        # A trace, not a shape, so that it moves without a redraw.
        pointer = {
            "mode": "lines",
            "line": {"color": INK, "width": 1, "dash": "dot"},
            "hoverinfo": "skip",
        }
        data.insert(0, pointer | {"x": [marked] * 2, "y": [low - 9 * pad, high + 9 * pad]})

    longest = max(_USUAL_LABEL, *(len(line.label) for line in lines))
    right = round(6.2 * longest) + (42 if end_values else 8)
    layout = base_layout(rows, right=right, hover="x unified")
    layout["xaxis"] |= {
        "range": [first, last],
        "nticks": 7,
        "spikethickness": -2,
        "spikecolor": PALE,
    }
    layout["yaxis"] |= {
        "range": [low - pad if low else -pad / 6, high + pad],
        "zeroline": True,
        "zerolinecolor": QUIET,
        "nticks": 7,
        "separatethousands": True,
        "exponentformat": "none",
    }
    if level is not None:
        across = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": level, "y1": level}
        layout["shapes"].append(across | {"layer": "below", "line": {"color": QUIET, "width": 1}})
    upright = {"yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    if shaded and shaded[0] > first:
        band = {"type": "rect", "x0": first, "x1": min(shaded[0], last), "line": {"width": 0}}
        layout["shapes"].append(upright | band | {"fillcolor": "rgba(120,110,80,0.1)"})
        layout["annotations"].append(caption(shaded[1], first, xanchor="left"))
    if reform_year is not None and first <= reform_year <= last:
        rule = {"type": "line", "line": {"color": QUIET, "width": 1, "dash": "dot"}}
        layout["shapes"].append(upright | rule | {"x0": reform_year, "x1": reform_year})
        layout["annotations"].append(
            caption(f"Reform {reform_year:.0f}", reform_year, xanchor="left", xshift=-2)
        )
    return {"data": data, "layout": layout, "scale": {"axis": "yaxis", "extent": [low, high]}}


def _last_known(values: ArrayLike) -> float | None:
    return next(map(float, filter(math.isfinite, np.asarray(values, dtype=float)[::-1])), None)
