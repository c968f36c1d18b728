"""Reusing a step's result while a slider moves something that the step does not read."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from pension_core.arrays import Array, same
from pension_core.scheme.law import Law

Result = TypeVar("Result")
_Arrays = Sequence[Array | None]

# These reach people's careers and awards only through the arrays that a step names, if at all.
_INDIRECT = {
    *("fertility", "fertility_year", "migration", "longevity", "interest_margin"),
    *("accrual_rate", "pension_level", "state_subsidy"),
    *("baseline", "financing", "fixed_rate", "second_pillar_share", "second_pillar_points"),
}


def career_rules(law: Law, *unread: str) -> object:
    """A key for all that careers and awards can read from the law."""
    left_out = _INDIRECT.union(unread)
    changes = {name: value for name, value in law.scenario.changes.items() if name not in left_out}
    return law.preset, law.years[0], len(law.years), changes


class Recent(Generic[Result]):
    """The last few results of one step, each with all that it was worked out from."""

    def __init__(self) -> None:
        self._kept: deque[tuple[object, _Arrays, Result]] = deque(maxlen=3)

    def get(self, key: object, arrays: _Arrays, work_out: Callable[[], Result]) -> Result:
        """Put the small arrays first: the search stops at the first that differs."""
        for entry in self._kept.copy():
            if entry[0] == key and all(map(same, entry[1], arrays)):
                return entry[2]
        result = work_out()
        self._kept.appendleft((key, arrays, result))
        return result
