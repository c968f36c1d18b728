"""What stays behind when the user changes country."""

from collections.abc import Iterable, Mapping

from pension_core.analysis.words import listed
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.scenario import Scenario

# Their size means something only beside one country's law: a rate of 14.4% is a rise in the
# United States, and would halve the French one.
_NATIONAL = (
    "fixed_rate", "state_subsidy", "credited_rate", "retirement_age", "retirement_age_women",
    "early_retirement", "early_deduction", "late_bonus", "accrual_rate", "accrual_by_age",
    "point_value", "contribution_ceiling", "pension_ceiling", "pension_formula",
    "years_counted", "qualifying_years", "flat_pension", "minimum_pension", "top_up",
    "corridor_floor", "corridor_ceiling", "second_pillar_points", "second_pillar_offset",
    "opening_fund", "pension_spending", "health_spending", "wage_share", "loading",
    "disability_share",
)  # fmt: skip


def left_behind(query: Mapping[str, str], changes: Mapping[str, str | None]) -> list[str]:
    """The levers of a link that do not go along with these changes."""
    if changes.get("preset") in (None, query.get("preset")):
        return []
    return [name for name in _NATIONAL if name in query and name not in changes]


def _labels(names: Iterable[str]) -> str:
    return listed([LEVERS[name].label.lower() for name in names])


def notice(left: list[str], scenario: Scenario) -> str:
    if not left:
        return ""
    kept = [name for name in scenario.changes if name != "baseline"]
    return (
        f"Reset for the new country: {_labels(left)}. "
        + (f"Kept: {_labels(kept)}. " if kept else "")
        + "Your browser's Back button restores what you had."
    )
