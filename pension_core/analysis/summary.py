"""What happens with no reform, and what the reform changes, in two or three sentences.

They use the unit that the charts show, and the year at the end of their lines.
"""

import numpy as np

from pension_core.analysis.official import departs, fitted_to
from pension_core.analysis.scorecard import Scorecard, scorecard
from pension_core.analysis.solvency import NOTHING, base_widening, debt_spell, payable
from pension_core.analysis.units import OF_WAGES, Unit
from pension_core.analysis.words import listed, number, short_share
from pension_core.arrays import LAST_SHOWN_YEAR, Array
from pension_core.projection import Projection, project
from pension_core.scenario.scenario import Scenario

END = LAST_SHOWN_YEAR
# A peak or a trough is named if it lies beyond both ends of the line by these shares of its start
# and of its whole move.
_HUMP, _OF_THE_MOVE = 0.025, 0.15
# In percent of wages. Ageing takes some generic schemes far beyond it.
_OUTLANDISH_RATE = 50
_NOTICEABLE_YEARS = 0.1
_NOTICEABLE_SHARE = 0.02


def summarise(scenario: Scenario, unit: Unit = OF_WAGES) -> str:
    reform, baseline, card = project(scenario), project(scenario.no_reform()), scorecard(scenario)
    opening = (
        "For a generic scheme with no reform" if scenario.preset.is_generic else "With no reform"
    )
    opening += _footing(scenario)
    if baseline.scenario["financing"] == "fixed":
        sentences = [f"{opening}, {_fund_outlook(baseline, card, unit)}."]
    else:
        sentences = [f"{opening}, contributions {_course(baseline, unit)}{_fund_event(baseline)}."]
    if scenario.is_reform:
        sentences.append(_effects(reform, baseline, card, unit))
    elif scenario.preset.is_generic and baseline["expenditure"].max() > _OUTLANDISH_RATE:
        sentences.append("This is no forecast: it assumes that pensions never adapt to ageing.")
    if (negative := reform.years[reform["contribution_rate"] < -NOTHING]).size:
        sentences.append(
            f"From {negative[0]} contributions are below zero: the scheme pays workers."
        )
    return " ".join(sentences)


def _footing(scenario: Scenario) -> str:
    """What a country's future spending rests on."""
    preset = scenario.preset
    if preset.standing != "paper" and departs(scenario):
        return " (under changed assumptions)"
    if fitted_to(scenario):
        return " (fitted to the official outlook)"
    if not preset.has_own_rules:
        return ""
    return " (by our model alone)" if preset.spending_path else " (our unchecked estimate)"


def baseline_note(scenario: Scenario) -> str:
    """What a reader must know of the law where contributions are held."""
    return scenario.preset.rate_note if scenario["baseline"] == "held" else ""


def _fund_outlook(baseline: Projection, card: Scorecard, unit: Unit) -> str:
    spell, score = debt_spell(baseline), card.no_reform
    gap = f"{unit.say(score.gap_in(unit))} a year"
    if not spell:
        if score.gap > NOTHING:
            return f"the scheme stays in debt, and is short of {gap}"
        return f"income and the fund pay all pensions to {END}"
    if spell.until:
        return (
            f"the scheme borrows from {spell.since}, and has repaid that debt by {spell.until + 1}"
        )
    assert score.payable_when_dry is not None and score.payable_at_end is not None
    then, at_end = short_share(score.payable_when_dry), short_share(score.payable_at_end)
    if spell.had_fund:
        later = "" if at_end == then else f", and {at_end} in {END}"
        return f"the fund runs dry in {spell.since}. Income then pays {then} of pensions{later}"
    shares = payable(baseline)
    worst = int(shares.argmin())
    year = baseline.years[worst] if shares[worst] < score.payable_at_end - 2 else END
    share = short_share(shares[year - baseline.years[0]])
    return f"deficits pile up from {spell.since}, and in {year} income pays {share} of pensions"


def _rates(result: Projection, unit: Unit) -> Array:
    """Contributions from today on."""
    since = result.scenario.preset.today - result.years[0]
    return np.asarray(result["contribution_rate" + unit.suffix][since:] * unit.scale)


def _course(result: Projection, unit: Unit) -> str:
    rates, today = _rates(result, unit), result.scenario.preset.today
    start, end = f"{unit.say(rates[0])} in {today}", f"{unit.figure(rates[-1])} in {END}"
    margin = max(_HUMP * abs(rates[0]), _OF_THE_MOVE * abs(rates[-1] - rates[0]))
    for row, verb, beyond in (
        (int(rates.argmax()), "rise", rates.max() - max(rates[0], rates[-1])),
        (int(rates.argmin()), "fall", min(rates[0], rates[-1]) - rates.min()),
    ):
        if beyond > margin:
            turn = f"{unit.figure(rates[row])} in {today + row}"
            return f"{verb} from {start} to {turn}, and are {end}"
    if unit.figure(rates[0]) == unit.figure(rates[-1]):
        return f"stay near {unit.say(rates[0])}"
    return f"{'rise' if rates[-1] > rates[0] else 'fall'} from {start} to {end}"


def _fund_event(result: Projection) -> str:
    return f"; {words}" if (words := _debt_words(result)) else ""


def _debt_words(result: Projection) -> str:
    if not (spell := debt_spell(result)):
        return ""
    if spell.until:
        return f"the scheme borrows from {spell.since} to {spell.until}"
    event = "the fund runs dry in" if spell.had_fund else "the scheme is in debt from"
    return f"{event} {spell.since}"


def _effects(reform: Projection, baseline: Projection, card: Scorecard, unit: Unit) -> str:
    closed = card.share_closed
    who = [_paying(reform, baseline, unit), _charging(reform), _retiring(card)]
    who.append(_pensions(reform, baseline, card))
    if closed is None:
        fate = _debt_words(reform) if debt_spell(reform) != debt_spell(baseline) else ""
        effects = [*filter(None, [*who, fate or _saving(reform, baseline, unit)])]
        return f"With the reform, {listed(effects)}." if effects else "The reform changes little."
    if abs(closed) < 0.5:
        verdict = "leaves the gap as it is"
    elif closed < 0:
        verdict = f"widens the gap by {number(-closed, 0)}%"
    elif closed < 99.5:
        verdict = f"closes {number(closed, 0)}% of the gap"
    else:
        verdict = "closes the gap" if closed < 105 else "more than closes the gap"
    effects = [*filter(None, who)]
    return f"The reform {verdict}{': ' if effects else ''}{listed(effects)}."


def _paying(reform: Projection, baseline: Projection, unit: Unit) -> str:
    new, old = _rates(reform, unit), _rates(baseline, unit)
    # The same subsidy over a wider base is no change in what anyone pays.
    diluted = reform["state_subsidy_gdp"] / baseline["wage_bill_gdp"] * 100
    moved = np.abs(reform["paid_from_wages"] + diluted - baseline["contribution_rate"])[-len(new) :]
    if moved.max() < 2 * NOTHING:
        return ""
    today = reform.scenario.preset.today
    # The end of the line, unless the two differ far more, or the other way, before it.
    change, row = new - old, int(moved.argmax())
    opposite = np.flatnonzero((change * change[-1] < 0) & (moved > 0.5))
    if moved[row] > 2 * moved[-1] or opposite.size:
        row = int(opposite[moved[opposite].argmax()]) if opposite.size else row
        then = f"{unit.say(new[row])} in {today + row}"
        return f"contributions are {then} and {unit.figure(new[-1])} in {END}"
    return f"contributions are {unit.say(new[-1])} in {END}"


def _by(change: float, up: str = "more", down: str = "less") -> str:
    return f"{number(max(100 * abs(change), 1), 0)}% {up if change > 0 else down}"


def _charging(reform: Projection) -> str:
    change = base_widening(reform.scenario)
    return f"{_by(change)} pay is charged" if abs(change) >= _NOTICEABLE_SHARE else ""


def _retiring(card: Scorecard) -> str:
    later = card.reform.retirement_age - card.no_reform.retirement_age
    if abs(later) < _NOTICEABLE_YEARS:
        return ""
    years = "a year" if number(abs(later)) == "1.0" else f"{number(abs(later))} years"
    return f"people retire {years} {'later' if later > 0 else 'earlier'} on average"


def _pensions(reform: Projection, baseline: Projection, card: Scorecard) -> str:
    new, old = (number(side.replacement_rate, 0) for side in (card.reform, card.no_reform))
    if new != old and abs(card.reform.replacement_rate - card.no_reform.replacement_rate) > 0.5:
        if reform.scenario.preset.is_generic:  # whose level says nothing of the country's
            moved = card.reform.replacement_rate / card.no_reform.replacement_rate - 1
            return f"a new pension is {_by(moved, 'higher', 'lower')}"
        return f"a new pension is {new}% of the wage, not {old}%"
    paid, usual = (
        p["expenditure_gdp"] + p["second_pillar_pensions_gdp"] for p in (reform, baseline)
    )
    change = paid / np.maximum(usual, 1e-9) - 1
    row = int(np.abs(change).argmax()) if abs(change[-1]) < _NOTICEABLE_SHARE else -1
    if abs(change[row]) < _NOTICEABLE_SHARE:
        return ""
    return f"pensions cost {_by(change[row])}" + ("" if row == -1 else f" in {reform.years[row]}")


def _saving(reform: Projection, baseline: Projection, unit: Unit) -> str:
    for column, name in (
        ("second_pillar_assets", "the second pillar"),
        ("fund_assets", "the fund"),
    ):
        if abs(reform[column][-1] - baseline[column][-1]) >= 5 and reform[column][-1] > 0:
            return f"{name} comes to hold {unit.say(reform[column + unit.suffix][-1] * unit.scale)}"
    return ""
