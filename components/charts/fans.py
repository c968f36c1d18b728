"""Fans of percentiles around a median."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .lines import Line, line_chart, line_trace
from .style import BLUE, GREY, Figure


def fan_chart(
    years: ArrayLike,
    fan: ArrayLike,
    baseline: ArrayLike | None,
    reform_year: float | None,
    *,
    floor: float | None = None,
    marked: int | None = None,
    others: Sequence[Line] = (),
) -> Figure:
    """A median in its 50% and 80% bands, from percentiles 10, 25, 50, 75 and 90 by year.

    `baseline` is the fan of no reform, of which the median and the 80% limits are drawn.
    """
    low, lower, median, upper, high = np.asarray(fan)
    lines, behind = [Line("Median", years, median), *others], []
    # Each edge is filled down to the one before.
    edges = [(10, low, ""), (25, lower, "22"), (75, upper, "53"), (90, high, "22")]
    for percent, values, opacity in edges:
        trace = line_trace(Line(f"{percent}th percentile", years, values), 1)
        filled = {"fill": "tonexty", "fillcolor": BLUE + opacity} if opacity else {}
        behind.append(trace | filled | {"line": {"width": 0, "color": BLUE, "simplify": False}})
    if baseline is not None:
        rows = np.asarray(baseline)
        lines.append(Line("No reform", years, rows[2], GREY, name="No reform, median"))
        for values, percent in ((rows[0], 10), (rows[-1], 90)):
            limit = Line(f"No reform, {percent}th percentile", years, values, GREY, "dot")
            trace = line_trace(limit, 1)
            behind.append(trace | {"line": trace["line"] | {"width": 1.3, "color": GREY}})
    values = np.concatenate([[0, 1], *(trace["y"] for trace in behind)])
    extent = (values.min(), values.max())
    figure = line_chart(lines, reform_year=reform_year, include=extent, floor=floor, marked=marked)
    return figure | {"data": behind + figure["data"]}
