"""One real server and one real browser for each process of the run."""

import os
from contextlib import closing

import pytest
from playwright.sync_api import expect, sync_playwright

from pension_core.process import tune_process
from tools.driver import LAPTOP, NO_CHROMIUM, chromium, serving

expect.set_options(timeout=30_000)  # The default of 5 s fails on a busy machine.
tune_process()


@pytest.fixture(scope="session")
def server():
    with serving() as running:
        yield running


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
