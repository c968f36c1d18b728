"""The yearly accounts of Oksanen (2006), in the units that users read."""

import numpy as np

from pension_core.arrays import Array, mean_of_sexes
from pension_core.columns import MONEY
from pension_core.scheme.cohorts import total, year_before
from pension_core.scheme.income import state_subsidy
from pension_core.scheme.law import Law
from pension_core.scheme.span import Span
from pension_core.scheme.timeline import Timeline

_AS_THEY_ARE = ("retirement_age", "legal_age", "workers", "wage_base")


def span_columns(span: Span) -> dict[str, Array]:
    """The columns that a span gives directly, as fractions and growth factors."""
    work, pensions, finances = span.work, span.pensions, span.finances
    pillar, level, wage_bill = pensions.second_pillar, pensions.level, work.wage_bill
    nothing = np.zeros(wage_bill.shape)
    saved = nothing
    if span.rights.given_up:
        saved = span.rights.given_up.spending * level.spending
    return {
        "contribution_rate": finances.contribution_rate,
        "state_subsidy": state_subsidy(span.inputs),
        "expenditure": pensions.expenditure,
        "health_expenditure": pensions.health_cost,
        "fund_assets": finances.fund,
        "ipd": span.value.implicit_debt,
        "new_rights": span.value.new_rights,
        "second_pillar_contribution": pensions.diverted,
        "second_pillar_assets": pillar.assets / wage_bill if pillar else nothing,
        "second_pillar_pensions": total(pillar.pensions) / wage_bill if pillar else nothing,
        "payg_savings": saved / wage_bill,
        "first_pillar_replacement": pensions.first_pillar_replacement,
        "second_pillar_replacement": pensions.second_pillar_replacement,
        "pension_factor": level.old_age,
        "retirement_age": mean_of_sexes(work.careers.claim_age),
        "legal_age": mean_of_sexes(work.careers.legal_age),
        "low_earner_replacement": pensions.low_earner_replacement,
        "alignment": level.alignment,
        "wage_base": span.wage_base,
        "workers": work.headcount,
        "margin": work.growth.margin,
        "wage_bill_growth": work.growth.wage * work.growth.wage_bill,
        "real_wage_growth": work.growth.real_wage,
    }


def yearly_accounts(timeline: Timeline) -> dict[str, Array]:
    """Series [year, path] from the timeline's opening year, whose own flows are not meaningful."""
    by_span = [span_columns(span) for span in timeline.spans]
    return accounts_from(
        {name: timeline.joined([each[name] for each in by_span]) for name in by_span[0]}
    )


def accounts_from(given: dict[str, Array]) -> dict[str, Array]:
    """`span_columns`, and those that follow from them and from the year before, in percent."""
    fund, debt, growth = given["fund_assets"], given["ipd"], given["wage_bill_growth"]
    first_pillar = given["contribution_rate"] - given["second_pillar_contribution"]
    expected_debt = (
        (1 + given["margin"]) * year_before(debt) + given["new_rights"] - given["expenditure"]
    )
    balance = fund - year_before(fund) / growth
    shares = given | {
        "paid_from_wages": given["contribution_rate"] - given["state_subsidy"],
        "net_debt": debt - fund,
        "implicit_tax": first_pillar - given["new_rights"],
        "revaluation": (debt - expected_debt).round(12) + 0.0,
        "budget_balance": balance,
        "actuarial_balance": balance - (debt - year_before(debt) / growth),
        "net_transition_cost": given["second_pillar_contribution"] - given["payg_savings"],
        "replacement_rate": given["first_pillar_replacement"] + given["second_pillar_replacement"],
        "interest_rate": growth * (1 + given["margin"]) - 1,
        "wage_bill_growth": growth - 1,
        "real_wage_growth": given["real_wage_growth"] - 1,
    }
    return {name: rows if name in _AS_THEY_ARE else 100 * rows for name, rows in shares.items()}


def wage_share(accounts: dict[str, Array], law: Law, anchor_rate: Array | None) -> Array:
    """The wage bill over GDP. See `Law.wage_share` for `anchor_rate`."""
    return law.wage_share(accounts["contribution_rate"], anchor_rate) * accounts["wage_base"]


def with_gdp(accounts: dict[str, Array], law: Law, anchor_rate: Array | None) -> dict[str, Array]:
    """Adds each money column in percent of GDP."""
    share = wage_share(accounts, law, anchor_rate)
    in_gdp = {f"{name}_gdp": accounts[name] * share for name in MONEY}
    return accounts | in_gdp | {"wage_bill_gdp": 100 * share}
