"""What workers earn, and how much of it the ceilings let count."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array, order_for, same
from pension_core.scheme.amounts import NO_LIMIT, ceiling
from pension_core.scheme.cohorts import table, total
from pension_core.scheme.earners import Earners
from pension_core.scheme.law import Law


@dataclass(frozen=True)
class Pay:
    """Tables of an average worker's pay that is `insured`, or charged, and `pensionable`.

    `insured_share` is the series of the wage bill over all pay.
    """

    insured: Array
    pensionable: Array
    insured_share: Array


def pay_of(law: Law, earners: Earners, workers: Array, headcount: Array) -> Pay:
    """Each year's pay is scaled so that it averages one wage, whatever the workers' ages."""

    def counted(limit: Array | None) -> tuple[Array, Array]:
        pay = _up_to(earners, limit)
        share = _usual_mean(pay, earners) * law.ones
        scale = law.ones
        if len(earners.share) > 1:
            scale = share * headcount / total(workers, pay)
        return np.multiply(pay, table(scale), order=order_for(scale.shape)), share

    charged, earning = (ceiling(law, f"{what}_ceiling") for what in ("contribution", "pension"))
    insured, share = counted(charged)
    return Pay(insured, insured if same(charged, earning) else counted(earning)[0], share)


def _usual_mean(pay: Array, earners: Earners) -> Array:
    """The series of a table's mean, over the ages of the base year's workers."""
    return np.asarray(pay[:, 0, 0] @ earners.workers)[:, None]


def widening(law: Law, earners: Earners) -> Array | float:
    """The pay that is charged, over what would be with no reform."""
    if not any(map(law.scenario.differs, ("contribution_ceiling", "contribution_ceiling_index"))):
        return 1.0
    charged, usual = (
        _usual_mean(_up_to(earners, ceiling(each, "contribution_ceiling")), earners)
        for each in (law, Law(law.scenario.no_reform(), law.years))
    )
    return charged / usual


def _up_to(earners: Earners, limit: Array | None) -> Array:
    """A table of mean pay, with one row if the limit is the same in all years."""
    if limit is None:
        limit = np.full((1, 1), NO_LIMIT)
    return earners.mean_pay(limit[:1] if (limit == limit[0]).all() else limit)[:, None, None]
