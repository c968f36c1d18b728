"""Step 3: the pensions that rights turn into, and the stabiliser that may move them all."""

from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import total
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.pensions.position import Position
from pension_core.scheme.pensions.replacement import Replacement, replacement_of
from pension_core.scheme.pensions.second_pillar import SecondPillar, second_pillar_of
from pension_core.scheme.pensions.stabilisers import stabilise
from pension_core.scheme.rights import Rights
from pension_core.scheme.rights.level import Level
from pension_core.scheme.work import Work


@dataclass(frozen=True)
class Pensions:
    """The first pillar pays each cohort its pensions, times their weights and the `level`.

    The last three are series of shares of the wage bill.
    """

    second_pillar: SecondPillar | None
    replacement: Replacement
    level: Level
    position: Position
    cost: Array
    health_cost: Array
    diverted: Array

    @property
    def expenditure(self) -> Array:
        return self.cost + self.health_cost

    @property
    def first_pillar_replacement(self) -> Array:
        return self.replacement.average * self.level.old_age

    @property
    def second_pillar_replacement(self) -> Array:
        pillar = self.second_pillar
        return pillar.own.average if pillar else np.zeros(self.cost.shape)

    @property
    def low_earner_replacement(self) -> Array:
        second = self.second_pillar.own.low if self.second_pillar else 0.0
        return self.replacement.low * self.level.old_age + second


def pensions_paid(inputs: Inputs, work: Work, rights: Rights) -> Pensions:
    second_pillar = second_pillar_of(inputs, work, rights)
    replacement = replacement_of(inputs, work.careers, rights)
    level, nothing = rights.level, np.zeros(work.wage_bill.shape)
    health_cost = rights.health.spending / work.wage_bill if rights.health else nothing
    diverted = total(second_pillar.contributions) / work.wage_bill if second_pillar else nothing
    position = Position(
        inputs,
        work,
        rights,
        cost=rights.first_pillar.spending * level.unstabilised / work.wage_bill,
        other=diverted + health_cost,
        replacement_rate=replacement.undiverted * level.before_stabiliser,
    )
    lowest = inputs.law.rates("level_floor") / (level.sustainability * level.damping)
    stabiliser = stabilise(position, inputs.stabiliser)
    if inputs.stabiliser not in ("none", "neutral_accrual"):
        stabiliser = np.maximum(stabiliser, lowest)
    return Pensions(
        second_pillar=second_pillar,
        replacement=replacement,
        level=replace(level, stabiliser=stabiliser),
        position=position,
        cost=position.cost * stabiliser,
        health_cost=health_cost,
        diverted=diverted,
    )
