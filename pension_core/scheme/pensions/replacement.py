"""The first pension after a full career, over the worker's own pay."""

from dataclasses import dataclass

from pension_core.arrays import Array, mean_of_sexes
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights import Rights, flat
from pension_core.scheme.rights.full_career import FullCareer, full_career_of
from pension_core.scheme.rights.individual import LOW_PAY
from pension_core.scheme.work.careers import Careers


@dataclass(frozen=True)
class Replacement:
    """Series of the first pillar's rate, before the level of pensions.

    `average` and `low` earners give up the average share of their rights for the second pillar,
    which `given_up` follows. The `undiverted` one has the average wage and gives up none.
    """

    average: Array
    low: Array
    undiverted: Array
    given_up: FullCareer | None


def replacement_of(inputs: Inputs, careers: Careers, rights: Rights) -> Replacement:
    law, rows = inputs.law, len(inputs.law.years)
    average, low = rights.redistribution.average[:rows], rights.redistribution.low[:rows]
    given_up = None
    if rights.given_up and rights.diversion:
        formulas = {k: each for k, each in rights.benefits.formulas.items() if k != flat.KIND}
        opening, share = inputs.opening.full_career_given_up, rights.diversion.given_up
        given_up = full_career_of(inputs, careers, formulas, opening, share)
    lost = given_up.pension if given_up else 0.0

    # A minimum is tested against both pillars, so rights that were given up still count for it.
    floors, linear = rights.floors, rights.full_career.pension
    years = mean_of_sexes(careers.claim_age) - law.path("career_start")
    adjustment = rights.awards.of_any_kind * careers.own_adjustment
    whole, whole_low = (floors.pension(linear * each, years, adjustment) for each in (average, low))
    return Replacement(
        average=whole - lost * average,
        low=(whole_low - lost * low) / LOW_PAY,
        undiverted=whole,
        given_up=given_up,
    )
