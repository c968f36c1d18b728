"""Facts as numbers along one run of ages, with the checks that name a row."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from pension_core.arrays import AGES, Array
from pension_core.demography.own_data import Kind, Schedule, Sex
from pension_core.errors import InputError, quoted
from pension_core.files.ages import OPEN, TOTAL, UNKNOWN, Span, describe, finest_run, meant
from pension_core.files.choices import Dialogue
from pension_core.files.facts import Fact
from pension_core.files.grid import Grid
from pension_core.files.numbers import OTHER_MARK, decimal_mark, is_missing, is_number, to_number

THIN_FROM = 90  # above this age a small country's death rates may be nil, missing or wild
_SPARE_FROM: dict[Kind, int] = {
    "population": 105,
    "mortality": THIN_FROM,
    "births": 50,
    "migration": 105,
    "employment": 65,
}
_MARKS = {"point": ".", "comma": ","}


class Gap(InputError):
    """Some ages have no value."""


@dataclass(frozen=True)
class Series:
    """`total` and `unknown` are the file's own figures for all ages and for no stated age."""

    year: int | None
    sex: Sex
    spans: list[Span]
    values: Array
    facts: list[Fact]
    total: float | None
    unknown: float

    @property
    def who(self) -> str:
        sex = f" for {self.sex}" * (self.sex != "both")
        return sex + (f" in {self.year}" if self.year else "")

    def scaled(self, factor: float) -> "Series":
        total = None if self.total is None else self.total * factor
        return replace(
            self, values=self.values * factor, total=total, unknown=self.unknown * factor
        )

    def cite(self, index: int) -> str:
        fact = self.facts[index]
        return f"{fact.place} gives {quoted(fact.cell)} at age {describe(self.spans[index])}"

    def refuse(self, wrong: Array | np.typing.NDArray[np.bool_], cause: str) -> None:
        if wrong.any():
            raise InputError(f"{self.cite(int(wrong.argmax()))}{self.who}: {cause}")

    def refuse_spikes(self, values: Array, floor: float, dips: bool = False) -> None:
        """A value 100 times both its neighbours has slipped a unit or a decimal mark."""
        padded = np.concatenate([values[1:2], values, values[-2:-1]])
        sides = np.stack([padded[:-2], padded[2:]])
        wrong = (values > 100 * sides.max(axis=0)) & (values > floor)
        wrong |= dips & (100 * values < sides.min(axis=0))
        inner = np.array([first < 85 for first, _ in self.spans])
        self.refuse(wrong & inner, "that is far from the ages beside it. Check its unit.")

    def require(self, youngest: int, oldest: int) -> None:
        first, end = self.spans[0][0], self.spans[-1][1]
        lacking = [describe((youngest, first))] * (first > youngest)
        lacking += [f"from {end}"] * (end <= oldest)
        if lacking:
            low, high = (pick(fact.row for fact in self.facts) for pick in (min, max))
            rows = f"rows {low} to {high} cover" if low < high else f"row {low} covers"
            missing = f"Ages {' and '.join(lacking)} are"
            cure = "Export the table again with all ages."
            if lacking == ["0"]:
                missing, cure = "Age 0 is", f"{cure} If they are codes from 1, export their labels."
            raise Gap(
                f"{missing} missing{self.who}: {rows} only ages {describe((first, end))}. {cure}"
            )

    def schedule(self, edges: list[int], values: Array) -> Schedule:
        rounded = tuple(float(f"{value:.10g}") + 0.0 for value in values)
        if edges[-1] - edges[0] == len(rounded):
            return Schedule(self.year, self.sex, rounded, first_age=edges[0])
        return Schedule(self.year, self.sex, rounded, ages=tuple(edges))

    def counts(self, top: int = len(AGES)) -> Schedule:
        """Counts, with all from the model's top age up in one group that ends at `top`."""
        starts = [first for first, _ in self.spans if first < len(AGES)]
        values = np.add.reduceat(self.values, np.arange(len(starts)))
        return self.schedule([*starts, min(top, len(AGES))], values)


def decimal_marks(facts: list[Fact], whole: bool, talk: Dialogue) -> dict[int, str]:
    """By the id of each grid. If 1.234 is all there is to go by, `whole` says it is a count."""
    grids: dict[int, Grid] = {id(fact.grid): fact.grid for fact in facts}
    cells = defaultdict(list)
    for fact in facts:
        cells[fact.grid.sheet.file].append(fact.cell)
    marks = {}
    for file, own in cells.items():
        mark = decimal_mark(own)
        if mark is None:
            rows = (row for g in grids.values() if g.sheet.file == file for _, row in g.sheet.rows)
            mark = decimal_mark(cell for row in rows for cell in row[1:])
        if mark is None:
            example = next(cell for cell in own if is_number(cell) and decimal_mark([cell]) is None)
            seen = "," if "," in example else "."
            usual = next(name for name, each in _MARKS.items() if each == OTHER_MARK[seen])
            question = f"In {quoted(example)}, the mark may part decimals or thousands."
            mark = _MARKS[talk.choose("decimal", question, list(_MARKS), usual if whole else None)]
        marks[file] = mark
    return {key: marks[grid.sheet.file] for key, grid in grids.items()}


def grouped(facts: list[Fact]) -> dict[tuple[int | None, Sex], list[Fact]]:
    groups = defaultdict(list)
    for fact in facts:
        groups[fact.year, cast(Sex, fact.tags.sex or "both")].append(fact)
    return dict(sorted(groups.items(), key=lambda item: (item[0][0] or 0, item[0][1])))


def series_of(
    kind: Kind, year: int | None, sex: Sex, facts: list[Fact], marks: dict[int, str]
) -> Series:
    """The finest run of ages. A gap is refused, unless it lies where few people are."""
    spare_from = _SPARE_FROM[kind]
    given: dict[Span, tuple[Fact, float]] = {}
    blank: dict[Span, Fact] = {}
    for fact in facts:
        value = to_number(fact.cell, marks[id(fact.grid)])
        if value is None or not np.isfinite(value):
            blank.setdefault(fact.age, fact)
        else:
            given.setdefault(fact.age, (fact, value))
    meaning = meant(given)
    found = {meaning[span]: given[span] for span in meaning}
    for span, fact in blank.items():
        if span not in given and 0 <= span[0] < spare_from and not is_missing(fact.cell):
            raise InputError(
                f"{fact.place} gives {quoted(fact.cell)} at age {describe(span)}, which is not a "
                "number like the others. Mend the cell."
            )
    if not found:
        raise Gap(
            f"{facts[0].place} and those after it have no values by age. Choose another year."
        )
    run = finest_run(found)
    total, unknown = (given[span][1] if span in given else None for span in (TOTAL, UNKNOWN))
    values = np.array([found[span][1] for span in run])
    series = Series(year, sex, run, values, [found[s][0] for s in run], total, unknown or 0.0)
    end = run[-1][1]
    for span, fact in blank.items():
        below = 0 <= span[0] < run[0][0] and (span[0] >= 15 or kind != "births")
        below = below and not (kind == "mortality" and run[0][0] >= 18)  # a pensioners' table
        if below or (span[0] == end < spare_from):
            raise Gap(
                f"{fact.place} has no value at age {describe(span)}{series.who}. Add it, or choose "
                "another year."
            )
    later = sorted(span for span in found if span[0] >= end)
    if later and end < spare_from and end != OPEN:
        raise Gap(
            f"Age {describe((end, later[0][0]))} is missing{series.who}. "
            f"{found[later[0]][0].place} skips it. Add the value, or choose another year."
        )
    return series
