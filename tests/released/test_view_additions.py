"""Later options of views, columns and formulas of format version 1. Never edit these files."""

import json
from pathlib import Path

from components.page.state import read_state
from components.page.tabs import VIEWS
from pension_core import Scenario

NAMES = json.loads(Path(__file__).with_name("names-1-views.json").read_text())


def test_every_option_still_takes_its_values():
    for view, own in NAMES["views"].items():
        options = {option.name: option for option in VIEWS[view].options}
        for name, values in own.items():
            assert [*map(options[name].parse, values)] == [
                None if v == "auto" else v for v in values
            ]


def test_generations_still_has_its_columns_by_pay_and_sex():
    assert set(NAMES["generations"]) <= set(Scenario.from_preset("USA").generations())


def test_a_link_with_a_formula_opens_whole():
    state = read_state(
        "v=1&preset=USA&pension_formula=0%3A90+22%3A32+133%3A5&view=generations&split=pay"
    )
    assert state.selection.scenario.changes == {"pension_formula": "0:90 22:32 133:5"}
    assert state.selection.options["split"] == "pay"
