"""One generation's row, and the bill for later ones, in words."""

import numpy as np

from pension_core.analysis.generations import LAST_BIRTH_YEAR, generations
from pension_core.analysis.ledger import ledger
from pension_core.analysis.solvency import dry_year
from pension_core.analysis.words import number, significant
from pension_core.errors import InputError
from pension_core.projection import project
from pension_core.scenario.scenario import Scenario

NOTICEABLE = 0.05  # percent of lifetime wages
_NOTICEABLE_BILL = 1  # percent of GDP
_WELL_INTO_WORK = 30  # an age


def cohort_sentence(scenario: Scenario, birth_year: int) -> str:
    cohorts = generations(scenario)
    born = cohorts["birth_year"]
    if not born[0] <= birth_year <= born[-1]:
        raise InputError(
            f"We have no figures for {birth_year}. Give a birth year from {born[0]} to {born[-1]}."
        )
    row = {name: values[birth_year - born[0]] for name, values in cohorts.columns.items()}
    who = f"Those born in {birth_year}"
    pension = f" on {number(row['replacement_rate'], 0)}% of the average wage"
    if scenario.preset.is_generic:  # whose level of pension says nothing of the country's
        who, pension = f"In a generic scheme, those born in {birth_year}", ""
    deal = f"{who} retire at about {row['retirement_age']:.0f}{pension}"
    if np.isfinite(row["actuariality_ratio"]):
        back = "are promised" if dry_year(project(scenario)) else "get back"
        deal += f", and {back} {100 * row['actuariality_ratio']:.0f} for every 100 paid in"
    sentences = [f"{deal}."]
    if abs(row["gain"]) >= NOTICEABLE:
        verb = "gives them" if row["gain"] > 0 else "costs them"
        sentences.append(f"The reform {verb} {abs(row['gain']):.1f}% of lifetime wages.")
    elif scenario.is_reform:
        sentences.append("The reform leaves them about where they were.")
    is_assumed = row["assumed_past"] and birth_year + _WELL_INTO_WORK <= scenario.preset.today
    if is_assumed and not scenario.preset.is_generic:
        sentences.append("Their early working years are our assumption.")
    return " ".join(filter(None, [*sentences, bill_sentence(scenario)]))


def bill_sentence(scenario: Scenario) -> str:
    """What is left for those born later to pay, where that is at stake."""
    found = ledger(scenario)
    changed = abs(found.passed_on) >= _NOTICEABLE_BILL
    if not changed and scenario["financing"] != "fixed":
        return ""
    size = f"about {significant(abs(found.bill), 2)}% of today's GDP"
    left = f"{size} unpaid" if found.bill > 0 else f"a surplus of {size}"
    before = f" ({significant(found.bill_no_reform, 2)}% unpaid with no reform)" if changed else ""
    return f"Together, all born up to {LAST_BIRTH_YEAR} leave {left} to later generations{before}."
