"""Our model's own line of spending, shown on request where the usual one is fitted."""

from pension_core.analysis.official import fitted_to
from pension_core.projection import project
from pension_core.scenario.lever import Lever

from ...charts import GREEN, Line
from ..parts.unit import chosen_unit
from ..parts.view import Selection

SHOWN = Lever(
    "unfitted", "Show our model alone", "", "", "page", "no",
    kind="choice", choices={"no": "No", "yes": "Yes"},
)  # fmt: skip


def lines(selection: Selection) -> list[Line]:
    """It has no reform, like the official path that it is to be read against."""
    scenario, unit = selection.scenario, chosen_unit(selection)
    if selection.options[SHOWN.name] == "no" or not fitted_to(scenario):
        return []
    alone = project(scenario.no_reform().with_levers(align="none"))
    spending = alone["expenditure" + unit.suffix] * unit.scale
    return [Line("Unfitted: out", alone.years, spending, GREEN, "dash", "Unfitted, paid out")]
