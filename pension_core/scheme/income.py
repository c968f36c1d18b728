"""What the scheme takes in at a fixed rate. Series are shares of the wage bill."""

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.work.pay import widening


def state_subsidy(inputs: Inputs) -> Array:
    """It is set against the pay charged with no reform, so a new ceiling does not move it."""
    subsidy, held = inputs.law.rates("state_subsidy"), inputs.outlook.held
    if held:
        subsidy = np.maximum(subsidy + held.transfer.during(inputs.law.years), 0)
    return subsidy / widening(inputs.law, inputs.calibration.earners)


def fixed_income(inputs: Inputs) -> Array:
    """Both pillars' income, with the state's subsidy."""
    subsidy, held = state_subsidy(inputs), inputs.outlook.held
    if held and held.rate is not None:
        unset = held.rate.during(inputs.law.years)
    else:
        unset = inputs.opening.contribution_rate - subsidy[0]
    return inputs.law.rates("fixed_rate", auto=unset) + subsidy
