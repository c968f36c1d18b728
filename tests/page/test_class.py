"""A seminar in a real browser: a challenge is set, solved and discussed."""

from openpyxl import load_workbook
from playwright.sync_api import expect

from tools.driver import PHONE

NAME, WHY = "<b>Zoë</b> O'Neil_", "=1+1 & <img src=x>\nAll share it."


def query_of(address):
    return address.partition("?")[2]


def test_a_challenge_is_set_solved_on_a_phone_and_discussed(visit):
    teacher = visit().open("preset=stylised&baseline=held")
    page = teacher.page
    teacher.click("Lessons")
    page.get_by_role("button", name="Set your own").click()
    page.get_by_role("button", name="Check it").click()
    expect(page.locator(".findings")).to_contain_text("no title")
    page.get_by_label("Title", exact=True).fill("<i>Mend</i> it")
    page.locator("dialog [value=fixed_rate]").check()
    page.get_by_text("More levers").click()
    page.locator("dialog [value=pension_level]").check()
    page.get_by_role("button", name="Add a goal").click()
    page.get_by_label("Target").last.fill("34")
    page.get_by_role("button", name="Check it").click()
    expect(page.locator(".findings")).to_contain_text("one lever alone")
    link = page.get_by_label("The link for your students").input_value()
    assert teacher.serious_faults() == []
    page.get_by_label("Target").last.fill("35")
    expect(page.locator(".findings")).to_be_empty()
    page.keyboard.press("Escape")

    student, sent = visit(viewport=PHONE), []
    student.page.on("request", lambda it: sent.append(f"{it.url} {it.headers} {it.post_data}"))
    student.open(query_of(link)).click("Settings")
    assert student.text("challenge-title") == "<i>Mend</i> it"
    expect(student.page.locator("aside [data-control]:visible")).to_have_count(2)
    assert student.text("goal-0-unmet") == "Not met"
    student.type("fixed_rate", "34")
    student.type("pension_level", "85")
    for goal in ("#goal-0-met", "#goal-1-met"):
        expect(student.page.locator(goal)).to_be_in_viewport()
    assert student.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    student.click("Settings")
    assert student.serious_faults() == []
    student.click("Hand in")
    student.page.get_by_label("Your name").fill(NAME)
    student.page.get_by_label("Your reasons").fill(WHY)
    handed = student.page.get_by_label("Send this link").input_value()
    student.click("Print it")
    expect(student.page.locator("#brief .answer")).to_contain_text(NAME)
    expect(student.page.locator("#brief .answer")).to_contain_text("All goals met")
    student.page.goto("about:blank")
    student.open(query_of(handed))
    assert student.text("handed-in") == f"Handed in by {NAME}. {WHY}"
    assert not [request for request in sent if "Neil" in request or "share it" in request]

    teacher.click("Class board")
    page.get_by_label("The links handed in").fill(f"Hi! {handed}.\n{link}&fertility=9")
    teacher.click("Show the board")
    expect(page.locator("#board-head")).to_contain_text("Line 2: fertility cannot be '9'")
    expect(page.locator("#board-payers .point")).to_have_count(1)
    page.get_by_role("button", name=NAME).click()
    expect(page.locator(".opened .reasons")).to_have_text(WHY)
    assert page.get_by_role("link", name="Open it").get_attribute("href") == handed
    assert teacher.serious_faults() == []
    page.get_by_label("Hide names").check()
    assert "Neil" not in page.locator("#board-rows").inner_html() + page.url
    with page.expect_download() as download:
        teacher.click("Export to a spreadsheet")
    with download.value.path().open("rb") as file:
        assert {NAME, WHY} <= {cell.value for cell in load_workbook(file).active[2]}


def test_a_lever_whose_fold_was_open_works_in_a_challenge_and_after_it(lab):
    lab.open("preset=USA").page.locator('[data-opens="levers-benefits"]').click()
    lab.settle().click("Lessons")
    lab.click("Save the US trust fund")
    lab.control("new_pension_level").get_by_role("slider").press("ArrowLeft")
    link = lab.settle().page.evaluate("lab.link()")
    assert link == "challenge=us-trust-fund&new_pension_level=99.5"
    lab.click("Leave")
    expect(lab.control("new_pension_level").get_by_role("slider")).to_have_attribute(
        "aria-valuenow", "99.5"
    )


def test_a_prediction_stands_beside_the_answer(lab):
    lab.open("view=steady").page.get_by_label("Write down your prediction").fill("<b>Both</b> fall")
    lab.click("Try it")
    assert lab.text("predicted") == "<b>Both</b> fall"
    lab.type("steady_interest", "3")
    assert "What happened" not in lab.text("answer")
    lab.click("Put them back")
    assert "What happened" in lab.text("answer") and lab.text("predicted") == "<b>Both</b> fall"
    lab.click("Next step")
    assert lab.page.locator("#prediction").input_value() == ""


def test_the_embed_dialog_offers_a_changed_lever_whose_fold_is_shut_and_copies(visit):
    lab = visit()
    page = lab.open("preset=stylised&pension_level=90").page
    page.get_by_role("button", name="Embed: What is paid in and out").click()
    expect(page.locator("dialog [value=pension_level]")).to_be_checked()
    page.locator("dialog").get_by_role("button", name="Copy").first.click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").endswith("sliders=pension_level")
