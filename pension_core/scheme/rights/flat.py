"""The right to a flat pension, which years of residence or of contributions earn."""

import numpy as np

from pension_core.arrays import Array
from pension_core.scheme.cohorts import WORKING, ratio, table
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.rights.formulas import Formula
from pension_core.scheme.work import Work

KIND = "flat"


def flat_rights(
    inputs: Inputs, work: Work, amount: Array | None, award: Array
) -> tuple[dict[str, Formula], dict[str, Array]]:
    """Its formula and the rights earned, if there are any. A career earns one flat pension.

    A flat pension that a reform brings in is paid at once, so it needs no rights of its own: it is
    counted with those that people have. See new_sums.py.
    """
    law = inputs.law
    if not law.preset.defaults["flat_pension"] or amount is None:
        return {}, {}
    careers, resident = work.careers, law.holds("flat_pension_basis", "residence", "credits")
    earning = np.where(resident[..., None, None], careers.usually_active, work.employment)
    career = careers.usually_active.sum(axis=-1, keepdims=True)
    needed = np.where(
        resident[..., None, None],
        career,
        np.maximum(table(law.path("qualifying_years")), earning.sum(axis=-1, keepdims=True)),
    )
    steady = table(law.ones)
    formula = Formula(ratio(1.0, needed), steady, table(amount * award))
    people = inputs.population.people[..., WORKING]
    earned = people * (earning * formula.earned * inputs.calibration.flat_rights)
    return {KIND: formula}, {KIND: earned}
