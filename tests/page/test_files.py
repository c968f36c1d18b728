"""Uploads, the scenario file and exports, as a visitor meets them."""

import json
import re
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from pension_core import Scenario, project
from tests.files import samples as s
from tools.driver import DASHBOARD, PHONE, serving

NAME = '=1+1 <img src=x onerror=alert(1)> "Pää"'
FILE = "<b>people & co.csv"


def two_countries():
    rows = [
        [place, 2023, age, men * size, women * size]
        for place, size in (("Estonia", 1), ("Latvia", 2))
        for age, men, women in s.people()[1:]
    ]
    return s.text([["Country", "Year", *s.people()[0]], *rows])


def offer(lab, content, name=FILE, button="Choose files"):
    if (sheet := lab.page.locator("#sheet-size[aria-expanded=false]")).is_visible():
        sheet.click()
    if not lab.page.get_by_role("button", name=button).is_visible():
        lab.click("Your own data" if button == "Choose files" else "Save, open and export")
    with lab.page.expect_file_chooser() as chooser:
        lab.page.get_by_role("button", name=button).click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})
    return lab.page.locator("#files")


def use(lab, content):
    offer(lab, content).get_by_role("button", name="Use this").click()
    lab.page.locator(".chip-data").wait_for()
    return lab.settle()


def download(lab, button):
    with lab.page.expect_download() as started:
        lab.page.get_by_role("button", name=button).click()
    return started.value


def test_a_file_is_shown_chosen_from_and_used(lab):
    before = lab.open("preset=FIN").lines("contributions")
    dialog = offer(lab, two_countries())
    dialog.locator("select[name=country]").select_option("Latvia")
    dialog.get_by_text(f"{2 * s.TOTAL:,}", exact=True).wait_for()
    dialog.locator(".js-plotly-plot").wait_for()
    assert lab.lines("contributions") == before
    dialog.get_by_label("Also change the country to Latvia").uncheck()
    dialog.get_by_role("button", name="Use this population").click()
    lab.page.locator(".chip-data").wait_for()
    assert lab.settle().lines("contributions") != before
    assert f"Population from {FILE} (Latvia, 2023). Mortality, " in lab.text("source")
    for view in ("People", "Generations", "Risk", "Economy"):
        lab.click(view)
        assert FILE in lab.text("source") and not lab.text("message-text")
    lab.click("Finances")
    lab.page.get_by_label("Remove: Population").click()
    lab.page.locator(".chip-data").wait_for(state="detached")
    assert lab.settle().lines("contributions") == before


def test_a_faulty_file_changes_nothing_and_a_template_is_accepted(visit):
    lab = visit(viewport=PHONE).open("preset=FIN&accrual_rate=1.25")
    link = lab.page.evaluate("lab.link()")
    dialog = offer(lab, s.text(s.people()).replace(b"\n30,", b"\n30,-"))
    assert re.search("Row 32 .*negative", dialog.get_by_role("alert").text_content())
    assert not dialog.get_by_role("button", name="Use this").count()
    dialog.get_by_role("button", name="Cancel").click()
    assert lab.page.evaluate("lab.link()") == link
    use(lab, download(lab, "Template: Fertility").path().read_bytes())
    assert lab.page.locator(".chip-data").text_content() == "Your data: fertility"


def test_the_other_sexs_file_is_offered_only_where_one_is_missing(lab):
    rows = "".join(f"{age},men,{1000 - 9 * age}\n" for age in range(101))
    men = f"age,sex,population\n{rows}".encode()
    dialog = offer(lab.open("preset=FIN"), men)
    with lab.page.expect_file_chooser() as chooser:
        dialog.get_by_role("button", name="Add the other sex's file").click()
    women = men.replace(b"men", b"women")
    chooser.value.set_files({"name": "women.csv", "mimeType": "text/plain", "buffer": women})
    dialog.get_by_text("men and women").wait_for()
    assert not dialog.get_by_role("button", name="Add the other sex's file").count()


def test_a_dropped_file_is_read_and_one_past_the_limit_is_refused(lab):
    drop = """([text, times]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text.repeat(times)], "dropped.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    lab.open("preset=FIN").page.evaluate(drop, [s.text(s.people()).decode(), 1])
    lab.page.get_by_text(f"{s.TOTAL:,}").wait_for()
    lab.page.evaluate(drop, ["1,2\n", 600_000])
    lab.page.get_by_text("over 500,000 rows").wait_for()
    lab.page.evaluate(drop, ["1,2\n", 11_000_000])
    lab.page.get_by_text("over the limit of 40 MB").wait_for()


def test_an_upload_is_the_visitors_alone_and_the_page_outlives_its_server(
    visit, own_port, tmp_path
):
    port, command = own_port, (*DASHBOARD, "--workers", "2")
    with serving(command, port=port) as first:
        lab = use(visit(first.url).open("preset=FIN"), s.text(s.people()))
        own, link = lab.lines("contributions"), lab.page.evaluate("lab.link()")
        stranger = visit(first.url, stranger=True).open(link)
        assert "a link cannot carry" in stranger.text("message-text")
        assert stranger.lines("contributions") != own
    lab.box("accrual_rate").fill("1.2")
    lab.box("accrual_rate").press("Enter")
    expect(lab.page.locator("#message")).to_contain_text("connection to the server is lost")
    with serving(command, port=port):
        lines = lab.settle().lines("contributions")
        expect(lab.page.locator("#message")).to_be_hidden()
        assert lines["No reform, paid in"] == own["Paid in"]
        (people := tmp_path / "people.csv").write_bytes(s.text(s.people()))
        with pytest.warns(UserWarning, match="names no year"):
            reform = Scenario.from_preset("FIN", accrual_rate=1.2).with_data(population=people)
        expected = project(reform)["contribution_rate"]
        assert lines["Paid in"] == pytest.approx(expected, abs=6e-4)
        assert lab.open(link).lines("contributions") == own


def test_saving_opening_and_exporting(lab, visit):
    use(lab.open("preset=FIN&accrual_rate=1.125&unit=gdp"), s.text(s.people()))
    lab.click("Pin to compare")
    lab.type("accrual_rate", "1.3")
    lab.click("Save, open and export")
    lab.page.get_by_label("Name of the scenario").fill(NAME)
    lab.click("Copy link")
    saved = download(lab, "Save scenario file")
    assert saved.suggested_filename == "1-1-img-src-x-onerror-alert-1-Pää.scenario.json"

    other = visit().open("preset=SWE&fertility=2&view=people")
    offer(other, saved.path().read_bytes(), "saved.json", "Open scenario")
    other.page.locator(".chip-data").wait_for()
    assert other.settle().lines("contributions") == lab.lines("contributions")
    opened, own = (dict(parse_qsl(each.page.evaluate("lab.link()"))) for each in (other, lab))
    assert opened == own | {"label": NAME}  # its name in the comparison
    assert other.page.get_by_label("Name of the scenario").input_value() == NAME

    expected = project(Scenario.from_file(saved.path()))["ipd"]
    assert json.loads(download(other, "JSON").path().read_text())["ipd"] == pytest.approx(expected)
    with download(other, "Workbook").path().open("rb") as file:
        book = load_workbook(file)
    assert "Pinned" in book.sheetnames and book["Sources"]["B2"].value == NAME
    picture = download(other, "SVG download: What has been promised").path()
    words = " ".join(ElementTree.parse(picture).getroot().itertext())
    assert "What has been promised" in words and f"Population from {FILE}" in words


def test_the_brief_prints_on_two_pages(lab):
    lab.open("preset=DEU&financing=neutral&retirement_age=68&second_pillar_share=20&fertility=1.8")
    lab.click("Save, open and export")
    lab.page.get_by_label("Name of the scenario").fill(NAME)
    lab.page.get_by_role("button", name="Brief").click()
    brief = lab.page.locator("#brief")
    assert brief.locator("h1").text_content() == NAME
    assert brief.locator("img").count() == 6
    assert lab.text("summary") in brief.text_content()
    assert brief.get_by_role("link").text_content() == lab.page.url
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", lab.page.pdf(format=paper))) == 2


def test_a_default_outside_its_sliders_range_stays_as_the_file_has_it(lab):
    rows = [s.births()[0], *([age, 4 * rate] for age, rate in s.BIRTHS.items())]
    use(lab.open("preset=NER"), s.text(rows))
    lab.type("accrual_rate", "1")
    assert float(lab.box("fertility").input_value()) == pytest.approx(4 * s.FERTILITY, abs=0.005)
    assert "fertility" not in lab.page.evaluate("lab.link()")


def test_the_preview_and_the_brief_pass_axe(lab):
    dialog = offer(lab.open("preset=EST"), two_countries())
    dialog.locator(".js-plotly-plot").wait_for()
    faults = lab.faults()
    lab.page.keyboard.press("Escape")
    lab.click("Save, open and export")
    faults += lab.faults()
    lab.page.get_by_role("button", name="Brief").click()
    lab.page.locator("#brief").wait_for()
    faults += lab.faults()
    assert faults == []
