"""A file in doubt gets a question, and a faulty one a message with its row and cause."""

import gzip
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pension_core import InputError
from pension_core.files import cells
from pension_core.files.choices import Undecided
from tests.files import samples as s
from tests.files.samples import births, life_table, people, read, text, workbook


def changed(rows, row, column, value):
    """`row` is counted as a spreadsheet does, from 1."""
    rows[row - 1][column] = value
    return text(rows)


def scaled(rows, factor):
    return text([rows[0], *([row[0], *(float(v) * factor for v in row[1:])] for row in rows[1:])])


FAULTS = {
    "Row 32 .*negative": changed(people(), 32, 1, -5),
    "Row 32 .*'many'.*not a number": changed(people(), 32, 2, "many"),
    "Row 32 has no value at age 30 for women": changed(people(), 32, 2, ":"),
    r"Row 102 has no value at age 100\+": changed(people(), 102, 1, ".."),
    "Row 2 has no value at age 0": changed(people(), 2, 1, ""),
    "Age 30-32 is missing for men. Row 32 skips": text(people()[:31] + people()[34:]),
    "Ages from 70 are missing": text(people()[:71]),
    "Ages 0-14 and from 50 are missing": text(people()[:1] + people()[16:51]),
    "Row 32 .*far from the ages beside it": changed(people(), 32, 1, s.MEN[30] * 1000),
    "Row 32 and row 103 both give age 30": text([*people(), [30, 1, 2]]),
    "Row 32 has more cells": text(people()).replace(b"\n30,", b"\n30,1,"),
    "Row 32 has a quotation mark": text(people()).replace(b"\n30,", b'\n30,"'),
    "Row 42 .*cannot exceed 1": changed(life_table(), 42, 1, 1.4),
    "Row 22 .*far from the ages beside it": changed(life_table(), 22, 1, 0.45),
    r"Row \d+ .*too small": scaled(life_table(), 0.001),
    r"Row \d+ .*look per-1000": scaled(life_table(), 1000),
    "Row 17 .*look per-1000": scaled(births(), 1000),
    "Row 17 .*too small": scaled(births(), 0.001),
    "Row 10 .*Check its unit": changed(births(), 10, 1, 51.1),
    "holds birth or death figures": text(
        [["Live births"], ["Age", "N"], *([a, 90 * a] for a in s.BIRTHS)]
    ),
    "Age 0 is missing.*codes from 1": text(
        [people()[0], *([age, *row[1:]] for age, row in enumerate(people()[1:], 1))]
    ),
    "look like births by the mother's age": text(
        [
            ["Age", "N"],
            ["0-14", 30],
            *([f"{a}-{a + 4}", 9000] for a in range(15, 50, 5)),
            ["50+", 9],
        ]
    ),
    "has no figures by age|holds no figures by age": text(
        [
            ["Period", "Infants", "Others"],
            *([f"{2013 + n // 12}-{n % 12 + 1}", 15 + n**3 // 7 % 17, 9000 + n] for n in range(60)),
        ]
    ),
    "is empty": b"",
    "no figures by age": b"name,height\nAnn,170\nBo,181\n",
    "not a table": b"%PDF-1.7 1 2 3",
    "damaged": workbook(Data=people())[:-200],
    "by birth cohort": text([["Life tables (cohort 1x1)"], *life_table()]),
}


@pytest.mark.parametrize("message", FAULTS)
def test_fault(message):
    with pytest.raises(InputError, match=message):
        read(FAULTS[message])


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        (life_table(), "population"),
        (births(), "mortality"),
        ([["Deaths by age"], *people()], "population"),
        ([["Age", "Births"], *([age, 90 * age] for age in s.BIRTHS)], "births"),
        (people(), "births"),
        (people(), "employment"),
    ],
)
def test_a_table_of_another_kind_is_refused(rows, kind):
    with pytest.raises(InputError):
        read(text(rows), kind=kind)


def two_countries():
    rows = [
        [place, age, men * k, women * k]
        for place, k in (("Estonia", 1), ("Latvia", 2))
        for age, men, women in people()[1:]
    ]
    return text([["Country", *people()[0]], *rows])


QUESTIONS = [
    (two_countries(), "country", "LVA", "total", 2 * s.TOTAL),
    (scaled(people(), 0.001), "unit", "thousands", "total", s.TOTAL),
    (scaled(births(), 1000), "unit", "per-1000", "fertility", s.FERTILITY),
    (text([["Umri", "Wanawake", "Wanaume"], *people()[1:]]), "men", "Wanaume", "men", sum(s.WOMEN)),
    (text(people()[1:]), "men", "(column 2)", "women", sum(s.WOMEN)),
    (
        text(
            [["GROUP", "AGE", "POP2023"]]
            + [[c, *r[:1], r[c]] for c in (1, 2) for r in people()[1:]]
        ),
        *("men", "1", "men", sum(s.MEN)),
    ),
    (
        text(
            [["Age", "Low", "Mid", "High", "Top"], *([a, m, w, 9, 9] for a, m, w in people()[1:])]
        ),
        *("column", "mid", "total", sum(s.WOMEN)),
    ),
    (
        text(
            [
                ["In thousands"],
                ["Age", "All"],
                *([a, f"{m / 1000:.3f}"] for a, m, _ in people()[1:]),
            ]
        ),
        *("decimal", "point", "total", sum(s.MEN)),
    ),
]


@pytest.mark.parametrize("case", QUESTIONS, ids=lambda case: f"{case[1]}={case[2]}")
def test_doubt_is_put_to_the_user(case):
    content, name, answer, figure, expected = case
    with pytest.raises(Undecided) as asked:
        read(content)
    assert asked.value.choice.name == name
    assert read(content, **{name: answer})[figure] == pytest.approx(expected, rel=2e-4)


def test_a_table_that_names_no_measure_can_be_told():
    content = text([["Age", "Value"], *life_table()[1:]])
    told = read(content, measure="probabilities")["life_expectancy"]
    assert told == pytest.approx(s.expectancy(), abs=0.03)
    assert read(content)["life_expectancy"] > told + 0.1


def test_a_pick_that_the_file_lacks_lists_the_choices():
    with pytest.raises(InputError, match=r"no country 'Peru'.*Estonia, Latvia"):
        read(two_countries(), country="Peru")


def test_what_is_adjusted_is_noted():
    found = read(text([*people(), ["Unknown", 1000, 0], ["Total", 9_000_000, sum(s.WOMEN)]]))
    assert found["total"] == pytest.approx(s.TOTAL + 1000)
    assert "1,000 of unknown age" in found["notes"]
    assert "own total is 9,000,000" in found["notes"]


def test_limits():
    blank = b" " * (cells.MOST_BYTES + 1)
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", blank)
    for content, message in (
        (blank, "is over the limit of 40 MB"),
        (gzip.compress(blank, 1), "unpacks to"),
        (archive.getvalue(), "unpacks to"),
        (b"1,2\n" * (cells.MOST_ROWS + 1), "500,000 rows"),
        (b"1," * 3000, "2,000 columns"),
    ):
        with pytest.raises(InputError, match=message):
            read(content)


@settings(max_examples=250, derandomize=True, deadline=None)
@given(data=st.data(), make=st.sampled_from([people, life_table, births]))
def test_a_mangled_table_is_read_or_refused_but_never_crashes(data, make):
    rows = make()
    odd = st.sampled_from(["", "0", "-", "1e999", "2020", "85+", "Total", "0-99", "1,5", "M", "1"])
    for _ in range(data.draw(st.integers(1, 4))):
        row = data.draw(st.integers(0, len(rows) - 1))
        rows[row][data.draw(st.integers(0, 1))] = data.draw(odd | st.text(max_size=5))
    start, stop = data.draw(
        st.sampled_from([(0, 999), (0, 999), (1, 999), (0, 3), (0, 85), (70, 999)])
    )
    try:
        found = read(text(rows[start:stop]))
    except InputError:
        return
    assert all(value > 0 for value in found.values() if isinstance(value, float))
