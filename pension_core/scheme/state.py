"""What one span of years hands to the next. Tables are [path, sex, age], and series [path]."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from pension_core.arrays import Array


def _one() -> Array:
    return np.ones(1)


def _zero() -> Array:
    return np.zeros(1)


@dataclass(frozen=True)
class Claiming:
    """The average `age` of claiming by sex, and the years that life expectancy has added to it."""

    age: Array = field(default_factory=lambda: np.empty(0))
    linked_years: Array = field(default_factory=_zero)


@dataclass(frozen=True)
class GroupCareers:
    """One person of each earnings group.

    `careers` has their pay and years so far, and `awards` their pensions: see rights/groups.py.
    """

    careers: Array | None = None
    awards: Array | None = None

    def with_pensions_times(self, factor: float) -> "GroupCareers":
        assert self.awards is not None
        amounts, shares_of_floors = np.split(self.awards, 2)
        return replace(self, awards=np.concatenate([amounts * factor, shares_of_floors]))


@dataclass(frozen=True)
class Entitlements:
    """Each cohort's rights: `accrued` by kind of scheme, and the pensions `in_payment`."""

    accrued: Mapping[str, Array] = field(default_factory=dict)
    in_payment: Array | None = None

    def plus(self, other: "Entitlements") -> "Entitlements":
        if self.in_payment is None or other.in_payment is None:
            return self
        accrued = {kind: rows + other.accrued.get(kind, 0) for kind, rows in self.accrued.items()}
        return Entitlements(accrued, self.in_payment + other.in_payment)

    def times(self, factor: float) -> "Entitlements":
        paid = None if self.in_payment is None else self.in_payment * factor
        return Entitlements(scaled(self.accrued, factor), paid)


@dataclass(frozen=True)
class Savings:
    """The second pillar's money: `saved` by workers, and in `reserve` for pensions.

    `full_career` is the balance of one average worker, by kind of money.
    """

    saved: Array | None = None
    reserve: Array | None = None
    full_career: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True)
class State:
    """The scheme at a year's end. `State()` is a scheme with no past.

    Money that is not by cohort is a share of the wage bill.
    """

    claiming: Claiming = field(default_factory=Claiming)
    usual_claiming: Claiming = field(default_factory=Claiming)

    first_pillar: Entitlements = field(default_factory=Entitlements)
    given_up: Entitlements = field(default_factory=Entitlements)
    health: Entitlements = field(default_factory=Entitlements)
    second_pillar: Savings = field(default_factory=Savings)
    full_career: Mapping[str, Array] = field(default_factory=dict)
    full_career_given_up: Mapping[str, Array] = field(default_factory=dict)
    groups: GroupCareers = field(default_factory=GroupCareers)

    longevity_coefficient: Array = field(default_factory=_one)
    sustainability_factor: Array = field(default_factory=_one)
    first_pension_index: Array = field(default_factory=_one)
    workers_per_pensioner: Array = field(default_factory=_one)
    damping: Array = field(default_factory=_one)
    undamped_cost: Array = field(default_factory=_zero)
    stabiliser: Array = field(default_factory=_one)
    replacement_rate: Array = field(default_factory=_zero)
    old_age_cost: Array = field(default_factory=_zero)

    contribution_rate: Array = field(default_factory=_zero)
    fund: Array | None = None
    prefunded: Array | None = None
    prefunding_target: Array = field(default_factory=_zero)
    births: Array | None = None

    def with_rights_times(self, factor: float) -> "State":
        """With the first pillar's rights scaled, and the money that follows from them."""
        return replace(
            self,
            first_pillar=self.first_pillar.times(factor),
            given_up=self.given_up.times(factor),
            old_age_cost=self.old_age_cost * factor,
            undamped_cost=self.undamped_cost * factor,
            contribution_rate=self.contribution_rate * factor,
            prefunded=None if self.prefunded is None else self.prefunded * factor,
            prefunding_target=self.prefunding_target * factor,
        )

    def with_full_career_times(self, factor: float) -> "State":
        return replace(
            self,
            full_career=scaled(self.full_career, factor),
            full_career_given_up=scaled(self.full_career_given_up, factor),
        )


def scaled(by_kind: Mapping[str, Array], factor: float) -> dict[str, Array]:
    return {kind: amount * factor for kind, amount in by_kind.items()}
