"""A scenario's levers as they stand in each year, converted from percent."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import Array
from pension_core.scenario.lever import Value, path_points
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.presets import Preset
from pension_core.scenario.scenario import Scenario

_YEARS_TO_CHANGE_JOBS = 10
Path = TypeVar("Path", bound=NDArray[Any])


@dataclass(frozen=True)
class Law:
    """The rules over consecutive years. Every path is a series with one path: [year, 1].

    Paths are shared, so a caller must not write to one.
    """

    scenario: Scenario
    years: NDArray[np.int64]
    _rates: dict[str, Array] = field(default_factory=dict, repr=False, compare=False)

    @property
    def preset(self) -> Preset:
        return self.scenario.preset

    def __getitem__(self, lever: str) -> Value:
        return self.scenario[lever]

    def number(self, lever: str) -> float:
        return self.scenario.number(lever)

    def rate(self, lever: str) -> float:
        """A lever given in percent, as a fraction."""
        return self.number(lever) / 100

    def is_used(self, lever: str) -> bool:
        """Whether a lever is other than zero or unset in any year, before the reform or after."""
        return bool(self[lever] or self.preset.defaults[lever] or lever in self.preset.by_year)

    def own(self, lever: str, auto: Array | float = np.nan) -> Array:
        """The preset's path of a numeric lever, with `auto` standing for an unset value."""
        if self.preset.defaults[lever] is None and lever not in self.preset.by_year:
            return self._constant(None, auto)
        return self._shared(self._drawn, lever)

    def path(self, lever: str, auto: Array | float = np.nan) -> Array:
        """The preset's path, with a moved lever from the year when that acts."""
        own = self.own(lever, auto)
        if not self.scenario.differs(lever):
            return own
        if self.scenario.is_dated(lever):
            return self._dated(lever, own)
        return np.where(self.moved(lever), self._chosen(lever, own, auto), own)

    def rates(self, lever: str, auto: Array | float | None = None) -> Array:
        """`path` as fractions; `auto` is a fraction too."""
        if auto is not None and (self[lever] is None or self.scenario.differs(lever)):
            return self.path(lever, auto * 100) / 100
        if lever not in self._rates:
            is_moved = self.scenario.differs(lever)
            self._rates[lever] = (
                self.path(lever) / 100 if is_moved else self._shared(self._own_rates, lever)
            )
        return self._rates[lever]

    def phased_rates(self, lever: str, auto: Array) -> Array:
        """`rates` for an assumption that takes ten years to reach a new value."""
        own = self.own(lever, auto * 100)
        if not self.scenario.differs(lever):
            return own / 100
        since = self.years[:, None] - self.preset.outlook_year
        done = np.clip(since / _YEARS_TO_CHANGE_JOBS, 0, 1)
        return (own + done * (self.path(lever, auto * 100) - own)) / 100

    def holds(self, lever: str, *choices: str) -> NDArray[np.bool_]:
        """The years in which a lever is at one of the choices."""
        own = self._shared(self._own_choice, lever, *choices)
        if not self.scenario.differs(lever):
            return own
        return np.where(self.moved(lever), self[lever] in choices, own)

    def moved(self, lever: str) -> NDArray[np.bool_]:
        """The years in which a new value of the lever would act."""
        role = LEVERS[lever].role
        if role == "reform":
            return self.reform_years > 0
        return self.years[:, None] > (self.preset.outlook_year if role == "assumption" else 0)

    def wage_share(self, contribution_rate: Array, anchor_rate: Array | None) -> Array:
        """The wage bill over GDP, at the base year's ceiling. Both rates are in percent.

        With `anchor_rate`, the contribution rate at which the lever holds, labour cost is the
        fixed share of GDP and wages give way to contributions.
        """
        share = self.rates("wage_share")
        if anchor_rate is None:
            return share
        # A rate far below zero, which a huge fund can give, would make wages a limitless share.
        return share * (100 + anchor_rate) / np.maximum(100 + contribution_rate, 50)

    @cached_property
    def reform_years(self) -> Array:
        """1 in the reform year, 2 in the next and so on; 0 before it."""
        return np.maximum(self.years[:, None] - self.number("reform_year") + 1.0, 0)

    @cached_property
    def ones(self) -> Array:
        """A series that stays at 1."""
        return np.ones((len(self.years), 1))

    @cached_property
    def on_eve(self) -> "Law":
        """The same law in the year before the reform."""
        return Law(self.scenario, np.array([self.scenario.eve]))

    @cached_property
    def _paths(self) -> dict[object, Any]:
        return _own_paths(self.preset, int(self.years[0]), len(self.years))

    def _shared(self, work_out: Callable[..., Path], *names: str) -> Path:
        """A path that depends on the preset and the years alone."""
        key = work_out.__name__, names
        path: Path | None = self._paths.get(key)
        if path is None:
            path = self._paths[key] = work_out(*names)
            path.flags.writeable = False
        return path

    def _drawn(self, lever: str) -> Array:
        if not (dated := self.preset.by_year.get(lever)):
            return self._constant(self.preset.defaults[lever], np.nan)
        years, values = np.array([*dated.items()], dtype=float).T
        return np.asarray(np.interp(self.years, years, values)[:, None])

    def _own_rates(self, lever: str) -> Array:
        return self.own(lever) / 100

    def _own_choice(self, lever: str, *choices: str) -> NDArray[np.bool_]:
        if not (dated := self.preset.by_year.get(lever)):
            return np.full((len(self.years), 1), self.preset.defaults[lever] in choices)
        latest = np.maximum(np.searchsorted(list(dated), self.years, side="right") - 1, 0)
        return np.array([value in choices for value in dated.values()])[latest, None]

    def _chosen(self, lever: str, own: Array, auto: Array | float) -> Array:
        """Where the law has a path, a new value shifts it, so that more is more in every year.

        A rule then stays between its value before the reform and the chosen one. The rate that
        replaces a preset's own financing is one constant.
        """
        value, default = self[lever], self.preset.defaults[lever]
        if lever not in self.preset.by_year or value is None or default is None:
            return self._constant(value, auto)
        assert not isinstance(value, str) and not isinstance(default, str)
        low, high = LEVERS[lever].low, LEVERS[lever].high
        if lever == "fixed_rate" and self["baseline"] == "balanced":
            return self._constant(value, auto)
        if LEVERS[lever].role == "reform":
            eve, dated = self.on_eve, self.preset.by_year[lever]
            before = eve.own(lever).item()
            ahead = np.array([before, *(v for year, v in dated.items() if year > eve.years[0])])
            # As far as the law itself goes beyond both its ends, so may the new path.
            low = max(low, min(before, value) - (min(before, default) - ahead.min()))
            high = min(high, max(before, value) + (ahead.max() - max(before, default)))
        return np.asarray((own + (value - default)).clip(low, high))

    def _dated(self, lever: str, own: Array) -> Array:
        """Straight lines between the years given, and the law's own path before the first."""
        points = path_points(str(self[lever]))
        years = [year for year, _ in points]
        of_law = np.interp(self.years, years, [value is None for _, value in points], left=1)
        given = np.interp(self.years, years, [value or 0.0 for _, value in points], left=0)
        return np.asarray(given[:, None] + np.where(of_law[:, None] > 0, own, 0) * of_law[:, None])

    def _constant(self, value: Value, auto: Array | float) -> Array:
        assert not isinstance(value, str)
        return np.zeros((len(self.years), 1)) + (auto if value is None else value)


@lru_cache(maxsize=32)  # about 0.1 MB each
def _own_paths(preset: Preset, first_year: int, years: int) -> dict[object, Any]:
    """A place for the paths that no scenario has moved."""
    return {}
