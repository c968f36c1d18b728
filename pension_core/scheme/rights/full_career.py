"""The linear pension of someone who works a full career at the average wage."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.demography import Population
from pension_core.demography.ageing import carry
from pension_core.scheme.amounts import counted_pay
from pension_core.scheme.cohorts import N_RETIRING, WORKING, ratio, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights.benefits import first_pension
from pension_core.scheme.rights.formulas import Formula
from pension_core.scheme.work.careers import Careers


@dataclass(frozen=True)
class FullCareer:
    """The series of the first `pension`, before the level of pensions, and the rights `accrued`."""

    pension: Array
    accrued: Mapping[str, Array]


def survivors_credit(population: Population) -> Array:
    """The factor by which the accounts of the dead raise those of the living, at working ages."""
    survival = population.survival[..., WORKING]
    return ratio(2.0, survival[:, :, :1] + survival[:, :, 1:])


def own_revaluation(formula: Formula, population: Population) -> Array:
    """How a right grows for someone who lives to draw it."""
    if formula.passed_on is None:
        return formula.revaluation
    return formula.revaluation * (1 + formula.passed_on * (survivors_credit(population) - 1))


def full_career_of(
    inputs: Inputs,
    careers: Careers,
    formulas: Mapping[str, Formula],
    opening: Mapping[str, Array],
    share: Array | float = 1.0,
) -> FullCareer:
    """What a `share` of each year's rights comes to."""
    pay = careers.started * (share * inputs.calibration.full_career)
    pay = pay * table(counted_pay(inputs.law, "pension_ceiling", 1))
    pension, accrued = np.zeros(1), {}
    for kind, formula in formulas.items():
        growth = own_revaluation(formula, inputs.population)
        accrued[kind] = carry(opening.get(kind), growth, formula.earned * pay)
        last_step = growth[..., -N_RETIRING:]
        first = first_pension(accrued[kind], last_step, formula.conversion, careers.claim_age)
        pension = pension + first[..., 0] * (careers.own_adjustment if formula.promised else 1)
    return FullCareer(pension, accrued)
