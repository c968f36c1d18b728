"""Each cohort's total of rights, carried forward, and their value, worked backward.

Totals are thinned by death alone, so immigrants bring no rights and emigrants keep theirs.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pension_core.arrays import Array, mean_of_sexes
from pension_core.demography import Population
from pension_core.demography.ageing import discount
from pension_core.scheme.cohorts import (
    N_RETIRING,
    RETIRED,
    WORKING,
    Stock,
    added,
    arriving,
    as_retired,
    as_working,
    table,
    total,
)
from pension_core.scheme.inputs import Foresight
from pension_core.scheme.rights.formulas import Formula
from pension_core.scheme.state import Entitlements


@dataclass(frozen=True)
class Transition:
    """The share of an accrued right that `stays`, and the pension that it `pays`, in a year."""

    stays: Array
    pays: Array


@dataclass(frozen=True)
class UnitValues:
    """The value at the year's end of one unit of rights, at that year's level of pensions."""

    accrued: Mapping[str, Array]
    in_payment: Array


@dataclass(frozen=True)
class Benefits:
    """Kinds of right that start to pay at the same ages, and then follow the same `index`.

    `adjustment` is the table of deductions and bonuses. What is paid is the pensions in payment
    times the table `weights`, which holds all that is not linear in pay.
    """

    population: Population
    formulas: Mapping[str, Formula]
    hazard: Array
    index: Array
    adjustment: Array | float = 1.0
    weights: Array = field(default_factory=lambda: np.ones((1, 1, 1, 1)))

    @cached_property
    def transitions(self) -> Mapping[str, Transition]:
        not_retiring = as_working(1 - self.hazard, 1.0)
        survival = self.population.survival[..., WORKING]
        transitions = {}
        for kind, formula in self.formulas.items():
            kept = survival
            if formula.passed_on is not None:
                kept = survival + formula.passed_on * ((survival > 0) - survival)
            kept = kept * formula.revaluation
            claims = self.hazard * self.adjustment if formula.promised else self.hazard
            pays = kept[..., -N_RETIRING:] * (claims * formula.conversion)
            transitions[kind] = Transition(kept * not_retiring, pays)
        return transitions

    @cached_property
    def lasting(self) -> Array:
        """The share of last year's pensions that is paid again."""
        return self.population.survival[..., RETIRED] * table(self.index)

    def accrue(self, earned: Mapping[str, Array], opening: Entitlements) -> "Accrual":
        """What yearly earnings of rights build up."""
        accrued = {
            kind: Stock.carried(opening.accrued.get(kind), self.transitions[kind].stays, inflow)
            for kind, inflow in earned.items()
        }
        return Accrual(self, accrued, opening.in_payment)

    def annuity(self, step: Array) -> Array:
        """The value of a pension's later payments, discounted by the factor `step` each year."""
        factor = self.lasting * step
        return discount(factor, factor * self.weights)

    def with_first_payment(self, later: Array) -> Array:
        """The value of a new pension at the retiring ages, from that of its `later` payments."""
        return self.weights[..., :N_RETIRING] + later[..., :N_RETIRING]

    def unit_values(
        self, step: Array, foresee: Foresight, name: str, known: UnitValues | None = None
    ) -> UnitValues:
        """Present values, discounted by the series `step` each year, and asked for by `name`.

        `known` saves the work, where the values are those of an earlier call.
        """
        step = table(step)
        paid = foresee(f"{name} paid", lambda: known.in_payment if known else self.annuity(step))

        def accrued(kind: str) -> Array:
            def work_out() -> Array:
                if known:
                    return known.accrued[kind]
                transition = self.transitions[kind]
                awarded = transition.pays * self.with_first_payment(paid) * step
                return discount(transition.stays * step, as_working(awarded, 0.0))

            return foresee(f"{name} {kind}", work_out)

        return UnitValues({kind: accrued(kind) for kind in self.formulas}, paid)


@dataclass(frozen=True)
class Accrual:
    """The rights of those who have not retired, by kind. A stock's inflow is newly earned."""

    benefits: Benefits
    accrued: Mapping[str, Stock]
    opening_pensions: Array | None

    @cached_property
    def pensions(self) -> Stock:
        """The pensions that these rights turn into, with those already in payment."""
        awards = added(
            arriving(stock.amount) * self.benefits.transitions[kind].pays
            for kind, stock in self.accrued.items()
        )
        return Stock.carried(self.opening_pensions, self.benefits.lasting, as_retired(awards))

    @cached_property
    def spending(self) -> Array:
        """What is paid in all, before the level of pensions: a series."""
        return total(self.pensions.amount, self.benefits.weights)

    def debt(self, values: UnitValues) -> Array:
        """The value of all rights, accrued and in payment: a series."""
        accrued = (total(stock.amount, values.accrued[k]) for k, stock in self.accrued.items())
        return sum(accrued, total(self.pensions.amount, values.in_payment))

    def new_rights(self, values: UnitValues) -> Array:
        """The value of the rights earned in each year."""
        return added(total(stock.inflow, values.accrued[k]) for k, stock in self.accrued.items())


def first_pension(balance: Array, revaluation: Array, conversion: Array, claim_age: Array) -> Array:
    """The pension that a person's balance buys at the age of claiming, averaged over the sexes.

    `balance` is a table over the working ages, and the result is [year, path, sex of it].
    """
    pension = arriving(balance) * revaluation * conversion
    position = (claim_age - RETIRED.start)[:, :, None, :]
    below = np.minimum(position.astype(int), N_RETIRING - 2)
    cells = np.indices((*pension.shape[:-1], 1), sparse=True)[:-1]
    low, high = pension[(*cells, below)], pension[(*cells, below + 1)]
    return mean_of_sexes(low + (position - below) * (high - low))
