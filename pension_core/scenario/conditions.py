"""When levers apply, and which rules go together. A lever's `when` names a condition here."""

from collections.abc import Mapping
from dataclasses import dataclass

from pension_core.scenario.lever import Condition, Value


def _is(lever: str, *choices: str) -> Condition:
    return Condition(f"{lever} is {' or '.join(choices)}", lambda s: s[lever] in choices)


def _above_zero(lever: str) -> Condition:
    return Condition(f"{lever} is above 0", lambda s: max(s.numbers(lever)) > 0)


def _is_set(*levers: str) -> Condition:
    return Condition(
        f"{' or '.join(levers)} is set",
        lambda s: any(s[lever] or s.differs(lever) for lever in levers),
    )


def _holds_rights(*schemes: str) -> Condition:
    return Condition(
        f"scheme is, or once was, {' or '.join(schemes)}",
        lambda s: any(s.ever("scheme", scheme) for scheme in schemes),
    )


_AGES = ("retirement_age", "retirement_age_women")
_SIZES = ("accrual_rate", "accrual_by_age", "point_value", "credited_rate")
FLOORS = ("flat_pension", "minimum_pension", "top_up")
_LEVEL_RULES = ("sustainability_factor", "contribution_damping")
DEFINED_BENEFIT = _is("scheme", "defined_benefit")
NOTIONAL = _is("scheme", "notional")
FIXED_RATE = _is("financing", "fixed")
FAIR = _is("financing", "fair")
PREFUNDED = _is("financing", "tel", "tel_fertility")
CORRIDOR = _is("stabiliser", "corridor")
EARNS_RIGHTS = Condition(
    "some pension depends on pay",
    lambda s: bool(s.defaults["accrual_rate"]) or any(s[size] for size in _SIZES),
)
INDEXED = Condition(
    "some pension depends on pay; a flat one follows flat_pension_index",
    lambda s: EARNS_RIGHTS.holds(s) or any(s[f"{each}_index"] == "pensions" for each in FLOORS),
)
OWN_INDEX = Condition(
    f"indexation is custom, and {INDEXED.text}",
    lambda s: s["indexation"] == "custom" and INDEXED.holds(s),
)
LEVEL_MOVES = Condition(
    "there is a sustainability factor, damping or a stabiliser",
    lambda s: (
        s["stabiliser"] != "none"
        or any(s[rule] or s.differs(rule) or rule in s.preset.by_year for rule in _LEVEL_RULES)
    ),
)
POINTS_HELD = _holds_rights("points")
ACCOUNTS_HELD = _holds_rights("notional")
PROMISES_HELD = Condition(
    "scheme is, or once was, defined_benefit or points, and some pension depends on pay",
    lambda s: _holds_rights("defined_benefit", "points").holds(s) and EARNS_RIGHTS.holds(s),
)
LONGEVITY_ADJUSTED = _is("longevity_adjustment", "observed", "forecast", "mixed")
DRAWN_POPULATION = _is("population_path", "high", "low")
OFFICIAL_POPULATION = Condition(
    "we have an official projection of the country's population",
    lambda s: s.preset.usual_source == "official",
)
FERTILITY_RISK = _is("fertility_risk", "on")
LONGEVITY_RISK = _is("longevity_risk", "on")
MIGRATION_RISK = _is("migration_risk", "on")
RETURN_RISK = _is("return_risk", "on")
DIVERTING = _above_zero("second_pillar_points")
NEW_PILLAR = Condition(
    "second_pillar_points is above 0, and the preset has no such pillar yet",
    lambda s: DIVERTING.holds(s) and not s.preset.defaults["second_pillar_points"],
)
CHOSEN_ACCRUAL = Condition(
    "scheme is defined_benefit or the preset's own, and the stabiliser does not set the accrual",
    lambda s: (
        (s["scheme"] == "defined_benefit" or not s.differs("scheme"))
        and s["stabiliser"] != "neutral_accrual"
    ),
)
WORK_INDEX = Condition(
    "indexation is custom and defined-benefit rights exist",
    lambda s: OWN_INDEX.holds(s) and s.ever("scheme", "defined_benefit"),
)
WORK_INDEX_BASE = Condition(
    "indexation is custom, defined-benefit rights exist and wage_weight_work is above 0",
    lambda s: WORK_INDEX.holds(s) and max(s.numbers("wage_weight_work")) > 0,
)
RETIRED_INDEX_BASE = Condition(
    "indexation is custom and wage_weight_retired is above 0",
    lambda s: OWN_INDEX.holds(s) and max(s.numbers("wage_weight_retired")) > 0,
)
AGE_CHANGES = Condition(
    "retirement_age or retirement_age_women is changed, and not by year",
    lambda s: any(s.differs(age) and not s.is_dated(age) for age in _AGES),
)
HAS_CONTRIBUTION_CEILING = _is_set("contribution_ceiling")
HAS_PENSION_CEILING = _is_set("pension_ceiling")
HAS_FORMULA = _is_set("pension_formula")
HAS_FLAT_PENSION = _is_set("flat_pension")
HAS_MINIMUM = _is_set("minimum_pension")
HAS_TOP_UP = _is_set("top_up")
COUNTS_YEARS = _is_set("flat_pension", "minimum_pension")
SECOND_PILLAR = Condition(
    "there is a second pillar (second_pillar_share or second_pillar_points above 0)",
    lambda s: max(s.numbers("second_pillar_share")) > 0 or DIVERTING.holds(s),
)
GRADUAL_SWITCH = Condition(
    "a new pillar has second_pillar_points above 0, and switch_at_once is below 100",
    lambda s: NEW_PILLAR.holds(s) and s.number("switch_at_once") < 100,
)
IN_SHARES = Condition(
    "there is a second pillar whose second_pillar_fund is balanced or growth",
    lambda s: SECOND_PILLAR.holds(s) and s["second_pillar_fund"] != "conservative",
)
IN_GROWTH_FUND = Condition(
    "there is a second pillar whose second_pillar_fund is growth",
    lambda s: SECOND_PILLAR.holds(s) and s["second_pillar_fund"] == "growth",
)

# Setting one of these levers brings in the rule that it belongs to, unless a rule was chosen.
BRINGS: Mapping[str, tuple[str, str]] = {"fixed_rate": ("financing", "fixed")}


def _index(work: float, retired: float, base: str) -> dict[str, Value]:
    return {
        "wage_weight_work": work,
        "wage_weight_retired": retired,
        "index_base_work": base,
        "index_base_retired": base,
        "index_deduction": 0,
    }


# TEL and PasTEL: Lassila and Valkonen (2001), appendix. Swiss: Goliaš (2005).
NAMED_INDEXES: Mapping[str, Mapping[str, Value]] = {
    "wages": _index(100, 100, "wages"),
    "prices": _index(0, 0, "wages"),
    "swiss": _index(100, 50, "wages"),
    "tel": _index(50, 20, "wages"),
    "pastel": _index(50, 20, "wage_bill"),
    "wage_bill": _index(100, 100, "wage_bill"),
}


@dataclass(frozen=True)
class Need:
    """The settings that a stabiliser cannot work without, and why."""

    settings: Mapping[str, Value]
    reason: str


_SPENDS_INCOME = "it fits pensions to a given income, so the rate cannot also follow pensions"
STABILISER_NEEDS: Mapping[str, Need] = {
    "musgrave": Need(
        {"financing": "payg"}, "it shares each year's pay-as-you-go cost with pensioners"
    ),
    "brake": Need(
        {"financing": "fixed", "scheme": "notional"},
        "it balances notional accounts against the income from a fixed rate",
    ),
    "pay_collected": Need({"financing": "fixed"}, _SPENDS_INCOME),
    "corridor": Need({"financing": "fixed"}, _SPENDS_INCOME),
    "neutral_accrual": Need(
        {
            "financing": "payg",
            "scheme": "defined_benefit",
            "second_pillar_share": 0,
            "second_pillar_points": 0,
        },
        "it sets the accrual rate so that a pure pay-as-you-go pension is fair to each generation",
    ),
}
