"""Who pays into the second pillar, and which first-pillar rights they give up for it."""

from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.scenario.lever import schedule_pairs
from pension_core.scheme.cohorts import WORKING_AGES, ratio, table, total
from pension_core.scheme.inputs import Inputs
from pension_core.scheme.law import Law
from pension_core.scheme.work import Work


@dataclass(frozen=True)
class Diversion:
    """Tables of the share of new rights `given_up`, and of the shares of insured pay paid in.

    `for_share` buys the second-pillar share of rights, and `points` are diverted as such.
    `in_exchange` is the series of the share of all this money that stands for rights given up.
    """

    given_up: Array
    for_share: Array
    points: Array
    in_exchange: Array


def has_second_pillar(inputs: Inputs) -> bool:
    paying = (inputs.law.path(f"second_pillar_{how}").any() for how in ("share", "points"))
    return any(paying) or inputs.opening.second_pillar.saved is not None


def diversion_of(law: Law, work: Work, rights_value: Array) -> Diversion:
    """`rights_value` is the value of the rights that a year's work earns, over its insured pay."""
    share, points = (table(law.rates(f"second_pillar_{how}")) for how in ("share", "points"))
    own_points = table(law.own("second_pillar_points")) / 100
    if not (points.any() or own_points.any()):
        return Diversion(share, share * rights_value, points, law.ones)
    members = _members(law)
    weights = work.workers + 1e-30
    both_sexes = (rights_value * weights).sum(2, keepdims=True) / weights.sum(2, keepdims=True)
    offset = table(law.rates("second_pillar_offset"))
    if law.scenario.differs("second_pillar_offset") or np.isnan(offset).any():
        offset = np.where(np.isnan(offset), ratio(points, both_sexes, 1.0), offset) * (points > 0)
    else:
        # The law's share is for the law's points. Where that share is none, because the first
        # pillar credits only what is left, other points are traded at equal value.
        traded = np.maximum(ratio(points - own_points, both_sexes), -1)
        offset = np.where(offset > 0, offset * ratio(points, own_points), traded)
    given_up = share + members * np.minimum(offset, 1 - share)
    for_share, points, pay = share * rights_value, members * points, work.workers * work.pay.insured
    in_exchange = ratio(total(given_up * rights_value, pay), total(for_share + points, pay), 1.0)
    return Diversion(given_up, for_share, points, in_exchange.clip(0, 1))


def _members(law: Law) -> Array:
    """The share of each age that has joined: [year, 1, 1, age]."""
    whole = Law(law.scenario, np.arange(1900, law.years[-1] + 1))
    paying = (whole.path("second_pillar_points") > 0) | (whole.own("second_pillar_points") > 0)
    opened = whole.years[np.argmax(paying)]
    since = (law.years - opened)[:, None, None, None]
    age_at_opening = WORKING_AGES - since
    schedule = law["switch_by_age"]
    joining = np.ones(age_at_opening.shape)
    if isinstance(schedule, str):
        joining = np.interp(age_at_opening, *schedule_pairs(schedule)) / 100
    at_once = law.rate("switch_at_once")
    done = at_once + (1 - at_once) * np.clip(since / law.number("switch_years"), 0, 1)
    return np.asarray(joining * done)
