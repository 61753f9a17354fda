"""The built site below a sub-path, and visits that fail on any console error or any request to another origin."""

import pytest
from playwright.sync_api import expect, sync_playwright

from rfexposure.site.hosting import build_site
from tests.e2e.visit import Visit
from tools.browsers import launch
from tools.server import Server

expect.set_options(timeout=45_000)


@pytest.fixture(scope="session")
def hosted(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("site")) as server:
        build_site(server.folder, server.url)
        yield server


@pytest.fixture
def server(hosted):
    folder = hosted.folder
    yield hosted
    hosted.stop()
    hosted.folder, hosted.faults, hosted.requests = folder, {}, []
    hosted.start()


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    with launch(playwright) as running:
        yield running


@pytest.fixture
def new_visit(browser, server):
    """Opens a browser profile of its own."""
    visits = []

    def start(**options):
        visits.append(
            Visit(browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options), server.url)
        )
        return visits[-1]

    yield start
    for each in visits:
        each.context.close()
    assert [problem for each in visits for problem in each.problems()] == []


@pytest.fixture
def visit(new_visit):
    return new_visit()
