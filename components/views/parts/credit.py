"""The credit under a view's charts."""

from pension_core.analysis.official import departs, fitted_to
from pension_core.scenario.presets import Preset, Standing
from pension_core.scenario.provenance import population_credit, provenance
from pension_core.scenario.scenario import Scenario

# In the picker's order: the scheme in a few words, and the credit for it under a chart.
STANDINGS: dict[Standing, tuple[str, str]] = {
    "own rules": ("Its pension law, simplified.", "the country's own rules, simplified"),
    "paper": ("An economy from a study.", "that of the study"),
    "scaled": ("Generic, set to its spending.", "generic, scaled to the country's spending"),
    "illustrative": ("Not this country's scheme.", "illustrative, not the country's own"),
}
GENERIC_PENSION = "A generic formula, not this country's. Read only a reform's effect."


def credit(preset: Preset, scheme: bool = True) -> str:
    """The line under a view's charts."""
    rules = f" Pension scheme: {STANDINGS[preset.standing][1]}." if scheme else ""
    origin = " ".join(provenance(preset)) or f"Population {population_credit(preset)}."
    return f"Source: Pension Lab projection. {origin}{rules}"


def credit_with_fit(scenario: Scenario) -> str:
    """The same, for a view whose charts do not say that spending is fitted."""
    if not (publication := fitted_to(scenario)):
        return credit(scenario.preset)
    case = "under the usual assumptions" if departs(scenario) else "with no reform"
    return f"{credit(scenario.preset)} Spending {case} is fitted to the {publication}."
