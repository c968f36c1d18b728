"""Horizontal bars."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .style import (
    BLUE,
    GREY,
    INK,
    PALE,
    QUIET,
    Figure,
    base_layout,
)


@dataclass(frozen=True)
class Bars:
    """One bar for each row of a chart, with the text that stands at its end."""

    name: str
    values: Sequence[float]
    texts: Sequence[str]
    colour: str = BLUE


def bar_chart(heading: str, rows: Sequence[str], bars: Sequence[Bars], overlay: bool) -> Figure:
    """Horizontal bars, the first row on top; side by side unless they `overlay`."""
    values = [0.0, *(value for series in bars for value in series.values)]
    low, high = min(values), max(values)
    room = 0.26 * (high - low or 1)
    data = [
        {
            "type": "bar",
            "orientation": "h",
            "name": series.name,
            "y": list(rows),
            "x": np.round(series.values, 3) + 0.0,
            "text": list(series.texts),
            "textposition": "outside",
            "textfont": {"size": 11, "color": INK},
            "constraintext": "none",
            "cliponaxis": False,
            "marker": {"color": PALE if series.colour == GREY else series.colour},
            "hovertemplate": "%{x:,.2f}",
        }
        for series in bars
    ]
    layout = base_layout(heading, right=12, hover="y unified")
    layout |= {
        "barmode": "overlay" if overlay else "group",
        "showlegend": len(bars) > 1,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemclick": False},
    }
    layout["legend"]["itemdoubleclick"] = False
    layout["margin"] |= {"t": 26}
    layout["xaxis"] |= {
        "range": [low - room if low < 0 else 0, high + room],
        "zeroline": True,
        "zerolinecolor": QUIET,
    }
    layout["yaxis"] |= {"autorange": "reversed", "showgrid": False, "automargin": True, "dtick": 1}
    return {"data": data, "layout": layout, "scale": {"axis": "xaxis", "extent": [low, high]}}
