"""Both directions along cohorts, in both layouts, against plain loops."""

from itertools import product

import numpy as np
import pytest

from pension_core.demography.ageing import carry, discount

YEARS, AGES = 7, 5


@pytest.fixture(params=[1, 3], ids=["one path", "many paths"])
def tables(request):
    return np.random.default_rng(0).uniform(0, 2, (2, YEARS, request.param, 2, AGES))


def test_carry_agrees_with_plain_loops(tables):
    factor, inflow = tables
    opening, stock = 3 * inflow[1], inflow.copy()
    stock[0] = opening
    for t, a in product(range(1, YEARS), range(1, AGES)):
        stock[t, ..., a] += stock[t - 1, ..., a - 1] * factor[t, ..., a]
    np.testing.assert_allclose(carry(opening, factor, inflow), stock)


def test_discount_agrees_with_plain_loops(tables):
    factor, payoff = tables
    price = np.zeros_like(payoff)
    for t, a in product(range(YEARS - 1, 0, -1), range(1, AGES)):
        price[t - 1, ..., a - 1] = payoff[t, ..., a] + factor[t, ..., a] * price[t, ..., a]
    np.testing.assert_allclose(discount(factor, payoff), price)
