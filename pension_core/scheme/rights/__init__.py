"""Step 2: the rights that work earns, less those given up for the second pillar."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import added, table
from pension_core.scheme.inputs import Inputs, Redistribution
from pension_core.scheme.rights import indexation
from pension_core.scheme.rights.benefits import Accrual, Benefits, UnitValues
from pension_core.scheme.rights.damping import damping_of
from pension_core.scheme.rights.diversion import Diversion, diversion_of, has_second_pillar
from pension_core.scheme.rights.equal_value import equal_value
from pension_core.scheme.rights.flat import flat_rights
from pension_core.scheme.rights.formulas import Formula, formulas_in_use, in_force
from pension_core.scheme.rights.full_career import FullCareer, full_career_of
from pension_core.scheme.rights.groups import Groups, groups_of
from pension_core.scheme.rights.health import health_rights
from pension_core.scheme.rights.individual import Floors
from pension_core.scheme.rights.level import Level, expected_level, workers_per_pensioner
from pension_core.scheme.rights.neutral_accrual import with_neutral_accrual
from pension_core.scheme.rights.new_sums import as_weights
from pension_core.scheme.work import Work


@dataclass(frozen=True)
class Rights:
    """`level` and `values` are as people expect them: with the stabiliser where it stands.

    `undamped_cost` is that of both pillars' rights. `groups` are not followed on random paths.
    """

    first_pillar: Accrual
    given_up: Accrual | None
    diversion: Diversion | None
    health: Accrual | None
    full_career: FullCareer
    redistribution: Redistribution
    groups: Groups | None
    floors: Floors
    awards: indexation.Awards
    level: Level
    values: UnitValues
    undamped_cost: Array
    workers_per_pensioner: Array
    equal_value: float

    @property
    def benefits(self) -> Benefits:
        return self.first_pillar.benefits


def rights_earned(inputs: Inputs, work: Work) -> Rights:
    law, opening, careers = inputs.law, inputs.opening, work.careers
    support = workers_per_pensioner(inputs, careers)
    level, awards = expected_level(inputs, work, support), indexation.awards_of(inputs, work)
    index = indexation.in_retirement(law, work.growth)
    formulas = formulas_in_use(inputs, work.growth, awards)
    benefits = Benefits(inputs.population, formulas, careers.hazard, index, careers.adjustment)
    scale = equal_value(inputs, work, benefits, level)
    formulas = in_force(law, formulas, scale)

    full_career = full_career_of(inputs, careers, formulas, opening.full_career)
    floors, groups, redistribution = Floors(law), None, inputs.outlook.redistribution
    if redistribution is None:
        flat_award = awards.of_any_kind * careers.own_adjustment
        groups, redistribution = groups_of(
            inputs, work, floors, full_career.pension, index, flat_award
        )
    flat_formula, flat_earned = flat_rights(inputs, work, floors.flat, awards.of_any_kind)
    weights = redistribution.weights[: len(law.years)]
    benefits = replace(benefits, formulas=formulas | flat_formula, weights=weights)

    both_pillars = opening.first_pillar.plus(opening.given_up)
    first_pillar = benefits.accrue(_earned(inputs, work, formulas) | flat_earned, both_pillars)
    if groups and (sums := groups.new_sums(inputs.calibration.earners.alive)) is not None:
        weights = weights + as_weights(inputs, careers, level, sums, first_pillar.pensions.amount)
        redistribution = replace(redistribution, weights=weights)
        benefits = replace(benefits, weights=weights)
        first_pillar = replace(first_pillar, benefits=benefits)
    cost = first_pillar.spending * level.sustainability * level.loading / work.wage_bill
    damping = np.maximum(damping_of(inputs, cost), law.rates("level_floor") / level.sustainability)
    level = replace(level, damping=damping)
    values = benefits.unit_values(level.discount(work.growth.interest), inputs.foresee, "by law")

    if inputs.stabiliser == "neutral_accrual":
        benefits = with_neutral_accrual(inputs, work, benefits, values, level, flat_earned)
        formulas = {kind: benefits.formulas[kind] for kind in formulas}
        full_career = full_career_of(inputs, careers, formulas, opening.full_career)
        first_pillar = benefits.accrue(_earned(inputs, work, formulas) | flat_earned, both_pillars)

    diversion = given_up = None
    if has_second_pillar(inputs):
        worth = added(formula.earned * values.accrued[kind] for kind, formula in formulas.items())
        worth = worth * table(level.spending) * inputs.calibration.new_rights
        diversion = diversion_of(law, work, worth * work.pay.pensionable / work.pay.insured)
        if diversion.given_up.any() or opening.given_up.accrued:
            earned = {kind: first_pillar.accrued[kind].inflow for kind in formulas}
            lost = {kind: amount * diversion.given_up for kind, amount in earned.items()}
            kept = {kind: earned[kind] - lost[kind] for kind in earned}
            first_pillar = benefits.accrue(kept | flat_earned, opening.first_pillar)
            given_up = benefits.accrue(lost, opening.given_up)

    return Rights(
        first_pillar=first_pillar,
        given_up=given_up,
        diversion=diversion,
        health=health_rights(inputs),
        full_career=full_career,
        redistribution=redistribution,
        groups=groups,
        floors=floors,
        awards=awards,
        level=level,
        values=values,
        undamped_cost=cost,
        workers_per_pensioner=support,
        equal_value=scale,
    )


def _earned(inputs: Inputs, work: Work, formulas: Mapping[str, Formula]) -> dict[str, Array]:
    pay = work.workers * (work.pay.pensionable * inputs.calibration.new_rights)
    return {kind: formula.earned * pay for kind, formula in formulas.items()}
