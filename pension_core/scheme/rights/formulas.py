"""Benefit formulas: what a year of work earns, and how that becomes a pension."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from pension_core.arrays import Array
from pension_core.scenario.conditions import FLOORS
from pension_core.scenario.lever import schedule_pairs
from pension_core.scenario.presets import Preset
from pension_core.scheme.annuities import period_annuity
from pension_core.scheme.cohorts import N_RETIRING, RETIRED, WORKING_AGES, ratio, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.law import Law
from pension_core.scheme.rights import indexation
from pension_core.scheme.state import State
from pension_core.scheme.work.growth import Growth

# Where a top-up is all that is paid, it still needs some rights to be counted with.
_LEAST_ACCRUAL = 1e-7


@dataclass(frozen=True)
class Formula:
    """One kind of right. All are tables that broadcast over sex and age.

    Each wage of pay gives `earned`. Until retirement the right is multiplied by `revaluation` each
    year, and then by `conversion` to give the first pension. A `promised` right takes the deduction
    or the bonus, and the longevity adjustment. The share `passed_on` of the rights of the dead goes
    to their cohort.
    """

    earned: Array
    revaluation: Array
    conversion: Array
    promised: bool = True
    passed_on: Array | None = None


def _defined_benefit(inputs: Inputs, growth: Growth) -> Formula:
    law = inputs.law
    accrual = table(law.rates("accrual_rate"))
    own, chosen = law.preset.defaults["accrual_by_age"], law["accrual_by_age"]
    if own or chosen:
        reformed = table(law.reform_years) > 0
        accrual = np.where(reformed, _by_age(accrual, chosen), _by_age(accrual, own))
    revaluation = table(indexation.at_work(law, growth))
    return Formula(accrual, revaluation, table(law.ones))


def _by_age(general: Array, schedule: object) -> Array:
    accrual = np.add(general, np.zeros(len(WORKING_AGES)), order="F")
    if isinstance(schedule, str):
        for age, percent in zip(*schedule_pairs(schedule), strict=True):
            accrual[..., int(age) - WORKING_AGES[0] :] = percent / 100
    return accrual


def _points(inputs: Inputs, growth: Growth) -> Formula:
    """A point a year, each worth a share of the average wage at retirement (Goliaš 2005)."""
    value = table(inputs.law.rates("point_value", auto=UNIT_POINT))
    return Formula(_accrual_scale(inputs.law), np.ones_like(value), value)


def _notional(inputs: Inputs, growth: Growth) -> Formula:
    """An account, divided at retirement by an annuity on that year's mortality."""
    law = inputs.law
    unset = unit_credit(law.preset, inputs.opening)
    credited = table(law.rates("credited_rate", auto=unset)) * _accrual_scale(law)
    advance = table(1 / (1 + law.rates("divisor_rate")))
    divisor = period_annuity(inputs.population, RETIRED, advance)[..., :N_RETIRING]
    divisor = divisor * table(1 + law.rates("divisor_margin"))
    interest = table(notional_interest(law, growth))
    passed_on = table(law.rates("inheritance_gains"))
    return Formula(credited, interest, 1 / divisor, promised=False, passed_on=passed_on)


def _accrual_scale(law: Law) -> Array:
    """Under points or accounts, the accrual lever scales new rights in proportion."""
    if not law.scenario.differs("accrual_rate"):
        return table(law.ones)
    return table(ratio(law.path("accrual_rate"), law.own("accrual_rate"), 1.0))


def notional_interest(law: Law, growth: Growth) -> Array:
    return np.where(law.holds("notional_interest", "wage_bill"), growth.workforce, 1.0)


# An unset value of a point, or credit, stands at these until equal_value.py scales the new rights.
UNIT_POINT = 0.01


def unit_credit(preset: Preset, opening: State) -> Array | float:
    return opening.old_age_cost if preset.standing == "paper" else 0.2


FORMULAS: Mapping[str, Callable[[Inputs, Growth], Formula]] = {
    "defined_benefit": _defined_benefit,
    "points": _points,
    "notional": _notional,
}


def formulas_in_use(
    inputs: Inputs, growth: Growth, awards: indexation.Awards
) -> dict[str, Formula]:
    """The kinds of right that are earned in these years or were earned before them.

    `earned` is what each would give if it were the scheme in force; see `in_force`.
    """
    law, found = inputs.law, {}
    for name, rule in FORMULAS.items():
        inherited = inputs.opening.first_pillar.accrued.get(name)
        is_earned = name == law["scheme"] or law.holds("scheme", name).any()
        if is_earned or (inherited is not None and inherited.any()):
            formula = rule(inputs, growth)
            award = awards.promised if formula.promised else awards.of_any_kind
            found[name] = replace(formula, conversion=formula.conversion * table(award))
    return found


def in_force(law: Law, formulas: Mapping[str, Formula], new_scale: float) -> dict[str, Formula]:
    """Each earns only in its own years. `new_scale` multiplies what the reform's scheme earns."""
    least = _LEAST_ACCRUAL if law.preset.standing != "paper" or has_floors(law) else 0.0
    return {
        name: replace(
            formula,
            earned=np.maximum(formula.earned * (new_scale if name == law["scheme"] else 1), least)
            * law.holds("scheme", name)[..., None, None],
        )
        for name, formula in formulas.items()
    }


def has_floors(law: Law) -> bool:
    return any(map(law.is_used, FLOORS))
