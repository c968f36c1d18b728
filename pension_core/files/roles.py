"""Which columns of a block hold ages, years, countries, other labels and values."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from pension_core.files import words
from pension_core.files.ages import TOTAL, Span, is_only_age, is_run, read_age
from pension_core.files.blocks import Block
from pension_core.files.cells import Row
from pension_core.files.numbers import NIL, is_missing, is_number

_SAMPLE_ROWS = 1500
_HEAD_ROWS = 40


class SideBySide(Exception):
    """A second table, with ages of its own, starts at this column."""

    def __init__(self, column: int) -> None:
        self.column = column


@dataclass(frozen=True)
class Columns:
    """Columns by index. `headings` has a text for each level of heading, from the top down.

    `letters` gives, by column, the sexes that initials stand for.
    """

    names: list[str]
    titles: list[str]
    headings: dict[int, list[str]]
    values: list[int]
    labels: list[int]
    age: int | None
    ages_across: dict[int, Span]
    age_in_title: Span | None
    year: int | None
    country: int | None
    letters: dict[int, dict[str, str]]
    has_sexes: bool


def columns_of(block: Block) -> Columns | None:
    """None if the block has no ages or no values."""
    body, head = block.body, block.head[-_HEAD_ROWS:]
    width = Counter(len(cells) for _, cells in body).most_common(1)[0][0]
    width = max([width, *(len(row) for row in head[-3:])]) if head else width
    # Both ends, and a stride between them that no regular order of rows keeps step with.
    picked = [body[i * 7919 % len(body)] for i in range(_SAMPLE_ROWS)]
    sample = body if len(body) <= _SAMPLE_ROWS else [*body[:200], *picked, *body[-200:]]
    cells = [[row[c] for _, row in sample if c < len(row) and row[c]] for c in range(width)]
    numeric = [c for c in range(width) if _is_numeric(cells[c])]
    if not numeric:
        return None
    levels, titles = _headings(head, width, numeric)
    names = [next(filter(None, (row[c] for row in levels[::-1])), "") for c in range(width)]
    headings = _spread(levels, width)

    across = _ages_across(headings, numeric)
    age = None if across else _age_column(names, cells)
    keyed = (re.fullmatch(r"(.*?):\s*(.*)", title) for title in titles)
    in_title = next((read_age(m[2]) for m in keyed if m and words.says(m[1], "age")), None)
    if age is None and not across and not in_title:
        return None
    year = _year_column(
        names, [[] if c in across else cells[c] for c in range(width)], age, len(sample)
    )
    twins = [c for c in range(width) if age is not None and c != age and names[c] == names[age]]
    twins = [c for c in twins if names[c]]
    for twin in twins:
        first, second = sorted((twin, age or 0))
        if any(second < len(row) and row[second] not in ("", row[first]) for _, row in body):
            raise SideBySide(second)
    candidates = [c for c in numeric if c not in (age, year, *twins)]
    values = list(across) or _value_columns(candidates, names, headings, age)
    if not values:
        return None

    texts = [c for c in range(width) if c not in (*values, *twins) and cells[c]]
    texts = [c for c in texts if c < values[0] or (c not in numeric and names[c])]
    if len(body) > _SAMPLE_ROWS:  # a column that never repeats only numbers the rows
        texts = [c for c in texts if c in (age, year) or not _is_serial(body, c)]
    sexed = [c for c in texts if any(map(words.sex_in, {*cells[c]}))]
    letters = {c: words.sexes_by_letter({*cells[c]}, words.says(names[c], "sex")) for c in texts}
    letters = {c: found for c, found in letters.items() if found and len({*cells[c]}) <= 4}
    # Ages and years are read apart, unless their labels say more.
    dates = {*cells[year]} if year is not None else set()
    dates = {text for text in dates if words.year_in(text) and not text.endswith(("+", "-"))}
    several_a_year = len(dates) > len({*map(words.year_in, dates)})
    labels = [
        c for c in texts if c in sexed or c not in (age, year) or (c == year and several_a_year)
    ]
    names = [name or f"column {c + 1}" for c, name in enumerate(names)]
    country = _country_column(names, cells, [c for c in labels if c not in numeric])
    return Columns(
        names, titles, headings, values, labels, age, across, in_title, year, country, letters,
        has_sexes=bool(sexed or letters),
    )  # fmt: skip


def _is_serial(body: list[Row], column: int) -> bool:
    return len({row[column] for _, row in body if column < len(row)}) > 0.99 * len(body)


def _is_numeric(cells: list[str]) -> bool:
    given = [cell for cell in cells[:: len(cells) // 300 + 1] if not is_missing(cell)]
    return sum(is_number(cell) or cell in NIL for cell in given) > len(given) / 2


def _headings(
    head: list[Sequence[str]], width: int, numeric: list[int]
) -> tuple[list[list[str]], list[str]]:
    """Rows that tell columns apart, and titles, which speak of them all."""
    rows = [[*row, *[""] * width][:width] for row in head]
    wide = [i for i, row in enumerate(rows) if sum(map(bool, row)) > 1 or row[numeric[-1]]]
    full = [i for i in wide if 2 * sum(bool(rows[i][c]) for c in numeric) >= len(numeric)]
    lowest = (full or wide or [-1])[-1]
    levels, titles = [], []
    for index, (row, whole) in enumerate(zip(rows, head, strict=True)):
        texts = list(dict.fromkeys(filter(None, whole)))
        parts = (
            len({*map(words.sex_in, texts)} - {None}) > 1 or len({*row[numeric[0] :]} - {""}) > 1
        )
        pair = len(texts) == 2 and bool(whole[0]) and not words.sex_in(whole[0])
        parts = parts and not words.is_imprint(texts[0])
        if index == lowest or (parts and not pair and abs(index - lowest) <= 4):
            levels.append(row)
        elif pair:
            titles.append(f"{texts[0].rstrip(':')}: {texts[1]}")
        else:
            titles.append(", ".join(texts))
            if index == lowest + 1 and levels and whole[0] and not words.sex_in(whole[0]):
                levels[-1][0] = whole[0]  # a corner that names the rows on a line of its own
    return levels, [title[: words.LONGEST_LABEL] for title in titles]


def _spread(levels: list[list[str]], width: int) -> dict[int, list[str]]:
    """An upper heading reaches to the right, as a merged cell does, up to the next above it."""
    filled, starts = [], set[int]()
    for row in levels[:-1]:
        texts = [row[0] if words.sex_in(row[0]) or words.is_year(row[0]) else ""]
        for column in range(1, width):
            texts.append(row[column] or ("" if column in starts else texts[-1]))
        starts |= {c for c in range(1, width) if texts[c] != texts[c - 1]}
        filled.append(texts)
    return {c: [row[c] for row in (*filled, *levels[-1:])] for c in range(width)}


def _ages_across(headings: dict[int, list[str]], numeric: list[int]) -> dict[int, Span]:
    for level in range(len(headings[0]) - 1, -1, -1):
        spans = {c: span for c in numeric if (span := read_age(headings[c][level]))}
        ages = [span for span in spans.values() if span[0] >= 0]
        if is_run(ages) or len({span for span in ages if span[1] - span[0] > 1}) >= 3:
            return spans
    return {}


def _age_column(names: list[str], cells: list[list[str]]) -> int | None:
    scores = {}
    for column, name in enumerate(names):
        texts = list(dict.fromkeys(cells[column]))[:400]
        spans = {text: span for text in texts if (span := read_age(text))}
        ages = sorted({span for span in spans.values() if span[0] >= 0})
        if not ages or len(spans) < 0.6 * len(texts):
            continue
        named = words.says(name, "age") and not re.search(r"\bid\b", words.plain(name))
        worded = sum(is_only_age(text) and not is_number(text) for text in spans)
        grouped = sum(end - first > 1 for first, end in ages) > 2
        counted = is_run(ages) and not words.says(name, "code") and _is_orderly(cells[column])
        if named or worded > 1 or grouped or counted:
            from_one = ages[0][0] == 1 and TOTAL not in spans.values()  # a row's number, perhaps
            scores[column] = (named + bool(worded or grouped), not from_one, -column)
    return max(scores, key=scores.__getitem__, default=None)


def _is_orderly(cells: list[str]) -> bool:
    """Ages come in order, or each as often as the next. Small counts only happen to have no gap."""
    spans = [span for text in cells if (span := read_age(text))]
    times = Counter(Counter(spans).values())
    return is_run(spans) or is_run(spans[::-1]) or max(times.values()) >= 0.8 * times.total()


def _year_column(
    names: list[str], cells: list[list[str]], age: int | None, rows: int
) -> int | None:
    scores = {}
    for column, name in enumerate(names):
        texts = {*cells[column]}
        if column == age or not texts or len(texts) > 1000 or words.says(name, "not_year"):
            continue
        named = words.says(name, "year")
        short = (t for t in texts if len(t) < 40 and not re.search(r"^\d+[.,]0*[1-9]\d*$|\d:\d", t))
        dated = {text for text in short if words.year_in(text)}
        if sum(text in dated for text in cells[column]) < 0.8 * len(cells[column]):
            continue
        # Years repeat over the ages. A column that does not is of counts, or of years of birth.
        if age is None or len(texts) <= rows / 3 or (named and len(texts) < rows):
            scores[column] = (named, len(texts), -column)
    return max(scores, key=scores.__getitem__, default=None)


def _value_columns(
    candidates: list[int], names: list[str], headings: dict[int, list[str]], age: int | None
) -> list[int]:
    """Those headed "value", or else all that are not codes; those after the ages come first."""
    if stated := [c for c in candidates if words.pattern("value").fullmatch(words.plain(names[c]))]:
        return stated

    def is_code(column: int) -> bool:
        name = names[column]
        if any(words.sex_in(text) or words.measures_in(text) for text in headings[column]):
            return False
        kinds = ("code", "sex", "not_year")
        return any(words.says(name, kind) for kind in kinds) and not words.says(name, "total")

    kept = [column for column in candidates if not is_code(column)]
    after = [c for c in kept if age is None or c > age or words.sex_in(names[c])]
    return after or kept


def _country_column(names: list[str], cells: list[list[str]], labels: list[int]) -> int | None:
    """Of the columns that name countries, or are headed so, the one that spells them out."""
    scores = {}
    for column in labels:
        texts = {*cells[column]}
        named = words.says(names[column], "place")
        known = sum(words.country_code(text) is not None for text in texts)
        spelled = any(len(text) > 3 and words.country_code(text) for text in texts)
        if spelled or (named and known) or known > max(len(texts) / 2, 1):
            scores[column] = (len(texts), sum(map(len, texts)))
        elif named and not words.says(names[column], "code"):
            scores[column] = (0, len(texts))
    return max(scores, key=scores.__getitem__, default=None)
