"""Step 1: who works, what they earn, when they retire, and how the wage bill grows."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import WORKING, total
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.recent import Recent, career_rules
from pension_core.scheme.work.careers import Careers, careers_of
from pension_core.scheme.work.employment import employment_rates
from pension_core.scheme.work.growth import Growth, growth_with
from pension_core.scheme.work.pay import Pay, pay_of


@dataclass(frozen=True)
class Work:
    """`employment` is a table of rates, and `workers` one of persons, over the working ages.

    `headcount` is the series of all workers, and `wage_bill` that of the pay which is charged.
    """

    careers: Careers
    employment: Array
    workers: Array
    pay: Pay
    headcount: Array
    wage_bill: Array
    growth: Growth


_TABLES = ("started", "active", "usually_active", "hazard", "adjustment")
_LIVES: Recent[tuple[Careers, Array]] = Recent()


def working_lives(inputs: Inputs) -> tuple[Careers, Array]:
    """Careers, and the table of employment rates."""
    law, people, fit = inputs.law, inputs.population, inputs.calibration.employment

    def work_out() -> tuple[Careers, Array]:
        careers = careers_of(law, people, inputs.opening)
        return careers, employment_rates(law, careers, fit)

    claims, usual = inputs.opening.claiming, inputs.opening.usual_claiming
    if people.survival.shape[1] > 1:  # random paths do not come again
        return work_out()
    opening = (claims.age, claims.linked_years, usual.age, usual.linked_years)
    read = (*opening, fit.active_share.rows, fit.by_age.rows, people.survival)
    return _LIVES.get(career_rules(law, "wage_growth"), read, lambda: _along_years(*work_out()))


def _along_years(careers: Careers, employment: Array) -> tuple[Careers, Array]:
    """With the tables laid out as those of a single path are; see arrays.py."""
    laid: dict[str, Any] = {name: np.asfortranarray(getattr(careers, name)) for name in _TABLES}
    return replace(careers, **laid), np.asfortranarray(employment)


def who_works(inputs: Inputs) -> Work:
    law, fit = inputs.law, inputs.calibration
    careers, employment = working_lives(inputs)
    workers = inputs.population.people[..., WORKING] * employment
    headcount = total(workers)
    pay = pay_of(law, fit.earners, workers, headcount)
    wage_bill = headcount * pay.insured_share
    growth = growth_with(inputs, headcount, wage_bill)
    return Work(careers, employment, workers, pay, headcount, wage_bill, growth)
