"""Every published figure that we check, from the one list in pension_core/data/published/."""

import csv
import math
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pension_core import cli
from pension_core.commands import validate
from pension_core.data import read_toml
from pension_core.scenario.levers import LEVERS
from pension_core.validation import published
from pension_core.validation.published import (
    KINDS,
    cells_by_kind,
    check_all,
    check_topic,
    tally,
    topic_names,
)


@pytest.mark.parametrize("name", topic_names())
def test_each_figure_has_the_status_that_it_claims(name):
    assert check_topic(name).kind in KINDS
    for figure in check_topic(name).figures.values():
        assert figure.cells and figure.source
        gaps = [float(f"{cell.gap:.3g}") for cell in figure.cells if cell.status == "differs"]
        for cell in figure.cells:
            where = f"{figure.title}: {cell}; now gaps = {gaps}"
            assert cell.status in ("reproduced", "fitted", "differs"), where
            assert cell.agrees == (cell.status != "differs") and not cell.fails, where
            assert cell.reason or cell.status == "reproduced", where
            # A record far wider than the present gap would leave room to drift unseen.
            assert abs(cell.recorded_gap or 0) < 1.25 * abs(cell.gap) + 1e-12, where


def cell_of(ours, **entry):
    """The cell that a file's entry gives, with our value put in by hand."""
    entry |= {"title": "", "source": "", "compute": "yearly.peak"}
    figure = published._figure("x", entry | {"args": {"case": "stylised", "of": "ipd"}})
    return replace(figure.cells[0], ours=ours)


@pytest.mark.parametrize(
    ("entry", "passing", "failing"),
    [
        ({"value": 65, "relative_tolerance": 0.1}, [58.5, 71.5], [58.4, 71.6, math.nan]),
        ({"value": 65, "relative_tolerance": 0.1, "relation": "above"}, [65.1, 71], [64, 65, 75]),
        ({"value": 65, "tolerance": 5, "relation": "below"}, [60, 64], [59, 65, 66]),
        ({"value": 50, "relation": "above"}, [51, 100], [50, 0]),
        ({"value": 0.04, "tolerance": 0.25}, [0.01, 0.29], [-0.14, 0.3]),
        ({"value": -0.08, "tolerance": 0.25}, [-0.3], [0.1]),
        ({"value": 0, "tolerance": 10}, [-9, 9], [-11, 11]),
        ({"value": 2, "ratio": [0.75, 1.3], "tolerance": 9}, [1.5, 2.6], [1.4, 2.7, -2]),
        ({"value": -2, "ratio": [0.75, 1.3]}, [-1.5, -2.6], [-1.4, -2.7, 2]),
        (
            {"value": 100, "tolerance": 10, "status": "differs", "gaps": [30]},
            [130.4, 120, 100],
            [131, 80, math.nan],
        ),
        ({"value": 50, "relation": "above", "status": "differs", "gaps": [-20]}, [30, 60], [29]),
    ],
)
def test_what_passes_and_what_fails(entry, passing, failing):
    assert [ours for ours in passing if cell_of(ours, **entry).fails] == []
    assert [ours for ours in failing if not cell_of(ours, **entry).fails] == []


def test_a_figure_cannot_differ_without_a_recorded_gap():
    with pytest.raises(ValueError, match=r"gaps = \[-\d+"):
        cell_of(0, value=2000, status="differs")


def test_validate_keeps_its_columns_and_counts_closed_forms_apart(monkeypatch, capsys):
    topics = [check_topic("1-stylised"), check_topic("5-funding")]
    monkeypatch.setattr(validate, "check_all", lambda: topics)
    assert cli.main(["validate"]) == 0
    printed = capsys.readouterr()
    released = "topic,figure,cell,published,ours,relation,tolerance,status,reason,source,"
    assert printed.out.startswith(released)
    kinds = [row["kind"] for row in csv.DictReader(printed.out.splitlines())]
    assert kinds == ["engine"] * 18 + ["closed form"] * 210
    assert re.findall(r"(\d+ [a-z ]+): (\d+) reproduced", printed.err) == [
        ("18 figures from the engine", "16"),
        ("210 cells of closed forms", "208"),
    ]


@pytest.mark.parametrize(("name", "ours"), [("payg_debt", 1100.0), ("neutral_peak_balance", 4.2)])
def test_validate_fails_when_a_figure_misses_or_drifts(monkeypatch, capsys, name, ours):
    topic = check_topic("1-stylised")
    figure = topic.figures[name]
    wrong = replace(figure, cells=(replace(figure.cells[0], ours=ours),))
    monkeypatch.setattr(validate, "check_all", lambda: [replace(topic, figures={"x": wrong})])
    assert cli.main(["validate"]) == 1
    assert "FAILS" in capsys.readouterr().out


def test_a_lever_whose_official_scoring_we_miss_says_so():
    file = read_toml("published/7-scorings.toml")["figures"]
    for name, figure in check_topic("7-scorings").figures.items():
        if any(cell.status == "differs" for cell in figure.cells):
            arguments = file[name]["args"]
            first = next(iter(arguments.get("shift") or arguments["levers"]))
            assert LEVERS[first].caution and LEVERS[first].help.endswith(LEVERS[first].caution), (
                name
            )


def test_methods_counts_every_figure_and_folds_the_cells_away(lab):
    cells = [cell for topic in check_all() for cell in topic.cells]
    lab.open("view=methods")
    for kind, own in cells_by_kind(check_all()).items():
        count = f"{len(own)} {KINDS[kind]}: {tally(own)['reproduced']} reproduced"
        assert count in lab.text("summary")
    pairs = lab.page.locator(".checks td em").filter(has_not_text="Published")
    expect(pairs).to_have_count(len(cells))
    expect(pairs.first).to_be_hidden()
    lab.click("Official estimates of a reform")
    expect(pairs.first).to_be_visible()
    expect(lab.page.get_by_role("row", name="C2.7")).to_contain_text("Fitted, so no check")
    lab.click("Unfitted spending")
    expect(lab.page.get_by_role("row", name="Germany, 2050")).to_be_visible()
    expect(lab.page.get_by_role("term").filter(has_text="Implicit tax")).to_be_visible()
