"""What Finances and Risk draw, and what a change does to the link."""

import numpy as np
import pytest

from components.charts.dots import Dot, dot_chart
from components.page.brief import brief
from components.page.frame import content
from components.page.state import read_state
from components.views import risk
from pension_core import Scenario, project
from pension_core.analysis.solvency import dry_year
from pension_core.analysis.units import currency_of
from pension_core.errors import InputError
from pension_core.risk.fans import dry_years
from pension_core.risk.futures import run_all
from pension_core.risk.sharing import SOURCES

HELD = "preset=USA&baseline=held"


def shown(link):
    state = read_state(link)
    return content(state, state.view.draw(state.selection))


def lines(figure):
    return {trace["name"]: trace["y"] for trace in figure["data"] if "name" in trace}


def test_a_higher_ceiling_is_drawn_as_more_paid_in_and_not_as_a_cut():
    page = shown(f"{HELD}&contribution_ceiling=1000")
    before, after = (lines(each["figures"]["contributions"]) for each in (shown(HELD), page))
    assert after["Paid out"] == pytest.approx(before["Paid out"], rel=0.005)
    assert after["Paid in"][-1] > 1.1 * before["Paid in"][-1]
    assert "charged with no reform" in page["texts"]["contributions-unit"]


def test_a_countrys_own_rate_and_age_stay_behind_with_a_notice():
    link = f"{HELD}&fixed_rate=14.4&retirement_age=69&index_deduction=0.3"
    french = read_state(link, {"preset": "FRA"})
    assert french.link == "v=1&preset=FRA&baseline=held&index_deduction=0.3"
    assert "contribution rate and retirement age" in french.notice
    assert not read_state(link, {"preset": "USA"}).notice


def test_a_debt_that_is_repaid_shows_its_years():
    result = project(Scenario.from_preset("FRA", baseline="held"))
    first, *_, last = result.years[result["fund_assets"] < -0.05]
    texts = shown("preset=FRA&baseline=held")["texts"]
    assert texts["score-0-no_reform"] == f"{first}\N{EN DASH}{last % 100}"


def test_dots_that_overlap_share_a_label():
    dots = [Dot(1, 4.5, 0, True), Dot(2, 0, 5, False), Dot(5, 4.6, 0, False)]
    assert dot_chart(dots, "", "")["data"][0]["text"] == ["1, 5", "2", ""]


def test_only_the_opening_implies_the_held_baseline():
    assert read_state("").link == f"v=1&{HELD}"
    assert read_state("preset=USA").selection.scenario["baseline"] == "balanced"
    assert read_state(f"{HELD}&fertility=2", reset=True).link == f"v=1&{HELD}"
    assert read_state("tour=3a").selection.scenario["baseline"] == "balanced"


@pytest.mark.parametrize("leave", [{"tour": None, "pin": None}, {"view": "methods"}])
def test_the_tour_gives_back_what_it_replaced(leave):
    start = read_state(f"{HELD}&fixed_rate=14&unit=gdp&pin=preset%3DFIN")
    enter = {"tour": "1", "preset": "stylised", "baseline": None, "unit": None, "pin": None}
    touring = read_state(start.link, enter, reset=True)
    assert touring.selection.scenario == Scenario.from_preset("stylised")
    after = read_state(touring.link, leave)
    assert after.selection.scenario == start.selection.scenario
    assert after.page.items() >= start.page.items()
    with pytest.raises(InputError, match="after the tour"):
        read_state("tour=1&back=preset%3DAtlantis")


@pytest.mark.parametrize("preset", ["USA", "DEU", "FRA", "SWE", "GBR", "MEX", "stylised"])
@pytest.mark.parametrize("baseline", ["held", "balanced"])
@pytest.mark.parametrize("more", ["", "&retirement_age=70&fertility=1.1"])
def test_four_charts_speak_and_no_lines_share_a_place_or_a_label(preset, baseline, more):
    figures = shown(f"preset={preset}&baseline={baseline}{more}")["figures"]
    assert len(figures) >= 4
    for name, figure in figures.items():
        drawn = [tuple(values) for values in lines(figure).values()]
        assert len(set(drawn)) == len(drawn) and np.concatenate(drawn).any(), name
        (labels,) = (trace["text"] for trace in figure["data"] if trace.get("meta") == "labels")
        assert len({label.rpartition(" ")[0] for label in labels}) == len(labels), name


def test_a_chart_with_nothing_to_say_leaves_the_page_and_the_brief_but_can_be_embedded():
    assert [*shown("preset=FRA")["figures"]] == ["contributions", "pension", "debt", "ageing"]
    assert [*shown("preset=FRA&embed=fund")["figures"]] == ["fund"]
    printed = brief(read_state("preset=FRA").selection, "")
    titles = [chart["title"] for chart in printed["finances"] + printed["generations"]]
    assert not {"What has been saved", "Who gains and who loses"} & set(titles)


@pytest.mark.parametrize(
    ("change", "chart", "column"),
    [
        ("fertility=1.2", "ageing", "old_age_ratio"),
        ("interest_margin=3", "debt", "ipd"),
        ("interest_margin=3&accrual_rate=1.2", "debt", "ipd"),
    ],
)
def test_a_moved_assumption_leaves_a_line_to_compare_with(change, chart, column):
    page = shown(f"{HELD}&{change}")
    assert sum("Usual future: no reform" in text for text in page["texts"].values()) == 1
    drawn = lines(page["figures"][chart])
    (usual,) = (values for name, values in drawn.items() if name.startswith("Usual future"))
    assert usual == pytest.approx(project(Scenario.from_preset("USA"))[column], abs=6e-4)


def test_a_runaway_debt_leaves_the_fund_a_good_part_of_its_chart():
    figure = shown(HELD)["figures"]["fund"]
    fund, (low, high) = lines(figure)["Public fund"], figure["layout"]["yaxis"]["range"]
    assert fund[-1] < low and fund[0] > 0.15 * (high - low)


def test_only_a_line_that_leaves_its_chart_has_an_arrow():
    figures = shown(f"{HELD}&retirement_age=70&fertility=1.3&view=generations")["figures"]
    (label,) = figures["gain"]["data"][-1]["text"]
    assert "\N{DOWNWARDS ARROW}" not in label
    assert "\N{DOWNWARDS ARROW}" in shown(HELD)["figures"]["fund"]["data"][-1]["text"][0]


def test_money_is_the_share_of_todays_gdp():
    scenario = Scenario.from_preset("DEU", baseline="held")
    billions = project(scenario)["expenditure_gdp"] / 100 * currency_of(scenario.preset).gdp / 1000
    figure = shown("preset=DEU&baseline=held&unit=money")["figures"]["contributions"]
    assert lines(figure)["Paid out"] == pytest.approx(billions, abs=6e-4)


def test_the_actuarial_line_has_no_spike_where_old_promises_are_revalued():
    page = shown("preset=stylised&financing=neutral&pension_level=80")
    year = 2005 - 1970
    before, during, after = lines(page["figures"]["balance"])["Actuarial"][year - 1 : year + 2]
    assert abs(during - after) <= abs(before - after) + 1
    assert "in 2005 old promises fall" in page["texts"]["balance-note"]


@pytest.mark.parametrize("rate", [12.4, 15, 20])
def test_with_no_risk_every_future_runs_dry_when_the_projection_does(rate):
    calm = {f"{source}_risk": "off" for source in SOURCES}
    scenario = Scenario.from_preset("USA", baseline="held", fixed_rate=rate, **calm)
    assert set(dry_years(run_all(scenario, 2))) == {dry_year(project(scenario)) or np.inf}


def test_under_held_contributions_risk_shows_the_shortfall_and_the_dry_years():
    state = read_state(f"{HELD}&view=risk&unit=gdp")
    drawing = next(risk.job(state.selection)).drawing
    first, last = np.percentile(
        dry_years(run_all(state.selection.scenario, 50)), [10, 90], method="nearest"
    )
    assert f"runs out between {first:.0f} and {last:.0f}" in drawing.summary
    assert first <= dry_year(project(state.selection.scenario)) <= last
    assert "of GDP" in drawing.summary
    assert "fan-shortfall" in content(state, drawing)["figures"]
