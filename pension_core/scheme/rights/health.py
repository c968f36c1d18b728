"""Health spending on the old, treated as a wage-indexed right that residence earns."""

from pension_core.scheme.cohorts import RETIRING_AGES, WORKING, WORKING_AGES, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights.benefits import Accrual, Benefits
from pension_core.scheme.rights.formulas import Formula

_FIRST_AGE = 65


def health_rights(inputs: Inputs) -> Accrual | None:
    """No pension rule touches them. Their size is fitted to the `health_spending` lever."""
    if not inputs.calibration.health:
        return None
    steady, population = inputs.law.ones, inputs.population
    care = Formula(table(steady), table(steady), table(steady))
    hazard = table(steady) * (RETIRING_AGES >= _FIRST_AGE)
    earning = inputs.calibration.health * ((WORKING_AGES >= 20) & (WORKING_AGES < _FIRST_AGE))
    earned = {"care": population.people[..., WORKING] * earning}
    return Benefits(population, {"care": care}, hazard, steady).accrue(
        earned, inputs.opening.health
    )
