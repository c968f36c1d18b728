"""The value of a lever that meets a target."""

from collections.abc import Callable
from dataclasses import dataclass

from pension_core.analysis.goals import known_figure, measure
from pension_core.analysis.root_search import Misses, scan, search, to_grain
from pension_core.analysis.scorecard import scorecard
from pension_core.analysis.words import number
from pension_core.arrays import LAST_SHOWN_YEAR
from pension_core.columns import COLUMNS, SCORE_COLUMNS
from pension_core.errors import InputError, quoted
from pension_core.projection import Projection, project
from pension_core.scenario.lever import Lever, Value, read_number, show_number, with_unit
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.timing import delayed, revalued

USUAL_WAIT = 10


@dataclass(frozen=True)
class Solution:
    """`value` gives the result `reached`. If the target is not `met`, it is the nearest.

    `setting` is the value with the lever's dates, ready to set.
    """

    value: float
    reached: float
    met: bool
    message: str
    setting: Value


@dataclass(frozen=True)
class _Aim:
    """A result to `read` from a scenario, and its `goal`. `say` puts a reading in words.

    With `at_least`, the answer does not fall short of the goal by even a rounding error.
    """

    name: str
    goal: float
    read: Callable[[Scenario], float]
    say: Callable[[float], str]
    at_least: bool = False
    in_steps: bool = False


def solve(
    scenario: Scenario,
    lever: str,
    result: str,
    target: object,
    year: int | None = None,
    lowest: bool = False,
) -> Solution:
    """The value, nearest the present one, at which `result` equals `target`. Its dates stay.

    With a `year`, the result is a column, and `target` may be "today" for the year before the
    reform. With `lowest`, it is the column's lowest value from the reform year to `year` that
    must equal the target. With no year, the result is a figure of the scorecard.
    """
    knob = scenario.lever(lever)
    if knob.kind not in ("number", "integer"):
        raise InputError(f"{lever} is not a number, so it cannot be solved for. Choose another.")
    if year is None and lowest:
        raise InputError("The lowest value is taken up to a year. Give one, such as 2100.")
    if year is None or (result in SCORE_COLUMNS and result not in COLUMNS):
        aim = _on_scorecard(scenario, result, target, year)
    else:
        aim = _in_year(scenario, result, target, year, lowest)
    misses: Misses = {}
    # A result that moves in steps, or stops at a limit, is met where it first gets there.
    goal = aim.goal - 1e-6 if aim.in_steps else aim.goal

    def at(value: float) -> Scenario:
        return scenario.with_levers(**{lever: revalued(scenario, lever, value)})

    def miss(value: float) -> float:
        if value not in misses:
            misses[value] = aim.read(at(value)) - goal
        return misses[value]

    resolved = project(scenario).resolved.get(lever, knob.high if knob.unset == "none" else 0.0)
    start = resolved if scenario[lever] is None else scenario.number(lever)
    start = to_grain(knob, min(max(start, knob.low), knob.high))
    scan(knob, start, miss)
    tolerance = 1e-7 * max(1.0, *map(abs, misses.values()), abs(goal))
    spread = max(misses.values()) - min(misses.values())
    if spread <= 1e-9 * max(1.0, abs(goal)) and abs(miss(start)) > tolerance:
        moved = at(max(misses, key=lambda value: abs(value - start)))
        raise InputError(
            moved.idle.get(lever)
            or f"{lever} does not change {aim.name} under these rules. "
            "Choose another lever, result or year."
        )
    value, met = search(knob, start, miss, misses, keep_above=aim.at_least)
    met = misses[value] >= 0 if aim.in_steps else met
    reached = round(goal + misses[value], 12)
    found = f"{knob.label}: {about(knob, value)}. {aim.say(reached)}"
    if not met:
        span = f"{show_number(knob.low)} to {show_number(knob.high)}"
        found = f"No value from {span} meets the target. This comes nearest. {found}"
    found += linked_age(at(value), lever, year or LAST_SHOWN_YEAR)
    return Solution(value, reached, met, found, revalued(scenario, lever, value))


def after_waiting(
    scenario: Scenario,
    lever: str,
    result: str,
    target: object,
    year: int | None = None,
    lowest: bool = False,
    wait: int = USUAL_WAIT,
) -> Solution:
    """`solve`, with the whole reform and all its dates put off by so many years."""
    start = int(scenario.number("reform_year"))
    most = int(min(scenario.lever("reform_year").high, year or LAST_SHOWN_YEAR)) - start
    if not 0 <= wait <= most:
        raise InputError(f"A reform of {start} cannot wait {wait} years here, but at most {most}.")
    if _is_today(target) and result in COLUMNS:
        target = _goal(project(scenario), result, target)
    return solve(delayed(scenario, wait), lever, result, target, year, lowest)


def plain_answer(now: Solution, later: Solution | None = None) -> dict[str, object]:
    """What the command prints, and Python gives."""
    parts = {"": now} | ({"_after_wait": later} if later else {})
    names = ("value", "reached", "met")
    return {name + end: getattr(each, name) for end, each in parts.items() for name in names}


def _in_year(scenario: Scenario, column: str, target: object, year: int, lowest: bool) -> _Aim:
    present = project(scenario)
    present.at(column, year)

    def say(reached: float) -> str:
        amount = with_unit(number(reached), COLUMNS[column].unit)
        when = f"at least {amount} in every year to {year}" if lowest else f"{amount} in {year}"
        return f"{COLUMNS[column].label}: {when}."

    def read(tried: Scenario) -> float:
        return _reading(project(tried), column, year, lowest)

    return _Aim(f"{column} in {year}", _goal(present, column, target), read, say, lowest)


def _on_scorecard(scenario: Scenario, figure: str, target: object, year: int | None) -> _Aim:
    if figure in COLUMNS and figure not in SCORE_COLUMNS:
        raise InputError(f"{figure} has a value in every year. Give the year to solve for.")
    column = SCORE_COLUMNS[known_figure(figure)]
    if year is not None:
        raise InputError(f"{figure} is one figure for all years. Leave the year out.")
    if figure == "share_closed" and scorecard(scenario).share_closed is None:
        raise InputError("There is no gap to close with no reform. Solve for another figure.")
    if _is_today(target) and figure not in COLUMNS:
        raise InputError(f"{figure} has no value for today. Give a number as the target.")

    def read(tried: Scenario) -> float:
        value = measure(tried, figure)
        return min(value, LAST_SHOWN_YEAR + 1) if figure == "runs_dry" else value

    def say(reached: float) -> str:
        if figure != "runs_dry":
            return f"{column.label}: {with_unit(number(reached), column.unit)}."
        never = reached > LAST_SHOWN_YEAR + 0.5
        return f"{column.label}: {f'not by {LAST_SHOWN_YEAR}' if never else round(reached)}."

    in_steps = figure in ("runs_dry", "payable_when_dry", "payable_at_end")
    goal = _goal(project(scenario), figure, target)
    return _Aim(figure, goal, read, say, in_steps or figure == "share_closed", in_steps)


def linked_age(scenario: Scenario, lever: str, year: int) -> str:
    """Where a link to life expectancy adds to a chosen age, the age that results."""
    if lever != "retirement_age" or not any(scenario.numbers("retirement_link")):
        return ""
    age = project(scenario).at("legal_age", year)
    return f" With the link to life expectancy, the legal age in {year} is {number(age)}."


def _is_today(target: object) -> bool:
    return isinstance(target, str) and target.strip().lower() == "today"


def _goal(present: Projection, column: str, target: object) -> float:
    if _is_today(target):
        return present.at(column, present.scenario.eve)
    goal = read_number(target)
    if goal is None:
        raise InputError(f'The target cannot be {quoted(target)}. Give a number, or "today".')
    return goal


def _reading(result: Projection, column: str, year: int, lowest: bool) -> float:
    if not lowest:
        return result.at(column, year)
    first = min(result.scenario.number("reform_year"), year)
    return float(result[column][(result.years >= first) & (result.years <= year)].min())


def about(knob: Lever, value: float) -> str:
    """'about 16.7% of wages'."""
    shown = round(value, 1 if knob.unit == "years" or knob.step >= 0.1 else 2)
    return ("" if shown == value else "about ") + knob.with_unit(shown)
