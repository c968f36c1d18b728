"""One real server for the run, and a real browser for each of its processes."""

import gc
import os
from contextlib import ExitStack, closing
from dataclasses import astuple

import pytest
from playwright.sync_api import expect, sync_playwright

from pension_core.process import tune_process
from tests.lab import Lab
from tools.driver import DASHBOARD, LAPTOP, NO_CHROMIUM, Server, chromium, free_port, serving

expect.set_options(timeout=30_000)  # The default of 5 s fails on a busy machine.
tune_process()


ONE_WORKER = (*DASHBOARD, "--workers", "1")


def pytest_collection_finish():
    gc.freeze()  # The collector would walk every module and test, over and over.


def pytest_configure_node(node):
    """The processes of a parallel run share a server, and so its long jobs' results."""
    config = node.config
    if not hasattr(config, "shared_server"):
        config.add_cleanup((stack := ExitStack()).close)
        config.shared_server = stack.enter_context(serving(ONE_WORKER))
    node.workerinput["server"] = astuple(config.shared_server)


@pytest.fixture(scope="session")
def server(request):
    if shared := getattr(request.config, "workerinput", {}).get("server"):
        yield Server(*shared)
    else:
        with serving(ONE_WORKER) as running:
            yield running


@pytest.fixture(scope="session")
def own_port():
    """For a test's own server. At the same address, the browser need not compile Plotly again."""
    return free_port()


@pytest.fixture(scope="session")
def launcher():
    options = chromium()
    if options is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_CHROMIUM)
    # A test's page is gone before optimised code would repay the compiling.
    options["args"].append("--js-flags=--no-maglev --no-turbofan")
    with sync_playwright() as playwright:
        yield playwright.chromium, options


@pytest.fixture(scope="session")
def browser(launcher):
    program, options = launcher
    with closing(program.launch(**options)) as running:
        yield running


@pytest.fixture(scope="session")
def profile(launcher, server, tmp_path_factory):
    """A browser that keeps Plotly compiled, which halves the cost of opening the page."""
    program, options = launcher
    folder = tmp_path_factory.mktemp("profile")
    options = options | {"args": [*options["args"], "--process-per-site"], "viewport": LAPTOP}
    with program.launch_persistent_context(folder, **options) as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.pages[0].goto(f"{server.url}healthz")  # This tab keeps the site's process alive.
        yield context


@pytest.fixture
def visit(request, profile, server):
    """Opens a new visitor's window; takes Playwright's options. Any console error fails the test.

    The page stores nothing beyond its tab, so a tab of the kept profile will do. A visitor with
    options, or who is a `stranger`, shares nothing with it.
    """
    windows, errors = [], []

    def note(expected, message):
        # A refused value is a 400, and a lost connection fails too: both are said on the page.
        if message.type == "error" and not any(x in message.text for x in (expected, "net::ERR_")):
            errors.append(message.text)

    def new(url=server.url, viewport=LAPTOP, expected=" 400 ", stranger=False, **options):
        if stranger or options:
            page = request.getfixturevalue("browser").new_page(viewport=viewport, **options)
        else:
            page = profile.new_page()
            page.set_viewport_size(viewport)
        windows.append(page)
        page.set_default_timeout(90_000)  # A Risk job on a busy machine can pass the usual 30 s.
        page.on("console", lambda message: note(expected, message))
        page.on("pageerror", lambda error: errors.append(str(error)))
        return Lab(page, url)

    yield new
    for page in windows:
        page.close()
    assert errors == []


@pytest.fixture
def lab(visit):
    return visit()
