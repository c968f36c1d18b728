"""The pension that one worker's funded account buys.

Money that replaces rights must buy all that they came with: survivors' and disability cover, the
rules for low earners, and what the fit and the alignment stand for. Money that is added on top
buys a plain life annuity, whatever the first pillar's rules.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.demography.ageing import carry
from pension_core.scheme.amounts import counted_pay
from pension_core.scheme.cohorts import N_RETIRING, growth_of, ratio, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights import Rights
from pension_core.scheme.rights.benefits import first_pension
from pension_core.scheme.rights.formulas import Formula
from pension_core.scheme.rights.full_career import survivors_credit
from pension_core.scheme.rights.individual import LOW_PAY
from pension_core.scheme.work import Work

IN_EXCHANGE, ON_TOP = "in exchange", "on top"
# The ceiling on the pay that each kind's formula reads.
CEILINGS = {IN_EXCHANGE: "pension_ceiling", ON_TOP: "contribution_ceiling"}


@dataclass(frozen=True)
class OwnAccount:
    """By kind of money, the `formulas`, and the `balances` of a full career at the average wage.

    `average` and `low` are series of the replacement rates at that wage and at half of it.
    """

    formulas: Mapping[str, Formula]
    balances: Mapping[str, Array]
    average: Array
    low: Array


def own_account_of(
    inputs: Inputs, work: Work, rights: Rights, returns: Array, safe: Array, later: Array
) -> OwnAccount:
    """`returns` is the table of return factors while saving, and `safe` their series after that.

    `later` is the value of a first-pillar pension's later payments, at those returns.
    """
    law, careers, opening = inputs.law, work.careers, inputs.opening.second_pillar.full_career
    formulas = _formulas(inputs, work, rights, returns, safe, later)
    balances, first = {}, {}
    for kind, formula in formulas.items():
        earned = formula.earned * careers.started * table(counted_pay(law, CEILINGS[kind], 1))
        balances[kind] = carry(opening.get(kind), formula.revaluation, earned)
        last_step = formula.revaluation[..., -N_RETIRING:]
        pension = first_pension(balances[kind], last_step, formula.conversion, careers.claim_age)
        first[kind] = pension[..., 0]
    rows, bent = len(law.years), rights.redistribution
    average = first[IN_EXCHANGE] * bent.average[:rows] + first[ON_TOP]
    low_pay = ratio(*(counted_pay(law, CEILINGS[ON_TOP], pay) for pay in (LOW_PAY, 1)))
    low = first[IN_EXCHANGE] * bent.low[:rows] + first[ON_TOP] * low_pay
    return OwnAccount(formulas, balances, average, low / LOW_PAY)


def _formulas(
    inputs: Inputs, work: Work, rights: Rights, returns: Array, safe: Array, later: Array
) -> dict[str, Formula]:
    assert rights.diversion
    law, fit, level, diverted = inputs.law, inputs.calibration, rights.level, rights.diversion
    paid_in = diverted.for_share.mean(axis=2, keepdims=True) + diverted.points
    paid_in = paid_in * table(1 - law.rates("contribution_fee"))
    growth = returns.mean(axis=2, keepdims=True) * survivors_credit(inputs.population)

    def buying(earned: Array, price: Array) -> Formula:
        conversion = ratio(table(1 - law.rates("annuity_fee")), price.mean(axis=2, keepdims=True))
        return Formula(earned, growth, conversion, promised=False)

    plain = replace(rights.benefits, weights=np.ones((1, 1, 1, 1)))
    step = table(growth_of(level.old_age) / safe)
    annuity = plain.with_first_payment(inputs.foresee("plain annuity", lambda: plain.annuity(step)))
    with_cover = rights.benefits.with_first_payment(later) * table(level.loading * level.alignment)
    as_rights = work.pay.insured / work.pay.pensionable * (fit.full_career / fit.new_rights)
    return {
        IN_EXCHANGE: buying(paid_in * table(diverted.in_exchange) * as_rights, with_cover),
        ON_TOP: buying(paid_in * table(1 - diverted.in_exchange), annuity),
    }
