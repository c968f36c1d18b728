"""What the earnings groups get, and from that, what a cohort is paid for its linear rights.

The cohorts' stocks stay linear in pay. One person of each group and sex is followed beside them,
through the rules of individual.py, and the cohort's weight is these persons' pensions over their
linear ones. So a right that is not linear counts as earned in step with the linear rights.

All arrays here are for one path, and have no axis for it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import Array, by_year_and_age, mean_of_sexes
from pension_core.scheme.amounts import NO_LIMIT, ceiling, index_of
from pension_core.scheme.cohorts import RETIRED_AGES, WORKING_AGES, added
from pension_core.scheme.inputs import Inputs, Redistribution
from pension_core.scheme.recent import Recent, career_rules
from pension_core.scheme.rights import indexation
from pension_core.scheme.rights.individual import LOW_PAY, Floors, formula_factor
from pension_core.scheme.state import GroupCareers
from pension_core.scheme.work import Work

# A cohort's award is set at its average age of claiming, which some of it reach years earlier. So
# a year's pensions are exact only in a span that runs this much longer.
YEARS_AHEAD = 15

# Along the first axis of awards: the linear and the actual earnings-related pension, in units of
# the index of pensions in payment; and the shares of the flat and of the minimum pension.
LINEAR, EARNED, FLAT, MINIMUM = range(4)
# The persons after the groups: full careers at the average wage and at half of it, and the years
# in work of men and of women.
_FULL, _YEARS = slice(-4, -2), slice(-2, None)
_AGES = len(RETIRED_AGES)
_TINY = 1e-30

# What a minimum or a top-up adds is worked out at every fifth age, and drawn straight between.
_STEP = 5
_BETWEEN = np.maximum(1 - np.abs(np.arange(0, _AGES, _STEP)[:, None] - np.arange(_AGES)) / _STEP, 0)


@dataclass(frozen=True)
class Groups:
    """`first` is each person's first pension by [year, sex, group], before the level of pensions.

    `careers` is by [year, person, age], in units of `pay_index`. `awards` is by [kind, sex, group,
    cohort], from the opening year's oldest cohort, and in units of `index`.
    """

    first: Array
    careers: Array
    pay_index: Array
    awards: Array
    index: Array
    floors: Floors

    @cached_property
    def paid(self) -> Array:
        """Each person's pension by [year, sex, group, retired age]."""
        return sum(self.parts(step=1), np.zeros(1))

    def parts(self, step: int) -> tuple[Array, Array]:
        """At every so many ages: the earned and flat pensions, and what is added to them."""
        earned, flat, minimum = (_by_year(each)[..., ::step] for each in self.awards[EARNED:])
        pension = earned * self.index[:, None, None, None] + self.floors.flat_pension(flat)
        return pension, self.floors.supplement(pension, minimum, all_claim=False)

    def weights(self, share: Array, alive: Array) -> Array:
        """What is paid for each unit of linear pension: [year, sex, retired age].

        It leaves out `new_sums`.
        """
        linear = (share @ self.awards[LINEAR])[:, None]
        per_linear = (linear > _TINY) / np.maximum(linear, _TINY)
        weights = _of_living(self.awards[EARNED] * per_linear + (per_linear == 0), alive)
        for paid in self._sums(alive, are_new=False):
            per_unit = _by_year(per_linear[:, 0]) / self.index[:, None, None]
            weights = weights + np.multiply(paid, per_unit, order="F")
        return weights

    def new_sums(self, alive: Array) -> Array | None:
        """What a pensioner gets, on average, from kinds of fixed sum that the preset lacks."""
        sums = [*self._sums(alive, are_new=True)]
        return added(sums)[:, None] if sums else None

    def _sums(self, alive: Array, are_new: bool) -> Iterator[Array]:
        """The flat pension, and what the minimum and the top-up add: [year, sex, retired age]."""
        floors, own = self.floors, self.floors.law.preset.defaults
        if floors.flat is not None and are_new != bool(own["flat_pension"]):
            yield floors.flat_pension(_of_living(self.awards[FLAT], alive))
        has_supplement = floors.minimum is not None or floors.top_up is not None
        if has_supplement and are_new != bool(own["minimum_pension"] or own["top_up"]):
            paid = np.einsum("ysga,gsa->asy", self.parts(_STEP)[1], alive[..., ::_STEP])
            yield (_BETWEEN.T @ paid.reshape(len(paid), -1)).reshape(_AGES, *paid.shape[1:]).T

    def state(self, row: int) -> GroupCareers:
        careers, awards = self.careers[row].copy(), self.awards[..., row : row + _AGES].copy()
        careers[: _YEARS.start] *= self.pay_index[row]
        awards[:FLAT] *= self.index[row]
        return GroupCareers(careers, awards)


@dataclass(frozen=True)
class _Cohorts:
    """When each claims, by [sex, cohort]: a `part` of a year after the row `below`.

    The first so many of each sex have `retired` before the span works out any pension.
    """

    below: NDArray[np.intp]
    part: Array
    retired: tuple[int, ...]

    @classmethod
    def claiming_at(cls, claim_age: Array) -> "_Cohorts":
        rows, cohorts = np.arange(len(claim_age)), np.arange(len(claim_age) + _AGES - 1)
        claiming = rows + RETIRED_AGES[-1] - claim_age.T
        position = np.array([np.interp(cohorts, each, rows) for each in claiming])
        below = np.minimum(position.astype(int), len(rows) - 2)
        return cls(below, position - below, tuple(math.ceil(each[1]) for each in claiming))

    def awards(self, first: Array, opening: Array | None) -> Array:
        """[kind, sex, group, year] -> [kind, sex, group, cohort]."""
        awards = np.empty((*first.shape[:-1], self.below.shape[-1]))
        for sex, (below, retired) in enumerate(zip(self.below, self.retired, strict=True)):
            low, high = (first[:, sex].take(row, axis=-1) for row in (below, below + 1))
            high -= low
            high *= self.part[sex]
            np.add(low, high, out=awards[:, sex])
            if opening is not None:
                awards[:, sex, :, :retired] = opening[:, sex, :, :retired]
        return awards


@dataclass(frozen=True)
class _Claims:
    """What careers have come to at the claim, for each unit of a full career's linear pension.

    `linear`, `earned` and `years` are by [year, sex, group]. `full` is by [year, the two full
    careers], and `careers` as in `Groups`.
    """

    careers: Array
    linear: Array
    earned: Array
    years: Array
    full: Array
    cohorts: _Cohorts


_CLAIMS: Recent[_Claims] = Recent()


def groups_of(
    inputs: Inputs, work: Work, floors: Floors, linear: Array, in_payment: Array, award: Array
) -> tuple[Groups, Redistribution]:
    """`linear` is the series of a full career's first pension, and `in_payment` of its index.

    `award` is the series of the factor on a new flat pension.
    """
    law, earners, opening = inputs.law, inputs.calibration.earners, inputs.opening.groups
    pay_index = _since_opening(indexation.of_pay_record(law, work.growth))
    limit, claim_age = ceiling(law, "pension_ceiling"), work.careers.claim_age
    read = (pay_index, limit, index_of(law, "pension_formula"), claim_age, earners.pay)
    claims = _CLAIMS.get(
        career_rules(law, "wage_growth"),
        (*read, opening.careers, work.careers.started, work.employment),
        lambda: _claims(inputs, work, _careers(inputs, work, limit, pay_index), pay_index),
    )

    index = _since_opening(in_payment)
    first = np.empty((4, *claims.linear.shape[::-1])).transpose(0, 3, 2, 1)
    first[LINEAR], first[EARNED] = (x * linear[:, :1, None] for x in (claims.linear, claims.earned))
    first[FLAT], first[MINIMUM] = floors.shares(claims.years, award[:, :1, None])
    flat = floors.flat_pension(first[FLAT])
    pension = first[EARNED] + flat
    pension += floors.supplement(pension, first[MINIMUM], all_claim=False)
    if law.preset.defaults["flat_pension"]:  # only then has it rights of its own; see flat.py
        first[LINEAR] += flat
    first[:FLAT] /= index[:, None, None]

    awards = claims.cohorts.awards(first.transpose(0, 2, 3, 1), _of_the_retired(inputs, floors))
    groups = Groups(pension, claims.careers, pay_index, awards, index, floors)
    weights = groups.weights(earners.share, earners.alive)[:, None]
    return groups, Redistribution(weights, claims.full[:, :1], claims.full[:, 1:])


def _of_the_retired(inputs: Inputs, floors: Floors) -> Array | None:
    """The opening's awards. A new flat pension for all residents goes to them in full."""
    law, awards = inputs.law, inputs.opening.groups.awards
    is_new = floors.flat is not None and not law.preset.defaults["flat_pension"]
    if awards is not None and is_new and law["flat_pension_basis"] != "contributions":
        awards = awards.copy()
        awards[FLAT] = 1
    return awards


def _claims(inputs: Inputs, work: Work, careers: Array, pay_index: Array) -> _Claims:
    law, earners, claim_age = inputs.law, inputs.calibration.earners, work.careers.claim_age[:, 0]
    at_claim = _at_claim(careers, claim_age)
    at_claim[..., : _YEARS.start] *= pay_index[:, None, None]

    full = (at_claim[:, 0, _FULL] + at_claim[:, 1, _FULL]) / 2
    full_years = mean_of_sexes(claim_age)[:, None] - law.path("career_start")
    average_pay = np.maximum(full[:, :1], _TINY)
    of_full = formula_factor(law, full, full_years) * full / average_pay

    worked = at_claim[..., _YEARS]
    own_years = worked.diagonal(axis1=1, axis2=2)[..., None]
    years = np.multiply(own_years, earners.density, order="F")
    pay = at_claim[..., : _FULL.start] * years / np.maximum(mean_of_sexes(worked)[..., None], _TINY)
    linear = pay / average_pay[..., None]
    earned = linear * formula_factor(law, pay, years, earners.best_years)
    return _Claims(careers, linear, earned, years, of_full, _Cohorts.claiming_at(claim_age))


def _since_opening(steps: Array) -> Array:
    return np.asarray(steps[:, 0].cumprod() / steps[0, 0])


def _careers(inputs: Inputs, work: Work, limit: Array | None, pay_index: Array) -> Array:
    """Pensionable pay so far, or years in work, by [year, person, age]."""
    pay = inputs.calibration.earners.pay
    limit = np.full((1, 1), NO_LIMIT) if limit is None else limit
    limit = (limit[:1] if (limit == limit[0]).all() else limit)[..., None]
    employment, per_unit = work.employment[:, 0], 1 / pay_index[:, None, None]
    so_far = np.empty((len(pay_index), len(pay) + 4, len(WORKING_AGES)), order="F")
    in_work = (employment[:, :1] + employment[:, 1:]) * (per_unit / 2)
    np.multiply(np.minimum(pay, limit, order="F"), in_work, out=so_far[:, : _FULL.start])
    full_pay = np.minimum(np.array([[1.0], [LOW_PAY]]), limit) * per_unit
    np.multiply(np.asfortranarray(full_pay), work.careers.started[:, 0], out=so_far[:, _FULL])
    so_far[:, _YEARS] = employment
    if inputs.opening.groups.careers is not None:
        so_far[0] = inputs.opening.groups.careers
    for younger, age in zip(so_far.T[:-1, :, :-1], so_far.T[1:, :, 1:], strict=True):
        age += younger
    return so_far


def _at_claim(so_far: Array, claim_age: Array) -> Array:
    """[year, person, age] -> [year, sex, person], as it stands on reaching each sex's age."""
    position = np.ascontiguousarray(claim_age.T) - WORKING_AGES[0] - 1
    below = np.minimum(position.astype(int), len(WORKING_AGES) - 2)
    flat, years, next_age = so_far.T.ravel(), len(so_far), so_far[..., 0].size
    cells = np.arange(next_age).reshape(-1, 1, years) + below * next_age
    low, high = flat.take(cells), flat[next_age:].take(cells)
    return np.asarray(low + (position - below) * (high - low)).T


def _of_living(awards: Array, alive: Array) -> Array:
    """[sex, group, cohort] -> the mean over the living, by [year, sex, retired age]."""
    return by_year_and_age(alive.transpose(1, 2, 0) @ awards, _AGES, has_ages=True)


def _by_year(by_cohort: Array) -> Array:
    return by_year_and_age(by_cohort, _AGES)
