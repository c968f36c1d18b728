"""A real server that fails or is busy, and what the visitor then sees."""

import http.client
import json
import sys
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.files import samples
from tests.hosting.services import upload
from tools.driver import fetch, serving
from tools.hosting import until


@pytest.fixture(scope="module")
def faulty(tmp_path_factory, own_port):
    folder = tmp_path_factory.mktemp("faulty")
    command = (sys.executable, "-m", "tests.page.faulty", "--workers", "1")
    env = {"GATE": str(folder / "gate"), "PENSION_LAB_JOBS": "1"}
    with (
        (folder / "log").open("w") as log,
        serving(command, port=own_port, env=env, log=log) as server,
    ):
        yield SimpleNamespace(url=server.url, port=server.port, folder=folder)


@pytest.fixture
def lab(visit, faulty):
    return visit(faulty.url, expected=" 500 ")


@contextmanager
def held_back(faulty):
    for name in ("started", "solving"):
        (faulty.folder / name).unlink(missing_ok=True)
    (faulty.folder / "gate").touch()
    try:
        yield
    finally:
        (faulty.folder / "gate").unlink()


def posted(stack, faulty, route, link):
    connection = http.client.HTTPConnection("127.0.0.1", faulty.port, timeout=60)
    stack.enter_context(closing(connection))
    connection.request("POST", f"/page/{route}", json.dumps({"link": link, "question": {}}))
    return connection


def test_a_fault_is_named_and_the_page_returns_to_its_last_good_state(lab, faulty):
    lab.open("preset=FIN&fertility=1.5")
    link, before, asked = lab.page.evaluate("lab.link()"), lab.lines("contributions"), []
    lab.page.on("request", lambda request: asked.append(request.post_data or ""))
    lab.type("fertility", "1.23")
    assert "The server failed" in lab.text("message-text")
    assert "last good state" in lab.text("message-text")
    assert (lab.page.evaluate("lab.link()"), lab.lines("contributions")) == (link, before)
    assert float(lab.box("fertility").input_value()) == 1.5
    assert "a planted fault" in (faulty.folder / "log").read_text()
    lab.click("Reset")
    assert "fertility" not in lab.page.evaluate("lab.link()") and not lab.text("message-text")
    assert sum("1.23" in body for body in asked) == 1


def test_a_link_that_meets_a_fault_opens_its_country_and_a_failed_job_ends(lab, faulty):
    lab.open("preset=FIN&fertility=1.23")
    assert "The server failed" in lab.text("message-text") and "Finland" in lab.page.title()
    assert "The server failed" in lab.go("preset=FIN&view=risk&seed=13").text("summary")
    assert "a fault in a job" in (faulty.folder / "log").read_text()


def test_jobs_start_in_order_and_one_that_leaves_gives_up_its_place(faulty):
    with ExitStack() as stack:
        with held_back(faulty):
            jobs, places = [], []
            for seed in range(21, 41):  # Each holds a thread, and sliders must still find one.
                connection = posted(stack, faulty, "job", f"preset=FIN&view=risk&seed={seed}")
                jobs.append(stack.enter_context(connection.getresponse()))
                places.append(json.loads(jobs[-1].readline()).get("place"))
                if seed == 22:
                    leaving = connection
            assert places == [None, *range(1, 20)]
            assert json.loads(fetch(f"{faulty.url}api/v1/projection?preset=POL"))["year"]
            jobs.pop(1).close()
            leaving.close()
            until(lambda: json.loads(jobs[-1].readline()) == {"place": 18})
        assert all(json.loads(job.readlines()[-1]) == {"end": True} for job in jobs)
    started = (faulty.folder / "started").read_text().split()
    assert started == [str(seed) for seed in range(21, 41) if seed != 22]


def test_a_waiting_job_shows_its_place(lab, faulty):
    with ExitStack() as stack, held_back(faulty):
        for seed in (51, 52):
            stack.enter_context(
                posted(stack, faulty, "job", f"preset=FIN&view=risk&seed={seed}").getresponse()
            )
        lab.page.goto(f"{lab.url}?preset=FIN&view=risk")
        expect(lab.page.locator("#progress")).to_contain_text("You are number 2 in line")
    expect(lab.settle().page.locator("#progress")).to_be_hidden()


def test_a_download_and_an_upload_wait_in_line_and_a_doubt_stands_out(lab, faulty, tmp_path):
    lab.open("preset=USA").click("Save, open and export")
    with lab.page.expect_download() as started, ExitStack() as stack, held_back(faulty):
        posted(stack, faulty, "solve", "")
        until((faulty.folder / "solving").exists)
        lab.page.get_by_role("button", name="Workbook").click()
        expect(lab.page.locator("#message-text")).to_contain_text("You are next in line")
        with lab.page.expect_file_chooser() as chooser:
            lab.page.get_by_role("button", name="Open scenario").click()
        content = samples.text(samples.people())
        chooser.value.set_files({"name": "a.csv", "mimeType": "text/csv", "buffer": content})
        expect(lab.page.locator("#files")).to_contain_text("You are number 2 in line")
    started.value.save_as(saved := tmp_path / started.value.suggested_filename)
    assert saved.name == "USA.xlsx" and load_workbook(saved).sheetnames
    expect(lab.page.locator("#files .warning").first).to_contain_text("the UN's figure")
    assert "in line" not in lab.text("files") + lab.text("message-text")


def test_a_class_that_uploads_together_is_served_in_full(faulty):
    def total(_):
        answer = upload(faulty.port, "/page/read", samples.text(samples.people()))
        last = json.loads(answer.content.splitlines()[-1])
        preview = json.loads(b64decode(last["body"])) if answer.getheader("X-Lab-Queued") else last
        return dict(preview["facts"])["Total, persons"]

    with ThreadPoolExecutor(30) as students:
        assert set(students.map(total, range(30))) == {f"{samples.TOTAL:,}"}
