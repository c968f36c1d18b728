"""Funded accounts: what they earn, and the pensions that they buy.

Accounts hold real money, and those of the dead pass to their cohort. They are drawn down in step
with the first pillar's own values, so with equal returns they pay just the pensions given up.
"""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.demography.ageing import carry
from pension_core.scheme.cohorts import (
    N_RETIRING,
    WORKING_AGES,
    arriving,
    as_retired,
    as_working,
    ratio,
    table,
    total,
)
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.pensions.own_account import OwnAccount, own_account_of
from pension_core.scheme.rights import Rights
from pension_core.scheme.work import Work

# The most that each Slovak fund may hold in shares (Goliaš 2005).
_IN_SHARES = {"growth": 0.8, "balanced": 0.5, "conservative": 0.0}


@dataclass(frozen=True)
class SecondPillar:
    """Tables of all members' money (see `state.Savings`), and one worker's `own` account."""

    contributions: Array
    pensions: Array
    saved: Array
    reserve: Array
    own: OwnAccount

    @property
    def assets(self) -> Array:
        return total(self.saved) + total(self.reserve)


def second_pillar_of(inputs: Inputs, work: Work, rights: Rights) -> SecondPillar | None:
    diverted, values = rights.diversion, rights.values
    if not diverted:
        return None
    law, opening = inputs.law, inputs.opening.second_pillar
    benefits, kind = rights.benefits, str(law["scheme"])
    interest = work.growth.interest
    safe = interest * (1 + law.rates("second_pillar_return")) * (1 - law.rates("asset_fee"))
    saving_return, payout_return = _returns(inputs, work, safe)
    later = values.in_payment
    if not np.array_equal(safe, interest):
        step = table(rights.level.discount(safe))
        later = inputs.foresee("second annuity", lambda: benefits.annuity(step))

    # Those who retire take the share of the cohort's money that their rights are of its rights.
    transition = benefits.transitions[kind]
    taken = transition.pays * benefits.with_first_payment(values.in_payment)
    left = (transition.stays * values.accrued[kind])[..., -N_RETIRING:]
    leaving = ratio(taken, taken + left, benefits.hazard)

    after_fee = table(1 - law.rates("contribution_fee"))
    annuitised = table(1 - law.rates("annuity_fee"))
    contributions = (diverted.for_share + diverted.points) * work.pay.insured * work.workers
    staying = saving_return * as_working(1 - leaving, 1.0)
    saved = carry(opening.saved, staying, contributions * after_fee)
    bought = arriving(saved) * saving_return[..., -N_RETIRING:] * leaving * annuitised
    paid_out = ratio(benefits.weights, benefits.weights + later, 1.0)
    still_held = 1 - paid_out
    reserve = carry(opening.reserve, payout_return * still_held, as_retired(bought) * still_held)
    pensions = as_retired(bought)
    pensions[1:, ..., 1:] += reserve[:-1, ..., :-1] * payout_return[1:]
    pensions *= paid_out

    own = own_account_of(inputs, work, rights, saving_return, safe, later)
    return SecondPillar(contributions, pensions, saved, reserve, own)


def _returns(inputs: Inputs, work: Work, safe: Array) -> tuple[Array, Array]:
    """Return factors while saving, by age, and while being paid."""
    law, saving, payout = inputs.law, table(safe), table(safe)
    in_shares: Array | float = 0.0
    if law["second_pillar_fund"] != "conservative":
        years_to_go = work.careers.claim_age[..., None] - WORKING_AGES
        most = _IN_SHARES[str(law["second_pillar_fund"])]
        near = np.where(years_to_go > law.number("leave_growth"), most, _IN_SHARES["balanced"])
        in_shares = near * (years_to_go > law.number("leave_balanced"))
        saving = saving * (1 + in_shares * law.rate("equity_premium"))
    if surprises := inputs.surprises:
        saving, payout = saving * surprises.of_mix(in_shares, 4), payout * surprises.of_mix(0, 4)
    return saving, payout
