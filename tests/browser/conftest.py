"""A real server and a real Chromium, with every request to the outside blocked."""

import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from solver import anneal
from tests.browser.driving import PATIENCE_MS, open_dashboard
from tests.browser.programs import CHROMIUM_FLAGS, Server, find_chromium

# So that a figure read on one page is the same on the next. test_settling.py has a server whose search goes on.
STILL = {"JEMPUT_KEEP_IMPROVING": "off"}


@pytest.fixture(scope="session")
def chromium():
    found = find_chromium()
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no Chromium on the PATH")
    anneal.warm_up()  # Servers find it in the cache, so that no wait for a page includes compiling.
    return found


@pytest.fixture(scope="module")
def browser(chromium):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture(scope="session")
def shared_server(chromium, tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("server"), **STILL)
    yield running
    running.kill()


@pytest.fixture
def server(shared_server):
    """The server that tests share, with its data folder emptied."""
    shutil.rmtree(shared_server.home, ignore_errors=True)
    return shared_server


@pytest.fixture
def start_server(chromium, tmp_path_factory):
    """Starts a server of the test's own, with these arguments and environment variables."""
    started = []

    def start(*arguments, **environment):
        started.append(Server(tmp_path_factory.mktemp("server"), *arguments, **STILL | environment))
        return started[-1]

    yield start
    for running in started:
        running.kill()


@pytest.fixture
def outside_requests():
    """The addresses that pages asked for and were refused."""
    return []


@pytest.fixture
def new_page(browser, outside_requests):
    """Opens a blank tab. The test fails if a script in it fails, or if it is left showing an exception."""
    contexts, errors = [], []

    def refuse(route):
        outside_requests.append(route.request.url)
        route.abort()

    def open_tab(**options):
        context = browser.new_context(**{"viewport": {"width": 1440, "height": 900}, "locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.route(lambda url: urlsplit(url).hostname not in (None, "127.0.0.1"), refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error.stack or error.message))
        return page

    yield open_tab
    for context in contexts:
        for page in context.pages:
            errors += page.get_by_test_id("stException").all_inner_texts()
        context.close()
    assert not errors


@pytest.fixture
def dashboard(server, new_page):
    """A tab on the Plan page, with its first plan found."""
    return open_dashboard(new_page(), server.url)
