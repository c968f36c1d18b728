"""Headers, limits and the bound on heavy work."""

import gzip
import json
import re
from base64 import b64decode
from contextlib import ExitStack
from io import BytesIO

import pytest

from components.server import assets, routes, settings, turns
from components.server.app import create_server
from tools.driver import IDLE

EMBED = "preset=FIN&embed=debt"


@pytest.fixture(scope="module")
def client():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FLASK_DEBUG", "1")
        return create_server().test_client()


def test_debug_mode_cannot_be_switched_on(client):
    assert not client.application.debug


@pytest.mark.parametrize("path", ["/", "/?embed=", "/assets/none.js", f"/healthz?{EMBED}"])
def test_answers_carry_a_strict_policy(client, path):
    headers = client.get(path).headers
    policy = dict(part.split(" ", 1) for part in headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'self'" and "unsafe" not in policy["script-src"]
    assert policy["frame-ancestors"] == "'none'" and headers["X-Frame-Options"] == "DENY"
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_slides_may_frame_an_embed_link_but_not_the_dashboard(profile, server, tmp_path):
    frames = (f'<iframe name="{name}" src="{server.url}?{query}"></iframe>'
              for name, query in (("chart", EMBED), ("whole", "preset=FIN")))  # fmt: skip
    (tmp_path / "slides.html").write_text("".join(frames))
    with profile.new_page() as page:
        page.goto((tmp_path / "slides.html").as_uri())
        chart, whole = (each.content_frame() for each in page.query_selector_all("iframe"))
        chart.wait_for_function(IDLE)
        assert whole.url.startswith("chrome-error:")


def post_routes(client):
    rules = client.application.url_map.iter_rules()
    return [rule.rule.replace("<any(csv, json):ending>", "csv") for rule in rules
            if "POST" in rule.methods and rule.rule.startswith("/page/")]  # fmt: skip


@pytest.mark.parametrize(
    "body",
    [
        b"\xff",
        b"[]",
        b'{"link": 1}',
        b'{"link": "accrual_rate=1e999", "question": {}, "table": []}',
        b'{"link": "preset=../FIN", "question": {}, "table": null}',
    ],
)
def test_every_route_explains_a_bad_request(client, body):
    answers = {path: client.post(path, data=body) for path in post_routes(client)}
    assert len(answers) > 8
    assert {path: a.status_code for path, a in answers.items() if a.status_code != 400} == {}
    assert all(answer.json["error"] for answer in answers.values())


def test_every_route_refuses_an_oversized_request(client):
    for path in post_routes(client):
        answer = client.post(path, data=b"{}", environ_overrides={"CONTENT_LENGTH": "50000000"})
        assert answer.status_code in (400, 413), path
        assert re.search(r"\d (kB|MB)", answer.json["error"]), path


def test_dashs_unused_routes_are_not_found(client):
    assert client.post("/_dash-update-component", json={"output": "a.b"}).status_code == 404
    assert client.get("/_dash-component-suites/dash/none.js").status_code == 404


@pytest.mark.parametrize(
    "path",
    ["/api/v1/projection/", "/api/v2/x", "/api", "/API/v1/score", "/healthz/", "/page/frame"],
)
@pytest.mark.parametrize("accept", ["*/*", "text/html"])
def test_a_wrong_route_is_not_found_and_says_so_in_json(client, path, accept):
    answer = client.get(f"{path}?preset=FIN", headers={"Accept": accept})
    assert answer.status_code == 404 and "api/v1/projection" in answer.json["error"]


def test_any_other_wrong_address_leads_a_browser_to_the_page_and_fails_for_a_program(client):
    led = client.get("/index.html?preset=FIN", headers={"Accept": "text/html"})
    assert (led.status_code, led.location) == (302, "/?preset=FIN")
    assert client.get("/v1/projection").status_code == 404
    posted = client.post("/api/v1/projection")
    assert posted.status_code == 405 and "GET" in posted.allow and posted.json["error"]


def test_a_fixed_file_is_compressed_if_asked_and_not_sent_twice(client):
    source = (assets.FOLDER / "main.mjs").read_bytes()
    packed = client.get("/assets/main.mjs", headers={"Accept-Encoding": "gzip, deflate"})
    assert gzip.decompress(packed.data) == source == client.get("/assets/main.mjs").data
    again = client.get("/assets/main.mjs", headers={"If-None-Match": packed.headers["ETag"]})
    assert (again.status_code, again.data) == (304, b"")


@pytest.mark.parametrize(
    ("path", "link"),
    [("solve", ""), ("workbook", ""), ("table.csv", "view=risk"), ("frame", "view=methods")],
)
def test_past_a_full_line_heavy_work_is_refused_politely_and_sliders_go_on(client, path, link):
    routes._prepared.clear()
    with turns.heavy_jobs.join(turns.ROOM):
        answer = client.post(f"/page/{path}", json={"link": link, "question": {}})
        assert client.post("/page/frame", json={"link": "preset=FIN"}).status_code == 200
    assert answer.status_code == 503 and answer.headers["Retry-After"]
    assert "busy" in answer.json["error"]


def test_risk_runs_do_not_shut_out_a_download(client):
    with turns.streamed_jobs.join(turns.ROOM):
        assert client.post("/page/workbook", json={"link": ""}).data.startswith(b"PK")


def test_a_slow_quick_job_holds_nobody_up(client):
    with turns.quick_job():
        assert client.get("/api/v1/projection?preset=NZL").status_code == 200


def sent(client, content):
    return client.post("/page/read", data={"files": (BytesIO(content), "a")})


def test_even_a_small_upload_waits_its_turn_and_a_refusal_comes_through_the_line(client):
    with ExitStack() as others:
        for _ in range(settings.read().jobs):
            others.enter_context(turns.heavy_jobs.join())
        waiting = sent(client, b"{}")
    with waiting:
        first, *_, last = map(json.loads, waiting.data.splitlines())
    assert first == {"place": 1} and not turns.heavy_jobs
    assert last["status"] == 400 and b64decode(last["body"]) == sent(client, b"{}").data


def test_a_large_upload_takes_more_of_the_line(client):
    with turns.heavy_jobs.join(turns.ROOM - 1):
        assert sent(client, b"{}").status_code == 400
        assert sent(client, b"{}" + b" " * 2_000_000).status_code == 503


@pytest.mark.parametrize("page", [r'"view": "\ud800"', r'"\udfff": "a"', r'"pin": "\ud800"'])
def test_half_a_character_in_a_scenario_file_gets_a_message(client, page):
    start = '"format": "pension-lab-scenario", "version": 1, "preset": "FIN"'
    answer = sent(client, f'{{{start}, "page": {{{page}}}}}'.encode())
    assert answer.status_code == 400 and answer.json["error"]
