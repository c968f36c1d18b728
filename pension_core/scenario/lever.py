"""What a lever is, and how typed text becomes its value."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from numbers import Real
from typing import TYPE_CHECKING, Literal

from pension_core.errors import InputError, quoted, suggestion

if TYPE_CHECKING:
    from pension_core.scenario.scenario import Scenario

Value = float | str | None

# A "system" lever describes the scheme's past and present, and an "assumption" its surroundings:
# both hold with and without the reform. A "reform" lever acts from the reform year.
Role = Literal["system", "assumption", "reform"]
Kind = Literal["number", "integer", "choice", "schedule"]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_LONGEST_TEXT = 400
# In a path by year, this stands for the value that the law has with no reform.
LAW = "law"
PATH_YEARS = (1971, 2100)


@dataclass(frozen=True)
class Condition:
    """When a lever has an effect. `text` completes "It applies only when ..."."""

    text: str
    holds: Callable[["Scenario"], bool]


@dataclass(frozen=True)
class Lever:
    """One setting, in the unit that users type: 1.5 means 1.5%.

    `auto` says in words what an unset value (None) stands for, if that is allowed, and `unset` is
    the word that is typed for it. A schedule is text of the form "age:value age:value", whose
    values lie between `low` and `high`; `along` names its first numbers, and gives their range.
    A `dated` number can also be a path, "year:value year:value". `choices` gives each choice a
    label, and `explain` gives some of them a sentence. `caution` says how far its effect is from an
    official estimate that we miss, and ends its help.
    """

    name: str
    label: str
    unit: str
    help: str
    group: str
    default: Value
    role: Role = "reform"
    kind: Kind = "number"
    low: float = 0
    high: float = 0
    step: float = 0
    choices: Mapping[str, str] = field(default_factory=dict)
    explain: Mapping[str, str] = field(default_factory=dict)
    auto: str | None = None
    follows_law: bool = False
    when: Condition | None = None
    unset: str = "auto"
    along: tuple[str, float, float] = ("age", 15, 79)
    dated: bool = False
    caution: str = ""

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        span = f"from {show_number(self.low)} to {show_number(self.high)}"
        key, first, last = self.along
        words = {
            "choice": "one of " + ", ".join(self.choices),
            "integer": f"a whole number {span}",
            "number": f"a number {span}",
            "schedule": f'{key}:value pairs such as "40:{show_number(self.high / 2)} 60:0", with '
            f"rising {key}s from {first} to {last} and values {span}",
        }[self.kind]
        return words + (f", or {self.unset}" if self.auto else "")

    def parse(self, given: object) -> Value:
        """The value that `given` stands for. "1,5" and "1.5%" both mean 1.5."""
        text = given.strip().lower() if isinstance(given, str) else None
        if self.auto and (given is None or text in ("auto", self.unset)):
            return None
        if given is None or text == "":
            raise InputError(f"{self.name} is empty. Give {self.allowed}.")
        if text is not None and len(text) > _LONGEST_TEXT:
            raise self._refusal(given)
        if self.kind == "choice":
            return text if text in self.choices else self._choice(given, text)
        if self.kind == "schedule":
            return self._schedule(given, text)
        if text and ":" in text:
            return self._path(given, text)
        number = read_number(given)
        if number is None or not self.low <= number <= self.high:
            raise self._refusal(given)
        if self.kind == "integer":
            if number != int(number):
                raise self._refusal(given)
            return int(number)
        return number

    def show(self, value: Value) -> str:
        """The value exactly as it is used, as text that `parse` reads back."""
        if value is None:
            return self.unset
        return value if isinstance(value, str) else show_number(value)

    def with_unit(self, value: Value) -> str:
        """'1.125% a year', or a choice's label."""
        if self.kind == "number" and isinstance(value, str):
            return self._path_in_words(value)
        shown = self.choices.get(str(value), self.show(value))
        return with_unit(shown, self.unit) if isinstance(value, int | float) else shown

    def describe(self, value: Value) -> str:
        """'Accrual rate: 1.125% a year', with the value exactly as it is used."""
        return f"{self.label}: {self.with_unit(value)}"

    def _choice(self, given: object, text: str | None) -> str:
        name = re.sub(r"[\s-]+", "_", text or "")
        if name not in self.choices:
            raise self._refusal(given, suggestion(name, self.choices))
        return name

    def _schedule(self, given: object, text: str | None) -> str:
        (name, first, last), pairs = self.along, []
        for key_text, value_text in _pairs(text or ""):
            key, value = read_number(key_text), read_number(value_text)
            if key is None or value is None or not self.low <= value <= self.high:
                raise self._refusal(given)
            if not first <= key <= last or (name == "age" and key != int(key)):
                raise self._refusal(given)
            pairs.append((key, value))
        if any(earlier[0] >= later[0] for earlier, later in pairwise(pairs)):
            raise self._refusal(given)
        return " ".join(f"{show_number(key)}:{show_number(value)}" for key, value in pairs)

    def _path(self, given: object, text: str) -> str:
        if not self.dated:
            raise self._refusal(given, " It cannot change by year.")
        points: list[tuple[int, str]] = []
        for year_text, value_text in _pairs(text):
            year, value = read_number(year_text), read_number(value_text)
            if year is None or year != int(year) or not PATH_YEARS[0] <= year <= PATH_YEARS[1]:
                raise InputError(
                    f"{self.name} has the year {quoted(year_text)}. Give year:value pairs, with "
                    f"whole years from the reform year to {PATH_YEARS[1]}."
                )
            if points and year <= points[-1][0]:
                raise InputError(
                    f"{self.name} has {year:.0f} after {points[-1][0]}. Give rising years."
                )
            if value_text != LAW and (value is None or not self.low <= value <= self.high):
                raise self._refusal(value_text, f" That is in {year:.0f}, where {LAW} will do too.")
            points.append((int(year), LAW if value is None else show_number(value)))
        return " ".join(f"{year}:{value}" for year, value in points)

    def _path_in_words(self, path: str) -> str:
        points = path_points(path)
        word = "from" if len(points) == 1 else "in"
        parts = [
            f"{'as the law has it' if value is None else self.with_unit(value)} {word} {year}"
            for year, value in points
        ]
        return ", ".join(parts)

    def _refusal(self, given: object, hint: str = "") -> InputError:
        return InputError(f"{self.name} cannot be {quoted(given)}. Give {self.allowed}.{hint}")


def read_number(given: object) -> float | None:
    """A finite number from a number or typed text, or None."""
    if isinstance(given, str):
        text = given.strip().removesuffix("%").strip().replace(",", ".")
        text = text.replace("\N{MINUS SIGN}", "-")
        if not _NUMBER.fullmatch(text):
            return None
        given = float(text)
    if isinstance(given, bool) or not isinstance(given, Real):
        return None
    try:
        number = float(given)
    except OverflowError:
        return None
    return number + 0.0 if math.isfinite(number) else None


def show_number(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(number)).removesuffix(".0")


def _pairs(text: str) -> list[tuple[str, str]]:
    items = re.split(r"[,;]?\s+|;|,(?=\d+:)", re.sub(r"\s*:\s*", ":", text))
    return [item.partition(":")[::2] for item in items]


def path_points(path: str) -> list[tuple[int, float | None]]:
    """The years and the values of a parsed path; None is the law's own value."""
    return [(int(year), read_number(value)) for year, value in _pairs(path)]


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}{'' if unit.startswith('%') else ' '}{unit}".strip()


def schedule_pairs(schedule: str) -> tuple[list[float], list[float]]:
    """The first and the second numbers of a parsed schedule."""
    pairs = [item.split(":") for item in schedule.split()]
    return [float(age) for age, _ in pairs], [float(value) for _, value in pairs]
