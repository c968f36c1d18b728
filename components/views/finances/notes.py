"""The notes under the Finances charts, and the official figures that one of them marks."""

from pension_core.analysis.official import departs, fitted_to
from pension_core.analysis.solvency import debt_spell, mean_real_interest
from pension_core.analysis.units import Unit
from pension_core.analysis.words import number
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.projection import Projection
from pension_core.scenario.presets import Preset

from ...charts import Points
from ..parts.credit import GENERIC_PENSION


def official(baseline: Projection, unit: Unit) -> tuple[Points | None, str]:
    """Published spending in the chart's unit, and the note that says what it is."""
    points = baseline.scenario.preset.official_decades
    if not points:
        return None, ""
    shown = f"expenditure{unit.suffix}"
    values = [p.value * baseline.at(shown, p.year) / baseline.at(p.column, p.year) for p in points]
    converted = "" if points[0].column == shown else ", at our wage share"
    note = f"\N{BLACK DIAMOND} Official spending path with no reform{converted}."
    year = points[-1].year
    if publication := fitted_to(baseline.scenario):
        fit = "" if departs(baseline.scenario) else " Our no-reform spending is fitted to it."
        note = f"\N{BLACK DIAMOND} {publication}.{fit}"
    elif gap := round(100 * (baseline.at(shown, year) / values[-1] - 1)):
        note += f" Ours is {abs(gap)}% {'higher' if gap > 0 else 'lower'} in {year}."
    return Points("Official", [p.year for p in points], [v * unit.scale for v in values]), note


def fund(projection: Projection) -> str:
    if not (spell := debt_spell(projection)):
        return ""
    return f"In debt from {spell.since}" + (f" to {spell.until}." if spell.until else ".")


def pension(labels: list[str], preset: Preset) -> str:
    if preset.is_generic:
        return GENERIC_PENSION
    meanings = {
        "Payable": "Payable: if cut to the year's income.",
        "Low earner": "Low earner: half the wage.",
    }
    return " ".join(meaning for label, meaning in meanings.items() if label in labels)


def discount(projection: Projection) -> str:
    span = f"{projection.scenario.preset.outlook_year + 1} to {LAST_SHOWN_YEAR}"
    rate = number(mean_real_interest(projection))
    return f"Discount rate: {rate}% a year above inflation, on average from {span}."


def revaluation(projection: Projection, unit: Unit) -> str:
    row = abs(projection["revaluation"]).argmax()
    if abs(projection["revaluation"][row]) < 1:
        return ""
    step = projection["revaluation" + unit.suffix][row] * unit.scale
    change = f"{'rise' if step > 0 else 'fall'} by {unit.say(abs(step))}"
    return f"Not shown: in {projection.years[row]} old promises {change}, once."
