"""A span of years under one law: from people to rights, and from rights to money."""

from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.financing import Finances, finance
from pension_core.scheme.financing.prefunding import births_up_to
from pension_core.scheme.inputs import Inputs, Outlook
from pension_core.scheme.pensions import Pensions, pensions_paid
from pension_core.scheme.rights import Rights, rights_earned
from pension_core.scheme.rights.benefits import Accrual
from pension_core.scheme.rights.full_career import FullCareer
from pension_core.scheme.state import Claiming, Entitlements, GroupCareers, Savings, State
from pension_core.scheme.value import Value, value_of
from pension_core.scheme.work import Work, who_works


def run_span(inputs: Inputs) -> "Span":
    work = who_works(inputs)
    rights = rights_earned(inputs, work)
    pensions = pensions_paid(inputs, work, rights)
    value = value_of(inputs, work, rights, pensions)
    finances = finance(inputs, work, rights, pensions, value)
    return Span(inputs, work, rights, pensions, value, finances)


@dataclass(frozen=True)
class Span:
    """Each step's results. Row 0 is the opening year, whose flows belong to the span before."""

    inputs: Inputs
    work: Work
    rights: Rights
    pensions: Pensions
    value: Value
    finances: Finances

    @property
    def first_year(self) -> int:
        return self.inputs.population.first_year

    @property
    def anchor_rate(self) -> Array | None:
        """The contribution rate, in percent, at which the preset's wage share holds, if any."""
        year = self.inputs.law.preset.labour_cost_year
        rates = self.finances.contribution_rate
        return None if year is None else 100 * rates[year - self.first_year]

    @property
    def wage_base(self) -> Array:
        """How much of all pay is charged, against the base year."""
        return self.work.pay.insured_share / self.inputs.calibration.insured_share

    @property
    def as_outlook(self) -> Outlook:
        """What random paths over the same years take from this span."""
        shared = self.rights.redistribution
        return replace(
            self.inputs.outlook,
            redistribution=replace(shared, weights=np.ascontiguousarray(shared.weights)),
            equal_value=self.rights.equal_value,
        )

    def state(self, year: int) -> State:
        """The opening of a span that starts from this year."""
        rights, pensions, finances = self.rights, self.pensions, self.finances

        def then(rows: Array) -> Array:
            return np.array(rows[year - self.first_year])

        def entitlements(accrual: Accrual | None) -> Entitlements:
            if not accrual:
                return Entitlements()
            accrued = {kind: then(stock.amount) for kind, stock in accrual.accrued.items()}
            return Entitlements(accrued, then(accrual.pensions.amount))

        def claiming(of: Claiming) -> Claiming:
            return Claiming(then(of.age), then(of.linked_years))

        def by_kind(career: FullCareer | None) -> dict[str, Array]:
            return {kind: then(rows) for kind, rows in career.accrued.items()} if career else {}

        savings = Savings()
        if pillar := pensions.second_pillar:
            own = {kind: then(rows) for kind, rows in pillar.own.balances.items()}
            savings = Savings(then(pillar.saved), then(pillar.reserve), own)
        return State(
            claiming=claiming(self.work.careers.claiming),
            usual_claiming=claiming(self.work.careers.usual),
            first_pillar=entitlements(rights.first_pillar),
            given_up=entitlements(rights.given_up),
            health=entitlements(rights.health),
            second_pillar=savings,
            full_career=by_kind(rights.full_career),
            full_career_given_up=by_kind(pensions.replacement.given_up),
            groups=rights.groups.state(year - self.first_year) if rights.groups else GroupCareers(),
            longevity_coefficient=then(rights.awards.longevity),
            first_pension_index=then(rights.awards.first_pension),
            sustainability_factor=then(pensions.level.sustainability),
            workers_per_pensioner=then(rights.workers_per_pensioner),
            damping=then(pensions.level.damping),
            undamped_cost=then(rights.undamped_cost),
            stabiliser=then(pensions.level.stabiliser),
            replacement_rate=then(pensions.replacement.undiverted * pensions.level.old_age),
            old_age_cost=then(pensions.cost / pensions.level.loading),
            contribution_rate=then(finances.contribution_rate),
            fund=then(finances.fund),
            prefunded=then(finances.prefunded.amount) if finances.prefunded else None,
            prefunding_target=then(finances.prefunding_target),
            births=births_up_to(finances.births, year - self.first_year),
        )
