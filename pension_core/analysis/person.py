"""The scheme's formulas, followed along one life."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pension_core.analysis.career import Career
from pension_core.arrays import Array
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.amounts import counted_pay
from pension_core.scheme.cohorts import RETIRING_AGES, WORKING_AGES, table
from pension_core.scheme.law import Law
from pension_core.scheme.pensions.own_account import CEILINGS, IN_EXCHANGE, ON_TOP
from pension_core.scheme.rights import flat, indexation
from pension_core.scheme.rights.formulas import Formula
from pension_core.scheme.rights.full_career import own_revaluation
from pension_core.scheme.rights.individual import Floors, formula_factor
from pension_core.scheme.span import Span
from pension_core.scheme.timeline import Timeline
from pension_core.scheme.work.careers import early_or_late

Ages = NDArray[np.int64]


def _built(earned: Array, revaluation: Array) -> float:
    return float(earned @ (np.prod(revaluation) / np.cumprod(revaluation)))


def _first_pillar(kind: str, span: Span) -> Formula | None:
    return span.rights.benefits.formulas.get(kind)


def _second_pillar(kind: str, span: Span) -> Formula | None:
    return span.pensions.second_pillar.own.formulas[kind] if span.pensions.second_pillar else None


@dataclass(frozen=True)
class Person:
    """Reads the engine's tables along one life."""

    timeline: Timeline
    scenario: Scenario
    career: Career
    retire: float

    def pensions(self, age: int, legal_age: float) -> Array:
        """Both pillars' first pensions, in average wages, if they start at a whole age."""
        career, ages = self.career, np.arange(WORKING_AGES[0], age + 1)
        now, span = Law(self.scenario, career.born + ages[-1:]), self._span(career.born + age)
        row, awards = career.born + age - span.first_year, span.rights.awards
        worked = self._worked(ages)
        pay = worked * self._wage(ages, "pension_ceiling")

        early = early_or_late(now, np.array([[max(legal_age - age, -now.preset.late_claim)]]))
        usual = np.broadcast_to(awards.since_indexing, span.work.wage_bill.shape)[row]
        promised = early * indexation.since_indexing(now, age) / usual
        given_up = self._along(
            ages, lambda s: s.rights.diversion.given_up if s.rights.diversion else None
        )
        linear, lost = (self._linear(ages, each, promised) for each in (pay, pay * given_up))

        index = self._along(
            ages, lambda s: table(indexation.of_pay_record(s.inputs.law, s.work.growth))
        )
        years = np.array([[worked.sum()]])
        bent = formula_factor(now, np.array([[_built(pay, index)]]), years)
        if career.years_worked(self.retire) < now.preset.least_years:
            bent, years = np.zeros((2, 1, 1))
        floors = Floors(now, credited=False)
        whole = floors.pension(linear * bent, years, early * awards.of_any_kind[row])
        first = (whole - lost * bent) * span.pensions.level.old_age[row]
        saved = {
            kind: self._bought(
                ages, worked * self._wage(ages, up_to), partial(_second_pillar, kind)
            )
            for kind, up_to in CEILINGS.items()
        }
        return np.array([first.item(), saved[IN_EXCHANGE] * bent.item() + saved[ON_TOP]])

    def _worked(self, ages: Ages) -> Array:
        """The share of each year that is worked."""
        career, end = self.career, self._end(int(ages[-1]))
        worked = np.clip(np.minimum(ages + 1, end) - np.maximum(ages, career.start), 0, 1)
        return np.asarray(worked * (1 - career.years_out / (self.retire - career.start)))

    def _wage(self, ages: Ages, up_to: str) -> Array:
        """A full year's pay, as far as the ceiling of that name lets it count."""
        law = Law(self.scenario, self.career.born + ages)
        return counted_pay(law, up_to, self.career.earnings / 100)[:, 0]

    def _linear(self, ages: Ages, pay: Array, promised: Array) -> Array:
        """The linear pension that the pay earns. `promised` is the factor on promised rights."""
        span, pension = self._span(self.career.born + int(ages[-1])), np.zeros((1, 1))
        for kind, formula in span.rights.benefits.formulas.items():
            if kind != flat.KIND:
                bought = self._bought(ages, pay, partial(_first_pillar, kind))
                pension = pension + bought * (promised if formula.promised else 1)
        return pension * span.inputs.calibration.full_career

    def _bought(
        self, ages: Ages, pay: Array, formula_of: Callable[[Span], Formula | None]
    ) -> float:
        """The pension that the pay comes to under one formula, at the last of the ages."""
        age = int(ages[-1])
        span = self._span(self.career.born + age)
        if not (formula := formula_of(span)):
            return 0.0
        earned = self._along(ages, lambda s: each.earned if (each := formula_of(s)) else None)
        growth = self._along(
            ages,
            lambda s: own_revaluation(one, s.inputs.population) if (one := formula_of(s)) else None,
            otherwise=1,
        )
        by_age = formula.conversion[self.career.born + age - span.first_year, 0].mean(axis=0)
        conversion = np.broadcast_to(by_age, len(RETIRING_AGES))[age - RETIRING_AGES[0]]
        return _built(earned * pay, growth) * float(conversion)

    def _end(self, age: int) -> float:
        """Work that runs up to a claim between two whole ages ends at each of them in turn."""
        return age if abs(age - self.retire) < 1 else min(self.retire, age)

    def _span(self, year: int) -> Span:
        return [span for span in self.timeline.spans if span.first_year < year][-1]

    def _along(
        self,
        ages: Ages,
        table_of: Callable[[Span], Array | None],
        otherwise: float = 0,
    ) -> Array:
        """A table over the working ages, along the person's life, for both sexes together."""
        years, found = self.career.born + ages, np.full(len(ages), float(otherwise))
        for span in self.timeline.spans:
            rows, covered = table_of(span), years > span.first_year
            if rows is None:
                found[covered] = otherwise
            else:
                whole = np.broadcast_to(rows, span.work.workers.shape)
                cells = whole[
                    years[covered] - span.first_year, 0, :, ages[covered] - WORKING_AGES[0]
                ]
                found[covered] = cells.mean(axis=-1)
        return found
