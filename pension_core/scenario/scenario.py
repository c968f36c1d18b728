"""A scenario: a preset, and the levers that were moved."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Self

from pension_core import demography
from pension_core.demography.own_data import OwnData
from pension_core.errors import InputError
from pension_core.scenario.conditions import BRINGS, NAMED_INDEXES, STABILISER_NEEDS
from pension_core.scenario.lever import Lever, Role, Value, path_points
from pension_core.scenario.levers import LEVERS, find_lever
from pension_core.scenario.presets import Preset, find_preset, with_data, with_source

_PLACES = {name: place for place, name in enumerate(LEVERS)}


@dataclass(frozen=True, eq=False)
class Scenario:
    """An immutable, checked set of lever values. Make one with `Scenario.from_preset`.

    A lever that has no effect under the other rules is `idle`. It keeps its value, in links and
    files too, and acts again when its rule comes back.
    """

    preset: Preset = field(repr=False)
    changes: Mapping[str, Value]
    _values: Mapping[str, Value] = field(repr=False)

    @classmethod
    def from_preset(cls, preset: str | Preset, /, **levers: object) -> Self:
        """The preset with some levers moved, in the units that the sliders show.

        Raises `InputError` for a value out of range, or a mix of rules that makes no sense.
        """
        return cls._of(find_preset(preset), levers)

    @classmethod
    def _of(cls, preset: Preset, levers: Mapping[str, object]) -> Self:
        source = levers.get("population_source", preset.usual_source)
        preset = with_source(preset, LEVERS["population_source"].parse(source))
        return cls(preset, *_settle(preset, levers))

    def with_levers(self, /, **levers: object) -> Self:
        """This scenario with more levers moved."""
        return self._of(self.preset, {**self.changes, **levers})

    def without(self, levers: Iterable[str]) -> Self:
        """This scenario with some levers back at their defaults."""
        dropped = self.changes.keys() & set(levers)
        if not dropped:
            return self
        kept = tuple(change for change in self.changes.items() if change[0] not in dropped)
        return self._shared(self.preset, kept)

    @classmethod
    @lru_cache(maxsize=128)
    def _shared(cls, preset: Preset, changes: tuple[tuple[str, Value], ...]) -> Self:
        """One drawing asks for the same few relatives of its scenario many times."""
        return cls._of(preset, dict(changes))

    def only(self, *roles: Role) -> Self:
        """This scenario with only the changes of the given roles."""
        return self.without(name for name in self.changes if LEVERS[name].role not in roles)

    def on_data(self, data: OwnData) -> Self:
        """The same levers, on tables that have been read."""
        return self._of(with_data(self.preset, data), self.changes)

    def no_reform(self) -> Self:
        """The preset's law under this scenario's assumptions."""
        return self._no_reform

    @cached_property
    def _no_reform(self) -> Self:
        return self.only("system", "assumption")

    @cached_property
    def in_force(self) -> Self:
        """What the engine reads: an idle lever stands at its default."""
        idle = [name for name in self.changes if not self.applies(name)]
        return self.without(idle).in_force if idle else self

    @cached_property
    def idle(self) -> Mapping[str, str]:
        """The moved levers that have no effect, each with a sentence that says why."""
        return {
            name: f"{name} has no effect: it applies only when {when.text}."
            for name in self.changes
            if (when := LEVERS[name].when) and name not in self.in_force.changes
        }

    @cached_property
    def is_reform(self) -> bool:
        return any(LEVERS[name].role == "reform" for name in self.in_force.changes)

    @property
    def eve(self) -> int:
        """The last year of the old law."""
        return int(self.number("reform_year")) - 1

    def __getitem__(self, lever: str) -> Value:
        return self._values[lever]

    def number(self, lever: str) -> float:
        """The value of a numeric lever that is set; of a path by year, the last one given."""
        value = self._values[lever]
        return value if isinstance(value, float) else self.numbers(lever)[-1]

    def numbers(self, lever: str) -> list[float]:
        """Every value that a numeric lever is given."""
        value = self._values[lever]
        if not isinstance(value, str):
            return [] if value is None else [value]
        given = [self.defaults[lever], *(v for _, v in path_points(value))]
        return [each for each in given if isinstance(each, int | float)]

    def is_dated(self, lever: str) -> bool:
        """Whether the lever is set to a path by year."""
        return LEVERS[lever].dated and isinstance(self._values[lever], str)

    def differs(self, lever: str) -> bool:
        """Whether the lever is off its default, by choice or because another lever moved it."""
        return self._values[lever] != self.defaults[lever]

    @cached_property
    def defaults(self) -> Mapping[str, Value]:
        """The preset's values, under this scenario's meaning of "no reform"."""
        return self.preset.defaults_under(self["baseline"])

    def ever(self, lever: str, choice: str) -> bool:
        """Whether the choice holds in any year, before the reform or after."""
        past = self.preset.by_year.get(lever, {}).values()
        return choice in (self[lever], self.preset.defaults[lever], *past)

    def lever(self, name: str) -> Lever:
        """The lever, with the range that it has for this preset."""
        return _for_preset(find_lever(name), self.preset)

    def applies(self, lever: str) -> bool:
        """Whether moving the lever can change a result."""
        when = LEVERS[lever].when
        return when is None or when.holds(self)

    @cached_property
    def key(self) -> str:
        """Text that two scenarios share just when they are the same."""
        changes = (f"{name}={LEVERS[name].show(value)}" for name, value in self.changes.items())
        return "&".join([self.preset.key, *changes])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        changes = "".join(f", {name}={value!r}" for name, value in self.changes.items())
        return f"Scenario.from_preset({self.preset.name!r}{changes})" + "".join(
            f".with_data({table.kind}={table.source!r})" for table in self.preset.data.tables
        )


def _for_preset(lever: Lever, preset: Preset) -> Lever:
    """No lever names a year that is past."""
    if lever.name == "reform_year":
        return replace(lever, low=preset.base_year + 1)
    if lever.name == "fertility_year":
        return replace(lever, low=demography.outlook_year(preset.population) + 1)
    return lever


def _settle(
    preset: Preset, levers: Mapping[str, object]
) -> tuple[dict[str, Value], dict[str, Value]]:
    """The changes that say all that was chosen, and the value of every lever."""
    chosen = {
        name: _for_preset(find_lever(name), preset).parse(value) for name, value in levers.items()
    }
    defaults = preset.defaults_under(chosen.get("baseline"))
    brought = {
        name: (rule, choice)
        for name, (rule, choice) in BRINGS.items()
        if chosen.get(name) is not None and rule not in chosen and defaults[rule] != choice
    }
    # A default counts as a change where it brings a rule, or keeps another lever from doing so.
    telling = {*brought} | {
        rule
        for name, (rule, choice) in BRINGS.items()
        if chosen.get(name) not in (None, defaults[name]) and defaults[rule] != choice
    }
    changes = {
        name: chosen[name]
        for name in sorted(chosen, key=_PLACES.__getitem__)
        if chosen[name] != defaults[name] or name in telling
    }
    values = {**defaults, **changes, **dict(brought.values())}
    # A stabiliser may bring other rules, but it never closes a second pillar unasked.
    settled = {*chosen, *dict(brought.values()), "second_pillar_share", "second_pillar_points"}
    values |= NAMED_INDEXES.get(str(values["indexation"]), {})
    _meet_stabiliser_needs(values, settled)
    _check_dates(changes, values["reform_year"])
    floor, ceiling = values["corridor_floor"], values["corridor_ceiling"]
    crossed = isinstance(floor, float) and isinstance(ceiling, float) and floor > ceiling
    if values["stabiliser"] == "corridor" and crossed:
        raise InputError(
            f"corridor_floor ({floor:g}) is above corridor_ceiling ({ceiling:g}). Lower the floor "
            "or raise the ceiling."
        )
    return changes, values


def _check_dates(changes: Mapping[str, Value], reform_year: Value) -> None:
    for name, value in changes.items():
        if LEVERS[name].dated and isinstance(value, str):
            first = path_points(value)[0][0]
            if first < int(str(reform_year)):
                raise InputError(
                    f"{name} starts in {first}, before the reform year, {reform_year}. Start it "
                    "later, or set an earlier reform_year."
                )


def _meet_stabiliser_needs(values: dict[str, Value], settled: set[str]) -> None:
    """A chosen stabiliser brings the rules that it needs; a preset's own gives way to a choice."""
    stabiliser = str(values["stabiliser"])
    if stabiliser not in STABILISER_NEEDS:
        return
    need = STABILISER_NEEDS[stabiliser]
    for name, needed in need.settings.items():
        if values[name] == needed:
            continue
        if "stabiliser" not in settled:
            values["stabiliser"] = "none"
            return
        if name in settled:
            show = LEVERS[name].show
            raise InputError(
                f"stabiliser={stabiliser} does not go with {name}={show(values[name])}: "
                f"{need.reason}. Set {name} to {show(needed)}, or choose another stabiliser."
            )
        values[name] = needed
