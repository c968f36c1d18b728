"""Flat and minimum pensions that a reform brings in, costed by the head."""

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import N_RETIRING, RETIRED, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights.level import Level
from pension_core.scheme.work.careers import Careers

# A smaller share of a cohort that has claimed is rounding.
_NOBODY = 1e-9


def as_weights(inputs: Inputs, careers: Careers, level: Level, sums: Array, linear: Array) -> Array:
    """The weights on the table of `linear` pensions in payment that give each pensioner `sums`.

    Neither the fit nor the alignment knew of these sums, so neither scales them. But where the
    whole pension is flat they may take its place, and so cost as it does.
    """
    claimed = np.ones_like(linear)
    claimed[..., :N_RETIRING] -= careers.unclaimed[..., -N_RETIRING:]
    paid = sums * inputs.population.people[..., RETIRED] * claimed
    if inputs.law.preset.is_all_flat:
        paid = paid * inputs.calibration.flat_rights
    else:
        paid = paid / table(level.alignment)
    is_drawn = (claimed > _NOBODY) & (linear > 0)
    return np.divide(paid, linear, out=np.zeros_like(linear), where=is_drawn)
