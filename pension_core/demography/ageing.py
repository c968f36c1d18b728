"""Following cohorts through a table [year, path, sex, age], forwards and backwards in time.

Laid flat, a year and an age later is a shift by one place in the next row. A table of many paths
has a row for each year. One of a single path lies the other way round in memory (see arrays.py)
and has a row for each age, which takes a third as many steps.
"""

import numpy as np

from pension_core.arrays import Array, order_for


def carry(opening: Array | None, factor: Array, inflow: Array) -> Array:
    """stock[t, a] = stock[t - 1, a - 1] * factor[t, a] + inflow[t, a], from an opening row.

    Without an opening row, the first year holds just its inflow.
    """
    stock, kept = _tables(factor, inflow, 0.0 if opening is None else opening)
    stock[:] = inflow
    if opening is not None:
        stock[0] = opening
    rows = _rows(stock)
    for before, row, step in zip(rows[:-1, :-1], rows[1:, 1:], _rows(kept)[1:, 1:], strict=True):
        step *= before
        row += step
    return stock


def discount(factor: Array, payoff: Array) -> Array:
    """price[t, a] = payoff[t + 1, a + 1] + factor[t + 1, a + 1] * price[t + 1, a + 1].

    The price is zero in the last year and at the top age.
    """
    price, kept = _tables(factor, payoff)
    price[:-1, ..., :-1], price[-1], price[..., -1] = payoff[1:, ..., 1:], 0, 0
    rows = _rows(price)[::-1]
    for later, row, step in zip(rows[:-1, 1:], rows[1:, :-1], _rows(kept)[:0:-1, 1:], strict=True):
        step *= later
        row += step
    return price


def _tables(factor: Array, *others: Array | float) -> tuple[Array, Array]:
    """An empty table, and the factors, at zero where a shift would cross into another cohort."""
    shape = np.broadcast(factor, *others).shape
    empty, kept = (np.empty(shape, order=order_for(shape)) for _ in range(2))
    kept[:] = factor
    kept[0] = kept[..., 0] = 0
    return empty, kept


def _rows(table: Array) -> Array:
    laid = table if table.flags.c_contiguous else table.T
    return laid.reshape(len(laid), -1)
